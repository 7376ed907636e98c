# SPDX-License-Identifier: GPL-2.0-only
"""The drivers beside those of user space: LCDd's own hd44780, and luma.lcd.

Each figure is the median of ROUNDS runs, with the refresh off. CPU time is that of the whole
guest, less that of the same wait with nothing new to show.
"""

import fcntl
import os
import statistics
import struct
import time
from pathlib import Path
from types import SimpleNamespace

import check
from guest import board, graphic, kernel, lcdproc
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel

from .measure import cpu_ns, ms, without_console

PACKAGES = ("lcdproc", "lcdproc-extra-drivers", "python3-luma.lcd", "python3-spidev")
LAYERS = ("tool",)
NETWORK = True
TIMEOUT = 1800
ROUNDS = 9
HZ = 10_000_000
LCDD_FRAME = 0.125
TEXTS = [[letter * 20] * 4 for letter in "AB"]
COLUMNS = ["Workload", "Driver", "To the glass", "CPU", "Bytes"]


def measure(model, show, look, wanted, wait, period=0.004):
    """`show(0)` and `show(1)` take turns, at every phase of `period`."""
    samples, began = [], []
    show(0)
    time.sleep(2)
    for number in range(1, ROUNDS + 1):

        def timed(which=number % 2):
            began[:] = [time.monotonic_ns()]
            show(which)

        time.sleep(-time.monotonic() % period + number * period / ROUNDS)
        model.control("reset-counters")
        cpu = cpu_ns(timed, wait)
        state = model.state()
        check.equal(look(), wanted[number % 2])
        changed = state.changed_ns if isinstance(model, graphic.GraphicModel) else state.changed_at
        samples.append((changed - began[0], cpu, state.bytes))
    glass, cpu, count = map(statistics.median, zip(*samples, strict=True))
    return [ms(glass), ms(cpu), f"{count}"]


def backpack(ours):
    """At the chip's nominal clock, because LCDd's own driver loses step at 190 kHz."""
    panel = CharacterPanel(20, 4, "pcf8574", model={"oscillator-hz": 270_000}, attach=ours)
    if ours:
        panel.node.set("refresh_interval_ms", 0)
    kernel.modprobe("i2c-dev")
    time.sleep(0.1)
    return panel


def through_lcdd(ours):
    panel = backpack(ours)
    lines = {"RS": 1, "RW": 2, "EN": 4, "BL": 8, "D4": 16, "D5": 32, "D6": 64, "D7": 128}
    own = {"ConnectionType": "i2c", "Device": f"/dev/{panel.adapter.name}", "Port": "0x27"}
    own |= {"Size": "20x4", "DelayBus": "no", **{f"i2c_line_{n}": m for n, m in lines.items()}}
    server = lcdproc.Server() if ours else lcdproc.Server("hd44780", **own)
    for row in range(4):
        server.send(f"widget_add s w{row} string")

    def show(which):
        server.post(*(f"widget_set s w{y} 1 {y + 1} {row}" for y, row in enumerate(TEXTS[which])))

    return measure(panel.model, show, panel.rows, TEXTS, 1, LCDD_FRAME)


def text_from_python(ours):
    from luma.core.interface.serial import pcf8574
    from luma.lcd.device import hd44780

    panel = backpack(ours)
    if ours:
        node = panel.open()
    else:
        port = int(panel.adapter.name.removeprefix("i2c-"))
        lcd = hd44780(pcf8574(port=port, address=0x27), width=20, height=4)
        check.defer(lcd.cleanup)  # The adapter cannot go while it is open.

    def show(which):
        if ours:
            os.write(node, ("\f" + "\n".join(TEXTS[which])).encode())
        else:
            lcd.text = "\n".join(TEXTS[which])

    return measure(panel.model, show, panel.rows, TEXTS, 0.15)


class Pins:
    """What luma needs of RPi.GPIO, on the model's lines: one system call for each level."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, model):
        self._chip = os.open(f"/dev/{next(model.device.glob('gpiochip*')).name}", os.O_RDWR)
        self._lines = {}

    def setup(self, pin, _direction):
        request = bytearray(struct.pack("I252x32sQ264xI28x", pin, b"luma", 8, 1))
        fcntl.ioctl(self._chip, 0xC250B407, request)  # GPIO_V2_GET_LINE_IOCTL, as an output
        self._lines[pin] = struct.unpack_from("i", request, 588)[0]

    def output(self, pin, level):
        fcntl.ioctl(self._lines[pin], 0xC010B40F, struct.pack("QQ", level, 1))


def picture_from_pillow(ours):
    from luma.core.interface.serial import spi
    from luma.lcd.device import st7567
    from PIL import Image

    pictures = [graphic.noise(1), graphic.negated(graphic.noise(1))]
    images = [Image.frombytes("L", (128, 64), graphic.encode(p, 1)).convert("1") for p in pictures]
    polls = {"polls-below-us": 2000}
    if ours:
        panel = GraphicPanel(glass=polls)
        panel.node.set("refresh_interval_ms", 0)
        model, node = panel.model, os.open(panel.fb, os.O_WRONLY)
        check.defer(os.close, node)
    else:
        model = graphic.GraphicModel("spi", {**polls, "mirror-x": True})
        spidev = {"compatible": "rohm,dh2228fv", "reg": 0, "spi-max-frequency": HZ}
        board.Node("spidev", spidev, SimpleNamespace(path=f"{model.path}/spi"))
        port = int(next(Path("/dev").glob("spidev*")).stem.removeprefix("spidev"))
        pins = Pins(model)
        bus = spi(gpio=pins, port=port, gpio_DC=graphic.A0, gpio_RST=graphic.RES)
        bus._spi.max_speed_hz = HZ  # luma offers 8 and 16 MHz, but nothing between
        lcd = st7567(bus, gpio=pins, gpio_LIGHT=graphic.LED)
        check.defer(bus._spi.close)

    def show(which):
        if ours:
            os.pwrite(node, images[which].convert("RGBX").tobytes(), 0)
        else:
            lcd.display(images[which])

    return measure(model, show, model.glass, pictures, 0.15)


def test_peers():
    without_console()
    rows = []
    for title, workload, names in (
        ("20x4 on a backpack, by LCDd", through_lcdd, ("its `hd44780`", "its `monolcd`")),
        ("20x4 on a backpack, from Python", text_from_python, ("luma.lcd", "`/dev/lcd0`")),
        ("128x64 on SPI, from Pillow", picture_from_pillow, ("luma.lcd", "`/dev/fb1`")),
    ):
        for ours, name in enumerate(names):
            with check.scope():
                rows.append(["" if ours else title, name, *workload(bool(ours))])
    check.emit("table", title="Beside user space", columns=COLUMNS, rows=rows)
