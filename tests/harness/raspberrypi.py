# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's Raspberry Pi 3 with Debian's stock kernel, udev, and what the package installs."""

import contextlib
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from fixtures import boards, devicetree

from . import debian, machine, qemu, rootfs
from .cache import ROOT, cached, digest

KERNEL = machine.StockKernel("6.1", "arm64")
WRITE = re.compile(r"memory_region_ops_write .* addr 0x(\w+) value 0x(\w+)")
UART_DATA, GPSET0, GPCLR0 = 0x3F215040, 0x3F20001C, 0x3F200028
CMDLINE = (
    "console=ttyS1 loglevel=3 panic=0",
    qemu.FIXED_ADDRESSES,
    # QEMU lacks the power controller.
    "initcall_blacklist=bcm2835_pm_driver_init",
    # There is no HDMI here to take the console.
    "fbcon=map:9",
)


def _installed() -> Path:
    """The kernel, its tree, and under root/ the package's files and the modules from DKMS."""
    package = machine.package()

    def build(path: Path) -> None:
        system = machine.Machine(KERNEL.suite)
        KERNEL.unpack_headers(system)
        system.unpack(KERNEL.image())
        system.sh(
            f"""
            {KERNEL.cross} dpkg -i {system.path(package)}
            cd /mnt/shared
            cp /boot/vmlinuz-{KERNEL.release} Image
            cp /usr/lib/linux-image-{KERNEL.release}/broadcom/bcm2837-rpi-3-b.dtb board.dtb
            dpkg -x {system.path(package)} root
            modprobe -a -S {KERNEL.release} --show-depends st7066u st7565 spi-gpio gpio-backlight |
                sed -n 's/^insmod //p' | sort -u | xargs cp --parents -t root
            cp --parents /lib/modules/{KERNEL.release}/modules.* root
            """
        )
        shutil.copytree(system.shared, path, symlinks=True, dirs_exist_ok=True)

    return cached(f"raspberrypi/{digest(str(package), KERNEL.release)}", build)


def _files(installed: Path) -> dict[str, Path | bytes | str]:
    archive = debian.Archive("bookworm", "arm64")
    found = rootfs.tree(archive.unpack(["udev", "busybox", "coreutils", "dash", "grep"]))
    systemd = rootfs.tree(archive.unpack(["systemd"], depends=False))
    found |= {name: path for name, path in systemd.items() if name.endswith(".rules")}
    found |= rootfs.tree(installed / "root")
    files = {
        re.sub(r"^(lib|s?bin)/", r"usr/\1/", name): path
        for name, path in found.items()
        if not re.match(rootfs.UNUSED, name)
    }
    return {**files, **{name: f"usr/{name}" for name in ("lib", "bin", "sbin")}}


def boot(
    overlays: Sequence[str], job: str, files: Mapping[str, bytes], chips: Sequence
) -> Iterator[str]:
    """Run `job` and yield the console's lines. At each, the chips have seen every earlier edge.

    QEMU's log of writes to devices holds both the console and the pins, which keeps their order.
    """
    debian.install("qemu-system-arm")
    installed = _installed()
    with tempfile.TemporaryDirectory(prefix="monolcd-") as scratch:
        tree, initrd = Path(scratch, "board.dtb"), Path(scratch, "initrd")
        root = boards.configure(installed / "board.dtb", "monolcd-labels", *overlays)
        tree.write_bytes(devicetree.flatten(root, (installed / "board.dtb").read_bytes()))
        own = {"init": (ROOT / "tests/guest/raspberrypi-init").read_bytes(), "job": job.encode()}
        with initrd.open("wb") as out:
            rootfs.write_cpio(out, {**_files(installed), **files, **own})
        command = ["qemu-system-aarch64", "-M", "raspi3b", "-display", "none", "-serial", "null"]
        command += ["-kernel", str(installed / "Image"), "-dtb", str(tree), "-initrd", str(initrd)]
        command += ["-append", " ".join(CMDLINE), "-trace", "memory_region_ops_write"]
        with contextlib.closing(qemu.records(command, 1200)) as records:
            yield from _follow((record["text"] for record in records), chips)


def _follow(log: Iterator[str], chips: Sequence) -> Iterator[str]:
    levels, line = 0, bytearray()
    for text in log:
        write = WRITE.search(text)
        if not write:
            yield text
            continue
        address, value = int(write[1], 16), int(write[2], 16)
        if address in (GPSET0, GPCLR0):
            old, levels = levels, levels | value if address == GPSET0 else levels & ~value
            for chip in chips:
                chip.change(old, levels)
        elif address == UART_DATA and value & 0xFF != ord("\n"):
            line.append(value & 0xFF)
        elif address == UART_DATA:
            said = line.decode(errors="replace").strip()
            line.clear()
            yield said
            if re.search("^job ended|Kernel panic", said):
                return
