# SPDX-License-Identifier: GPL-2.0-only

obj-m += lcdsim_st7565.o
lcdsim_st7565-y := chip.o faults.o model.o pins.o serial.o

obj-m += lcdsim_shutdown.o
lcdsim_shutdown-y := shutdown.o

obj-m += lcdsim_expander.o
lcdsim_expander-y := expander.o
