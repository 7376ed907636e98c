# SPDX-License-Identifier: GPL-2.0-only
obj-m += lcdsim_hold.o
lcdsim_hold-y := hold.o
