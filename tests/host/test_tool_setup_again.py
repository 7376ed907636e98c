# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup on a card that it has written before, also as an earlier release."""

import re
from pathlib import Path

import check
from fixtures import boards
from fixtures.card import BOARDS, CONFIG, UENV, Card
from terminal import script, talk

OLD_BLOCK = """\
# monolcd setup: st7565 begins
dtoverlay=st7565-spi,gfx-hat,pin_dc=6,pin_reset=5,rotate=45,contrast=40,offset=0,plain
dtparam=com_reverse,fb1
# monolcd setup: st7565 ends"""
OLD_UENV_BLOCK = """\
# monolcd setup: {0} begins
uboot_overlay_addr5=card/lib/firmware/BB-{0}-setup.dtbo
# monolcd setup: {0} ends
"""
FB0 = "dtparam=drm_fb0_vc4\n"
SLOT = "enable_uboot_overlays=1\nuboot_overlay_addr4=/lib/firmware/BB-st7565-setup.dtbo"
# What version 1.1 made for a BeagleBone, without the pads
OLD_OVERLAYS = {
    "st7066u": """&{/} { auxdisplay {
        compatible = "sitronix,st7066u"; sitronix,wrap; sitronix,character-rom = "ru";
        data-gpios = <&gpio1 13 0>, <&gpio1 12 0>, <&gpio1 15 0>, <&gpio3 19 0>;
        rs-gpios = <&gpio1 29 0>; enable-gpios = <&gpio2 1 0>; backlight-gpios = <&gpio2 4 0>;
        display-width-chars = <20>; display-height-chars = <4>; }; };""",
    "st7565": """&{/} { light: st7565-backlight { gpios = <&gpio1 18 0>; }; };
        &spi0 { display@0 {
        compatible = "jlx,jlx12864", "sitronix,st7565"; reg = <0>; spi-max-frequency = <10000000>;
        dc-gpios = <&gpio1 16 0>; reset-gpios = <&gpio1 28 1>; backlight = <&light>;
        sitronix,contrast = <12>; sitronix,plain-directions; }; };""",
}


def backup(file):
    return Path(f"{file}.monolcd-backup").read_bytes()


def described(card):
    root, node = card.display()
    skipped = ("phandle", "pinctrl-0", "backlight")
    return {
        name: card.pins(root, node, name) if name.endswith("gpios") else value
        for name, value in node.properties.items()
        if name not in skipped
    }


@check.cases(BOARDS)
def test_one_setting_changes_alone_and_the_first_backup_stays(board):
    card = Card(board)
    pin = "P9_15" if card.bone else "5"
    card.setup(f"--yes --panel dogm128 --bus spi --pins dc={pin} --set contrast=20,plain")
    before = described(card)
    card.setup("--yes --set rotate=180")
    check.equal(described(card), before | {"rotation": (180).to_bytes(4, "big")})
    # Every question has the earlier answer as its default.
    text = card.file.read_text()
    check.equal((talk(card.command, script())[0], card.file.read_text()), (0, text))
    card.setup("--yes --set rotate=")
    check.equal(described(card), before)
    card.setup("--yes --panel dogm128 --bus spi")
    assert "sitronix,contrast" not in described(card)
    check.equal(backup(card.file), card.before)


def test_setting_goes_to_the_display_that_has_it():
    card = Card()
    card.setup("--yes --panel generic --bus spi")
    card.setup("--yes --panel 20x4 --bus i2c --address 3f")
    card.setup("--yes --add --panel 16x2 --bus i2c")
    card.setup("--yes --set rotate=90")
    card.setup("--yes --set wrap")
    card.setup("--yes --which st7066u --set scroll")
    endings = [line.split(",")[-1] for line in card.lines()]
    check.equal(endings, ["rotate=90", "scroll", "wrap"])
    assert "addr=0x3f" in card.lines()[1]


@check.cases([("1", 0), ("2", 1), ("3|st7066u", 0)])
def test_display_is_picked_by_its_number_or_name(answer, changed):
    card = Card()
    card.setup("--yes --panel 16x2 --bus i2c")
    card.setup("--yes --add --panel 16x2 --bus i2c --address 3f")
    check.equal(talk([*card.command, "--set=wrap"], script(display=answer))[0], 0)
    check.equal(["wrap" in line for line in card.lines()], [changed == 0, changed == 1])


