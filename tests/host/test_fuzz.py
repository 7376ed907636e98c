# SPDX-License-Identifier: GPL-2.0-only
"""A short, seeded run of each fuzz target from an empty corpus. `make fuzz` runs longer."""

import tempfile
from pathlib import Path

import check
from harness import fuzz

RUNS = {"text": 150_000, "glass": 60_000, "pixels": 20_000}
# A target that no longer gets past its first bytes would pass in silence.
LEAST_LINES_COVERED = 0.9


@check.cases(list(fuzz.TARGETS))
def test_target(name):
    target = fuzz.TARGETS[name]
    with tempfile.TemporaryDirectory() as scratch:
        corpus = Path(scratch)
        executions = target.fuzz(corpus, "-seed=1", f"-runs={RUNS[name]}", "-reload=0")
        lines = target.coverage(corpus)["lines"]
    check.equal(executions, RUNS[name])
    assert lines["covered"] >= LEAST_LINES_COVERED * lines["count"], lines
