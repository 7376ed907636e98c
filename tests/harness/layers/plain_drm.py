# SPDX-License-Identifier: GPL-2.0-only
"""/plain/st7565.ko: the graphic driver for the newest kernel, with every optional file deleted."""

import shutil
from pathlib import Path

from .. import kernel, modules
from ..cache import ROOT, cached, digest

KERNEL = "rt"
DRIVER = "drivers/gpu/drm/st7565"
OPTIONAL = ("st7565-fbdev-speed.c", "st7565-fbcon.c", "st7565-fbdev-hooks.c")
OFF = "CONFIG_DRM_ST7565_FBDEV_HOOKS= CONFIG_ST7066U= MONOLCD_TESTS="


def files(cpu: kernel.Cpu) -> dict[str, Path]:
    def build(tree: Path) -> None:
        modules.copy_sources(tree)
        shutil.rmtree(tree / DRIVER / "compat")
        for name in OPTIONAL:
            (tree / DRIVER / name).unlink()
        modules.make(KERNEL, tree, *OFF.split(), "KCFLAGS=-Werror", "modules")

    sources = sorted(path for top in (DRIVER, "include") for path in (ROOT / top).rglob("*"))
    key = digest(*(path.read_bytes() for path in sources if path.is_file()))
    tree = cached(f"plain-drm/{kernel.build(KERNEL).name}-{key}", build)
    return {"plain/st7565.ko": tree / DRIVER / "st7565.ko"}
