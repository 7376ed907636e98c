# SPDX-License-Identifier: GPL-2.0-only
"""The drivers beside those of user space: LCDd's own hd44780, and luma.lcd.

Each figure is the median of ROUNDS runs, with the refresh off. CPU time is that of the whole
guest, less that of the same wait with nothing new to show.
"""

import os
import statistics
import time

import check
import monolcd
from guest import graphic, kernel, lcdproc, luma_lcd
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel
from PIL import Image

from .measure import TICK, cpu_ns, ms, sleep_until_phase, without_console

PACKAGES = ("lcdproc", "lcdproc-extra-drivers", "python3-luma.lcd", "python3-spidev")
LAYERS = ("tool", "python")
NETWORK = True
TIMEOUT = 1800
ROUNDS = 9
POLLED = {"polls-below-us": 2000}
LCDD_FRAME = 0.125
TEXTS = [[letter * 20] * 4 for letter in "AB"]
COLUMNS = ["Driver", "To the glass", "CPU", "Bytes"]


def measure(model, show, look, wanted, wait, period=TICK):
    """`show(0)` and `show(1)` take turns, at every phase of `period`."""
    samples, began = [], []
    show(0)
    time.sleep(2)
    for number in range(1, ROUNDS + 1):

        def timed(which=number % 2):
            began[:] = [time.monotonic_ns()]
            show(which)

        sleep_until_phase(number / ROUNDS, period)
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


def text_by_luma():
    from luma.core.interface.serial import pcf8574
    from luma.lcd.device import hd44780

    panel = backpack(ours=False)
    port = int(panel.adapter.name.removeprefix("i2c-"))
    lcd = hd44780(pcf8574(port=port, address=0x27), width=20, height=4)
    check.defer(lcd.cleanup)  # The adapter cannot go while it is open.

    def show(which):
        lcd.text = "\n".join(TEXTS[which])

    return measure(panel.model, show, panel.rows, TEXTS, 0.15)


def text_by_charlcd():
    """A move and a string for each row, as most RPLCD programs write a screen."""
    panel = backpack(ours=True)
    lcd = monolcd.CharLCD()
    check.defer(lcd.close)

    def show(which):
        for row, text in enumerate(TEXTS[which]):
            lcd.cursor_pos = (row, 0)
            lcd.write_string(text)

    return measure(panel.model, show, panel.rows, TEXTS, 0.15)


def text_by_node():
    panel = backpack(ours=True)
    node = panel.open()

    def show(which):
        os.write(node, ("\f" + "\n".join(TEXTS[which])).encode())

    return measure(panel.model, show, panel.rows, TEXTS, 0.15)


def measure_picture(model, display):
    pictures = [graphic.noise(1), graphic.negated(graphic.noise(1))]
    images = [Image.frombytes("L", (128, 64), graphic.encode(p, 1)).convert("1") for p in pictures]
    return measure(model, lambda which: display(images[which]), model.glass, pictures, 0.15)


def quiet_panel():
    panel = GraphicPanel(glass=POLLED)
    panel.node.set("refresh_interval_ms", 0)
    return panel


def picture_by_luma():
    model, lcd = luma_lcd.st7567(POLLED)
    return measure_picture(model, lcd.display)


def picture_by_device():
    panel, lcd = quiet_panel(), monolcd.luma.device()
    check.defer(lcd.cleanup)
    return measure_picture(panel.model, lcd.display)


def picture_by_node():
    panel = quiet_panel()
    node = os.open(panel.fb, os.O_WRONLY)
    check.defer(os.close, node)

    def display(image):
        os.pwrite(node, image.convert("RGBX").tobytes(), 0)

    return measure_picture(panel.model, display)


def table(title, drivers):
    without_console()
    rows = []
    for name, workload in drivers.items():
        with check.scope():
            rows.append([name, *workload()])
    check.emit("table", title=title, columns=COLUMNS, rows=rows)


def test_lcdd():
    drivers = {
        "its `hd44780`": lambda: through_lcdd(ours=False),
        "its `monolcd`": lambda: through_lcdd(ours=True),
    }
    table("20x4 on a backpack, by LCDd", drivers)


def test_python_text():
    drivers = {
        "luma.lcd": text_by_luma,
        "`monolcd.CharLCD`": text_by_charlcd,
        "`/dev/lcd0`": text_by_node,
    }
    table("20x4 on a backpack, from Python", drivers)


def test_python_picture():
    drivers = {
        "luma.lcd": picture_by_luma,
        "`monolcd.luma`": picture_by_device,
        "`/dev/fb1`": picture_by_node,
    }
    table("128x64 on SPI, from Pillow", drivers)
