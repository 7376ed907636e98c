# SPDX-License-Identifier: GPL-2.0-only
"""A luma device for the graphic panel, which draws through /dev/fbN."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import io
import os
import struct
from array import array
from collections.abc import Callable

try:
    import luma.core.device
    import luma.core.error
    from luma.core.interface.serial import noop
    from PIL import Image
except ModuleNotFoundError as missing:
    advice = "run 'sudo apt install python3-luma.core', or 'pip install luma.core'"
    raise ModuleNotFoundError(f"{missing}: {advice}", name=missing.name) from None

from . import _display

__all__ = ["Panel", "device"]

# From <linux/fb.h>: requests, and places in struct fb_var_screeninfo, which is 40 words long.
_FBIOGET_VSCREENINFO, _FBIOPAN_DISPLAY, _FBIOBLANK = 0x4600, 0x4606, 0x4611
_UNBLANK, _POWERDOWN = 0, 4
_XRES, _YRES, _YOFFSET, _BITS_PER_PIXEL, _SCREENINFO_WORDS = 0, 1, 5, 6, 40
_UP_TO_LINE_LENGTH = "16sL4I3HI"  # of struct fb_fix_screeninfo

# Black and white are the same in every byte of a pixel, so any mode of the right size will do.
_MODE_OF_DEPTH = {16: "LA", 32: "RGBX"}
_SWAP_BLACK_AND_WHITE = bytes(range(255, -1, -1))


class _NotFound(FileNotFoundError, luma.core.error.DeviceNotFoundError):  # type: ignore[misc]
    """Programs catch luma's exception, or the system's."""


class _NotAllowed(PermissionError, luma.core.error.DevicePermissionError):  # type: ignore[misc]
    """Programs catch luma's exception, or the system's."""


class Panel(luma.core.device.device):  # type: ignore[misc]
    """The graphic panel as a luma device of mode "1". device() makes one."""

    def __init__(self, display: _display.Display, rotate: int) -> None:
        self._link = _display.Link(display, self._restore)
        # The last call of each kind, to make again when the display has come back
        self._calls: dict[str, Callable[[io.FileIO], object]] = {}
        with self._link.use() as node:
            self.capabilities(*self._take_over(node), rotate)
            super().__init__(serial_interface=noop())
            self.persist = True
            self.clear()
            self.show()
            if display.has("backlight"):
                if display.get("backlight/brightness") == "0":
                    display.dim(1)
                display.set("backlight/bl_power", _UNBLANK)

    def _take_over(self, node: io.FileIO) -> tuple[int, int]:
        """Read the framebuffer's layout, show its first rows, and return its size."""
        screen = array("I", [0] * _SCREENINFO_WORDS)
        fcntl.ioctl(node, _FBIOGET_VSCREENINFO, screen)
        fixed = fcntl.ioctl(node, _display.FBIOGET_FSCREENINFO, bytes(128))
        self._stride = struct.unpack_from(_UP_TO_LINE_LENGTH, fixed)[-1]
        self._pixel_mode = _MODE_OF_DEPTH[screen[_BITS_PER_PIXEL]]
        # For luma, white is a driven dot. For the driver it is a bright one.
        self._driven_is_dark = self._link.display.get("negative") == "0"
        if screen[_YOFFSET]:  # The console or another program has panned.
            screen[_YOFFSET] = 0
            fcntl.ioctl(node, _FBIOPAN_DISPLAY, screen)
        return screen[_XRES], screen[_YRES]

    def _restore(self) -> None:
        with self._link.use() as node:
            self._take_over(node)
            for call in self._calls.values():
                call(node)

    def _do(self, kind: str, call: Callable[[io.FileIO], object]) -> None:
        with self._link.use() as node:
            call(node)
            self._calls.pop(kind, None)
            self._calls[kind] = call

    def display(self, image: Image.Image) -> None:
        """Show an image of the device's mode and size."""
        if image.mode != self.mode or image.size != self.size:
            raise AssertionError(
                f"the image must have mode {self.mode} and size {self.size}, "
                f"not {image.mode} and {image.size}"
            )
        grey = self.preprocess(image).convert("L")
        self._do("picture", lambda node: self._draw(node, grey))

    def _draw(self, node: io.FileIO, grey: Image.Image) -> None:
        if self._driven_is_dark:
            grey = grey.point(_SWAP_BLACK_AND_WHITE)
        pixels = Image.merge(self._pixel_mode, [grey] * len(self._pixel_mode))
        os.pwrite(node.fileno(), pixels.tobytes("raw", self._pixel_mode, self._stride), 0)

    def show(self) -> None:
        """Wake the panel, with whatever was drawn while it was hidden."""
        self._do("blank", lambda node: fcntl.ioctl(node, _FBIOBLANK, _UNBLANK))

    def hide(self) -> None:
        """Put the panel and its backlight to sleep."""
        self._do("blank", lambda node: fcntl.ioctl(node, _FBIOBLANK, _POWERDOWN))

    def contrast(self, level: int) -> None:
        """Set the contrast, from 0 to 255, or the highest that the panel can bear if less."""
        if not 0 <= level <= 255:
            raise AssertionError(f"the contrast must be from 0 to 255, not {level!r}")
        self._do("contrast", lambda _: self._set_volume(int(level) // 4))

    def _set_volume(self, highest: int) -> None:
        # The driver refuses a value that would drive the glass with too high a voltage.
        for volume in range(highest, -1, -1):
            try:
                return self._link.display.set("contrast", volume)
            except OSError as error:
                if error.errno != errno.EINVAL:
                    raise

    def backlight(self, value: bool | float) -> None:
        """Switch the backlight, or dim it to a percentage. As in luma.lcd, 1 means True."""
        if not 0 <= value <= 100:
            raise AssertionError(f"the backlight must be a bool or from 0 to 100, not {value!r}")
        self._do("backlight", lambda _: self._light(1 if value == 1 else value / 100))

    def _light(self, fraction: float) -> None:
        display = self._link.display
        if fraction:
            display.dim(fraction)
        if display.has("backlight"):
            display.set("backlight/bl_power", _UNBLANK if fraction else _POWERDOWN)

    def command(self, *cmd: int) -> None:
        raise NotImplementedError("the driver owns the chip; use contrast(), hide() and show()")

    def data(self, data: object) -> None:
        raise NotImplementedError("the driver owns the chip; use display()")

    def cleanup(self) -> None:
        """Let go of the panel, as luma does at exit. The picture stays if `persist` is true.

        The panel is left awake, so that the next program's picture shows.
        """
        with contextlib.closing(self._link):
            if not self.persist and self._link.node:
                self.clear()


def device(name: str | os.PathLike[str] | None = None, rotate: int = 0) -> Panel:
    """Open the panel of that name or path, or else MONOLCD_DISPLAY, or else the first panel.

    `rotate` counts quarter turns clockwise. As in luma.lcd, the panel starts clear and lit.
    """
    try:
        return Panel(_display.find(_display.chosen_name(name), _display.GRAPHIC)[0], rotate)
    except FileNotFoundError as error:
        raise _NotFound(*error.args) from None
    except PermissionError as error:
        raise _NotAllowed(*error.args) from None
