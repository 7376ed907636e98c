# SPDX-License-Identifier: GPL-2.0-only
"""From the package to the pins: Debian's stock kernel on QEMU's Raspberry Pi 3, with udev."""

import functools
import random
import re

import check
from fixtures import boards, pins
from harness import kernel, raspberrypi
from harness.cache import run
from harness.layers import tool
from harness.once import once

STAGE = "all"
TIMEOUT = 2400
# "say" reports a value; "look" has the host read the glass, once nothing more is to come.
PRELUDE = """
say() { name=$1; shift; echo "@$name=$*"; }
look() { sleep 1; echo "@$1"; }
as() { group=$1; shift; chroot --userspec=1000:1000 --groups="$group" / sh -c "$*"; }
may() { if as "$@" 2>/dev/null; then echo yes; else echo no; fi; }
"""
TEXT = [b"Hello, Pi 3     ", b"21.5\xdfC          "]
ECHO = """as 44 'printf "Hello, Pi 3\\n21.5°C" >/dev/lcd'"""
SERIAL, PARALLEL = "spi-7565-display@0", "wall"
WALL = "pin_d0=2,pin_d1=3,pin_d2=4,pin_d3=5,pin_d4=7,pin_d5=9,pin_d6=16,pin_d7=17"

THREE_DISPLAYS = f"""
say modules $(cut -d ' ' -f 1 /proc/modules | grep st7 | sort)
say files $(modinfo -n st7066u st7565 | cut -d / -f 5-)
{ECHO}
as 44 'cat /0 >/dev/fb-st7565; cat /1 >/dev/monolcd/fb-{PARALLEL}'
look boot
say links $(ls /dev/monolcd)

panel=/sys/class/graphics/$(readlink /dev/fb-st7565)/device
card=/dev/monolcd/card-{SERIAL}
for group in 44 45; do
    say "nodes-$group" $(for node in /dev/lcd /dev/lcd0 /dev/fb-st7565 $card; do
        may $group "true >$node"; done)
    say "attributes-$group" $(may $group "echo 17 >$panel/contrast") \\
        $(may $group "echo raw >/sys/class/misc/lcd0/device/encoding")
done
look contrast
for node in $card /dev/fb-st7565; do
    say "udev-$node" $(udevadm info -q property "$node" | grep -e ^ID_SEAT= -e ^CURRENT_TAGS=)
done

bind_serial() {{ echo "$serial" >/sys/bus/spi/drivers/st7565/$1; udevadm settle; }}
bind_parallel() {{ echo {PARALLEL} >/sys/bus/platform/drivers/st7565/$1; udevadm settle; }}
serial=$(basename "$(readlink -f "$panel")")
for first in serial parallel; do
    bind_serial unbind
    bind_parallel unbind
    if [ $first = serial ]; then
        bind_serial bind; bind_parallel bind
    else
        bind_parallel bind; bind_serial bind
    fi
    say "fb-$first" $(readlink /dev/fb-st7565)
    cat /2 >/dev/fb-st7565
    cat /3 >/dev/monolcd/fb-{PARALLEL}
    look "$first"
    as 44 'cat /0 >/dev/monolcd/fb-{SERIAL}; echo 20 >/sys/bus/platform/devices/{PARALLEL}/contrast'
    look "$first-path"
done
"""


@functools.cache
def picture(number):
    generator = random.Random(number)
    return [bytes(generator.getrandbits(1) for _ in range(128)) for _ in range(64)]


def xrgb(rows):
    return b"".join(b"\xff\xff\xff\0" if dot else bytes(4) for row in rows for dot in row)


def observe(overlays, job, chips, base=None):
    """What the job said, and for each look the glass and the contrast of each chip."""
    seen, console = {}, []
    pictures = {str(number): xrgb(picture(number)) for number in range(4)}
    for line in raspberrypi.boot(overlays, PRELUDE + job, pictures, chips, base):
        console.append(line)
        if said := re.fullmatch("@(.*?)=(.*)", line):
            seen[said[1]] = said[2].split()
        elif line.startswith("@"):
            seen[line[1:]] = [chip.glass() for chip in chips]
            seen[f"{line[1:]} volumes"] = [getattr(chip, "volume", None) for chip in chips]
    harm = any(re.search("WARNING:|BUG:|Oops", line) for line in console)
    assert console[-1:] == ["job ended with 0"] and not harm, "\n".join(console[-60:])
    return seen


@once
def three_displays():
    overlays = ["st7066u-lcd,cs1602g", "st7565-spi-gpio,ge-o12864a1,pin_bl=12"]
    overlays.append(f"st7565-8080,node={PARALLEL},pin_dc=22,pin_reset=27,{WALL}")
    chips = [
        pins.Hd44780([6, 13, 19, 26], rs=20, enable=21),
        pins.St7565Serial(scl=11, si=10, cs=8, a0=24, reset=25),
        pins.St7565Parallel([2, 3, 4, 5, 7, 9, 16, 17], strobe=23, idle=1, a0=22, reset=27),
    ]
    return observe(overlays, THREE_DISPLAYS, chips)


