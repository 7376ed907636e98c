# SPDX-License-Identifier: GPL-2.0-only
"""What other programs and devices get beside a character display that is written without rest."""

import os

import check
from guest import character, neighbours
from guest.character import CharacterPanel

from .measure import ms, without_console

TIMEOUT = 3600
BUSY_FLAG = {"sitronix,read-busy-flag": True}

character.load_driver("charlcd")
without_console()


def table(title, columns, rows):
    check.emit("table", title=f"Good neighbours: {title}", columns=columns, rows=rows)


def test_sensor():
    rows = []
    for writer, period, flags, screens in (
        ("a stopwatch, each millisecond", 0.001, 0, neighbours.stopwatch),
        ("a screen each millisecond", 0.001, 0, neighbours.frames),
        ("no pause at all", 0, 0, neighbours.frames),
        ("no pause, with O_SYNC", 0, os.O_SYNC, neighbours.frames),
    ):
        rows.append([writer])
        for displays in (1, 2):
            with check.scope():
                wait = neighbours.longest_sensor_wait(displays, period, 200, flags, screens)
            rows[-1].append(ms(wait))
    title = "the longest of 200 reads of a sensor at 100 kHz (target: 12 ms)"
    table(title, ["Writer", "One 20x4 backpack", "Two"], rows)


def test_buttons():
    row = ["a stopwatch, each millisecond", f"{neighbours.presses_seen(0.001)} of 10"]
    table("the plate's buttons (target: all)", ["Writer", "Presses seen"], [row])


def test_busy_loop():
    rows = []
    for name, count, *options in (
        *((f"20x4, {bus}", 1, 20, 4, bus) for bus in ("4bit", "8bit", "expander")),
        *((f"20x4, {bus}", 1, 20, 4, bus) for bus in character.ON_I2C),
        ("40x4, 4bit", 1, 40, 4, "4bit"),
        ("40x4, 4bit, busy flag", 1, 40, 4, "4bit", BUSY_FLAG),
        ("three 20x4, 4bit", 3, 20, 4, "4bit"),
        ("three 40x4, 4bit", 3, 40, 4, "4bit"),
        ("three 20x4, pcf8574", 3, 20, 4, "pcf8574"),
        ("three 40x4, 4bit, busy flag", 3, 40, 4, "4bit", BUSY_FLAG),
    ):
        with check.scope():
            panels = [CharacterPanel(*options) for _ in range(count)]
            rows.append([name, f"{neighbours.busy_loop_share(panels, 0.6):.0%}"])
    title = "the CPU that a busy loop keeps, with a new screen each 2 ms (target: 40%)"
    table(title, ["Displays", "Kept"], rows)


def test_nice_writer():
    panel = CharacterPanel(20, 4)
    panel.node.set("refresh_interval_ms", 0)
    rows = [
        [f"To the glass from nice 19, through {path}", ms(worst)]
        for path in (panel.dev, "/dev/lcd")
        for worst in [neighbours.worst_time_to_the_glass(panel, path, 19, 100)]
    ]
    for name, realtime in (("An ordinary", False), ("A real-time", True)):
        with check.scope():
            worst = neighbours.longest_write_beside_a_flood(panel, realtime, 100)
        rows.append([f"{name} `write()` beside a flood from nice 19", ms(worst)])
    table("a 20x4 beside busy processes (target: 7 ms)", ["Measure", "Worst of 100"], rows)


def test_realtime_task():
    panel = CharacterPanel(40, 4)
    rows = [
        [name, ms(neighbours.longest_delay_of_a_realtime_task(panel, text, 1000))]
        for name, text in neighbours.FLOODS.items()
    ]
    title = "how late a SCHED_FIFO task wakes beside two writers to a 40x4 (target: 0.5 ms)"
    table(title, ["They write", "Worst of 1000"], rows)
