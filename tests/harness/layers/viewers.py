# SPDX-License-Identifier: GPL-2.0-only
"""Debian's ffmpeg, fbi and modetest, with only the libraries that they link."""

from pathlib import Path

from .. import debian, elf
from ..cache import cached, digest
from ..kernel import Cpu

PACKAGES = ("ffmpeg", "fbi", "libdrm-tests", "fonts-dejavu-core")
PROGRAMS = ("usr/bin/ffmpeg", "usr/bin/fbi", "usr/bin/modetest")
# fbi does not start without a font.
DATA = ("etc/fonts/fonts.conf", "usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf")


def files(cpu: Cpu) -> dict[str, Path]:
    top = debian.Archive("bookworm", cpu.debian).unpack(PACKAGES).resolve()

    def build(path: Path) -> None:
        debian.install("binutils")
        found = elf.libraries(top, [top / name for name in PROGRAMS])
        lines = [f"{name} {file.relative_to(top)}" for name, file in found.items()]
        (path / "list").write_text("\n".join(lines))

    listing = cached(f"viewers/{digest(top.name, *PROGRAMS)}", build) / "list"
    libraries = map(str.split, listing.read_text().splitlines())
    return {
        **{name: top / name for name in (*PROGRAMS, *DATA)},
        **{f"usr/lib/{name}": top / path for name, path in libraries},
    }