def test_udev_loads_the_modules_from_dkms_by_alias():
    check.equal(three_displays()["modules"], ["st7066u", "st7565"])
    check.equal(three_displays()["files"], ["updates/dkms/st7066u.ko", "updates/dkms/st7565.ko"])


def test_echo_and_cat_reach_the_pins():
    check.equal(three_displays()["boot"], [TEXT, picture(0), picture(1)])


def by_setup(*words):
    """The overlay and parameters that `monolcd setup` would write."""
    overlays = boards.overlays()["st7565-spi"].parent
    options = ["--dry-run", "--board=raspberrypi", f"--overlays={overlays}", "--yes"]
    return re.search(r"\+ dtoverlay=(.*)", run([tool.for_host(), "setup", *options, *words]))[1]


def test_lines_from_setup_reach_the_pins_of_the_wide_buses():
    chips = [
        pins.Hd44780([4, 18, 5, 16, 6, 13, 19, 26], rs=2, enable=21),
        pins.St7565Parallel([17, 27, 22, 9, 8, 7, 11, 10], strobe=23, idle=0, a0=24, reset=25),
    ]
    job = f"{ECHO}\ncat /0 >/dev/fb-st7565\nlook boot"
    lines = [by_setup("--panel=erm1602sbs", "--bus=8-bit", "--pins=rs=2")]
    lines.append(by_setup("--panel=ge-o12864a1", "--bus=6800", "--set=contrast=30"))
    seen = observe(lines, job, chips)
    check.equal(seen["boot"], [TEXT, picture(0)])
    check.equal(seen["boot volumes"][1], 30)


@check.cases({"Debian's tree": "st7565-spi-mainline", "the vendor's SPI node": "st7565-spi"})
def test_bytes_leave_the_pis_own_controllers(overlay):
    vendor = overlay == "st7565-spi"
    base = boards.tree("bcm2837-rpi-3-b", kernel.MAIN, boards.VENDOR_SPI) if vendor else None
    backpack = pins.Pcf8574(0x27)
    job = f"""
        {ECHO}
        cat /0 >/dev/fb-st7565
        look first
        printf '\\rJ' >/dev/lcd
        cat /1 >/dev/fb-st7565
        look second
        say drivers $(basename -a $(readlink /sys/bus/platform/devices/3f[28]04000.*/driver))"""
    chips = [backpack, pins.St7565Spi(cs=8, a0=24, reset=25)]
    seen = observe(["st7066u-i2c-lcd", overlay], job, chips, base)
    check.equal(seen["drivers"], ["spi-bcm2835", "i2c-bcm2835"])
    check.equal(seen["first"], [TEXT, picture(0)])
    check.equal(seen["second"], [[TEXT[0], b"J" + TEXT[1][1:]], picture(1)])
    assert backpack.port & 8, "the backlight is off"


def test_each_display_has_a_name_by_its_path():
    names = [f"{kind}-{path}" for kind in ("card", "fb") for path in (SERIAL, PARALLEL)]
    check.equal(three_displays()["links"], [*names, "lcd-auxdisplay"])


def test_only_the_group_video_has_nodes_and_attributes():
    seen = three_displays()
    check.equal(seen["nodes-44"] + seen["attributes-44"], ["yes"] * 6)
    check.equal(seen["nodes-45"] + seen["attributes-45"], ["no"] * 6)
    check.equal(seen["contrast volumes"][1:], [17, 34])


@check.cases({"card": f"/dev/monolcd/card-{SERIAL}", "framebuffer": "/dev/fb-st7565"})
def test_panel_has_a_seat_of_its_own_that_no_login_screen_takes(node):
    properties = dict(word.split("=") for word in three_displays()[f"udev-{node}"])
    check.equal(properties["ID_SEAT"], "seat-monolcd")
    tags = set(properties["CURRENT_TAGS"].split(":"))
    check.equal(tags & {"seat", "seat-monolcd", "master-of-seat"}, {"seat", "seat-monolcd"})


@check.cases({"serial first": ("serial", "fb0"), "parallel first": ("parallel", "fb1")})
def test_stable_names_reach_the_same_glass_in_either_order(first, number):
    seen = three_displays()
    check.equal(seen[f"fb-{first}"], [number])
    check.equal(seen[first][1:], [picture(2), picture(3)])
    check.equal(seen[f"{first}-path"][1:], [picture(0), picture(3)])
    check.equal(seen[f"{first}-path volumes"][1:], [34, 20])
