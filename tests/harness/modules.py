# SPDX-License-Identifier: GPL-2.0-only
"""The project's modules, built for a guest kernel in a copy of the tree."""

import functools
import shutil
import subprocess
from pathlib import Path

from . import kernel
from .cache import CACHE, JOBS, ROOT, digest, locked, run

SOURCES = ("Makefile", "charset", "drivers", "include", "tests/sim", "tests/kunit")
PRODUCTS = (".o", ".ko", ".mod", ".mod.c", ".cmd", ".order")


def _sources(top: Path) -> set[Path]:
    found = [path for name in SOURCES for path in (top / name, *(top / name).rglob("*"))]
    return {p.relative_to(top) for p in found if p.is_file() and not p.name.endswith(PRODUCTS)}


def copy_sources(to: Path) -> None:
    """Bring a copy up to date. Unchanged files keep their times, so that make skips them."""
    wanted = _sources(ROOT)
    for name in _sources(to) - wanted:
        (to / name).unlink()
    for name in wanted:
        data = (ROOT / name).read_bytes()
        if not (to / name).exists() or (to / name).read_bytes() != data:
            (to / name).parent.mkdir(parents=True, exist_ok=True)
            (to / name).write_bytes(data)


def make(name: str, tree: Path, *words: str) -> str:
    """Run the project's Makefile in `tree` against a guest kernel, with the test modules."""
    flags = [f"KDIR={kernel.build(name)}", *kernel.cpu(name).cross, "MONOLCD_TESTS=m", "W=1"]
    return run(["make", "-s", "-C", tree, f"-j{JOBS}", *flags, *words])


@functools.cache
def build(name: str) -> Path:
    """A root directory with the kernel's modules and ours. A warning is an error."""
    build_dir = kernel.build(name)
    entry = f"modules/{build_dir.name}-{digest(str(ROOT))}"
    tree, root = CACHE / entry / "tree", CACHE / entry / "root"
    with locked(entry):
        copy_sources(tree)
        make(name, tree, "KCFLAGS=-Werror", "modules")
        stamp = root / ".done"
        built = max(module.stat().st_mtime for module in tree.rglob("*.ko"))
        if not stamp.exists() or stamp.stat().st_mtime < built:
            shutil.rmtree(root, ignore_errors=True)
            shutil.copytree(build_dir / "root", root, symlinks=True)
            make(name, tree, f"INSTALL_MOD_PATH={root}", "DEPMOD=true", "modules_install")
            subprocess.run(["/sbin/depmod", "-b", root, kernel.release(build_dir)], check=True)
            stamp.touch()
    return root
