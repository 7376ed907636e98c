# SPDX-License-Identifier: GPL-2.0-only
"""The modules on I2C: expanders with registers, controllers on the bus, and the bus itself."""

import errno
import os
import random
import time

import check
from guest import character, kernel
from guest.character import LIGHT, MODULES, ON_I2C, OPEN, RS, VDD, CharacterPanel, E

IPOL, IOCON = 1, 5
BUTTONS = (0x13A, 0x223, 0x221, 0x220, 0x222)


def redraw(panel, letter):
    panel.write("\x1b[H" + "\n".join([letter * panel.width] * panel.height))
    check.equal(panel.rows(), [letter * panel.width] * panel.height)


@check.cases([(bus, khz) for bus in MODULES for khz in (50, 100, 200, 400, 1000)])
def test_text_and_timing(bus, khz):
    panel = CharacterPanel(20, 4, bus, i2c={"clock-frequency": khz * 1000})
    panel.node.set("refresh_interval_ms", 500)
    for letter in "AB":
        redraw(panel, letter)
        time.sleep(0.5)
    panel.write(random.Random(khz).randbytes(20_000))
    panel.assert_no_breach()


@check.cases([(bus, khz) for bus in ON_I2C for khz in (100, 62, 50)])
def test_no_transfer_takes_10_ms(bus, khz):
    """The tree says 100 kHz, and an idle Raspberry Pi runs the bus more slowly than that."""
    panel = CharacterPanel(20, 4, bus, i2c={"true-frequency": khz * 1000})
    panel.write("àáâãåБГД")
    panel.reset_counters()
    redraw(panel, "A")
    assert panel.model.state().bus_bytes <= 360
    time.sleep(10)
    assert 0 < panel.model.state().longest_transfer_ns < 10_000_000


@check.cases(list(ON_I2C))
def test_on_a_controller_with_smbus_only(bus):
    panel = CharacterPanel(20, 4, bus, i2c={"smbus-only": True})
    redraw(panel, "A")
    panel.assert_no_breach()


@check.cases(
    {
        "cp2112": ("pcf8574", 61, errno.EINVAL, {"outside-the-tree": True}),
        "fast": ("pcf8574", 32, errno.EOPNOTSUPP, {"clock-frequency": 400_000}),
        "smbus": ("pcf8574", 32, errno.EPROTO, {"smbus-only": True}),
        "declares-more": ("mcp23008", 32, errno.EIO, {"max-write-length": 100}),
        "plate": ("mcp23017", 60, errno.EMSGSIZE, {}),
        "aip31068": ("aip31068", 32, errno.ENXIO, {}),
        "st7032": ("st7032", 32, errno.ETIMEDOUT, {}),
    }
)
def test_an_adapter_with_a_limit_that_it_does_not_declare(bus, limit, refusal, adapter):
    panel = CharacterPanel(20, 4, bus, i2c={"hidden-limit": limit, "refusal": refusal, **adapter})
    redraw(panel, "A")
    glyphs = "".join(f"\x1b[LG{slot}{f'1{slot}' * 8};{slot:c}" for slot in range(8))
    panel.write(f"\f{glyphs}")
    check.equal(panel.glyphs()[0][:8], [(0x10 + slot,) * 8 for slot in range(8)])
    check.equal(panel.node.messages(), [])
    panel.assert_no_breach()
    panel.model.control("power-on")
    time.sleep(10)
    redraw(panel, "B")


def test_transfers_stay_long_after_a_bus_error():
    panel = CharacterPanel(20, 4, "pcf8574")
    panel.model.control("fail-bus", errno.EIO)
    with check.fails(errno.EIO):
        panel.write("x" * 20, "\n" + "x" * 20)
    panel.model.control("fail-bus", 0)
    time.sleep(1)
    panel.reset_counters()
    redraw(panel, "A")
    check.equal(panel.model.state().transfers, 4)


IDS = {
    "st7066u-pcf8574": ("pcf8574", 16, 2), "st7066u-pcf-20x4": ("pcf8574", 20, 4),
    "st7066u-mcp23008": ("mcp23008", 16, 2), "st7066u-mcp-20x4": ("mcp23008", 20, 4),
    "st7066u-mcp23017": ("mcp23017", 16, 2),
    "st7032": ("st7032", 16, 2), "aip31068": ("aip31068", 16, 2),
}  # fmt: skip


