# SPDX-License-Identifier: GPL-2.0-only
"""What `make docs` writes is up to date."""

import check
from manual import docs


@check.cases({path.name: path for path in docs.files()})
def test_is_not_stale(path):
    text = path.read_text()
    assert docs.remade(text) == text, f"{path.name} is stale: run 'make docs'"


def test_every_part_has_a_place():
    used = {part["name"] for path in docs.files() for part in docs.MADE.finditer(path.read_text())}
    check.equal(sorted(used), sorted(docs.PARTS))


def test_a_stale_part_is_replaced_and_the_rest_is_kept():
    text = "enum:\n  # make docs: st7565-compatibles\n  - stale\n  # end\nrest\n"
    lines = docs.remade(text).splitlines()
    check.equal(lines[:2] + lines[-2:], text.replace("  - stale\n", "").splitlines())
    assert "  - gleichmann,ge-o12864a1" in lines and "  - stale" not in lines, lines
