# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd on a bare overlay. Nothing here reaches the charlcd core, which would keep the node."""

import os

import check
from guest import character, clients, kernel
from guest.character import CharacterPanel

LCD = "/dev/lcd"


@check.cases(
    {
        "crlf": (r"printf 'one\r\ntwo' >/dev/lcd", "one/two"),
        "cursor": (r"printf '\e[2;1Hlow' >/dev/lcd", "/low"),
        "clear": (r"printf 'old\e[H\e[2J\e[3J' >/dev/lcd; echo new >/dev/lcd", "new/"),
        "colours": (r"printf '\e[0m' >/dev/lcd; printf Ready >/dev/lcd", "Ready/"),
        "held-open": ("exec 3>/dev/lcd; echo one >/dev/lcd; echo two >&3", "one/two"),
    }
)
def test_bare(script, text):
    panel = CharacterPanel()
    kernel.sh(f"set -e; {script}")
    panel.sync()
    check.equal(panel.text(), text)


def test_a_program_for_the_kernel_s_driver():
    clients.lcdproc(CharacterPanel(20, 4))
    check.equal(os.stat(LCD).st_rdev, os.makedev(10, 156))


def test_only_the_first_display_has_the_node():
    first, second = CharacterPanel(), CharacterPanel(properties={"sitronix,frontend": "charlcd"})
    first.write("first", path=LCD)
    check.equal([panel.node.get("frontend") for panel in (first, second)], ["builtin", "none"])
    first.node.unbind()
    assert not os.path.exists(LCD)
    first.node.bind()
    first.write("again", path=LCD)
    check.equal((first.text(), second.text()), ("again/", "/"))


def test_the_kernel_s_driver_keeps_the_node():
    peer, ours = character.peer_panel(), CharacterPanel()
    ours.write("ours")
    peer.write("peer", path=LCD)
    check.equal((ours.text(), peer.text(), ours.node.get("frontend")), ("ours/", "peer/", "none"))
    assert "another driver has /dev/lcd; use /dev/lcd0" in ours.node.messages()[0]


@check.cases({"tree": ("auto", "builtin"), "parameter-wins": ("builtin", "charlcd")})
def test_builtin_by_name(parameter, tree):
    character.load_driver(parameter)
    check.defer(character.load_driver, "auto")
    panel = CharacterPanel(properties={"sitronix,frontend": tree})
    check.equal(panel.node.get("frontend"), "builtin")


def test_three_echoes_scroll():
    panel = CharacterPanel(properties={"sitronix,wrap": True, "sitronix,scroll": True})
    kernel.sh("for n in 1 2 3; do echo e$n >/dev/lcd; done")
    panel.sync()
    check.equal(panel.text(), "e2/e3")
