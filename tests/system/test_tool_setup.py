# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup on a running system: what it writes lights the model."""

import json
import os
import re
import signal
import threading
from pathlib import Path

import check
from guest import board, character, graphic, kernel
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel
from guest.tool import monolcd
from terminal import script, talk

from .test_tool_doctor import put, tree

KERNELS = ("6.12",)
LAYERS = ("tool", "overlays", "plans")

CONFIG, UENV = Path("/boot/config.txt"), Path("/boot/uEnv.txt")
OWN = "/lib/firmware/BB-st7066u-setup.dtbo"
SWITCHES = {"seg_reverse": "segment-reverse", "com_reverse": "common-reverse"}
SWITCHES["plain"] = "plain-directions"
NUMBERS = {"contrast": "contrast", "offset": "column-offset"}
# The modules whose datasheets have limits of their own
VARIANTS = dict.fromkeys(("makerbase,mini12864", "displayvisions,dogs102"), "uc1701")
VARIANTS |= dict.fromkeys(("adafruit,st7565", "topway,lm6059"), "lm6059")


def boot(file):
    kernel.sh(f"mkdir -p /boot && mount -t tmpfs -o size=16k none /boot && echo '# mine' >{file}")
    check.defer(kernel.sh, "umount /boot")


@check.cases(
    {
        "read-only": ("mount -o remount,ro /boot", "Read-only file system; remount"),
        "full": ("cat /dev/zero >/boot/fill || true", "No space left on device"),
        "room for the backup alone": ("head -c 8192 /dev/zero >/boot/fill", "No space left"),
    }
)
def test_boot_partition_that_cannot_be_written(fault, message):
    boot(CONFIG)
    kernel.sh(fault)
    said = monolcd("setup", "--yes", "--panel=16x2", "--bus=4-bit", status=1).stderr
    assert message in said, said
    check.equal(CONFIG.read_text(), "# mine\n")
    assert set(os.listdir("/boot")) <= {"config.txt", "config.txt.monolcd-backup", "fill"}


def test_address_that_answers_is_offered_and_the_overlay_is_loaded_at_once():
    boot(CONFIG)
    panel = CharacterPanel(20, 4, "pcf8574", i2c={"part-address": 0x3F}, attach=False)
    kernel.sh("mkdir -p /usr/local/bin; mkfifo /tmp/asked /tmp/loaded")
    loader = Path("/usr/local/bin/dtoverlay")
    loader.write_text('#!/bin/sh\n[ "$1" = -r ] && exit\necho "$@" >/tmp/asked; cat /tmp/loaded\n')
    loader.chmod(0o755)
    check.defer(loader.unlink)

    def load():
        panel.address = int(re.search(r"addr=(\w+)", Path("/tmp/asked").read_text())[1], 16)
        panel.attach()
        Path("/tmp/loaded").write_text("")

    threading.Thread(target=load, daemon=True).start()
    status, said = talk(["monolcd", "setup"], script(panel="20x4", bus="yes"))
    assert not status and "answer on i2c-0: 0x3f" in said and "Try: echo Hello" in said, said
    assert "=st7066u-i2c-lcd,display_width=20,display_height=4,addr=0x3f\n" in CONFIG.read_text()
    panel.sync()
    check.equal(panel.text(), "Hello///")
    kernel.sh("echo 'Hello, 21.5°C' > /dev/lcd")
    panel.sync()
    check.equal(panel.text(), "Hello, 21.5\xdfC///")

    # The driver holds the address, which a scan can then no longer ask.
    CONFIG.write_text("")
    monolcd("setup", "--yes", "--panel=20x4", "--bus=i2c")
    assert "addr=0x3f" in CONFIG.read_text()


def logged_loader():
    """A stand-in for dtoverlay, and a function that returns what it was asked."""
    kernel.sh("mkdir -p /usr/local/bin; : >/tmp/log")
    loader = Path("/usr/local/bin/dtoverlay")
    loader.write_text('#!/bin/sh\necho "$@" >>/tmp/log\n')
    loader.chmod(0o755)
    check.defer(loader.unlink)
    return lambda: Path("/tmp/log").read_text().splitlines()


