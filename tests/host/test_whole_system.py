# SPDX-License-Identifier: GPL-2.0-only
"""The README on Debian 13 with systemd, udev and getty, and no monitor."""

import atexit
import functools
import re
import time
from types import SimpleNamespace

import check
from guest.graphic import same, unpack
from harness.cache import ROOT
from harness.once import once
from harness.whole.system import System

STAGE = "all"
TIMEOUT = 4000

README = (ROOT / "README.md").read_text()
# What the parameters of the last release's README, and "console", do to the tree
AS_RELEASED = '&character { sitronix,frontend = "builtin"; }; &graphic { sitronix,no-console; };'
WITH_CONSOLE = "&graphic { sitronix,console; };"
EARLY = "rd.modules_load=st7565,st7066u modules_load=st7565,st7066u"
LATE = "modprobe.blacklist=st7565"
TEXT_LIGHT, DOTS_LIGHT = 12, 14
LCDD = "/dev/tcp/127.0.0.1/13666"
CLIENT = """hello
screen_add s
screen_set s -heartbeat off
widget_add s w string
widget_set s w 1 1 Kodi
"""
# All that can make the console draw
PROVOKE = """
systemctl restart getty@tty1
echo '<0>a kernel message' >/dev/kmsg
echo 'a line on the console' >/dev/tty1
"""
PLUG_MONITOR = """
echo simple-framebuffer >/sys/bus/platform/devices/7ff00000.monitor/driver_override
echo 7ff00000.monitor >/sys/bus/platform/drivers_probe
udevadm settle
"""


def readme(start):
    """The README's command that begins so."""
    return re.search(rf"(?:^|`|&& )({re.escape(start)}[^`#\n]*)", README, re.M)[1].strip()


@once
def installation():
    """Upgrade from the last release, purge, and install afresh. Keeps what each step said."""
    system, said = System(), SimpleNamespace()
    atexit.register(system.close)
    system.boot(AS_RELEASED)
    system.user("sudo dpkg -i old/*.deb; sudo udevadm trigger --settle --action=add")
    system.root(readme("sudo systemctl enable"))
    said.upgrade = system.user("sudo dpkg -i out/*.deb")
    said.doctor = system.root("monolcd doctor || true")
    said.service = system.root("sleep 2; systemctl is-active monolcd-status || true")
    system.root("monolcd setup --yes --no-load --panel generic --bus spi")
    said.purge = system.root("dpkg --purge monolcd-dkms")
    said.left = system.root("find /etc /usr /var/lib -name '*monolcd*' -o -name 'st7[05]*.*'")

    system.root(": >/boot/firmware/config.txt")
    system.user("sudo apt-get install -y ./out/*.deb")
    system.user(readme("sudo systemctl enable"))
    return system, said


def booted(tree, cmdline):
    system, _ = installation()
    system.boot(tree, cmdline)
    return system


def dots(system):
    return unpack(bytes.fromhex(system.model("dots").glass), 128)


def text(system):
    ddram = bytes.fromhex(system.model("text").chips[0].ddram)
    return "/".join(ddram[at : at + 16].decode("latin-1").rstrip() for at in (0, 0x40))


def lights(system):
    pins = {"text": TEXT_LIGHT, "dots": DOTS_LIGHT}
    return [name for name, pin in pins.items() if system.model(name).levels >> pin & 1]


@functools.cache
def picture_of(system, command):
    """What the glass should show: the picture that the tool saves in place of drawing."""
    words = system.user(f"{command} --format pbm | od -An -v -tx1")
    packed = bytes.fromhex(words).split(b"\n", 2)[2]
    return unpack(bytes(byte ^ 0xFF for byte in packed), 128)


def photo(system):
    return picture_of(system, "monolcd convert photo.png -")


def words(system, arguments):
    return picture_of(system, f"monolcd text --output - {arguments}")


def expect(system, picture, note):
    """The glass shows this, or begins so, for longer than a cursor's blink and a status frame."""
    system.until(lambda: dots(system)[: len(picture)] == picture, 60)
    for _ in range(10):
        time.sleep(0.25)
        same(dots(system)[: len(picture)], picture, note)


def expect_status(system, note):
    """The name and the empty row below it, where the console's first line would be."""
    expect(system, words(system, "garden")[:16], note)


def expect_console(system):
    seen = set()
    system.until(lambda: seen.add(tuple(dots(system))) or len(seen) > 1, 20)
    assert "The console" in system.root("monolcd doctor")


