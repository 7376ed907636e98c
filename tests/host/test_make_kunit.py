# SPDX-License-Identifier: GPL-2.0-only
"""`make kunit` in the ways that CI does not run it: each kernel needs other options."""

import re

import check
from harness.cache import ROOT, run

STAGE = "all"
TIMEOUT = 3600


@check.cases(["--kernel=6.1", "--kernel=newest", "--qemu"])
def test_every_suite_passes(option):
    output = run(["make", "-s", "kunit", f"ARGS={option}"], cwd=ROOT)
    assert re.search(r"^[1-9]\d* passed, 0 failed$", output, re.MULTILINE), output
