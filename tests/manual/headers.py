# SPDX-License-Identifier: GPL-2.0-only
"""The picture of both boards' headers, with the signals that the manual's tables put on them."""

import re

from . import svg, wiring

PITCH, TOP = 22, 84
SUPPLIES = {"GND": svg.BLACK, "5V": svg.RED, "3.3V": svg.ORANGE}
# The usual wirings, which share no pin: title, colour, and the overlays for Pi and BeagleBone
WIRINGS = (
    ("character module, 4-bit", svg.BLUE, "st7066u-lcd", "BB-st7066u-lcd"),
    ("I2C", "#7b1fa2", "st7066u-i2c-lcd", "BB-st7066u-i2c-lcd"),
    ("graphic module, SPI", "#2e7d32", "st7565-spi", "BB-st7565-spi"),
)
Label = tuple[str, str]  # words and colour


def _signals() -> dict[str, Label]:
    """The signal on each pin, by the pin's name: GPIO20 or P8_07."""
    found = {}
    for _, colour, *overlays in WIRINGS:
        for overlay in overlays:
            for signal, cell in wiring.columns()[overlay].items():
                if pin := re.match(r"GPIO\d+|P\d_\d\d", cell):
                    short = re.sub(r"D\d \((.*)\)", r"\1", signal.removesuffix(" switch"))
                    found[pin[0]] = (short, colour)
    return found


def _header(middle: int, title: str, labels: list[Label]) -> list[str]:
    """Odd pins are on the left, as on both boards."""
    parts = [svg.text(middle, TOP - 28, title, "middle")]
    parts.append(svg.box(middle - 26, TOP - 13, 52, len(labels) // 2 * PITCH + 4, "#eee"))
    for index, (words, colour) in enumerate(labels):
        side, anchor = (1, "start") if index % 2 else (-1, "end")
        x, y = middle + 12 * side, TOP + index // 2 * PITCH
        parts += [svg.dot(x, y, colour, 10), svg.text(x, y, str(index + 1), "middle", "#fff")]
        if words:
            parts.append(svg.text(middle + 32 * side, y, words, anchor, colour))
    return parts


def _supply(name: str) -> Label:
    return name.replace("V", " V"), SUPPLIES[name]


def drawing() -> str:
    signals, pi = _signals(), []
    for name in wiring.PI_HEADER:
        signal, colour = signals.get(f"GPIO{name}", ("", svg.GREY))
        words = f"GPIO{name}: {signal}".removesuffix(": ")
        pi.append(_supply(name) if name in SUPPLIES else (words, colour))
    parts = [svg.text(185, 26, "Raspberry Pi, from above, USB ports down", "middle")]
    parts += _header(170, "40-pin header", pi)

    bone = {**signals, **{pin: _supply(name) for pin, name in wiring.BONE_SUPPLIES.items()}}
    parts.append(svg.text(600, 26, "BeagleBone, from above, Ethernet port up", "middle"))
    for middle, title, header in ((490, "P9, on the left", 9), (700, "P8, on the right", 8)):
        pins = [f"P{header}_{number:02}" for number in range(1, 47)]
        parts += _header(middle, title, [bone.get(pin, ("", svg.GREY)) for pin in pins])

    for row, (title, colour, *_) in enumerate(WIRINGS):
        y = TOP + (20.5 + row) * PITCH
        parts += [svg.dot(70, y, colour, 7), svg.text(84, y, title, colour=colour)]
    return svg.document(820, TOP + 23 * PITCH + 10, parts)