@check.cases([(name, khz) for name in IDS for khz in (100, 400)])
def test_new_device(name, khz):
    """Nothing tells the driver the clock of an adapter outside the tree."""
    bus, width, height = IDS[name]
    adapter = {"outside-the-tree": True, "clock-frequency": khz * 1000}
    panel = CharacterPanel(width, height, bus, i2c=adapter, attach=False)
    kernel.sh(f"modprobe i2c:{name}; echo {name} {panel.address:#x} >{panel.adapter}/new_device")
    kernel.sh(r"printf 'one\ntwo' | dd of=/dev/lcd conv=fsync")
    check.equal(panel.text().rstrip("/"), "one/two")
    check.equal(kernel.sh("cat /dev/lcd0").count("\n"), height)
    panel.assert_no_breach()
    (panel.adapter / "delete_device").write_text(f"{panel.address:#x}")
    assert not os.path.exists("/dev/lcd0")


@check.cases(MODULES)
def test_power_dip_and_suspend(bus):
    panel = CharacterPanel(bus=bus)
    panel.write("é kept")
    wanted = panel.glyphs(), panel.light()
    panel.model.control("power-on")
    assert panel.glyphs() != wanted[0]
    time.sleep(10)
    check.equal((panel.glyphs(), panel.light()), wanted)
    panel.reset_counters()
    time.sleep(20)
    state = panel.model.state()
    check.equal((state.clears, state.blankings, state.mode_changes, state.changed_at), (0,) * 4)
    kernel.suspend()
    check.equal((panel.glyphs(), panel.light()), wanted)
    panel.assert_no_breach()


@check.cases(
    {
        "port-a": ((4, 5, 6, 7, RS, E, LIGHT, *[OPEN] * 9), [0, 1, 2, 3], 4, 5, 6),
        "both-ports": ((4, 5, 6, 7, *[OPEN] * 9, LIGHT, RS, E), [0, 1, 2, 3], 14, 15, 13),
        "apart": ((LIGHT, *[OPEN] * 7, 4, 5, 6, 7, RS, E, OPEN, OPEN), [8, 9, 10, 11], 12, 13, 0),
    }
)  # fmt: skip
def test_mcp23017_with_other_pins(wiring, data, rs, enable, light):
    pins = {"data-pins": data, "rs-pin": rs, "enable-pins": enable, "backlight-pin": light}
    properties = {f"sitronix,{name}": value for name, value in pins.items()}
    panel = CharacterPanel(bus="mcp23017", properties=properties, i2c={"wiring": wiring})
    for letter, switch in ("A-", "B+"):
        panel.write(f"\x1b[L{switch}")
        redraw(panel, letter)
        check.equal(panel.model.state().levels >> LIGHT & 1, switch == "+")
        time.sleep(10)
    panel.assert_no_breach()
    assert not (panel.node.device / "leds").exists()


def test_the_plate_s_colours():
    panel = CharacterPanel(bus="mcp23017")
    check.equal(panel.colours(), "rgb")
    for name, value, lit in (("red", 0, "gb"), ("blue", 0, "g"), ("red", 1, "rg")):
        panel.colour_led(name).write_text(str(value))
        time.sleep(0.11)
        check.equal(panel.colours(), lit)
        redraw(panel, name[0])
        check.equal(panel.colours(), lit)
    panel.write("\x1b[L-")
    check.equal(panel.colours(), "")
    panel.write("\x1b[L+")
    panel.model.control("power-on")
    time.sleep(10)
    check.equal(panel.colours(), "rg")
    panel.node.unbind()
    check.equal(panel.colours(), "")


def test_the_plate_s_buttons_are_polled_only_while_open():
    panel = CharacterPanel(bus="mcp23017")
    panel.node.set("refresh_interval_ms", 0)

    def transfers():
        panel.reset_counters()
        time.sleep(1)
        return panel.model.state().transfers

    check.equal(transfers(), 0)
    with check.scope():
        events = panel.buttons()

        def keys():
            time.sleep(0.05)
            return events()

        for pin, code in enumerate(BUTTONS):
            for pressed in (1, 0):
                panel.model.control("press", pressed << pin)
                check.equal(keys(), [(code, pressed)])
        panel.model.control("power-on")
        panel.write("\n".join(["0123456789abcdef"] * 2))
        check.equal(keys(), [], "after a power dip")
    check.equal(transfers(), 0)


def test_a_button_that_is_held_repeats():
    panel = CharacterPanel(bus="mcp23017")
    events = panel.buttons()
    panel.model.control("press", 1)
    time.sleep(0.5)
    check.equal(events()[:3], [(BUTTONS[0], 1), (BUTTONS[0], 2), (BUTTONS[0], 2)])


def test_a_colour_that_is_set_during_a_bus_error_is_retried():
    panel = CharacterPanel(bus="mcp23017")
    panel.node.set("refresh_interval_ms", 0)
    panel.model.control("fail-bus", errno.EIO)
    panel.colour_led("red").write_text("0")
    time.sleep(0.1)
    panel.model.control("fail-bus", 0)
    time.sleep(1)
    check.equal(panel.colours(), "gb")


