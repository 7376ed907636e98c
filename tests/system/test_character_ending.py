# SPDX-License-Identifier: GPL-2.0-only
"""Shutdown, suspend and unbinding on a bus that fails, and what the log says of it."""

import errno
import os
import time

import check
from guest import kernel
from guest.character import ON_I2C, CharacterPanel

FALLIBLE = (*ON_I2C, "expander")
ENDINGS = {
    "unbind": lambda panel: panel.node.unbind(),
    "shutdown": CharacterPanel.shut_down,
    "suspend": lambda _: kernel.suspend_devices(),
}


@check.cases([(bus, ending) for bus in FALLIBLE for ending in ENDINGS])
def test_transfers_that_time_out(bus, ending):
    panel = CharacterPanel(20, 4, bus)
    os.write(panel.open(), b"\n".join([b"x" * 20] * 4))
    time.sleep(0.002)
    panel.model.control("fail-bus", errno.ETIMEDOUT, 1000)
    check.defer(panel.model.control, "fail-bus", 0)
    panel.reset_counters()
    ENDINGS[ending](panel)
    assert panel.model.state().transfers <= 9, "each takes a second"
    assert any("bus error" in line for line in panel.node.messages())


def failed(bus):
    """A panel that has been retrying for long."""
    panel = CharacterPanel(bus=bus)
    panel.model.control("fail-bus", errno.EIO)
    with check.fails(errno.EIO):
        panel.write("last words")
    time.sleep(5.1)
    return panel


@check.cases([(bus, ending) for bus in FALLIBLE for ending in ("unbind", "shutdown")])
def test_one_last_try(bus, ending):
    panel = failed(bus)
    panel.model.control("fail-bus", 0)
    ENDINGS[ending](panel)
    check.equal(panel.text(), "last words/")


@check.cases([(chip, pause) for chip in ("st7066u", "ws0010") for pause in (0, 0.05)])
def test_plugged_in_again_just_before_unbinding(chip, pause):
    panel = CharacterPanel(bus="pcf8574", chip=chip)
    panel.model.control("unplug")
    with check.fails(errno.ENXIO):
        panel.write("last words")
    panel.model.control("power-on")
    time.sleep(pause)
    panel.node.unbind()
    check.equal(panel.text(), "last words/")


@check.cases((0, 3_600_000))
def test_a_new_interval_does_not_put_off_the_retry(interval):
    panel = failed("pcf8574")
    panel.node.set("refresh_interval_ms", interval)
    time.sleep(0.01)
    panel.model.control("fail-bus", 0)
    time.sleep(1)
    check.equal(panel.text(), "last words/")


def test_the_text_is_back_within_a_second_of_the_last_time_out():
    panel = CharacterPanel(bus="pcf8574")
    node = panel.open()
    for step in range(10):
        panel.model.control("fail-bus", errno.ETIMEDOUT, 1000)
        os.write(node, b"\r%d" % step)
        time.sleep(10 + step * 0.19)
        panel.model.control("fail-bus", 0)
        time.sleep(2)
        check.equal(panel.text(), f"{step}/")


def test_a_bus_that_comes_and_goes_fills_no_log():
    panel = CharacterPanel(bus="pcf8574")
    for number in range(50):
        panel.model.control("fail-bus", errno.EIO)
        with check.fails(errno.EIO):
            panel.write(f"\f{number}")
        panel.model.control("fail-bus", 0)
        panel.sync()
    check.equal(len(panel.node.messages()), 6)
    time.sleep(61)
    panel.model.control("fail-bus", errno.EIO)
    with check.fails(errno.EIO):
        panel.write("again")
    check.equal(len(panel.node.messages()), 7)
