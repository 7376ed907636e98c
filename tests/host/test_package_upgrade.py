# SPDX-License-Identifier: GPL-2.0-only
"""The package and `make install` through upgrades, each of which takes another build."""

import re

import check
from fixtures.installed import (
    BOOT,
    check_modules,
    check_overlays,
    check_unchanged,
    install_kernel,
    packaged_files,
    snapshot,
)
from harness import machine
from harness.machine import Machine, StockKernel

STAGE = "all"
TIMEOUT = 2400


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
