# SPDX-License-Identifier: GPL-2.0-only
"""`make drawings`: the pictures of Documentation/wiring.md, from its tables."""

from harness.cache import ROOT

from . import headers, svg, wiring
from .svg import BLACK, BLUE, GREY, ORANGE, RED, box, dot, text, wire

PITCH, TOP = 26, 64
# The right edge of the panel, the left edges of the boards, and the rails between them
PANEL, PI, BONE, RIGHT = 170, 470, 620, 770
GROUND_RAIL, SUPPLY_RAIL = 400, 435
JOINTS = "Wires join only at a dot."
LEGS = "With its flat side to you and its legs down, the BC337's legs are C, B, E."
Row = dict[str, str]


def _rows_with(heading: str) -> list[Row]:
    return next(table for table in wiring.tables() if heading in table[0])


def _resistor(x: int, y: int, value: str) -> list[str]:
    return [box(x, y - 5, 44, 10, "#fff"), text(x + 22, y - 16, value, "middle")]


def _capacitor(y: int, value: str, onward: str) -> list[str]:
    plates = f"M{PANEL} {y}h40m0 -8v16m7 -16v16m0 -8{onward}"
    return [wire(plates), text(PANEL + 52, y - 10, value)]


def _potentiometer(y: int) -> list[str]:
    """It lies under the wiper's row. The supply is one row above that."""
    parts = [wire(f"M{PANEL} {y}h60v12m-5 -7l5 7l5 -7"), box(205, y + 12, 50, 10, "#fff")]
    parts += [wire(f"M255 {y + 17}H{GROUND_RAIL}"), dot(GROUND_RAIL, y + 17)]
    parts += [wire(f"M205 {y + 17}h-15V{y - PITCH}", RED), dot(190, y - PITCH, RED)]
    return [*parts, text(260, y + 4, "10 kΩ")]


def _panel_pin(y: int, number: str, name: str) -> list[str]:
    return [text(20, y, number, colour=GREY), text(PANEL - 8, y, name, "end")]


def _board_pins(y: int, pi: str, bone: str) -> list[str]:
    return [text(PI + 8, y, pi), text(BONE + 8, y, bone)]


def _colour(cell: str) -> str:
    for start, colour in (("5 V", RED), ("3.3 V", ORANGE), ("GND", BLACK)):
        if cell.startswith(start):
            return colour
    return BLUE


def _anode(y: int, number: str, resistor: str) -> list[str]:
    parts = [*_panel_pin(y, number, "A (anode)"), wire(f"M{PANEL} {y}H{PI}", RED)]
    return [*parts, *_resistor(300, y, resistor), *_board_pins(y, "5 V (4)", "5 V (P9_08)")]


def _sheet(title: str, bottom: int, parts: list[str], note: str) -> str:
    boxes = [text(10, bottom + 22, note)]
    for x, right, name, fill in (
        (10, PANEL, title, "#e3f2d9"),
        (PI, BONE - 10, "Raspberry Pi", "#fde7ec"),
        (BONE, RIGHT, "or BeagleBone", "#e8eaf6"),
    ):
        boxes += [box(x, 10, right - x, bottom - 10, fill)]
        boxes += [text((x + right) / 2, 30, name, "middle")]
    return svg.document(RIGHT + 10, bottom + 40, boxes + parts)


def _module(title: str, rows: list[Row], bus: str, backlight: str) -> str:
    """A module on the wires of the columns for `bus`. `backlight` names its row of resistors."""
    pi, bone = f"Pi, {bus}", f"BeagleBone, {bus}"
    rows = [row for row in rows if row["Pin"]]
    by_signal = {(row.get("Signal") or row["Name"]).split(" of ")[0]: row for row in rows}
    pins = {name: row for name, row in by_signal.items() if name not in ("A", "K")}
    places, bottom = {}, TOP
    for row in sorted(pins.values(), key=lambda row: int(row["Pin"])):
        places[row["Pin"]] = bottom
        bottom += PITCH + (14 if row.get(pi) == "wiper" else 0)

    parts, joints = [], {GROUND_RAIL: [], SUPPLY_RAIL: []}
    for name, row in pins.items():
        y, end = places[row["Pin"]], row.get(pi) or row["To"]
        rail = {BLACK: GROUND_RAIL, ORANGE: SUPPLY_RAIL}.get(_colour(end))
        parts += _panel_pin(y, row["Pin"], name)
        if row.get("Capacitor") and rail:
            parts += _capacitor(y, row["Capacitor"], f"H{rail}")
        elif row.get("Capacitor"):
            other = places[end.removeprefix("pin ")]
            parts += [*_capacitor(y, row["Capacitor"], f"H280V{other}H{PANEL}"), dot(280, other)]
        elif end == "wiper":
            parts += _potentiometer(y)
        elif end == "open":
            parts.append(text(PANEL + 10, y, "open", colour=GREY))
        elif end in ("GND", "3.3 V"):
            parts.append(wire(f"M{PANEL} {y}H{rail}", _colour(end)))
        elif end:
            parts += [wire(f"M{PANEL} {y}H{PI}", _colour(end)), *_board_pins(y, end, row[bone])]
        if rail:
            joints[rail].append(y)

    anode, cathode = (by_signal.get(name, {}).get("Pin", "") for name in "AK")
    resistors = _rows_with("Resistor")
    resistor = next(row["Resistor"] for row in resistors if backlight in row["Module"])
    parts += _anode(bottom + 10, anode, resistor)
    bottom += 10 + PITCH
    parts += _panel_pin(bottom, cathode, "K (cathode)")
    parts.append(wire(f"M{GROUND_RAIL} {min(joints[GROUND_RAIL])}V{bottom}H{PANEL}"))
    parts += [dot(GROUND_RAIL, y) for y in joints[GROUND_RAIL]]
    if supplied := joints[SUPPLY_RAIL]:
        parts.append(wire(f"M{SUPPLY_RAIL} {min(supplied)}V{max(supplied)}", ORANGE))
        parts += [dot(SUPPLY_RAIL, y, ORANGE) for y in supplied]
    return _sheet(title, bottom + 20, parts, JOINTS)


