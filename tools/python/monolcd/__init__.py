# SPDX-License-Identifier: GPL-2.0-only
"""Runs programs that were written for RPLCD or luma on the monolcd kernel drivers.

monolcd.CharLCD takes the place of RPLCD's class, and monolcd.luma.device() that of a luma.lcd
device. Only the second needs more than the standard library.
"""

import importlib
from types import ModuleType

from ._charlcd import CharLCD, cleared, cursor

__all__ = ["CharLCD", "cleared", "cursor"]


def __getattr__(name: str) -> ModuleType:
    """Import monolcd.luma at its first use, so that "import monolcd" does not need luma."""
    if name == "luma":
        return importlib.import_module(".luma", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
