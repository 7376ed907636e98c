# SPDX-License-Identifier: GPL-2.0-only
# Each file DRIVER_*_test.c is one suite and one module. It calls what its driver exports.

# Out of tree nothing runs Kconfig: a driver that is built gets its suites.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ST7066U_KUNIT_TEST := $(CONFIG_ST7066U)
CONFIG_DRM_ST7565_KUNIT_TEST := $(CONFIG_DRM_ST7565)
endif

# Not $(src), which before 6.10 is relative to the source tree and not to where make runs.
here := $(dir $(lastword $(MAKEFILE_LIST)))
suites = $(patsubst $(here)%.c,%.o,$(wildcard $(here)$(1)_*_test.c))

ccflags-y := -I$(here)../../drivers/auxdisplay/st7066u -I$(here)../../drivers/gpu/drm/st7565 \
	     -I$(here)../../drivers/gpu/drm/st7565/compat/include

obj-$(CONFIG_ST7066U_KUNIT_TEST) += $(call suites,st7066u)
obj-$(CONFIG_DRM_ST7565_KUNIT_TEST) += $(call suites,st7565)
