# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's console on a headless board: off a panel by default, on it if asked, and moved."""

import errno
import time
from pathlib import Path

import check
from guest import console, kernel
from guest.graphic import LED, GraphicPanel, noise, plain

KERNELS = ("6.12", "armhf", "rt", "debug")
CMDLINE = "headless=1 fbcon=font:MINI4x6"
CONSOLE = {"sitronix,console": True}
KD_TEXT, KD_GRAPHICS = 0, 1
BLANK_SCREEN, UNBLANK_SCREEN = b"\x0e", b"\x04"


def prints(panel, cell):
    """Text on the console appears in the console's own font."""
    picture = console.write(["Hello, ST7565", "", "  0123456789 #@%"])
    check.equal(console.font()[:2], cell)
    panel.expect(picture)


def leaves_alone(panel, action=lambda: None):
    """Neither the action nor anything that a login does to tty1 sends the panel a byte."""
    panel.node.set("refresh_interval_ms", 0)
    panel.write(noise(1))
    panel.settle()
    panel.model.control("reset-counters")
    action()
    for mode in (KD_GRAPHICS, KD_TEXT):
        console.control("/dev/tty1", console.KDSETMODE, mode)
    for request in (BLANK_SCREEN, UNBLANK_SCREEN):
        console.control("/dev/tty1", console.TIOCLINUX, request)
    Path("/dev/tty1").write_text("\033cnot on the panel")
    time.sleep(1)
    check.equal(panel.model.state().bytes, 0)
    assert Path("/dev/vcs1").read_bytes().startswith(b"not on the panel")


class Monitor:
    """Another driver's framebuffer, until remove() or the end of the test."""

    DRIVER = Path("/sys/bus/platform/drivers/vfb")

    def __init__(self):
        kernel.modprobe("vfb", "vfb_enable=1", "videomemorysize=1310720")
        check.defer(self.remove)
        self.fb = Path("/dev", next(self.DRIVER.glob("vfb.0/graphics/fb*")).name)

    def remove(self):
        if self.DRIVER.exists():
            (self.DRIVER / "unbind").write_text("vfb.0")
            kernel.modprobe("-r", "vfb")

    def has_console(self):
        console.write(["a"])
        before = self.fb.read_bytes()
        console.write(["b"])
        return self.fb.read_bytes() != before


def test_console_takes_the_only_framebuffer():
    panel = GraphicPanel(properties=CONSOLE)
    check.equal((panel.fb, panel.node.get("no_console")), ("/dev/fb0", "0"))
    prints(panel, (4, 6))
    console.set_font("6x8")
    prints(panel, (6, 8))


def test_unbinding_the_console_keeps_it_off():
    panel = GraphicPanel(properties=CONSOLE)
    console.bind(False)
    leaves_alone(panel)
    console.bind(True)
    prints(panel, (4, 6))


def test_unbinding_and_binding_leave_blanking_and_backlight():
    panel = GraphicPanel(properties=CONSOLE, powered=True)
    for blanked, bl_power in ((True, 0), (False, 4), (False, 0)):
        panel.blank(blanked)
        panel.node.set("backlight/bl_power", bl_power)
        for bound in (False, True):
            console.bind(bound)
            state = panel.settle()
            lit = not blanked and not bl_power
            check.equal((state.power_save, panel.model.level(LED)), (blanked, lit))
    prints(panel, (4, 6))


def test_console_moves_to_a_second_framebuffer_and_back():
    first, second = GraphicPanel(properties=CONSOLE), GraphicPanel("8080", properties=CONSOLE)
    leaves_alone(second)
    console.move(second.fb, 1)
    prints(second, (4, 6))
    console.move(second.fb, 0)
    prints(first, (4, 6))
    leaves_alone(second)


@check.cases({"bare": {}, "as stored by 1.2": {"sitronix,no-console": True}})
def test_no_console_on_the_only_framebuffer(properties):
    Path("/dev/tty1").write_text("login: ")
    panel = GraphicPanel(properties=dict(properties), powered=True)
    check.equal((panel.fb, panel.node.get("no_console")), ("/dev/fb0", "1"))
    for _ in range(2):
        panel.expect(plain(0), "after probe")
        assert not console.is_bound()
        leaves_alone(panel)
        panel.expect(noise(1))
        check.equal(panel.model.level(LED), 1)
        panel.node.unbind()
        panel.node.bind()


@check.cases({"shown": False, "blanked": True})
def test_no_console_holds_against_a_late_takeover(blanked):
    """A deferred takeover reaches the driver as these two do: while it shows a picture."""
    panel = GraphicPanel(powered=True)
    panel.settle()
    panel.blank(blanked)
    for take_over in (lambda: console.bind(True), lambda: console.move(panel.fb, 0)):
        leaves_alone(panel, take_over)
        check.equal((console.is_bound(), panel.model.level(LED)), (False, not blanked))


def test_no_console_beside_an_earlier_monitor():
    monitor = Monitor()
    panel = GraphicPanel()
    with check.fails(errno.ENODEV):
        console.move(panel.fb, 1)
    assert monitor.has_console()
    # As when the firmware's framebuffer gives way to that of the monitor's own driver.
    leaves_alone(panel, monitor.remove)
    leaves_alone(panel, lambda: console.bind(True))
    assert Monitor().has_console()
    leaves_alone(panel)


def test_no_console_beside_a_later_monitor():
    panel = GraphicPanel()
    monitor = Monitor()
    console.move(panel.fb, 1)
    assert monitor.has_console()
    # The panel is fb0 again, to which the kernel would move every terminal.
    panel.node.unbind()
    panel.node.bind()
    assert monitor.has_console()
    leaves_alone(panel)
