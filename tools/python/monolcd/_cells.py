# SPDX-License-Identifier: GPL-2.0-only
"""Which cells of a character display a text fills, and where they are."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

# The controller's memory is two lines of 40 cells, or one of 80, and each runs into the next.
LINE_CELLS = 40
CHIP_CELLS = 80

_USER_GLYPHS = range(8)
_KANA = range(0x3040, 0x3100)
_SPACING_VOICING_MARKS = {0x3099: 0x309B, 0x309A: 0x309C}
_SKIN_TONES = range(0x1F3FB, 0x1F400)
_ZERO_WIDTH_CATEGORIES = ("Mn", "Me", "Cf")

# Tutorials write codes of the usual ROM as chr(223) and the like, which are Latin-1 characters too.
# Each pattern finds one where it is no part of a word or a price.
_LETTER = r"[^\W\d_ÿ]"
_ROM_CODES = {
    "°": re.compile(rf"ß(?=[CF]\b)|(?<!{_LETTER})ß(?![abdeg-z]|[cf]\w)"),
    "█": re.compile(rf"ÿ(?=ÿ)|(?<!{_LETTER})ÿ"),
    "Ω": re.compile(r"(?:(?<=[\d ])|(?<=[\d ][kM]))ô(?!\w)"),
    "·": re.compile(r"(?<=\d)¥(?=\d)|(?<!\d)¥(?! ?\d)"),
}


def _spell(character: str) -> str:
    code, category = ord(character), unicodedata.category(character)
    if code in _USER_GLYPHS or character in "\r\n":
        return character
    if code in _KANA:  # A voicing mark takes a cell of its own.
        return unicodedata.normalize("NFD", character).translate(_SPACING_VOICING_MARKS)
    if category in _ZERO_WIDTH_CATEGORIES or code in _SKIN_TONES:
        return ""
    # RPLCD shows a control code as a space. The driver would obey it.
    return " " if category == "Cc" else character


def to_cells(text: str, before: str, has_yen: bool) -> str:
    """The text with exactly one character for each cell, and with its CRs and LFs.

    `before` is the character on its left, since a program may write a word letter by letter.
    """
    if text.isascii() and text.isprintable():
        return text
    text = before + unicodedata.normalize("NFC", text)
    for meant, pattern in _ROM_CODES.items():
        if meant != "·" or not has_yen:
            text = pattern.sub(meant, text)
    return "".join(map(_spell, text[1:]))


class Size(NamedTuple):
    rows: int
    cols: int


def locate(row: int, col: int, assumed: Size, real: Size) -> tuple[int, int] | None:
    """The driver's row and column for a program's; None for memory that belongs to no row.

    RPLCD turns a position into an address of the controller, by the size that the program has
    assumed. So text that overruns the first row of a 20x4 goes on in the third, and the third row
    of a 20x4 is out of sight on a 16x2.
    """
    if real.rows == 1:
        return 0, (row * assumed.cols + col) % CHIP_CELLS
    if real.rows * real.cols > CHIP_CELLS:  # Two controllers have two rows each.
        line, offset = divmod((row % 2 * LINE_CELLS + col) % CHIP_CELLS, LINE_CELLS)
        return row // 2 * 2 + line, offset

    address = row % 2 * LINE_CELLS + row // 2 * assumed.cols + col
    line, offset = divmod(address % CHIP_CELLS, LINE_CELLS)
    if real.rows == 2:
        return line, offset
    half, offset = divmod(offset, real.cols)
    return (line + 2 * half, offset) if half < 2 else None
