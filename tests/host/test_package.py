# SPDX-License-Identifier: GPL-2.0-only
"""The package from installation to removal, with one build of it and one kind of system."""

import check
from fixtures.installed import (
    BOOT,
    HOOK,
    check_modules,
    check_overlays,
    check_unchanged,
    packaged_files,
    running,
    snapshot,
    with_package,
)
from harness import machine
from harness.cache import run
from harness.machine import Machine, StockKernel

STAGE = "ci"
TIMEOUT = 2400


def test_contents():
    files = packaged_files()
    wanted = {"/usr/bin/monolcd", "/usr/share/man/man1/monolcd.1.gz"}
    wanted |= {"/usr/share/bash-completion/completions/monolcd", "/usr/share/terminfo/m/monolcd"}
    wanted |= {"/usr/lib/udev/rules.d/72-monolcd.rules", HOOK}
    check.equal(wanted - files, set())
    check.equal([name for name in files if name.startswith("/boot")], [])
    # A file there would have to be a conffile.
    check.equal([name for name in files if name.startswith("/etc")], [HOOK])
    listing = run(["dpkg-deb", "--contents", machine.package()]).splitlines()
    modes = {" ".join(line.split()[:2]) for line in listing}
    usual = ("drwxr-xr-x", "-rwxr-xr-x", "-rw-r--r--", "lrwxrwxrwx")
    check.equal(modes, {f"{mode} root/root" for mode in usual})


def test_it_depends_on_what_dkms_runs_and_on_what_the_tool_loads_late():
    depends = run(["dpkg-deb", "--field", machine.package(), "Depends"]).split(", ")
    wanted = {"dkms", "gcc", "make", "libpng16-16", "libfreetype6", "libraqm0"}
    check.equal(wanted - {entry.split()[0] for entry in depends}, set())


def test_dkms_builds_for_the_oldest_kernel_and_removal_leaves_nothing():
    kernel = StockKernel("6.1", machine.host_arch())
    system = Machine("bookworm")
    system.sh(BOOT)
    kernel.unpack_headers(system)
    system.sh(f"depmod {kernel.release}")
    before = snapshot(system)
    system.sh(f"dpkg -i {system.path(machine.package())}")
    check_modules(system, kernel)
    check_overlays(system)
    assert "doctor" in system.sh("monolcd --help")
    system.sh(f"dpkg --remove monolcd-dkms; depmod {kernel.release}")
    check_unchanged(system, before)


@check.cases(
    {
        "older Raspberry Pi OS": ("mkdir /boot/overlays; touch /boot/config.txt", "/boot"),
        "note in /boot": (f"{BOOT} touch /boot/config.txt", "/boot/firmware"),
        "Debian": ("mkdir /boot/firmware; touch /boot/firmware/config.txt", "/boot/firmware"),
        "BeagleBone": ("touch /boot/uEnv.txt", None),
    }
)
def test_boot_partition(setup, boot):
    system, before, _ = with_package(setup)
    found = system.sh("find /boot -name st7066u-lcd.dtbo").split()
    check.equal(found, [f"{boot}/overlays/st7066u-lcd.dtbo"] if boot else [])
    system.sh("dpkg --remove monolcd-dkms")
    check_unchanged(system, before)


def test_somebody_elses_overlay_is_neither_replaced_nor_removed():
    system, _, said = with_package(f"{BOOT} echo first >/boot/firmware/overlays/st7565-spi.dtbo")
    assert "st7565-spi.dtbo is not the package's file" in said, said
    system.sh(f"echo second >/boot/firmware/overlays/st7565-8080.dtbo; {HOOK} 6.1")
    system.sh("dpkg --remove monolcd-dkms")
    check.equal(system.sh("cat /boot/firmware/overlays/*"), "theirs\nsecond\nfirst\n")


def test_new_version_updates_and_drops_its_copies():
    system, _, _ = with_package(BOOT)
    system.sh("cd /usr/lib/monolcd/raspberrypi; echo new >st7565-spi.dtbo; rm st7565-6800.dtbo")
    check.equal(system.sh(f"{HOOK} 6.1"), "")
    check.equal(system.sh("cat /boot/firmware/overlays/st7565-{spi,6*}.dtbo 2>&- || true"), "new\n")