def test_bus_by_its_chip_goes_to_the_character_display():
    card = Card()
    card.setup("--yes --panel 16x2 --bus 4-bit")
    card.setup("--yes --panel generic --bus spi")
    card.setup("--yes --bus PCF8574T")
    check.equal(card.lines(), ["st7066u-i2c-lcd", "st7565-spi,generic"])


def test_kernels_backpack_is_replaced_when_its_bus_goes_by_its_chip():
    card = Card(text="dtoverlay=hd44780-i2c-lcd,addr=0x3f\n")
    card.setup("--yes --panel 16x2 --bus PCF8574AT")
    check.equal(card.lines(), ["st7066u-i2c-lcd,addr=0x3f"])


def test_address_stays_when_only_the_panel_is_new():
    card = Card()
    card.setup("--yes --panel 16x2 --bus i2c --address 3f")
    card.setup("--yes --panel 20x4 --bus i2c")
    assert "addr=0x3f" in card.lines()[0]


def test_another_bus_keeps_all_but_the_wiring():
    card = Card()
    card.setup("--yes --panel 20x4 --bus 4-bit --pins rs=5 --set rom=ru")
    card.setup("--yes --bus i2c")
    wanted = "st7066u-i2c-lcd,display_width=20,display_height=4,rom=ru"
    check.equal(card.lines(), [wanted])


@check.cases(
    {
        "plain": ("raspberrypi", CONFIG),
        "CR LF": ("raspberrypi", CONFIG.replace("\n", "\r\n")),
        "ends under a filter": ("raspberrypi", "[pi5]\ndtparam=audio=on"),
        "empty": ("raspberrypi", ""),
        "uEnv.txt": ("beaglebone", UENV),
        "uEnv.txt, CR LF": ("beaglebone", UENV.replace("\n", "\r\n")),
        "overlays off": ("beaglebone", "#enable_uboot_overlays=1"),
    }
)
def test_second_run_replaces_and_removal_undoes(board, text):
    card = Card(board, text)
    for words in ("16x2 --bus 4-bit", "generic --bus spi", "20x4 --bus i2c"):
        card.setup(f"--yes --panel {words}")
    card.setup("--yes --set wrap")
    after = card.file.read_bytes()
    assert after.startswith(card.before)
    check.equal(after.count(b"\r\n"), after.count(b"\n") if "\r" in text else 0)
    check.equal(sorted(n.cells("reg") for n in boards.displays(card.tree())), [[0], [0x27]])
    if card.bone:
        slots = re.findall(rb"^uboot_overlay_addr\d", after, re.M)
        assert len(set(slots)) == len(slots) and re.search(b"^enable_uboot_overlays=1", after, re.M)
    else:
        check.equal(re.findall(rb"\[\w+\]", b"[all]" + after)[-1], b"[all]")
    card.setup("--yes --remove")
    check.equal(card.file.read_bytes(), card.before)
    check.equal(list(card.overlays.glob("*-setup.dtbo")), [])


@check.cases({"now": "", "version 1.1": f"\n{OLD_BLOCK}"})
def test_line_that_is_appended_to_an_open_file_stays(block):
    card = Card(text=f"arm_boost=1{block}")
    if not block:
        card.setup("--yes --panel 16x2 --bus i2c")
    card.file.write_text(f"{card.file.read_text()}dtparam=i2c_arm=on\n")
    card.setup("--yes --remove")
    check.equal(card.file.read_text(), "arm_boost=1\ndtparam=i2c_arm=on\n")


@check.cases(["userconfig.txt", "usercfg.txt"])
def test_lines_go_to_the_file_that_is_the_users(name):
    own = f"### DO NOT EDIT THIS FILE ###\ninclude system.txt\ninclude {name}\n"
    card = Card(text=f"{own}{OLD_BLOCK}\n")
    card.setup("--yes --set rotate=0")
    users = card.file.with_name(name)
    assert "dtoverlay=st7565-spi,gfx-hat" in users.read_text()
    card.setup("--yes --remove")
    check.equal((card.file.read_text(), users.read_text()), (own, ""))


def test_earlier_bus_stays_although_it_is_no_longer_offered():
    card = Card(text=re.sub("=st7565-spi.*", "=st7565-8080,lm6059", OLD_BLOCK))
    card.setup("--yes --set inverted")
    check.equal(card.lines(), ["st7565-8080,lm6059,com_reverse,fb1,inverted"])


