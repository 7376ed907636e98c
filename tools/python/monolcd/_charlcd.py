# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's CharLCD, as escape sequences for /dev/lcdN. Each call is one write()."""

from __future__ import annotations

import contextlib
import errno
import io
import operator
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import _display
from ._cells import CHIP_CELLS, LINE_CELLS, Size, locate, to_cells

# The arguments of RPLCD's three classes, in their order.
_COMMON = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_COMMON} backlight_enabled".split()
_GPIO = f"""numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode
    backlight_enabled {_COMMON} compat_mode""".split()
_PIGPIO = f"""pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight backlight_mode backlight_pwm
    backlight_enabled pin_contrast contrast_mode contrast_pwm contrast {_COMMON}""".split()

_LCD = "\033[L"
_MAX_CONTRAST = 63
# Python's name for each value of the driver's attribute "encoding"
_CODECS = {"utf-8": "utf-8", "latin-1": "latin-1", "raw": "ascii"}
# A pair of CR and LF in either order, or one of them
_LINE_BREAK = re.compile(r"(\r\n|\n\r|[\r\n])")

# The HD44780's instructions. Each is known by its highest bit, and the bits below are its flags.
_CLEAR, _HOME, _ENTRY_MODE, _CONTROL, _SHIFT, _FUNCTION, _CGRAM, _DDRAM = (1 << n for n in range(8))
_ENTRY_INCREMENT, _ENTRY_SHIFT = 0x02, 0x01
_CONTROL_DISPLAY, _CONTROL_CURSOR, _CONTROL_BLINK = 0x04, 0x02, 0x01
_SHIFT_DISPLAY, _SHIFT_RIGHT = 0x08, 0x04
_SECOND_LINE = 0x40

_CURSOR_MODES = {"hide": 0, "line": _CONTROL_CURSOR, "blink": _CONTROL_BLINK}


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _by_name(positional: Sequence[Any], named: dict[str, Any]) -> dict[str, Any]:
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


def _check_choice(name: str, value: object, choices: Iterable[str]) -> None:
    if value not in tuple(choices):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


