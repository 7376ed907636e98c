# SPDX-License-Identifier: GPL-2.0-only
"""The tables of Documentation/wiring.md."""

import re

from harness.cache import ROOT

SWITCH = "Backlight switch"
# What each pin of the Raspberry Pi's header is, from pin 1: a GPIO's number, or a supply.
PI_HEADER = """
    3.3V 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3.3V 24 10 GND
    9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21
""".split()
# The supplies on the BeagleBone's headers
BONE_SUPPLIES = {
    **dict.fromkeys(["P8_01", "P8_02", "P9_01", "P9_02"], "GND"),
    **dict.fromkeys(["P9_43", "P9_44", "P9_45", "P9_46"], "GND"),
    **dict.fromkeys(["P9_03", "P9_04"], "3.3V"),
    **dict.fromkeys(["P9_07", "P9_08"], "5V"),
}


def tables() -> list[list[dict[str, str]]]:
    """Each table's rows, as cells by their heading."""
    found = []
    text = (ROOT / "Documentation/wiring.md").read_text()
    for table in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
        head, _, *rows = [[c.strip() for c in row.split("|")[1:-1]] for row in table.splitlines()]
        found.append([dict(zip(head, row, strict=True)) for row in rows])
    return found


def columns() -> dict[str, dict[str, str]]:
    """Each column that names an overlay, as {signal: cell}."""
    return {
        rows[0][heading].strip("`"): {row["Signal"]: row[heading] for row in rows}
        for rows in tables()
        for heading in rows[0]
        if "Signal" in rows[0] and heading not in ("Pin", "Signal")
    }
