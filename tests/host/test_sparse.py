# SPDX-License-Identifier: GPL-2.0-only
"""sparse and W=1 have nothing to say about the drivers."""

import check
from harness import kernel, modules

STAGE = "test"


def test_sparse():
    check.equal(modules.sparse(kernel.MAIN), "")
