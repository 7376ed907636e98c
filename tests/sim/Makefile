# SPDX-License-Identifier: GPL-2.0-only
# The bench's core, and one directory per chip model.

obj-m += lcdsim.o
lcdsim-y := device.o overlay.o

obj-m += $(patsubst $(src)/%/Makefile,%/,$(wildcard $(src)/*/Makefile))
