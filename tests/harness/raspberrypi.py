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
I2C_SEND = re.compile(r"i2c_send .*addr:0x(\w+)\) data:0x(\w+)")
UART_DATA, GPSET0, GPCLR0, SPI_FIFO = 0x3F215040, 0x3F20001C, 0x3F200028, 0x3F204004
MODULES = "st7066u st7565 spi-gpio gpio-backlight spi-bcm2835 i2c-bcm2835"
# Something must acknowledge at the backpack's address.
BACKPACK = "at24c-eeprom,bus=i2c-bus.1,address=0x27,rom-size=256"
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
            modprobe -a -S {KERNEL.release} --show-depends {MODULES} |
                sed -n 's/^insmod //p' | sort -u | xargs cp --parents -t root
            cp --parents /lib/modules/{KERNEL.release}/modules.* root
            """
        )
        shutil.copytree(system.shared, path, symlinks=True, dirs_exist_ok=True)

    return cached(f"raspberrypi/{digest(str(package), KERNEL.release, MODULES)}", build)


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


def _qemu() -> list[str]:
    """Debian 13's, with its own libraries: the Pi of Debian 12's has no SPI or I2C controller."""
    top = debian.Archive("trixie", machine.host_arch()).unpack(["qemu-system-arm"])
    libraries = top / "usr/lib" / machine.TRIPLETS[machine.host_arch()]
    loader = next(libraries.glob("ld-linux-*"))
    return [str(loader), "--library-path", str(libraries), f"{top}/usr/bin/qemu-system-aarch64"]


def _tree(base: Path, overlays: Sequence[str]) -> bytes:
    root = boards.configure(base, *overlays)
    # QEMU's SPI controller has no DMA.
    del root.at("/soc/spi@7e204000").properties["dmas"]
    return devicetree.flatten(root, base.read_bytes())


def boot(
    overlays: Sequence[str],
    job: str,
    files: Mapping[str, bytes],
    chips: Sequence,
    base: Path | None = None,
) -> Iterator[str]:
    """Run `job` and yield the console's lines. At each, the chips have seen every earlier edge.

    QEMU's log holds the console, the pins and the buses, which keeps their order. A chip has
    change() for the pins, shift() for SPI or receive() for I2C. `base` replaces Debian's tree.
    """
    installed = _installed()
    with tempfile.TemporaryDirectory(prefix="monolcd-") as scratch:
        tree, initrd = Path(scratch, "board.dtb"), Path(scratch, "initrd")
        labels = [] if base else ["monolcd-labels"]
        tree.write_bytes(_tree(base or installed / "board.dtb", [*labels, *overlays]))
        own = {"init": (ROOT / "tests/guest/raspberrypi-init").read_bytes(), "job": job.encode()}
        with initrd.open("wb") as out:
            rootfs.write_cpio(out, {**_files(installed), **files, **own})
        command = [*_qemu(), "-M", "raspi3b", "-display", "none", "-serial", "null"]
        command += ["-kernel", str(installed / "Image"), "-dtb", str(tree), "-initrd", str(initrd)]
        command += ["-append", " ".join(CMDLINE), "-trace", "memory_region_ops_write"]
        command += ["-device", BACKPACK, "-trace", "i2c_send"]
        with contextlib.closing(qemu.records(command, 1200)) as records:
            yield from _follow((record["text"] for record in records), chips)


def _follow(log: Iterator[str], chips: Sequence) -> Iterator[str]:
    def tell(method: str, *values: int) -> None:
        for chip in chips:
            if hasattr(chip, method):
                getattr(chip, method)(*values)

    levels, line = 0, bytearray()
    for text in log:
        if sent := I2C_SEND.search(text):
            tell("receive", int(sent[1], 16), int(sent[2], 16))
            continue
        write = WRITE.search(text)
        if not write:
            yield text
            continue
        address, value = int(write[1], 16), int(write[2], 16)
        if address in (GPSET0, GPCLR0):
            old, levels = levels, levels | value if address == GPSET0 else levels & ~value
            tell("change", old, levels)
        elif address == SPI_FIFO:
            tell("shift", value & 0xFF, levels)
        elif address == UART_DATA and value & 0xFF != ord("\n"):
            line.append(value & 0xFF)
        elif address == UART_DATA:
            said = line.decode(errors="replace").strip()
            line.clear()
            yield said
            if re.search("^job ended|Kernel panic", said):
                return
