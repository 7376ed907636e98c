# SPDX-License-Identifier: GPL-2.0-only
"""Finds a display in sysfs, holds its node open, and adds advice to the kernel's errors."""

from __future__ import annotations

import errno
import fcntl
import io
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

CHARACTER, GRAPHIC = "character", "graphic"

# For each kind of display: its class devices in /sys/class, and how its drivers' names begin.
_KINDS = {CHARACTER: ("misc/lcd[0-9]*", "st7066u"), GRAPHIC: ("graphics/fb[0-9]*", "st7565")}

_JOIN_VIDEO = "join the group video with 'sudo adduser $USER video', and log in again"
_GONE = "the display has gone; 'monolcd doctor' says why"
_BUS_FAILS = "the display does not answer; check its wires, and the driver sends the text again"
_ADVICE = {
    **dict.fromkeys((errno.EACCES, errno.EPERM), _JOIN_VIDEO),
    **dict.fromkeys((errno.ENODEV, errno.ENOENT), _GONE),
    **dict.fromkeys((errno.EIO, errno.ENXIO, errno.EREMOTEIO, errno.ETIMEDOUT), _BUS_FAILS),
}


def explained(error: OSError, path: Path) -> OSError:
    """The same error, with the path and with what to do about it."""
    advice = _ADVICE.get(error.errno or 0, "'monolcd doctor' checks the display")
    return OSError(error.errno, f"{path}: {error.strerror}: {advice}")


@dataclass(frozen=True)
class Display:
    """A display of our drivers. `sysfs` is its class device, such as /sys/class/misc/lcd0."""

    kind: str
    sysfs: Path

    @property
    def node(self) -> Path:
        return Path("/dev", self.sysfs.name)

    @property
    def device(self) -> Path:
        """The directory of the driver's attributes."""
        return self.sysfs / "device"

    def get(self, attribute: str) -> str:
        return read_attribute(self.device / attribute)

    def set(self, attribute: str, value: int) -> None:
        write_attribute(self.device / attribute, value)

    def is_called(self, name: str) -> bool:
        """Whether `name` is one of the names or nodes that "monolcd list" prints for it."""
        nodes = {self.node, *(Path("/dev/dri", card.name) for card in self.device.glob("drm/*"))}
        if self.kind == CHARACTER and self.get("frontend") != "none":
            nodes.add(Path("/dev/lcd"))
        folders = (".", "/dev", "/dev/monolcd", "/dev/dri")
        meant = {Path(os.path.realpath(os.path.join(folder, name))) for folder in folders}
        return name == self.device.resolve().name or bool(nodes & meant)

    @property
    def backlight(self) -> Path:
        """The driver's link to a backlight device. It exists only where there is one."""
        return self.device / ("backlight" if self.kind == GRAPHIC else "dimmer")

    def dim(self, fraction: float) -> None:
        """Set the brightness that the backlight has while it is on."""
        if self.backlight.exists():
            level = round(fraction * int(read_attribute(self.backlight / "max_brightness")))
            write_attribute(self.backlight / "brightness", max(level, 1))


def read_attribute(path: Path) -> str:
    try:
        return path.read_text().strip()
    except OSError as error:
        raise explained(error, path) from None


def write_attribute(path: Path, value: int) -> None:
    try:
        path.write_text(str(value))
    except OSError as error:
        raise explained(error, path) from None


def _displays() -> Iterator[Display]:
    for kind, (pattern, driver) in _KINDS.items():
        by_number = sorted(Path("/sys/class").glob(pattern), key=lambda p: (len(p.name), p.name))
        for sysfs in by_number:
            if (sysfs / "device/driver").resolve().name.startswith(driver):
                yield Display(kind, sysfs)


def chosen_name(name: str | os.PathLike[str] | None) -> str:
    """The program's choice of a display, or else the user's; empty if neither has chosen."""
    return os.fspath(name) if name else os.environ.get("MONOLCD_DISPLAY", "")


def find(name: str, kind: str) -> Display:
    """The display of that name, or with an empty name the first of its kind."""
    called = f"MONOLCD_DISPLAY={name}" if name == os.environ.get("MONOLCD_DISPLAY") else name
    for display in _displays():
        if display.is_called(name) if name else display.kind == kind:
            if display.kind != kind:
                raise ValueError(f"{called} is a {display.kind} display, and not a {kind} one")
            return display
    if name:
        message = f"{called} is not a display of these drivers; 'monolcd list' shows them"
    else:
        message = f"no {kind} display found; 'sudo monolcd setup' sets one up, and "
        message += "'monolcd doctor' says what is wrong with one that is set up"
    raise FileNotFoundError(errno.ENOENT, message)


def open_node(path: Path, flags: int = 0) -> io.FileIO:
    """Open a display for writing. The status service stays away while the shared lock is held."""
    try:
        node = io.FileIO(os.open(path, os.O_WRONLY | os.O_NOCTTY | flags), "w")
        fcntl.flock(node, fcntl.LOCK_SH)
    except OSError as error:
        raise explained(error, path) from None
    return node
