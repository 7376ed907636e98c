# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup on a Linux with no boot file, where udev keeps a module on I2C."""

import os
from pathlib import Path

import check
from guest import character, kernel, names
from guest.character import CharacterPanel
from guest.tool import monolcd
from terminal import script, talk

from .test_tool_doctor import CONFIG, put

KERNELS = ("6.12",)
LAYERS = ("tool", "overlays", "udev")

RULES = Path("/etc/udev/rules.d/72-monolcd-setup.rules")
PARAMETER = Path("/sys/module/st7066u/parameters/properties")


def plug(name="lcdsim", size=(16, 2), bus="pcf8574", beside=None, **i2c):
    """A module on an adapter that, like one on USB, has no node in a device tree."""
    names.settle()
    check.defer(RULES.unlink, True)
    i2c = {key.replace("_", "-"): value for key, value in i2c.items()}
    i2c |= {"outside-the-tree": True, "adapter-name": name}
    panel = CharacterPanel(*size, bus, i2c=i2c, attach=False, beside=beside)
    names.settle()
    return panel


def number(panel):
    return int(panel.adapter.name.removeprefix("i2c-"))


def clients(panel):
    return sorted(path.name[-2:] for path in panel.adapter.glob("*-00??"))


def setup(*words, status=0):
    done = monolcd("setup", "--yes", *words, status=status)
    return done.stdout + done.stderr


def write(text, node="/dev/lcd"):
    with open(node, "wb", buffering=0) as file:
        file.write(text.encode())
        os.fsync(file)


def is_untouched(panel):
    return not clients(panel) and not panel.log()


def test_module_is_found_lit_and_kept_under_another_bus_number():
    other, panel = plug("HDMI", part_address=0x50), plug("USB", (20, 4), part_address=0x3F)
    status, said = talk(["monolcd", "setup"], script(size="20x4"))
    assert not status and "1  USB, with an answer at 0x3f" in said and "0  HDMI\n" in said, said
    check.equal(panel.text(), "Hello///")
    write("Hello, 21.5°C\n")
    check.equal(panel.text(), "Hello, 21.5\xdfC///")

    panel.i2c.remove()
    newcomer = plug("relays", part_address=0x3F)
    panel.i2c.apply()
    names.settle()
    check.equal((number(newcomer), number(panel)), (1, 2))
    write("\f1\n2\n3\nfour")
    check.equal(panel.text(), "1/2/3/four")
    assert is_untouched(other) and is_untouched(newcomer)

    assert "is gone" in setup("--remove")
    assert not clients(panel) and not list(RULES.parent.iterdir())


def test_settings_reach_the_driver_and_change_alone():
    wiring = [4, 5, 6, 7, character.E, character.RW, character.RS, character.LIGHT]
    panel = plug(size=(12, 2), wiring=wiring, part_address=0x20)
    greeting = "1 \"$x\" 100% `a`;"
    setup(
        "--panel=12x2", "--address=20", "--pins=d4=0,d5=1,d6=2,d7=3,en=4,rw=5,rs=6,bl=7",
        f"--set=rom=a02,bl_active_low,greeting={greeting}",
    )  # fmt: skip
    setup("--set=wrap")
    panel.i2c.remove()
    panel.i2c.apply()
    names.settle()
    write("")
    check.equal((panel.text(), panel.light()), ('1 "$x" 100%/`a`;', False))
    check.equal(Path("/sys/class/misc/lcd0/device/character_rom").read_text(), "a02\n")
    check.equal(PARAMETER.read_text().strip(), "")
    assert 'no parameter "speed"' in setup("--set=speed=50000", status=2)


@check.cases(
    {
        "40x4": ("pcf8574", (40, 4), ["--pins=en2=1"]),
        "mcp23008": ("mcp23008", (16, 2), ["--bus=mcp23008", "--address=0x20"]),
        "st7032": ("st7032", (8, 2), ["--bus=st7032", "--set=contrast=40"]),
    }
)
def test_other_modules(bus, size, flags):
    panel = plug(size=size, bus=bus)
    setup("--panel={}x{}".format(*size), *flags)
    write("\n".join("abcd"[: size[1]]))
    check.equal(panel.text(), "/".join("abcd"[: size[1]]))


