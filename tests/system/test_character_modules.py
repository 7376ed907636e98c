# SPDX-License-Identifier: GPL-2.0-only
"""Every module, size and bus shows the right text and keeps to the datasheet's timing."""

import itertools
import time
from pathlib import Path

import check
from guest import character, kernel
from guest.character import BUSES, LIGHT, RS, RW, CharacterPanel, E

MODULES = {
    "cs1202a": ("easterntronic,cs1202a", "st7066u", 12),
    "pc1202lrs": ("powertip,pc1202lrs", "st7066u", 12),
    "cs1602g": ("easterntronic,cs1602g", "st7066u", 16),
    "erm1602sbs": ("eastrising,erm1602sbs-4", "ks0070b", 16),
}
# The first DDRAM address of each row; a 40x4 has them twice, once in each chip.
GEOMETRIES = {
    (8, 1): [0], (16, 1): [0], (80, 1): [0],
    (8, 2): [0, 0x40], (12, 2): [0, 0x40], (16, 2): [0, 0x40], (20, 2): [0, 0x40],
    (24, 2): [0, 0x40], (40, 2): [0, 0x40],
    (16, 4): [0, 0x40, 0x10, 0x50], (20, 4): [0, 0x40, 0x14, 0x54], (40, 4): [0, 0x40, 0, 0x40],
}  # fmt: skip
GLYPH = (1, 2, 4, 8, 16, 31, 10, 21)
DEFINE = f"\x1b[LG0{bytes(GLYPH).hex()};"


def filling(panel):
    """Rows that fill the glass, with no two neighbours alike."""
    letters = itertools.cycle("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456")
    return ["".join(itertools.islice(letters, panel.width)) for _ in range(panel.height)]


def exercise(panel):
    rows = filling(panel)
    panel.write("\f" + "\n".join(rows))
    check.equal(panel.rows(), rows)
    panel.write(DEFINE + "\x1b[H\0\x1b[LC")
    check.equal(panel.glyphs()[0][:2], [GLYPH, ord("B")])
    check.equal(panel.cursor(), [(1, 0, 1, 0)])
    panel.assert_no_breach()


@check.cases(itertools.product(MODULES, BUSES, (190, 270, 350)))
def test_module(name, bus, khz):
    compatible, chip, width = MODULES[name]
    generic = "sitronix,st7066u-pcf8574" if bus == "pcf8574" else character.COMPATIBLE[chip]
    panel = CharacterPanel(
        width, 2, bus, {"compatible": [compatible, generic]},
        chip=chip, model={"oscillator-hz": khz * 1000},
    )  # fmt: skip
    exercise(panel)
    check.equal(panel.model.state().reads, 0)


