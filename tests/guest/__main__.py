# SPDX-License-Identifier: GPL-2.0-only
"""Runs one file of tests in the guest. A kernel report during a test fails that test."""

import sys

import check

from . import kernel

check.run(*sys.argv[1:], around=kernel.watched)
