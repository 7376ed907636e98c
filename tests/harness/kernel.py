# SPDX-License-Identifier: GPL-2.0-only
"""Guest kernels, built once from Debian's linux-source or from a source tree of one's own.

A kernel's name is one of SERIES or the path of a tree. One of VARIANTS and a colon before it add
the options in <variant>.config, and a variant alone takes its usual series.
"""

import argparse
import functools
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import debian
from .cache import JOBS, cached, digest, run

HERE = Path(__file__).parent
TOOLS = ["make", "gcc", "libc6-dev", "flex", "bison", "bc", "kmod"]
NEWEST_SUITE = "trixie-backports"
SERIES = ("6.1", "6.12", "newest")
MAIN = "6.12"
# Nothing on the bench uses these, and they are slow to build.
TRIM = "CONFIG_EXPERT=y\nCONFIG_BLOCK=n\nCONFIG_IO_URING=n\nCONFIG_AIO=n\n"
VARIANTS = {"debug": MAIN, "rt": "newest", "armhf": "6.1"}
# These lack network.config, which is a sixth of a build and which none of their usual tests needs.
OFFLINE = ("debug", "rt")
# The same code, sooner. Our modules get these only where KUnit builds them in.
QUICK = (
    "KCFLAGS=-pipe"
    " -w -Wno-all -Wno-extra -ftrack-macro-expansion=0"  # -w alone would still look for warnings.
    " -U__OPTIMIZE__"  # No BUILD_BUG_ON(), which each READ_ONCE() in the headers expands.
    " --param=ggc-min-heapsize=524288"  # The compiler collects no garbage below 512 MiB.
)
# For a kernel whose speed no figure depends on. With -Og it does not compile.
QUICKER = f"{QUICK} -O1"


@dataclass(frozen=True)
class Cpu:
    """One architecture, as Debian, the compiler, kbuild and QEMU name it."""

    debian: str
    triplet: str
    kbuild: str
    qemu: str
    core: str
    image: str

    @property
    def compiler(self) -> str:
        """Debian's package."""
        return f"gcc-{self.triplet}"

    @property
    def cross(self) -> list[str]:
        """The variables that make needs."""
        return [f"ARCH={self.kbuild}", f"CROSS_COMPILE={self.triplet}-"]


ARM64 = Cpu("arm64", "aarch64-linux-gnu", "arm64", "aarch64", "cortex-a53", "Image")
# QEMU loads a 32-bit kernel where only the decompressor can run.
ARMHF = Cpu("armhf", "arm-linux-gnueabihf", "arm", "arm", "cortex-a7", "zImage")


def _variant(name: str) -> str:
    first = name.partition(":")[0]
    return first if first in VARIANTS else ""


def is_debug(name: str) -> bool:
    return _variant(name) == "debug"


def cpu(name: str) -> Cpu:
    return ARMHF if _variant(name) == "armhf" else ARM64


def _plain(name: str) -> str:
    return VARIANTS.get(name) or name.removeprefix(f"{_variant(name)}:")


def with_network(name: str) -> str:
    """The same kernel, by a name that has network.config."""
    return f"{name}:{VARIANTS[name]}" if name in OFFLINE else name


def argument(name: str) -> str:
    """Check the value of --kernel."""
    if _plain(name) not in SERIES and not Path(_plain(name), "Kbuild").is_file():
        raise argparse.ArgumentTypeError(
            f"{_plain(name)} is not {', '.join([*SERIES, *VARIANTS])} or a kernel's source tree"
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
    parts = ("kernel", "" if name in OFFLINE else "network", _variant(name))
    config = "".join((HERE / f"{part}.config").read_text() for part in parts if part)
    tree, target = source(name), cpu(name)

    def compile_kernel(path: Path) -> None:
        debian.install(*TOOLS, target.compiler)
        (path / "wanted.config").write_text(config)
        flags = QUICKER if is_debug(name) else QUICK
        make = ["make", "-C", tree, f"O={path}", *target.cross, flags, f"-j{JOBS}"]
        # UBSAN checks only the code that it is compiled into, so it is for our modules alone.
        make += ["CFLAGS_UBSAN="]
        configure = [*make, f"KCONFIG_ALLCONFIG={path}/wanted.config", "allnoconfig"]
        run(configure)
        # In a second step, because EXPERT would also turn off all that user space relies on.
        chosen = re.findall(r"^CONFIG.*\n", (path / ".config").read_text(), re.MULTILINE)
        (path / "wanted.config").write_text("".join([*chosen, config, TRIM]))
        run(configure)
        run([*make, target.image, "modules"], f"Building the {name} kernel (minutes, once)")
        run([*make, f"INSTALL_MOD_PATH={path}/root", "DEPMOD=true", "modules_install"])
        for scratch in path.glob(".tmp_vmlinux*"):
            scratch.unlink()
        shutil.copy(path / f"arch/{target.kbuild}/boot/{target.image}", path / "Image")

    # A tree of one's own is known by its place and its version.
    identity = tree.name if _plain(name) in SERIES else f"{tree} {(tree / 'Makefile').read_text()}"
    label = re.sub(r"[^\w.]", "-", Path(name).name)
    return cached(f"kernel/{label}-{digest(identity, config, TRIM)}", compile_kernel)


def release(build_dir: Path) -> str:
    """What `uname -r` says in a guest that runs this kernel."""
    return (build_dir / "include/config/kernel.release").read_text().strip()
