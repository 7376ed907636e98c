# SPDX-License-Identifier: GPL-2.0-only
"""fbcon=map:1 keeps the console off a panel that is fb0, and puts it on one that is fb1."""

from guest.graphic import GraphicPanel

from .test_graphic_console import CONSOLE, leaves_alone, prints

CMDLINE = "headless=1 fbcon=map:1 fbcon=font:6x8"


def test_console_waits_for_fb1():
    first = GraphicPanel(properties=CONSOLE)
    leaves_alone(first)
    prints(GraphicPanel("6800", properties=CONSOLE), (6, 8))
    leaves_alone(first)
