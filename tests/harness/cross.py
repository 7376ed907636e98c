# SPDX-License-Identifier: GPL-2.0-only
"""The compiler for the guest's programs."""

from pathlib import Path

from . import debian
from .cache import cached, digest
from .kernel import Cpu


def compiler(cpu: Cpu) -> Path:
    """The host's cross compiler with the guest's C library, which may be older than the host's."""
    debian.install(cpu.compiler)
    packages = [f"{name}-{cpu.debian}-cross" for name in ("libc6-dev", "libc6", "linux-libc-dev")]
    top = debian.Archive("bookworm", cpu.debian).unpack(packages, depends=False)
    libc = top / "usr" / cpu.triplet
    options = f"--sysroot={top} -B{libc}/lib -L{libc}/lib -isystem {libc}/include"

    def write(path: Path) -> None:
        (path / "cc").write_text(f'#!/bin/sh\nexec {cpu.triplet}-gcc {options} "$@"\n')
        (path / "cc").chmod(0o755)

    return cached(f"cross/{cpu.debian}-{digest(options)}", write) / "cc"
