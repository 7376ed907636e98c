# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup beside the other users of the header."""

import re
import subprocess

import check
from fixtures import boards
from fixtures.card import BOARDS, UENV, Card
from terminal import script, talk

# Overlays in the styles of the vendors'
OVERLAYS = {
    "dac": '&i2s_clk_producer { status = "okay"; }; &sound { status = "okay"; };',
    "onewire": """
        &{/} { w: wire@0 { gpios = <&gpio 4 0>; pinctrl-0 = <&p>; }; };
        &gpio { p: pins@0 { brcm,pins = <4>; }; };
        / { __overrides__ { gpiopin = <&w>, "gpios:4", <&p>, "brcm,pins:0"; ignored; }; };""",
    "fan": "&{/} { fan { gpios = <&gpio 12 0>; }; };",
    "can": """&spi0 { status = "okay";
        can@0 { reg = <0>; interrupt-parent = <&gpio>; interrupts = <25 8>; }; };""",
    "sensors": """/ {
        fragment@0 { target = <&bus>; __dormant__ { s: light@23 { reg = <0x23>; }; }; };
        f: fragment@9 { target = <&i2c_arm>; bus: __overlay__ { status = "okay"; }; };
        __overrides__ {
            light = <0>, "+0"; addr = <&s>, "reg:0";
            bus = <&f>, "target:0{0=", <&i2c0>, "1=", <&i2c_arm>, "}";
        }; };""",
    "serial": '&uart1 { status = "okay"; };',
    "pads": """&am33xx_pinmux { p: pins { pinctrl-single,pins = <0x090 0x20 7 0x094 0x20 7>; }; };
        &{/} { keys { pinctrl-0 = <&p>; }; };""",
    "remap": "&audio_pins { brcm,pins = <12 13>; };",
    "fourth": '&i2c4 { status = "okay"; }; &i2c4_pins { brcm,pins = <6 7>; };',
    "sixth": '&spi6 { status = "okay"; pinctrl-0 = <&spi6_pins>; cs-gpios = <&gpio 18 1>; };',
    "one-select": "&spi0_cs_pins { brcm,pins = <8>; }; &spi0 { cs-gpios = <&gpio 8 1>; };",
    "vga": '&dpi { status = "okay"; pinctrl-0 = <&dpi_18bit_gpio2>; };',
    "pi5-bus": """/ {
        fragment@0 { target = <&i2c2>; f: __overlay__ { pinctrl-0 = <&rp1_i2c2_4_5>; }; };
        __overrides__ {
            high = <&f>, "pinctrl-0:0=", <&rp1_i2c2_12_13>;
        }; };""",
    "flow4": "&uart2 { pinctrl-0 = <&uart2_ctsrts_pins>; };",
    "flow5": """/ { compatible = "brcm,bcm2712"; };
        &uart2 { pinctrl-0 = <&uart2_pins &uart2_ctsrts_pins>; };""",
    "led": "&{/} { led { gpios = <&gpio1 13 0>; }; };",
}
TEXT = "--panel 16x2 --bus 4-bit"


def card_with(lines, board="raspberrypi"):
    card = Card(board, f"# mine\n{lines}\n")
    for name, source in OVERLAYS.items():
        if name in lines:
            card.add_overlay(name, source)
    return card


