# SPDX-License-Identifier: GPL-2.0-only
"""sparse and W=1 have nothing to say about the drivers."""

import tempfile
from pathlib import Path

import check
from harness import debian, kernel, modules

STAGE = "test"


def test_sparse():
    debian.install("sparse")
    with tempfile.TemporaryDirectory() as scratch:
        modules.copy_sources(Path(scratch))
        output = modules.make(kernel.MAIN, Path(scratch), "C=1", "MONOLCD_TESTS=", "modules")
    check.equal(output, "")
