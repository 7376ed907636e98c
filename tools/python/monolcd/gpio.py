# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.gpio."""

from ._charlcd import CharLCD

__all__ = ["CharLCD"]
