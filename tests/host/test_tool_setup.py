# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup on both boards' cards: its questions, its flags and what it prints."""

import os
import re
import subprocess

import check
from fixtures import boards, devicetree, plans
from fixtures.card import BOARDS, Card, program
from manual import docs
from terminal import script, talk


def size(node):
    return node.cells("display-width-chars") + node.cells("display-height-chars")


def converse(card, *flags, **answers):
    status, said = talk([*card.command, *flags], script(**answers))
    check.equal(status, 0, said)
    return said


@check.cases(
    {"raspberrypi": ("raspberrypi", "23", "24"), "beaglebone": ("beaglebone", "P8_26", "P9_27")}
)
def test_no_wrong_answer_ends_the_questions(board, rs, data):
    card = Card(board)
    pins = f"rs|rs=99|foo=1|e=none|rs={rs} e={rs}|{'x' * 999}|rs={rs},d5={data}"
    said = converse(card, panel="blue|7|text", size="16x3|0|huge|2004", bus="9|spi|no", differ=pins)
    root, node = card.display()
    check.equal(size(node), [20, 4])
    wired = card.pins(root, node, "rs-gpios") + card.pins(root, node, "data-gpios")[1:2]
    check.equal([pin.removeprefix("GPIO") for pin in wired], [rs, data])
    for cause in ("1, 2 or 4 rows", 'no signal "foo"', "E needs a pin", "RS and E are both on"):
        assert cause in said, said


def test_program_that_answers_wrongly_for_ever_is_stopped():
    card = Card()
    status, said = talk(card.command, lambda question: "what")
    assert status == 1 and "more than 500 answers" in said, said[-500:]


def test_enter_alone_sets_up_the_commonest_module():
    card = Card()
    converse(card)
    check.equal(card.lines(), ["st7066u-i2c-lcd"])


@check.cases(
    {
        "RS=7 E=8": ("16x2 --bus 4-bit", "RS=7 E=8", "lcd,pin_rs=7,pin_en=8"),
        "db4": ("16x2 --bus 4-bit", "db4=25", "pin_d4=25"),
        "GPIO": ("16x2 --bus 4-bit", "rs=GPIO25; R/W = gpio 4", "pin_rs=25,pin_rw=4"),
        "as printed": ("16x2 --bus 4-bit", "RS  GPIO25 (pin 22), R/W GND (pin 6)", "pin_rs=25"),
        "header pin": ("16x2 --bus 4-bit", "rs=pin22,e=08", "pin_rs=25,pin_en=8"),
        "no backlight": ("16x2 --bus 4-bit", "bl=12|bl=none", "st7066u-lcd"),
        "graphic": ("generic --bus spi", "A0=5 /RES=6 /CS=GPIO7 SCL=11", "dc=5,pin_reset=6,cs=1"),
        "6800": ("generic --bus 6800", "/RD=4 Backlight=12", "pin_en=4,pin_bl=12"),
    }
)
def test_pins_as_people_type_them(panel, typed, ending):
    card = Card()
    converse(card, "--panel", *panel.split(), differ=typed)
    assert card.lines()[0].endswith(ending), card.lines()


@check.cases(
    {
        "1602": ("1602", "i2c", "st7066u-i2c-lcd"),
        "2004": ("LCD2004A", "PCF8574T", "st7066u-i2c-lcd,display_width=20,display_height=4"),
        "rows first": ("4x20", "pcf8574at", "st7066u-i2c-lcd,display_width=20,display_height=4"),
        "hd44780": ("HD44780", "4 bit", "st7066u-lcd"),
        "and size": ("HD44780 20x4", "i2c", "st7066u-i2c-lcd,display_width=20,display_height=4"),
        "st7066u": ("st7066u", "8bit", "st7066u-8bit-lcd"),
        "marking": ("GE-O12864A1-TMI/R", "serial", "st7565-spi,ge-o12864a1"),
        "with a zero": ("GE-012864A1", "spi", "st7565-spi,ge-o12864a1"),
        "128x64": ("128x64", "spi", "st7565-spi,generic"),
        "st7565": ("ST7565R", "spi", "st7565-spi,generic"),
        "and dots": ("st7565-lcd-132x32", "spi", "st7565-spi,generic,width=132,height=32"),
        "132x32": ("132X32", "spi", "st7565-spi,generic,width=132,height=32"),
        "HAT": ("GFX HAT", "spi", "st7565-spi,gfx-hat"),
    }
)
def test_panel_by_its_usual_names(panel, bus, line):
    card = Card()
    card.setup("--yes", "--panel", panel, "--bus", bus)
    check.equal(card.lines(), [line])


