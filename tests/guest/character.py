# SPDX-License-Identifier: GPL-2.0-only
"""A character module on the bench: the model, its wiring, and what its glass shows."""

import os
import struct
import subprocess
import time

import check

from . import board, kernel, rom

RS, RW, E, E2, LIGHT, VDD, RED, GREEN, BLUE = range(8, 17)
OPEN = 31
EV_KEY = 1
USUAL_BACKPACK = (RS, RW, E, LIGHT, 4, 5, 6, 7)
BUSES = ("4bit", "8bit", "pcf8574")
# Each module on I2C: its compatible, its address, and the pins behind its expander's ports.
ON_I2C = {
    "pcf8574": ("sitronix,st7066u-pcf8574", 0x27, USUAL_BACKPACK),
    "mcp23008": ("sitronix,st7066u-mcp23008", 0x20, (OPEN, RS, E, 4, 5, 6, 7, LIGHT)),
    "mcp23017": (
        "sitronix,st7066u-mcp23017", 0x20, (*[OPEN] * 6, RED, GREEN, BLUE, 7, 6, 5, 4, E, RW, RS),
    ),
    "aip31068": ("aip,aip31068", 0x3E, None),
    "st7032": ("sitronix,st7032", 0x3E, None),
}  # fmt: skip
NATIVE = ("aip31068", "st7032")
MODULES = ("mcp23008", "mcp23017", *NATIVE)
COMPATIBLE = {
    "st7066u": "sitronix,st7066u",
    "ks0070b": "samsung,ks0070b",
    "ws0010": "winstar,ws0010",
}


def load_driver(frontend):
    """Set the module's `frontend`. Once the charlcd core has /dev/lcd, it keeps it for the boot."""
    subprocess.run(["modprobe", "-q", "-r", "st7066u"], check=False, capture_output=True)
    kernel.modprobe("st7066u", f"frontend={frontend}")


