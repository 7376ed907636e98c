# SPDX-License-Identifier: GPL-2.0-only

obj-m += lcdsim_st7066u.o
lcdsim_st7066u-y := chip.o panel.o i2c.o pcf8574.o mcp230xx.o controller.o
