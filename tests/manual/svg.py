# SPDX-License-Identifier: GPL-2.0-only
"""The SVG elements of which the manual's drawings are made."""

BLACK, RED, ORANGE, BLUE, GREY = "#222", "#c62828", "#d96c00", "#1565c0", "#777"


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = BLACK) -> str:
    """`y` is the middle of the letters."""
    return f'<text x="{x}" y="{y + 5}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def wire(path: str, colour: str = BLACK) -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'


def box(x: float, y: float, width: float, height: float, fill: str) -> str:
    size = f'width="{width}" height="{height}"'
    return f'<rect x="{x}" y="{y}" {size} rx="4" fill="{fill}" stroke="{GREY}"/>'


def dot(x: float, y: float, colour: str = BLACK, radius: int = 4) -> str:
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>'


def document(width: int, height: int, parts: list[str]) -> str:
    size = f'width="{width}" height="{height}"'
    font = 'font-family="sans-serif" font-size="14"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>'
    return "\n".join([head, box(0, 0, width, height, "#fff"), *parts, "</svg>\n"])