@check.cases([(0x38, "i2c"), (0x20, "i2c"), (0x20, "mcp23008")])
def test_other_chip_is_not_taken_for_the_display(address, bus):
    boot(CONFIG)
    asked = logged_loader()
    CharacterPanel(bus="pcf8574", i2c={"part-address": address}, attach=False)
    words = ("setup", "--panel=16x2", f"--bus={bus}")
    assert "--address" in monolcd(*words, "--yes", status=2).stderr
    _, said = talk(["monolcd", *words], script(address=f"|{address:x}", Write="no"))
    assert said.count("Which address? ") == 2 and "Which address? [" not in said, said
    check.equal((asked(), CONFIG.read_text()), ([], "# mine\n"))


def test_trial_of_a_graphic_panel_is_unloaded_after_a_no():
    boot(CONFIG)
    asked = logged_loader()
    talk(["monolcd", "setup", "--panel=generic", "--bus=spi"], script(Write="no"))
    check.equal(asked()[:2], ["st7565-spi generic", "-r st7565-spi"])


def test_i2c_path_must_be_a_bus_of_this_board():
    boot(CONFIG)
    tree("__symbols__/spi0")
    put(board.TREE / "soc/i2c@7e205000/#address-cells", b"\0\0\0\1")
    words = ("setup", "--yes", "--no-load", "--panel=16x2", "--bus=i2c")
    for path in ("/soc/nothing", "/soc"):
        said = monolcd(*words, f"--set=i2c-path={path}", status=2).stderr
        assert "it has /soc/i2c@7e205000" in said, said
    monolcd(*words, "--set=i2c-path=/soc/i2c@7e205000")


