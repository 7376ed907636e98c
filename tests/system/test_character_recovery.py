# SPDX-License-Identifier: GPL-2.0-only
"""Noise, power dips, bus errors and sleep."""

import errno
import os
import time

import check
from guest import character, kernel, neighbours
from guest.character import BUSES, VDD, CharacterPanel

KERNELS = ("6.12", "armhf", "rt", "debug")


def test_stray_pulse_and_flipped_glyph_bit():
    panel = CharacterPanel()
    check.equal(panel.node.get("refresh_interval_ms"), "10000")
    panel.write("é1")
    wanted = panel.glyphs()
    panel.model.control("stray-pulse", 0x50)
    panel.model.control("flip-cgram-bit", panel.codes()[0][0] * 64 + 2)
    assert panel.glyphs() != wanted
    time.sleep(10)
    check.equal(panel.glyphs(), wanted)
    panel.write("2")
    check.equal(panel.codes()[0][1:4], b"12 ")


def test_the_kernels_driver_stays_garbled():
    panel = character.peer_panel(model={"oscillator-hz": 270_000})
    panel.model.control("stray-pulse", 0x50)
    time.sleep(10)
    panel.write("text", path="/dev/lcd")
    assert panel.text() != "text/"


@check.cases([(bus, *size) for bus in BUSES for size in ((16, 2), (16, 1), (40, 4))])
def test_ten_refreshes_of_a_healthy_panel(bus, width, height):
    panel = CharacterPanel(width, height, bus)
    panel.write("é healthy\x1b[LL")
    panel.reset_counters()
    for _ in range(10):
        strobes = panel.model.state().strobes
        time.sleep(10)
        state = panel.model.state()
        assert state.strobes > strobes
    check.equal((state.clears, state.blankings, state.mode_changes, state.changed_at), (0,) * 4)
    panel.assert_no_breach()


def test_a_refresh_keeps_a_dark_display_dark():
    panel = CharacterPanel()
    panel.write("hidden\x1b[Ld\x1b[L-")
    time.sleep(10)
    check.equal((panel.text(), panel.light()), ("/", False))


def test_a_new_interval_starts_at_once():
    panel = CharacterPanel()
    panel.write("text")
    panel.node.set("refresh_interval_ms", 0)
    panel.model.control("power-on")
    time.sleep(30)
    check.equal(panel.text(), "/")
    panel.node.set("refresh_interval_ms", 400)
    time.sleep(0.4)
    check.equal(panel.text(), "text/")


def test_setting_the_interval_again_and_again_starves_no_refresh():
    panel = CharacterPanel()
    panel.write("text")
    panel.model.control("power-on")
    for _ in range(5):
        panel.node.set("refresh_interval_ms", 10000)
        time.sleep(2)
    check.equal(panel.text(), "text/")


def test_setting_the_interval_loses_no_contrast():
    panel = CharacterPanel(20, 4, "st7032")
    node = panel.open()

    def set_interval():
        while True:
            panel.node.set("refresh_interval_ms", 0)
            time.sleep(0.001)

    with neighbours.process(set_interval):
        for contrast, frame in zip(range(40, 45), neighbours.frames(panel)):
            time.sleep(0.1)
            os.write(node, frame)  # so that the contrast has to wait for the bus
            panel.node.set("contrast", contrast)
            check.equal(panel.model.state().chips[0].contrast, contrast)


@check.cases((0, 10000))
def test_bus_error(interval):
    panel = CharacterPanel(bus="pcf8574")
    panel.node.set("refresh_interval_ms", interval)
    node = panel.open()
    panel.model.control("fail-bus", errno.EREMOTEIO)
    panel.reset_counters()
    os.write(node, b"lost")
    with check.fails(errno.EREMOTEIO):
        os.fsync(node)
    with check.fails(errno.EREMOTEIO):
        os.write(node, b"\flatest")
    time.sleep(20)
    assert 20 < panel.model.state().transfers < 32
    check.equal(len(panel.node.messages()), 1)
    panel.model.control("fail-bus", 0)
    time.sleep(1.3)
    check.equal(panel.text(), "latest/")
    os.write(node, b"!")
    os.fsync(node)
    check.equal(panel.text(), "latest!/")


def test_fsync_tries_the_bus_again():
    panel = CharacterPanel(bus="pcf8574")
    panel.model.control("fail-bus", errno.EIO)
    with check.fails(errno.EIO):
        panel.write("text")
    time.sleep(5)
    panel.model.control("fail-bus", 0)
    panel.sync()
    check.equal(panel.text(), "text/")


@check.cases([delay / 100 for delay in (98, 100, 102, 104, 106)])
def test_backpack_plugged_in_after_probe(delay):
    panel = CharacterPanel(bus="pcf8574", attach=False)
    panel.model.control("unplug")
    panel.attach({"sitronix,greeting": "Hello"})
    panel.node.set("refresh_interval_ms", 0)
    time.sleep(delay)
    panel.model.control("power-on")
    time.sleep(1.5)
    check.equal((panel.text(), panel.light()), ("Hello/", True))


@check.cases(("4bit", "8bit"))
def test_suspend_with_the_supply_cut(bus):
    def supply(model):
        return {"vdd-supply": model.regulator(VDD).phandle}

    panel = CharacterPanel(bus=bus, properties=supply)
    panel.write("é\x1b[LG00102030405060708;\0\nasleep\x1b[LC")
    wanted = (panel.glyphs(), panel.cursor(), True)
    unused = panel.model.state().chips[0].cgram[32:34]
    panel.model.control("flip-cgram-bit", 16 * 8)
    kernel.suspend()
    check.equal(panel.model.state().chips[0].cgram[32:34], unused, "the supply was cut")
    check.equal((panel.glyphs(), panel.cursor(), panel.light()), wanted)
    panel.node.unbind()
    check.equal(panel.model.state().levels, 0)
    panel.assert_no_breach()


def test_suspend_of_a_backpack():
    panel = CharacterPanel(bus="pcf8574")
    panel.write("asleep")
    panel.reset_counters()
    kernel.suspend()
    check.equal((panel.text(), panel.light(), panel.model.state().blankings), ("asleep/", True, 1))
    panel.assert_no_breach()
