# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's CharLCD. Each call is one write()."""

from __future__ import annotations

import contextlib
import operator
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import _display
from ._cells import CHIP_CELLS, Size, locate, to_cells
from ._screen import BLINK_ON, CURSOR_ON, DISPLAY_ON, Screen
from ._wiring import Wiring, by_name, enable_lines

_RPLCD_SIZE = Size(4, 20)
_MAX_CONTRAST = 63
# A pair of CR and LF in either order, or one of them
_LINE_BREAK = re.compile(r"(\r\n|\n\r|[\r\n])")

# The HD44780's instructions. Each is known by its highest bit, and the bits below are its flags.
_CLEAR, _HOME, _ENTRY_MODE, _CONTROL, _SHIFT, _FUNCTION, _CGRAM, _DDRAM = (1 << n for n in range(8))
_ENTRY_INCREMENT, _ENTRY_SHIFT = 0x02, 0x01
_SHIFT_DISPLAY, _SHIFT_RIGHT = 0x08, 0x04
_SECOND_LINE = 0x40

_CURSOR_MODES = {"hide": 0, "line": CURSOR_ON, "blink": BLINK_ON}


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _check_choice(name: str, value: object, choices: Iterable[str]) -> None:
    if value not in tuple(choices):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def _find(name: str, wiring: Wiring, is_sized: bool) -> _display.Display:
    """The display, or the file that stands in for one."""
    try:
        displays = _display.find(name, _display.CHARACTER)
    except FileNotFoundError:
        if not os.path.exists(name):
            raise
        if not is_sized:
            message = f"{name} is not a display; to write to it anyway, give cols and rows"
            raise ValueError(message) from None
        return _display.Display(_display.CHARACTER, Path(name).absolute())
    return displays[0] if name else wiring.choose(displays)


