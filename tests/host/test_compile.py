# SPDX-License-Identifier: GPL-2.0-only
"""One source builds against Debian's headers for the newest kernel, on 32 bits.

test_package.py builds it for the oldest.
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
BUILDS = EVERY_BUILD if os.environ.get("MONOLCD_MATRIX") else [("newest", "armhf")]


@check.cases(BUILDS)
def test_builds_without_a_warning(series, arch):
    build = Build(series, arch)
    check.equal(build.make("W=1"), [])
    check.equal(build.installed(), ["st7066u", "st7565"])
