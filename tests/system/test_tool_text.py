# SPDX-License-Identifier: GPL-2.0-only
"""monolcd text and clear, against the glass of both kinds of display."""

import re
import subprocess
import time
from pathlib import Path

import check
from guest import kernel, screens, tool
from guest.graphic import GraphicPanel
from guest.screens import Screen
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")
LAYERS = ("tool",)

BOTH = ("20x4", "128x64")


@check.cases(BOTH)
def test_lines_rows_and_clear(size):
    screen = Screen(size)
    monolcd("text", "one", "two", "three", "x" * screen.columns)
    screen.expect("one/two/three/" + "x" * screen.columns)
    monolcd("text", "--row=2", "21.5°C")
    screen.expect("one/21.5°C/three/" + "x" * screen.columns)
    monolcd("text", "Hello")
    screen.expect("Hello")
    monolcd("clear")
    screen.expect("")
    assert "there is no row 9" in monolcd("text", "--row=9", "x", status=1).stderr


def test_built_in_font_is_much_like_the_roms():
    assert len(screens.font(True).items() & screens.font(False).items()) > 40


def test_alignment():
    screen = Screen("16x2")
    monolcd("text", "--align=right", "ab", "cde")
    screen.expect(f"{'ab':>16}/{'cde':>16}")
    monolcd("text", "--align=center", "--row=1", "ab")
    screen.expect(f"{'ab':>9}/{'cde':>16}")


@check.cases(BOTH)
def test_control_codes_never_reach_the_driver(size):
    screen = Screen(size)
    monolcd("text", "a\033[L-\fb", "\033[31mred\033[0m\a")
    assert re.fullmatch(r"a.*b/red", screen.text()) and screen.light(), screen.text()


@check.cases(BOTH)
def test_files_as_people_save_them(size):
    screen, clean = Screen(size), "Grüße €5\nzwei\n"
    files = [clean.replace("\n", end).encode() for end in ("\n", "\r", "\r\n")]
    files += [clean.encode("utf-8-sig")]
    seen = []
    for data in [*files, clean.encode() + b"\n" * 9]:
        monolcd("clear")
        subprocess.run(["monolcd", "text"], input=data, check=True)
        time.sleep(0.1)
        seen.append(screen.cells())
    check.equal((screen.text(), seen), ("Gr??e ?5/zwei", [seen[0]] * 5))
    for words, data in (([], b"caf\xe9"), (["a", "caf\udce9"], b"")):
        done = monolcd("text", *words, stdin=None, input=data, text=False, status=1)
        assert b"--encoding" in done.stderr
    check.equal(screen.cells(), seen[0])
    data = b"\xe9\n" * 9999 + b"\fend"
    done = monolcd("text", "--follow", stdin=None, input=data, text=False)
    check.equal(done.stderr.count(b"--encoding"), 1)
    screen.expect("end")


@check.cases(BOTH)
def test_two_programs_on_different_rows(size):
    screen = Screen(size)
    feeds = [tool.start("text", "--follow", "--row", row, stdin=subprocess.PIPE) for row in (1, 3)]
    for number in range(60):
        for feed, name in zip(feeds, "ab", strict=True):
            feed.stdin.write(f"{name}{number}\n".encode())
            feed.stdin.flush()
        time.sleep(0.002)
    screen.expect("a59//b59")


@check.cases(BOTH)
def test_marquee_moves_one_row(size):
    screen, line = Screen(size), "The quick brown fox jumps over the lazy dog"
    monolcd("text", "head", "", "foot")
    tool.start("text", "--row=2", "--marquee", "--delay=50", line)
    assert kernel.until(lambda: screen.rows()[1].startswith("quick"), 5, 0.02)
    check.equal([row.strip() for row in screen.rows()[:3:2]], ["head", "foot"])


@check.cases(BOTH)
def test_follow_scrolls_in_constant_memory(size):
    screen = Screen(size)
    feed = tool.start("text", "--follow", stdin=subprocess.PIPE)
    memory = []
    for count in (2_000, 40_000):
        feed.stdin.write(b"y" * count * 20 + b"\n" + b"a line\n" * count)
        feed.stdin.write(b"".join(b"%d\n" % (count + row) for row in range(screen.height)))
        feed.stdin.flush()
        screen.expect("/".join(str(count + row) for row in range(screen.height)), 30)
        memory.append(tool.figure(feed, "RssAnon"))
    assert memory[1] <= memory[0] + 16, memory


@check.cases(BOTH)
def test_a_line_that_comes_again_goes_on_moving(size):
    screen = Screen(size)
    feed = tool.start("text", "--follow", "--marquee", "--delay=40", stdin=subprocess.PIPE)

    def feed_and_look():
        feed.stdin.write(b"The quick brown fox jumps over the lazy dog\n")
        feed.stdin.flush()
        return any(row.startswith("brown") for row in screen.rows())

    assert kernel.until(feed_and_look, 4, 0.02), screen.text()


