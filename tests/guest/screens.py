# SPDX-License-Identifier: GPL-2.0-only
"""Reads text off the glass of either kind of display."""

import functools
import itertools

import check

from . import graphic, kernel, rom, tool
from .character import CharacterPanel
from .graphic import GraphicPanel

_LETTERS = "".join(map(chr, range(0x20, 0x7E))) + "°ä█"


def _cells(dots):
    def cell(x, y):
        lines = [row[6 * x :][:5] for row in dots[8 * y :][:8]]
        return tuple(a << 4 | b << 3 | c << 2 | d << 1 | e for a, b, c, d, e in lines)

    return [[cell(x, y) for x in range(len(dots[0]) // 6)] for y in range(len(dots) // 8)]


@functools.cache
def font(of_tool):
    """The letter for each cell's dots: in the ROM, or in a picture that the tool saves."""
    if of_tool:
        width = 6 * len(_LETTERS)
        words = ("text", "--output=-", f"--size={width}x8", "--format=raw", _LETTERS)
        (cells,) = _cells(graphic.cut(tool.monolcd(*words, text=False).stdout, width))
    else:
        cells = [tuple(rom.glyph(code)) for code in (*range(0x20, 0x7E), 0xDF, 0xE1)] + [(31,) * 8]
    return dict(zip(cells, _LETTERS, strict=True))


class Screen:
    """A display: "128x64", or one such as "16x2" or "20x4 with 6 glyphs".

    A cell that is not known reads as a question mark.
    """

    def __init__(self, description):
        size, _, glyphs = description.removesuffix(" glyphs").partition(" with ")
        self.graphic = size == "128x64"
        self.columns, self.height = (21, 8) if self.graphic else map(int, size.split("x"))
        font(self.graphic)
        if self.graphic:
            self.panel = GraphicPanel(properties={"sitronix,negative": True}, powered=True)
        else:
            properties = {"sitronix,user-glyphs": int(glyphs)} if glyphs else {}
            self.panel = CharacterPanel(self.columns, self.height, properties=properties)

    def area(self, column, row, columns, rows):
        """The value of --area for these characters."""
        x, y = (6, 8) if self.graphic else (1, 1)
        return f"{column * x},{row * y},{columns * x}x{rows * y}"

    def dots(self, gaps=True):
        """The rows of dots, with or without the empty column and row between two cells."""
        if self.graphic:
            return self.panel.glass()
        shifts = (5, 4, 3, 2, 1, 0) if gaps else (4, 3, 2, 1, 0)
        rows = [
            [(*cell, 0)[y] for cell in row] for row in self.cells() for y in range(8 + gaps)
        ]
        return [bytes(bits >> shift & 1 for bits in row for shift in shifts) for row in rows]

    def figures(self):
        """The shapes that have two empty columns or more between them, each as its inked rows."""
        columns = list(zip(*self.dots(), strict=True))
        shapes = [[]]
        for inked, group in itertools.groupby(columns, any):
            group = list(group)
            if inked:
                shapes[-1] += group
            elif len(group) > 1:
                shapes.append([])
        return [tuple(filter(any, zip(*shape, strict=True))) for shape in shapes if shape]

    def cells(self):
        return _cells(self.panel.glass()) if self.graphic else self.panel.dots()

    def rows(self):
        return ["".join(font(self.graphic).get(cell, "?") for cell in row) for row in self.cells()]

    def text(self):
        """The rows without trailing blanks, joined by a slash."""
        return "/".join(row.rstrip() for row in self.rows()).rstrip("/")

    def expect(self, text, seconds=1):
        kernel.until(lambda: self.text() == text, seconds, 0.05)
        check.equal(self.text(), text)

    def light(self):
        return bool(self.panel.model.level(14)) if self.graphic else self.panel.light()
