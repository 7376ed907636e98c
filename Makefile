# SPDX-License-Identifier: GPL-2.0-only

ifneq ($(KBUILD_EXTMOD),)
# Read by kbuild. Out of tree nothing runs Kconfig, so its choices are made here, and again in
# packaging/dkms.conf.

subdir-ccflags-y := -I$(src)/include

drm-missing := $(strip $(foreach option,DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER, \
	$(if $(CONFIG_$(option)),,CONFIG_$(option))))

export CONFIG_ST7066U := m
export CONFIG_ST7066U_CHARLCD := $(if $(CONFIG_CHARLCD),m)
export CONFIG_DRM_ST7565 := $(if $(drm-missing),,m)

obj-m += drivers/auxdisplay/st7066u/
obj-$(CONFIG_DRM_ST7565) += drivers/gpu/drm/st7565/
obj-m += $(if $(MONOLCD_TESTS),tests/sim/ tests/kunit/)

# A rule, because kbuild reads this file several times.
always-y += $(if $(drm-missing),no-drm)
$(obj)/no-drm: FORCE
	@echo "monolcd: kernel $(KERNELRELEASE) lacks $(firstword $(drm-missing)), so the" \
	      "graphic driver st7565 is left out" >&2

else

KDIR ?= /lib/modules/$(shell uname -r)/build
PYTHON := /usr/bin/python3
version = $(shell sed -n 's/.*MONOLCD_VERSION "\(.*\)"/\1/p' include/monolcd/version.h)
manual := $(wildcard README.md CONTRIBUTING.md) Documentation
OUT := out

.PHONY: modules modules_install clean overlays tool deb install uninstall
.PHONY: host-tools help demo shell check test test-all bench fuzz kunit matrix docs sheet drawings
.PHONY: examples compile_commands.json

# A user's build goes on without an optional part that fails. The bench's, which sets MONOLCD_TESTS
# even if to nothing, must not.
modules: builder := $(if $(filter undefined,$(origin MONOLCD_TESTS)),packaging/make-modules)

modules modules_install:
	@test -e $(KDIR)/Makefile || { \
		echo "monolcd: no kernel headers in $(KDIR):" \
		     "install linux-headers-$$(uname -r), or set KDIR" >&2; exit 1; }
	$(builder) $(MAKE) -C $(KDIR) M=$(CURDIR) $@

help:
	@printf '%-10s %s\n' \
		modules 'build the modules for KDIR, the running kernel unless set (the default)' \
		tool 'build out/tools/monolcd' \
		overlays 'build out/dts/<board>/*.dtbo' \
		deb 'build the Debian package; "sudo ./install" also installs it' \
		install 'install without a package; "make uninstall" undoes it' \
		clean 'remove what was built in this tree' \
		demo 'write to two simulated panels, and show their glass' \
		shell 'a prompt in a guest with simulated panels; ARGS=--help lists the options' \
		check 'the linters and tests that need no kernel' \
		test 'that, sparse, KUnit and the system tests on one kernel' \
		test-all 'that, and other kernels and CPUs, sanitizers, endurance and the package' \
		kunit 'the KUnit suites, through the kernel'\''s kunit.py' \
		matrix 'build for every kernel and architecture' \
		bench 'measure the drivers beside their peers' \
		fuzz 'fuzz the plain stages' \
		docs 'write the tables that come from the modules and from the flags' \
		compile_commands.json 'for clangd: the tool, the drivers and their models' \
		sheet 'draw Documentation/pictures.png and status.png again' \
		examples 'draw the pictures of Documentation/examples again' \
		drawings 'draw the wiring again, from the tables of Documentation/wiring.md'

clean:
	$(if $(wildcard $(KDIR)/Makefile),$(MAKE) -C $(KDIR) M=$(CURDIR) clean)
	rm -rf out/dts out/tools out/monolcd-dkms_*.deb

overlays:
	$(MAKE) -C dts O=$(abspath $(OUT))/dts

tool:
	$(MAKE) -C tools O=$(abspath $(OUT))/tools

# In a copy, because dpkg-buildpackage writes all over the tree and beside it.
deb:
	@packaging/check-system
	@packaging/needs deb
	@mkdir -p $(OUT)
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && mkdir "$$scratch/monolcd" && \
	cp -r Makefile $(manual) charset debian drivers dts include packaging tools "$$scratch/monolcd" && \
	(cd "$$scratch/monolcd" && MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign \
		--ignore-builtin-builddeps) && \
	cp "$$scratch"/monolcd-dkms_*.deb $(OUT)
	@echo "Install it with: sudo apt install" $(abspath $(OUT))/monolcd-dkms_$(version)_*.deb

