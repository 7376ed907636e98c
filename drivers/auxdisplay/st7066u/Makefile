# SPDX-License-Identifier: GPL-2.0-only
# A byte goes from frontend/ through text/ and chip/ to bus/. core/ decides when.

# Out of tree nothing runs Kconfig, so this is its default. The command line overrides it.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066U_I2C_GIVE_WAY := $(if $(CONFIG_I2C),y)
ccflags-y += $(if $(CONFIG_ST7066U_I2C_GIVE_WAY),-DCONFIG_ST7066U_I2C_GIVE_WAY=1)
endif

obj-$(CONFIG_ST7066U) += st7066u.o
st7066u-y := frontend/chardev.o frontend/nodes.o frontend/sysfs.o \
	     text/decoder.o text/escapes.o text/parser.o text/screen.o \
	     chip/controllers.o chip/diff.o chip/init.o chip/render.o \
	     bus/gpio.o bus/gpio_sleep.o bus/gpio_strobe.o bus/gpio_timer.o \
	     core/flush.o core/module.o core/power.o core/probe.o core/properties.o \
	     core/schedule.o core/write.o \
	     $(addprefix ../../../charset/,font.o rom.o unicode.o)
ifneq ($(CONFIG_I2C),)
st7066u-y += bus/i2c.o bus/i2c_controller.o bus/i2c_driver.o bus/i2c_properties.o \
	     bus/mcp230xx.o bus/pcf8574.o bus/plate.o bus/waveform.o
endif
st7066u-$(CONFIG_ST7066U_I2C_GIVE_WAY) += bus/i2c_give_way.o

obj-$(CONFIG_ST7066U_CHARLCD) += st7066u_charlcd.o
st7066u_charlcd-y := frontend/charlcd.o
