# SPDX-License-Identifier: GPL-2.0-only
"""A whole Debian 13 system for arm64 under QEMU, with systemd, getty, DKMS and the stock kernel."""
