# SPDX-License-Identifier: GPL-2.0-only
"""Where the tool and udev put the kernel's console on a board without HDMI."""

import os
import struct
import time
from pathlib import Path

import check
from guest import console, names, tool
from guest.graphic import GraphicPanel, same
from guest.tool import monolcd

from .test_graphic_console import CONSOLE, Monitor, leaves_alone

KERNELS = ("6.12", "armhf")
NETWORK = True
LAYERS = ("tool", "pictures", "udev")
CMDLINE = "headless=1"

PICTURE = "/pictures/large.png"


def plugged(make, *arguments, **named):
    """Add or remove a framebuffer, and wait for udev."""
    names.settle()
    made = make(*arguments, **named)
    names.settle()
    return made


def console_panel():
    panel = plugged(GraphicPanel, properties=CONSOLE)
    check.defer(monolcd, "console", "on")
    return panel


def forget_moves():
    """The kernel remembers where each virtual console was last moved to: make that fb0 again."""
    first, _ = plugged(GraphicPanel, properties=CONSOLE), plugged(Monitor)
    for number in range(1, 64):
        for framebuffer in (1, 0):
            request = struct.pack("II", number, framebuffer)
            console.control(first.fb, console.FBIOPUT_CON2FBMAP, request)


def has_prompt(panel):
    """Whether a cursor blinks on the panel."""
    Path("/dev/tty1").write_text("\033clogin: ")
    return len(sights(panel)) == 2


def sights(panel):
    """The different pictures on the glass over five turns of the cursor."""
    seen = set()
    for _ in range(7):
        time.sleep(0.15)
        panel.settle()
        seen.add(tuple(panel.glass()))
    return [list(rows) for rows in seen]


def test_bare_panel_shows_a_clean_picture_to_anybody():
    panel = plugged(GraphicPanel)
    os.chmod(panel.fb, 0o666)
    check.equal(monolcd("show", PICTURE, **tool.NOBODY).stderr, "")
    assert "setup --console" in monolcd("console", "on").stderr
    Path("/dev/tty1").write_text("\033clogin: ")
    check.equal(sights(panel), [tool.noise()])


def test_off_holds_against_getty_and_udev_until_on():
    panel = console_panel()
    assert "sudo monolcd console off" in monolcd("show", PICTURE).stderr
    assert "The console" in monolcd("doctor").stdout
    assert "sudo" in monolcd("console", "off", status=1, **tool.NOBODY).stderr
    assert has_prompt(panel)

    check.equal(monolcd("console", "off").stderr, "")
    leaves_alone(panel, lambda: plugged(GraphicPanel, "8080"))
    check.equal(monolcd("show", "-d", panel.fb, PICTURE).stderr, "")
    (seen,) = sights(panel)
    same(seen, tool.noise())
    assert "The console" not in monolcd("doctor").stdout

    check.equal(monolcd("console", "on").stderr, "")
    assert has_prompt(panel)


@check.cases(["before the panel", "after the panel"])
def test_prompt_whenever_the_firmwares_framebuffer_goes(when):
    """As when vc4 replaces simplefb, and has no monitor to make a framebuffer for."""
    firmware = plugged(Monitor)
    if when == "before the panel":
        plugged(firmware.remove)
    panel = console_panel()
    plugged(firmware.remove)
    check.equal(panel.fb, "/dev/fb0" if when == "before the panel" else "/dev/fb1")
    assert has_prompt(panel)
    if when == "after the panel":
        monitor = plugged(Monitor)
        assert monitor.has_console()
        plugged(monitor.remove)
    # The kernel must know that it has a console to let go of.
    plugged(panel.node.unbind)
    check.equal(os.listdir("/sys/class/vtconsole"), ["vtcon0"])
    plugged(panel.node.bind)
    assert has_prompt(panel)


def test_prompt_on_a_panel_that_is_fb1_from_the_start():
    bare, panel = plugged(GraphicPanel, "8080"), console_panel()
    assert has_prompt(panel)
    check.equal(monolcd("show", "-d", bare.fb, PICTURE).stderr, "")
    leaves_alone(bare)


@check.cases({"bare": {}, "console": CONSOLE})
def test_later_monitor_has_the_prompt_for_as_long_as_it_is_there(properties):
    check.defer(forget_moves)
    panel = plugged(GraphicPanel, properties=properties)
    monitor = plugged(Monitor)
    assert monitor.has_console()
    leaves_alone(panel)
    plugged(monitor.remove)
    check.equal(has_prompt(panel), bool(properties))


def test_earlier_monitor_keeps_the_console():
    monitor, panel = plugged(Monitor), console_panel()
    assert "not on a panel" in monolcd("console", "off").stderr
    assert "another screen" in monolcd("console", "on").stderr
    assert monitor.has_console()
    # Somebody has moved only tty1 to the panel.
    console.move(panel.fb, 1)
    assert has_prompt(panel)
    monolcd("console", "off")
    assert monitor.has_console()
    assert "no framebuffer" in monolcd("console", "--monitor", "/dev/null", "on", status=1).stderr