def _backlight_switch() -> str:
    """A transistor between the cathode and ground."""
    cathode, base, ground = TOP + PITCH, TOP + 68, TOP + 116
    parts = [*_anode(TOP, "", "resistor"), *_panel_pin(cathode, "", "K (cathode)")]
    parts.append(f'<circle cx="262" cy="{base}" r="22" fill="none" stroke="{GREY}"/>')
    parts.append(wire(f"M{PANEL} {cathode}H250V{base - 18}l20 11m0 -8v30m0 -8l-20 11"))
    parts.append(wire(f"M250 {base + 18}l5 -9m-5 9h10m-10 0V{ground}H{PI}"))
    parts += [wire(f"M270 {base}H{PI}", BLUE), *_resistor(325, base, "1 kΩ")]
    parts += [text(234, base, "BC337", "end"), text(244, base - 28, "C", "end", GREY)]
    parts += [text(290, base - 10, "B", colour=GREY), text(244, base + 30, "E", "end", GREY)]
    columns = wiring.columns()
    character, graphic = (columns[f"BB-{n}"][wiring.SWITCH] for n in ("st7066u-lcd", "st7565-spi"))
    parts += _board_pins(base, "GPIO12 (32)", f"{character}, or")
    parts += _board_pins(base + 18, "", f"{graphic} if graphic")
    parts += _board_pins(ground, "GND (9)", "GND (P9_02)")
    return _sheet("Backlight", ground + 20, parts, LEGS)


def _backpack() -> str:
    """The common shifter, with a high-voltage side HV and a low-voltage side LV."""
    cells = {row["Signal"]: (row["Pi"], row["BeagleBone"]) for row in _rows_with("Pi")}
    cells["VCC"] = next(pins for pins in cells.values() if pins[0].startswith("5 V"))
    left, right, top = 250, 400, TOP + 2 * PITCH
    parts = [box(left, top, right - left, 5 * PITCH, "#fff8e1")]
    parts.append(text((left + right) / 2, top + 14, "level shifter", "middle"))

    for row, name in enumerate(("GND", "VCC")):
        y, colour = TOP + row * PITCH, _colour(cells[name][0])
        x, down = 200 + 25 * row, top + (2 - row) * PITCH + 12
        parts += [*_panel_pin(y, "", name), *_board_pins(y, *cells[name]), dot(x, y, colour)]
        parts.append(wire(f"M{PANEL} {y}H{PI}M{x} {y}V{down}H{left}", colour))
    for row, (high, low, name, pins) in enumerate(
        (
            ("HV", "LV", "", ("3.3 V (17)", "3.3 V (P9_03)")),
            ("GND", "GND", "", ()),
            ("HV1", "LV1", "SDA", cells["SDA"]),
            ("HV2", "LV2", "SCL", cells["SCL"]),
        )
    ):
        y = top + (row + 1) * PITCH + 12
        parts += [text(left + 6, y, high), text(right - 6, y, low, "end")]
        if name:
            parts += [*_panel_pin(y, "", name), wire(f"M{PANEL} {y}H{left}", BLUE)]
        if pins:
            parts += [wire(f"M{right} {y}H{PI}", _colour(pins[0])), *_board_pins(y, *pins)]
    note = f"{JOINTS} The shifter's two GND pins are joined on its board."
    return _sheet("5 V backpack", top + 5 * PITCH + 10, parts, note)


def drawings() -> dict[str, str]:
    """Each file's content, by its name."""
    glass = _rows_with("Pi, SPI") + _rows_with("Capacitor")
    return {
        "wiring-header.svg": headers.drawing(),
        "wiring-character.svg": _module("5 V module", _rows_with("Pi, 4-bit"), "4-bit", "16 pins"),
        "wiring-backlight.svg": _backlight_switch(),
        "wiring-backpack.svg": _backpack(),
        "wiring-st7565.svg": _module("GE-O12864A1", glass, "SPI", "GE-O12864A1"),
    }


def main(_arguments: list[str]) -> int:
    for name, content in drawings().items():
        (ROOT / "Documentation" / name).write_text(content)
    return 0
