# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup for every panel, bus and board, with seeded parameters that are often wrong."""

import functools
import random
import re
from dataclasses import dataclass

from .card import BOARDS, Card
from .devicetree import Node

SEED = 23
SIZES = ("16x2", "20x4", "40x4", "8x1")
# For each parameter: values that can be right, and values that never are. None stands alone.
CHARACTER = {
    "rom": (["0a", "a02", "ru", "0b"], ["zz", None]),
    "glyphs": ([0, 6, 8], [7]),
    "oscillator": ([100000, 190000], [1000, "fast"]),
    "greeting": (["Hi there"], ["a#b", "a\\n"]),
    "frontend": (["builtin"], ["kernel"]),
    "wrap": ([None, "no", 1], ["maybe"]),
    "scroll": ([None, "off"], ["2x"]),
    "tall_font": ([None], []),
    "buffer_width": ([20], [0, 81]),
    "bl_active_low": ([None], ["low"]),
}
GRAPHIC = {
    "rotate": ([0, 90, 180, 270], [45, None]),
    "contrast": ([5, 20, 40, 63], [64, -1]),
    "ratio": ([3, 5, 7], [8]),
    "bias": ([7, 9], [8]),
    "booster": ([0, 4], [1, 7]),
    "offset": ([0, 2, 4], [117]),
    "start_line": ([0, 32], [64]),
    "width": ([96, 97, 132], [8, 133]),
    "height": ([32, 48], [15, 65]),
    "depth": ([16, 32], [24]),
    "no_console": (["off"], ["later"]),
    **dict.fromkeys(("seg_reverse", "com_reverse", "plain", "inverted"), ([None, "no"], [])),
}
ON_BUS = {
    "4-bit|8-bit": {"busy_flag": ([None], [])},
    "i2c|mcp.*": {"addr": (["0x21", "24"], ["0x80", "x"]), "pin_rs": ([], [16])},
    "i2c|mcp.*|aip31068|st7032": {"speed": ([50000, 100000], [0, 5000000])},
    "aip31068": {"pca9633": ([None], []), "pca9633_addr": (["0x60"], ["0x3e"])},
    "st7032": {"contrast": ([20, 40], [64]), "ratio": ([3], [8]), "addr": ([], ["0x27"])},
    "spi.*": {"speed": ([1000000, 8000000, 16000000], [0, 30000000])},
    "spi": {"cs": ([0, 1], [2])},
}
SIGNALS = {
    "4-bit|8-bit": ("rs", "en", "rw", "d5", "bl"),
    "spi": ("dc", "reset", "bl"),
    "spi-gpio": ("dc", "scl", "si", "cs"),
    "8080": ("wr", "rd", "cs", "d0"),
    "6800": ("en", "rw", "cs", "d7"),
}
# Pins that no overlay has by default
SPARE = {"raspberrypi": ["2", "3", "14", "15"], "beaglebone": ["P8_08", "P8_09", "P9_15", "P9_27"]}


@dataclass
class Outcome:
    board: str
    panel: str
    bus: str
    settings: dict
    wrong: str | None  # a parameter whose value is never right
    card: Card
    status: int
    said: str
    root: Node | None = None
    node: Node | None = None

    def __str__(self):
        return f"{self.board} {self.panel} {self.bus} {self.settings}"


def _offered(card, *words):
    """The names in setup's complaint about a missing or wrong flag."""
    _, said = card.run("--yes", *words)
    return re.search(r"(?:one of|--bus takes) (.*?)(;| for)", said)[1].split()


def panels():
    return _offered(Card())


def _for_bus(table, bus):
    return [value for pattern, value in table.items() if re.fullmatch(pattern, bus)]


def _settings(chance, board, panel, bus, graphic):
    choices = dict(GRAPHIC if graphic else CHARACTER)
    for more in _for_bus(ON_BUS, bus):
        choices |= more
    names = chance.sample(sorted(choices), 3)
    settings = {name: chance.choice(choices[name][0]) for name in names if choices[name][0]}
    spare = chance.sample(SPARE[board], 4)
    for signals in _for_bus(SIGNALS, bus):
        settings |= {f"pin_{signal}": spare.pop() for signal in chance.sample(signals, 2)}
    if panel == "40x4" and bus in ("4-bit", "8-bit", "i2c"):
        settings["pin_en2"] = 1 if bus == "i2c" else spare.pop()
    if chance.random() < 0.2:
        pwm = "18" if board == "raspberrypi" else "P9_14" if graphic else "P9_42"
        settings["pin_pwm"] = pwm
    wrong = chance.choice([name for name in sorted(choices) if choices[name][1]])
    return settings, wrong, chance.choice(choices[wrong][1])


def _run(board, panel, bus, settings, wrong):
    card = Card(board)
    listed = ",".join(name if v is None else f"{name}={v}" for name, v in settings.items())
    status, said = card.run("--yes", "--panel", panel, "--bus", bus, "--set", listed)
    outcome = Outcome(board, panel, bus, settings, wrong, card, status, said)
    if not status:
        outcome.root, outcome.node = card.display()
    return outcome


@functools.cache
def outcomes():
    """For each panel, bus and board: one run with a wrong value, and runs until one is written."""
    chance, card, found = random.Random(SEED), Card(), []
    for panel in dict.fromkeys([*SIZES, *panels()]):
        buses = _offered(card, "--panel", panel, "--bus", "?")
        for bus, board in ((bus, board) for bus in buses for board in BOARDS):
            settings, wrong, value = _settings(chance, board, panel, bus, "spi" in buses)
            found.append(_run(board, panel, bus, settings | {wrong: value}, wrong))
            for _ in range(8):
                found.append(_run(board, panel, bus, settings, None))
                if not found[-1].status:
                    break
                settings = _settings(chance, board, panel, bus, "spi" in buses)[0]
    return found


def written():
    return [outcome for outcome in outcomes() if not outcome.status]
