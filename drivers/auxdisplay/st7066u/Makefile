# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_ST7066U) += st7066u.o
st7066u-y := st7066u-module.o st7066u-core.o st7066u-properties.o st7066u-sysfs.o \
	     st7066u-chardev.o st7066u-frontend.o \
	     st7066u-parser.o st7066u-escapes.o st7066u-decoder.o st7066u-screen.o \
	     st7066u-unicode.o st7066u-rom.o st7066u-font.o \
	     st7066u-render.o st7066u-diff.o st7066u-init.o st7066u-flush.o \
	     st7066u-gpio.o
st7066u-$(if $(CONFIG_I2C),y) += st7066u-pcf8574.o

obj-$(CONFIG_ST7066U_CHARLCD) += st7066u_charlcd.o
st7066u_charlcd-y := st7066u-charlcd.o
