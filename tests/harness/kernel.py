# SPDX-License-Identifier: GPL-2.0-only
"""Guest kernels, built once from Debian's linux-source or from a source tree of one's own.

A kernel's name is one of SERIES or the path of a tree. "debug:" before it adds KASAN, UBSAN,
lockdep and kmemleak, and "debug" alone is 6.12 with those.
"""

import argparse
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
SERIES = ("6.1", "6.12", "newest")


def is_debug(name: str) -> bool:
    return name.partition(":")[0] == "debug"


def _plain(name: str) -> str:
    return "6.12" if name == "debug" else name.removeprefix("debug:")


def argument(name: str) -> str:
    """Check the value of --kernel."""
    if _plain(name) not in SERIES and not Path(_plain(name), "Kbuild").is_file():
        raise argparse.ArgumentTypeError(
            f"{_plain(name)} is not {', '.join(SERIES)}, debug or a kernel's source tree"
        )
    return name


@functools.cache
def _origin(series: str) -> tuple[debian.Archive, str]:
    if series != "newest":
        return debian.Archive("bookworm", "arm64"), f"linux-source-{series}"
    archive = debian.Archive(NEWEST_SUITE, "arm64")
    return archive, re.split(r"[ ,]", archive.field("linux-source", "Depends"))[0]


def source(name: str) -> Path:
    """The source tree of a kernel."""
    if _plain(name) not in SERIES:
        return Path(_plain(name)).resolve()
    archive, package = _origin(_plain(name))

    def build(path: Path) -> None:
        debian.install("xz-utils")
        (deb,) = archive.download([package], path, depends=False)
        script = 'dpkg-deb --fsys-tarfile "$1" | tar xO "$2" | tar xJ --strip-components=1'
        member = f"./usr/src/{package}.tar.xz"
        run(["sh", "-c", script, "sh", deb, member], f"Unpacking {package}", cwd=path)
        deb.unlink()

    return cached(f"source/{package}", build)


def build(name: str) -> Path:
    """The build directory of a kernel, with its modules installed under root/."""
    config = (HERE / "kernel.config").read_text()
    if is_debug(name):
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

    # A tree of one's own is known by its place and its version.
    identity = tree.name if _plain(name) in SERIES else f"{tree} {(tree / 'Makefile').read_text()}"
    label = re.sub(r"[^\w.]", "-", Path(name).name)
    return cached(f"kernel/{label}-{digest(identity, config)}", compile_kernel)


def release(build_dir: Path) -> str:
    """What `uname -r` says in a guest that runs this kernel."""
    return (build_dir / "include/config/kernel.release").read_text().strip()
