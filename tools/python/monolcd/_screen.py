# SPDX-License-Identifier: GPL-2.0-only
"""What a program has put on a character display, and the escape sequences that put it there."""

from __future__ import annotations

import fcntl
import struct
import weakref
from termios import TIOCGWINSZ

from ._cells import CHIP_CELLS, LINE_CELLS, Size
from ._display import Display, Link
from ._wiring import Wiring

# The flags of the HD44780's Display Control instruction
DISPLAY_ON, CURSOR_ON, BLINK_ON = 0x04, 0x02, 0x01

_LCD = "\033[L"
# Python's name for each value of the driver's attribute "encoding"
_CODECS = {"utf-8": "utf-8", "latin-1": "latin-1", "raw": "ascii"}

_screens: weakref.WeakSet[Screen] = weakref.WeakSet()


class Screen:
    """Its methods change the state and note the codes, which send() writes in one go.

    The driver has one shift, one switch and one set of glyphs for both controllers of a 40x4. So a
    Screen that is one `half` shifts and hides its text by drawing it again, and shares out slots.
    """

    def __init__(self, display: Display, size: Size, tall: bool) -> None:
        self.link = Link(display, self._restore)
        self.size, self.half = size, -1
        self.wiring = Wiring.of({})
        self.cells: dict[tuple[int, int], str] = {}
        self.glyphs: dict[int, bytes] = {}
        self.control, self.shift = DISPLAY_ON, 0
        self.level: float | None = None
        self._contrast: int | None = None
        self.lit, self._tall = True, tall
        self._slots: dict[int, int] = {}
        self._codes: list[str] = []
        self._next: tuple[int, int] | None = None  # the driver's cursor, where it is known
        with self.link.use() as node:
            if display.name:
                self.size = Size(*struct.unpack("HH4x", fcntl.ioctl(node, TIOCGWINSZ, bytes(8))))

    def neighbours(self) -> list[Screen]:
        """The program's other open screens on this display."""
        mine = self.link.display.place
        others = (other for other in _screens if other is not self and other.link.node)
        return [other for other in others if other.link.display.place == mine]

    def start(self) -> None:
        _screens.add(self)
        self._restore()

    def _restore(self) -> None:
        """Send everything."""
        self._codec = _CODECS[self.link.display.get("encoding")]
        self._driver_wraps = self.link.display.get("wrap") == "1"
        cells, shift, self._codes = self.cells, self.shift, []
        self.clear()
        self._codes.append(f"{_LCD}F" if self._tall else "")
        for number, rows in list(self.glyphs.items()):
            self.define(number, rows)
        for place, cell in cells.items():
            self.put(place, cell)
        self.shift_left(shift)
        self.set_control(self.control)
        self.light(self.lit, self.level)
        self.set_contrast(self._contrast)
        self.send(None)

    def clear(self) -> None:
        self.cells, self.shift, self._next = {}, 0, None
        self._codes.append("\f" if self.half < 0 else "")

    def put(self, place: tuple[int, int], cell: str) -> None:
        """`cell` is a character, or one of U+E000 to U+E0FF for a code of the controller."""
        self.cells[place] = cell
        if self.half < 0:
            if place != self._next:
                self._codes.append(self._go(*place))
            self._codes.append(cell if " " <= cell <= "~" else self._code(cell))
            self._next = (place[0], place[1] + 1)

    def shift_left(self, amount: int) -> None:
        ring = CHIP_CELLS if self.size.rows == 1 else LINE_CELLS
        self.shift += amount
        if self.half < 0:
            self._codes.append((f"{_LCD}L" if amount > 0 else f"{_LCD}R") * (abs(amount) % ring))

    def define(self, number: int, rows: bytes) -> None:
        self.glyphs[number] = rows
        slot = number
        if self.half >= 0:
            self._slots.pop(number, None)
            screens = (self, *self.neighbours())
            taken = {at: it.glyphs[n] for it in screens for n, at in it._slots.items()}
            slot = next((at for at in (number, *range(8)) if taken.get(at, rows) == rows), number)
            self._slots[number] = slot
        self._codes.append(f"{_LCD}G{slot:d}{rows.hex()};")

    def set_control(self, flags: int) -> None:
        self.control = flags
        flags |= DISPLAY_ON if self.half >= 0 else 0
        for flag, letter in ((DISPLAY_ON, "d"), (CURSOR_ON, "c"), (BLINK_ON, "b")):
            self._codes.append(_LCD + (letter.upper() if flags & flag else letter))

    def light(self, on: bool, level: float | None) -> None:
        if on and level:
            self.link.display.dim(level)
        self.lit, self.level = on, level
        self._codes.append(f"{_LCD}+" if on else f"{_LCD}-")

    def set_contrast(self, contrast: int | None) -> None:
        self._contrast = contrast
        if contrast is not None and self.link.display.has("contrast"):
            self.link.display.set("contrast", contrast)

    def send(self, cursor: tuple[int, int] | None) -> None:
        """One write(). Another program may move the driver's cursor before the next."""
        codes, self._codes, self._next = "".join(self._codes), [], None
        if self.half >= 0:
            codes += self._go(0, self.shift) + self._row(0) + self._go(1, self.shift) + self._row(1)
        # The driver's own wrapping would move text that is written beyond the right edge.
        if self._driver_wraps:
            codes = f"\033[?7l{codes}\033[?7h"
        codes += self._go(*cursor) if cursor else ""
        assert self.link.node
        self.link.node.write(codes.encode(self._codec, "replace"))

    def _go(self, row: int, col: int) -> str:
        if self.half >= 0:
            row, col = 2 * self.half + row, (col - self.shift) % LINE_CELLS
        return f"{_LCD}x{col}y{row};"

    def _code(self, cell: str) -> str:
        if "\ue000" <= cell <= "\ue0ff" or cell < " ":
            return f"{_LCD}P{self._slots.get(ord(cell) & 0xFF, ord(cell) & 0xFF):02x};"
        return cell

    def _row(self, row: int) -> str:
        cells = self.cells if self.control & DISPLAY_ON else {}
        places = ((row, (col + self.shift) % LINE_CELLS) for col in range(self.size.cols))
        return "".join(self._code(cells.get(place, " ")) for place in places)
