# SPDX-License-Identifier: GPL-2.0-only
"""`sudo ./install` on a bare Debian 13, on the vendors' package names, and with mistakes."""

import re
from types import SimpleNamespace

import check
from fixtures.installed import (
    BOOT,
    check_modules,
    check_overlays,
    check_unchanged,
    running,
    snapshot,
)
from harness import machine
from harness.machine import Machine

STAGE = "all"
TIMEOUT = 3000
CLONE = "/home/pi/my projects/mono lcd"
LOG = "/var/log/monolcd-install.log"
# A running kernel that seems to have its headers
HEADERS = f"{running('6.12.1-x')}; install -D /dev/null /lib/modules/6.12.1-x/build/Makefile"
# Makes a package with no content: fake NAME VERSION [FILE]. It comes from apt's only source.
ARCHIVE = """
rm -f /etc/apt/sources.list.d/*
echo 'deb [trusted=yes] file:/archive ./' >/etc/apt/sources.list
mkdir /archive
fake() {
    top=$(mktemp -d); chmod 755 $top; mkdir $top/DEBIAN
    printf '%s\\n' "Package: $1" "Version: $2" "Architecture: all" "Maintainer: none" \\
        "Description: none" >$top/DEBIAN/control
    [ -z "$3" ] || install -D /dev/null $top$3
    dpkg-deb -Znone --build $top /archive/$1_$2.deb
}
"""


def bare_system():
    """Debian 13 as an image has it, with its kernel running, and a user who has a clone."""
    packages = ["udev", "sudo", "tiny-initramfs", f"linux-image-{machine.host_arch()}"]
    # DKMS runs depmod over all of Debian's own modules each time.
    lean = "--dpkgopt=path-exclude=/usr/lib/modules/*/kernel/*"
    system = Machine(machine.bootstrap([machine.NEWEST], packages, lean))
    release = system.sh("ls /lib/modules").strip()
    system.clone()
    system.sh(f"""
        {BOOT}
        {running(release)}
        echo 'pi:*:1000:100::/home/pi:/bin/sh' >>/etc/passwd
        echo "127.0.0.1 $(uname -n)" >>/etc/hosts
        echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi
        mkdir -p "$(dirname '{CLONE}')"; mv /root/monolcd '{CLONE}'; chown -R pi /home/pi""")
    return system, release


def as_user(system, command):
    become = "setpriv --reuid=pi --regid=users --init-groups"
    return system.sh(f"cd '{CLONE}'; umask 077; {become} {command}")


def sizes(system):
    """The bytes of each installed package."""
    listing = system.sh("dpkg-query -W -f '${Status} ${Package} ${Installed-Size}\\n'")
    return {name: int(kib) * 1024 for name, kib in re.findall(r"ok installed (\S+) (\d+)", listing)}


def test_bare_debian_13_from_the_clone_to_an_upgrade():
    system, release = bare_system()
    meta = f"linux-headers-{machine.host_arch()}"
    assert "sudo ./install" in as_user(system, "sh -c '! ./install'")
    system.sh("apt-get update; apt-get install -y --no-install-recommends libgif-dev")
    compiler = system.sh(f"apt-get -s install --no-install-recommends dkms gcc libc6-dev {meta}")
    system.sh("rm -r /var/lib/apt/lists")
    before = set(sizes(system)) - {"libgif-dev", "libgif7"}
    tree = system.sh("find /home /tmp -printf '%p %u\\n'")

    said = as_user(system, "sudo ./install")
    print(said)
    assert len(said.splitlines()) < 12 and said.endswith("sudo monolcd setup\n"), said
    check.equal(system.sh("find /home /tmp -printf '%p %u\\n'"), tree)
    needed = before | set(re.findall(r"^Inst (\S+)", compiler, re.M))
    extra = {name: size for name, size in sizes(system).items() if name not in needed}
    print(f"{len(extra)} packages and {sum(extra.values()) / 1e6:.0f} MB beyond the compiler")
    assert sum(extra.values()) < 50e6, extra

    system.sh("apt-get autoremove -y")
    left = sizes(system)
    check.equal({"libpng-dev", "libfdt-dev", "device-tree-compiler"} & set(left), set())
    check.equal({"libgif-dev", meta, f"linux-headers-{release}"} - set(left), set())
    system.sh("dkms build --force monolcd/$(dpkg-query -W -f '${Version}' monolcd-dkms)")
    check_modules(system, SimpleNamespace(release=release))
    check_overlays(system)
    assert "dtoverlay=st7565-spi" in system.sh("monolcd setup --dry-run --panel generic --bus spi")
    assert "█" in system.sh("monolcd text --output - --format text --scale 2 H")

    # DKMS takes a kernel that has no module left for one that was removed, and skips depmod.
    system.sh(f"cd /lib/modules/{release}; mkdir stock; cp updates/dkms/st7066u.* stock")
    # As after a "git pull" that leaves the version as it is
    system.sh(f"""
        cd '{CLONE}'
        echo 'MODULE_INFO(pulled, "yes");' >>$(grep -rl ^MODULE_LICENSE drivers/gpu)""")
    as_user(system, "sudo ./install")
    check.equal(system.sh(f"modinfo -k {release} -F pulled st7565"), "yes\n")


def with_clone(setup):
    system = Machine("bookworm")
    system.clone()
    system.sh(setup)
    return system


