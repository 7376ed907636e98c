# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd snapshot may replace."""

from pathlib import Path

import check
from guest.character import CharacterPanel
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