def test_an_empty_line_blanks_a_row_unless_it_ends_the_input():
    screen = Screen("16x2")
    feed = tool.start("text", "--follow", "--row=1", stdin=subprocess.PIPE, bufsize=0)
    for data, text in ((b"title\r\n", "title"), (b"\r\n", "")):
        feed.stdin.write(data)
        screen.expect(text)
    feed.communicate(b"end\n\n")
    screen.expect("end")


@check.cases(BOTH)
def test_areas_leave_the_rest_alone(size):
    screen = Screen(size)
    monolcd("text", *["#" * 12] * 4)
    monolcd("text", "--area", screen.area(2, 1, 5, 2), "--wrap", "--align=right", "ab cde", "f")
    screen.expect("############/##   ab#####/##  cde#####/############")
    monolcd("text", "--area", screen.area(1, 2, 3, 2), "--row=2", "-5°")
    monolcd("clear", "--area", screen.area(9, 0, 2, 3))
    screen.expect("#########  #/##   ab##  #/##  cde##  #/#-5°########")
    assert "beyond the display" in monolcd("clear", "--area=0,0,200x2", status=2).stderr


@check.cases(BOTH)
def test_programs_side_by_side_in_one_row(size):
    screen = Screen(size)
    areas = [screen.area(x, 1, 4, 1) for x in (0, 4, 8)]
    feeds = [tool.start("text", "--follow", "--area", a, stdin=subprocess.PIPE) for a in areas]
    tool.start("text", "--marquee", "--delay=10", "--area", screen.area(12, 1, 4, 1), "." * 99)
    for number in range(30):
        for feed, name in zip(feeds, "abc", strict=True):
            feed.stdin.write(f"{name}{number}\n".encode())
            feed.stdin.flush()
        time.sleep(0.003)
    assert kernel.until(lambda: screen.rows()[1].startswith("a29 b29 c29 "), 2), screen.text()


@check.cases(BOTH)
def test_an_icon_a_title_a_time_and_a_bar_at_once(size):
    screen = Screen(size)
    Path("/tmp/icon.pbm").write_text("P1 5 8 " + "0 1 0 1 0 1 0 1 0 1 " * 4)
    commands = [
        ["show", "--area", screen.area(0, 0, 1, 1), "/tmp/icon.pbm"],
        ["text", "--area", screen.area(0, 1, 5, 1), "12:34"],
        ["text", "--area", screen.area(6, 1, 9, 1), "--bar=37"],
    ]
    monolcd("clear")
    for words in commands:
        monolcd(*words)
    time.sleep(0.1)
    in_turn = screen.cells()
    assert any(in_turn[0][0]) and screen.rows()[1].startswith("12:34 "), screen.text()
    monolcd("clear")
    tool.start("text", "--area", screen.area(2, 0, 9, 1), "--marquee", "--delay=10", "title " * 4)
    for _ in range(5):
        check.equal([each.wait() for each in [tool.start(*w) for w in commands]], [0, 0, 0])
        time.sleep(0.1)
        cells = screen.cells()
        check.equal((cells[0][:2], cells[1:]), (in_turn[0][:2], in_turn[1:]))
        assert any(map(any, cells[0][2:11]))


def test_an_area_on_a_fresh_positive_panel_has_no_ink_round_it():
    panel = GraphicPanel(properties={"compatible": "jlx,jlx12864"})
    monolcd("text", "--area=8,8,6x8", "█")
    check.equal(sum(map(sum, panel.model.glass(panel.settle()))), 6 * 8)


def test_an_inverted_blank_screen_is_a_picture():
    panel = GraphicPanel(properties={"compatible": "jlx,jlx12864"})
    monolcd("text", "--invert", "")
    monolcd("text", "--invert", "--row=2", "█")
    check.equal(sum(map(sum, panel.model.glass(panel.settle()))), 128 * 64 - 6 * 8)


def test_another_programs_scroll_region_ends():
    screen = Screen("20x4")
    screen.panel.write("\033[1;2r1\n2\n")
    monolcd("text", "--row=2", "two", "three", "four")
    screen.expect("2/two/three/four")
    monolcd("text", "one", "two", "three", "four")
    screen.expect("one/two/three/four")
    screen.panel.write("a\nb\nc\n")
    screen.expect("a/b/c/four")


@check.cases(BOTH)
def test_no_update_switches_the_backlight_on(size):
    screen = Screen(size)
    monolcd("light", "off")
    for words in (["clear"], ["text", "--big", "1"], ["text", "dark"]):
        monolcd(*words)
    screen.expect("dark")
    assert not screen.light()


def test_what_does_not_show_is_told():
    screen = Screen("16x2")
    check.equal(monolcd("text", "x" * 16, "b", "").stderr, "")
    for words, message in (
        (["x" * 17], "too long; --wrap or --marquee"),
        (["a", "b", "c"], "room for 2 lines"),
        (["--big", "Hello"], "shown small"),
        (["--output=/dev/null", "--area=0,0,99x5", "a"], "higher than 5 dots"),
        (["温度"], "--font"),
    ):
        said = monolcd("text", *words).stderr
        assert message in said and said.count("\n") == 1, said
    for words in (["--row=2"], ["--row=2", "--wrap"], ["--row=2", "--bar=5"]):
        assert "did not fit" in monolcd("text", *words, "Total 123456789.12").stderr
        check.equal(screen.panel.codes()[1], b"Total 123456789\x7e")


