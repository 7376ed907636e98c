# SPDX-License-Identifier: GPL-2.0-only
"""monolcd text, clear and status, against the glass of both kinds of display."""

import re
import signal
import subprocess
import time

import check
from guest import kernel, screens, tool
from guest.screens import Screen
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")
LAYERS = ("tool",)
NETWORK = True

BOTH = ("20x4", "128x64")


@check.cases(BOTH)
def test_lines_rows_and_clear(size):
    screen = Screen(size)
    monolcd("text", "one", "two", "three", "x" * 99)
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
    files += [clean.encode(code) for code in ("utf-16", "utf-8-sig", "cp1252")]
    seen = []
    for data in [*files, clean.encode() + b"\n" * 9]:
        monolcd("clear")
        subprocess.run(["monolcd", "text"], input=data, check=True)
        time.sleep(0.1)
        seen.append(screen.cells())
    check.equal((screen.text(), seen), ("Gr??e ?5/zwei", [seen[0]] * 7))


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


@check.cases([0, 37, 100])
def test_bar_in_cells(percent):
    screen = Screen("20x4")
    monolcd("text", f"--bar={percent}", "Copying")
    check.equal(screen.rows()[0].strip(), "Copying")
    check.equal(sum(cell[3].bit_count() for cell in screen.cells()[1]), percent)


def test_bar_in_dots():
    screen = Screen("128x64")
    monolcd("text", "--bar=50")
    assert 62 <= sum(screen.panel.model.glass(screen.panel.settle())[3]) <= 66


@check.cases({"16x2": ("16x2", 2), "20x4": ("20x4", 4), "128x64": ("128x64", 4)})
def test_big_digits(size, rows):
    screen, seen = Screen(size), set()
    for digit in range(10):
        monolcd("text", "--big", f"{digit}{digit}:{digit}{digit}")
        time.sleep(0.1)
        assert sum(bool(row.strip()) for row in screen.rows()) >= rows
        seen.add(repr(screen.cells()))
    check.equal(len(seen), 10)


def network(*addresses):
    kernel.sh("hostname garden; modprobe dummy; ip link set dummy0 up")
    check.defer(kernel.sh, "rmmod dummy")
    for address in addresses:
        kernel.sh(f"ip address add {address}/24 dev dummy0")


@check.cases(["12x2", "16x2", "20x4", "128x64"])
def test_status_shows_all_in_turn(size):
    screen, seen = Screen(size), ""
    network("192.0.2.200", "198.51.100.123")
    tool.start("status")
    wanted = ["garden", "192.0.2.200", "198.51.100./?123", r"load \d\.\d\d"]
    wanted += [] if screen.graphic else [r"\d\d:\d\d"]
    for _ in range(20):
        time.sleep(1)
        seen += screen.text() + "\n"
        if all(re.search(pattern, seen) for pattern in wanted):
            return
    raise AssertionError(seen)


@check.cases(["16x2", "128x64"])
def test_life_of_the_status_screen(size):
    network()
    service = tool.start("status", **tool.NOBODY, stderr=subprocess.DEVNULL)
    time.sleep(1.5)
    screen = Screen(size)
    let_in = "chmod a+rw /dev/lcd[0-9] /dev/fb1 2>/dev/null || true"
    kernel.sh(let_in)
    assert kernel.until(lambda: "no network" in screen.text(), 10, 0.3), screen.text()

    kernel.sh("ip address add 192.0.2.7/24 dev dummy0")
    assert kernel.until(lambda: "192.0.2.7" in screen.text(), 2, 0.1), screen.text()
    screen.panel.node.unbind()
    screen.panel.node.bind()
    time.sleep(1.1)
    kernel.sh(let_in.replace("fb1", "fb[1-9]"))
    assert kernel.until(lambda: "192.0.2.7" in screen.text(), 10, 0.3), screen.text()

    before = tool.figure(service, "voluntary_ctxt_switches")
    time.sleep(10)
    assert tool.figure(service, "voluntary_ctxt_switches") - before <= 11
    assert tool.figure(service, "VmHWM") < 5 * 1024
    service.send_signal(signal.SIGTERM)
    check.equal(service.wait(), -signal.SIGTERM)
    screen.expect("garden/stopped")
