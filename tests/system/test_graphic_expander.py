# SPDX-License-Identifier: GPL-2.0-only
"""A panel with some of its lines on a GPIO expander that is slow, or does not answer."""

import time

import check
from guest import kernel
from guest.graphic import A0, CS, RES, WR, Expander, GraphicModel, GraphicPanel, noise, plain

# Since Linux 6.17 setting a line can report an error, so the newest kernel takes another path.
KERNELS = ("6.12", "rt")
# A low panel, since each edge is a write to the expander.
LOW = {"sitronix,height": 16}, {"height": 16}
TIME_OUT_MS = 1000


def with_expander(bus, pins):
    if pins != "the controller's /CS":
        panel = GraphicPanel(bus, LOW[0], LOW[1] | {"expander": pins})
        return panel, panel.model.expander
    # The model's SPI controller needs its /CS first, so the line leads to a spare chip.
    expander = Expander(GraphicModel("8080"), [CS])
    spi = {"#address-cells": 1, "#size-cells": 0, "cs-gpios": [expander.phandle, 0, 1]}
    return GraphicPanel(bus, LOW[0], LOW[1] | {"spi": spi}), expander


@check.cases(
    {
        "spi A0": ("spi", [A0]),
        "spi /CS": ("spi", "the controller's /CS"),
        "spi /RES": ("spi", [RES]),
        "8080 A0": ("8080", [A0]),
        "8080 /CS": ("8080", [CS]),
        "8080 /WR": ("8080", [WR]),
        "8080 D4 to D7": ("8080", [4, 5, 6, 7]),
        "6800 every line": ("6800", range(RES + 1)),
    }
)
def test_expander_that_times_out(bus, pins):
    panel, expander = with_expander(bus, pins)
    panel.node.set("refresh_interval_ms", 2000)
    panel.write(noise(1, height=16))
    panel.expect(noise(1, height=16))

    expander.fail(TIME_OUT_MS)
    panel.write(noise(2, height=16))
    assert kernel.until(lambda: panel.node.get("bus_failing") == "1", 5, 0.5)
    expander.mend()
    assert kernel.until(lambda: panel.node.get("bus_failing") == "0", 4, 0.5)
    check.equal(panel.glass(), noise(2, height=16))

    expander.fail(TIME_OUT_MS)
    panel.write(noise(3, height=16))
    time.sleep(0.1)
    start = time.monotonic()
    panel.node.unbind()
    assert time.monotonic() - start < 8
    expander.mend()


def test_expander_that_refuses_at_once():
    panel, expander = with_expander("spi", [A0])
    expander.fail(0)
    panel.show(noise(1, height=16))
    check.equal(panel.node.get("bus_failing"), "1")
    expander.mend()
    time.sleep(1)
    panel.expect(noise(1, height=16))


def test_slow_data_lines_give_the_right_bytes():
    """A refresh begins with e3 e3, and e2 would be a reset."""
    panel, expander = with_expander("8080", range(8))
    logs = []
    for slow_writes in (0, 1):
        panel.model.control("reset-counters")
        expander.slow(60, slow_writes)
        panel.node.set("column_offset", 0)
        logs.append(panel.expect(plain(0, height=16)).log)
    assert logs[0].startswith("e3e3")
    check.equal(logs[1], logs[0])
