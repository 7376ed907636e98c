# SPDX-License-Identifier: GPL-2.0-only
"""Finds a display by its node, holds it open, and adds advice to the kernel's errors."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import glob
import io
import os
import re
import stat
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from termios import TIOCGWINSZ
from typing import NamedTuple

CHARACTER, GRAPHIC = "character", "graphic"
FBIOGET_FSCREENINFO = 0x4602

_KIND_OF_MAJOR = {10: CHARACTER, 29: GRAPHIC}
_DEV_LCD = os.makedev(10, 156)
# In a path of sysfs, the numbers of an I2C bus and of a USB HID device
_NUMBERS = re.compile(r"i2c-\d+/\d+-|\.[0-9A-F]{4}/")
# The attributes that are assumed without sysfs
_USUAL = {"encoding": "utf-8", "frontend": "none", "negative": "1", "wrap": "0"}

_JOIN_VIDEO = "join the group video with 'sudo adduser $USER video', and log in again"
_GONE = "the display has gone; 'monolcd doctor' says why"
_BUS_FAILS = "the display does not answer; check its wires, and the driver sends the text again"
_ADVICE = {
    **dict.fromkeys((errno.EACCES, errno.EPERM), _JOIN_VIDEO),
    **dict.fromkeys((errno.ENODEV, errno.ENOENT), _GONE),
    **dict.fromkeys((errno.EIO, errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT), _BUS_FAILS),
}

# One lock serves all objects, since two may share a display and no call waits for the bus.
LOCK = threading.RLock()


class Display(NamedTuple):
    kind: str
    node: Path
    name: str = ""  # the kernel's, such as "lcd0"
    device: Path | None = None  # the directory of the driver's attributes; None without sysfs

    @property
    def place(self) -> Path:
        return self.device or self.node

    def is_same(self, other: Display) -> bool:
        """Whether `other` is wired here. An I2C adapter that has gone returns with new numbers."""
        if self.place.parent.exists():
            return self.place == other.place
        return _NUMBERS.sub("", str(self.place)) == _NUMBERS.sub("", str(other.place))

    @property
    def backlight(self) -> str:
        """The driver's link to a backlight device. It exists only where there is one."""
        return "backlight" if self.kind == GRAPHIC else "dimmer"

    def has(self, attribute: str) -> bool:
        return self.device is not None and (self.device / attribute).exists()

    def get(self, attribute: str) -> str:
        return (self.device / attribute).read_text().strip() if self.device else _USUAL[attribute]

    def set(self, attribute: str, value: int) -> None:
        """Only a change needs the right to write, which a container lacks."""
        if self.device and self.get(attribute) == str(value):
            return
        if self.device and not os.statvfs(self.device).f_flag & os.ST_RDONLY:
            (self.device / attribute).write_text(str(value))
        else:
            warnings.warn(f"{self.node}: {attribute} stays as it is, since /sys is not writable")

    def dim(self, fraction: float) -> None:
        """Set the brightness that the backlight has while it is on."""
        if self.has(self.backlight):
            level = round(fraction * int(self.get(f"{self.backlight}/max_brightness")))
            self.set(f"{self.backlight}/brightness", max(level, 1))

    def is_called(self, name: str) -> bool:
        """Whether `name` is one of the names or nodes that "monolcd list" prints for it."""
        folders = (".", "/dev", "/dev/monolcd", "/dev/dri")
        meant = {_number_of(os.path.join(folder, name)) for folder in folders}
        if _DEV_LCD in meant and self.kind == CHARACTER and self.get("frontend") != "none":
            return True
        if not self.device:
            return _number_of(self.node) in meant
        devices = (_in_sysfs(number, "device") for number in meant)
        return name in (self.name, self.device.name) or self.device in devices


def _number_of(path: str | Path) -> int:
    """The number of a character device, or 0."""
    with contextlib.suppress(OSError):
        status = os.stat(path)
        return status.st_rdev if stat.S_ISCHR(status.st_mode) else 0
    return 0


def _in_sysfs(number: int, link: str = "") -> Path:
    return Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}", link).resolve()


def _answers_as_ours(path: str, kind: str) -> bool:
    """Ask the node itself. Never open a watchdog, or another device with a fixed minor."""
    if kind == CHARACTER and os.minor(_number_of(path)) in {*range(128, 256)} - {156}:
        return False
    with contextlib.suppress(OSError), io.FileIO(os.open(path, os.O_NONBLOCK)) as node:
        request = TIOCGWINSZ if kind == CHARACTER else FBIOGET_FSCREENINFO
        answer = fcntl.ioctl(node, request, bytes(128))
        return any(answer) if kind == CHARACTER else answer.startswith(b"st7565")
    return False


