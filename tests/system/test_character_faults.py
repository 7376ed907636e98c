# SPDX-License-Identifier: GPL-2.0-only
"""Seeded faults for each chip and bus. Each must heal within the interval."""

import os
import random
import time

import check
from guest.character import NATIVE, CharacterPanel

KERNELS = ("6.12",)
STAGE = "all"
# How many faults each gets. Most are for four data lines, where a chip can lose half a byte.
# The KS0070B differs only in its times, and the WS0010 in how it finds the start of a byte.
FAULTS = {
    ("st7066u", "4bit"): 1000, ("st7066u", "8bit"): 250, ("st7066u", "pcf8574"): 250,
    ("ks0070b", "4bit"): 100,
    ("ws0010", "4bit"): 200, ("ws0010", "8bit"): 50, ("ws0010", "pcf8574"): 50,
    ("st7066u", "mcp23008"): 200, ("st7066u", "mcp23017"): 400,
    ("aip31068", "aip31068"): 100, ("st7032", "st7032"): 250,
}  # fmt: skip


def inject(panel, generator, node):
    """Cause one fault, and say which."""
    verb, limit = generator.choice(
        (
            ("stray-pulse", 0x200),
            ("stray-byte", 0x200),
            ("stray-byte", 0x40),
            ("lose-pulse", 3),
            ("flip-ddram-bit", 8 * 8),
            ("flip-cgram-bit", 64 * 8),
            ("power-on", 1),
            ("unplug", 1),
        )
    )
    value = generator.randrange(limit) + (verb == "lose-pulse")
    if verb == "stray-pulse" and panel.bus in NATIVE:
        verb = "stray-byte"
    if verb == "stray-byte" and panel.bus.startswith("mcp") and generator.random() < 0.5:
        verb, value = "stray-register", value % 0x20
    panel.model.control(verb, value, generator.randrange(256) if verb == "stray-register" else 0)
    if verb in ("lose-pulse", "unplug") or generator.random() < 0.2:
        for text in (b"\x1b[2Hxyz", b"\x1b[2Habc"):
            try:
                os.write(node, text)
                os.fsync(node)  # so that there is a pulse to lose
            except OSError:
                assert verb == "unplug"
    if verb == "unplug":
        time.sleep(generator.uniform(0, 0.05))
        panel.model.control("power-on")
    return f"{verb} {value:#x}"


def look(panel):
    state = panel.model.state()
    (chip,) = state.chips
    modes = (chip.eight_bit, chip.two_lines, chip.tall_font, chip.increment, chip.entry_shift)
    supply = (chip.power, chip.follower, chip.contrast, chip.bias)
    return panel.glyphs(state), modes, supply, chip.cursor, chip.blink, panel.light()


@check.cases(list(FAULTS))
def test_heals(chip, bus):
    interval_ms = 4000 if chip == "ws0010" else 400
    generator = random.Random(f"{chip} {bus}")
    panel = CharacterPanel(8, 2, bus, chip=chip)
    panel.node.set("refresh_interval_ms", interval_ms)
    panel.write("é1\x1b[LG00102030405060708;\0\nabc")
    node, wanted = panel.open(), look(panel)
    for number in range(FAULTS[chip, bus]):
        time.sleep(generator.uniform(0, interval_ms / 20_000))
        fault = inject(panel, generator, node)
        time.sleep(interval_ms / 1000)
        check.equal(look(panel), wanted, f"fault {number}: {fault}")
