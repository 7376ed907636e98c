# SPDX-License-Identifier: GPL-2.0-only

# Not $(src), which before 6.10 is relative to the source tree and not to where make runs.
st7565-dir := $(dir $(lastword $(MAKEFILE_LIST)))

# Out of tree nothing runs Kconfig, so these are its defaults. The command line overrides them, as
# packaging/make-modules does for a part that does not build.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_ST7565_FBDEV_HOOKS := $(CONFIG_DRM_FBDEV_EMULATION)
CONFIG_DRM_ST7565_FBDEV_SPEED := $(CONFIG_DRM_ST7565_FBDEV_HOOKS)
CONFIG_DRM_ST7565_FBCON := $(and $(CONFIG_FRAMEBUFFER_CONSOLE),$(CONFIG_DRM_ST7565_FBDEV_HOOKS))
ccflags-y += $(foreach option,FBDEV_SPEED FBCON FBDEV_HOOKS, \
	$(if $(CONFIG_DRM_ST7565_$(option)),-DCONFIG_DRM_ST7565_$(option)=1))
endif

obj-$(CONFIG_DRM_ST7565) += st7565.o

st7565-y := st7565-backlight.o st7565-chip.o st7565-commands.o st7565-core.o st7565-diff.o \
	    st7565-drv.o st7565-kms.o st7565-panel.o st7565-parallel.o st7565-picture.o \
	    st7565-sysfs.o st7565-vblank.o
st7565-$(CONFIG_SPI_MASTER) += st7565-spi.o
st7565-$(CONFIG_DRM_FBDEV_EMULATION) += st7565-fbdev.o
st7565-$(CONFIG_DRM_ST7565_FBDEV_HOOKS) += st7565-fbdev-hooks.o
st7565-$(CONFIG_DRM_ST7565_FBDEV_SPEED) += st7565-fbdev-speed.o
st7565-$(CONFIG_DRM_ST7565_FBCON) += st7565-fbcon.o

# The newest kernel does not need this directory.
-include $(st7565-dir)compat/Makefile
