# SPDX-License-Identifier: GPL-2.0-only
"""Megabytes of random bytes to each node. The fuzzers go deeper into the parser."""

import check
from guest import character, clients
from guest.character import CharacterPanel

KERNELS = ("6.12",)
STAGE = "all"

character.load_driver("charlcd")


# The charlcd core passes each byte on alone, which is far slower.
@check.cases({"lcd0": ("lcd0", 20), "lcd": ("lcd", 3)})
def test_flood(node, megabytes):
    clients.random_bytes(CharacterPanel(), f"/dev/{node}", megabytes)
