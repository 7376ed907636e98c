# SPDX-License-Identifier: GPL-2.0-only
"""The tables of Documentation/wiring.md, column by column, against the overlays that they name."""

import re

import check
from fixtures import boards
from harness.cache import ROOT
from manual import drawings, wiring
from manual.wiring import columns

# A bus controller's own pins, which no property names.
FIXED = {
    "/soc/spi@7e204000": {"D6 (SCL)": "GPIO11", "D7 (SI)": "GPIO10", "/CS": "GPIO8"},
    "/soc/i2c@7e804000": {"SDA": "GPIO2", "SCL": "GPIO3"},
}
# On the BeagleBone, the board's tree names each line after its function.
FUNCTIONS = {
    **{"spi0_sclk": "D6 (SCL)", "spi0_d1": "D7 (SI)", "spi0_cs0": "/CS"},
    **{"i2c2_sda": "SDA", "i2c2_scl": "SCL"},
}
CHARACTER = {"rs-gpios": "RS", "enable-gpios": "E", "rw-gpios": "R/W"}
GRAPHIC = {
    **{"dc-gpios": "A0", "reset-gpios": "/RES", "cs-gpios": "/CS"},
    **{"wr-gpios": "/WR (R/W)", "rw-gpios": "/WR (R/W)"},
    **{"rd-gpios": "/RD (E)", "enable-gpios": "/RD (E)"},
    **{"sck-gpios": "D6 (SCL)", "mosi-gpios": "D7 (SI)"},
}
GRAPHIC_DATA = ["D0", "D1", "D2", "D3", "D4", "D5", "D6 (SCL)", "D7 (SI)"]
# How each bus needs the signals that no line drives.
TIED = {
    "st7066u-lcd": {"R/W": "GND"},
    "spi": {"P/S": "GND"},
    "8080": {"P/S": "3.3 V", "C86": "GND", "/CS": "GND", "/RD (E)": "3.3 V"},
}


def wired(line):
    """The pin for each signal, by the overlay."""
    on_bone = line.startswith("BB-")
    if on_bone:
        root = boards.apply(boards.tree("am335x-boneblack"), line)
    else:
        root = boards.configure(boards.tree("bcm2837-rpi-3-b", extra=boards.VENDOR_SPI), line)
    (node,) = boards.displays(root)

    def pins(holder, name):
        found = [(bank.path, number) for bank, number, _ in boards.gpios(root, holder, name)]
        return [boards.header_pin(root, pin) if on_bone else f"GPIO{pin[1]}" for pin in found]

    graphic = "st7565" in line
    data = pins(node, "data-gpios")
    names = GRAPHIC_DATA if graphic else [f"DB{bit}" for bit in range(8)]
    found = dict(zip(names[8 - len(data) :], data, strict=True))
    for name, signal in (GRAPHIC if graphic else CHARACTER).items():
        for holder in (node, node.parent):
            found.update(zip([signal], pins(holder, name), strict=False))
    lights = [pins(root.by_phandle(phandle), "gpios")[0] for phandle in node.cells("backlight")]
    found.update(zip([wiring.SWITCH], lights + pins(node, "backlight-gpios"), strict=False))
    if on_bone:
        for pin in boards.muxed(root, node.parent):
            label = root.at(pin[0]).strings("gpio-line-names")[pin[1]]
            found[FUNCTIONS[re.search(r"\[(.*)\]", label)[1]]] = boards.header_pin(root, pin)
    return found | FIXED.get(node.parent.path, {})


def listed(column):
    """The pin for each signal, by the manual."""
    found = {signal: cell for signal, cell in column.items() if re.fullmatch(r"P\d_\d\d", cell)}
    for signal, cell in column.items():
        if gpio := re.fullmatch(r"GPIO(\d+) \((\d+)\)", cell):
            check.equal(wiring.PI_HEADER[int(gpio[2]) - 1], gpio[1], cell)
            found[signal] = f"GPIO{gpio[1]}"
    return found


@check.cases({line: (line, column) for line, column in columns().items()})
def test_column(line, column):
    check.equal(listed(column), wired(line))
    for bus, levels in TIED.items():
        if re.search(bus, line):
            check.equal({signal: column[signal] for signal in levels}, levels)


def test_eight_bits_add_the_four_lines_of_the_sentence():
    text = (ROOT / "Documentation/wiring.md").read_text()
    pins = re.findall(r"GPIO\d+|P8_\d+", re.search(r"takes DB0 to DB3:(.*?)\.", text, re.S)[1])
    for line, more in (("st7066u-lcd", pins[:4]), ("BB-st7066u-lcd", pins[4:])):
        wanted = listed(columns()[line]) | {f"DB{bit}": pin for bit, pin in enumerate(more)}
        check.equal(wired(line.replace("-lcd", "-8bit-lcd")), wanted)


@check.cases([line for line in columns() if "8080" in line])
def test_6800_has_e_in_the_place_of_wr(line):
    wanted = listed(columns()[line])
    wanted["/RD (E)"] = wanted.pop("/WR (R/W)")
    check.equal(wired(line.replace("8080", "6800")), wanted)


@check.cases(["st7565-spi-gpio", "st7565-spi-mainline"])
def test_other_spi_overlays_take_the_same_wires(line):
    check.equal(wired(line), listed(columns()["st7565-spi"]))


@check.cases(["cs1202a", "pc1202lrs", "cs1602g", "erm1602sbs"])
def test_named_module_takes_the_same_wires(panel):
    for line, column in columns().items():
        if "st7066u-lcd" in line:
            check.equal(wired(f"{line}{'-' if 'BB' in line else ','}{panel}"), listed(column))


@check.cases(["mcp23008", "mcp23017", "aip31068", "st7032"])
def test_every_module_on_i2c_takes_the_same_wires(module):
    for line in ("st7066u-i2c-lcd", "BB-st7066u-i2c-lcd"):
        check.equal(wired(line.replace("i2c", module)), listed(columns()[line]))


def test_ground_and_supply_have_header_pins():
    for line, column in columns().items():
        for signal in (name for name in column if name[:3] in ("VSS", "VDD", "GND", "VCC")):
            level, pin = re.fullmatch(r"(.*) \((.*)\)", column[signal]).groups()
            there = wiring.BONE_SUPPLIES[pin] if "BB" in line else wiring.PI_HEADER[int(pin) - 1]
            check.equal(there, level.replace(" ", ""), line)


def test_the_first_wiring_lights_the_backlight_with_no_pin():
    column = columns()["st7066u-lcd"]
    check.equal((column["A"], column["K"]), ("resistor", "GND"))
    for name in ("wiring-character.svg", "wiring-st7565.svg"):
        assert "BC337" not in drawings.drawings()[name]


def test_backlight_currents_follow_from_the_parts():
    for row in next(table for table in wiring.tables() if "Resistor" in table[0]):
        volts, ohms, stated = (float(row[key].split()[0]) for key in ("LED", "Resistor", "Current"))
        check.equal(round(1000 * (5 - volts) / ohms), stated, row["Module"])


def test_bare_glass_has_all_its_pins():
    rows = [row for rows in wiring.tables() for row in rows if {"Pi, SPI", "Capacitor"} & {*row}]
    check.equal(sorted(int(row["Pin"]) for row in rows if row["Pin"]), list(range(1, 30)))


def test_drawings_are_those_of_the_tables():
    for name, content in drawings.drawings().items():
        assert (ROOT / "Documentation" / name).read_text() == content, "run make drawings"
