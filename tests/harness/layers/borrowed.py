# SPDX-License-Identifier: GPL-2.0-only
"""Modules from the main kernel's source that it is not built with, in /borrowed."""

from pathlib import Path

from .. import kernel
from ..cache import cached, digest, run

MODULES = {"pwm/pwm-gpio": "drivers/pwm/pwm-gpio.c"}


def files(cpu: kernel.Cpu) -> dict[str, Path]:
    tree, built = kernel.source(kernel.MAIN), kernel.build(kernel.MAIN)

    def build(top: Path) -> None:
        for name, source in MODULES.items():
            path = top / f"{name}.c"
            path.parent.mkdir()
            path.write_text((tree / source).read_text())
            path.with_name("Kbuild").write_text(f"obj-m := {path.stem}.o\n")
            run(["make", "-s", "-C", built, *cpu.cross, f"M={path.parent}", "modules"])

    top = cached(f"borrowed/{built.name}-{digest(repr(MODULES))}", build)
    return {f"borrowed/{name}.ko": top / f"{name}.ko" for name in MODULES}
