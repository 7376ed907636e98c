# SPDX-License-Identifier: GPL-2.0-only
"""The tool: how soon it starts, and what it costs when it runs for ever.

CPU time is that of the whole guest, with the drivers' and the models'.
"""

import itertools
import math
import os
import shutil
import statistics
import subprocess
import time

import check
from guest import board, graphic, tool
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel

from .measure import ms, without_console

LAYERS = ("tool", "pictures")
PACKAGES = ("xfonts-unifont", "fonts-dejavu-core")

UNIFONT = "/usr/share/fonts/X11/misc/unifont.pcf.gz"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
TITLE = "Beyoncé - A title that is much too long for any of these displays"
ARABIC = "عنوان أطول بكثير من أن يظهر كاملا على هذه الشاشة"
ROUNDS = 9
SECONDS = 20


def panels():
    without_console()
    both = GraphicPanel(), CharacterPanel(20, 4)
    for panel in both:
        panel.node.set("refresh_interval_ms", 0)
    return both[0].fb, both[1].dev


def run_once(command):
    """From the spawn to the end, and the CPU time of the process alone."""
    time.sleep(0.2)
    path, start = shutil.which(command[0]), time.monotonic_ns()
    _, status, usage = os.wait4(os.posix_spawn(path, command, os.environ), 0)
    check.equal(status, 0, command)
    return time.monotonic_ns() - start, (usage.ru_utime + usage.ru_stime) * 1e9


def test_start():
    fb, lcd = panels()
    rows = []
    for title, command in {
        "true": ["true"],
        "monolcd text, 128x64": ["monolcd", "text", "-d", fb, "Hello"],
        "monolcd text, 20x4": ["monolcd", "text", "-d", lcd, "Hello"],
        "monolcd text --area, 128x64": ["monolcd", "text", "--area=0,8,64x8", "Hello"],
        "monolcd show, a PNG of 128x64": ["monolcd", "show", "/pictures/kinds/rgb8.png"],
    }.items():
        samples = [run_once(command) for _ in range(ROUNDS)]
        rows.append([title, *(ms(statistics.median(each)) for each in zip(*samples, strict=True))])
    title = f"One command, the median of {ROUNDS} runs that draw the same"
    check.emit("table", title=title, columns=["Command", "Time", "Its own CPU time"], rows=rows)


def endless(words, *feed):
    """The share of the CPU, and the memory, of a command that gets ten of `feed` a second."""
    with check.scope():
        process = tool.start(*words, stdin=subprocess.PIPE, bufsize=0)
        busy, parts = [], itertools.cycle(feed or [b""])
        for seconds in (5, SECONDS):
            for _ in range(10 * seconds if feed else 1):
                process.stdin.write(next(parts))
                time.sleep(0.1 if feed else seconds)
            busy.append((board.busy_ns(), time.monotonic_ns()))
        check.equal(process.poll(), None, words)
        share = (busy[1][0] - busy[0][0]) / (busy[1][1] - busy[0][1])
        memory = [tool.figure(process, name) / 1024 for name in ("VmRSS", "RssAnon")]
    return [f"{share:.2%}", *(f"{each:.1f} MiB" for each in memory)]


def test_endless():
    fb, lcd = panels()
    marquee = ["text", "--marquee", TITLE, "-d"]
    arabic = ["text", "--marquee", ARABIC, "--font"]
    frame = b"P5 128 64 255\n" + graphic.encode(graphic.noise(1), 1)
    rows = [
        ["text --marquee, 20x4", *endless([*marquee, lcd])],
        ["text --marquee, 128x64", *endless([*marquee, fb])],
        ["The same with unifont.pcf.gz", *endless([*marquee, fb, "--font", UNIFONT])],
        ["The same in Arabic", *endless([*arabic, UNIFONT])],
        ["Arabic with DejaVuSans.ttf", *endless([*arabic, DEJAVU])],
        ["text --follow, ten lines a second", *endless(["text", "--follow"], b"A line\n")],
        ["status", *endless(["status"])],
        ["show, a GIF of 3 frames a second", *endless(["show", "/pictures/endless.gif"])],
        ["show, a stream of ten frames a second", *endless(["show", "-"], frame)],
    ]
    columns = ["Command", "CPU", "Resident", "Of that, its own"]
    check.emit("table", title=f"Endless use, over {SECONDS} s", columns=columns, rows=rows)


def test_graph():
    values = [20 + 5 * math.sin(step / 9) + math.sin(step * step) for step in range(300)]
    lines = [b"temp=%.1f'C\n" % value for value in values]
    rows = [
        [f"graph, {size}", *endless(["graph", "CPU", "-d", node], *lines)]
        for size, node in zip(("128x64", "20x4"), panels(), strict=True)
    ]
    columns = ["Command", "CPU", "Resident", "Of that, its own"]
    check.emit("table", title="Ten values a second", columns=columns, rows=rows)