@check.cases(
    {
        "I2S": ("dtoverlay=dac", TEXT, "GPIO19", True),
        "I2S alone": ("dtparam=i2s=on", TEXT, "GPIO21", True),
        "default pin": ("dtoverlay=onewire,ignored", "--panel 16x2 --bus 8-bit", "GPIO4", True),
        "moved pin": ("dtoverlay=onewire\ndtparam=gpiopin=26", TEXT, "GPIO26", True),
        "backlight": ("dtoverlay=fan", f"{TEXT} --pins bl=12", "GPIO12", True),
        "SPI": ("dtparam=spi=on", "--panel generic --bus 8080", "GPIO10", True),
        "after an overlay": ("dtoverlay=fan,spi", "--panel generic --bus 6800", "GPIO9", True),
        "serial port": ("enable_uart=1", f"{TEXT} --pins rs=14", "GPIO14", True),
        "amplifier": ("gpio=26=op,dh", TEXT, "GPIO26", True),
        "outputs": ("gpio=2,22-26,40=dl,op", TEXT, "GPIO26", True),
        "audio": ("dtparam=audio=on", f"{TEXT} --pwm 18", "PWM channel 0", True),
        "chip select": ("dtoverlay=can", "--panel generic --bus spi", "chip select 0", True),
        "interrupt": ("dtoverlay=can", "--panel generic --bus spi --set cs=1", "GPIO25", True),
        "address": ("dtoverlay=sensors,light,addr=0x27", "--panel 16x2 --bus i2c", "0x27", False),
        "by hand": ("dtoverlay=st7066u-lcd,pin_rs=5", TEXT, "GPIO21", True),
        "changed group": ("dtoverlay=fourth", TEXT, "GPIO6", True),
        "audio's group": ("dtoverlay=remap", f"{TEXT} --pwm 18", "PWM channel 0", True),
        "bus's own group": ("dtoverlay=sixth", TEXT, "GPIO20", True),
        "group by its label": ("dtoverlay=vga", TEXT, "GPIO13", False),
        "Pi 5's group": ("dtoverlay=pi5-bus,high", TEXT, "GPIO13", True),
        "CTS of a Pi 4": ("dtoverlay=flow4", "--panel 16x2 --bus i2c", "GPIO2", False),
        "CTS of a Pi 5": ("dtoverlay=flow5", TEXT, "GPIO6", True),
        "quotes": ('dtparam=i2s="on"', TEXT, "GPIO21", True),
        "BB bus": ("dtb_overlay=serial.dtbo", "--panel generic --bus 8080", "P9_24", True),
        "BB pads": ("dtb_overlay=/lib/firmware/pads.dtbo", TEXT, "P8_07", True),
        "BB line": ("dtb_overlay=led.dtbo", TEXT, "P8_11", True),
    }
)
def test_clash_is_named_with_its_line(lines, words, taken, has_way_out):
    card = card_with(lines, "beaglebone" if "dtb_" in lines else "raspberrypi")
    said = card.setup(f"--yes {words}", status=1)
    first = re.escape(lines.split("\n")[0])
    assert re.search(rf"{taken}\b.* line 2 of {card.file}: {first}", said), said
    check.equal(card.file.read_bytes(), card.before)
    if has_way_out:
        way_out = re.search(r"Give --pins (\S+)", said)[1]
        card.setup(f"--yes {words} --pins {way_out}".replace("--pins rs=14", ""))
    assert "--force" in card.setup(f"--yes --force {words}")


@check.cases(
    {
        "off again": ("dtparam=spi=on\ndtparam=spi=off", "--panel generic --bus 8080"),
        "filtered": ("[none]\ndtoverlay=dac", TEXT),
        "comment": ("#dtoverlay=dac", TEXT),
        "moved away": ("dtoverlay=onewire,gpiopin=17", "--panel 16x2 --bus 8-bit"),
        "same bus": ("dtparam=spi=on,i2c_arm=on", "--panel generic --bus spi"),
        "dormant": ("dtoverlay=sensors,addr=0x27", "--panel 16x2 --bus i2c"),
        "other bus": ("dtoverlay=sensors,light,addr=0x27,bus=0", "--panel 16x2 --bus i2c"),
        "no output": ("gpio=0-27=ip,pn", TEXT),
        "other outputs": ("gpio=2-4,27-4000000000,x,-5,=op", TEXT),
        "group of its own bus": ("dtoverlay=one-select", "--panel generic --bus spi"),
        "beside a group": ("dtoverlay=pi5-bus", TEXT),
        "none": ("dtoverlay=onewire\ndtoverlay=none\ndtparam=gpiopin=26", TEXT),
        "switched light": ("dtparam=audio=on", TEXT),
    }
)
def test_neighbour_that_is_not_in_the_way(lines, words):
    assert "unchecked" not in card_with(lines).setup(f"--yes {words}")


