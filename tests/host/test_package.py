# SPDX-License-Identifier: GPL-2.0-only
"""The package and `make install`, from installation to removal, on fresh Debian systems."""

import re

import check
from fixtures import boards
from harness import machine
from harness.cache import run
from harness.machine import Machine, StockKernel

STAGE = "all"
TIMEOUT = 2400
CONFIG = "dtparam=audio=on\n"
BOOT = f"""
mkdir -p /boot/firmware/overlays
printf '{CONFIG}' >/boot/firmware/config.txt
echo theirs >/boot/firmware/overlays/hd44780-lcd.dtbo
"""
# Debian's own bookkeeping, which notes that a package was once there, and DKMS's signing key.
RECORDS = re.compile(r"/(var/(cache|log|lib/(apt|dpkg|dkms/mok))|mnt|run|root/monolcd)\b")
HOOK = "/etc/kernel/postinst.d/zz-monolcd"


def snapshot(system):
    """Every path, with its size, and its checksum where an installation might edit it."""
    listing = system.sh(
        r"find / -path /proc -prune -o -path /mnt -prune -o -type d -printf '%p\n' "
        r"-o -printf '%p %s %l\n'; find /boot /etc -type f -exec md5sum --tag {} +"
    )
    return {line for line in listing.splitlines() if not RECORDS.match(line)}


def check_unchanged(system, before):
    check.equal(sorted(before ^ snapshot(system)), [])


def install_kernel(system, kernel):
    """Debian's own modules are left out, since DKMS runs depmod over all of them each time."""
    debs = system.path(kernel.image(), *kernel.headers())
    skip = "--path-exclude='/lib/modules/*/kernel/*' --path-exclude='/usr/lib/modules/*/kernel/*'"
    system.sh(f"dpkg --force-depends {skip} -i {debs}")


def check_modules(system, kernel):
    """The modules are where the kernel looks for those of a device tree node."""
    for name in ("st7066u", "st7565"):
        alias = f"of:NdisplayT(null)Csitronix,{name}"
        found = system.sh(f"modprobe -S {kernel.release} --resolve-alias '{alias}'")
        check.equal(found.split()[:1], [name])
        built_for = system.sh(f"modinfo -k {kernel.release} -F vermagic {name}")
        check.equal(built_for.split()[0], kernel.release)


def check_overlays(system):
    commands = []
    for name, path in boards.overlays().items():
        home = "/lib/firmware" if name.startswith("BB-") else "/boot/firmware/overlays"
        commands.append(f"cmp {system.path(path)} {home}/{path.name}")
    system.sh("\n".join(commands))
    check.equal(system.sh("cat /boot/firmware/config.txt"), CONFIG)


def packaged_files():
    listing = run(["dpkg-deb", "--contents", machine.package()]).splitlines()
    return {line.split()[5][1:] for line in listing if not line.startswith("d")}


def test_contents():
    files = packaged_files()
    wanted = {"/usr/bin/monolcd", "/usr/share/man/man1/monolcd.1.gz"}
    wanted |= {"/usr/share/bash-completion/completions/monolcd", "/usr/share/terminfo/m/monolcd"}
    wanted |= {"/usr/lib/udev/rules.d/72-monolcd.rules", HOOK}
    check.equal(wanted - files, set())
    check.equal([name for name in files if name.startswith("/boot")], [])


def test_install_upgrade_new_kernel_and_removal():
    old, new = (StockKernel(series, machine.host_arch()) for series in ("6.1", "6.12"))
    system = Machine("bookworm")
    system.sh(BOOT)
    install_kernel(system, old)
    before = snapshot(system)

    for _ in ("installation", "upgrade"):
        system.sh(f"dpkg -i {system.path(machine.package())}")
        check_modules(system, old)
        check_overlays(system)
    assert "doctor" in system.sh("monolcd --help")

    # Some distributions replace the whole directory with the new kernel's.
    system.sh("rm /boot/firmware/overlays/st7*")
    install_kernel(system, new)
    check_modules(system, new)
    check_overlays(system)

    system.sh("dpkg --remove monolcd-dkms")
    ours = [line for line in snapshot(system) - before if re.search("monolcd|st7066|st7565", line)]
    check.equal(ours, [])
    assert "monolcd" not in system.sh("dpkg --get-selections")
    names = system.sh(
        f"for f in {system.path(new.image(), *new.headers())}; do dpkg -f $f Package; done"
    )
    system.sh(f"dpkg --purge {' '.join(names.split())}")
    kernels_links = ("/vmlinuz", "/initrd.img")
    changed = before ^ snapshot(system)
    check.equal(sorted(line for line in changed if not line.startswith(kernels_links)), [])


