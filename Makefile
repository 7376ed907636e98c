# SPDX-License-Identifier: GPL-2.0-only

ifneq ($(KBUILD_EXTMOD),)
# Read by kbuild. Out of tree nothing runs Kconfig, so its choices are made here.

subdir-ccflags-y := -I$(src)/include

export CONFIG_ST7066U := m
export CONFIG_ST7066U_CHARLCD := $(if $(CONFIG_CHARLCD),m)
export CONFIG_DRM_ST7565 := $(if $(CONFIG_DRM),m)

obj-m += drivers/auxdisplay/st7066u/
obj-$(CONFIG_DRM_ST7565) += drivers/gpu/drm/st7565/
obj-$(MONOLCD_TESTS) += tests/sim/ tests/kunit/

else

KDIR ?= /lib/modules/$(shell uname -r)/build
PYTHON := /usr/bin/python3

.PHONY: modules modules_install clean demo shell test bench

modules modules_install clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

# The bench: see Documentation/testing.md. ARGS narrows a run.
demo shell test bench: $(PYTHON)
	@PYTHONPATH=tests $(PYTHON) -B -m harness $@ $(ARGS)

$(PYTHON):
	sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	$$sudo apt-get update && $$sudo apt-get install -y python3

endif
