# SPDX-License-Identifier: GPL-2.0-only
"""st7565 beside the kernel's fb_uc1701, on the same model at 10 MHz.

Each figure is the median of ROUNDS runs. CPU time is that of the whole guest, the model's
included, less that of the same wait with nothing written.
"""

import mmap
import os
import statistics
import subprocess
import time

import check
from guest import graphic, kernel
from guest.graphic import GraphicPanel, negated, noise

from .measure import (
    WAIT, bytes_each, context_switches, cpu_ns, ms, refreshing, sleep_until_phase, without_console,
)

HZ = 10_000_000
ROUNDS = 15


class Display:
    """A panel whose framebuffer is open and mapped, with no refresh to disturb the figures."""

    def __init__(self, driver, bus="spi", polls=False):
        self.name = ", ".join([driver, *([bus] if bus != "spi" else []), *["polled"] * polls])
        controller = {"polls-below-us": 2000 * polls}
        if driver == "st7565":
            self.width, self.pixel = 128, 4
            panel = GraphicPanel(bus, glass=controller)
            self.model, self.node = panel.model, panel.node
            self.node.set("refresh_interval_ms", 0)
        else:
            self.width, self.pixel = 102, 2
            kernel.modprobe(driver)
            glass = {"width": 102, "first-segment": 30, "mirror-x": True}
            self.model = graphic.GraphicModel(bus, glass | controller)
            self.node = self.model.attach({"compatible": "UltraChip,uc1701", "buswidth": 8})
            # Its set-up has a command of the UC1701 that puts an ST7565 into test mode.
            self.model.control("command", 0xE3)
        self.fd = os.open(f"/dev/{next(self.node.device.glob('graphics/fb*')).name}", os.O_RDWR)
        check.defer(os.close, self.fd)
        self.memory = mmap.mmap(self.fd, self.width * 64 * self.pixel)
        check.defer(self.memory.close)
        self.first = noise(1, self.width)

    def write(self, data):
        os.pwrite(self.fd, data, 0)

    def store(self, data):
        self.memory[:] = data

    def frames(self, change):
        pictures = (self.first, change(self.first))
        return [(rows, graphic.encode(rows, self.pixel)) for rows in pictures]


def measure(display, change, put):
    """Medians of the time to the glass, the time in the call, CPU time, bytes and transfers."""
    frames, samples, times = display.frames(change), [], []
    display.write(frames[0][1])
    time.sleep(WAIT)
    for number in range(1, ROUNDS + 1):
        rows, data = frames[number % 2]

        def timed(data=data):
            start = time.monotonic_ns()
            put(data)
            times[:] = start, time.monotonic_ns()

        sleep_until_phase(number / ROUNDS)
        display.model.control("reset-counters")
        cpu = cpu_ns(timed)
        state = display.model.state()
        graphic.same(display.model.glass(state), rows, display.name)
        if display.name.startswith("st7565"):
            check.equal(vars(state.breaches), {})
        glass = max(0, state.changed_ns - times[0])
        samples.append((glass, times[1] - times[0], cpu, state.bytes, state.transfers))
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def one_pixel(rows):
    return [*rows[:30], bytes([rows[30][0] ^ 1]) + rows[30][1:], *rows[31:]]


def test_workloads():
    without_console()
    displays = [Display("fb_uc1701"), Display("st7565"), Display("st7565", polls=True)]
    displays.append(Display("st7565", "8080"))
    rows = []
    for title, change, call, least in (
        ("Every pixel, write()", negated, "write", lambda width: 8 * (3 + width)),
        ("One pixel, whole frame written", one_pixel, "write", lambda width: 4),
        ("No change, whole frame written", list, "write", lambda width: 0),
        ("Every pixel, mmap()", negated, "store", lambda width: 8 * (3 + width)),
    ):
        for display in displays:
            glass, inside, cpu, count, transfers = measure(display, change, getattr(display, call))
            # The parallel cycle is 240 ns at 3.3 V.
            byte_ns = 8e9 / HZ if display.model.bus == "spi" else 240
            bound = least(display.width)
            figures = [ms(glass) if bound else "-", ms(inside), ms(cpu), f"{count}", f"{transfers}"]
            rows.append([title, display.name, *figures, f"{bound} bytes, {ms(bound * byte_ns)}"])
    columns = ["Workload", "Driver", "To the glass", "In the call", "CPU", "Bytes", "Transfers"]
    title = "ST7565 at 10 MHz (fb_uc1701 drives 102 columns, st7565 128)"
    check.emit("table", title=title, columns=[*columns, "The chip's least"], rows=rows)