def test_make_install_gives_the_packages_files_and_uninstall_takes_them_away():
    kernel = StockKernel("newest", machine.host_arch())
    system = Machine(kernel.suite)
    system.sh(BOOT)
    system.clone()
    kernel.unpack_headers(system)
    system.sh(f"depmod {kernel.release}")
    before, tree = snapshot(system), system.sh("find /root/monolcd")

    system.sh("umask 077; make -C /root/monolcd install")
    check_modules(system, kernel)
    check_overlays(system)
    check.equal(system.sh("find /root/monolcd"), tree)
    check.equal(system.sh("find $(cat /var/lib/monolcd/manifest) -prune ! -perm -o=r"), "")
    files = {name.removesuffix(".gz") for name in packaged_files()}
    missing = files - {line.split()[0] for line in snapshot(system)}
    check.equal({name.rpartition("/")[2] for name in missing}, {"changelog", "copyright"})

    refusal = system.sh(f"! dpkg --force-depends -i {system.path(machine.package())}")
    assert "run 'sudo make uninstall'" in refusal, refusal
    system.sh("make -C /root/monolcd uninstall")
    system.sh(f"! grep -rs st7066u /lib/modules/{kernel.release}")
    # DKMS deletes depmod's files when it finds them empty, as they are without the kernel's image.
    system.sh(f"depmod {kernel.release}")
    check_unchanged(system, before)


def test_make_install_twice_and_into_a_directory():
    system = Machine("bookworm")
    system.sh(BOOT)
    system.clone()
    before = snapshot(system)
    system.sh("cd /root/monolcd; touch Documentation/old.md; make install")
    system.sh("cd /root/monolcd; rm Documentation/old.md; sed -i 's/ \"/&9/' include/*/version.h")
    system.sh("cd /root/monolcd; make install; ! ls /usr/share/doc/monolcd-dkms/*/old.md")
    assert re.fullmatch(r"monolcd/9\S+: added\n", system.sh("dkms status"))
    system.sh("cd /root/monolcd; make uninstall")
    assert "nothing to uninstall" in system.sh("! make -C /root/monolcd uninstall")
    system.sh("cd /root/monolcd; make install DESTDIR=/stage; ls /stage/usr/bin/monolcd")
    system.sh("cd /root/monolcd; make uninstall DESTDIR=/stage; rmdir /stage")
    check_unchanged(system, before)


def with_package(setup):
    """A system without a kernel, as it was after `setup`, and what the installation said."""
    system = Machine("bookworm")
    system.sh(setup)
    before = snapshot(system)
    return system, before, system.sh(f"dpkg -i {system.path(machine.package())}")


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


def running(release):
    """Commands after which `uname -r` says this."""
    uname = f'#!/bin/sh\n[ "$1" = -r ] && echo {release} || exec /usr/bin/uname "$@"'
    return f"echo '{uname}' >/usr/sbin/uname; chmod +x /usr/sbin/uname"


def test_old_kernel_is_refused_before_anything_changes():
    system = Machine("bookworm")
    system.sh(running("5.10.168-ti-r72"))
    system.clone()
    before = snapshot(system)
    dpkg = f"dpkg -i {system.path(machine.package())}"
    for command in ("make -C /root/monolcd deb", "make -C /root/monolcd install", dpkg):
        said = system.sh(f"! {command}")
        assert "apt update && sudo apt install bbb.io-kernel-6.12-bone bbb.io-headers" in said, said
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


def test_package_is_built_and_installed_on_debian_13():
    system = Machine(machine.NEWEST)
    system.clone()
    system.sh(f"{BOOT} cd /root/monolcd; make -j2 deb; dpkg -i out/*.deb")
    assert "dtoverlay=st7565-spi" in system.sh("monolcd setup --dry-run --panel generic --bus spi")
    assert "█" in system.sh("monolcd text --output - --format text --scale 2 H")


def test_status_service_is_installed_but_off():
    system, _, _ = with_package("true")
    system.sh("ls /lib/systemd/system/monolcd-status.service /usr/lib/*/lcdproc/monolcd.so")
    check.equal(system.sh("find /etc -name 'monolcd-status*'"), "")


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