def _display_at(path: str) -> Display | None:
    number = 0 if os.path.islink(path) else _number_of(path)
    kind = _KIND_OF_MAJOR.get(os.major(number))
    if kind and not os.path.exists("/sys/class"):
        return Display(kind, Path(path), Path(path).name) if _answers_as_ours(path, kind) else None
    if kind and _in_sysfs(number, "device/driver").name.startswith(("st7066u", "st7565")):
        name = "lcd0" if number == _DEV_LCD else _in_sysfs(number).name
        return Display(kind, Path(path), name, _in_sysfs(number, "device"))
    return None


def _displays(name: str) -> list[Display]:
    """Those that have a node here. A container has its own names for nodes, such as `name`."""
    paths = {os.path.realpath(name), *glob.glob("/dev/*"), *glob.glob("/dev/*/*")}
    found = [*filter(None, map(_display_at, paths))]
    found = found or [*filter(None, map(_display_at, glob.glob("/*")))]
    # The status service watches the lock on /dev/lcd0, so that goes before /dev/lcd.
    displays: dict[Path, Display] = {}
    for display in sorted(found, key=lambda d: (len(d.name), d.name, d.node.name != d.name)):
        displays.setdefault(display.place, display)
    return list(displays.values())


def chosen_name(name: str | os.PathLike[str] | None) -> str:
    """The program's choice of a display, or else the user's; empty if neither has chosen."""
    return os.fspath(name) if name else os.environ.get("MONOLCD_DISPLAY", "")


def find(name: str, kind: str) -> list[Display]:
    """The display of that name, or with an empty name all of its kind; at least one."""
    called = f"MONOLCD_DISPLAY={name}" if name == os.environ.get("MONOLCD_DISPLAY") else name
    found = [d for d in _displays(name) if (d.is_called(name) if name else d.kind == kind)]
    if found and found[0].kind != kind:
        raise ValueError(f"{called} is a {found[0].kind} display, and not a {kind} one")
    if found:
        return found
    if name:
        message = f"{called} is not a display of these drivers; 'monolcd list' shows them"
    else:
        message = f"no {kind} display found; 'sudo monolcd setup' sets one up, and "
        message += "'monolcd doctor' says what is wrong with one that is set up"
    raise FileNotFoundError(errno.ENOENT, message)


class Link:
    """An object's way to its display, or to a file, which is a Display with no name.

    When the display has gone and come back, under whichever number, `restore` is called.
    """

    def __init__(self, display: Display, restore: Callable[[], None]) -> None:
        self.display, self._restore = display, restore
        self.node: io.FileIO | None = None
        self._has_gone = False

    @contextlib.contextmanager
    def use(self) -> Iterator[io.FileIO]:
        """The open node, for one thread at a time. If the display has gone, this raises first."""
        with LOCK:
            try:
                yield self._connect()
            except OSError as error:
                if error.strerror != os.strerror(error.errno or 0):  # It has its advice.
                    raise
                advice = _ADVICE.get(error.errno or 0, "'monolcd doctor' checks the display")
                path = error.filename or self.display.node
                raise OSError(error.errno, f"{path}: {error.strerror}: {advice}") from None

    def _connect(self) -> io.FileIO:
        if self.node:
            try:
                if self.display.name:
                    os.pread(self.node.fileno(), 0, 1)
                return self.node
            except OSError:
                self.close()
                self._has_gone = True
        self.node = node = self._open()
        try:
            if self._has_gone:
                self._restore()
        except OSError:  # udev may not have given us the rights yet, so the next call starts over.
            self.close()
            raise
        self._has_gone = False
        return node

    def _open(self) -> io.FileIO:
        if not self.display.name:
            return io.FileIO(os.open(self.display.node, os.O_WRONLY | os.O_APPEND), "w")
        same = list(filter(self.display.is_same, _displays(str(self.display.node))))
        if len(same) != 1:
            raise OSError(errno.ENODEV, os.strerror(errno.ENODEV))
        self.display = same[0]
        node = io.FileIO(os.open(self.display.node, os.O_RDWR), "r+")
        # The lock keeps the status service away. Wait while it draws, but not if it is stopped.
        for _ in range(50):
            with contextlib.suppress(BlockingIOError):
                fcntl.flock(node, fcntl.LOCK_SH | fcntl.LOCK_NB)
                break
            time.sleep(0.01)
        return node

    def close(self) -> None:
        with LOCK:
            if self.node:
                self.node.close()
            self.node = None