def test_a_bar_takes_what_sensors_give():
    def bar(percent, status=0):
        return monolcd("text", "--output=-", "--bar", percent, text=False, status=status).stdout

    for given, meant in {"103": "100", "-1": "0", "42,5": "42.5", " 40%": "40"}.items():
        assert bar(given) == bar(meant) != bar(41), given
    for wrong in ("", "nan", "4 2"):
        bar(wrong, 2)


@check.cases(BOTH)
def test_a_form_feed_starts_a_new_screen(size):
    screen = Screen(size)
    feed = tool.start("text", "--follow", stdin=subprocess.PIPE, bufsize=0)
    feed.stdin.write(b"\f12:34\nMonday")
    screen.expect("12:34/Monday", 0.3)
    seen = set()
    for part in (b"\f", b"12:35\n", b"Tuesday\n"):
        feed.stdin.write(part)
        for _ in range(3):
            time.sleep(0.04)
            seen.add(screen.text())
    screen.expect("12:35/Tuesday", 0.2)
    assert seen <= {"12:34/Monday", "12:35/Tuesday"}, seen
    for data, text in ((b"\fa\nb\nc\n\fshort", "short"), (b"er", "shorter"), (b"\f", "")):
        feed.stdin.write(data)
        screen.expect(text)


@check.cases(["16x2", "20x4"])
def test_a_big_clock(size):
    screen = Screen(size)

    def big(*lines):
        monolcd("text", "--big", *lines)
        return screen.cells()

    def columns(cells):
        return list(zip(*cells, strict=True))

    pairs = zip(columns(big("12:34")), columns(big("12 34")), strict=True)
    check.equal(sum(one != other for one, other in pairs), 1)
    if size == "16x2":
        big("76%")
        assert "%" in screen.text(), screen.text()
        return
    wanted = big("12:34", "Wed 30 Dec")
    check.equal(screen.rows()[-1].strip(), "Wed 30 Dec")
    monolcd("text", "--follow", "--big", stdin=None, input="\f0\f12:34\nWed 30 Dec")
    check.equal(screen.cells(), wanted)


@check.cases(["20x4", "128x64", "20x4 with 6 glyphs"])
def test_bars_show_their_whole_length(size):
    screen, percents = Screen(size), (0, 37, 2, 98)
    for row, percent in enumerate(percents, 1):
        monolcd("text", f"--row={row}", f"--bar={percent}")
    time.sleep(0.1)
    dots = screen.dots(gaps=False)
    for row, percent in enumerate(percents):
        top, middle = dots[8 * row], dots[8 * row + 3]
        assert all(top) and middle[0], (percent, top)
        assert abs(middle.index(0) - percent * len(top) / 100) <= 1, (percent, middle)


def test_a_bar_with_no_user_glyphs():
    screen = Screen("16x2 with 0 glyphs")
    monolcd("text", "--bar=30", "Copying")
    screen.expect("Copying/█████__________]")


BIG_TEXTS = ("21.5°C", "0.5", "-3,4", "16:27:08", "76%", "19:00")


@check.cases(["16x2", "20x4", "128x64", "20x4 with 6 glyphs", "16x2 with 6 glyphs"])
def test_big_figures_stand_apart(size):
    screen = Screen(size)
    for text in BIG_TEXTS:
        monolcd("text", "--big", text)
        time.sleep(0.1)
        if (size, text) == ("16x2 with 6 glyphs", "16:27:08"):
            check.equal(screen.text().strip(), text)
            continue
        if size.startswith("16x2") and "%" in text:
            continue
        figures = screen.figures()
        check.equal(len(figures), len(text), text)
        for character, figure in zip(text, figures, strict=True):
            assert len(figure) >= 14 or not character.isdigit(), (text, character)


@check.cases(["90:27:34 5678", "20:48 1234567890", "--area=0,0,20x2 2378"])
def test_no_piece_of_a_big_figure_lacks_a_glyph(words):
    screen = Screen("20x4")
    monolcd("text", "--row=4", "--bar=37")
    monolcd("text", "--big", *words.split())
    time.sleep(0.1)
    assert "?" in screen.text() and not set(screen.text()) & set("[]LJ|_nU"), screen.text()


@check.cases(["16x2", "20x4", "128x64", "20x4 with 0 glyphs"])
def test_big_digits_differ(size):
    screen, seen = Screen(size), set()
    for digit in range(10):
        monolcd("text", "--big", f"{digit}{digit}:{digit}{digit}")
        time.sleep(0.1)
        assert sum(bool(row.strip()) for row in screen.rows()) >= 2
        seen.add(repr(screen.cells()))
    check.equal(len(seen), 10)
