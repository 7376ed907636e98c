# SPDX-License-Identifier: GPL-2.0-only
"""Our settings for LCDd, where the recipe copies them."""

from pathlib import Path

from ..cache import ROOT
from ..kernel import Cpu


def files(cpu: Cpu) -> dict[str, Path]:
    return {"etc/monolcd/LCDd.conf": ROOT / "tools/lcdproc/LCDd.conf"}
