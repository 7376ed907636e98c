# SPDX-License-Identifier: GPL-2.0-only
"""--for, and the rule for who has the display, against the glass of both kinds."""

import os
import signal
import subprocess
import time
from pathlib import Path

import check
from guest import graphic, kernel, tool
from guest.graphic import GraphicPanel
from guest.screens import Screen
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")  # The locks need 64-bit offsets.
LAYERS = ("tool",)

BOTH = ("20x4", "128x64")
LONG = "The quick brown fox jumps over the lazy dog"


def pop_up(screen, text, *words, seconds=2, **options):
    process = tool.start("text", f"--for={seconds}", *words, text, **options)
    assert kernel.until(lambda: text in screen.text(), 1, 0.05), screen.text()
    return process


def seen_during(screen, seconds):
    seen, end = set(), time.monotonic() + seconds
    while time.monotonic() < end:
        seen.add(screen.text())
        time.sleep(0.05)
    return seen


@check.cases(BOTH)
def test_puts_back_after_its_time_or_a_signal(size):
    screen = Screen(size)
    monolcd("text", "Grüße €5", "21.5°C")
    time.sleep(0.1)
    before, began = screen.cells(), time.monotonic()
    check.equal(pop_up(screen, "pop", seconds="0,8").wait(), 0)
    assert 0.8 <= time.monotonic() - began < 1
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        assert kernel.until(lambda: screen.cells() == before, 0.3, 0.05), screen.text()
        process = pop_up(screen, "pop", "--row=2", seconds=60)
        process.send_signal(number)
        check.equal(process.wait(0.2), -number)
    for words in (["--for=0"], ["--for=soon"], ["--for=1", "--follow"]):
        assert "--for" in monolcd("text", *words, status=2).stderr


@check.cases(BOTH)
def test_a_knob_turned_by_several_users(size):
    screen = Screen(size)
    kernel.sh("chgrp 44 /dev/lcd0 /dev/fb1; chmod 660 /dev/lcd0 /dev/fb1; true")
    monolcd("text", "one", "two", "three")
    earlier = None
    for step in range(3):
        user = {"user": 1000 + step, "group": 1000 + step, "extra_groups": [44]}
        process = tool.start("text", "--for=1", f"step {step}", **user)
        time.sleep(0.6)
        check.equal((screen.text(), earlier and earlier.poll()), (f"step {step}", earlier and 0))
        earlier = process
    pop_up(screen, "last", "--row=2", seconds=1)
    screen.expect("one/last/three")
    screen.expect("one/two/three", 1.2)


@check.cases({"20x4": ("20x4", "/dev/lcd0"), "128x64": ("128x64", "/dev/fb1")})
def test_in_a_container_with_nothing_but_the_node(size, node):
    screen = Screen(size)
    number = os.stat(node).st_rdev
    script = f"""set -e; for top in dev sys proc tmp; do mount -t tmpfs none /$top; done
        mknod /dev/panel c {os.major(number)} {os.minor(number)}
        monolcd text under; monolcd text --for=1 first & sleep 0.4; monolcd text --for=1 second"""
    process = subprocess.Popen(["unshare", "-m", "bash", "-c", script])
    for text in ("first", "second", "under"):
        screen.expect(text, 1.5)
    check.equal(process.wait(), 0)


def test_nothing_shows_between_two_pop_ups():
    panel = GraphicPanel()
    panel.show(graphic.noise(1))
    tool.start("text", "--for=1", "1")
    time.sleep(0.3)
    tool.start("text", "--for=1", "2")
    with open(panel.fb, "rb", buffering=0) as frame:
        for _ in range(300):
            assert len(set(os.pread(frame.fileno(), 512, 32 * 512)[::4])) == 1
            time.sleep(0.0002)
    time.sleep(1.1)
    panel.expect(graphic.noise(1))


@check.cases(BOTH)
def test_those_that_keep_drawing_wait(size):
    screen = Screen(size)
    tool.start("text", "--row=1", "--marquee", "--delay=50", LONG)
    feed = tool.start("text", "--row=2", "--follow", stdin=subprocess.PIPE, bufsize=0)
    area = screen.area(0, 2, 20, 2)
    graph = tool.start("graph", "--area", area, "T", stdin=subprocess.PIPE, bufsize=0)
    process = pop_up(screen, "pop", seconds=1)
    feed.stdin.write(b"old\nnew\n")
    feed.stdin.close()
    graph.stdin.write(b"1\n42\n")
    check.equal(seen_during(screen, 0.5), {"pop"})
    process.wait()
    time.sleep(0.2)
    check.equal([row.split() for row in screen.rows()[1:3]], [["new"], ["T", "42"]])
    assert len(seen_during(screen, 0.5)) > 2


