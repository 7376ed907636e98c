# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd through the kernel's charlcd core."""

import errno
import os
import subprocess
import time

import check
from guest import character, clients
from guest.character import CharacterPanel

LCD = "/dev/lcd"
DARK = "\x1b[L+\x1b[L-"

character.load_driver("charlcd")
# The core clears the display at the first open() of a boot.
with check.scope():
    CharacterPanel().open(LCD, os.O_WRONLY)


def write(panel, *pieces):
    panel.write(*pieces, path=LCD)


def test_the_core_keeps_its_single_open():
    panel = CharacterPanel()
    panel.open(LCD, os.O_WRONLY)
    with check.fails(errno.EBUSY):
        os.open(LCD, os.O_WRONLY)
    panel.write("beside it")
    check.equal(panel.text(), "beside it/")


@check.cases(
    {
        "german": "Grüße 21.5°C €\nПривет",
        "wide-character-at-the-edge": "0123456789ABCDE€\nnext",
        "all-wide": "é" * 20,
        "decomposed": "\ufeffCafe\u0301 “ok”",
        "raw": b"21\xdf\n0123456789ABCDE\xdf",
        "raw-at-the-edge": b"0123456789ABCDE\xdf\nnext",
        "erase-after-utf-8": "xxxxxxxx\r€€\x1b[Lk!",
        "backspace-at-the-edge": "0123456789ABCDEF\b",
        "reinitialise": "0123456789\x1b[LIabcdefghijklmnop",
        "row-5": "\x1b[Lx0y5;A",
        "row-2": "\x1b[Lx0y2;A\nB",
    }
)
def test_same_glass_as_the_own_node(text):
    panel = CharacterPanel()
    panel.write(text)
    wanted = panel.glyphs()
    write(panel, "\f", text)
    check.equal(panel.glyphs(), wanted)


def test_the_opposite_code_brings_the_core_s_modes_into_step():
    panel = CharacterPanel()
    write(panel, "\x1b[LI")
    check.equal((panel.cursor(), panel.light()), ([], True))
    write(panel, "\x1b[L+\x1b[L-\x1b[Lc\x1b[LC")
    check.equal((panel.cursor(), panel.light()), ([(0, 0, 1, 0)], False))
    check.equal(panel.node.get("backlight"), "0")


def test_both_nodes_share_the_cursor():
    panel = CharacterPanel()
    panel.write("\nab")
    write(panel, "cd\nef")
    check.equal(panel.text(), "ef/abcd")


def test_a_placeholder_gives_way_to_text_but_not_to_the_backlight():
    panel = CharacterPanel()
    panel.write("status\n0123456789ABCDEF\x1b[Lp")
    write(panel, DARK)
    check.equal((panel.text(), panel.light()), ("status/0123456789ABCDEF", False))
    write(panel, "Hello\n")
    check.equal(panel.text(), "Hello/")


def test_flash():
    panel = CharacterPanel()
    write(panel, DARK, "\x1b[L*")
    assert panel.light()
    panel.write("another writer does not make it last")
    time.sleep(4.6)
    assert not panel.light()


def test_a_clock_costs_two_bytes():
    panel = CharacterPanel()
    write(panel, "\fTime 12:00:00\nAll is well")
    panel.reset_counters()
    write(panel, "\fTime 12:00:01\nAll is well")
    check.equal(panel.log(), [0x8C, 0x131])


def test_an_endless_writer_does_not_hold_the_flush_back():
    panel = CharacterPanel()
    node = panel.open(LCD, os.O_WRONLY)
    end = time.monotonic() + 0.03
    while time.monotonic() < end:
        os.write(node, b"\rbusy")
    check.equal(panel.text(), "busy/")


@check.cases(character.BUSES)
def test_lcdproc_stream(bus):
    clients.lcdproc(CharacterPanel(20, 4, bus))


def test_open_node_outlives_its_display():
    panel = CharacterPanel()
    node = panel.open(LCD, os.O_WRONLY)
    panel.node.remove()
    check.equal(os.write(node, b"dropped\n"), 8)
    other = CharacterPanel(20, 4)
    os.write(node, b"a\nb\nc\n0123456789ABCDEFGHIJ")
    other.sync()
    check.equal(other.text(), "a/b/c/0123456789ABCDEFGHIJ")


def test_builtin_cannot_take_the_node_back():
    CharacterPanel().node.remove()
    character.load_driver("auto")
    check.defer(character.load_driver, "charlcd")
    panel = CharacterPanel()
    write(panel, "works")
    check.equal(panel.text(), "works/")
    assert "the charlcd core keeps /dev/lcd" in panel.node.messages()[0]


@check.cases(
    {
        "asked-for": ("auto", {"sitronix,frontend": "charlcd", "sitronix,wrap": True}),
        "parameter-wins": ("charlcd", {"sitronix,frontend": "builtin"}),
    }
)
def test_the_core_is_chosen(parameter, properties):
    character.load_driver(parameter)
    check.defer(character.load_driver, "charlcd")
    panel = CharacterPanel(properties=properties)
    check.equal((panel.node.get("frontend"), panel.node.messages()), ("charlcd", []))


@check.cases({"line": "echo bye", "erase": r"printf '\e[Lk'", "clear": r"printf '\fa\n\b'"})
def test_a_write_after_shutdown_returns(command):
    panel = CharacterPanel()
    write(panel, "\flast")
    panel.shut_down()
    subprocess.run(["bash", "-c", f"{command} >{LCD}"], check=True, timeout=1)
    check.equal(panel.text(), "last/")
