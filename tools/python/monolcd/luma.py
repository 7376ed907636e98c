# SPDX-License-Identifier: GPL-2.0-only
"""A luma device for the graphic panel, which draws through /dev/fbN."""

from __future__ import annotations

import contextlib
import errno
import fcntl
import os
from array import array
from collections.abc import Iterator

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
        self._display = display
        self._node = _display.open_node(display.node)
        screen = array("I", [0] * _SCREENINFO_WORDS)
        with self._explaining():
            fcntl.ioctl(self._node, _FBIOGET_VSCREENINFO, screen)
        self.capabilities(screen[_XRES], screen[_YRES], rotate)
        self._pixel_mode = _MODE_OF_DEPTH[screen[_BITS_PER_PIXEL]]
        self._stride = int(_display.read_attribute(display.sysfs / "stride"))
        # For luma, white is a driven dot. For the driver it is a bright one.
        self._driven_is_dark = display.get("negative") == "0"
        super().__init__(serial_interface=noop())
        self.persist = True

        if screen[_YOFFSET]:  # The console or another program has panned.
            screen[_YOFFSET] = 0
            with self._explaining():
                fcntl.ioctl(self._node, _FBIOPAN_DISPLAY, screen)
        self.clear()
        self.show()
        if display.backlight.exists():
            if display.get("backlight/brightness") == "0":
                display.dim(1)
            self._switch_backlight(on=True)

    @contextlib.contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise _display.explained(error, self._display.node) from None

    def display(self, image: Image.Image) -> None:
        """Show an image of the device's mode and size."""
        if image.mode != self.mode or image.size != self.size:
            raise AssertionError(
                f"the image must have mode {self.mode} and size {self.size}, "
                f"not {image.mode} and {image.size}"
            )
        grey = self.preprocess(image).convert("L")
        if self._driven_is_dark:
            grey = grey.point(_SWAP_BLACK_AND_WHITE)
        pixels = Image.merge(self._pixel_mode, [grey] * len(self._pixel_mode))
        frame = pixels.tobytes("raw", self._pixel_mode, self._stride)
        with self._explaining():
            os.pwrite(self._node.fileno(), frame, 0)

    def show(self) -> None:
        """Wake the panel, with whatever was drawn while it was hidden."""
        with self._explaining():
            fcntl.ioctl(self._node, _FBIOBLANK, _UNBLANK)

    def hide(self) -> None:
        """Put the panel and its backlight to sleep."""
        with self._explaining():
            fcntl.ioctl(self._node, _FBIOBLANK, _POWERDOWN)

    def contrast(self, level: int) -> None:
        """Set the contrast, from 0 to 255, or the highest that the panel can bear if less."""
        if not 0 <= level <= 255:
            raise AssertionError(f"the contrast must be from 0 to 255, not {level!r}")
        # The driver refuses a value that would drive the glass with too high a voltage.
        for volume in range(int(level) // 4, -1, -1):
            try:
                return self._display.set("contrast", volume)
            except OSError as error:
                if error.errno != errno.EINVAL:
                    raise

    def backlight(self, value: bool | float) -> None:
        """Switch the backlight, or dim it to a percentage. As in luma.lcd, 1 means True."""
        if not 0 <= value <= 100:
            raise AssertionError(f"the backlight must be a bool or from 0 to 100, not {value!r}")
        if self._display.backlight.exists():
            if value:
                self._display.dim(1 if value == 1 else value / 100)
            self._switch_backlight(on=bool(value))

    def _switch_backlight(self, on: bool) -> None:
        # Only a change needs the right to write the attribute.
        power = _UNBLANK if on else _POWERDOWN
        if self._display.get("backlight/bl_power") != str(power):
            self._display.set("backlight/bl_power", power)

    def command(self, *cmd: int) -> None:
        raise NotImplementedError("the driver owns the chip; use contrast(), hide() and show()")

    def data(self, data: object) -> None:
        raise NotImplementedError("the driver owns the chip; use display()")

    def cleanup(self) -> None:
        """Let go of the panel, as luma does at exit. The picture stays if `persist` is true.

        The panel is left awake, so that the next program's picture shows.
        """
        with contextlib.closing(self._node):
            if not self.persist and not self._node.closed:
                self.clear()


def device(name: str | os.PathLike[str] | None = None, rotate: int = 0) -> Panel:
    """Open the panel of that name or path, or else MONOLCD_DISPLAY, or else the first panel.

    `rotate` counts quarter turns clockwise. As in luma.lcd, the panel starts clear and lit.
    """
    try:
        return Panel(_display.find(_display.chosen_name(name), _display.GRAPHIC), rotate)
    except FileNotFoundError as error:
        raise _NotFound(*error.args) from None
    except PermissionError as error:
        raise _NotAllowed(*error.args) from None
