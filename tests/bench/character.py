# SPDX-License-Identifier: GPL-2.0-only
"""st7066u beside the kernel's hd44780, on the same model.

Each figure is the median of ROUNDS runs. CPU time is that of the whole guest, the model's
included, less that of the same wait with nothing written.
"""

import os
import statistics
import time

import check
from guest import character, kernel
from guest.character import CharacterPanel

from .measure import (
    bytes_each, context_switches, cpu_ns, ms, refreshing, slab_object_bytes, sleep_until_phase,
    without_console,
)

TIMEOUT = 1800
ROUNDS = 9
PEER = "hd44780"


def redraw(width, height):
    return ["\x1b[H" + "\n".join([letter * width] * height) for letter in "AB"]


CLOCK = [f"\fTime    12:00:0{digit}\nAll is well here" for digit in "01"]
# The title, the size, our bus, the chip's kHz, and two texts that take turns.
WORKLOADS = (
    ("16x2, every character, 4-bit", (16, 2), "4bit", 190, redraw(16, 2)),
    ("The same at 270 kHz, named in the tree", (16, 2), "4bit", 270, redraw(16, 2)),
    ("A clock: `\\f` and all again, one digit new", (16, 2), "4bit", 190, CLOCK),
    ("20x4, every character, PCF8574 at 100 kHz", (20, 4), "pcf8574", 190, redraw(20, 4)),
)


def measure(panel, path, texts, settle=5):
    """Medians: to the glass, in write(), CPU, bytes, I2C transfers, the least for those bytes."""
    node, samples, times = os.open(path, os.O_WRONLY), [], []
    os.write(node, texts[0].encode())
    time.sleep(settle)
    for number in range(1, ROUNDS + 1):
        text = texts[number % 2]

        def timed(data=text.encode()):
            start = time.monotonic_ns()
            os.write(node, data)
            times[:] = start, time.monotonic_ns()

        sleep_until_phase(number / ROUNDS)
        panel.reset_counters()
        cpu = cpu_ns(timed)
        state = panel.model.state()
        check.equal(panel.rows(), text.lstrip("\f").removeprefix("\x1b[H").split("\n"))
        check.equal(state.breaches, [])
        # The glass is right when the last byte is in, and a backpack needs 36 clocks for each.
        chip_ns = state.execution_ns * (state.bytes - 1) / state.bytes
        least = state.bytes * 36 * 10_000 if state.transfers else chip_ns
        glass, inside = state.changed_at - times[0], times[1] - times[0]
        samples.append((glass, inside, cpu, state.bytes, state.transfers, least))
    os.close(node)
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def test_workloads():
    without_console()
    results = {}
    # The peer comes first: once st7066u has used the charlcd core, it keeps /dev/lcd.
    character.load_driver("charlcd")
    for title, size, bus, khz, texts in WORKLOADS:
        bus = "expander" if bus == "pcf8574" else bus
        panel = character.peer_panel(*size, bus, model={"oscillator-hz": khz * 1000})
        results[title] = {PEER: measure(panel, "/dev/lcd", texts)}
        panel.node.remove()
    for title, size, bus, khz, texts in WORKLOADS:
        named = {"sitronix,oscillator-hz": khz * 1000}
        panel = CharacterPanel(*size, bus, named, model={"oscillator-hz": khz * 1000})
        panel.node.set("refresh_interval_ms", 0)
        results[title]["st7066u, /dev/lcd0"] = measure(panel, "/dev/lcd0", texts)
        results[title]["st7066u, the core's /dev/lcd"] = measure(panel, "/dev/lcd", texts)
        panel.node.remove()

    rows = []
    for title, drivers in results.items():
        for driver, (*times, count, transfers, least) in drivers.items():
            gains = [peer / own for peer, own in zip(drivers[PEER], times, strict=False)]
            cells = [
                ms(ns) if driver == PEER else f"{ms(ns)} ({gain:.1f}x)"
                for ns, gain in zip(times, gains, strict=True)
            ]
            rest = [f"{count}", f"{transfers or '-'}", "" if driver == PEER else ms(least)]
            rows.append([title if driver == PEER else "", driver, *cells, *rest])
    columns = ["Workload", "Driver", "To the glass", "In `write()`", "CPU", "Bytes"]
    columns += ["I2C transfers", "The chip's least"]
    check.emit("table", title="Character displays", columns=columns, rows=rows)


def test_modules_and_load():
    without_console()
    rows = []
    for bus, size, processes in (
        *(("4bit", (20, 4), count) for count in (0, 4)),
        *((bus, (20, 4), 0) for bus in ("pcf8574", "mcp23008", "mcp23017")),
        *((bus, (16, 2), 0) for bus in character.NATIVE),
    ):
        with check.scope(), kernel.busy(processes):
            panel = CharacterPanel(*size, bus)
            panel.node.set("refresh_interval_ms", 0)
            glass, *_, transfers, _ = measure(panel, panel.dev, redraw(*size), settle=0.1)
        cells = ["{}x{}".format(*size), bus, f"{processes}", ms(glass), f"{transfers or '-'}"]
        rows.append(cells)
    columns = ["Every character of", "Bus", "Busy processes", "To the glass", "I2C transfers"]
    check.emit("table", title="Character displays: modules and load", columns=columns, rows=rows)


def quiet_panels(count, bus="4bit"):
    panels = [CharacterPanel(bus=bus) for _ in range(count)]
    for panel in panels:
        panel.node.set("refresh_interval_ms", 0)
    return panels


def test_rest_and_memory():
    without_console()
    empty = context_switches()
    panels = quiet_panels(20, "8bit")
    idle = context_switches()
    panels[0].reset_counters()
    panels[0].write(redraw(16, 2)[0])
    state = panels[0].model.state()
    refresh = refreshing(panels[0].node)
    memory = bytes_each([panel.node for panel in panels], slab_object_bytes)
    rows = [
        ["Array writes for each byte on the 8-bit bus", f"{state.array_writes / state.bytes:.2f}"],
        ["Context switches in 100 idle s: no display; 20, refresh off", f"{empty}; {idle}"],
        ["CPU for the default refresh of a 16x2, each second", ms(refresh)],
        ["Kernel objects for each display, its thread's included", f"{memory / 1024:.1f} KiB"],
    ]
    title = "Character displays: rest and memory"
    check.emit("table", title=title, columns=["Measure", "Result"], rows=rows)


def test_scaling():
    without_console()
    nodes = [panel.open() for panel in quiet_panels(10)]
    frames = [text.encode() for text in redraw(16, 2)]

    def animate(count, repeats):
        for frame in frames * 5:
            for node in nodes[:count]:
                os.write(node, frame * repeats)
            time.sleep(0.1)  # so that the pacing rule drops no frame

    rows, base = [], {}
    for group, count, repeats in ((0, 1, 1), (0, 10, 1), (1, 1, 1000), (1, 1, 10_000)):
        cpu = cpu_ns(lambda count=count, repeats=repeats: animate(count, repeats)) / 10
        ratio = cpu / base.setdefault(group, cpu)
        rows.append([f"{count}", f"{len(frames[0]) * repeats}", ms(cpu), f"{ratio:.1f}x"])
    columns = ["Displays", "Bytes in each write", "CPU for a redraw", "Growth"]
    check.emit("table", title="Character displays: scaling", columns=columns, rows=rows)
