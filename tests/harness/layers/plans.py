# SPDX-License-Identifier: GPL-2.0-only
"""The nodes that monolcd setup has made in the seeded runs, one for each panel and bus."""

import json
from pathlib import Path

from fixtures import plans
from fixtures.card import BOARDS

from ..cache import cached, digest

STRINGS = ("compatible", "sitronix,character-rom", "sitronix,frontend", "sitronix,greeting")
# These refer to the board, which the guest lacks.
OF_THE_BOARD = ("phandle", "pinctrl-0", "pinctrl-names", "backlight")


def _described(outcome):
    node = outcome.node
    values = {
        name: node.strings(name) if name in STRINGS else node.cells(name) or True
        for name in node.properties
        if name not in OF_THE_BOARD
    }
    return {"title": str(outcome), "bus": outcome.bus, "properties": values}


def files(_cpu) -> dict[str, Path]:
    pairs = {}
    for outcome in plans.written():
        pairs.setdefault((outcome.panel, outcome.bus), []).append(outcome)
    # The boards take turns.
    chosen = [both[i % len(BOARDS) % len(both)] for i, both in enumerate(pairs.values())]
    text = json.dumps([_described(outcome) for outcome in chosen])
    folder = cached(f"plans/{digest(text)}", lambda path: (path / "plans.json").write_text(text))
    return {"usr/share/plans.json": folder / "plans.json"}
