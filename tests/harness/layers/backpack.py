# SPDX-License-Identifier: GPL-2.0-only
"""tests/guest/backpack.c in two builds, which call the C library's functions by different names."""

from pathlib import Path

from .. import cross
from ..cache import ROOT, cached, digest, run
from ..kernel import Cpu

SOURCE = ROOT / "tests/guest/backpack.c"
BUILDS = {
    "plain": ["-U_FORTIFY_SOURCE"],
    "hardened": ["-D_FORTIFY_SOURCE=2", "-D_FILE_OFFSET_BITS=64", "-D_TIME_BITS=64"],
}


def files(cpu: Cpu) -> dict[str, Path]:
    def build(top: Path) -> None:
        for name, flags in BUILDS.items():
            run([cross.compiler(cpu), "-O2", "-Wall", "-Werror", *flags, SOURCE, "-o", top / name])

    top = cached(f"backpack/{cpu.debian}-{digest(SOURCE.read_text(), repr(BUILDS))}", build)
    return {f"usr/bin/backpack-{name}": top / name for name in BUILDS}
