# SPDX-License-Identifier: GPL-2.0-only
"""An ST7565 panel wired to its model, and pictures to show on it.

A picture is a list of rows, each bytes of 0 for dark and 1 for bright.
"""

import random
import time
from types import SimpleNamespace

import check

from . import board

BUSES = ("spi", "8080", "6800")
GLEICHMANN = ["gleichmann,ge-o12864a1", "sitronix,st7565"]
A0, WR, RD, CS, RES, VDD, LED = range(8, 15)
_BITS = [bytes(byte >> bit & 1 for bit in range(7, -1, -1)) for byte in range(256)]


def unpack(packed, width):
    """The rows of a bitmap whose rows are padded to whole bytes."""
    pixels = b"".join(map(_BITS.__getitem__, packed))
    return [pixels[at : at + width] for at in range(0, len(pixels), -(-width // 8) * 8)]


def noise(seed, width=128, height=64):
    """A picture in which every misplaced pixel shows."""
    return unpack(random.Random(seed).randbytes(-(-width // 8) * height), width)


def plain(value, width=128, height=64):
    return [bytes([value]) * width] * height


def negated(rows):
    return [row.translate(b"\1" + bytes(255)) for row in rows]


def encode(rows, size=4):
    """Black and white pixels of `size` bytes: XRGB8888 unless told otherwise."""
    return b"".join(rows).replace(b"\0", bytes(size)).replace(b"\1", b"\xff" * size)


def cut(xrgb, width=128):
    """The picture that black and white XRGB8888 pixels make."""
    pixels = bytes(xrgb[1::4]).translate(bytes(128) + b"\1" * 128)
    return [pixels[at : at + width] for at in range(0, len(pixels), width)]


def turned(rows, degrees):
    """The picture, turned clockwise."""
    for _ in range(degrees // 90):
        pixels, width = b"".join(reversed(rows)), len(rows[0])
        rows = [pixels[x::width] for x in range(width)]
    return rows


def same(got, wanted, note=""):
    """Compare two pictures pixel for pixel."""
    if got != wanted:
        check.equal((len(got[0]), len(got)), (len(wanted[0]), len(wanted)), f"{note}: size")
        wrong = [y for y, row in enumerate(got) if row != wanted[y]]
        drawn = [rows[wrong[0]].translate(b".#" + bytes(254)).decode() for rows in (got, wanted)]
        check.equal(*drawn, f"{note}: {len(wrong)} rows differ; this is row {wrong[0]}")


class Expander(board.Node):
    """A GPIO expander whose lines lead to these pins of a model."""

    def __init__(self, model, pins):
        self.pins = list(pins)
        own = {"compatible": "lcdsim,expander", "gpio-controller": True, "#gpio-cells": 2}
        super().__init__("expander", {**own, "gpios": model.gpios(*self.pins)})

    def slow(self, ms, writes):
        self.set("fault", f"slow {ms} {writes}")

    def fail(self, ms):
        """Every write fails after this long, until mend()."""
        self.set("fault", f"fail {ms} -1")

    def mend(self):
        self.slow(0, 0)


class GraphicModel(board.Model):
    """The chip and its glass. tests/sim/st7565/model.c lists the properties.

    One more, "expander", lists the pins that the host reaches through an Expander.
    """

    expander = None

    def __init__(self, bus="spi", properties=None):
        self.bus = bus
        own = {"compatible": "lcdsim,st7565", "interface": bus, "tied-high": 1 << VDD}
        spi = {"#address-cells": 1, "#size-cells": 0} if bus == "spi" else None
        self.properties = {**own, "spi": spi, "negative": True, **(properties or {})}
        behind_expander = self.properties.pop("expander", None)
        super().__init__("st7565-model", self.properties)
        if behind_expander:
            self.expander = Expander(self, behind_expander)

    def gpios(self, *pins, active_low=False):
        cells, own = [], self.phandle
        for pin in pins:
            if self.expander and pin in self.expander.pins:
                cells += [self.expander.phandle, self.expander.pins.index(pin), int(active_low)]
            else:
                cells += [own, pin, int(active_low)]
        return cells

    def wiring(self):
        """The properties of a panel that is wired to every pin of the interface."""
        wires = {"dc-gpios": self.gpios(A0), "reset-gpios": self.gpios(RES, active_low=True)}
        if self.bus == "spi":
            return {"reg": 0, "spi-max-frequency": 10_000_000, **wires}
        wires["data-gpios"] = self.gpios(*range(8))
        wires["cs-gpios"] = self.gpios(CS, active_low=True)
        if self.bus == "6800":
            return {**wires, "enable-gpios": self.gpios(RD), "rw-gpios": self.gpios(WR)}
        strobes = {"wr-gpios": WR, "rd-gpios": RD}
        return wires | {name: self.gpios(pin, active_low=True) for name, pin in strobes.items()}

    def attach(self, properties):
        """Add the node of a panel with this wiring."""
        parent = SimpleNamespace(path=f"{self.path}/spi") if self.bus == "spi" else None
        return board.Node("display", {**self.wiring(), **properties}, parent)

    def glass(self, state=None):
        packed = bytes.fromhex((state or self.state()).glass)
        return unpack(packed, self.properties.get("width", 128))

    def level(self, pin):
        return self.state().levels >> pin & 1

    def breaches(self):
        """How often each rule of the datasheet was broken; empty if none was."""
        return vars(self.state().breaches)


class GraphicPanel:
    """The GE-O12864A1, unless `properties` and the model's `glass` say otherwise.

    With `powered`, the panel has a supply and a backlight that the driver switches.
    """

    def __init__(self, bus="spi", properties=None, glass=None, powered=False):
        given = {*(properties or {})} & {"compatible", "sitronix,segment-reverse"}
        # The model's glass is bonded as the driver guesses that the GE-O12864A1's is.
        usual = {"mirror-y": not given, **({"tied-high": 0} if powered else {})}
        self.model = GraphicModel(bus, {**usual, **(glass or {})})
        own = {"compatible": GLEICHMANN}
        if powered:
            self.supply, self.light = self.model.regulator(VDD), self.model.backlight(LED)
            own |= {"vdd-supply": self.supply.phandle, "backlight": self.light.phandle}
        self.node = self.model.attach({**own, **(properties or {})})

    @property
    def fb(self):
        return f"/dev/{next(self.node.device.glob('graphics/fb*')).name}"

    @property
    def card(self):
        return f"/dev/dri/{next(self.node.device.glob('drm/card*')).name}"

    def settle(self):
        """Wait until what has been written is on the glass, without the driver's help."""
        while True:
            time.sleep(0.06)
            state = self.model.state()
            if time.monotonic_ns() - state.changed_ns > 50_000_000:
                return state

    def glass(self):
        return self.model.glass()

    def write(self, rows):
        with open(self.fb, "wb", buffering=0) as file:
            file.write(encode(rows))

    def show(self, rows):
        self.write(rows)
        return self.settle()

    def expect(self, rows, note=""):
        """The glass settles on this picture, and no rule was broken on the way."""
        state = self.settle()
        same(self.model.glass(state), rows, note)
        check.equal(vars(state.breaches), {}, "breaches")
        return state

    def blank(self, blanked=True):
        next(self.node.device.glob("graphics/fb*/blank")).write_text("4" if blanked else "0")

    def picture(self):
        """What the driver's attribute says that the glass shows."""
        magic, size, packed = (self.node.device / "picture").read_bytes().split(b"\n", 2)
        width, height = map(int, size.split())
        check.equal((magic, len(packed)), (b"P4", -(-width // 8) * height))
        return negated(unpack(packed, width))
