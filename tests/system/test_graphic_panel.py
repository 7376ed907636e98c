# SPDX-License-Identifier: GPL-2.0-only
"""Modules and their wiring, the attributes, blanking and power."""

import errno
import time
from pathlib import Path

import check
from guest import graphic, kernel, kms
from guest.graphic import BUSES, LED, RES, VDD, GraphicPanel, negated, noise, plain

GENERIC = {"compatible": "sitronix,st7565"}
POSITIVE = {"negative": False}


def registers(panel, *names):
    found = panel.model.state().registers
    return tuple(getattr(found, name) for name in names)


def traffic(panel, action, *arguments):
    """The model's state after an action, counting from just before it."""
    panel.model.control("reset-counters")
    action(*arguments)
    return panel.settle()


@check.cases(BUSES)
def test_power_up_at_the_lowest_supply(bus):
    properties = {"spi-max-frequency": 5_000_000, "sitronix,negative": True}
    panel = GraphicPanel(bus, GENERIC | properties, {"millivolt": 1800}, powered=True)
    panel.write(noise(1))
    state = panel.expect(noise(1))
    check.equal(state.v0_mv, 9482)
    check.equal(registers(panel, "bias", "booster", "power"), (9, 0, 7))
    check.equal(panel.model.level(LED), 1)


@check.cases(
    {
        "spi without reset": ("spi", {"reset-gpios": None}, {"tied-high": 1 << RES | 1 << VDD}),
        "spi mode 3": ("spi", {"spi-cpol": True, "spi-cpha": True}, {}),
        "spi without a speed": ("spi", {"spi-max-frequency": None}, {"millivolt": 1800}),
        "spi at 20 MHz": ("spi", {"spi-max-frequency": 20_000_000}, {"millivolt": 3300}),
        "spi of 1 byte a transfer": ("spi", {}, {"max-transfer-size": 1}),
        "spi of 60 bytes a transfer": ("spi", {}, {"max-transfer-size": 60}),
        "8080 bare": ("8080", {"rd-gpios": None, "cs-gpios": None}, {"tied-low": 1 << graphic.CS}),
        "6800 bare": ("6800", {"rw-gpios": None, "cs-gpios": None}, {"tied-low": 1 << graphic.CS}),
    }
)
def test_wiring(bus, properties, model):
    panel = GraphicPanel(bus, properties, model)
    panel.write(noise(1))
    check.equal(panel.expect(noise(1)).resets, 1)


