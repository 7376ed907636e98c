# SPDX-License-Identifier: GPL-2.0-only
"""`make sheet`: the tool's results beside ImageMagick's and Pillow's, and the status screen."""

import argparse
import importlib
import io
import subprocess
from pathlib import Path

import glass

from fixtures import subjects
from fixtures.pictures import Image, saved
from harness import debian, kernel, qemu
from harness.layers import tool

SIZE = (128, 64)
ImageOps = importlib.import_module("PIL.ImageOps")


def _through(command: list[str | Path], picture):
    done = subprocess.run(command, input=saved(picture, "PNG"), capture_output=True, check=True)
    return Image.open(io.BytesIO(done.stdout))


def _on_grey(picture):
    ground = Image.new("RGBA", picture.size, "#666")
    return Image.alpha_composite(ground, picture.convert("RGBA"))


def _status_screens() -> bytes:
    guest = qemu.Guest(kernel.MAIN, "python3 -m demo.status", layers=("tool",))
    (*cells, dots), *_ = (each["pictures"] for each in guest.records(300) if "pictures" in each)
    images = [glass.as_pixels(picture, glass.GREEN, pitch=3) for picture in cells]
    return glass.as_png(glass.side_by_side(*images, glass.as_pixels(dots, glass.BLUE, pitch=3)))


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="make sheet ARGS=")
    parser.add_argument("files", nargs="*", type=Path, help="in place of the usual pictures")
    parser.add_argument("--output", type=Path, default=Path("Documentation/pictures.png"))
    options = parser.parse_args(arguments)
    debian.install("imagemagick")
    magick = ["convert", "-", "-resize", "128x64", "-background", "black", "-gravity", "center"]
    columns = {
        "the picture": lambda picture: ImageOps.pad(_on_grey(picture), SIZE),
        "monolcd": lambda p: _through([tool.for_host(), "convert", "-", "-", "--format=png"], p),
        "ImageMagick": lambda p: _through([*magick, "-extent", "128x64", "-monochrome", "-"], p),
        "Pillow": lambda picture: ImageOps.pad(picture, SIZE).convert("1"),
    }
    rows = [Image.open(path).convert("RGBA") for path in options.files] or [
        subjects.qr(subjects.URL[:90]),
        *(make() for make in (subjects.screenshot, subjects.line_art, subjects.icon)),
        *(make() for make in (subjects.logo, subjects.partly_cloudy)),
        subjects.photo(),
    ]
    sheet = Image.new("L", (len(columns) * 264 + 8, len(rows) * 136 + 28), 200)
    pen, font = subjects.ImageDraw.Draw(sheet), subjects.ImageFont.truetype(subjects.FONT, 15)
    for column, (title, make) in enumerate(columns.items()):
        pen.text((column * 264 + 8, 5), title, 0, font)
        for row, picture in enumerate(rows):
            dots = make(picture).convert("L").resize((256, 128), Image.Resampling.NEAREST)
            sheet.paste(dots, (column * 264 + 8, row * 136 + 28))
    sheet.save(options.output, optimize=True)
    if not options.files:
        options.output.with_name("status.png").write_bytes(_status_screens())
    return 0