def test_a_blinking_colour_fills_no_log_on_a_dead_bus():
    panel = CharacterPanel(bus="mcp23017")
    panel.colour_led("red").with_name("trigger").write_text("timer")
    check.equal({time.sleep(0.3) or panel.colours() for _ in range(5)}, {"rgb", "gb"})
    before = len(kernel.log())
    panel.model.control("fail-bus", errno.EIO)
    time.sleep(60)
    assert 1 <= len(kernel.log()) - before <= 3


@check.cases({"spare-pin": (5, "rgb"), "the-red-pin": (6, "gb")})
def test_a_clone_of_the_plate_with_a_backlight_pin(pin, colours):
    wiring = list(ON_I2C["mcp23017"][2])
    wiring[pin] = LIGHT
    properties = {"sitronix,backlight-pin": pin}
    panel = CharacterPanel(bus="mcp23017", properties=properties, i2c={"wiring": wiring})

    def lights():
        lit = "".join(name for name in panel.colours() if name in colours)
        return lit, panel.model.state().levels >> LIGHT & 1

    check.equal(len(os.listdir(panel.node.device / "leds")), len(colours))
    check.equal(lights(), (colours, 1))
    panel.colour_led("blue").write_text("0")
    events = panel.buttons()
    panel.model.control("press", 2)
    time.sleep(0.05)
    check.equal((lights(), events()), ((colours[:-1], 1), [(BUTTONS[1], 1)]))
    panel.write("\x1b[L-")
    check.equal(lights(), ("", 0))


@check.cases([(bus, end) for bus in ("mcp23008", "mcp23017") for end in ("unbind", "shutdown")])
def test_the_expander_is_left_as_libraries_expect_it(bus, end):
    panel = CharacterPanel(bus=bus)
    panel.write("last words")
    if end == "unbind":
        panel.node.unbind()
    else:
        panel.shut_down()
    registers = bytes.fromhex(panel.model.state().registers)
    check.equal((registers[IOCON], registers[IPOL], panel.text()), (0, 0, "last words/"))
    check.equal(panel.light(), end == "shutdown")


@check.cases({"booster": (False, ["booster"]), "no-booster": (True, [])})
def test_st7032_on_5_volts(no_booster, breaches):
    properties = {"sitronix,no-booster": no_booster}
    panel = CharacterPanel(bus="st7032", properties=properties, model={"supply-mv": 5000})
    check.equal(panel.model.state().breaches, breaches)


@check.cases(character.NATIVE)
def test_a_controller_that_is_powered_at_probe_is_given_time(bus):
    def supply(model):
        return {"vdd-supply": model.regulator(VDD).phandle, "sitronix,greeting": "up"}

    panel = CharacterPanel(bus=bus, properties=supply)
    check.equal(panel.text(), "up/")
    panel.assert_no_breach()


@check.cases(
    {
        "usual": ({}, (4, 12, 32)),
        "5-volts": ({"sitronix,no-booster": True, "sitronix,contrast": 20}, (0, 9, 20)),
        "ratio": ({"sitronix,follower-ratio": 5}, (4, 13, 32)),
    }
)
def test_st7032_supply(properties, wanted):
    panel = CharacterPanel(bus="st7032", properties=properties)

    def supply():
        (chip,) = panel.model.state().chips
        assert not chip.extended
        return chip.power, chip.follower, chip.contrast

    check.equal(supply(), wanted)
    panel.node.set("contrast", 53)
    check.equal((supply(), panel.node.get("contrast")), ((*wanted[:2], 53), "53"))
    for wrong in (64, -1, "x"):
        with check.fails(errno.EINVAL):
            panel.node.set("contrast", wrong)
    panel.write("é£")
    check.equal((panel.codes()[0][:2], panel.node.get("character_rom")), (b"\x82\xe5", "st7032"))


def test_only_the_st7032_has_a_contrast():
    assert not (CharacterPanel(bus="aip31068").node.device / "contrast").exists()


def test_the_wiring_is_in_sysfs():
    backpack, plate = CharacterPanel(16, 1, "pcf8574", split=True), CharacterPanel(bus="mcp23017")
    check.equal(backpack.node.get("internal_buffer_width"), "8")
    check.equal(backpack.node.get("expander_pins"), "10 20 40 80 4 1 2 8 0 0")
    check.equal(plate.node.get("expander_pins"), "1000 800 400 200 2000 8000 4000 1c0 0 1c0")
    assert not (CharacterPanel(bus="st7032").node.device / "expander_pins").exists()
