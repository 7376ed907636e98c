# SPDX-License-Identifier: GPL-2.0-only
"""The monolcd program in /usr/bin, with the libraries that the base system lacks."""

import re
from pathlib import Path

from .. import debian
from ..cache import CACHE, JOBS, ROOT, digest, locked, run

PACKAGES = re.search(r"^PACKAGES := (.*)", (ROOT / "tools/Makefile").read_text(), re.M)[1].split()
LIBRARIES = ("libpng16", "libz", "libjpeg", "libgif", "libexif", "libnetpbm")
TRIPLET = "aarch64-linux-gnu"


def _make(name: str, *variables: str) -> Path:
    entry = f"tool/{name}-{digest(str(ROOT), *variables)}"
    with locked(entry):
        run(["make", "-s", f"-j{JOBS}", "-C", ROOT / "tools", f"O={CACHE / entry}", *variables])
    return CACHE / entry / "monolcd"


def _sysroot() -> Path:
    return debian.Archive("bookworm", "arm64").unpack(PACKAGES)


def for_guest() -> Path:
    debian.install("make", f"gcc-{TRIPLET}", "libc6-dev-arm64-cross")
    top = _sysroot()
    # After the compiler's own directories: the C library's links in `top` are absolute.
    includes = f"-idirafter {top}/usr/include -idirafter {top}/usr/include/{TRIPLET}"
    libraries = f"-L/usr/{TRIPLET}/lib -L{top}/usr/lib/{TRIPLET}"
    return _make(
        "arm64",
        f"CC={TRIPLET}-gcc",
        f"CPPFLAGS={includes}",
        "CFLAGS=-O2 -Werror",
        f"LDFLAGS={libraries} -Wl,-rpath-link,{top}/lib/{TRIPLET}",
    )


def for_host(cflags: str = "-O2") -> Path:
    debian.install("make", "gcc", "libc6-dev", *PACKAGES)
    return _make("host", f"CFLAGS={cflags} -Werror")


def files() -> dict[str, Path]:
    top = _sysroot()
    found = [path for name in LIBRARIES for path in top.glob(f"**/{TRIPLET}/{name}.so.*")]
    return {"usr/bin/monolcd": for_guest(), **{str(p.relative_to(top)): p for p in found}}