def test_beaglebones_overlay_lights_a_panel_that_is_wired_as_printed():
    boot(UENV)
    check.defer(os.unlink, OWN)
    said = monolcd(
        "setup", "--yes", "--panel=20x4", "--bus=4-bit", "--pins=rs=P8_26,d7=P9_27"
    ).stdout
    # The banks and lines of these pins, from the BeagleBone Black's reference manual
    header = {"P8_07": (2, 2), "P8_08": (2, 3), "P8_09": (2, 5), "P8_10": (2, 4), "P8_11": (1, 13)}
    header |= {"P8_12": (1, 12), "P8_14": (0, 26), "P8_15": (1, 15), "P8_16": (1, 14)}
    header |= {"P8_17": (0, 27), "P8_18": (2, 1), "P8_26": (1, 29), "P9_27": (3, 19)}
    pins = {"RS": character.RS, "E": character.E, "Backlight": character.LIGHT}
    pins |= {f"DB{bit}": bit for bit in range(8)}
    rows = re.findall(r"^ +\d* +(\w+) +(P\d_\d+)", said, re.M)
    wires = {header[pin]: pins[name] for name, pin in rows}

    panel = CharacterPanel(20, 4, attach=False)
    lines = {}
    for bank in range(4):
        for place in kernel.sh(f"fdtget -d '' {OWN} /__fixups__ gpio{bank}").split():
            path, name, offset = place.split(":")
            line = int(kernel.sh(f"fdtget {OWN} {path} {name}").split()[int(offset) // 4 + 1])
            lines.setdefault(name, {})[int(offset)] = wires[bank, line]
    node = {
        name: panel.model.gpios(*dict(sorted(at.items())).values()) for name, at in lines.items()
    }
    path = "/fragment@0/__overlay__/auxdisplay"
    for name in ("display-width-chars", "display-height-chars"):
        node[name] = int(kernel.sh(f"fdtget {OWN} {path} {name}"))
    node["compatible"] = kernel.sh(f"fdtget {OWN} {path} compatible").split()
    panel.attach({**node, "rw-gpios": None})
    panel.write("\fone\ntwo\nthree\nfour")
    check.equal(panel.text(), "one/two/three/four")
    panel.assert_no_breach()


def viewer(panel):
    """Answers by looking at the glass, and likes a contrast of 38."""

    def answer(question):
        rows = panel.model.glass(panel.settle())
        if "Contrast" in question:
            return "good" if panel.model.state().registers.volume == 38 else "38"
        if "block" in question:
            corners = [(y, x) for y in (10, 53) for x in (12, 115)]
            return 1 + [all(rows[y][x - 2 : x + 2]) for y, x in corners].index(True)
        if "frame" in question:
            sides = [all(row[x] for row in rows) for x in (0, -1)]
            inner = [
                any(all(row[x] for row in rows) for x in xs) for xs in (range(6), range(-6, 0))
            ]
            return "whole" if all(sides) else "right" if inner[0] else "left"
        return ""

    return answer


@check.cases(
    {
        "plain": {"mirror-y": False},
        "upside down": {"mirror-y": True, "mirror-x": True},
        "shifted": {"mirror-y": False, "first-segment": 3},
    }
)
def test_graphic_panel_is_tuned_by_what_its_glass_shows(glass):
    boot(CONFIG)
    with check.scope():
        panel = GraphicPanel(glass=glass, properties={"sitronix,negative": True})
        command = ["monolcd", "setup", "--panel=ge-o12864a1", "--bus=spi"]
        status, said = talk(command, viewer(panel))
        check.equal(status, 0, said)
        row = re.search(r"ge-o12864a1: (.*)", said)[1]

    words = re.search(r"dtoverlay=(.*)", CONFIG.read_text().replace("\ndtparam=", ","))[1].split(
        ","
    )
    given = dict(word.partition("=")[::2] for word in words)
    assert not {"console", "no_console", "fb1"} & {*given}
    segments, commons = (str(word in given).lower() for word in ("seg_reverse", "com_reverse"))
    wanted = f".segment_reverse = {segments}, .common_reverse = {commons}, "
    check.equal(row, f"{wanted}.column_offset = {given['offset']}, .contrast = 38")
    properties = {f"sitronix,{name}": word in given for word, name in SWITCHES.items()}
    properties |= {f"sitronix,{name}": int(given[word]) for word, name in NUMBERS.items()}
    after_reboot = GraphicPanel(glass=glass, properties=properties)
    after_reboot.write(graphic.noise(1))
    check.equal(after_reboot.expect(graphic.noise(1)).registers.volume, 38)


@check.cases({"no": {"Write": "no"}, "q": {"frame": "q"}, "Ctrl-C": {}})
def test_panel_is_as_it_was_unless_the_plan_is_saved(ending):
    def settings():
        names = ("contrast", "segment_reverse", "common_reverse", "column_offset")
        return [panel.node.get(name) for name in names]

    boot(CONFIG)
    panel = GraphicPanel()
    panel.write(graphic.noise(1))
    before, seen = settings(), []
    answers = script(Contrast="too faint|too faint|too strong", block="4", **ending)

    def answer(question):
        if "frame" in question:
            seen.extend(settings())
        if "frame" in question and not ending:
            kernel.sh("kill -INT $(pidof monolcd); sleep 1")
        return answers(question)

    status, said = talk(["monolcd", "setup", "--panel=generic", "--bus=spi"], answer)
    check.equal(int(seen[0]), int(before[0]) + 4, said)
    assert seen[1:3] != before[1:3] and (ending or status == -signal.SIGINT), said
    check.equal((settings(), CONFIG.read_text()), (before, "# mine\n"))
    panel.expect(graphic.noise(1))


def test_blank_screen_gets_a_sweep_and_advice():
    boot(CONFIG)
    GraphicPanel()
    command = ["monolcd", "setup", "--panel=ge-o12864a1", "--bus=spi"]
    status, said = talk(command, script(Contrast="what|99|blank|skip"))
    assert not status and re.search(r"rises:\n 0 4 8 .* 60\n.*check:", said, re.S), said
    assert "contrast" not in CONFIG.read_text()


def test_controller_on_i2c_is_not_looked_for_and_no_load_scans_nothing():
    boot(CONFIG)
    CharacterPanel(bus="pcf8574", i2c={"part-address": 0x38}, attach=False)
    for flags in (["--bus=aip31068"], ["--bus=i2c", "--no-load"]):
        said = monolcd("setup", "--yes", "--panel=16x2", *flags).stdout
        assert "0x38" not in said + CONFIG.read_text(), said


def test_bus_with_no_quick_write_is_not_read_at_0x3e():
    boot(CONFIG)
    panel = CharacterPanel(bus="aip31068", i2c={"no-quick": True}, attach=False)
    assert "i2c-0: none" in monolcd("setup", "--yes", "--panel=16x2", "--bus=i2c").stdout
    panel.assert_no_breach()


def test_pi_5_has_other_pwm_channels_and_no_analogue_audio():
    boot(CONFIG)
    CONFIG.write_text("dtparam=audio=on\n")
    tree("__symbols__/spi0", compatible="raspberrypi,5-model-b\0brcm,bcm2712\0")
    monolcd("setup", "--yes", "--no-load", "--panel=generic", "--bus=spi", "--pwm=18")
    assert "pin_pwm=18,pwm_channel=2\n" in CONFIG.read_text()
    monolcd("setup", "--yes", "--no-load", "--pwm=19")
    assert "pin_pwm=19,pwm_channel=3\n" in CONFIG.read_text()


def test_pi_5_loads_another_overlay_in_the_place_of_the_named_one():
    boot(CONFIG)
    CONFIG.write_text("dtoverlay=fan\n")
    kernel.sh("""mkdir /boot/overlays; cd /boot/overlays
        echo '/dts-v1/; / { fan { bcm2711; bcm2712 = "fan-pi5"; }; };' | dtc -o overlay_map.dtb
        echo '/dts-v1/; /plugin/; &{/} { fan { gpios = <&gpio 26 0>; }; };' |
            dtc -q -@ -o fan-pi5.dtbo""")
    words = ("setup", "--yes", "--no-load", "--dry-run", "--panel=16x2", "--bus=4-bit")
    tree("__symbols__/spi0")
    assert "unchecked" in monolcd(*words).stdout
    tree("__symbols__/spi0", compatible="raspberrypi,5-model-b\0brcm,bcm2712\0")
    assert "GPIO26 (pin 37)" in monolcd(*words, status=1).stderr


def test_pin_of_a_hat_is_seen_in_the_live_tree():
    def cells(*values):
        return b"".join(value.to_bytes(4, "big") for value in values)

    boot(CONFIG)
    tree()
    live = {"__symbols__/gpio": "/gpio\0", "gpio/phandle": cells(1), "i2s/pinctrl-0": cells(2)}
    live |= {"gpio/i2s/phandle": cells(2), "gpio/i2s/pins": "gpio18\0gpio19\0"}
    # The display of an earlier run, which the new one replaces
    live |= {"lcd/compatible": "sitronix,st7066u\0", "lcd/rs-gpios": cells(1, 20, 0)}
    for name, value in live.items():
        put(board.TREE / name, value)
    said = monolcd("setup", "--yes", "--no-load", "--panel=16x2", "--bus=4-bit", status=1).stderr
    taken = re.findall(r"(GPIO\d+).*taken by (.*)", said)
    check.equal(taken, [("GPIO19", "i2s, in the running system")])


def from_setup(properties, wiring):
    """A node of setup's, with the model's lines in the place of the board's."""
    own = {name: value for name, value in properties.items() if name != "reg"}
    lines = {name: wiring.get(name) if name in own else None for name in {*own, *wiring}}
    return own | {name: value for name, value in lines.items() if name.endswith("-gpios")}


def light_character_model(bus, properties):
    size = [properties[f"display-{side}-chars"][0] for side in ("width", "height")]
    bus = {"4-bit": "4bit", "8-bit": "8bit", "i2c": "pcf8574"}.get(bus, bus)
    panel = CharacterPanel(*size, bus, attach=False)
    panel.attach(from_setup(properties, panel._wiring()))
    assert panel.node.bound, panel.node.messages()
    text = "Lit\nup" if size[1] > 1 else "Lit"
    panel.write(f"\f{text}")
    assert panel.text().startswith(text.replace("\n", "/")), panel.text()
    panel.assert_no_breach()


def light_graphic_model(bus, properties):
    bus = bus.removesuffix("-gpio")
    variant = VARIANTS.get(properties["compatible"][0], "st7565")
    # Without a line for /CS, the printed wiring has it at ground.
    tied_low = 1 << graphic.CS if bus != "spi" and "cs-gpios" not in properties else 0
    model = graphic.GraphicModel(bus, {"variant": variant, "millivolt": 3300, "tied-low": tied_low})
    node = model.attach(from_setup(properties, model.wiring()))
    assert node.bound, node.messages()
    with open(f"/dev/{next(node.device.glob('graphics/fb*')).name}", "wb", buffering=0) as fb:
        fb.write(b"\xff" * 1024 + bytes(1024))
    assert kernel.until(lambda: len(set(b"".join(model.glass()))) == 2), "the glass is even"
    check.equal((model.state().registers.power, model.breaches()), (7, {}))


def test_whatever_setup_writes_lights_the_model():
    plans = json.loads(Path("/usr/share/plans.json").read_text())
    assert len(plans) > 75
    failures = []
    for plan in plans:
        light = light_graphic_model if "dc-gpios" in plan["properties"] else light_character_model
        try:
            with check.scope():
                light(plan["bus"], plan["properties"])
        except AssertionError as error:
            failures.append(f"{plan['title']}: {error}")
    assert not failures, "\n".join(failures)