def frames_a_second(display):
    """How many of 64 frames, written over one second, reach the glass."""
    frames = display.frames(negated)
    display.write(frames[1][1])
    time.sleep(WAIT)
    display.model.control("reset-counters")
    start = time.monotonic()
    for number in range(64):
        display.write(frames[number % 2][1])
        time.sleep(max(0, start + (number + 1) / 64 - time.monotonic()))
    return display.model.state().bytes // (8 * (3 + display.width))


def test_rate_and_rest():
    without_console()
    empty = context_switches()
    spi, parallel = Display("st7565"), Display("st7565", "8080")
    idle = context_switches()
    rates = {each.name: frames_a_second(each) for each in (Display("fb_uc1701"), spi, parallel)}
    state = parallel.model.state()
    rows = [
        *([f"Frames shown of 64 in a second: {name}", f"{rate}"] for name, rate in rates.items()),
        ["Array writes for each byte on the 8080 bus", f"{state.array_writes / state.bytes:.2f}"],
        ["Context switches in 100 idle s: no display; two, refresh off", f"{empty}; {idle}"],
        ["CPU for the default refresh on SPI, each second", ms(refreshing(spi.node))],
    ]
    check.emit("table", title="ST7565: rate and rest", columns=["Measure", "Result"], rows=rows)


def busy_loops_share(displays, seconds=1):
    """The share of the CPU that a busy loop keeps, and the frames that a display gets a second."""
    frames = [graphic.encode(noise(seed)) for seed in range(61)]
    loop = subprocess.Popen(["sh", "-c", "while :; do :; done"])
    check.defer(loop.kill)
    its_cpu_clock = ~loop.pid << 3 | 2
    time.sleep(0.05)
    displays[0].model.control("reset-counters")
    start, used = time.monotonic(), time.clock_gettime(its_cpu_clock)
    for number in range(int(seconds / 0.002)):
        for display in displays:
            display.write(frames[number % len(frames)])
        time.sleep(max(0, start + (number + 1) * 0.002 - time.monotonic()))
    used, elapsed = time.clock_gettime(its_cpu_clock) - used, time.monotonic() - start
    shown = displays[0].model.state().bytes / 1048
    loop.kill()
    loop.wait()
    return [f"{used / elapsed:.0%}", f"{shown / elapsed:.0f}"]


def test_beside_a_busy_loop():
    without_console()
    rows = []
    for bus, polls in (("spi", False), ("spi", True), ("8080", False)):
        displays = [Display("st7565", bus, polls) for _ in range(3)]
        for count in (1, 3):
            rows.append([displays[0].name, f"{count}", *busy_loops_share(displays[:count])])
    columns = ["Driver", "Displays", "CPU that the loop keeps", "Frames a second"]
    title = "ST7565: a new picture each 2 ms, beside a busy loop"
    check.emit("table", title=title, columns=columns, rows=rows)


def test_memory():
    each = bytes_each([GraphicPanel().node for _ in range(10)]) - 32768
    rows = [["Kernel memory beside the framebuffer, DRM included", f"{each / 1024:.0f} KiB"]]
    check.emit("table", title="ST7565: memory", columns=["Measure", "Each display"], rows=rows)


def test_scaling():
    without_console()
    displays = [Display("st7565") for _ in range(10)]
    frames = [data for _, data in displays[0].frames(negated)]
    for display in displays:
        display.write(frames[1])
    time.sleep(WAIT)

    def animate(count, length):
        for number in range(length):
            for display in displays[:count]:
                display.write(frames[number % 2])
            time.sleep(1 / 64)

    rows, base = [], None
    for count, length in ((1, 10), (10, 10), (1, 100)):
        cpu = cpu_ns(lambda count=count, length=length: animate(count, length))
        base = base or cpu
        rows.append([f"{count}", f"{length}", ms(cpu), f"{cpu / base:.1f}x"])
    columns = ["Displays", "Frames for each", "CPU", "Against the first row"]
    check.emit("table", title="ST7565: scaling", columns=columns, rows=rows)
