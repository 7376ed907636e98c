# SPDX-License-Identifier: GPL-2.0-only
"""The parameters of the Raspberry Pi overlays."""

import re

import check
from fixtures import boards, devicetree, plans
from harness.cache import ROOT

LINE_LIMIT = 98
LOW = "low"
ALT0, ALT5 = 4, 2
# The parameters of versions 1.0 and 1.1, which users have in their boot files, by overlay
RELEASED = {
    ".*": "bl_active_low bl_node pin_pwm pwm_channel",
    "st7066u-.*": """buffer_width display_height display_width frontend greeting oscillator rom
        scroll tall_font wrap""",
    "st7066u-(8bit-|i2c-|mcp.*)?lcd": """cs1202a cs1602g erm1602sbs pc1202lrs pin_bl pin_d4 pin_d5
        pin_d6 pin_d7 pin_en pin_en2 pin_rs pin_rw""",
    "st7066u-(8bit-)?lcd": "busy_flag node ws0010",
    "st7066u-(i2c|mcp|aip|st7032).*": "addr i2c-path speed",
    "st7066u-i2c-lcd": "ws0010",
    "st7066u-st7032-lcd": "contrast no_booster ratio",
    "st7565-.*": """adafruit bias booster com_reverse contrast depth dogm128 dogm132 dogs102
        erc12864 fb1 ge-o12864a1 generic gmg12864-06d height inverted jlx12864 lm6059 mini12864
        negative nhd-c12832 nhd-c12864 offset pin_bl pin_dc pin_reset plain power ratio rotate
        seg_reverse start_line width""",
    "st7565-spi.*": "gfx-hat speed",
    "st7565-spi(-mainline)?": "cs",
    "st7565-spi-gpio": "node pin_cs pin_scl pin_si",
    "st7565-6800": "node pin_cs pin_en pin_rw",
    "st7565-8080": "node pin_cs pin_rd pin_wr",
    ".*(8bit-lcd|6800|8080)": "pin_d0 pin_d1 pin_d2 pin_d3 pin_d4 pin_d5 pin_d6 pin_d7",
}
# A value of "dtoverlay=", and every property of the display that differs from the default. GPIO
# properties are lists of lines, and "../" names a property of the bus.
LINES = {
    "st7066u-lcd,pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4": {"data-gpios": [1, 2, 3, 4]},
    "st7066u-lcd,pin_rs=7,pin_en=8": {"rs-gpios": [7], "enable-gpios": [8]},
    "st7066u-lcd,pin_en2=5": {"enable-gpios": [21, 5]},
    "st7066u-lcd,pin_en2=5,pin_en=8": {"enable-gpios": [8, 5]},
    "st7066u-lcd,pin_en=8,pin_en2=5": {"enable-gpios": [8, 5]},
    "st7066u-lcd,pin_bl=18": {"backlight-gpios": [18]},
    "st7066u-lcd,bl_active_low,pin_bl=18": {"backlight-gpios": [(18, LOW)]},
    "st7066u-lcd,pin_rw=5,busy_flag": {"rw-gpios": [5], "sitronix,read-busy-flag": []},
    "st7066u-lcd,display_width=20,display_height=4": {
        "display-width-chars": [20],
        "display-height-chars": [4],
    },
    "st7066u-lcd,display_height=1,buffer_width=8,tall_font": {
        "display-height-chars": [1],
        "internal-buffer-width": [8],
        "sitronix,tall-font": [],
    },
    "st7066u-lcd,rom=a02,oscillator=100000,greeting=Hello": {
        "sitronix,character-rom": ["a02"],
        "sitronix,oscillator-hz": [100000],
        "sitronix,greeting": ["Hello"],
    },
    "st7066u-lcd,wrap,scroll": {"sitronix,wrap": [], "sitronix,scroll": []},
    "st7066u-lcd,wrap=off": {},
    "st7066u-st7032-lcd,glyphs=6": {"sitronix,user-glyphs": [6]},
    "st7565-spi,console": {"sitronix,console": []},
    "st7565-8080,no_console": {"sitronix,no-console": []},
    "st7066u-lcd,frontend=builtin": {"sitronix,frontend": ["builtin"]},
    "st7066u-i2c-lcd,frontend=charlcd,rom=ru": {
        "sitronix,frontend": ["charlcd"],
        "sitronix,character-rom": ["ru"],
    },
    "st7066u-mcp23008-lcd,addr=0x21,pin_d5=0": {
        "name": "display@21",
        "reg": [0x21],
        "sitronix,data-pins": [3, 0, 5, 6],
    },
    "st7066u-mcp23017-lcd,pin_bl=5,bl_active_low": {
        "sitronix,backlight-pin": [5],
        "sitronix,backlight-active-low": [],
    },
    "st7066u-aip31068-lcd,display_width=20": {"display-width-chars": [20]},
    "st7066u-st7032-lcd,contrast=40,ratio=5,no_booster": {
        "sitronix,contrast": [40],
        "sitronix,follower-ratio": [5],
        "sitronix,no-booster": [],
    },
    "st7565-spi,depth=16,plain": {"sitronix,fbdev-depth": [16], "sitronix,plain-directions": []},
    "st7565-spi,gfx-hat": {
        "compatible": ["pimoroni,gfx-hat", "sitronix,st7565"],
        "dc-gpios": [6],
        "reset-gpios": [(5, LOW)],
        "spi-max-frequency": [1000000],
    },
    "st7066u-lcd,ws0010": {"compatible": ["winstar,ws0010"]},
    "st7066u-lcd,node=second": {"name": "second"},
    "st7066u-8bit-lcd,pin_d0=7,pin_d1=8,pin_d2=9,pin_d3=10,pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4": {
        "data-gpios": [7, 8, 9, 10, 1, 2, 3, 4]
    },
    "st7066u-i2c-lcd,addr=0x3f": {"name": "display@3f", "reg": [0x3F]},
    "st7066u-i2c-lcd,speed=400000": {"../clock-frequency": [400000]},
    "st7066u-i2c-lcd,ws0010": {"compatible": ["winstar,ws0010-pcf8574"]},
    "st7066u-i2c-lcd,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7": {
        "sitronix,data-pins": [0, 1, 2, 3],
        "sitronix,enable-pins": [4],
        "sitronix,rw-pin": [5],
        "sitronix,rs-pin": [6],
        "sitronix,backlight-pin": [7],
    },
    "st7066u-i2c-lcd,pin_en2=1,bl_active_low": {
        "sitronix,enable-pins": [2, 1],
        "sitronix,backlight-active-low": [],
    },
    "st7565-spi,cs=1,speed=2000000": {
        "name": "display@1",
        "reg": [1],
        "spi-max-frequency": [2000000],
    },
    "st7565-spi,pin_dc=5,pin_reset=6": {"dc-gpios": [5], "reset-gpios": [(6, LOW)]},
    "st7565-spi,pin_bl=12": {"backlight": ("st7565-backlight", [12])},
    "st7565-spi,pin_bl=12,bl_active_low,bl_node=lamp": {"backlight": ("lamp", [(12, LOW)])},
    "st7565-spi,rotate=180,contrast=17,ratio=4,bias=7": {
        "rotation": [180],
        "sitronix,contrast": [17],
        "sitronix,regulator-ratio": [4],
        "sitronix,bias": [7],
    },
    "st7565-spi,offset=4,start_line=32,seg_reverse,com_reverse,inverted": {
        "sitronix,column-offset": [4],
        "sitronix,start-line": [32],
        "sitronix,segment-reverse": [],
        "sitronix,common-reverse": [],
        "sitronix,inverted": [],
    },
    "st7565-spi,generic,width=132,height=32": {
        "compatible": ["sitronix,st7565"],
        "sitronix,width": [132],
        "sitronix,height": [32],
    },
    "st7565-spi,booster=5,power=3,negative": {
        "sitronix,booster-ratio": [5],
        "sitronix,power-control": [3],
        "sitronix,negative": [],
    },
    "st7565-spi-mainline,cs=1,speed=2000000": {
        "name": "display@1",
        "reg": [1],
        "spi-max-frequency": [2000000],
    },
    "st7565-spi-gpio,pin_scl=4,pin_si=5,pin_cs=6,speed=100000": {
        "../sck-gpios": [4],
        "../mosi-gpios": [5],
        "../cs-gpios": [(6, LOW)],
        "spi-max-frequency": [100000],
    },
    "st7565-8080,pin_d0=2,pin_d1=3,pin_d2=4,pin_d3=5,pin_d4=6,pin_d5=12,pin_d6=13,pin_d7=16": {
        "data-gpios": [2, 3, 4, 5, 6, 12, 13, 16]
    },
    "st7565-8080,pin_wr=4,pin_rd=5,pin_cs=6": {
        "wr-gpios": [(4, LOW)],
        "rd-gpios": [(5, LOW)],
        "cs-gpios": [(6, LOW)],
    },
    "st7565-6800,pin_en=4,pin_rw=5,node=second": {
        "enable-gpios": [4],
        "rw-gpios": [5],
        "name": "second",
    },
}


