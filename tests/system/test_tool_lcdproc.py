# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with our driver, on both kinds of display."""

import subprocess
import time
from pathlib import Path

import check
from guest import kernel, lcdproc
from guest.character import CharacterPanel
from guest.lcdproc import Server
from guest.screens import Screen
from guest.tool import monolcd

KERNELS = ("6.12",)
PACKAGES = ("lcdproc",)
LAYERS = ("tool", "lcdd")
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
    monolcd("light", "off")
    server.widget("string", '1 1 "dark"')
    screen.expect("dark/  Hello", 5)
    assert not screen.light()


@check.cases([(size, charset) for size in BOTH for charset in ("latin-1", "utf-8")])
def test_charset(size, charset):
    screen = Screen(size)
    Server(Charset=charset).widget("string", '1 1 "21°C ä\033[2Jx"'.encode(charset))
    assert kernel.until(lambda: screen.text().startswith("21°C ä"), 5, 0.1), screen.text()


@check.cases(
    {
        "latin-1 as utf-8": ("utf-8", "latin-1", ["Beyoncé", "£5 à Malmö", "°C"]),
        "latin-1 by name": ("ISO-8859-1", "latin-1", ["Ã©"]),
        "cp1251": ("cp1251", "cp1251", ["Моя"]),
        "koi8-r": ("koi8-r", "koi8-r", ["Кино"]),
        "iso-8859-5": ("iso-8859-5", "iso-8859-5", ["Кино"]),
    }
)
def test_titles_are_whole(charset, encoding, titles):
    panel, server = CharacterPanel(20, 4), Server(Charset=charset)
    for row, title in enumerate(titles, 1):
        server.widget("string", f'1 {row} "{title}"'.encode(encoding))
    kernel.until(lambda: titles[-1] in panel.read(), 5, 0.1)
    check.equal([row.rstrip() for row in panel.read().splitlines()][: len(titles)], titles)


def test_both_kinds_of_client_need_no_setting():
    panel, server = CharacterPanel(20, 4), Server()
    titles = ("Beyoncé".encode(), "Beyoncé".encode("latin-1"), b"\xff\xff\tx", b"\xc3\xa4 \xe4 .")
    for row, title in enumerate(titles, 1):
        server.widget("string", b'1 %d "%s"' % (row, title))
    kernel.until(lambda: "." in panel.read(), 5, 0.1)
    rows = [row.rstrip() for row in panel.read().splitlines()]
    check.equal(rows, ["Beyoncé", "Beyoncé", "██ x", "ä ä ."])


def test_a_scroller_shows_no_halves_of_characters():
    panel, server, seen = CharacterPanel(), Server(), set()
    text = "abcé€ déjà"
    server.widget("scroller", f'1 1 4 1 m 1 "{text}"')
    for _ in range(40):
        time.sleep(0.1)
        seen |= set(panel.read())
    check.equal(seen, set(text + "\n"))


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


@check.cases([*BOTH, "16x2", "20x4 with 6 glyphs"])
def test_big_digits_three_columns_apart(size):
    screen, server, shapes = Screen(size), Server(), {}
    places = (1, 4, 7, 8, 11)
    for x in places:
        server.widget("num", f"{x} 0")
    for clock in ("10:47", "23:56", "88:90"):
        for number, (x, figure) in enumerate(zip(places, clock, strict=True), 1):
            server.send(f"widget_set s w{number} {x} {'0123456789:'.index(figure)}")
        time.sleep(0.4)
        for character, shape in zip(clock, screen.figures(), strict=True):
            check.equal(shapes.setdefault(character, shape), shape, character)
    check.equal(len(set(shapes.values())), 11)


def test_the_heartbeat_takes_no_glyph_from_big_digits():
    screen, server = Screen("16x2"), Server(file="/etc/monolcd/LCDd.conf")
    server.send("screen_set s -heartbeat on")
    for x, digit in ((1, 0), (4, 2), (7, 8), (10, 7)):
        server.widget("num", f"{x} {digit}")
    time.sleep(0.5)
    check.equal({letter for row in screen.rows() for letter in row[:12]}, {"?", " "})


def test_the_recipe_has_the_plates_buttons():
    panel = CharacterPanel(bus="mcp23017")
    link = Path("/dev/input/monolcd-buttons")
    link.symlink_to(next(panel.node.device.glob("input/*/event*")).name)
    check.defer(link.unlink)
    Server(file="/etc/monolcd/LCDd.conf").widget("string", "1 2 Hello")
    select, _, down, up, left = range(5)
    steps = [(None, "Hello"), (left, "Options"), (select, "▶Heartbeat")]
    steps += [(down, "▶Backlight"), (up, "▶Heartbeat"), (left, "Options"), (left, "Hello")]
    for button, word in steps:
        if button is not None:
            panel.model.control("press", 1 << button)
            time.sleep(0.1)
            panel.model.control("press", 0)
        assert kernel.until(lambda word=word: word in panel.read(), 5, 0.1), (word, panel.read())


def test_the_recipe_needs_no_plate():
    screen = Screen("128x64")
    Server(file="/etc/monolcd/LCDd.conf").widget("string", "1 2 21°C")
    assert kernel.until(lambda: "21°C" in screen.text(), 5, 0.1), screen.text()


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
        "no display": ({}, "no display found"),
        "charset": ({"Charset": "koi9"}, "Charset: unknown encoding 'koi9'"),
    }
)
def test_refusal(settings, words):
    done = subprocess.run(lcdproc.command(**settings), capture_output=True, text=True, check=False)
    assert done.returncode and words in done.stderr, done
