# SPDX-License-Identifier: GPL-2.0-only
"""Noise, power dips and bus errors heal by themselves."""

import os
import random
import time

import check
from guest import graphic, kernel
from guest.graphic import GraphicPanel, negated, noise, plain

KERNELS = ("6.12", "armhf", "rt", "debug")
CMDLINE = "fbcon=map:9"
INTERVAL = 0.5
TIMING = {"cycle", "pulse", "pause", "data_setup", "address", "clock", "read", "dma"}


def panel_with_picture(bus="spi", interval=INTERVAL):
    """Its start line, its directions and its contrast are not those of a reset."""
    properties = {"sitronix,start-line": 32, "sitronix,contrast": 17, "sitronix,bias": 7}
    panel = GraphicPanel(bus, properties, {"first-common": 32})
    panel.node.set("refresh_interval_ms", int(interval * 1000))
    panel.write(noise(1))
    return panel, panel.expect(noise(1))


def look(state):
    return state.registers, state.glass


def test_one_refresh_heals_a_stray():
    panel = GraphicPanel("spi", {"sitronix,start-line": 16}, {"first-common": 16})
    healthy = panel.show(noise(1))
    for commands in "a1 c0 40 60 ae 81 f8 a5 a7 e0 e2 ff 28 aea5".split():
        # Start the interval anew, so that exactly one refresh falls into it.
        panel.node.set("refresh_interval_ms", 0)
        panel.node.set("refresh_interval_ms", 10_000)
        panel.model.control("reset-counters")
        for byte in bytes.fromhex(commands):
            panel.model.control("command", byte)
        assert look(panel.model.state()) != look(healthy), f"{commands} did no harm"
        time.sleep(10)
        state = panel.model.state()
        check.equal(look(state), look(healthy), commands)
        check.equal(state.log.count("a4af"), 1, "refreshes")


def strike(model, dice):
    """One fault. Returns whether it waits for traffic to damage."""
    kind = dice.randrange(10)
    if kind < 3:
        for _ in range(dice.choice([1, 1, 2, 8])):
            model.control(dice.choice(["command"] * 3 + ["data"]), dice.randrange(256))
    elif kind == 3:
        model.control("flip-ram", dice.randrange(8 * 132), dice.randrange(8))
    elif kind == 4:
        model.control("dip")
    elif kind == 5:
        model.control("unplug")
        time.sleep(dice.random() * INTERVAL / 4)
        model.control("plug")
    elif kind == 6 and model.bus == "spi":
        model.control("stray-clock")
    else:
        verb = dice.choice(["flip", "lose", "double"])
        model.control(verb, dice.randint(1, 131), 1 << dice.randrange(8))
    return kind >= 6


@check.cases([("spi", 40), ("8080", 10), ("6800", 10)])
def test_seeded_faults_heal_within_the_interval(bus, count):
    panel, first = panel_with_picture(bus)
    pictures = [noise(1), negated(noise(1)[:8]) + noise(1)[8:]]
    healthy = [look(first), look(panel.show(pictures[1]))]
    top_pages = [graphic.encode(rows[:8]) for rows in pictures]
    fd, dice, shown = os.open(panel.fb, os.O_WRONLY), random.Random(bus), 1
    check.defer(os.close, fd)
    for number in range(count):
        if strike(panel.model, dice):
            shown ^= 1
            os.pwrite(fd, top_pages[shown], 0)
            time.sleep(0.02)
        time.sleep(INTERVAL)
        state = panel.model.state()
        assert not state.fault_pending
        check.equal(look(state), healthy[shown], f"fault {number}")
    check.equal(TIMING & set(vars(state.breaches)), set())


@check.cases([(0.1, 10_000_000), (0.3, 100_000), (2.1, 10_000_000), (10, 10_000_000)])
def test_fault_just_after_a_refresh_heals_in_time(interval, hz):
    panel = GraphicPanel("spi", {"spi-max-frequency": hz})
    healthy = panel.show(noise(1))
    panel.node.set("refresh_interval_ms", int(interval * 1000))
    for _ in range(8):
        panel.model.control("dip")
        start = max(panel.model.state().changed_ns, time.monotonic_ns() - 10**6)
        assert kernel.until(lambda: panel.model.state().registers.on, 2 * interval, interval / 8)
        state = panel.model.state()
        assert state.changed_ns - start <= interval * 1e9
    time.sleep(interval)
    check.equal(look(panel.model.state()), look(healthy))