def configure(*lines):
    return boards.configure(boards.tree("bcm2711-rpi-4-b", extra=boards.VENDOR_SPI), *lines)


def value(root, node, name):
    if name.endswith("gpios"):
        found = boards.gpios(root, node, name)
        assert all(bank is root.labelled("gpio") for bank, _, _ in found), name
        return [(line, {1: LOW}[flags]) if flags else line for _, line, flags in found]
    if name == "backlight":
        light = root.by_phandle(node.cells(name)[0])
        return light.name, value(root, light, "gpios")
    if re.search("compatible|rom$|frontend|greeting|status|names|type", name):
        return node.strings(name)
    return node.cells(name) if len(node.properties[name]) % 4 == 0 else node.properties[name]


def described(line):
    root = configure(line)
    (node,) = boards.displays(root)
    found = {name: value(root, node, name) for name in node.properties}
    found |= {f"../{name}": value(root, node.parent, name) for name in node.parent.properties}
    return {**found, "name": node.name}


def parameters(name):
    overlay = devicetree.parse(boards.overlays()[name].read_bytes())
    return set(overlay.at("__overrides__").properties)


@check.cases({line: (line, changes) for line, changes in LINES.items()})
def test_line(line, changes):
    default, got = described(line.split(",")[0]), described(line)
    check.equal({k: got.get(k) for k in default | got if got.get(k) != default.get(k)}, changes)


