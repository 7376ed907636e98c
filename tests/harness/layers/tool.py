# SPDX-License-Identifier: GPL-2.0-only
"""The monolcd program and its driver for LCDd, with the libraries that they link or load."""

import re
from pathlib import Path

from .. import cross, debian, elf, rootfs
from ..cache import CACHE, JOBS, ROOT, digest, locked, run
from ..kernel import Cpu

PACKAGES = re.search(r"^PACKAGES := (.*)", (ROOT / "tools/Makefile").read_text(), re.M)[1].split()


def _make(name: str, *variables: str) -> Path:
    entry = f"tool/{name}-{digest(str(ROOT), *variables)}"
    with locked(entry):
        run(["make", "-s", f"-j{JOBS}", "-C", ROOT / "tools", f"O={CACHE / entry}", *variables])
    return CACHE / entry / "monolcd"


def _sysroot(cpu: Cpu) -> Path:
    return debian.Archive("bookworm", cpu.debian).unpack(PACKAGES)


def for_guest(cpu: Cpu) -> Path:
    debian.install("make")
    top = _sysroot(cpu)
    # After the compiler's own directories: the C library's links in `top` are absolute.
    folders = ("", cpu.triplet, "freetype2")
    includes = " ".join(f"-idirafter {top}/usr/include/{folder}" for folder in folders)
    libraries = f"-L{top}/usr/lib/{cpu.triplet}"
    indirect = f"{top}/lib/{cpu.triplet}:{top}/usr/lib/{cpu.triplet}"
    return _make(
        cpu.debian,
        f"CC={cross.compiler(cpu)}",
        f"CPPFLAGS={includes}",
        "CFLAGS=-O2 -Werror",
        f"LDFLAGS={libraries} -Wl,-rpath-link,{indirect}",
    )


def for_host(cflags: str = "-O2") -> Path:
    debian.install("make", "gcc", "libc6-dev", *PACKAGES)
    return _make("host", f"CFLAGS={cflags} -Werror")


def files(cpu: Cpu) -> dict[str, Path]:
    top, program = _sysroot(cpu), for_guest(cpu)
    libraries = elf.libraries(top, [program, program.with_name("lazy-libraries.so")])
    gconv = f"usr/lib/{cpu.triplet}/gconv"
    return {
        "usr/bin/monolcd": program,
        f"usr/lib/{cpu.triplet}/lcdproc/monolcd.so": program.with_suffix(".so"),
        **{f"usr/lib/{cpu.triplet}/{name}": path for name, path in libraries.items()},
        **rootfs.tree(top / gconv, gconv),  # the encodings of iconv()
    }
