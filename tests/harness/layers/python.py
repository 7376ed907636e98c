# SPDX-License-Identifier: GPL-2.0-only
"""The Python package, where the Debian package puts it."""

from pathlib import Path

from ..cache import ROOT
from ..kernel import Cpu


def files(_cpu: Cpu) -> dict[str, Path]:
    sources = ROOT.glob("tools/python/monolcd/*.py")
    return {f"usr/lib/python3/dist-packages/monolcd/{path.name}": path for path in sources}
