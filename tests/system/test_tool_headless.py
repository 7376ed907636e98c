# SPDX-License-Identifier: GPL-2.0-only
"""monolcd on a board without HDMI, where the kernel's console takes the panel."""

import fcntl
import os
import termios
import time
from pathlib import Path

import check
from guest import console, kernel, tool
from guest.graphic import GraphicPanel, same
from guest.tool import monolcd

from .test_graphic_console import NO_CONSOLE, Monitor, leaves_alone

KERNELS = ("6.12", "armhf")
LAYERS = ("tool", "pictures")
CMDLINE = "headless=1"

PICTURE = "/pictures/large.png"
KDSETMODE, KD_TEXT = 0x4B3A, 0


def console_panel():
    panel = GraphicPanel()
    check.defer(monolcd, "console", "on")
    check.equal(panel.fb, "/dev/fb0")
    Path("/dev/tty1").write_text("\033clogin: ")
    assert len(sights(panel)) == 2, "the cursor does not blink to begin with"
    return panel


def sights(panel):
    """The different pictures on the glass over five turns of the cursor."""
    seen = set()
    for _ in range(7):
        time.sleep(0.15)
        panel.settle()
        seen.add(tuple(panel.glass()))
    return [list(rows) for rows in seen]


def test_show_leaves_no_cursor_and_no_text():
    panel = console_panel()
    assert "'monolcd console on'" in monolcd("show", PICTURE).stderr
    Path("/dev/tty1").write_text("a message\n")
    (seen,) = sights(panel)
    same(seen, tool.noise())
    check.equal(monolcd("show", PICTURE).stderr, "")

    monolcd("console", "on")
    seen = sights(panel)
    assert len(seen) == 2 and tool.noise() not in seen


def test_show_without_the_right_to_pause():
    panel = console_panel()
    os.chmod(panel.fb, 0o666)
    assert "sudo monolcd console off" in monolcd("show", PICTURE, **tool.NOBODY).stderr

    monolcd("console", "off")
    check.equal(monolcd("show", PICTURE, **tool.NOBODY).stderr, "")
    monolcd("console", "on")

    # With the right to write to the console, it can at least hide the cursor.
    check.defer(os.chmod, "/dev/tty1", 0o600)
    os.chmod("/dev/tty1", 0o622)
    monolcd("show", PICTURE, **tool.NOBODY)
    (seen,) = sights(panel)
    same(seen, tool.noise())


def test_whoever_types_at_the_panel_gets_it_back():
    panel = console_panel()
    with open("/dev/tty1", "rb", opener=lambda path, _: os.open(path, os.O_NOCTTY)) as terminal:
        process = tool.start("show", PICTURE, stdin=terminal)
        assert kernel.until(lambda: panel.glass() == tool.noise(), step=0.05)
        check.equal(sights(panel), [tool.noise()])
        fcntl.ioctl(terminal, termios.TIOCSTI, b"\n")
        check.equal(process.wait(1), 0)
    check.equal(len(sights(panel)), 2)


def test_doctor_finds_the_console():
    console_panel()
    report = monolcd("doctor").stdout
    assert "The console" in report and "no_console" in report and "PROBLEM" not in report, report
    monolcd("console", "off")
    assert "The console" not in monolcd("doctor").stdout


def test_console_stays_off_when_getty_asks_for_text_mode():
    panel = console_panel()
    monolcd("show", PICTURE)
    with open("/dev/tty1", "wb", buffering=0) as terminal:
        fcntl.ioctl(terminal, KDSETMODE, KD_TEXT)
        terminal.write(b"\033clogin: ")
    check.equal(sights(panel), [tool.noise()])


def test_service_gives_back_only_the_console_that_it_took():
    panel = console_panel()

    def blinks_after(*commands):
        kernel.sh("; ".join(f"monolcd {command}" for command in commands))
        return len(sights(panel)) > 1

    start, stop = "console --service off", "console --service on"
    assert not blinks_after(start)
    assert blinks_after(stop)
    assert not blinks_after("console off", start, stop)
    assert not blinks_after("console on", start, "text Hello", stop)
    assert not blinks_after("console on", start)
    with open(panel.fb, "rb") as client:
        fcntl.flock(client, fcntl.LOCK_SH)
        assert not blinks_after(stop)


def test_console_on_leaves_a_panel_with_no_console():
    panel = GraphicPanel(properties=NO_CONSOLE)
    os.chmod(panel.fb, 0o666)
    check.equal(monolcd("show", PICTURE, **tool.NOBODY).stderr, "")
    assert "no_console" in monolcd("console", "on").stderr
    check.equal(sights(panel), [tool.noise()])


def test_later_monitor_gets_the_console_that_a_panel_refuses():
    panel, other = GraphicPanel(properties=NO_CONSOLE), GraphicPanel()
    monitor = Monitor()
    monolcd("console", "--monitor", other.fb, "on")
    assert not console.is_bound()
    leaves_alone(panel, lambda: monolcd("console", "--monitor", monitor.fb, "on"))
    assert monitor.has_console()
    assert "no framebuffer" in monolcd("console", "--monitor", "/dev/null", "on", status=1).stderr


def test_later_monitor_does_not_get_the_console_of_a_panel():
    panel, monitor = console_panel(), Monitor()
    monolcd("console", "off")
    monolcd("console", "--monitor", monitor.fb, "on")
    monolcd("console", "on")
    check.equal((len(sights(panel)), monitor.has_console()), (2, False))


def test_second_panel_does_not_pause_the_console():
    first, second = console_panel(), GraphicPanel()
    check.equal(monolcd("show", "-d", second.fb, PICTURE).stderr, "")
    second.expect(tool.noise())
    check.equal(len(sights(first)), 2)
