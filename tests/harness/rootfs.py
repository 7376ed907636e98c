# SPDX-License-Identifier: GPL-2.0-only
"""The guest's files, as an initramfs made of layers."""

import functools
import importlib
import os
import re
import shutil
import stat
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from . import debian, kernel, modules
from .cache import CACHE, ROOT, cached, digest, locked, run

# A guest path's source: a file or link on the host, a program's bytes, or a link's target.
Files = Mapping[str, Path | bytes | str]

BASE = (
    *("busybox", "bash", "coreutils", "kmod", "device-tree-compiler"),
    *("python3-minimal", "libpython3.11-stdlib", "libc-bin"),
)
UNUSED = r"usr/share/(doc|man|info|locale|lintian|bash-completion)|\.done$"
# A guest with no package of its own boots sooner without these.
UNUSED_BY_BASE = (
    r"usr/share/(perl|zoneinfo)|.*/gconv/|.*/lib(db-|sqlite|krb5|ssl\.)"
    r"|usr/lib/python3.11/(asyncio|email|lib2to3|pydoc_data|test|unittest|xml)"
)


def tree(top: Path, under: str = "") -> dict[str, Path]:
    """Every file and link below `top`, by its path in the guest."""
    found = {}
    for directory, directories, files in os.walk(top):
        for name in files + directories:
            path = Path(directory, name)
            if path.is_symlink() or path.is_file():
                found[str(under / path.relative_to(top))] = path
    return found


def write_cpio(out: BinaryIO, files: Files) -> None:
    """Append the files as one archive in the kernel's "newc" format."""

    def entry(name: str, mode: int, data: bytes = b"") -> None:
        path = name.encode() + b"\0"
        fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
        for part in (b"070701" + b"".join(b"%08x" % field for field in fields) + path, data):
            out.write(part + bytes(-len(part) % 4))

    for directory in sorted({p for name in files for p in PurePosixPath(name).parents[:-1]}):
        entry(str(directory), stat.S_IFDIR | 0o755)
    for name, source in sorted(files.items()):
        if isinstance(source, bytes):
            entry(name, stat.S_IFREG | 0o755, source)
        elif isinstance(source, str):
            entry(name, stat.S_IFLNK | 0o777, source.encode())
        elif source.is_symlink():
            entry(name, stat.S_IFLNK | 0o777, os.readlink(source).encode())
        else:
            entry(name, source.stat().st_mode, source.read_bytes())
    entry("TRAILER!!!", 0)


def _byte_compile(*directories: Path) -> None:
    """Compile on the host, with the guest's version of Python: under emulation that is slow."""
    if not directories:
        return
    host = run(["dpkg", "--print-architecture"]).strip()
    top = debian.Archive("bookworm", host).unpack(["python3.11"])
    loader = next(top.glob("lib/*-linux-gnu/ld-linux-*"))
    python = [loader, "--library-path", loader.parent, top / "usr/bin/python3.11", "-I"]
    options = ["-qq", "--invalidation-mode", "unchecked-hash", "-f"]
    # Some packages hold files that do not compile, which only matters to who imports them.
    subprocess.run([*python, "-m", "compileall", *options, *directories], check=False)


def _package_files(archive: debian.Archive, packages: Sequence[str]) -> dict[str, Path]:
    """The files of BASE, which are unpacked and compiled only once, and those of the rest."""
    base = archive.closure(BASE)
    files = {}
    for names in filter(None, (base, archive.closure([*packages, *BASE]) - base)):
        top = archive.unpack(sorted(names), depends=False)
        cached(f"compiled/{top.name}", lambda _: _byte_compile(*top.glob("usr/lib/python3*")))
        files |= tree(top)
    return files


def _debian_layer(packages: Sequence[str], cpu: kernel.Cpu) -> Path:
    unused = re.compile(UNUSED if packages else f"{UNUSED}|{UNUSED_BY_BASE}")

    def build(path: Path) -> None:
        every = _package_files(debian.Archive("bookworm", cpu.debian), packages)
        files = {name: file for name, file in every.items() if not unused.match(name)}
        with (path / "layer.cpio").open("wb") as out:
            write_cpio(out, {**files, "bin/sh": "busybox"})

    key = digest(*packages, *BASE, unused.pattern)
    return cached(f"rootfs/{cpu.debian}-{key}", build) / "layer.cpio"


@functools.cache
def _tests_layer() -> dict[str, bytes]:
    entry = f"tests/{digest(str(ROOT))}"
    with locked(entry):
        shutil.rmtree(CACHE / entry, ignore_errors=True)
        host_only = ("fixtures", "harness", "host", "kunit", "manual", "sim")
        skip = shutil.ignore_patterns(*host_only, "__pycache__")
        shutil.copytree(ROOT / "tests", CACHE / entry, ignore=skip)
        _byte_compile(CACHE / entry)
        return {name: path.read_bytes() for name, path in tree(CACHE / entry, "tests").items()}


def initramfs(
    path: Path, kernel_name: str, job: str, packages: Sequence[str], layers: Sequence[str]
) -> None:
    """Write an initramfs whose init runs the shell commands in `job`."""
    cpu = kernel.cpu(kernel_name)
    shutil.copyfile(_debian_layer(packages, cpu), path)
    files: dict[str, Path | bytes | str] = {**tree(modules.build(kernel_name)), **_tests_layer()}
    for name in layers:
        files.update(importlib.import_module(f"{__package__}.layers.{name}").files(cpu))
    with path.open("ab") as out:
        write_cpio(out, {**files, "init": "tests/guest/init", "job": job.encode()})