@check.cases({"4-bit": ("4-bit", "enable-gpios", 6), "i2c": ("i2c", "sitronix,enable-pins", 2)})
def test_second_enable_is_asked_for(bus, name, cells):
    card = Card()
    assert "second E" in converse(card, "--panel=40x4", f"--bus={bus}", second="99")
    check.equal(len(card.display()[1].cells(name)), cells)


def test_console_is_off_the_panel_unless_it_is_wanted():
    for flags, answer, on in (([], "", False), ([], "yes", True), (["--console"], "", True)):
        card = Card()
        said = converse(card, "--panel=generic", "--bus=spi", *flags, login=answer)
        check.equal("sitronix,console" in card.display()[1].properties, on)
        assert not re.search("fb1|no_console", said + card.file.read_text())


def test_fb1_keeps_the_monitor_at_fb0():
    card = Card()
    assert "reboot" in card.setup("--yes --panel generic --bus spi --fb1 --console")
    card.setup("--yes --set rotate=90")
    check.equal(card.file.read_text().count("\ndtparam=drm_fb0_vc4\n"), 1)
    check.equal(card.lines(), ["st7565-spi,generic,fb1,console,rotate=90"])


@check.cases({"refused": "no", "end of input": "\4", "q": "q", "quit": "Quit"})
def test_nothing_is_written_without_a_yes(answer):
    card = Card()
    _, said = talk([*card.command, "--panel=16x2", "--bus=i2c"], script(Write=answer))
    assert "configuration is as it was" in said, said
    assert "+ dtoverlay=st7066u-i2c-lcd\n" in card.setup("--panel=16x2 --bus=i2c --dry-run")
    check.equal(card.file.read_bytes(), card.before)


@check.cases(
    {
        "1602": ("16x2 --bus 4-bit", 16, ["VSS +GND .pin 6", "VDD +5 V", "100 Ω"], ["BC337"]),
        "lit": ("16x2 --bus 8-bit", 16, ["A .LED.. +5 V", "K .LED-. +GND"], []),
        "switch": ("16x2 --bus 4-bit --pins bl=12", 16, ["K .LED-. +the collector", "GPIO12"], []),
        "R/W tied": ("16x2 --bus 4-bit", 16, ["5 V into the board"], []),
        "R/W on a pin": ("16x2 --bus 8-bit --pins rw=22", 16, ["5 V into the board"], []),
        "busy flag": ("16x2 --bus 4-bit --pins rw=5 --set busy_flag", 16, ["5 V into the"], []),
        "no light": ("cs1602g --bus 4-bit", 14, ["VDD +3.3 V", "-1.4 V"], ["LED", "5 V"]),
        "anode": ("pc1202lrs --bus 8-bit", 15, ["5 V .*12 Ω", "74HCT245"], ["BC3"]),
        "anode switch": ("pc1202lrs --bus 8-bit --pins bl=12", 15, ["BC327", "BC337"], []),
        "OLED": ("16x2 --bus 4-bit --set ws0010", 14, ["VDD +3.3 V", "WS0010"], ["potentio"]),
        "glass": ("ge-o12864a1 --bus spi", 29, ["1 +P/S +GND", "24 +D0 +3.3 V", "47 Ω"], ["BC3"]),
        "6800": ("ge-o12864a1 --bus 6800", 29, ["C86 +3.3 V", "/WR +GND", "/CS1 +GND"], []),
        "module": ("mini12864 --bus spi", 0, ["VDD +3.3 V", "SCL +GPIO11", "LED"], ["P/S"]),
        "backpack": ("16x2 --bus i2c", 0, ["VCC +5 V", "GND +GND", "HV +5 V", "SDA +GPIO2"], []),
        "ST7032": ("16x2 --bus st7032", 0, ["VCC +3.3 V", "no_booster"], ["shifter"]),
        "plate": ("16x2 --bus mcp23017", 0, ["plugs onto"], ["shifter"]),
        "HAT": ("gfx-hat", 0, ["plugs onto", "backlight is a separate chip"], ["P/S", "shifter"]),
    }
)
def test_wiring_has_every_pin_of_the_module(words, count, wanted, unwanted):
    said = Card().setup(f"--dry-run --panel {words}")
    check.equal(re.findall(r"^ +(\d+)  ", said, re.M), [str(pin + 1) for pin in range(count)])
    check.equal([pattern for pattern in wanted if not re.search(pattern, said)], [], said)
    check.equal([word for word in unwanted if word in said], [], said)


