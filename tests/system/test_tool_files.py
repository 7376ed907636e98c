# SPDX-License-Identifier: GPL-2.0-only
"""What snapshot may replace, and a C array on a display."""

from pathlib import Path

import check
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel
from guest.tool import monolcd

KERNELS = ("6.12",)
LAYERS = ("tool",)


def test_a_snapshot_replaces_only_a_snapshot():
    panel, notes = CharacterPanel(), Path("/tmp/notes.txt")
    for text in ("one", "Grüße"):
        panel.write(f"\f{text}")
        for name in ("screen.txt", "screen.png", "screen.pbm"):
            monolcd("snapshot", f"/tmp/{name}")
        check.equal(Path("/tmp/screen.txt").read_text().split(), [text])
    notes.write_text("Buy milk\n")
    assert "not an earlier result" in monolcd("snapshot", notes, status=1).stderr
    check.equal(notes.read_text(), "Buy milk\n")
    monolcd("snapshot", "--format=text", "/tmp/screen.png", status=1)


def test_a_c_array_of_a_given_size():
    panel = GraphicPanel()
    Path("/tmp/logo.h").write_text("const unsigned char logo[] PROGMEM = { 0xf0, 0x0f };")
    assert "C array" in monolcd("show", "--size=8x2", "/tmp/logo.h", status=2).stderr
    monolcd("show", "--size=8x2", "--raw=rows", "--fit=stretch", "/tmp/logo.h")
    panel.expect([b"\1" * 64 + bytes(64)] * 32 + [bytes(64) + b"\1" * 64] * 32)
