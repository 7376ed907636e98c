# SPDX-License-Identifier: GPL-2.0-only
"""One source builds against Debian's headers for the oldest and the newest kernel, and for 32 bits.

`make matrix` sets MONOLCD_MATRIX, for every series on every architecture.
"""

import itertools
import os

import check
from harness import kernel, machine
from harness.stock import Build

STAGE = "ci"
TIMEOUT = 3600
EVERY_BUILD = list(itertools.product(kernel.SERIES, machine.TRIPLETS))
USUAL_BUILDS = [("6.1", "arm64"), ("newest", "armhf")]
BUILDS = EVERY_BUILD if os.environ.get("MONOLCD_MATRIX") else USUAL_BUILDS


@check.cases(BUILDS)
def test_builds_without_a_warning(series, arch):
    build = Build(series, arch)
    check.equal(build.make("W=1"), [])
    check.equal(build.installed(), ["st7066u", "st7565"])