@check.cases(["16x2 --bus 4-bit", "ge-o12864a1 --bus spi"])
def test_beaglebones_backlight_needs_no_pin_either(words):
    said = Card("beaglebone").setup(f"--dry-run --panel {words}")
    assert re.search(r"K .LED-. +GND", said) and "BC337" not in said, said


@check.cases(["16x2 --bus 4-bit --pins rw=5", "16x2 --bus i2c", "ge-o12864a1 --bus spi", "st7567"])
def test_lines_break_between_words(words):
    command = [*Card().command, "--dry-run", "--yes", "--panel", *words.split()]
    wide = talk(command, script())[1]
    for columns in (80, 60):
        narrow = talk(command, script(), columns=columns)[1]
        check.equal(narrow.split(), wide.split())
        check.equal([line for line in narrow.splitlines() if len(line) > columns], [])
    assert max(map(len, wide.splitlines())) > 60


def parameters(name):
    overlay = devicetree.parse(boards.overlays()[name].read_bytes())
    return set(overlay.at("__overrides__").properties)


def test_help_lists_every_parameter_with_its_default():
    rows = [row for rows in docs.parameters().values() for row in rows]
    check.equal([row for row in rows if "; default: " not in row.help], [])
    listed = {row.name.rstrip("=") for row in rows} | {f"pin_d{bit}" for bit in range(8)}
    overlays = set(boards.of_board("raspberrypi")) - {"monolcd-labels"}
    check.equal(listed, set().union(*map(parameters, overlays)) - {"no_console", *plans.panels()})


def test_both_boards_have_the_same_parameters():
    for name in set(boards.of_board("raspberrypi")) - {"st7565-spi-mainline"}:
        check.equal(parameters(f"BB-{name}"), parameters(name), name)


@check.cases(BOARDS)
def test_parameters_that_change_more_than_one_number(board):
    card = Card(board)
    ports = "d4=0,d5=1,d6=2,d7=3,en=4,rw=5,rs=6,bl=7"
    card.setup(
        f"--yes --panel 20x4 --bus i2c --address 3f --pins {ports}",
        "--set=ws0010,speed=50000,bl_active_low,wrap=no,greeting=Hello there,scroll",
    )
    pwm = "P9_14" if card.bone else "18"
    card.setup(f"--yes --panel generic --bus spi --pwm {pwm} --set bl_active_low")
    root = card.tree()
    text, dots = sorted(boards.displays(root), key=lambda node: "dc-gpios" in node.properties)
    check.equal((text.name, text.strings("compatible")), ("display@3f", ["winstar,ws0010-pcf8574"]))
    check.equal(text.parent.cells("clock-frequency"), [50000])
    check.equal(text.cells("sitronix,data-pins") + text.cells("sitronix,rs-pin"), [0, 1, 2, 3, 6])
    check.equal(text.strings("sitronix,greeting"), ["Hello there"])
    switches = {name for name, value in text.properties.items() if not value}
    check.equal(switches, {"sitronix,backlight-active-low", "sitronix,scroll"})
    light = root.by_phandle(*dots.cells("backlight"))
    check.equal((light.strings("compatible"), light.cells("pwms")[3]), (["pwm-backlight"], 1))
    assert root.by_phandle(light.cells("pwms")[0]).enabled


