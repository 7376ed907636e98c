# SPDX-License-Identifier: GPL-2.0-only
"""A shell in the lower part of the terminal, and the glass, kept up to date, above it."""

import itertools
import os
import subprocess
import sys
import time

import glass

from . import Desk

HINT = "Try: echo Hello > /dev/lcd; monolcd show picture.png. Leave with exit."
columns, rows = map(int, sys.argv[1:])


def draw(pictures):
    left, right = (glass.as_text(pictures[name], f"/dev/{name}") for name in ("fb1", "lcd"))
    if columns < len(left[0]) + len(right[0]):
        return left + right
    return [a + b for a, b in itertools.zip_longest(left, right, fillvalue="")]


desk = Desk()
top = min(len(draw(desk.pictures())), rows - 3)
print(f"\x1b[2J\x1b[{top + 1};{rows}r\x1b[{top + 1}H{HINT}", flush=True)
subprocess.run(["stty", "cols", str(columns), "rows", str(rows)], check=True)
environment = {**os.environ, "PS1": "guest# ", "TERM": "vt100"}
with subprocess.Popen(["setsid", "cttyhack", "bash", "--norc"], env=environment) as shell:
    shown = None
    while shell.poll() is None:
        look = (desk.character.glyphs(), desk.graphic.model.state().glass)
        if look != shown:
            shown = look
            lines = draw(desk.pictures())[-top:]
            placed = "".join(f"\x1b[{y}H{line}" for y, line in enumerate(lines, 1))
            os.write(1, f"\x1b7{placed}\x1b8".encode())
        time.sleep(0.1)
