# SPDX-License-Identifier: GPL-2.0-only
"""The manual's examples as /recipes/0 and /moving/0 and so on, and its projects in /examples."""

import re
import tempfile
from pathlib import Path

from .. import cross
from ..cache import ROOT, run
from ..kernel import Cpu

EXAMPLES = ROOT / "Documentation/examples"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def _compile(source: str, cpu: Cpu) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "recipe.c").write_text(source)
        run([cross.compiler(cpu), "-Wall", "-Werror", "recipe.c"], cwd=scratch)
        return Path(scratch, "a.out").read_bytes()


def files(cpu: Cpu) -> dict[str, bytes]:
    texts = {
        "recipes": (ROOT / "Documentation/text.md").read_text().partition("## Recipes")[2],
        "moving": (ROOT / "Documentation/moving-over.md").read_text(),
    }
    return {
        f"{folder}/{number}": _compile(text, cpu) if language == "c" else text.encode()
        for folder, page in texts.items()
        for number, (language, text) in enumerate(BLOCK.findall(page))
    } | {f"examples/{path.name}": path.read_bytes() for path in EXAMPLES.iterdir()}