@check.cases(BOARDS)
def test_coloured_backlight_of_an_aip31068(board):
    card = Card(board)
    converse(card, "--panel=16x2", "--bus=aip31068", coloured="yes", Grove="0x3e|60")
    (light,) = (node for node in card.display()[1].parent.children if "led" in node.name)
    check.equal((light.strings("compatible"), light.cells("reg")), (["nxp,pca9633"], [0x60]))
    labels = {led.cells("reg")[0]: led.strings("label")[0] for led in light.children}
    check.equal(labels, {0: "blue:backlight", 1: "green:backlight", 2: "red:backlight"})


def test_every_free_pin_of_the_beaglebone_is_the_one_in_its_tree():
    card = Card("beaglebone", "")
    said = card.setup("--yes --panel 16x2 --bus 4-bit --pins rs=x", status=2)
    names = re.findall(r"P\d_\d\d", said)
    usual = dict(P8_18="e", P8_10="bl", P8_11="d4", P8_12="d5", P8_15="d6", P8_16="d7")
    assert len(names) > 20
    for name in names:
        # A pin that has a signal changes places with RS.
        swap = f",{usual[name]}=P8_07" if name in usual else ""
        card.setup(f"--yes --panel 16x2 --bus 4-bit --pins rs={name}{swap}")
        root, node = card.display()
        check.equal(card.pins(root, node, "rs-gpios"), [name])
        check.equal(set(boards.muxed(root, node)), boards.lines(root, node), name)


def test_long_line_is_split():
    card = Card()
    pins = "rs=2,en=3,d0=4,d1=5,d2=6,d3=7,d4=8,d5=9,d6=10"
    card.setup(f"--yes --panel 20x4 --bus 8-bit --pins {pins}")
    assert max(map(len, card.file.read_text().splitlines())) <= 98
    check.equal(card.display()[1].cells("data-gpios")[1::3], [*range(4, 11), 26])


def test_another_card_leaves_this_machine_alone():
    card = Card()
    for name in ("dtparam", "dtoverlay", "modprobe", "udevadm"):
        (card.top / name).write_text(f"#!/bin/sh\n: >{card.top}/ran\n")
        (card.top / name).chmod(0o755)
    command = [*card.command, "--yes", "--panel=16x2", "--bus=i2c"]
    subprocess.run(command, env={"PATH": card.top}, check=True, capture_output=True)
    assert not (card.top / "ran").exists()


@check.cases(
    {
        "CR": (b"a=1\rb=2\r", "end in CR alone"),
        "zero": (b"a=1\nb=2\0\n", "line 2 has a zero byte"),
        "UTF-16": ("a=1\n".encode("utf-16"), "UTF-16"),
    }
)
def test_boot_file_that_is_not_plain_text(content, cause):
    card = Card()
    card.file.write_bytes(content)
    assert cause in card.setup("--yes --panel 16x2 --bus i2c", status=1)
    check.equal(card.file.read_bytes(), content)


def test_boot_file_that_is_no_file():
    card = Card()
    os.mkfifo(card.top / "pipe")
    (card.top / "huge").write_text("\n" * 300_000)
    for path in ("/dev/zero", card.top / "pipe", card.top / "huge", card.top):
        command = [program(), "setup", "--yes", "--panel=16x2", "--bus=i2c", "--config", path]
        done = subprocess.run(command, capture_output=True, text=True, timeout=20, check=False)
        assert done.returncode == 1 and "not a regular file of at most" in done.stderr, done