@check.cases(
    {
        "positive": ({}, {}),
        "negative": ({"sitronix,negative": True}, {"negative": True}),
        "mirrored and offset": (
            {"sitronix,segment-reverse": True, "sitronix,column-offset": 3},
            {"mirror-x": True, "first-segment": 3},
        ),
        "start line": ({"sitronix,start-line": 32}, {"first-common": 32}),
        "97x29": ({"sitronix,width": 97, "sitronix,height": 29}, {"width": 97, "height": 29}),
    }
)
def test_glass_by_properties(properties, glass):
    panel = GraphicPanel("spi", GENERIC | properties, POSITIVE | glass)
    picture = noise(1, glass.get("width", 128), glass.get("height", 64))
    # Some kernels pad a row to 8 bytes.
    padding = bytes(int(panel.node.get("graphics/fb1/stride")) // 4 - len(picture[0]))
    panel.write([row + padding for row in picture])
    panel.expect(picture)
    time.sleep(10)
    panel.expect(picture, "after a refresh")
    graphic.same(panel.picture(), picture)


def test_drive_by_properties():
    wanted = {"bias": 7, "regulator-ratio": 7, "contrast": 43, "booster-ratio": 6}
    properties = {f"sitronix,{name}": value for name, value in wanted.items()}
    panel = GraphicPanel("spi", {**properties, "sitronix,power-control": 3})
    check.equal(registers(panel, "bias", "ratio", "volume", "booster", "power"), (7, 7, 43, 3, 3))
    check.equal(panel.expect(plain(0)).v0_mv, 11964)
    with check.fails(errno.EINVAL):
        panel.node.set("contrast", 44)


# The model's variant, the size, the first RAM column and the commands of each, from its source.
@check.cases(
    [
        ("displayvisions,dogm128", "st7565", 128, 64, 0, "a2a1c040a6f8002781182f"),
        ("displayvisions,dogm132", "st7565", 132, 32, 0, "a2a1c040a6f80023811f2f"),
        ("displayvisions,dogs102", "uc1701", 102, 64, 0, "a2a1c040a627810e2f"),
        ("eastrising,erc12864", "st7565", 128, 64, 0, "a2a0c840a6f8002781052f"),
        ("newhaven,nhd-c12832", "st7565", 128, 32, 4, "a2a1c040a6f80023810a2f"),
        ("newhaven,nhd-c12864", "st7565", 128, 64, 4, "a2a1c040a6f80025812a2f"),
        ("adafruit,st7565", "lm6059", 128, 64, 1, "a3a0c860a6f8002681182f"),
        ("gmg,gmg12864-06d", "st7565", 128, 64, 0, "a2a0c840a6f80027810e2f"),
        ("jlx,jlx12864", "st7565", 128, 64, 4, "a3a1c040a623810a2f"),
        ("makerbase,mini12864", "uc1701", 128, 64, 0, "a2a0c840a6f8002381272f"),
        ("pimoroni,gfx-hat", "st7565", 128, 64, 0, "a3a0c840a623813a2f"),
        ("topway,lm6059", "lm6059", 128, 64, 1, "a3a0c860a6f80026811a2f"),
        ("sitronix,st7565", "uc1701", 128, 64, 0, "a2a0c040a6f8002581222f"),
    ]
)
def test_known_module(name, variant, width, height, column, commands):
    """The module loads by the panel's name, and keeps within its limits at the overlays' 10 MHz."""
    mirrored = commands[2:4] == "a1"
    glass = {
        "variant": variant,
        "width": width,
        "height": height,
        "first-segment": 132 - width - column if mirrored else column,
        "first-common": int(commands[6:8], 16) - 0x40,
        "mirror-x": mirrored,
        "mirror-y": commands[4:6] == "c8",
    }
    kernel.modprobe("-r", "st7565")
    panel = GraphicPanel("spi", {"compatible": [name, "sitronix,st7565"]}, POSITIVE | glass)
    panel.write(noise(1, width, height))
    assert commands in panel.expect(noise(1, width, height)).log


def test_module_loads_for_a_parallel_panel_and_claims_no_other_drivers_chip():
    kernel.modprobe("-r", "st7565")
    assert GraphicPanel("8080").node.bound
    aliases = kernel.sh("modinfo -F alias st7565")
    assert "st7567" not in aliases and "uc1701" not in aliases


def test_uc1701_stays_within_its_voltage_and_its_reset_time():
    properties = {"compatible": "displayvisions,dogs102", "sitronix,contrast": 43}
    panel = GraphicPanel("spi", properties, {"variant": "uc1701"}, powered=True)
    check.equal(panel.node.get("contrast"), "37")
    with check.fails(errno.EINVAL):
        panel.node.set("contrast", 38)
    kernel.suspend_devices()
    check.equal(panel.model.breaches(), {})


def test_contrast():
    panel = GraphicPanel()
    check.equal(panel.node.get("contrast"), "34")
    check.equal(traffic(panel, panel.node.set, "contrast", 17).log, "8111")
    with check.fails(errno.EINVAL):
        panel.node.set("contrast", 156)
    check.equal((panel.node.get("contrast"), *registers(panel, "volume")), ("17", 17))


def test_inverted():
    panel = GraphicPanel(properties={"sitronix,inverted": True})
    panel.write(noise(1))
    panel.expect(negated(noise(1)))
    graphic.same(panel.picture(), negated(noise(1)))
    check.equal(panel.node.get("inverted"), "1")
    check.equal(traffic(panel, panel.node.set, "inverted", 0).log, "a6")
    panel.expect(noise(1))


def test_any_other_value_in_sysfs_is_refused():
    panel = GraphicPanel()
    junk = ["", " ", "-1", "x", "%s%n", "\xff", "4294967296", "9" * 4000]
    numbers = ["0x10", "1.5", "1 2", "1e3"]
    wrong = {
        "contrast": ("34", [*junk, *numbers, 64]),
        "refresh_interval_ms": ("10000", [*junk, *numbers, 86_400_001]),
        "inverted": ("0", [*junk, 2]),
        "dither": ("0", [*junk, 2]),
    }
    for name, (kept, values) in wrong.items():
        for value in values:
            with check.fails(errno.EINVAL):
                panel.node.set(name, value)
        check.equal(panel.node.get(name), kept)
    for name, values in {"contrast": (0, 63), "refresh_interval_ms": (1, 86_400_000, 0)}.items():
        for value in values:
            panel.node.set(name, value)
            check.equal(panel.node.get(name), str(value))
    panel.expect(plain(0))


def test_grey_is_cut_at_half_or_dithered_in_order():
    panel = GraphicPanel()
    ramp = b"".join(bytes([x // 8 * 17] * 3 + [0]) for x in range(128)) * 64
    Path(panel.fb).write_bytes(ramp)
    panel.expect([bytes(64) + b"\1" * 64] * 64)

    panel.node.set("dither", 1)
    dithered = panel.glass()
    for step in range(16):
        bright = sum(sum(row[8 * step : 8 * step + 8]) for row in dithered[:8])
        assert abs(bright - 64 * step / 15) <= 1, (step, bright)

    Path(panel.fb).write_bytes(b"\xff" * 512 * 3 + ramp[512 * 3 :])
    panel.expect(plain(1)[:3] + dithered[3:], "the still part stays still")
    panel.node.set("dither", 0)
    panel.expect(plain(1)[:3] + [bytes(64) + b"\1" * 64] * 61)


def test_blanking_is_power_save_and_loses_nothing():
    panel = GraphicPanel(powered=True)
    panel.show(noise(1))
    panel.node.set("contrast", 20)
    state = traffic(panel, panel.blank)
    check.equal((state.log, state.power_save, panel.model.level(LED)), ("aea5", 1, 0))
    graphic.same(panel.picture(), plain(0))

    panel.node.set("inverted", 1)
    panel.write(noise(2))
    panel.expect(plain(0))
    panel.blank(False)
    panel.expect(negated(noise(2)))
    check.equal((*registers(panel, "volume"), panel.model.level(LED)), (20, 1))


@check.cases({"brightness": ("brightness", 0, 1), "bl_power": ("bl_power", 4, 0)})
def test_backlight_stays_as_the_user_left_it(attribute, off, on):
    def modeset():
        client = kms.Client(panel.card)
        client.commit(client.crtc, ACTIVE=0)
        client.set_crtc(client.framebuffer())
        client.close()

    panel = GraphicPanel(powered=True)
    check.equal(panel.model.level(LED), 1)
    panel.node.set(f"backlight/{attribute}", off)
    for action in (
        lambda: panel.show(noise(1)),
        lambda: (panel.blank(), panel.blank(False)),
        modeset,
        kernel.suspend_devices,
        lambda: (panel.node.unbind(), panel.node.bind()),
    ):
        action()
        check.equal(panel.model.level(LED), 0)
        check.equal(panel.node.get(f"backlight/{attribute}"), str(off))
    panel.node.set(f"backlight/{attribute}", on)
    check.equal(panel.model.level(LED), 1)


def test_backlight_of_a_blanked_panel():
    """Another framebuffer does not light it, and bl_power that is set meanwhile holds."""
    panel, other = GraphicPanel(powered=True), GraphicPanel()
    panel.blank()
    other.blank(False)
    check.equal(panel.model.level(LED), 0)
    panel.node.set("backlight/bl_power", 4)
    panel.blank(False)
    check.equal(panel.model.level(LED), 0)


@check.cases(["spi", "8080"])
def test_suspend_with_the_supply_cut(bus):
    panel = GraphicPanel(bus, powered=True)
    panel.show(noise(1))
    panel.node.set("contrast", 20)
    panel.node.set("inverted", 1)
    # One reset by the pin, one by the loss of power.
    check.equal(traffic(panel, kernel.suspend).resets, 2)
    panel.expect(negated(noise(1)))
    check.equal((*registers(panel, "volume"), panel.model.level(LED)), (20, 1))

    panel.blank()
    kernel.suspend()
    assert panel.expect(plain(0)).power_save and not panel.model.level(LED)
    panel.blank(False)
    panel.write(noise(2))
    panel.expect(negated(noise(2)))


@check.cases([(bus, way) for bus in ("spi", "6800") for way in ("unbind", "shutdown")])
def test_power_off_sequence(bus, way):
    panel = GraphicPanel(bus, powered=True)
    panel.show(noise(1))
    panel.model.control("reset-counters")
    if way == "unbind":
        panel.node.unbind()
    else:
        kernel.shut_down(panel.node.device)
        panel.write(noise(2))
        panel.blank(False)
    time.sleep(20)
    state = panel.expect(plain(0))
    check.equal((state.log.replace("aea5", ""), state.saved_before_reset), ("", 1))
    check.equal([panel.model.level(pin) for pin in (RES, VDD, LED)], [0, 0, 0])


def test_directions_and_offset_at_run_time():
    panel = GraphicPanel(glass={"mirror-x": True, "mirror-y": False, "first-segment": 3})
    panel.show(noise(1))
    for name, value in {"segment_reverse": 1, "common_reverse": 0, "column_offset": 3}.items():
        assert panel.glass() != noise(1)
        panel.node.set(name, value)
        check.equal(panel.node.get(name), str(value))
        with check.fails(errno.EINVAL):
            panel.node.set(name, 5)
    panel.expect(noise(1))
    graphic.same(panel.picture(), noise(1))
