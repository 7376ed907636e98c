# SPDX-License-Identifier: GPL-2.0-only
"""The guest's side of host/test_plain_drm.py."""

import mmap

import check

from . import kernel, kms
from .graphic import GraphicPanel, encode, noise

LAYERS = ("plain_drm",)


def test_write_mmap_and_a_drm_client():
    kernel.modprobe("-a", *kernel.sh("modinfo -F depends st7565").strip().split(","))
    kernel.sh("insmod /plain/st7565.ko")
    symbols = kernel.sh("grep -F '[st7565]' /proc/kallsyms")
    assert "compat" not in symbols and "fbdev_probe" not in symbols

    panel = GraphicPanel()
    panel.write(noise(1))
    panel.expect(noise(1), "write()")
    with open(panel.fb, "r+b") as node, mmap.mmap(node.fileno(), 32768) as memory:
        memory[:] = encode(noise(2))
        assert kernel.until(lambda: panel.glass() == noise(2), step=0.1)
    client = kms.Client(panel.card)
    framebuffer = client.framebuffer()
    framebuffer.fill(encode(noise(3)))
    client.set_crtc(framebuffer)
    check.equal(panel.glass(), noise(3))
