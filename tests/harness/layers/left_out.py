# SPDX-License-Identifier: GPL-2.0-only
"""/left-out/CASE: the modules that a plain make builds from a broken tree, and what it says."""

import shutil
import tempfile
from pathlib import Path

from .. import kernel, modules
from ..cache import JOBS, ROOT, cached, digest, run

GRAPHIC, CHARACTER = "drivers/gpu/drm/st7565", "drivers/auxdisplay/st7066u"
SCRIPTS = ("packaging/make-modules", "packaging/left-out")
NO_MEMBER = "static_assert(sizeof(((struct device *)0)->gone));\n"
NO_SYMBOL = "void gone(void);\nstatic void (*const use)(void) __used = gone;\n"
# What each case adds to which files
CASES = {
    "speed": {
        f"{GRAPHIC}/st7565-fbdev-speed.c": NO_MEMBER,
        f"{CHARACTER}/bus/i2c_give_way.c": NO_MEMBER,
    },
    "console": {f"{GRAPHIC}/st7565-fbcon.c": NO_SYMBOL},
    "hooks": {f"{GRAPHIC}/st7565-fbdev-hooks.c": NO_MEMBER},
    "ordinary": {f"{GRAPHIC}/st7565-chip.c": NO_MEMBER, f"{GRAPHIC}/st7565-fbcon.c": NO_MEMBER},
}


def _build(output: Path) -> None:
    flags = [f"KDIR={kernel.build(kernel.MAIN)}", *kernel.cpu(kernel.MAIN).cross]
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        shutil.copytree(ROOT / "packaging", tree / "packaging")
        for case, additions in CASES.items():
            modules.copy_sources(tree)
            for name, text in additions.items():
                (tree / name).write_text((tree / name).read_text() + text)
            for module in tree.rglob("*.ko"):
                module.unlink()
            (output / case).mkdir()
            script = 'make -s "$@" 2>&1; echo "status $?"'
            said = run(["sh", "-c", script, "sh", f"-j{JOBS}", *flags], cwd=tree)
            (output / case / "said").write_text(said)
            for module in tree.rglob("*.ko"):
                shutil.copy(module, output / case)


def files(cpu: kernel.Cpu) -> dict[str, Path]:
    tops = ("Makefile", "charset", "drivers", "include", *SCRIPTS, __file__)
    paths = sorted(path for top in tops for path in (ROOT / top, *(ROOT / top).rglob("*")))
    key = digest(*(path.read_bytes() for path in paths if path.is_file()))
    top = cached(f"left-out/{kernel.build(kernel.MAIN).name}-{key}", _build)
    return {f"left-out/{path.relative_to(top)}": path for path in top.glob("*/*")}