def test_overlay_that_cannot_be_read_is_named():
    card = card_with("dtoverlay=absent\ndtoverlay=cut")
    (card.overlays / "cut.dtbo").write_bytes(boards.overlays()["st7565-spi"].read_bytes()[:300])
    said = card.setup(f"--yes {TEXT}")
    check.equal(re.findall(r"Line (\d).*unchecked.*=(\w+)", said), [("2", "absent"), ("3", "cut")])


def test_overlay_after_a_byte_order_mark_is_seen():
    card = Card(text="\ufeffdtoverlay=dac\n")
    card.add_overlay("dac", OVERLAYS["dac"])
    assert re.search("GPIO19.*line 1 .*: dtoverlay=dac", card.setup(f"--yes {TEXT}", status=1))


def test_renamed_overlay_is_followed_with_its_parameters():
    card = card_with("dtoverlay=old-onewire")
    source = '/dts-v1/; / { old-onewire { renamed = "onewire,gpiopin=19"; }; };'
    dtc = ["dtc", "-o", card.overlays / "overlay_map.dtb"]
    subprocess.run(dtc, input=source, text=True, check=True)
    assert re.search("GPIO19.*dtoverlay=old-onewire", card.setup(f"--yes {TEXT}", status=1))


def test_terminal_offers_free_pins():
    card = card_with("dtoverlay=dac\ndtoverlay=fan")
    status, said = talk([*card.command, *TEXT.split()], script(instead="what|rs=18"))
    check.equal(status, 0, said)
    lines = {line for _, line in boards.lines(*card.display())}
    assert len(lines) == 6 and not lines & {12, 18, 19, 20, 21}, lines


@check.cases({"keep": ("keep", 0), "stop": ("stop", 1)})
def test_user_has_the_last_word_on_a_clash(answer, wanted):
    card = card_with("dtoverlay=dac")
    check.equal(talk([*card.command, *TEXT.split()], script(instead=answer))[0], wanted)
    check.equal(card.lines(), [] if wanted else ["st7066u-lcd"])


def test_its_own_displays_clash_too():
    card = Card()
    card.setup(f"--yes {TEXT}")
    said = card.setup("--yes --panel gfx-hat", status=1)
    assert re.search(r"GPIO6 .*dtoverlay=st7066u-lcd.*Free pins: 22", said, re.S), said
    card.setup("--yes --pins d4=22")
    card.setup("--yes --panel gfx-hat")
    assert "own bus" in Card().setup("--yes --panel generic --bus spi --pins dc=9", status=1)


@check.cases([(board, bus) for board in BOARDS for bus in ("4-bit", "spi", "spi-gpio")])
def test_added_display_gets_its_own_pins_and_nodes(board, bus):
    card = Card(board, UENV if board == "beaglebone" else "")
    light = "P8_26" if card.bone else "16"
    words = f"--panel {'16x2' if bus == '4-bit' else 'generic'} --bus {bus} --pins bl={light}"
    card.setup(f"--yes {words}")
    # A BeagleBone's SPI0 has one chip select on the header.
    if card.bone and bus == "spi":
        assert "chip select 0" in card.setup(f"--yes --add {words}", status=1)
        return
    status, said = talk([*card.command, "--add", *words.split()], script())
    check.equal(status, 0, said)
    root = card.tree()
    one, other = boards.displays(root)
    assert not boards.lines(root, one) & boards.lines(root, other)
    assert bus == "4-bit" or one.cells("backlight") != other.cells("backlight")
    assert all(root.by_phandle(p) for node in (one, other) for p in node.cells("backlight"))
    card.setup(f"--yes --remove --which {'st7066u' if bus == '4-bit' else 'st7565'}")
    check.equal(len(boards.displays(card.tree())), 1)