@check.cases([(*size, bus) for size in GEOMETRIES for bus in ("4bit", "pcf8574")])
def test_geometry(width, height, bus):
    panel = CharacterPanel(width, height, bus)
    rows = filling(panel)
    panel.write("\n".join(rows))
    chips = panel.model.state().chips
    for number, (row, start) in enumerate(zip(rows, GEOMETRIES[width, height], strict=True)):
        chip = chips[number // 2 % len(chips)]
        check.equal(bytes.fromhex(chip.ddram)[start : start + width], row.encode())
        check.equal(chip.two_lines, height > 1)
    check.equal(panel.read(), "".join(f"{row}\n" for row in rows))
    panel.assert_no_breach()


def test_16x1_wired_as_8x2():
    panel = CharacterPanel(16, 1, split=True)
    panel.write("0123456789ABCDEF")
    (chip,) = panel.model.state().chips
    assert chip.two_lines
    check.equal(bytes.fromhex(chip.ddram)[0x40:0x48], b"89ABCDEF")
    panel.write("GH\x1b[LL\x1b[LL")
    check.equal(panel.text(), "23456789ABCDEFGH")


def test_40x4_has_one_cursor_and_glyphs_in_both_chips():
    panel = CharacterPanel(40, 4, "8bit")
    panel.write(DEFINE + "\0\n\n\n\0\x1b[LC")
    check.equal([row[0] for row in panel.glyphs()], [GLYPH, 32, 32, GLYPH])
    check.equal(panel.cursor(), [(1, 3, 1, 0)])
    panel.write("\x1b[H")
    check.equal(panel.cursor(), [(0, 0, 1, 0)])
    panel.assert_no_breach()


def test_tall_font():
    panel = CharacterPanel(16, 1)
    panel.write("€")
    euro = panel.glyphs()[0][0]
    panel.node.remove()
    panel.attach({"sitronix,tall-font": True})
    panel.write(DEFINE + "\x1b[LG1111213;\0€")
    assert panel.model.state().chips[0].tall_font
    check.equal(panel.glyphs()[0][:2], [(*GLYPH, 0x11, 0x12, 0x13), (*euro, 0, 0, 0)])
    panel.write("\x1b[Lf")
    check.equal(panel.glyphs()[0][:2], [GLYPH, euro])


LEFTOVERS = {
    "fresh": [],
    "4-bit": [("stray-byte", 0x28)],
    "half-of-home": [("stray-byte", 0x28), ("stray-pulse", 0x00)],
    "half-of-function-set": [("stray-byte", 0x28), ("stray-pulse", 0x30)],
    "half-of-data": [("stray-byte", 0x20), ("stray-pulse", 0x141)],
    "shifted-backwards": [("stray-byte", byte) for byte in (0x0F, 0x141, 0x18, 0x05, 0x40)],
}


@check.cases(itertools.product(LEFTOVERS, BUSES))
def test_starts_from_any_state(leftover, bus):
    panel = CharacterPanel(bus=bus, attach=False)
    for fault in LEFTOVERS[leftover]:
        time.sleep(0.05)
        panel.model.control(*fault)
    panel.attach()
    check.equal((panel.text(), panel.cursor(), panel.light()), ("/", [], True))
    exercise(panel)


@check.cases(BUSES)
def test_slow_clone(bus):
    slow = {"oscillator-hz": 100_000}
    exercise(CharacterPanel(bus=bus, model=slow, properties={"sitronix,oscillator-hz": 100_000}))


@check.cases(itertools.product(("st7066u", "ks0070b"), (270_000, 350_000)))
def test_fast_chip_named_in_the_tree(chip, hz):
    properties = {"sitronix,oscillator-hz": hz}
    exercise(CharacterPanel(chip=chip, model={"oscillator-hz": hz}, properties=properties))


def test_a_wait_cut_short_is_counted():
    slow = {"oscillator-hz": 100_000}
    panel = CharacterPanel(model=slow, properties={"sitronix,oscillator-hz": 350_000})
    panel.write("too fast")
    check.equal(panel.model.state().breaches, ["busy"])
    assert panel.text() != "too fast/"


def test_clone_whose_clear_keeps_the_address():
    panel = CharacterPanel(model={"clear-keeps-address": True})
    panel.write("abc")
    panel.node.unbind()
    panel.node.bind()
    panel.write("abc", "\fX")
    check.equal(panel.text(), "X/")


@check.cases(BUSES)
def test_winstar_oled(bus):
    panel = CharacterPanel(bus=bus, chip="ws0010")
    exercise(panel)
    panel.node.unbind()
    panel.model.control("stray-pulse", 0x40)
    panel.node.bind()
    exercise(panel)


@check.cases(itertools.product(("4bit", "8bit"), (100, 190, 350), ((16, 2), (40, 4))))
def test_busy_flag(bus, khz, size):
    flag = {"sitronix,read-busy-flag": True}
    panel = CharacterPanel(*size, bus, flag, model={"oscillator-hz": khz * 1000})
    exercise(panel)
    assert panel.model.state().reads
    check.equal(panel.node.messages(), [])


@check.cases({"high": (1, 1), "low": (0, 0)})
def test_stuck_busy_flag(level, warnings):
    panel = CharacterPanel(attach=False)
    panel.model.control("stick-flag", level)
    panel.attach({"sitronix,read-busy-flag": True})
    panel.node.set("refresh_interval_ms", 100)
    time.sleep(0.5)
    exercise(panel)
    check.equal(sum("busy flag is stuck" in line for line in panel.node.messages()), warnings)


def test_without_rw_and_light():
    exercise(CharacterPanel(properties={"rw-gpios": None, "backlight-gpios": None}))


def test_lines_of_an_expander():
    panel = CharacterPanel(bus="expander")
    panel.reset_counters()
    exercise(panel)


@check.cases(itertools.product((100, 400, 1000), ("st7066u", "ks0070b")))
def test_backpack_sends_an_update_in_few_transfers(khz, chip):
    panel = CharacterPanel(20, 4, "pcf8574", chip=chip, i2c={"clock-frequency": khz * 1000})
    panel.assert_no_breach()
    panel.reset_counters()
    panel.write("\n".join(filling(panel)))
    check.equal(panel.model.state().transfers, {100: 4, 400: 2, 1000: 2}[khz])
    exercise(panel)


def test_backpack_on_a_controller_with_short_transfers():
    exercise(CharacterPanel(bus="pcf8574", i2c={"max-write-length": 7}))


def test_backpack_with_other_pins_and_a_low_active_light():
    pins = {"data-pins": [0, 1, 2, 3], "enable-pins": 4, "rw-pin": 5, "rs-pin": 6}
    pins |= {"backlight-pin": 7, "backlight-active-low": True}
    panel = CharacterPanel(
        bus="pcf8574",
        properties={f"sitronix,{name}": value for name, value in pins.items()},
        i2c={"wiring": [4, 5, 6, 7, E, RW, RS, LIGHT]},
    )
    exercise(panel)
    assert not panel.light()
    panel.write("\x1b[L-", "more")
    assert panel.light()


@check.cases(BUSES)
def test_light(bus):
    panel = CharacterPanel(bus=bus)
    for text, lit in (("", True), ("\x1b[L-", False), ("x", False), ("\x1b[L*", True)):
        panel.write(text)
        check.equal(panel.light(), lit, repr(text))
    time.sleep(3.9)
    assert panel.light()
    assert kernel.until(lambda: not panel.light(), step=0.1)


def test_backlight_device():
    def wiring(model):
        return {"backlight-gpios": None, "backlight": model.backlight(LIGHT).phandle}

    panel = CharacterPanel(properties=wiring)
    (backlight,) = Path("/sys/class/backlight").iterdir()
    check.equal((panel.node.device / "dimmer").resolve(), backlight.resolve())
    assert panel.light()
    panel.write("\x1b[L-")
    assert not panel.light()
    panel.write("\x1b[L+")
    assert panel.light()
    panel.node.set("refresh_interval_ms", 100)
    for name, off, on in (("brightness", "0", "1"), ("bl_power", "4", "0")):
        (backlight / name).write_text(off)
        time.sleep(0.3)
        assert not panel.light()
        (backlight / name).write_text(on)
        assert panel.light()


def test_several_displays():
    panels = [CharacterPanel(), CharacterPanel(20, 4, "pcf8574"), CharacterPanel(8, 1, "8bit")]
    check.equal([panel.dev for panel in panels], ["/dev/lcd0", "/dev/lcd1", "/dev/lcd2"])
    kernel.sh("echo zero >/dev/lcd; echo one >/dev/lcd1; echo two >/dev/lcd2; sleep .1")
    check.equal([panel.text() for panel in panels], ["zero/", "one///", "two"])


def test_one_array_write_for_each_byte():
    panel = CharacterPanel(bus="8bit")
    panel.reset_counters()
    panel.write("0123456789")
    state = panel.model.state()
    check.equal((state.bytes, state.array_writes, state.line_writes), (11, 11, 22))


def test_idle_without_refresh():
    panel = CharacterPanel()
    panel.node.set("refresh_interval_ms", 0)
    panel.write("still")
    panel.reset_counters()
    time.sleep(60)
    check.equal(panel.model.state().strobes, 0)