def with_kernel(release, installed, offered):
    """The first of the installed packages holds the kernel. Each is "NAME VERSION"."""
    script = [ARCHIVE, running(release)]
    script += [f"fake {name} /boot/vmlinuz-{release}" for name in installed[:1]]
    script += [f"fake {name}" for name in installed[1:]]
    script += ["dpkg -i /archive/*.deb"] if installed else []
    script += [f"fake {name}" for name in offered]
    script += ["cd /archive; dpkg-scanpackages --multiversion . >Packages; apt-get update"]
    return with_clone("\n".join(script))


@check.cases(
    {
        "Raspberry Pi OS": (
            "6.12.25+rpt-rpi-v8",
            ["linux-image-6.12.25+rpt-rpi-v8 1", "linux-image-rpi-v8 1"],
            ["linux-headers-6.12.25+rpt-rpi-v8 1", "linux-headers-rpi-v8 2"],
            {"linux-headers-6.12.25+rpt-rpi-v8", "linux-headers-rpi-v8"},
        ),
        "Ubuntu": (
            "6.14.0-27-generic",
            ["linux-image-6.14.0-27-generic 1", "linux-image-generic-hwe-24.04 1"],
            ["linux-headers-6.14.0-27-generic 1", "linux-headers-generic 1"]
            + ["linux-headers-generic-hwe-24.04 1", "linux-headers-generic-hwe-24.04 2"],
            {"linux-headers-6.14.0-27-generic", "linux-headers-generic-hwe-24.04=1"},
        ),
        "BeagleBoard": (
            "6.12.23-bone19",
            ["linux-image-6.12.23-bone19 1", "bbb.io-kernel-6.12-bone 1", "bbb.io-kernel-tasks 1"],
            ["linux-headers-6.12.23-bone19 1", "bbb.io-headers-6.12-bone 2"],
            {"linux-headers-6.12.23-bone19", "bbb.io-headers-6.12-bone"},
        ),
        "Armbian": (
            "6.12.30-current-sunxi64",
            ["linux-image-current-sunxi64 25.5.1"],
            ["linux-headers-current-sunxi64 25.5.1", "linux-headers-current-sunxi64 25.5.10"],
            {"linux-headers-current-sunxi64=25.5.1"},
        ),
    }
)
def test_headers_for_this_kernel_and_later_ones(release, installed, offered, wanted):
    system = with_kernel(release, installed, offered)
    check.equal(set(system.sh("/root/monolcd/packaging/headers").split()), wanted)


@check.cases(
    {
        "gone from the archive": (
            ["linux-image-current-sunxi64 25.5.1"],
            ["linux-headers-current-sunxi64 25.5.10"],
            "apt full-upgrade",
        ),
        "a kernel from no package": ([], ["linux-headers-rpi-v8 1"], "which no package owns"),
    }
)
def test_without_headers_nothing_is_installed(installed, offered, advice):
    system = with_kernel("6.12.30-current-sunxi64", installed, offered)
    before = snapshot(system)
    said = system.sh("! /root/monolcd/install")
    assert advice in said, said
    check_unchanged(system, before)


def test_without_a_network_that_is_named_and_not_the_headers():
    system = with_clone(f"{running('6.12.1-x')}; echo 'Acquire::Retries 0;' >/etc/apt/apt.conf")
    said = system.sh("! unshare --net /root/monolcd/install")
    assert "Is the network up" in said and LOG in said and "headers" not in said, said


def test_failed_build_shows_its_end_and_names_the_log():
    system = with_clone(f"{HEADERS}; echo broken >/root/monolcd/dts/raspberrypi/broken.dtso")
    before = snapshot(system)
    said = system.sh("! unshare --net /root/monolcd/install")
    assert "broken" in said and LOG in said, said
    system.sh(f"grep -q 'syntax error' {LOG}")
    check_unchanged(system, before)


def interrupt(system, when):
    """Press Ctrl-C once the log has this word. Returns what was said, and what still runs."""
    return system.sh(f"""
        set -m
        env --default-signal=INT /root/monolcd/install &
        until grep -qs {when} {LOG}; do kill -0 $!; sleep 0.2; done
        kill -INT -$!
        wait $! || echo "status $?"
        sleep 1; cat /proc/[0-9]*/comm""")


def test_ctrl_c_ends_the_build_and_leaves_nothing():
    system = with_clone(HEADERS)
    before = snapshot(system)
    said = interrupt(system, "Wextra")
    assert "status 130" in said and "run again" in said and "make" not in said, said
    check_unchanged(system, before)


def with_ready_package(setup):
    """A system on which the installation compiles nothing."""
    makefile = f"deb:;cp {Machine.path(machine.package())} $(OUT)"
    return with_clone(f"""
        {HEADERS}
        echo '{makefile}' >/root/monolcd/Makefile
        ln -sf /bin/true /usr/sbin/dkms
        {setup}""")


def test_ctrl_c_lets_dpkg_finish():
    system = with_ready_package("echo 'sleep 3' >/usr/lib/dkms/common.postinst")
    said = interrupt(system, "Setting.up")
    assert "status 130" in said and "waiting" in said, said
    check.equal(system.sh("dpkg-query -W -f '${Status}' monolcd-dkms"), "install ok installed")


def test_what_the_package_says_and_secure_boot_reach_the_user():
    system = with_ready_package("""
        echo 'echo noise; echo monolcd: left out >&2' >/usr/lib/dkms/common.postinst
        echo 'case $2 in "") echo SecureBoot enabled;; *.pub) echo $2 is not enrolled;; esac' \\
            >/usr/bin/mokutil; chmod +x /usr/bin/mokutil""")
    said = system.sh("/root/monolcd/install")
    assert "monolcd: left out" in said and "noise" not in said, said
    assert "sudo mokutil --import /var/lib/dkms/mok.pub" in said, said
