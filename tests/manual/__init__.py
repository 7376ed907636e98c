# SPDX-License-Identifier: GPL-2.0-only
"""What draws the manual's pictures and writes its tables."""
