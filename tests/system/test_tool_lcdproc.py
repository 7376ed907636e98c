# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with our driver, on both kinds of display."""

import subprocess
import time

import check
from guest import kernel, lcdproc
from guest.lcdproc import Server
from guest.screens import Screen

KERNELS = ("6.12",)
PACKAGES = ("lcdproc",)
LAYERS = ("tool",)
NETWORK = True

BOTH = ("20x4", "128x64")


def dots(cells):
    return sum(row.bit_count() for cell in cells for row in cell)


@check.cases(BOTH)
def test_size_text_and_light(size):
    screen, server = Screen(size), Server()
    assert f"wid {screen.columns} hgt {screen.height} " in server.greeting
    server.widget("string", '3 2 "Hello"')
    screen.expect("/  Hello", 5)
    for word in ("off", "on"):
        server.send(f"screen_set s -backlight {word}")
        assert kernel.until(lambda on=word == "on": screen.light() == on), word


@check.cases([(size, charset) for size in BOTH for charset in ("latin-1", "utf-8")])
def test_charset(size, charset):
    screen = Screen(size)
    Server(Charset=charset).widget("string", '1 1 "21°C ä\033[2Jx"'.encode(charset))
    assert kernel.until(lambda: screen.text().startswith("21°C ä"), 5, 0.1), screen.text()


@check.cases(BOTH)
def test_both_kinds_of_bars_and_icons_at_once(size):
    screen, server = Screen(size), Server()
    server.widget("hbar", "1 1 13")
    for x, height in ((10, 3), (11, 13), (12, 21)):
        server.widget("vbar", f"{x} 4 {height}")
    server.widget("icon", "1 3 PLAY")
    server.widget("icon", "2 3 HEART_FILLED")
    server.widget("string", '1 4 "done"')
    assert kernel.until(lambda: "done" in screen.text(), 5, 0.1), screen.text()
    cells = screen.cells()
    across = sum(cell[3].bit_count() for cell in cells[0][:8])
    assert across in ((11, 12) if screen.graphic else (13,)), across
    heights = [sum(bool(line) for row in cells for line in row[x]) for x in (9, 10, 11)]
    check.equal(heights, [3, 13, 21])
    assert dots(cells[2][:1]) > 8 and dots(cells[2][1:2]) > 8 and cells[2][0] != cells[2][1]


@check.cases(BOTH)
def test_big_digits(size):
    screen, server = Screen(size), Server()
    for x, figure in ((1, 8), (4, 10), (5, 1)):
        server.widget("num", f"{x} {figure}")
    time.sleep(1)
    eight, colon, one = (
        dots([cell for row in screen.cells() for cell in row[a:b]])
        for a, b in ((0, 3), (3, 4), (4, 7))
    )
    assert eight > 2 * one > 4 * colon > 0, (eight, one, colon)


@check.cases(BOTH)
def test_lcdproc_client_and_a_rebind(size):
    screen, server = Screen(size), Server()
    server.send("screen_del s")
    client = subprocess.Popen(["lcdproc", "-f", "-c", "/dev/null", "U"], stderr=subprocess.DEVNULL)
    check.defer(client.wait)
    check.defer(client.terminate)
    assert kernel.until(lambda: "UPTIME" in screen.text().upper(), 10, 0.3), screen.text()
    screen.panel.node.unbind()
    screen.panel.node.bind()
    time.sleep(2)
    kernel.sh("chmod a+rw /dev/lcd[0-9] /dev/fb[1-9] 2>/dev/null || true")
    assert kernel.until(lambda: "UPTIME" in screen.text().upper(), 10, 0.3), screen.text()


@check.cases(
    {
        "no display": ({}, "display: No such device"),
        "charset": ({"Charset": "koi8"}, "latin-1 or utf-8, not koi8"),
    }
)
def test_refusal(settings, words):
    done = subprocess.run(lcdproc.command(**settings), capture_output=True, text=True, check=False)
    assert done.returncode and words in done.stderr, done