def start_lcdd(system):
    """Follow the manual's recipe, let Debian's package rewrite its settings, and be a client."""
    manual = (ROOT / "Documentation/lcdproc.md").read_text()
    system.user(re.search(r"```sh\n(.*?)```", manual, re.S)[1])
    system.root("dpkg-reconfigure lcdproc; systemctl restart lcdproc")
    system.until(lambda: system.succeeds(f": <>{LCDD}"), 60)
    system.root(f"(exec <>{LCDD}; printf '{CLIENT}' >&0; cat) >/dev/null 2>&1 &")
    expect(system, words(system, "Kodi"), "LCDd, while the service runs")


def expect_no_harm(system):
    check.equal(system.root("dmesg | grep -E 'WARNING:|BUG:|Oops' || true"), "")
    check.equal(system.model("text").breaches, [])
    check.equal(vars(system.model("dots").breaches), {})


def test_upgrade_names_the_reboot():
    _, said = installation()
    assert re.search("monolcd: .*st7565.* reboot", said.upgrade), said.upgrade
    assert "reboot" in said.doctor, said.doctor
    check.equal(said.service, "active")


def test_purge_names_setups_lines_and_leaves_nothing_else():
    _, said = installation()
    assert "/boot/firmware/config.txt" in said.purge and "setup --remove" in said.purge, said.purge
    check.equal(said.left, "/etc/dkms/monolcd.conf")


def test_readme_with_the_panel_first():
    lines = re.findall(r"^dtoverlay=(\S+)", README, re.M)
    assert {"st7066u-lcd", "st7565-spi"} <= set(lines), lines
    system = booted("", EARLY)
    expect_status(system, "after getty has started")
    system.root(PROVOKE)
    expect_status(system, "after getty has restarted")
    exposure = system.root("systemd-analyze security monolcd-status | tail -n 1")
    assert float(re.search(r"\d+\.\d", exposure)[0]) < 3, exposure

    system.user(readme("echo 'Hello"))
    system.until(lambda: text(system) == "Hello, 21.5\xdfC/", 10)
    check.equal(system.user(readme("monolcd text")), "")
    expect(system, words(system, "Hello world"), "text")
    check.equal(system.user(readme("monolcd show")), "")
    expect(system, photo(system), "show")
    system.user("monolcd clear")
    expect_status(system, "after clear")
    system.user(readme("monolcd convert"))
    system.root(PROVOKE)
    expect(system, photo(system), "cat")
    system.user(readme("sudo monolcd doctor"))

    system.root("cd /sys/bus/spi/drivers/st7565; echo spi0.0 >unbind; echo spi0.0 >bind")
    system.root(PROVOKE)
    expect_status(system, "after a rebind")
    system.user("echo 'a page' >/run/monolcd/pages/mine.txt")
    system.until(lambda: dots(system) == words(system, "'a page'"), 30)

    system.root(PLUG_MONITOR)
    system.user(readme("monolcd show"))
    system.root(PROVOKE)
    expect(system, photo(system), "a monitor has come")
    assert int(system.root("tr -d '[:cntrl:]' </dev/fb1 | wc -c")), "the monitor has no console"

    system.user("cd /sys/class/graphics/fb0; echo 4 >blank; echo 0 >blank")
    system.user("echo 1 >/sys/class/backlight/backlight/brightness")
    check.equal(lights(system), ["text", "dots"])
    system.user(readme("monolcd light"))
    system.user(r"printf '\033[L-' >/dev/lcd")
    expect_no_harm(system)
    system.power_off()
    check.equal((text(system), lights(system)), ("Halted/", []))


def test_console_on_the_panel_with_the_service_first():
    system = booted(WITH_CONSOLE, LATE)
    system.until(lambda: text(system).startswith("garden/"), 30)
    system.root("modprobe st7565; udevadm settle")
    expect_console(system)

    system.root("monolcd console off")
    expect_status(system, "the console has gone")
    assert "garden" not in text(system), "the status screen is on both displays"
    system.root(PROVOKE)
    expect_status(system, "after getty has restarted")
    system.root("systemctl stop monolcd-status")
    system.root(PROVOKE)
    expect(system, words(system, "garden$'\\n'stopped"), "the service has stopped")
    system.root("monolcd console on")
    expect_console(system)

    system.root(PLUG_MONITOR)
    system.root("systemctl start monolcd-status")
    expect_status(system, "a monitor has taken the console")
    start_lcdd(system)
    system.root("systemctl stop monolcd-status")
    system.root(PROVOKE)
    expect(system, words(system, "Kodi"), "LCDd, after the service has stopped")

    system.user("echo 0 >/sys/class/misc/lcd0/device/farewell; echo 'Safe to unplug' >/dev/lcd")
    expect_no_harm(system)
    system.power_off()
    check.equal(text(system), "Safe to unplug/")
