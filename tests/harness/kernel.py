# SPDX-License-Identifier: GPL-2.0-only
"""Guest kernels, built once from Debian's linux-source."""

import functools
import re
import shutil
from pathlib import Path

from . import debian
from .cache import JOBS, cached, digest, run

HERE = Path(__file__).parent
CROSS = ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"]
TOOLS = ["make", "gcc", "libc6-dev", "gcc-aarch64-linux-gnu", "flex", "bison", "bc", "kmod"]
NEWEST_SUITE = "trixie-backports"
# "debug" is 6.12 with KASAN, UBSAN, lockdep and kmemleak.
NAMES = ("6.1", "6.12", "newest", "debug")


@functools.cache
def _origin(name: str) -> tuple[debian.Archive, str]:
    if name != "newest":
        series = "6.12" if name == "debug" else name
        return debian.Archive("bookworm", "arm64"), f"linux-source-{series}"
    archive = debian.Archive(NEWEST_SUITE, "arm64")
    return archive, re.split(r"[ ,]", archive.field("linux-source", "Depends"))[0]


def source(name: str) -> Path:
    """The source tree of one of NAMES."""
    archive, package = _origin(name)

    def build(path: Path) -> None:
        debian.install("xz-utils")
        (deb,) = archive.download([package], path, depends=False)
        script = 'dpkg-deb --fsys-tarfile "$1" | tar xO "$2" | tar xJ --strip-components=1'
        member = f"./usr/src/{package}.tar.xz"
        run(["sh", "-c", script, "sh", deb, member], f"Unpacking {package}", cwd=path)
        deb.unlink()

    return cached(f"source/{package}", build)


def build(name: str) -> Path:
    """The build directory of one of NAMES, with its modules installed under root/."""
    config = (HERE / "kernel.config").read_text()
    if name == "debug":
        config += (HERE / "debug.config").read_text()
    tree = source(name)

    def compile_kernel(path: Path) -> None:
        debian.install(*TOOLS)
        (path / "wanted.config").write_text(config)
        make = ["make", "-C", tree, f"O={path}", *CROSS, f"-j{JOBS}"]
        run([*make, f"KCONFIG_ALLCONFIG={path}/wanted.config", "allnoconfig"])
        run([*make, "Image", "modules"], f"Building the {name} kernel (minutes, once)")
        run([*make, f"INSTALL_MOD_PATH={path}/root", "DEPMOD=true", "modules_install"])
        for scratch in path.glob(".tmp_vmlinux*"):
            scratch.unlink()
        shutil.copy(path / "arch/arm64/boot/Image", path)

    return cached(f"kernel/{name}-{digest(tree.name, config)}", compile_kernel)


def release(build_dir: Path) -> str:
    """What `uname -r` says in a guest that runs this kernel."""
    return (build_dir / "include/config/kernel.release").read_text().strip()