class CharacterPanel:
    """A model, and a device tree node for it. The default oscillator is the slowest allowed.

    `bus` is one of BUSES or ON_I2C, or "expander" for the lines of the kernel's PCF857x driver.
    `properties` go to the driver's node, `model` to the model's and `i2c` to the backpack's;
    `properties` may be a function of the model. With `attach=False`, call attach() later.
    `beside` is a panel whose I2C bus this one joins, at the next lower address.
    """

    def __init__(
        self, width=16, height=2, bus="4bit", properties=None, *,
        chip="st7066u", model=None, split=False, i2c=None, attach=True, beside=None,
    ):  # fmt: skip
        chip = bus if bus in NATIVE else chip
        self.width, self.height, self.bus, self.chip, self.split = width, height, bus, chip, split
        self.two_chips = width * height > 80
        settings = {
            "compatible": f"lcdsim,{chip}",
            "oscillator-hz": 190_000,
            "four-wires": bus not in ("8bit", *NATIVE),
            "two-chips": self.two_chips,
        }
        self.model = board.Model("glass", settings | (model or {}))
        if bus in (*ON_I2C, "expander"):
            _, self.address, wiring = ON_I2C.get(bus, ON_I2C["pcf8574"])
            wiring = wiring and [E2 if pin == RW and self.two_chips else pin for pin in wiring]
            usual = {"compatible": "lcdsim,backpack", "module": self.model.phandle}
            usual |= {"wiring": wiring, "clock-frequency": 100_000}
            usual |= {"part-address": self.address, "mcp230xx": bus.startswith("mcp")}
            usual |= {"#address-cells": 1, "#size-cells": 0}
            if beside:
                self.address = beside.address - 1
                usual |= {"beside": beside.model.phandle, "part-address": self.address}
            node = board.Node("i2c", usual | (i2c or {}))
            self.i2c = beside.i2c if beside else node
        if attach:
            self.attach(properties)

    def _wiring(self):
        if self.bus in ON_I2C:
            name = "winstar,ws0010-pcf8574" if self.chip == "ws0010" else ON_I2C[self.bus][0]
            pins = [2, 1] if self.two_chips else None
            return {"compatible": name, "reg": self.address, "sitronix,enable-pins": pins}
        if self.bus == "expander":
            controller = {"compatible": "nxp,pcf8574", "gpio-controller": True, "#gpio-cells": 2}
            phandle = board.Node("gpio", {**controller, "reg": 0x27}, self.i2c).phandle

            def gpios(*pins):
                return [cell for pin in pins for cell in (phandle, USUAL_BACKPACK.index(pin), 0)]

        else:
            gpios = self.model.gpios
        return {
            "compatible": COMPATIBLE[self.chip],
            "data-gpios": gpios(*range(0 if self.bus == "8bit" else 4, 8)),
            "enable-gpios": gpios(E, E2) if self.two_chips else gpios(E),
            "rs-gpios": gpios(RS),
            "rw-gpios": gpios(RW),
            "backlight-gpios": gpios(LIGHT),
        }

    def attach(self, properties=None):
        size = {"display-width-chars": self.width, "display-height-chars": self.height}
        size["internal-buffer-width"] = self.width // 2 if self.split else None
        extra = properties(self.model) if callable(properties) else properties or {}
        parent = self.i2c if self.bus in ON_I2C else None
        self.node = board.Node("display", self._wiring() | size | extra, parent)

    @property
    def adapter(self):
        """The I2C bus in sysfs."""
        return next(self.i2c.device.glob("i2c-*"))

    def shut_down(self):
        """Run the driver's part of a power-off, while the guest lives on."""
        kernel.shut_down(self.node.device)

    @property
    def dev(self):
        (name,) = (name for name in os.listdir(self.node.device / "misc") if name != "lcd")
        return f"/dev/{name}"

    def open(self, path=None, flags=os.O_RDWR):
        """A descriptor that is closed when the test ends."""
        descriptor = os.open(path or self.dev, flags)
        check.defer(os.close, descriptor)
        return descriptor

    def write(self, *pieces, path=None):
        """Open the node, write each piece, close it, and wait for the glass."""
        with open(path or self.dev, "wb", buffering=0) as node:
            for piece in pieces:
                node.write(piece.encode() if isinstance(piece, str) else piece)
        self.sync()

    def sync(self):
        if (self.node.device / "misc").exists():
            with open(self.dev, "wb", buffering=0) as node:
                os.fsync(node)

    def read(self):
        with open(self.dev, encoding="utf-8") as node:
            return node.read()

    def reset_counters(self):
        self.model.control("reset-counters")

    def _places(self, state):
        """For each row, the chip and the DDRAM address behind each cell; None where none is."""
        for row in range(self.height):
            chip = state.chips[row // 2 if self.two_chips else 0]
            first = self.width if row >= 2 and not self.two_chips else 0
            cells = [(row % 2, first + column) for column in range(self.width)]
            if self.split:
                cells = [divmod(column, self.width // 2) for column in range(self.width)]
            if not chip.display or chip.graphic or (self.chip == "st7032" and chip.follower < 8):
                yield chip, [None] * self.width
            elif chip.two_lines:
                yield chip, [line * 0x40 + (at + chip.shift) % 40 for line, at in cells]
            else:
                yield chip, [None if line else (at + chip.shift) % 80 for line, at in cells]

    def codes(self, state=None):
        """The character codes on the glass, as bytes for each row."""
        rows = []
        for chip, addresses in self._places(state or self.model.state()):
            ddram = bytes.fromhex(chip.ddram)
            rows.append(bytes(0x20 if at is None else ddram[at] for at in addresses))
        return rows

    def rows(self):
        return [row.decode("latin-1") for row in self.codes()]

    def text(self):
        """The rows without trailing blanks, joined by a slash."""
        return "/".join(row.rstrip(" ") for row in self.rows())

    def glyphs(self, state=None):
        """For each row, a ROM code or the tuple of a CGRAM glyph's rows for each cell."""
        state = state or self.model.state()
        rows = []
        for (chip, _), codes in zip(self._places(state), self.codes(state), strict=True):
            cgram = bytes(byte & 0x1F for byte in bytes.fromhex(chip.cgram))
            mask, height = (6, 11) if chip.tall_font and not chip.two_lines else (7, 8)
            rows.append([c if c > 15 else tuple(cgram[(c & mask) * 8 :][:height]) for c in codes])
        return rows

    def dots(self):
        """For each row, each cell's rows of dots, on ROM 0A."""
        return [
            [tuple(rom.glyph(cell)) if isinstance(cell, int) else cell for cell in row]
            for row in self.glyphs()
        ]

    def cursor(self, state=None):
        """(column, row, underline, blink) of each cursor on the glass."""
        return [
            (addresses.index(chip.address), row, chip.cursor, chip.blink)
            for row, (chip, addresses) in enumerate(self._places(state or self.model.state()))
            if (chip.cursor or chip.blink) and not chip.in_cgram and chip.address in addresses
        ]

    def colours(self):
        """The plate's lights that are on."""
        levels = self.model.state().levels
        return "".join(name for at, name in enumerate("rgb") if not levels >> RED + at & 1)

    def colour_led(self, name):
        """The brightness file of the plate's "red", "green" or "blue"."""
        return next(self.node.device.glob(f"leds/*:{name}:backlight/brightness"))

    def buttons(self):
        """Open the plate's buttons. The result returns the (code, value) of each new event."""
        name = next(self.node.device.glob("input/*/event*")).name
        node = self.open(f"/dev/input/{name}", os.O_RDONLY | os.O_NONBLOCK)

        def events():
            try:
                data = os.read(node, 4800)
            except BlockingIOError:
                return []
            return [event[3:] for event in struct.iter_unpack("llHHi", data) if event[2] == EV_KEY]

        return events

    def light(self):
        if self.bus == "mcp23017":
            return bool(self.colours())
        return bool(self.model.state().levels >> LIGHT & 1)

    def log(self):
        """The bytes executed since the counters were reset; data has bit 8 set."""
        log = self.model.state().log
        return [int(log[at : at + 4], 16) for at in range(0, len(log), 4)]

    def assert_no_breach(self):
        check.equal(self.model.state().breaches, [], "breaches of the datasheet")


def peer_panel(width=16, height=2, bus="4bit", **options):
    """The kernel's own hd44780 driver on the same model. It serves /dev/lcd."""
    panel = CharacterPanel(width, height, bus, attach=False, **options)
    time.sleep(0.05)
    panel.attach({"compatible": "hit,hd44780"})
    assert panel.node.bound
    return panel