@check.cases([(0, "spidev@1"), (1, "spidev@0")])
def test_spi_disables_only_its_own_spidev(select, other):
    bus = configure(f"st7565-spi,cs={select}").labelled("spi0")
    check.equal(
        {child.name for child in bus.children if child.enabled}, {other, f"display@{select}"}
    )


@check.cases([("adafruit", "adafruit,st7565"), ("nhd-c12864", "newhaven,nhd-c12864")])
def test_module_of_the_table_is_a_parameter(name, compatible):
    check.equal(described(f"st7565-spi,{name}")["compatible"], [compatible, "sitronix,st7565"])


@check.cases(
    {
        "12": ("st7066u-lcd,pin_pwm=12", 12, ALT0, [0, 0]),
        "13": ("st7066u-i2c-lcd,pin_pwm=13,bl_active_low", 13, ALT0, [1, 1]),
        "18": ("st7565-spi,pin_pwm=18", 18, ALT5, [0, 0]),
        "19": ("st7565-8080,bl_active_low,pin_pwm=19,bl_node=lamp", 19, ALT5, [1, 1]),
        "19-on-a-pi-5": ("st7066u-st7032-lcd,pin_pwm=19,pwm_channel=3", 19, ALT5, [3, 0]),
    }
)
def test_dimmable_light(line, pin, function, channel_and_polarity):
    root = configure(line)
    (node,) = boards.displays(root)
    light = root.by_phandle(node.cells("backlight")[0])
    controller, channel, _, polarity = light.cells("pwms")
    assert root.by_phandle(controller) is root.labelled("pwm") and root.labelled("pwm").enabled
    check.equal([channel, polarity], channel_and_polarity)
    check.equal(boards.muxed(root, light), {(root.labelled("gpio").path, pin): function})


@check.cases(["spi", "spi-mainline", "spi-gpio", "8080", "6800"])
def test_fb1_is_an_alias_of_the_display(bus):
    root = configure(f"st7565-{bus},fb1")
    check.equal(root.at("aliases").strings("drm-fb1"), [boards.displays(root)[0].path])
    check.equal(configure(f"st7565-{bus}").at("aliases").strings("drm-fb1"), [])


