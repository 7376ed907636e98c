# SPDX-License-Identifier: GPL-2.0-only
"""include/monolcd/charlcd.h declares what each kernel's charlcd.h, which is not installed, does."""

import re

import check
from harness import kernel
from harness.cache import ROOT

STAGE = "all"
TYPES = (
    *("struct charlcd", "struct charlcd_ops", "enum charlcd_onoff"),
    *("enum charlcd_shift_dir", "enum charlcd_fontsize", "enum charlcd_lines"),
)


def interface(source):
    """The types and functions, without comments, spacing and names of parameters."""
    source = re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL)
    found = {}
    patterns = {name: rf"{name} {{(.*?)}};" for name in TYPES}
    patterns |= {name: rf"\n(\w+ {name}\(.*?\));" for name in ("charlcd_free", "charlcd_register")}
    for name, pattern in patterns.items():
        text = re.search(pattern, source, re.DOTALL)[1]
        if not name.startswith("enum"):
            text = re.sub(r"(?<=[ *])\w+(?=,|\)(;|$))", "", text)
        found[name] = re.sub(r"\s+", "", text.replace(" = 0", "")).rstrip(",")
    return found


@check.cases(kernel.SERIES)
def test_matches(name):
    theirs = interface((kernel.source(name) / "drivers/auxdisplay/charlcd.h").read_text())
    for item, ours in interface((ROOT / "include/monolcd/charlcd.h").read_text()).items():
        check.equal(ours, theirs[item], item)