ifeq ($(DESTDIR),)
install:
	@MAKE=$(MAKE) packaging/install $(version)

uninstall:
	@packaging/install --remove
else
# Only the files. The package holds these, and a plain "make install" copies them.
source := $(DESTDIR)/usr/src/monolcd-$(version)

install: overlays
	$(MAKE) -C tools O=$(abspath $(OUT))/tools DESTDIR=$(abspath $(DESTDIR)) PREFIX=/usr install
	find Makefile charset drivers include -type f \( -name Makefile -o -name '*.[ch]' \) ! -name '*.mod.c' \
		-exec install -D -m 644 {} $(source)/{} \;
	install -D -t $(source)/packaging packaging/make-modules packaging/left-out
	sed 's/@VERSION@/$(version)/' packaging/dkms.conf >$(source)/dkms.conf
	install -D -m 644 -t $(DESTDIR)/usr/lib/monolcd/raspberrypi $(OUT)/dts/raspberrypi/*.dtbo
	install -D -m 644 -t $(DESTDIR)/usr/lib/firmware $(OUT)/dts/beaglebone/*.dtbo
	install -t $(DESTDIR)/usr/lib/monolcd packaging/boot-overlays packaging/configure \
		packaging/deconfigure packaging/build-modules
	install -D -m 644 -t $(DESTDIR)/usr/lib/systemd/system packaging/monolcd-status.service
	install -D -m 644 -t $(DESTDIR)/usr/lib/python3/dist-packages/monolcd \
		tools/python/monolcd/*.py tools/python/monolcd/py.typed
	install -D -m 644 -t $(DESTDIR)/usr/share/monolcd tools/lcdproc/LCDd.conf
	install -D -m 644 -t $(DESTDIR)/usr/share/monolcd/lcdproc.service.d \
		tools/lcdproc/lcdproc.service.d/monolcd.conf
	install -D -m 644 packaging/tmpfiles.conf $(DESTDIR)/usr/lib/tmpfiles.d/monolcd.conf
	install -D -t $(DESTDIR)/usr/lib/udev packaging/monolcd-device
	install -D -m 644 -t $(DESTDIR)/usr/lib/udev/rules.d packaging/72-monolcd.rules
	install -d $(addprefix $(DESTDIR)/etc/,kernel/postinst.d monolcd/pages)
	ln -sf /usr/lib/monolcd/boot-overlays $(DESTDIR)/etc/kernel/postinst.d/zz-monolcd
	find $(manual) -type f \
		-exec install -D -m 644 {} $(DESTDIR)/usr/share/doc/monolcd-dkms/{} \;

uninstall:
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && \
	$(MAKE) -s install DESTDIR="$$scratch" && \
	find "$$scratch" -mindepth 1 -depth -printf '%P\n' | while read -r path; do \
		path=$(DESTDIR)/$$path; \
		if [ -d "$$path" ]; then rmdir --ignore-fail-on-non-empty "$$path"; else rm -f "$$path"; fi; \
	done
endif

# The bench: see Documentation/testing.md. ARGS narrows a run.
harness := PYTHONPATH=tests $(PYTHON) -B -m harness
stages-check := check
stages-test := check,test
stages-test-all := check,test,ci,all

demo shell bench fuzz kunit: host-tools
	@$(harness) harness.$@ $(ARGS)

docs sheet drawings examples: host-tools
	@$(harness) manual.$@ $(ARGS)

compile_commands.json: host-tools
	@$(harness) harness.compile_commands

check test test-all: host-tools
	@$(harness) harness.suite --stages $(stages-$@) $(ARGS)

# Every kernel for every architecture, where "make test-all" takes a few of them.
matrix: host-tools
	@MONOLCD_MATRIX=1 $(harness) harness.suite 'host/test_(compile|kernels)' $(ARGS)

system = $(shell [ -r /etc/os-release ] && . /etc/os-release && echo "$$ID-$$VERSION_ID")

host-tools:
	$(if $(filter debian-12 debian-13,$(system)),,$(error \
		the simulator needs Debian 12 or 13, in a container or a virtual machine if you like))
	@[ -x $(PYTHON) ] || { sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
		$$sudo apt-get update && $$sudo apt-get install -y python3; }

endif
