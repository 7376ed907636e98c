# SPDX-License-Identifier: GPL-2.0-only
"""What a change costs on the bus, and that the model notices a host that breaks a rule."""

import fcntl
import os
import struct
import time

import check
from guest import graphic
from guest.graphic import A0, BUSES, CS, RD, RES, VDD, WR, GraphicPanel, negated, noise, plain


def quiet_panel(bus, properties=None):
    panel = GraphicPanel(bus, properties)
    panel.node.set("refresh_interval_ms", 0)
    return panel


def cost(panel, rows):
    panel.model.control("reset-counters")
    panel.write(rows)
    return panel.expect(rows)


def lit(*columns):
    return [bytes(x in columns for x in range(128)), *plain(0)[1:]]


@check.cases(BUSES)
def test_only_the_difference_is_sent(bus):
    panel = quiet_panel(bus)
    check.equal(cost(panel, lit(77)).bytes, 4)
    check.equal(cost(panel, lit(77)).bytes, 0)
    state = cost(panel, negated(lit(77)))
    check.equal((state.bytes, state.transfers), (1048, 16))
    if bus != "spi":
        assert state.array_writes < 40, "a byte that the lines have already costs only a strobe"
        check.equal(state.strobe_reads, 2 * 1048, "each edge is read back before it is timed")


@check.cases(
    [
        ("8080", None, 1, 6),
        ("8080", None, 4, 7),
        ("spi", 500_000, 4, 7),
        ("spi", 10_000_000, 14, 19),
        ("spi", 10_000_000, 15, 7),
    ]
)
def test_gap_is_bridged_when_that_is_cheaper(bus, hz, gap, count):
    panel = quiet_panel(bus, {"spi-max-frequency": hz})
    check.equal(cost(panel, lit(10, 11 + gap)).bytes, count)


def test_fast_writer_builds_no_queue():
    panel = quiet_panel("spi", {"spi-max-frequency": 100_000})
    frames = [noise(1), negated(noise(1))]
    panel.model.control("reset-counters")
    for number in range(50):
        panel.write(frames[number % 2])
    panel.write(noise(2))
    assert panel.expect(noise(2)).bytes <= 3 * 1048


def test_nothing_is_sent_with_the_refresh_off():
    panel = quiet_panel("spi")
    panel.show(noise(1))
    panel.model.control("reset-counters")
    time.sleep(60)
    check.equal(panel.model.state().bytes, 0)


class Host:
    """Drives the model's pins from here, to break its rules."""

    def __init__(self, model):
        chip = os.open(f"/dev/{next(model.device.glob('gpiochip*')).name}", os.O_RDWR)
        self.levels = 1 << CS | 1 << WR | 1 << RD | 1 << VDD
        defaults = struct.pack("IIQQ", 2, 0, self.levels, 0x7FFF)
        config = struct.pack("QI20x240s", 8, 1, defaults)
        request = bytearray(struct.pack("64I32x272sI28x", *range(64), config, 15))
        fcntl.ioctl(chip, 0xC250B407, request)
        os.close(chip)
        self.fd = struct.unpack_from("i", request, 588)[0]
        check.defer(os.close, self.fd)
        self.set(RES, 1)
        self.set(CS, 0)

    def drive(self, levels):
        self.levels = levels
        fcntl.ioctl(self.fd, 0xC010B40F, struct.pack("QQ", levels, 0x7FFF))

    def set(self, pin, level):
        self.drive(self.levels & ~(1 << pin) | level << pin)
        time.sleep(1e-5)

    def send(self, commands):
        for byte in bytes.fromhex(commands):
            self.drive(self.levels & ~0xFF | byte)
            self.set(WR, 0)
            self.set(WR, 1)


@check.cases(
    {
        "none": (lambda host: host.send("a2 25 8122 2f"), []),
        "power before volume": (lambda host: host.send("2f"), ["power_up"]),
        "on before RAM": (lambda host: host.send("25 8122 2f af"), ["power_up"]),
        "too high": (lambda host: host.send("27 813f 2f"), ["overvoltage"]),
        "chip test": (lambda host: host.send("fa"), ["command"]),
        "in reset": (lambda host: (host.set(RES, 0), host.send("e3")), ["unpowered"]),
        "supply cut": (lambda host: host.set(VDD, 0), ["power_off"]),
        "both drive": (lambda host: host.set(RD, 0), ["read"]),
        "A0 moves": (lambda host: (host.set(WR, 0), host.set(A0, 1)), ["address"]),
        "late data": (
            lambda host: (host.set(WR, 0), host.drive(host.levels | 1 << WR | 0xE3)),
            ["data_setup"],
        ),
    }
)
def test_model_counts_a_breach(action, wanted):
    model = graphic.GraphicModel("8080")
    action(Host(model))
    check.equal(list(model.breaches()), wanted)


@check.cases({"spi": ("spi", {"clock"}), "8080": ("8080", {"cycle", "pulse", "pause"})})
def test_model_counts_a_host_that_is_too_fast_for_the_chip(bus, wanted):
    panel = GraphicPanel(bus, glass={"slowdown": 1000})
    check.equal(set(panel.model.breaches()) - {"data_setup"}, wanted)


def test_model_counts_a_breach_of_a_variants_limits():
    """The GE-O12864A1's reset time, clock and 12 V are too much for these."""
    properties = {"sitronix,regulator-ratio": 7, "sitronix,contrast": 38}
    for variant, wanted in (("uc1701", {"reset_time", "overvoltage"}), ("lm6059", {"clock"})):
        panel = GraphicPanel("spi", properties, {"variant": variant})
        check.equal(set(panel.model.breaches()), wanted)