@check.cases(
    {
        "no panel": ("", "no terminal to ask on, so give --panel"),
        "no bus": ("--panel 16x2", "so give --bus"),
        "wrong bus": ("--panel 16x2 --bus spi", "--bus takes i2c 4-bit"),
        "HAT on 8080": ("--panel gfx-hat --bus 8080", "--bus takes spi spi-gpio for gfx-hat"),
        "ST7567": ("--panel st7567", "the ST7567: gfx-hat, jlx12864, or generic"),
        "UC1701": ("--panel UC1701X", "the UC1701: mini12864, dogs102, or generic"),
        "ST7920": ("--panel st7920", "not for this driver, but for the kernel's st7920"),
        "KS0108": ("--panel KS0108B", "not for this driver, but for the kernel's ks0108"),
        "SSD1306": ("--panel ssd1306", "not for this driver, but for the kernel's ssd130x"),
        "adapter": ("--panel 16x2 --adapter 1", "go with no boot file"),
        "three rows": ("--panel 16x3 --bus i2c", "1, 2 or 4 rows"),
        "too many dots": ("--panel 240x128 --bus spi", "a width of 16 to 132 dots"),
        "console": ("--panel 16x2 --bus i2c --console", "for a graphic display"),
        "one E": ("--panel 40x4 --bus 4-bit", "a second E"),
        "pin twice": ("--panel 16x2 --bus 4-bit --pins rs=21", "RS and E are both on GPIO21"),
        "port twice": ("--panel 16x2 --bus i2c --pins en=0", "pin_rs and pin_en are both on"),
        "no such pin": ("--panel 16x2 --bus 4-bit --pins rs=40", "GPIO 0 to 27"),
        "typo": ("--panel generic --bus spi --set rotation=90", 'nearest is "rotate"'),
        "rotation": ("--panel generic --bus spi --set rotate=45", "0 90 180 270, not '45'"),
        "voltage": ("--panel dogs102 --bus spi --set contrast=40", "above this module's 11500"),
        "clock": ("--panel lm6059 --bus spi --set speed=9000000", "1 to 8000000"),
        "address": ("--panel 16x2 --bus i2c --address 99", "from 0x10 to 0x77"),
        "no PWM": ("--panel 16x2 --bus 4-bit --pwm 5", "PWM pins 12 13 18 19"),
        "comma": ("--panel 16x2 --bus i2c --set greeting=Hello,_wrap", "cannot hold a comma"),
        "long": (f"--panel 16x2 --bus i2c --set greeting={'x' * 90}", "longer than the firmware"),
    }
)
def test_refusal(words, message):
    card = Card()
    said = card.setup("--yes", *(word.replace("_w", " w") for word in words.split()), status=2)
    assert message in said, said
    check.equal(card.file.read_bytes(), card.before)


def test_no_consent_without_a_terminal():
    assert "give --yes or --dry-run" in Card().setup("--panel 16x2 --bus i2c", status=2)


def test_second_backpack_is_asked_for_its_address():
    card = Card()
    card.setup("--yes --panel 16x2 --bus i2c")
    assert "Give another --address" in card.setup("--yes --add --panel 16x2 --bus i2c", status=1)
    said = converse(card, "--add", address="|27|26")
    assert "Which pins" not in said and "Which address instead?" in said, said
    check.equal(card.lines(), ["st7066u-i2c-lcd", "st7066u-i2c-lcd,addr=0x26"])


HD44780 = "dtoverlay=hd44780-lcd,pin_rs=25,pin_en=24,display_height=4\n"
HD44780 += "dtparam=display_width=20,pin_bl=18\n"
KEPT = "st7066u-lcd,pin_rs=25,pin_en=24,display_height=4,display_width=20,pin_bl=18"


@check.cases(
    {
        "asked": (HD44780, [], KEPT),
        "--yes": (HD44780, ["--yes"], KEPT),
        "by its size": (HD44780, ["--yes", "--panel=20x4", "--bus=4-bit"], KEPT),
        "bare": ("dtoverlay=hd44780-lcd\n", ["--panel=16x2", "--bus=4-bit"], "st7066u-lcd"),
        "backpack": ("dtoverlay=hd44780-i2c-lcd,addr=0x3f\n", [], "st7066u-i2c-lcd,addr=0x3f"),
    }
)
def test_kernels_own_overlay_is_replaced_with_its_pins_and_size(line, flags, wanted):
    card = Card(text=f"arm_boost=1\n{line}")
    converse(card, *flags)
    check.equal(sorted(card.lines()[0].split(",")), sorted(wanted.split(",")))
    assert not re.search("^dt(overlay=hd44780|param=display)", card.file.read_text(), re.M)
    card.setup("--yes --remove")
    check.equal(card.file.read_bytes(), card.before)


@check.cases(["--panel=16x2", "--yes --panel=16x2 --bus=i2c", "--yes --panel=generic --bus=spi"])
def test_kernels_own_overlay_stays_for_another_panel(flags):
    card = Card(text=HD44780)
    converse(card, *flags.split(), Replace="no")
    assert card.file.read_text().startswith(HD44780) and len(card.lines()) == 1
