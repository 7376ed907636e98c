# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`, as a user runs it."""

import tempfile
from pathlib import Path

from fixtures import pictures
from harness.cache import ROOT, run

STAGE = "test"


def test_demo_shows_what_the_readme_shows():
    with tempfile.TemporaryDirectory() as out:
        output = run(["make", "demo", f"ARGS=--out {out}"], cwd=ROOT)
        got = pictures.Image.open(Path(out, "glass.png"))
        wanted = pictures.Image.open(ROOT / "Documentation/glass.png")
        assert got.tobytes() == wanted.tobytes()
    assert "Breaches of the datasheets: none" in output