@check.cases(["spi", "8080"])
def test_refresh_of_a_healthy_panel_changes_nothing(bus):
    panel, _ = panel_with_picture(bus)
    panel.model.control("reset-counters")
    time.sleep(10 * INTERVAL)
    state = panel.expect(noise(1))
    assert 10 <= state.log.count("a4af") <= 14
    check.equal((state.changes, state.resets), (0, 0))


def test_refresh_while_blanked_stays_blank():
    panel, _ = panel_with_picture()
    panel.blank()
    panel.model.control("reset-counters")
    time.sleep(3 * INTERVAL)
    state = panel.expect(plain(0))
    assert state.bytes and not state.changes
    for byte in (0xA4, 0xAF):
        panel.model.control("command", byte)
    time.sleep(INTERVAL)
    assert panel.expect(plain(0)).power_save


def test_steady_writer_does_not_put_the_refresh_off():
    panel, healthy = panel_with_picture()
    panel.model.control("command", 0xA1)
    for number in range(10):
        panel.write(noise(number)[:1])
        time.sleep(INTERVAL / 10)
    check.equal(panel.model.state().registers, healthy.registers)


def test_setting_the_interval_puts_off_neither_refresh_nor_retry():
    panel, _ = panel_with_picture(interval=10)

    def keep_setting(count, seconds):
        for _ in range(count):
            panel.node.set("refresh_interval_ms", 10_000)
            time.sleep(seconds)

    panel.model.control("dip")
    keep_setting(5, 2)
    graphic.same(panel.glass(), noise(1))

    panel.model.control("bus-errors", -1)
    panel.node.set("contrast", 40)
    time.sleep(2)
    panel.model.control("bus-errors", 0)
    keep_setting(4, 0.25)
    check.equal(panel.model.state().registers.volume, 40)


def test_no_refresh_when_it_is_off():
    panel, _ = panel_with_picture(interval=0)
    panel.model.control("command", 0xAE)
    time.sleep(60)
    panel.expect(plain(0))


@check.cases([0, 10])
def test_bus_error_is_logged_once_and_retried_with_back_off(interval):
    panel, _ = panel_with_picture(interval=interval)
    panel.model.control("bus-errors", -1)
    for seed in range(10):
        panel.write(noise(seed))
        time.sleep(1)
    panel.node.set("contrast", 40)
    # After 10, 20, ... 640 ms, and then once a second.
    assert 12 <= panel.model.state().failed_transfers <= 18
    panel.model.control("bus-errors", 0)
    time.sleep(1.1)
    state = panel.model.state()
    graphic.same(panel.model.glass(state), noise(9))
    check.equal(state.registers.volume, 40)
    said = [line.split(": ")[1] for line in panel.node.messages() if "bus" in line]
    check.equal([line[:9] for line in said], ["bus error", "the bus w"])


def test_transfer_that_breaks_off_between_a_command_and_its_argument():
    panel, _ = panel_with_picture(interval=0)
    panel.model.control("bus-errors", 1)
    panel.node.set("contrast", 5)
    check.equal(panel.expect(noise(1)).registers.volume, 5)


@check.cases({"reset": graphic.RES, "a0": graphic.A0, "strobe": graphic.WR, "data": 3})
def test_line_that_fails_from_the_start(pin):
    model = graphic.GraphicModel("8080", {"mirror-y": True})
    model.control("fail-pins", 1 << pin)
    model.attach({"compatible": graphic.GLEICHMANN})
    with open("/dev/fb1", "wb") as file:
        file.write(graphic.encode(noise(1)))
    time.sleep(1)
    assert model.glass() != noise(1)
    model.control("fail-pins", 0)
    time.sleep(10)
    graphic.same(model.glass(), noise(1))


def test_bus_that_is_dead_at_probe_and_at_removal():
    model = graphic.GraphicModel("spi", {"mirror-y": True})
    model.control("bus-errors", -1)
    node = model.attach({"compatible": graphic.GLEICHMANN})
    with open("/dev/fb1", "wb") as file:
        file.write(graphic.encode(noise(1)))
    model.control("bus-errors", 0)
    assert kernel.until(lambda: model.glass() == noise(1), step=0.1)
    model.control("bus-errors", -1)
    node.unbind()
    assert not node.bound