class CharLCD:
    """A character display, with the calls and properties of RPLCD's CharLCD.

    `device` is a name or a path. Without it, MONOLCD_DISPLAY chooses the display, or else RPLCD's
    address or pins do. With `cols` and `rows`, `device` may be any writable file.

    As in RPLCD, the display starts clear, with the cursor hidden and the backlight on.
    """

    def __init__(
        self, *args: Any, device: str | os.PathLike[str] | None = None, **kwargs: Any
    ) -> None:
        given = by_name(args, kwargs)
        rows, cols, dotsize = given.get("rows"), given.get("cols"), given.get("dotsize", 8)
        if dotsize not in (8, 10):
            raise AssertionError(f"dotsize must be 8 or 10, not {dotsize!r}")
        _check_choice("charmap", given.get("charmap", "A02"), ("A00", "A02", "ST0B"))
        if any(side is not None and operator.index(side) < 1 for side in (rows, cols)):
            raise ValueError(f"a display cannot have {rows} rows of {cols} columns")

        name, wiring = _display.chosen_name(device), Wiring.of(given)
        display = _find(name, wiring, bool(rows and cols))
        self._screen = screen = Screen(display, Size(rows or 0, cols or 0), dotsize == 10)
        with screen.link.use():
            self._take_place(wiring, rows, is_named=bool(name))
            self._choose_size(rows, cols, wiring.is_given)
            self.lcd = LCDConfig(self._size.rows, self._size.cols, dotsize)
            self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
            self.recent_auto_linebreak = self._writing_shifts = False
            self._row, self._col, self._step = 0, 0, 1
            self._glyph_address: int | None = None  # while write() goes to the glyphs
            self._has_yen = given.get("charmap", "A02") != "A02"
            self._contrast: float = given.get("contrast", 0.5)
            self._dims = bool(given.get("backlight_pwm"))
            self._light(given.get("backlight_enabled", True))
            screen.start()
        # RPLCD does this, and programs count on it for their own buttons.
        if given.get("numbering_mode") is not None and "RPi.GPIO" in sys.modules:
            sys.modules["RPi.GPIO"].setmode(given["numbering_mode"])

    def _take_place(self, wiring: Wiring, rows: int | None, is_named: bool) -> None:
        """Take the half of a 40x4 that E means. Refuse a display that has another's wiring."""
        screen = self._screen
        others = [other for other in screen.neighbours() if other.wiring.differs_from(wiring)]
        lines = enable_lines(screen.link.display)
        is_second = wiring.enable in lines[1:] or (wiring.enable not in lines and bool(others))
        has_halves = screen.size.rows * screen.size.cols > CHIP_CELLS and wiring.enable is not None
        if has_halves and (is_second or rows in (1, 2)):
            screen.half, screen.size = int(is_second), Size(2, screen.size.cols)
        if not is_named and any(other.half == screen.half for other in others):
            screen.link.close()
            raise wiring.not_found()
        screen.wiring = wiring

    def _choose_size(self, rows: int | None, cols: int | None, is_for_rplcd: bool) -> None:
        """Programs for a 16x2 rely on RPLCD's 20x4, which hides the end of a long line."""
        most = real = self._screen.size
        if is_for_rplcd:
            most = Size(_RPLCD_SIZE.rows, max(real.cols, _RPLCD_SIZE.cols))
        usual = most if real.rows == 2 and real.cols <= _RPLCD_SIZE.cols else real
        self._size = Size(rows or usual.rows, cols or usual.cols)
        self._limits = Size(rows or most.rows, cols or most.cols)

    @contextlib.contextmanager
    def _call(self) -> Iterator[Screen]:
        """The screen, for one thread at a time. What has changed is sent at the end."""
        with self._screen.link.use():
            yield self._screen
            self._screen.send(self._place())

    def close(self, clear: bool = False) -> None:
        """Let go of the display. Its text stays, unless `clear` is true."""
        try:
            if clear:
                self.clear()
        finally:
            self._screen.link.close()

    # Text

    def write_string(self, value: str | bytes) -> None:
        """Write Unicode text. LF moves down a row, and CR to the start of the row."""
        text = value.decode("latin-1") if isinstance(value, bytes) else "".join(value)
        with self._call() as screen:
            row, col = self._place() or (0, 0)
            cells = to_cells(text, screen.cells.get((row, col - 1), " "), self._has_yen)
            for piece in _LINE_BREAK.split(cells):
                if piece.startswith(("\r", "\n")):
                    self._break_line(piece)
                else:
                    self._print(piece)

    def write(self, value: int) -> None:
        """Write one code of the controller: a user glyph, or a character of the ROM."""
        with self._call() as screen:
            if self._glyph_address is None:
                return self._print(chr(0xE000 | value & 0xFF))
            number, row = divmod(self._glyph_address % 64, 8)
            rows = bytearray(screen.glyphs.get(number, bytes(8)))
            rows[row] = value & 0x1F
            screen.define(number, bytes(rows))
            self._glyph_address += 1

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
        with self._call() as screen:
            screen.define(operator.index(location), bytes(row & 0x1F for row in bitmap))
            self._move(self._row, self._col)

    def _print(self, cells: str) -> None:
        """Put these cells at the cursor, which moves on."""
        screen, size = self._screen, self._size
        for cell in cells:
            place = locate(self._row, self._col, size, screen.size)
            if place:
                screen.put(place, cell)
            if self._writing_shifts:
                screen.shift_left(self._step)
            at_end = self._col >= size.cols - 1 if self._step > 0 else self._col <= 0
            self.recent_auto_linebreak = False
            if self.auto_linebreaks and at_end:
                self._break_line("\r\n")
                self.recent_auto_linebreak = True
            else:
                self._col += self._step

    def _break_line(self, characters: str) -> None:
        """Obey a CR, an LF or a pair of them. A pair does nothing after an automatic break."""
        if len(characters) == 2 and self.recent_auto_linebreak:
            return
        if "\n" in characters:
            self._row = self._row + 1 if self._row + 1 < self._size.rows else 0
        if "\r" in characters:
            self._col = 0 if self._step > 0 else self._size.cols - 1

    # The cursor and the display shift

    def clear(self) -> None:
        """Erase everything, and go home."""
        with self._call() as screen:
            screen.clear()
            self._move(0, 0)

    def home(self) -> None:
        """Go to the top left corner, and undo the display shift."""
        with self._call() as screen:
            screen.shift_left(-screen.shift)
            self._move(0, 0)

    def shift_display(self, amount: int) -> None:
        """Move all rows to the right, or with a negative amount to the left."""
        with self._call() as screen:
            screen.shift_left(-operator.index(amount))

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column, counted from 0."""
        return self._row, self._col

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be a row and a column, not {value!r}")
        row, col = value
        rows, cols = self._limits
        if self.auto_linebreaks and not (row in range(rows) and col in range(cols)):
            raise ValueError(f"cursor_pos {value!r} is outside {rows} rows of {cols} columns")
        with self._call():
            self._move(range(4)[row], operator.index(col))

    def _move(self, row: int, col: int) -> None:
        self._row, self._col, self._glyph_address = row, col, None

    def _place(self) -> tuple[int, int] | None:
        return locate(self._row, self._col, self._size, self._screen.size)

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
        return bool(self._screen.control & DISPLAY_ON)

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        with self._call() as screen:
            screen.set_control(screen.control & ~DISPLAY_ON | (DISPLAY_ON if value else 0))

    @property
    def cursor_mode(self) -> str:
        """How the cursor shows: "hide", "line" or "blink"."""
        if self._screen.control & BLINK_ON:
            return "blink"
        return "line" if self._screen.control & CURSOR_ON else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        _check_choice("cursor_mode", value, _CURSOR_MODES)
        with self._call() as screen:
            screen.set_control(screen.control & DISPLAY_ON | _CURSOR_MODES[value])

    @property
    def backlight_enabled(self) -> bool | float:
        """Whether the backlight is on. With the argument backlight_pwm, a level from 0 to 1."""
        return self._screen.lit if self._screen.level is None else self._screen.level

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool | float) -> None:
        with self._call():
            self._light(value)

    def _light(self, value: bool | float) -> None:
        if self._dims and not 0 <= value <= 1:
            raise ValueError(f"backlight_enabled must be from 0 to 1, not {value!r}")
        self._screen.light(bool(value), value if self._dims else None)

    @property
    def contrast(self) -> float:
        """From 0 to 1. Only an ST7032 obeys it; the others have a potentiometer."""
        with self._screen.link.use():
            display = self._screen.link.display
            if display.has("contrast"):
                return int(display.get("contrast")) / _MAX_CONTRAST
        return self._contrast

    @contrast.setter
    def contrast(self, value: float) -> None:
        if not 0 <= value <= 1:
            raise ValueError(f"contrast must be from 0 to 1, not {value!r}")
        with self._call() as screen:
            screen.set_contrast(round(value * _MAX_CONTRAST))
        self._contrast = value

    # Raw instructions

    def command(self, value: int) -> None:
        """Do what an instruction of the HD44780 does. The overlay stands for Function Set."""
        instruction = 1 << (value & 0xFF).bit_length() >> 1
        flags = (value & 0xFF) - instruction

        if instruction in (_CLEAR, _HOME):
            return self.clear() if instruction == _CLEAR else self.home()
        with self._call() as screen:
            if instruction == _ENTRY_MODE:
                self._step = 1 if flags & _ENTRY_INCREMENT else -1
                self._writing_shifts = bool(flags & _ENTRY_SHIFT)
            elif instruction == _CONTROL:
                screen.set_control(flags)
            elif instruction == _SHIFT and flags & _SHIFT_DISPLAY:
                screen.shift_left(-1 if flags & _SHIFT_RIGHT else 1)
            elif instruction == _SHIFT:
                self._col += 1 if flags & _SHIFT_RIGHT else -1
            elif instruction == _CGRAM:
                self._glyph_address = flags
            elif instruction == _DDRAM:
                self._move(*self._position_of(flags))

    _send_data, _send_instruction = write, command

    def _position_of(self, address: int) -> tuple[int, int]:
        rows, cols = self._size
        if rows == 1:
            return 0, address
        line, offset = divmod(address, _SECOND_LINE)
        return (line + 2, offset - cols) if rows > 2 and offset >= cols else (line, offset)


# Published plug-ins call RPLCD's private functions behind the properties.
for _name, _member in list(vars(CharLCD).items()):
    if isinstance(_member, property):
        setattr(CharLCD, f"_get_{_name}", _member.fget)
        setattr(CharLCD, f"_set_{_name}", _member.fset)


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
