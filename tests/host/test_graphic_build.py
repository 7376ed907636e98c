# SPDX-License-Identifier: GPL-2.0-only
"""st7565 needs nothing of SPI or of fbdev emulation in a kernel that lacks them."""

import re
import tempfile
from pathlib import Path

import check
from harness import modules
from harness.cache import run

ABSENT = ("CONFIG_SPI", "CONFIG_SPI_MASTER", "CONFIG_DRM_FBDEV_EMULATION")


@check.cases(["6.1", "newest"])
def test_without_spi_and_fbdev(kernel):
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        modules.copy_sources(tree)
        (tree / "absent.h").write_text("".join(f"#undef {name}\n" for name in ABSENT))
        others = ["MONOLCD_TESTS=", "CONFIG_ST7066U=", "CONFIG_ST7066U_CHARLCD="]
        flags = f"KCFLAGS=-Werror -include {tree}/absent.h"
        modules.make(kernel, tree, *others, *(f"{name}=" for name in ABSENT), flags, "modules")
        module = tree / "drivers/gpu/drm/st7565/st7565.ko"
        needed = run(["aarch64-linux-gnu-nm", "-uj", module]).split()
        assert b"alias=of:N*T*Cgleichmann,ge-o12864a1" in module.read_bytes()
    assert "__platform_driver_register" in needed
    absent = r"spi_|^fb_|fbdev|fb_helper|drm_client"
    check.equal([name for name in needed if re.search(absent, name)], [])