class CharLCD:
    """A character display, with the calls and properties of RPLCD's CharLCD.

    RPLCD's arguments for the wiring are taken and ignored: the overlay has the wiring. `device` is
    a name or a path, and without it MONOLCD_DISPLAY or else the first character display is taken.
    `cols` and `rows` are the display's unless given. With both, `device` may be any writable file.

    As in RPLCD, the display starts clear, with the cursor hidden and the backlight on.
    """

    def __init__(
        self,
        *args: Any,
        device: str | os.PathLike[str] | None = None,
        cols: int | None = None,
        rows: int | None = None,
        **kwargs: Any,
    ) -> None:
        given = _by_name(args, {"cols": cols, "rows": rows, **kwargs})
        dotsize = given.get("dotsize", 8)
        if dotsize not in (8, 10):
            raise AssertionError(f"dotsize must be 8 or 10, not {dotsize!r}")
        _check_choice("charmap", given.get("charmap", "A02"), ("A00", "A02", "ST0B"))

        self._choose(_display.chosen_name(device), given["rows"], given["cols"])
        self.lcd = LCDConfig(self._size.rows, self._size.cols, dotsize)
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.recent_auto_linebreak = False
        self._node: io.FileIO | None = None
        self._row = self._col = self._shift = 0
        self._step = 1
        self._writing_shifts = False
        self._control = _CONTROL_DISPLAY
        self._dims = bool(given.get("backlight_pwm"))
        self._backlight: bool | float = True

        font = f"{_LCD}F" if dotsize == 10 else ""
        light = self._light(given.get("backlight_enabled", True))
        self._send(f"\f{font}{self._control_codes()}{light}")

    def _choose(self, name: str, rows: int | None, cols: int | None) -> None:
        """Find the display or the file, and its size."""
        for side, value, limit in (("rows", rows, 4), ("cols", cols, CHIP_CELLS)):
            if value is not None and operator.index(value) not in range(1, limit + 1):
                raise ValueError(f"{side} must be from 1 to {limit}, not {value!r}")
        self._display: _display.Display | None
        try:
            self._display = display = _display.find(name, _display.CHARACTER)
        except FileNotFoundError:
            if not os.path.exists(name):
                raise
            if rows is None or cols is None:
                message = f"{name} is not a display; to write to it anyway, give cols and rows"
                raise ValueError(message) from None
            self._display, self._path = None, Path(name).absolute()
            self._real_size = Size(rows, cols)
            self._codec, self._driver_wraps = "utf-8", False
        else:
            self._path = display.node
            self._real_size = Size(int(display.get("rows")), int(display.get("columns")))
            self._codec = _CODECS[display.get("encoding")]
            self._driver_wraps = display.get("wrap") == "1"
        self._size = Size(rows or self._real_size.rows, cols or self._real_size.cols)

    def _send(self, codes: str) -> None:
        """One write(). The node is opened again after close(), or after the display has gone."""
        self._node = self._node or _display.open_node(self._path, os.O_APPEND)
        try:
            self._node.write(codes.encode(self._codec, "replace"))
        except OSError as error:
            if error.errno == errno.ENODEV:
                self.close()
            raise _display.explained(error, self._path) from None

    def close(self, clear: bool = False) -> None:
        """Let go of the display. Its text stays, unless `clear` is true."""
        try:
            if clear:
                self.clear()
        finally:
            if self._node:
                self._node.close()
                self._node = None

    # Text

    def write_string(self, value: str) -> None:
        """Write Unicode text. LF moves down a row, and CR to the start of the row."""
        codes = []
        for piece in _LINE_BREAK.split(to_cells("".join(value))):
            if piece.startswith(("\r", "\n")):
                self._break_line(piece)
            else:
                codes.append(self._print(piece))
        self._send_text("".join(codes))

    def write(self, value: int) -> None:
        """Write one code of the controller: a user glyph, or a character of the ROM."""
        if value not in range(256):
            raise ValueError(f"a code must be from 0 to 255, not {value!r}")
        self._send_text(self._print([f"{_LCD}P{value:02x};"]))

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define the user glyph `location`, 0 to 7, by its eight rows of five dots."""
        if location not in range(8):
            raise AssertionError(f"a glyph's location must be from 0 to 7, not {location!r}")
        if len(bitmap) != 8:
            raise AssertionError(f"a glyph must have 8 rows, not {len(bitmap)}")
        self._send(f"{_LCD}G{location:d}{bytes(row & 0x1F for row in bitmap).hex()};")

    def _send_text(self, codes: str) -> None:
        # The driver's own wrapping would move text that is written beyond the right edge.
        if self._driver_wraps:
            codes = f"\033[?7l{codes}\033[?7h"
        self._send(codes + self._cursor_code())

    def _print(self, cells: Sequence[str]) -> str:
        """The codes that put these cells at the cursor, which moves on."""
        codes = []
        driver_cursor = None  # Another program may have moved it.
        for cell in cells:
            place = self._place()
            if place:
                if place != driver_cursor:
                    codes.append(self._cursor_code())
                codes.append(cell)
                driver_cursor = (place[0], place[1] + 1)
            if self._writing_shifts:
                codes.append(self._shift_left(self._step))
            self._advance()
        return "".join(codes)

    def _advance(self) -> None:
        last_col = self._size.cols - 1 if self._step > 0 else 0
        self.recent_auto_linebreak = bool(self.auto_linebreaks) and self._col == last_col
        if self.recent_auto_linebreak:
            self._line_feed()
            self._carriage_return()
        else:
            self._col += self._step

    def _break_line(self, characters: str) -> None:
        """Obey a CR, an LF or a pair of them. A pair does nothing after an automatic break."""
        if len(characters) == 2 and self.recent_auto_linebreak:
            return
        if "\n" in characters:
            self._line_feed()
        if "\r" in characters:
            self._carriage_return()

    def _line_feed(self) -> None:
        self._row = self._row + 1 if self._row + 1 < self._size.rows else 0

    def _carriage_return(self) -> None:
        self._col = 0 if self._step > 0 else self._size.cols - 1

    # The cursor and the display shift

    def clear(self) -> None:
        """Erase everything, and go home."""
        self._row = self._col = self._shift = 0
        self._send("\f")

    def home(self) -> None:
        """Go to the top left corner, and undo the display shift."""
        self._row = self._col = 0
        self._send(self._shift_left(-self._shift) + self._cursor_code())

    def shift_display(self, amount: int) -> None:
        """Move all rows to the right, or with a negative amount to the left."""
        self._send(self._shift_left(-amount))

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column, counted from 0."""
        return self._row, self._col

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be a row and a column, not {value!r}")
        row, col = value
        rows, cols = self._size
        if self.auto_linebreaks and not (row in range(rows) and col in range(cols)):
            raise ValueError(f"cursor_pos {value!r} is outside {rows} rows of {cols} columns")
        if row not in range(4):
            raise IndexError(f"no display has a row {row!r}")
        self._row, self._col = operator.index(row), operator.index(col)
        self._send(self._cursor_code())

    def _place(self) -> tuple[int, int] | None:
        return locate(self._row, self._col, self._size, self._real_size)

    def _cursor_code(self) -> str:
        place = self._place()
        return f"{_LCD}x{place[1]}y{place[0]};" if place else ""

    def _shift_left(self, amount: int) -> str:
        """The codes for a display shift. It is counted, since the driver's Home leaves it."""
        ring = CHIP_CELLS if self._real_size.rows == 1 else LINE_CELLS
        codes = (f"{_LCD}L" if amount > 0 else f"{_LCD}R") * (abs(amount) % ring)
        self._shift += amount
        return codes

    # Modes

    @property
    def text_align_mode(self) -> str:
        """With "right", text runs from right to left; the default is "left"."""
        return "left" if self._step > 0 else "right"

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        _check_choice("text_align_mode", value, ("left", "right"))
        self._step = 1 if value == "left" else -1

    @property
    def write_shift_mode(self) -> str:
        """What moves as text is written: the "cursor", or the "display"."""
        return "display" if self._writing_shifts else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        _check_choice("write_shift_mode", value, ("cursor", "display"))
        self._writing_shifts = value == "display"

    @property
    def display_enabled(self) -> bool:
        """Whether the text shows. It is kept while it does not."""
        return bool(self._control & _CONTROL_DISPLAY)

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._set_control(self._control & ~_CONTROL_DISPLAY | (_CONTROL_DISPLAY if value else 0))

    @property
    def cursor_mode(self) -> str:
        """How the cursor shows: "hide", "line" or "blink"."""
        if self._control & _CONTROL_BLINK:
            return "blink"
        return "line" if self._control & _CONTROL_CURSOR else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        _check_choice("cursor_mode", value, _CURSOR_MODES)
        self._set_control(self._control & _CONTROL_DISPLAY | _CURSOR_MODES[value])

    def _set_control(self, flags: int) -> None:
        self._control = flags
        self._send(self._control_codes())

    def _control_codes(self) -> str:
        letters = {_CONTROL_DISPLAY: "d", _CONTROL_CURSOR: "c", _CONTROL_BLINK: "b"}
        return "".join(
            _LCD + (letter.upper() if self._control & flag else letter)
            for flag, letter in letters.items()
        )

    @property
    def backlight_enabled(self) -> bool | float:
        """Whether the backlight is on. With the argument backlight_pwm, a level from 0 to 1."""
        return self._backlight

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool | float) -> None:
        self._send(self._light(value))

    def _light(self, value: bool | float) -> str:
        """Set the backlight's level, and return the code that switches it."""
        if self._dims and not 0 <= value <= 1:
            raise ValueError(f"backlight_enabled must be from 0 to 1, not {value!r}")
        if self._dims and self._display and value:
            self._display.dim(value)
        self._backlight = value if self._dims else bool(value)
        return f"{_LCD}+" if value else f"{_LCD}-"

    @property
    def contrast(self) -> float:
        """From 0 to 1, on a controller that can set it."""
        return int(self._with_contrast().get("contrast")) / _MAX_CONTRAST

    @contrast.setter
    def contrast(self, value: float) -> None:
        if not 0 <= value <= 1:
            raise ValueError(f"contrast must be from 0 to 1, not {value!r}")
        self._with_contrast().set("contrast", round(value * _MAX_CONTRAST))

    def _with_contrast(self) -> _display.Display:
        if not self._display or not (self._display.device / "contrast").exists():
            raise ValueError("only an ST7032 can set its contrast; turn the potentiometer")
        return self._display

    # Raw instructions

    def command(self, value: int) -> None:
        """Do what an instruction of the HD44780 does, or raise NotImplementedError."""
        if value not in range(1, 256):
            raise ValueError(f"an instruction must be from 1 to 255, not {value!r}")
        instruction = 1 << value.bit_length() - 1
        flags = value - instruction

        if instruction == _CLEAR:
            self.clear()
        elif instruction == _HOME:
            self.home()
        elif instruction == _ENTRY_MODE:
            self._step = 1 if flags & _ENTRY_INCREMENT else -1
            self._writing_shifts = bool(flags & _ENTRY_SHIFT)
        elif instruction == _CONTROL:
            self._set_control(flags)
        elif instruction == _SHIFT and flags & _SHIFT_DISPLAY:
            self.shift_display(1 if flags & _SHIFT_RIGHT else -1)
        elif instruction == _SHIFT:
            self._col += 1 if flags & _SHIFT_RIGHT else -1
            self._send(self._cursor_code())
        elif instruction == _DDRAM:
            self._row, self._col = self._position_of(flags)
            self._send(self._cursor_code())
        elif instruction == _CGRAM:
            raise NotImplementedError(f"{value:#04x}: the driver owns CGRAM; use create_char()")
        else:
            raise NotImplementedError(f"{value:#04x}: the overlay sets the bus, lines and font")

    def _position_of(self, address: int) -> tuple[int, int]:
        rows, cols = self._size
        if rows == 1:
            return 0, address
        line, offset = divmod(address, _SECOND_LINE)
        return (line + 2, offset - cols) if rows > 2 and offset >= cols else (line, offset)


@contextlib.contextmanager
def cursor(lcd: CharLCD, row: int, col: int) -> Iterator[None]:
    """Move the cursor at the start of a "with" block, as older RPLCD programs do."""
    lcd.cursor_pos = (row, col)
    yield


@contextlib.contextmanager
def cleared(lcd: CharLCD) -> Iterator[None]:
    """Clear the display at the start of a "with" block, as older RPLCD programs do."""
    lcd.clear()
    yield
