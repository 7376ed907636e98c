# SPDX-License-Identifier: GPL-2.0-only
"""The first display on a charlcd core. It can happen once in a boot, so each core has a file."""

import os
import time

import check

from . import character, kernel
from .character import CharacterPanel


def first_display(variant=None, known=True):
    """`variant` is one of harness/layers/borrowed.py; `known` says if its layout is."""
    if variant:
        kernel.sh(f"insmod /borrowed/{variant}.ko")
    peer = character.peer_panel() if not variant else None
    if peer:
        ours = CharacterPanel()
        ours.write("ours")
        peer.write("peer", path="/dev/lcd")
        check.equal((ours.text(), peer.text()), ("ours/", "peer/"))
        assert "another driver has /dev/lcd; use /dev/lcd0" in ours.node.messages()[0]
        ours.node.remove()
        peer.node.remove()

    panel = CharacterPanel(40, 2)
    check.equal((panel.text(), panel.cursor()), (f"Linux-{os.uname().release}/", []))
    if known:
        panel.write("\x1b[L-", path="/dev/lcd")
        check.equal((panel.text(), panel.light()), (f"Linux-{os.uname().release}/", False))
        panel.write("\x1b[L+", path="/dev/lcd")
    for _ in range(3):
        assert panel.light()
        time.sleep(3)
    panel.write("Hi\x1b[L+\x1b[L-", path="/dev/lcd")
    check.equal((panel.text(), panel.light()), ("Hi/", False))
