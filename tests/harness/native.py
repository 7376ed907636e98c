# SPDX-License-Identifier: GPL-2.0-only
"""The drivers' plain stages, compiled unchanged for the host."""

import re
from collections.abc import Sequence
from pathlib import Path

from . import debian
from .cache import ROOT, cached, digest, run

CHARACTER = ROOT / "drivers/auxdisplay/st7066u"
GRAPHIC = ROOT / "drivers/gpu/drm/st7565"
FUZZ = ROOT / "tests/fuzz"
INCLUDES = (ROOT / "include", CHARACTER, GRAPHIC, FUZZ)
CHARSET = sorted(ROOT.glob("charset/*.c"))


def build(name: str, sources: Sequence[Path], flags: Sequence[str]) -> Path:
    """A program or library. tests/fuzz/shim.h stands in for all of the kernel's headers."""
    headers = sorted(path for top in INCLUDES for path in top.rglob("*.h"))
    texts = [path.read_text() for path in (*sources, *headers)]

    def compile_into(path: Path) -> None:
        for header in set(re.findall(r"#include <(\w+/.+)>", "".join(texts))):
            (path / "empty" / header).parent.mkdir(parents=True, exist_ok=True)
            (path / "empty" / header).touch()
        search = [*(f"-I{top}" for top in INCLUDES), "-idirafter", path / "empty"]
        common = ["-std=gnu11", "-g", "-O1", "-Wall", "-Werror", "-include", "shim.h"]
        run(["clang", *common, *search, *flags, *sources, "-o", path / name])

    debian.install("clang", "libclang-rt-dev", "llvm")
    return cached(f"native/{name}-{digest(str(ROOT), *texts, *flags)}", compile_into) / name
