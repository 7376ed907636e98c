# SPDX-License-Identifier: GPL-2.0-only
"""What the rest of the board gets while a program writes to a character display without rest.

The tests and the benchmark share these. All times are the guest's own.
"""

import contextlib
import fcntl
import itertools
import mmap
import os
import random
import signal
import struct
import time

import check

from . import kernel
from .character import CharacterPanel

I2C_SLAVE = 0x0703
SENSOR = 0x48
# What costs the driver most to parse or to render. Each is one write.
FLOODS = {
    "pages of plain text": b"\x1b[H0123456789abc" * 256,
    "pages of form feeds": b"\f" * 4096,
    "eight combining marks": "\u0361".encode() * 8,
    "letters that the ROM lacks": ("абвгдежзийклмнопрстуфхцчшщъыьэюяґєў€₽漢ř\n" * 4).encode(),
}


def frames(panel):
    """Screens that differ in every cell. With only two, every other flush would find no change."""
    rows = [bytes([code]) * panel.width for code in range(ord("!"), ord("\\"))]
    return [b"\x1b[H" + b"\n".join([row] * panel.height) for row in rows]


def stopwatch(panel):
    """Screens that differ in a few cells, so that each flush is one short transfer on I2C."""
    return [frame[:3 + 8] for frame in frames(panel)]


@contextlib.contextmanager
def process(work, nice=0):
    """Run a function in an ordinary process until the block ends."""
    child = os.fork()
    if not child:
        try:
            os.nice(nice)
            work()
        finally:
            os._exit(1)
    try:
        yield
        check.equal(os.waitpid(child, os.WNOHANG), (0, 0), "the process has ended")
    finally:
        with contextlib.suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


@contextlib.contextmanager
def streaming(panels, period, flags=0, screens=frames):
    """A writer for each panel, with a new screen every `period` seconds. It stops after 30 s."""

    def write(panel):
        node, start = os.open(panel.dev, os.O_WRONLY | flags), time.monotonic()
        for number, frame in enumerate(itertools.cycle(screens(panel)), 1):
            os.write(node, frame)
            now = time.monotonic() - start
            if now > 30:
                return
            if now < number * period:
                time.sleep(number * period - now)

    with contextlib.ExitStack() as writers:
        for panel in panels:
            writers.enter_context(process(lambda panel=panel: write(panel)))
        yield


def longest_sensor_wait(displays, period, reads, flags=0, screens=frames):
    """The longest that reading a byte from a sensor takes beside 20x4 backpacks, in ns."""
    kernel.modprobe("i2c-dev")
    panels = [CharacterPanel(20, 4, "pcf8574", i2c={"sensor-address": SENSOR})]
    if displays == 2:
        panels.append(CharacterPanel(20, 4, "pcf8574", beside=panels[0]))
    sensor = panels[0].open(f"/dev/{panels[0].adapter.name}")
    fcntl.ioctl(sensor, I2C_SLAVE, SENSOR)
    for panel in panels:
        panel.reset_counters()
    dice, waits = random.Random(displays), []
    with streaming(panels, period, flags, screens):
        for _ in range(reads):
            time.sleep(dice.uniform(0, 0.01))
            start = time.monotonic_ns()
            value = os.read(sensor, 1)
            waits.append(time.monotonic_ns() - start)
            check.equal(value, b"\x19")
    for panel in panels:
        assert panel.model.state().bytes > 80, "the display was starved"
        panel.assert_no_breach()
    return max(waits)


def presses_seen(period, presses=10):
    """How many presses of 60 ms the plate reports beside a stopwatch."""
    panel = CharacterPanel(bus="mcp23017")
    events, seen = panel.buttons(), 0
    with streaming([panel], period, screens=stopwatch):
        for _ in range(presses):
            for pressed in (1, 0):
                panel.model.control("press", pressed)
                time.sleep(0.06)
            seen += [value for _, value in events()] == [1, 0]
    return seen


def busy_loop_share(panels, seconds):
    """The share of its speed that a busy loop keeps while each panel gets a screen each 2 ms."""
    # Not struct.pack_into(), which clears the bytes first: the reader might see that.
    rounds = memoryview(mmap.mmap(-1, 4)).cast("I")

    def count():
        for number in itertools.count():
            sum(range(200))
            rounds[0] = number

    def speed(seconds):
        start, before = time.monotonic(), rounds[0]
        time.sleep(seconds)
        return (rounds[0] - before) / (time.monotonic() - start)

    with process(count):
        time.sleep(0.02)
        alone = speed(0.05)
        with streaming(panels, 0.002):
            time.sleep(0.2)
            return speed(seconds) / alone


def worst_time_to_the_glass(panel, path, nice, writes):
    """From the start of write() to the chip's last byte, beside four busy processes, in ns."""
    result = mmap.mmap(-1, 8)

    def write():
        node, dice, times = os.open(path, os.O_WRONLY), random.Random(1), []
        for frame in itertools.islice(itertools.cycle(frames(panel)), writes + 1):
            time.sleep(dice.uniform(0.02, 0.03))
            # A program works before it writes, and so has used up its turn on the CPU.
            sum(range(dice.randrange(4000)))
            start = time.monotonic_ns()
            os.write(node, frame)
            time.sleep(0.01)
            panel.sync()
            times.append(panel.model.state().changed_at - start)
        # The first round also pays for the pages that the new process touches.
        struct.pack_into("q", result, 0, max(times[1:]))
        signal.pause()

    with kernel.busy(), process(write, nice):
        assert kernel.until(lambda: any(result[:]), writes * 5, 0.1)
    return struct.unpack("q", result)[0]


def longest_write_beside_a_flood(panel, realtime, writes):
    """The longest that a short write() takes, in ns, while a writer at nice 19 floods the node."""
    flood, node = panel.open(), panel.open()

    def write_pages():
        while True:
            os.write(flood, FLOODS["pages of plain text"])

    waits = []
    with kernel.busy(2), process(write_pages, nice=19):
        if realtime:
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
            check.defer(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
        for _ in range(writes):
            time.sleep(0.007)
            start = time.monotonic_ns()
            os.write(node, b"\x1b[2Hurgent")
            waits.append(time.monotonic_ns() - start)
    return max(waits)


def longest_delay_of_a_realtime_task(panel, text, wakeups):
    """How late a SCHED_FIFO task wakes at worst, in ns, beside two writers at nice 19."""

    def write():
        node = os.open(panel.dev, os.O_WRONLY)
        while True:
            os.write(node, b"\re")
            os.write(node, text)

    dice, delays = random.Random(1), []
    with process(write, nice=19), process(write, nice=19), check.scope():
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(50))
        check.defer(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
        time.sleep(0.05)
        for _ in range(wakeups):
            pause = dice.uniform(0.0005, 0.0015)
            start = time.monotonic_ns()
            time.sleep(pause)
            delays.append(time.monotonic_ns() - start - pause * 1e9)
    # The first round also pays for the pages that the forks have made copy-on-write.
    return max(delays[1:])