def test_read_only_boot_partition_is_named_and_fails_no_kernel_upgrade():
    system, _, _ = with_package(BOOT)
    system.sh("rm /boot/firmware/overlays/st7565-spi.dtbo")
    said = system.sh(f"mount --bind -o ro /boot/firmware /boot/firmware; {HOOK} 6.1")
    assert "cannot write /boot/firmware/overlays/st7565-spi.dtbo" in said, said
    system.sh(f"{HOOK} 6.1")
    check_overlays(system)


@check.cases(
    {
        "kernel": (running("5.10.168-ti-r72"), "install bbb.io-kernel-6.12-bone bbb.io-headers"),
        "Debian 11": ("sed -i s/12/11/ /usr/lib/os-release", "Debian 12 or later"),
        "Ubuntu 22.04": ("echo UBUNTU_CODENAME=jammy >>/etc/os-release", "Ubuntu 24.04 or later"),
    }
)
def test_old_system_is_refused_before_anything_changes(setup, advice):
    system = Machine("bookworm")
    system.sh(setup)
    system.clone()
    before = snapshot(system)
    dpkg = f"dpkg -i {system.path(machine.package())}"
    for command in ("./install", "make deb", "make install", dpkg):
        said = system.sh(f"cd /root/monolcd; ! {command}")
        assert advice in said, said
    check_unchanged(system, before)


def test_newest_kernel_of_the_running_flavour_is_built_for():
    system, _, _ = with_package("true")
    releases = [f"6.12.{n}+rpt-rpi-{flavour}" for n in (9, 25, 34) for flavour in ("2712", "v8")]
    said = system.sh(f"""
        {running(releases[0])}
        for r in {" ".join(releases)}; do install -D /dev/null /lib/modules/$r/build/Makefile; done
        printf '#!/bin/sh\n[ $1 = status ] || echo $7' >/usr/sbin/dkms
        /usr/lib/monolcd/build-modules 1""")
    check.equal(set(said.split()), {releases[0], *releases[-2:]})


def test_os_prefix_is_honoured_also_after_a_kernel_update():
    current, new = (f"/boot/firmware/{name}/overlays" for name in ("current", "new"))
    prefixes = "os_prefix=current/\\n[tryboot]\\nos_prefix=new/\\n"
    system, _, _ = with_package(
        f"mkdir -p {current}; printf '{prefixes}' >/boot/firmware/config.txt"
    )
    system.sh(
        f"ls {current}/st7565-spi.dtbo; mkdir -p {new}; {HOOK} 6.17; ls {new}/st7565-spi.dtbo"
    )
    system.sh(f"rm -r {current}; mv {new} {current}; {HOOK} 6.17; dpkg --remove monolcd-dkms")
    check.equal(system.sh("find /boot -name '*.dtbo'"), "")


def test_flash_kernel_finds_the_overlays_for_a_new_boot_directory():
    current = "/boot/firmware/current/overlays"
    system, before, _ = with_package(
        f"mkdir -p {current} /etc/flash-kernel; echo os_prefix=current/ >/boot/firmware/config.txt"
    )
    # As Ubuntu does, and no hook runs after it.
    system.sh(f"rm -r {current}; cp -r /etc/flash-kernel/dtbs/overlays {current}")
    system.sh(f"diff -r /usr/lib/monolcd/raspberrypi {current}")
    system.sh(f"cp -r {current} /boot/firmware/overlays; dpkg --remove monolcd-dkms")
    system.sh("rmdir /boot/firmware/overlays")
    check_unchanged(system, before)


def test_status_service_is_installed_but_off():
    system, _, _ = with_package("true")
    system.sh("ls /lib/systemd/system/monolcd-status.service /usr/lib/*/lcdproc/monolcd.so")
    check.equal(system.sh("find /etc -name 'monolcd-status*'"), "")


def test_removal_names_the_rule_that_setup_wrote():
    rules = "/etc/udev/rules.d/72-monolcd-setup.rules"
    system, _, _ = with_package(f"echo '# monolcd setup: lcd begins' >{rules}")
    assert rules in system.sh("dpkg --remove monolcd-dkms")


def test_missing_headers_are_named():
    _, _, said = with_package('mkdir -p "/lib/modules/$(uname -r)"')
    assert "sudo apt install linux-headers-" in said, said


def test_make_install_leaves_the_package_alone():
    system, _, _ = with_package(BOOT)
    system.clone()
    before = snapshot(system)
    for target in ("install", "uninstall"):
        assert "sudo apt remove monolcd-dkms" in system.sh(f"! make -C /root/monolcd {target}")
    check_unchanged(system, before)
