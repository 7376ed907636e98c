# SPDX-License-Identifier: GPL-2.0-only
"""What the whole system is made of. All of it is cross-built, since the guest is far too slow."""

import re
import shutil
from pathlib import Path

from .. import debian, machine, modules
from ..cache import JOBS, ROOT, cached, digest, run
from ..machine import SUDO, Machine, StockKernel

SUITE = "trixie"
KERNEL = StockKernel("6.12", "arm64", SUITE)
# The release from which the test upgrades
RELEASED = "40396eb"
# Debian's modules that the guest loads. Without the others, each of DKMS's depmod runs is quick.
STOCK_MODULES = "ext4 crc32c_generic virtio_blk virtio_mmio drm_shmem_helper drm_kms_helper"
STOCK_MODULES += " gpio_backlight dummy"
PACKAGES = ["systemd-sysv", "udev", "dbus", "login", "sudo", "kmod", "dkms", "lcdproc", "iproute2"]


def _libraries() -> list[str]:
    return [name for name in machine.build_needs() if name.startswith("lib")]


def _builder() -> Machine:
    tools = [name for name in machine.build_needs() if name not in _libraries()]
    tools += ["gcc-aarch64-linux-gnu", "kmod", "xz-utils", "libelf1t64", "libdw1t64"]
    tools += ["debhelper", "dh-dkms"]  # RELEASED is built with these.
    packages = [*tools, *(f"{name}:arm64" for name in _libraries())]
    cpus = f"--architectures={machine.host_arch()},arm64"
    return Machine(machine.bootstrap([SUITE], packages, cpus))


def _build_modules(builder: Machine, directory: str, into: str) -> None:
    """Build for the stock kernel, and copy the modules without their debugging information."""
    kdir = KERNEL.unpack_headers(builder)
    builder.sh(f"""
        cd {directory}
        make -s -j{JOBS} -C {kdir} M=$PWD {KERNEL.cross} CONFIG_DEBUG_INFO_BTF_MODULES= modules
        mkdir -p {into}
        find -name '*.ko' -exec aarch64-linux-gnu-strip -g {{}} +
        find -name '*.ko' -exec cp --parents -t {into} {{}} +""")


def _package(builder: Machine, path: Path) -> None:
    """Make the package from /root/monolcd, and the modules that DKMS would build from it."""
    builder.sh("""
        cd /root/monolcd
        dpkg-buildpackage --build=binary --no-sign --host-arch arm64 --no-check-builddeps
        cp ../monolcd-dkms_*.deb /mnt/shared""")
    version = "$(dpkg-parsechangelog -S Version)"
    _build_modules(builder, "/root/monolcd", f"/mnt/shared/modules-{version}")
    (builder.shared / "files").unlink(missing_ok=True)
    shutil.copytree(builder.shared, path, dirs_exist_ok=True)


def current() -> Path:
    """A directory with this tree's package, and modules-VERSION/."""

    def build(path: Path) -> None:
        builder = _builder()
        builder.clone()
        _package(builder, path)

    return cached(f"whole/package-{digest(machine.project_digest(), KERNEL.release)}", build)


def released() -> Path:
    """The same for RELEASED, which the checkout's history must have."""

    def build(path: Path) -> None:
        builder = _builder()
        # It reads one header of this package, which would bring 47 others.
        builder.unpack(machine.deb(debian.Archive(SUITE, "arm64"), "libraqm-dev"))
        tar = builder.shared / "tar"
        run(["git", "archive", "--prefix=monolcd/", "-o", tar, RELEASED], cwd=ROOT)
        builder.sh("tar -C /root -xf /mnt/shared/tar; rm /mnt/shared/tar")
        _package(builder, path)

    return cached(f"whole/package-{RELEASED}-{KERNEL.release}", build)


def models() -> Path:
    """A directory with the chip models' modules."""
    sources = sorted(path for path in (ROOT / "tests/sim").rglob("*") if path.is_file())
    sources = [path for path in sources if not path.name.endswith(modules.PRODUCTS)]

    def build(path: Path) -> None:
        builder = _builder()
        builder.sh("cp -r /mnt/checkout/tests/sim /root")
        _build_modules(builder, "/root/sim", "/mnt/shared")
        shutil.copytree(builder.shared, path, dirs_exist_ok=True)

    return cached(f"whole/models-{digest(KERNEL.release, *map(Path.read_bytes, sources))}", build)


def kernel() -> Path:
    """A directory with Image, and under root/ a few modules and what DKMS reads of the headers."""

    def build(path: Path) -> None:
        builder = _builder()
        KERNEL.unpack_headers(builder)
        builder.unpack(KERNEL.image())
        top = f"/usr/lib/modules/{KERNEL.release}"
        builder.sh(f"""
            cd /mnt/shared
            mkdir root
            cp /boot/vmlinuz-{KERNEL.release} Image
            depmod {KERNEL.release}
            modprobe -a -S {KERNEL.release} --show-depends {STOCK_MODULES} |
                sed -n 's|^insmod |/usr|p' | sort -u | xargs cp --parents -t root
            cp --parents -t root {top}/modules.{{order,builtin,builtin.modinfo}}
            cp --parents -t root {top}/build/{{Makefile,.config,include/config/auto.conf}}
            find root -name '*.ko.xz' -exec unxz {{}} +
            chmod -R a+rX .""")
        shutil.copytree(builder.shared, path, dirs_exist_ok=True)

    return cached(f"whole/kernel-{digest(KERNEL.release, STOCK_MODULES)}", build)


def disk() -> Path:
    """An ext4 image of the system, with no kernel and nothing of ours."""
    # The package finds its libraries there, since the guest has no network.
    archive = debian.Archive(SUITE, "arm64")
    headers = [name for name in _libraries() if name.endswith("-dev") and name != "libc6-dev"]
    depends = " ".join(archive.field(name, "Depends") for name in headers)
    shared = sorted(set(re.findall(r"(lib\S*\d\S*) \(=", depends)))
    shared += [name for name in _libraries() if not name.endswith("-dev")]
    shared.append("libjpeg62-turbo")  # libjpeg-dev names no library, only another -dev package.
    debian.install("qemu-user-static", "arch-test", "e2fsprogs")
    root = machine.bootstrap(
        [SUITE],
        [*PACKAGES, *shared],
        "--architectures=arm64",
        # Debconf's first pass over the packages takes minutes under qemu-user.
        '--essential-hook=rm "$1/etc/apt/apt.conf.d/70debconf"',
    )

    def build(path: Path) -> None:
        (path / "disk").touch()
        run([*SUDO, "/sbin/mke2fs", "-q", "-t", "ext4", "-d", root, path / "disk", "1500M"])

    return cached(f"whole/disk-{root.parent.name}", build) / "disk"
