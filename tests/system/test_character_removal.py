# SPDX-License-Identifier: GPL-2.0-only
"""The display goes away under its writers, on each bus and with both front ends."""

import errno
import os
import random

import check
from guest import character, clients
from guest.character import CharacterPanel

KERNELS = ("debug", "armhf")
CMDLINE = "debug_objects"
LEAKS = True
# Every twentieth round also unloads the module. The buses share all but their own probe.
ROUNDS = {"4bit": 40, "pcf8574": 20, "mcp23017": 20, "mcp23008": 4, "aip31068": 4, "st7032": 4}


@check.cases({bus: (bus, rounds) for bus, rounds in ROUNDS.items()})
def test_own_node(bus, rounds):
    check.equal(clients.pull_away(CharacterPanel(bus=bus), "/dev/lcd0", rounds), {errno.ENODEV})


def test_the_plate_goes_while_its_buttons_are_open():
    panel = CharacterPanel(bus="mcp23017")
    event = panel.open(f"/dev/input/{next(panel.node.device.glob('input/*/event*')).name}")
    next(panel.node.device.glob("leds/*/brightness")).write_text("0")
    panel.node.remove()
    with check.fails(errno.ENODEV):
        os.read(event, 48)


def test_every_call_on_a_dead_node():
    panel = CharacterPanel()
    node = panel.open()
    panel.write("last words")
    panel.node.remove()
    for call in (lambda: os.write(node, b"x"), lambda: os.read(node, 1), lambda: os.fsync(node)):
        with check.fails(errno.ENODEV):
            call()
    check.equal((panel.text(), panel.light()), ("last words/", False))
    assert not os.path.exists("/dev/lcd0")


@check.cases(("4bit", "pcf8574"))
def test_through_the_core(bus):
    character.load_driver("charlcd")
    check.equal(clients.pull_away(CharacterPanel(bus=bus), "/dev/lcd", 20), {None})


def test_random_bytes_through_the_core():
    character.load_driver("charlcd")
    panel = CharacterPanel()
    panel.write(random.Random(1).randbytes(100_000), "\n\x1b[LIstill here", path="/dev/lcd")
    check.equal(panel.text(), "still here/")
