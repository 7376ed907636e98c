# SPDX-License-Identifier: GPL-2.0-only
"""A kernel that an optional part does not build for costs the user that part, and no more."""

import mmap
import re
import shutil
from pathlib import Path

import check
from guest import kernel
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel, encode, noise
from guest.tool import monolcd

KERNELS = ("6.12",)
LAYERS = ("tool", "left_out")
STAGE = "all"

LOST = {
    "speed": ["giving way on I2C", "fast updates"],
    "console": ["the console filter"],
    "hooks": ["the fbdev hooks", "fast updates", "the console filter"],
}


def named(text):
    return sorted(re.findall(r"built without ([^,]+), so ", " ".join(text.split())))


@check.cases(list(LOST))
def test_modules_draw_and_say_what_they_lack(case):
    said = Path("/left-out", case, "said").read_text()
    assert said.endswith("status 0\n"), said
    check.equal(named(said), sorted(LOST[case]))

    for name in ("st7565", "st7066u"):
        kernel.modprobe("-r", name)
        shutil.copy(f"/left-out/{case}/{name}.ko", kernel.sh(f"modinfo -n {name}").strip())
    text, dots = CharacterPanel(16, 2, "pcf8574"), GraphicPanel()
    text.write("\fHello")
    check.equal(text.codes()[0][:5], b"Hello")
    dots.write(noise(1))
    dots.expect(noise(1), "write()")
    if case != "hooks":  # 6.12's own emulation cannot free a framebuffer that was mapped.
        with open(dots.fb, "r+b") as node, mmap.mmap(node.fileno(), 32768) as memory:
            memory[:] = encode(noise(2))
            assert kernel.until(lambda: dots.glass() == noise(2), step=0.1)
    check.equal(named(monolcd("doctor").stdout), sorted(LOST[case]))


def test_an_ordinary_file_still_fails_the_build():
    said = Path("/left-out/ordinary/said").read_text()
    assert said.endswith("status 2\n") and "st7565-chip.c" in said, said
    assert not Path("/left-out/ordinary/st7565.ko").exists()
