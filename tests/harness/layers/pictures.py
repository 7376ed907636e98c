# SPDX-License-Identifier: GPL-2.0-only
"""Picture files in /pictures. Those in kinds/ all show the dots in /pictures/noise."""

from fixtures import pictures
from fixtures.pictures import Image, gif, gif_frame, image, noise, saved


def files(_cpu) -> dict[str, bytes]:
    white, black = [[1] * 128] * 64, [[0] * 64] * 64
    # White for 0.3 s; the left half black for 0.6 s, then undone; the right half black.
    film = [
        gif_frame(white, delay=30),
        gif_frame(black, delay=60, disposal=3),
        gif_frame(black, left=64, delay=0),
    ]
    made = {
        **{f"kinds/{name}": data for name, data in pictures.samples().items()},
        "noise": b"\2".join(noise()),
        "twice.gif": gif(128, 64, film, repeats=1),
        "endless.gif": gif(128, 64, film, repeats=0),
        "large.png": saved(image(noise()).resize((640, 320), Image.Resampling.NEAREST), "PNG"),
        "grey.jpg": saved(Image.new("L", (300, 300), 64), "JPEG"),
        "huge.png": pictures.png_of(30000, 30000, 8, 0, 0, b""),
    }
    return {f"pictures/{name}": data for name, data in made.items()}