def test_labels_overlay_gives_every_label_that_a_mainline_tree_needs():
    base = boards.tree("bcm2837-rpi-3-b", "6.1")
    for name in set(boards.of_board("raspberrypi")) - {"st7565-spi"}:
        root = boards.configure(base)
        root.children.remove(root.at("__symbols__"))
        for overlay in ("monolcd-labels", name):
            devicetree.load_overlay(root, devicetree.parse(boards.overlays()[overlay].read_bytes()))
        check.equal(len(boards.displays(root)), 1, name)


def test_backpack_on_another_bus():
    path = configure().labelled("i2c3").path
    root = configure(f"st7066u-i2c-lcd,i2c-path={path},speed=50000")
    (node,) = boards.displays(root)
    check.equal((node.parent.path, node.parent.cells("clock-frequency")), (path, [50000]))
    check.equal(root.labelled("i2c1").cells("clock-frequency"), [100000])


@check.cases(
    {
        "gpio": ("st7066u-lcd", "st7066u-lcd,node=second"),
        "i2c": ("st7066u-i2c-lcd", "st7066u-i2c-lcd,addr=0x26"),
        "spi": ("st7565-spi,pin_bl=12", "st7565-spi,cs=1,pin_bl=13,bl_node=second"),
        "spi-gpio": ("st7565-spi-gpio", "st7565-spi-gpio,node=second"),
    }
)
def test_same_overlay_twice_makes_two_displays(*lines):
    root = configure(*lines)
    check.equal(len(boards.displays(root)), 2)
    assert all(root.by_phandle(p) for n in boards.displays(root) for p in n.cells("backlight"))


def test_pins_and_names_are_those_of_the_firmwares_hd44780_overlays():
    names = {"pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en", "pin_rs", "pin_bl"}
    names |= {"display_height", "display_width"}
    check.equal(names - parameters("st7066u-lcd"), set())
    check.equal((names | {"pin_rw", "addr", "i2c-path"}) - parameters("st7066u-i2c-lcd"), set())
    gpio, i2c = described("st7066u-lcd"), described("st7066u-i2c-lcd")
    pins = {name: lines for name, lines in gpio.items() if name.endswith("gpios")}
    check.equal(pins, {"data-gpios": [6, 13, 19, 26], "enable-gpios": [21], "rs-gpios": [20]})
    check.equal((i2c["reg"], i2c["sitronix,data-pins"]), ([0x27], [4, 5, 6, 7]))
    for node in (gpio, i2c):
        check.equal(node["display-width-chars"] + node["display-height-chars"], [16, 2])


def test_manual_lists_every_parameter_and_no_other():
    text = (ROOT / "Documentation/wiring.md").read_text().partition("## Parameters")[2]
    first_cells = re.findall(r"^\| ([^|]*) \|", text.partition("\n## ")[0], re.MULTILINE)
    listed = {name for cell in first_cells for name in re.findall(r"`([\w-]+)[=`]", cell)}
    listed |= {f"pin_d{bit}" for bit in range(1, 8)}
    modules = {"generic", *plans.panels()}
    offered = set().union(*map(parameters, boards.of_board("raspberrypi")))
    # no_console changes nothing, and is there for the boot files that have it.
    check.equal(listed ^ (offered - modules - {"no_console"}), set())


def test_released_parameters_stay():
    for pattern, names in RELEASED.items():
        overlays = [name for name in boards.of_board("raspberrypi") if re.fullmatch(pattern, name)]
        assert overlays, pattern
        for overlay in overlays:
            check.equal(set(names.split()) - set(parameters(overlay)), set(), overlay)


def test_every_boot_line_in_the_manual_fits_and_loads():
    pages = [ROOT / "README.md", *ROOT.glob("Documentation/*.md")]
    text = "\n".join(page.read_text() for page in pages if page.exists())
    lines = re.findall(r"dtoverlay=(st7[^\s`'\"]+)", text)
    assert lines
    for line in lines:
        assert len(f"dtoverlay={line}") <= LINE_LIMIT, line
        check.equal(len(boards.displays(configure(line))), 1, line)
    for name in re.findall(r"\b(BB-[\w-]+)\.dtbo", text):
        assert name in boards.overlays(), name
