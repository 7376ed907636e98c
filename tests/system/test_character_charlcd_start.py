# SPDX-License-Identifier: GPL-2.0-only
"""The first display on the charlcd core, which can happen only once in a boot."""

import os
import time

import check
from guest import character
from guest.character import CharacterPanel

CORE = {"sitronix,frontend": "charlcd"}


def test_first_display():
    peer, ours = character.peer_panel(), CharacterPanel(properties=CORE)
    check.equal((ours.text(), ours.node.get("frontend")), ("/", "none"))
    assert "another driver has /dev/lcd; use /dev/lcd0" in ours.node.messages()[0]
    ours.node.remove()
    peer.node.remove()

    panel = CharacterPanel(40, 2, properties=CORE)
    check.equal((panel.text(), panel.cursor()), (f"Linux-{os.uname().release}/", []))
    # The core would hold these back during the flash that it starts with.
    panel.write("Hi\x1b[L+\x1b[L-", path="/dev/lcd")
    check.equal((panel.text(), panel.light()), ("Hi/", False))
    panel.node.set("backlight", 1)
    time.sleep(5)
    assert panel.light()