def test_block_of_version_1_1_is_read_replaced_and_removed():
    card = Card(text=f"arm_boost=1\n{OLD_BLOCK}")
    Path(f"{card.file}.monolcd-backup").write_text("arm_boost=1")
    assert "rotate must be" in card.setup("--yes --set inverted", status=2)
    card.setup("--yes --set rotate=90")
    settings = "pin_dc=6,pin_reset=5,rotate=90,contrast=40,offset=0,plain,com_reverse,fb1"
    check.equal(card.lines(), [f"st7565-spi,gfx-hat,{settings}"])
    card.setup("--yes --remove")
    check.equal((card.file.read_bytes(), backup(card.file)), (b"arm_boost=1", b"arm_boost=1"))


@check.cases(
    {
        "character": (
            "st7066u",
            "--panel 20x4 --bus 4-bit --pins rs=P8_26,d7=P9_27,bl=P8_10 --set rom=ru,wrap",
            "scroll",
        ),
        "graphic": (
            "st7565",
            "--panel jlx12864 --bus spi --pins dc=P9_15,bl=P9_14 --set contrast=12,plain",
            "inverted",
        ),
    }
)
def test_overlay_of_version_1_1_is_read_replaced_and_removed(driver, words, more):
    card, fresh = Card("beaglebone", UENV + OLD_UENV_BLOCK.format(driver)), Card("beaglebone")
    card.add_overlay(f"BB-{driver}-setup", OLD_OVERLAYS[driver])
    card.setup(f"--yes --set {more}")
    fresh.setup(f"--yes {words},{more}")
    check.equal(described(card), described(fresh))
    check.equal(*(len(one.display()[1].cells("backlight")) for one in (card, fresh)))
    assert f"\nuboot_overlay_addr5=/lib/firmware/BB-{driver}-setup.dtbo\n" in card.file.read_text()
    card.setup("--yes --remove")
    check.equal((card.file.read_text(), list(card.overlays.glob("*-setup.dtbo"))), (UENV, []))


@check.cases(
    {
        "1.2.0": ("dtoverlay=st7565-spi,generic,no_console", "generic"),
        "1.2.0 --console": ("dtoverlay=st7565-spi,dogm128", "dogm128,console"),
        "1.2.0 --fb1": (f"{FB0}dtoverlay=st7565-spi,generic,no_console,fb1", "generic,fb1"),
        "1.2.0 with both": (f"{FB0}dtoverlay=st7565-spi,generic,fb1", "generic,fb1,console"),
        "1.1.0 --fb1": ("dtoverlay=st7565-spi,generic,fb1", "generic,fb1"),
        "character": (
            "dtoverlay=st7066u-lcd,display_width=20,display_height=4,frontend=builtin,pin_bl=12",
            "display_width=20,display_height=4,pin_bl=12",
        ),
        "backpack": ("dtoverlay=st7066u-i2c-lcd,frontend=builtin,addr=0x3f", "addr=0x3f"),
        "BeagleBone": (
            f"# Made from st7565-spi,generic,no_console,pin_bl=P9_14\n{SLOT}",
            "generic,pin_bl=P9_14",
        ),
        "BeagleBone --console": (
            f"# Made from st7565-spi,dogm128,pin_bl=P9_14\n{SLOT}",
            "dogm128,pin_bl=P9_14,console",
        ),
    }
)
def test_block_as_a_release_wrote_it_keeps_its_meaning(lines, parameters):
    name = re.search("st7565|st7066u", lines)[0]
    block = f"# monolcd setup: {name} begins\n{lines}\n# monolcd setup: {name} ends\n"
    card = Card("beaglebone" if SLOT in lines else "raspberrypi", block)
    # The second run reads the first one's block, and the third takes every default.
    for flags in (["--yes"], ["--yes"], []):
        status, said = talk([*card.command, *flags], script())
        check.equal((status, "--set console=" in said), (0, "console" in parameters))
        written = re.search(r"(?:dtoverlay=|from )st7[^,]*,(.*)", card.file.read_text())[1]
        check.equal(sorted(written.split(",")), sorted(parameters.split(",")))


def test_console_goes_by_either_name():
    card = Card()
    for setting in ("console=", "console=off", "no_console"):
        card.setup("--yes --panel generic --bus spi --console")
        card.setup(f"--yes --set {setting}")
        card.setup("--yes")
        check.equal(card.lines(), ["st7565-spi,generic"])
