# SPDX-License-Identifier: GPL-2.0-only
"""100 MB of random bytes to each node."""

import check
from guest import clients
from guest.character import CharacterPanel

KERNELS = ("newest",)
TIMEOUT = 1800


@check.cases(("lcd0", "lcd"))
def test_flood(node):
    clients.random_bytes(CharacterPanel(), f"/dev/{node}", 100)
