# SPDX-License-Identifier: GPL-2.0-only
# Included by the driver's Makefile.

st7565-y += compat/gpio.o
st7565-$(CONFIG_DRM_ST7565_FBDEV_HOOKS) += compat/fbdev-setup.o compat/fbdev-fixes.o

# This path is searched after the kernel's, so its headers stand in only for missing ones.
ccflags-y += -DST7565_COMPAT -I$(st7565-dir)compat/include

# Vendors backport, so go by the headers that there are. sparse does not know __has_include().
st7565-if-header = $(if $(wildcard $(srctree)/include/drm/$(1).h),-DCOMPAT_HAS_$(2))
ccflags-y += $(call st7565-if-header,drm_client_setup,CLIENT_SETUP)
ccflags-y += $(call st7565-if-header,drm_fbdev_generic,FBDEV_GENERIC)
ccflags-y += $(call st7565-if-header,drm_fbdev_shmem,FBDEV_SHMEM)
