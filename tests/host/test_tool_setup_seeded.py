# SPDX-License-Identifier: GPL-2.0-only
"""The seeded runs of monolcd setup. The bindings' test and the guest see the same nodes."""

import re

import check
from fixtures import boards, plans

# The signal that setup prints for each line of a node
CHARACTER = {"rs-gpios": ["RS"], "rw-gpios": ["R/W"], "enable-gpios": ["E", "E2"]}
GRAPHIC = {"dc-gpios": ["A0"], "reset-gpios": ["/RES"], "cs-gpios": ["/CS1?"]}
GRAPHIC |= dict.fromkeys(("wr-gpios", "rw-gpios"), ["/WR|R/W"])
GRAPHIC |= dict.fromkeys(("rd-gpios", "enable-gpios"), ["/RD|E"])
GRAPHIC |= {"sck-gpios": ["SCL|D6"], "mosi-gpios": ["SI|D7"]}
NUMBERS = {"rotate": "rotation", "contrast": "sitronix,contrast", "depth": "sitronix,fbdev-depth"}
NUMBERS |= {"glyphs": "sitronix,user-glyphs", "offset": "sitronix,column-offset"}
SWITCHES = {"wrap": "sitronix,wrap", "inverted": "sitronix,inverted"}
SWITCHES |= {"console": "sitronix,console"}


def test_every_panel_and_bus_is_written_on_both_boards():
    def triples(outcomes):
        return {(outcome.panel, outcome.bus, outcome.board) for outcome in outcomes}

    never = {(panel, bus) for panel, bus, _ in triples(plans.outcomes()) - triples(plans.written())}
    # These get no port for a second E here, or have no second controller.
    check.equal(never, {("40x4", bus) for bus in ("mcp23008", "mcp23017", "aip31068", "st7032")})
    assert len(triples(plans.written())) > 150


def test_wrong_value_is_refused_and_every_refusal_names_a_cause():
    for outcome in plans.outcomes():
        assert outcome.status or not outcome.wrong, outcome
        if not outcome.status:
            continue
        assert outcome.status in (1, 2), f"{outcome}: {outcome.said}"
        check.equal(outcome.card.file.read_bytes(), outcome.card.before, outcome)
        complaint = outcome.said.partition("monolcd: ")[2]
        causes = [*outcome.settings, "second E", "on 4 rows", "are both on"]
        assert any(cause in complaint for cause in causes), f"{outcome}: {complaint}"


def test_settings_reach_the_node():
    for outcome in plans.written():
        for name, value in outcome.settings.items():
            if name in NUMBERS:
                check.equal(outcome.node.cells(NUMBERS[name]), [value], outcome)
            if name in SWITCHES:
                on = SWITCHES[name] in outcome.node.properties
                check.equal(on, value not in ("no", "off"), outcome)


def test_printed_wiring_is_that_of_the_tree():
    for outcome in plans.written():
        root, node = outcome.root, outcome.node
        graphic = "dc-gpios" in node.properties
        width = len(node.cells("data-gpios")) // 3
        names = dict(GRAPHIC if graphic else CHARACTER)
        names["data-gpios"] = [f"DB?{bit}" for bit in range(8 - width, 8)]
        for holder in (node, node.parent) if outcome.bus == "spi-gpio" else (node,):
            for name, signals in names.items():
                for signal, pin in zip(signals, outcome.card.pins(root, holder, name)):
                    row = rf"^ +\d* +({signal})( \(.*?\))? +{pin}\b"
                    assert re.search(row, outcome.said, re.M), f"{outcome}: {row}\n{outcome.said}"


def test_beaglebone_multiplexes_and_frees_each_line():
    for outcome in plans.written():
        root = outcome.root
        if not outcome.card.bone:
            continue
        lights = [root.by_phandle(phandle) for phandle in outcome.node.cells("backlight")]
        for node in (outcome.node, outcome.node.parent, *lights):
            as_gpio = {pin for pin, mode in boards.muxed(root, node).items() if mode == 7}
            check.equal(as_gpio, boards.lines(root, node), outcome)
            for pin in as_gpio:
                helper = root.labelled("ocp").child(f"{boards.header_pin(root, pin)}_pinmux")
                assert helper and not helper.enabled, outcome