@check.cases(
    {
        "USB": ("i2c-tiny-usb at bus 001 device 004", "i2c-tiny-usb at bus 003 device 017"),
        "HID": ("CP2112 SMBus Bridge on hidraw0", "CP2112 SMBus Bridge on hidraw12"),
        "multiplexer": ("i2c-1-mux (chan_id 3)", "i2c-14-mux (chan_id 3)"),
        "signs": ("a\"b 'c' $k %n * | [x] \\",) * 2,
    }
)
def test_adapter_comes_back_in_another_port(before, after):
    with check.scope():
        plug(before)
        setup("--panel=16x2", f"--adapter={before}")
        rules = RULES.read_text()
    RULES.write_text(rules)
    others = [plug("i2c-1-mux (chan_id 4)"), plug("a\"b 'c' $k %n anything ")]
    panel = plug(after)
    write("back")
    check.equal((panel.text(), [is_untouched(other) for other in others]), ("back/", [True] * 2))


def test_two_adapters_of_one_name_are_told_apart_by_their_place():
    relays, panel = plug("twin"), plug("twin")
    assert "give --adapter" in setup("--panel=16x2", status=2)
    assert "several adapters" in setup("--panel=16x2", "--adapter=twin", status=2)
    setup("--panel=16x2", f"--adapter=i2c-{number(panel)}")
    for one in (panel, relays):
        one.i2c.remove()
    plug("spacer", part_address=0x50)
    relays.i2c.apply()
    names.settle()
    assert "its adapter is not there" in monolcd("setup", "--load", status=1).stderr
    panel.i2c.apply()
    names.settle()
    assert clients(panel) == ["27"] and is_untouched(relays)


def test_second_backpack_comes_and_goes_alone():
    first = plug()
    second = plug(size=(20, 4), beside=first)
    setup("--panel=16x2")
    assert "give the display's --address" in setup("--add", "--panel=20x4", status=2)
    assert "display st7066u" in setup("--add", "--panel=20x4", "--address=27", status=1)
    assert "/dev/lcd1" in setup("--add", "--panel=20x4", "--address=26")
    check.equal((first.text(), second.text()), ("Hello/", "Hello///"))
    setup("--panel=20x2")
    check.equal(clients(first), ["26", "27"])
    setup("--remove", "--which=st7066u")
    check.equal((clients(first), RULES.read_text().count("RUN")), (["26"], 1))


def test_adapter_on_a_raspberry_pi_is_removed_with_no_flag():
    panel = plug()
    put(CONFIG)
    setup("--panel=16x2", f"--adapter={number(panel)}")
    check.equal(clients(panel), ["27"])
    setup("--remove")
    assert not clients(panel) and not RULES.exists()


def test_nothing_changes_without_a_yes():
    panel = plug()
    assert "RUN+=" in monolcd("setup", "--panel=16x2", "--dry-run").stdout
    talk(["monolcd", "setup"], script(Write="no"))
    assert "a graphic panel needs" in setup("--panel=gfx-hat", status=2)
    assert "there is no adapter '7'" in setup("--panel=16x2", "--adapter=7", status=2)
    assert is_untouched(panel) and not RULES.exists()


def test_chip_that_has_a_driver_is_left_alone():
    panel = plug()
    (panel.adapter / "new_device").write_text("pcf8574 0x27")
    assert "pcf8574" in setup("--panel=16x2", status=1)


@check.cases({"none": "a=", "five": "a=1,2,3,4,5", "open": 'a="b', "many": "a\n" * 33})
def test_driver_refuses_properties_that_it_cannot_read(text):
    panel = plug()
    kernel.modprobe("st7066u")
    PARAMETER.write_text(text)
    check.defer(PARAMETER.write_text, "\n")
    (panel.adapter / "new_device").write_text("st7066u-pcf8574 0x27")
    assert any("cannot take the parameter" in line for line in kernel.log())
    assert not panel.log()
