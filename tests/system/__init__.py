# SPDX-License-Identifier: GPL-2.0-only
"""Tests that run in the guest, one boot per file and kernel."""