@check.cases(BOTH)
def test_what_another_program_draws_stays(size):
    screen = Screen(size)
    monolcd("text", "--output=/tmp/picture", "other")
    raw = "cat /tmp/picture >/dev/fb1" if screen.graphic else r"printf '\fother' >/dev/lcd0"
    for words, command, wanted in (
        ([], raw, "other"),
        ([], "monolcd text other", "other"),
        ([], "monolcd text --row=2 other", "one/other/three"),
        (["--row=1"], "monolcd text --row=2 other", "one/other/three"),
    ):
        monolcd("text", "one", "two", "three")
        process = pop_up(screen, "pop", *words, seconds=0.6)
        kernel.sh(command)
        check.equal(process.wait(), 0)
        screen.expect(wanted)


@check.cases({f"{size} {name}": (size, name) for size in BOTH for name in ("SIGKILL", "SIGSTOP")})
def test_a_dead_pop_up_blocks_nobody(size, name):
    screen = Screen(size)
    kernel.sh("hostname garden")
    status = tool.start("status", "--show=name")
    screen.expect("garden")
    process = pop_up(screen, "pop", seconds=600)
    check.equal(seen_during(screen, 1.2), {"pop"})
    process.send_signal(getattr(signal, name))
    screen.expect("garden")
    pop_up(screen, "again", "--row=2", seconds=0.3).wait()
    screen.expect("garden", 0.2)
    status.kill()

    monolcd("text", "head", "", "foot")
    tool.start("text", "--row=2", "--marquee", "--delay=50", LONG)
    process = pop_up(screen, "pop", seconds=600)
    time.sleep(0.2)
    process.send_signal(getattr(signal, name))
    assert kernel.until(lambda: screen.text().endswith("/foot"), 1, 0.05), screen.text()
    assert len(seen_during(screen, 0.5)) > 2


@check.cases(["SIGTSTP", "SIGSTOP"])
def test_a_stopped_writer_blocks_nobody(name):
    screen = Screen("128x64")
    marquee = ["--marquee", "--delay=10", "--area", screen.area(0, 1, 20, 7), *[LONG] * 7]
    writers = [tool.start("text", *marquee, process_group=0) for _ in range(8)]
    for step in range(6):
        time.sleep(0.0317)
        for writer in writers:
            writer.send_signal(getattr(signal, name))
        monolcd("text", "--row=1", step, timeout=0.7)
        for writer in writers:
            writer.send_signal(signal.SIGCONT)
    assert kernel.until(lambda: screen.rows()[0].strip() == "5", 0.3, 0.05)


def test_cursor_greeting_and_glyphs_come_back():
    screen = Screen("16x2")
    screen.panel.write("Hello\033[Lp")
    pop_up(screen, "pop", "--row=2", seconds=0.3).wait()
    screen.expect("Hello")
    screen.panel.write("\033[LG0040e0e0e1f000400;\0 one\n")
    time.sleep(0.1)
    before = screen.cells()
    Path("/tmp/icon.pbm").write_text("P1 5 8 " + "0 1 0 1 0 1 0 1 0 1 " * 4)
    process = tool.start("show", "--for=0.5", "--area=0,0,1x1", "/tmp/icon.pbm")
    assert kernel.until(lambda: screen.cells() != before, 0.4, 0.05)
    process.wait()
    pop_up(screen, "pop", seconds=0.3).wait()
    screen.panel.write("two")
    screen.expect("? one/two")
    check.equal(screen.cells()[0], before[0])


def test_a_picture_over_a_grey_one():
    panel = GraphicPanel()
    panel.node.set("dither", 1)
    Path(panel.fb).write_bytes(b"\x60\x60\x60\0" * 128 * 64)
    panel.settle()
    before = panel.glass()
    Path("/tmp/noise.pgm").write_bytes(b"P5 128 64 255\n" + graphic.encode(graphic.noise(2), 1))
    process = tool.start("show", "--for=1", "/tmp/noise.pgm")
    time.sleep(0.7)
    panel.expect(graphic.noise(2))
    check.equal(process.wait(), 0)
    panel.expect(before)


def test_a_pop_up_may_be_a_marquee():
    screen = Screen("16x2")
    monolcd("text", "under")
    process = pop_up(screen, LONG[4:9], "--marquee", "--delay=50", LONG, seconds=1)
    assert len(seen_during(screen, 0.5)) > 2
    check.equal(process.wait(1), 0)
    screen.expect("under")
