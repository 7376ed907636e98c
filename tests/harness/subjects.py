# SPDX-License-Identifier: GPL-2.0-only
"""Pictures of the kinds that people show, all made here."""

import functools
import importlib
import io
import math
import subprocess

from . import debian
from .pictures import Image

debian.install("qrencode", "fonts-dejavu-core")
ImageDraw = importlib.import_module("PIL.ImageDraw")
ImageFont = importlib.import_module("PIL.ImageFont")

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
BOLD_FONT = FONT.replace(".ttf", "-Bold.ttf")
URL = "https://example.org/displays/monolcd/manual?page=" + "0123456789abcdefghij" * 6


def qr(text, *options):
    made = subprocess.run(["qrencode", "-o", "-", *options, text], capture_output=True, check=True)
    return Image.open(io.BytesIO(made.stdout)).convert("L")


def screenshot(size=(256, 128), ink=0x33, ground=0xF0):
    picture = Image.new("L", size, ground)
    font = ImageFont.truetype(FONT, size[1] // 6)
    lines = "Backup finished\n12,408 files, 3.2 GB\nNext run at 04:30\nNo errors"
    ImageDraw.Draw(picture).multiline_text((size[1] // 16,) * 2, lines, ink, font, spacing=8)
    return picture


def line_art(scale=6):
    """A circle, a box and a zigzag, each one pixel wide, which do not touch."""
    picture = Image.new("L", (128 * scale, 64 * scale), 255)
    pen = ImageDraw.Draw(picture)
    pen.ellipse([v * scale for v in (5, 8, 53, 56)], outline=0)
    pen.rectangle([v * scale - 1 for v in (62, 6, 122, 28)], outline=0)
    zigzag = (60, 58, 72, 36, 84, 58, 100, 38, 124, 46)
    pen.line([v * scale for v in zigzag], fill=0)
    return picture


def icon():
    picture = Image.new("L", (24, 24), 0)
    pen = ImageDraw.Draw(picture)
    pen.line([1, 11, 11, 1, 12, 1, 22, 11], fill=255)
    pen.line([4, 9, 4, 22, 19, 22, 19, 9], fill=255)
    pen.rectangle([10, 14, 13, 22], outline=255)
    return picture


@functools.cache
def photo(low=105, high=150):
    """Three lit balls on a floor, in few greys."""
    balls = ((70, 70, 44, 1.0), (150, 84, 30, 0.6), (208, 62, 26, 0.85))

    def grey(x, y):
        for left, top, radius, paint in balls:
            u, v = (x - left) / radius, (y - top) / radius
            if u * u + v * v < 1:
                light = -0.5 * u - 0.6 * v + 0.62 * math.sqrt(1 - u * u - v * v)
                return paint * max(light, 0.02)
        shadow = any(math.hypot(x - a - r / 2, 4 * (y - b - r)) < r * 1.1 for a, b, r, _ in balls)
        return 0.1 if shadow else 0.5 + y / 500 if y > 76 else 0.15 + x / 900

    picture = Image.new("L", (256, 128))
    picture.putdata([low + (high - low) * grey(x, y) for y in range(128) for x in range(256)])
    return picture


def _smooth(mode, size, ground):
    """A canvas four times as large as `size`, and a pen. Shrinking it smooths the edges."""
    picture = Image.new(mode, (4 * size[0], 4 * size[1]), ground)
    return picture, ImageDraw.Draw(picture)


def partly_cloudy(side=96, cloud="black", sun="orange"):
    """A sun at the top left, behind a cloud at the bottom right, on transparency."""
    picture, pen = _smooth("RGBA", (side, side), (0, 0, 0, 0))
    shapes = [(sun, 6, 6, 58, 58), (cloud, 40, 36, 80, 76), (cloud, 20, 54, 52, 86)]
    for colour, *box in [*shapes, (cloud, 64, 56, 94, 86), (cloud, 30, 62, 86, 88)]:
        pen.ellipse([v * side / 25 for v in box], fill=colour)
    return picture.resize((side, side), Image.Resampling.LANCZOS)


def logo(ground=255, disc=140, letters=0):
    """A disc with a square in it on the left, and a word on the right."""
    picture, pen = _smooth("L", (384, 192), ground)
    pen.ellipse((48, 96, 624, 672), fill=disc)
    pen.rectangle((240, 288, 432, 480), fill=letters)
    pen.text((690, 220), "Lab", letters, ImageFont.truetype(BOLD_FONT, 330))
    return picture.resize((384, 192), Image.Resampling.LANCZOS)


def bold_words(lines, dots, scale=3):
    """Black on white, in a font that is `dots` high on a panel of 128x64."""
    picture = Image.new("L", (128 * scale, 64 * scale), 255)
    font = ImageFont.truetype(BOLD_FONT, dots * scale)
    ImageDraw.Draw(picture).multiline_text((2 * scale,) * 2, lines, 0, font, spacing=3 * scale)
    return picture
