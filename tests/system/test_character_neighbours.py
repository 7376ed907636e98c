# SPDX-License-Identifier: GPL-2.0-only
"""Nobody else waits for a display. `make bench ARGS=neighbours` measures the same at length."""

import os
import time

import check
from guest import character, neighbours
from guest.character import CharacterPanel

KERNELS = ("6.12", "rt")
ICOUNT = 4

character.load_driver("charlcd")

MS = 1_000_000


@check.cases({"stopwatch": (1, neighbours.stopwatch), "two-displays": (2, neighbours.frames)})
def test_a_sensor_waits_for_one_transfer_at_most(displays, screens):
    wait = neighbours.longest_sensor_wait(displays, 0.001, 40, screens=screens)
    assert wait < 12 * MS, wait


def test_the_plate_sees_every_press():
    check.equal(neighbours.presses_seen(0.001, 5), 5)


@check.cases((1, 3))
def test_a_busy_loop_keeps_its_share(count):
    """Without pacing it keeps under a tenth. So short a sample varies too much to ask for 40%."""
    properties = {"sitronix,read-busy-flag": True}
    panels = [CharacterPanel(40, 4, "4bit", properties) for _ in range(count)]
    share = neighbours.busy_loop_share(panels, 0.5)
    assert share >= 0.25, share


@check.cases(("lcd0", "lcd"))
def test_a_writer_of_low_priority_is_not_held_up(node):
    panel = CharacterPanel(20, 4)
    panel.node.set("refresh_interval_ms", 0)
    worst = neighbours.worst_time_to_the_glass(panel, f"/dev/{node}", 19, 10)
    assert worst < 10 * MS, worst


def test_a_writer_of_low_priority_holds_nobody_up():
    worst = neighbours.longest_write_beside_a_flood(CharacterPanel(20, 4), True, 100)
    assert worst < 3 * MS, worst


@check.cases({"parsing": "pages of form feeds", "rendering": "letters that the ROM lacks"})
def test_no_writer_delays_a_realtime_task(flood):
    text = neighbours.FLOODS[flood]
    worst = neighbours.longest_delay_of_a_realtime_task(CharacterPanel(40, 4), text, 150)
    assert worst < MS / 2, worst


@check.cases({"plain": 0, "synchronous": os.O_SYNC})
def test_a_stream_is_sent_at_the_frame_rate_and_a_lone_write_at_once(flags):
    panel = CharacterPanel()
    node = panel.open(flags=os.O_WRONLY | flags)
    panel.reset_counters()
    end, number = time.monotonic() + 0.5, 0
    while time.monotonic() < end:
        number += 1
        os.write(node, b"\r%c" % (ord("A") + number % 23))
        time.sleep(0.001)
    os.write(node, b"\r!")
    time.sleep(0.02)
    check.equal(panel.text(), "!/")
    # Each flush is an address and a character; the first seven are the burst that is free.
    assert 30 <= panel.model.state().bytes / 2 <= 46, panel.model.state().bytes
    time.sleep(0.1)
    for letter in "abc":
        start = time.monotonic_ns()
        os.write(node, f"\r{letter}".encode())
        time.sleep(0.002)
        assert 0 < panel.model.state().changed_at - start < MS
