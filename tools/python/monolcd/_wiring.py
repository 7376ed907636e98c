# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's arguments, and the display that its address or pins mean."""

from __future__ import annotations

import errno
import os
import re
import struct
from collections.abc import Sequence
from typing import Any, NamedTuple

from ._display import Display

# The arguments of RPLCD's three classes, in their order.
_COMMON = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_COMMON} backlight_enabled".split()
_GPIO = f"""numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode
    backlight_enabled {_COMMON} compat_mode""".split()
_PIGPIO = f"""pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight backlight_mode backlight_pwm
    backlight_enabled pin_contrast contrast_mode contrast_pwm contrast {_COMMON}""".split()

# RPi.GPIO.BOARD, and the header's pin for each of a Raspberry Pi's GPIO lines from 0
_BOARD = 10
_HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15,
           16, 18, 22, 37, 13)


def by_name(positional: Sequence[Any], named: dict[str, Any]) -> dict[str, Any]:
    """RPLCD's arguments, whichever of its classes the program was written for."""
    for name in named.keys() - {*_I2C, *_GPIO, *_PIGPIO}:
        raise TypeError(f"CharLCD() got an unexpected keyword argument {name!r}")
    first = positional[0] if positional else None
    if isinstance(first, (str, os.PathLike)):
        if first not in ("PCF8574", "MCP23008", "MCP23017"):
            raise NotImplementedError(f"{first} is no I2C expander; name a display with device=")
        order = _I2C
    else:
        order = _GPIO if first is None or isinstance(first, int) else _PIGPIO
    return named | dict(zip(order, positional))


def enable_lines(display: Display) -> list[int]:
    """The GPIO line of each controller's E, where the device tree can be read."""
    if not display.device or not display.has("of_node/enable-gpios"):
        return []
    cells = (display.device / "of_node/enable-gpios").read_bytes()
    return [cell for cell, in struct.iter_unpack(">I", cells)][1::3]


class Wiring(NamedTuple):
    """What tells displays apart: an I2C address and bus, or the GPIO line of E."""

    address: int | None
    port: int
    enable: int | None

    @classmethod
    def of(cls, given: dict[str, Any]) -> Wiring:
        pin = given.get("pin_e")
        if given.get("numbering_mode") == _BOARD and pin in _HEADER:
            pin = _HEADER.index(pin)
        return cls(given.get("address"), given.get("port", 1), pin)

    @property
    def is_given(self) -> bool:
        return self.address is not None or self.enable is not None

    def differs_from(self, other: Wiring) -> bool:
        """Whether the two must be different displays, or halves of one."""
        if self.address is not None and other.address is not None:
            return self != other
        return None not in (self.enable, other.enable) and self.enable != other.enable

    def _likeness(self, display: Display) -> tuple[bool, ...]:
        name = display.device.name if display.device else ""  # "1-0027" on I2C
        on_i2c = bool(re.fullmatch(r"\d+-[0-9a-f]{4}", name))
        if self.address is None:
            return self.enable in enable_lines(display), not on_i2c
        return name.endswith(f"-{self.address:04x}"), on_i2c, name.startswith(f"{self.port}-")

    def choose(self, displays: list[Display]) -> Display:
        """The one that is wired most like this. A lone display may be wired in any way."""
        best = max(map(self._likeness, displays))
        alike = [display for display in displays if self._likeness(display) == best]
        if self.is_given and len(alike) > 1:
            raise self.not_found()
        return alike[0] if self.is_given else displays[0]

    def not_found(self) -> OSError:
        what = f"the address {self.address:#x} on bus {self.port}" if self.address else "these pins"
        return OSError(errno.ENOENT, f"no display has {what}; see 'monolcd list', and give device=")
