# SPDX-License-Identifier: GPL-2.0-only
"""At any size, depth and rotation, the console, write() and mmap() reach the right pixels."""

import mmap
import os
import random

import check
from guest import console, graphic
from guest.graphic import GraphicPanel, encode, negated, noise, turned

CMDLINE = "headless=1 fbcon=font:MINI4x6"
# Width, height, depth and rotation. A row of 194 bytes; a last page of less than a row; the least.
AWKWARD = [(97, 64, 16, 0), (132, 32, 32, 0), (16, 16, 16, 180), (64, 33, 16, 270)]


def seeded(seed):
    dice = random.Random(seed)
    return dice.randint(16, 132), dice.randint(16, 64), dice.choice([16, 32]), seed % 4 * 90


def bonded_at_random(width, height, depth, rotation, dice):
    offset, mirror_x, mirror_y = dice.randint(0, 132 - width), *dice.choices([False, True], k=2)
    properties = {
        "compatible": "sitronix,st7565",
        "rotation": rotation,
        "sitronix,console": True,
        "sitronix,width": width,
        "sitronix,height": height,
        "sitronix,fbdev-depth": depth,
        "sitronix,column-offset": offset,
        "sitronix,segment-reverse": mirror_x,
        "sitronix,common-reverse": mirror_y,
    }
    glass = {"width": width, "height": height, "first-segment": offset, "negative": False}
    return GraphicPanel("spi", properties, glass | {"mirror-x": mirror_x, "mirror-y": mirror_y})


@check.cases(AWKWARD + [seeded(seed) for seed in range(8)])
def test_every_way_of_drawing(width, height, depth, rotation):
    dice = random.Random(f"{width} {height} {depth} {rotation}")
    panel = bonded_at_random(width, height, depth, rotation, dice)
    if rotation % 180:
        width, height = height, width
    text = console.write(["Ag#", "@y"], width, height)
    panel.expect(turned(text, rotation), "the console")
    console.bind(False)

    pixel, stride = depth // 8, int(panel.node.get("graphics/fb0/stride"))
    fd = os.open(panel.fb, os.O_RDWR)
    check.defer(os.close, fd)
    memory = mmap.mmap(fd, stride * height)
    check.defer(memory.close)
    rows = noise(1, width, height)
    os.write(fd, b"".join(encode([row], pixel).ljust(stride, b"\0") for row in rows))
    panel.expect(turned(rows, rotation), "a whole picture")

    def store(data, offset):
        memory[offset : offset + len(data)] = data

    for way, put in {"write()": lambda *data: os.pwrite(fd, *data), "mmap()": store}.items():
        # The end of the last row, and the end of any other.
        for y, x in ((height - 1, width - 3), (dice.randrange(height), dice.randrange(width))):
            rows[y] = rows[y][:x] + negated([rows[y][x:]])[0]
            put(encode([rows[y][x:]], pixel), y * stride + x * pixel)
            panel.expect(turned(rows, rotation), f"{way} from {x},{y}")
    graphic.same(panel.picture(), rows)
