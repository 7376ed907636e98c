# SPDX-License-Identifier: GPL-2.0-only
"""The host side of the bench: it builds the guest, boots it and reads its reports."""
