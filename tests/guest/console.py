# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's framebuffer console: its font, its text, and the ways to move it."""

import array
import fcntl
import os
import struct
from pathlib import Path

from . import graphic

KDSETMODE, KDFONTOP, TIOCLINUX, FBIOPUT_CON2FBMAP = 0x4B3A, 0x4B72, 0x541C, 0x4610
GET_FONT, DEFAULT_FONT = 1, 2


def control(path, request, argument):
    fd = os.open(path, os.O_RDWR)
    try:
        fcntl.ioctl(fd, request, argument)
    finally:
        os.close(fd)


def _font_operation(operation, data):
    layout = "5IP"
    request = bytearray(struct.pack(layout, operation, 0, 32, 32, 256, data.buffer_info()[0]))
    control("/dev/tty1", KDFONTOP, request)
    return struct.unpack(layout, request)[2:4]


def set_font(name):
    _font_operation(DEFAULT_FONT, array.array("B", name.encode().ljust(32, b"\0")))


def font():
    """The width and height of a cell, and the bitmaps."""
    bitmaps = array.array("B", bytes(256 * 128))
    return *_font_operation(GET_FONT, bitmaps), bitmaps


def write(lines, width=128, height=64):
    """Put these lines alone on tty1, and return the picture that its font makes of them."""
    Path("/dev/tty1").write_text("\033[?25l\033[H\033[2J" + "\r\n".join(lines))
    cell_width, cell_height, bitmaps = font()
    rows = [
        b"".join(graphic.unpack([bitmaps[32 * ord(c) + y]], cell_width)[0] for c in line)
        for line in lines
        for y in range(cell_height)
    ]
    assert any(map(any, rows))
    return [row.ljust(width, b"\0") for row in rows] + graphic.plain(0, width, height - len(rows))


def _bind_file():
    names = Path("/sys/class/vtconsole").glob("*/name")
    return next(name for name in names if "frame buffer" in name.read_text()).with_name("bind")


def bind(bound):
    _bind_file().write_text(str(int(bound)))


def is_bound():
    return _bind_file().read_text() == "1\n"


def move(node, number):
    """What `con2fbmap 1 NUMBER` does, through any framebuffer's node."""
    control(node, FBIOPUT_CON2FBMAP, struct.pack("II", 1, number))
