# SPDX-License-Identifier: GPL-2.0-only
"""The Python package against the glass, and the examples of Documentation/moving-over.md."""

import contextlib
import errno
import fcntl
import importlib
import os
import runpy
import sys
import threading
import time
from types import SimpleNamespace

import check
import monolcd
from guest import character, graphic, kernel, luma_lcd, names
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel
from luma.core import error as luma_error
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image

KERNELS = ("6.12",)
PACKAGES = ("python3-luma.lcd", "python3-spidev")
LAYERS = ("python", "recipes", "udev")
NETWORK = True

BOARD, BCM = 10, 11
FRAME = [b"\1" * 128, *[b"\1" + bytes(126) + b"\1"] * 62, b"\1" * 128]
FULL = "0123456789abcdef"
# For each size: what a program does, the glass, and cursor_pos.
PROGRAMS = {
    (16, 2): [
        (f"w('{FULL}XY')", f"{FULL}/XY", (1, 2)),
        (f"w('{FULL * 2}XY')", f"XY{FULL[2:]}/{FULL}", (0, 2)),
        (f"w('{FULL}'); lcd.crlf(); w('X')", f"{FULL}/X", (1, 1)),
        (rf"w('{FULL}\n\rX')", f"{FULL}/X", (1, 1)),
        (rf"w('{FULL}\nX')", f"X{FULL[1:]}/", (0, 1)),
        (r"w('ab\ncd\rX')", "ab/X cd", (1, 1)),
        ("w('abcd'); lcd.cursor_pos = (0, 1); lcd.crlf(); w('X')", "abcd/X", (1, 1)),
        ("w('ab'); lcd.lf(); lcd.lf(); w('X'); lcd.cr()", "abX/", (0, 0)),
        ("w('ab'); lcd.clear(); w('X')", "X/", (0, 1)),
        ("lcd.write(0xDF); lcd.write(0x5C); w('°ä')", "\xdf\\\xdf\xe1/", (0, 4)),
        (r"w('a\u0308\u200d\x1b[H\f\tb')", "\xe1 [H  b/", (0, 7)),
        ("w('ガx')", "\xb6\xdex/", (0, 3)),
        ("lcd.cursor_pos = 0, 1; lcd.text_align_mode = 'right'; w('abc')", f"ba/{'c':>16}",
         (1, 14)),
        ("w('abc'); lcd.shift_display(2)", "  abc/", (0, 3)),
        ("w('abc'); lcd.shift_display(-41); lcd.home(); w('X')", "Xbc/", (0, 1)),
        ("lcd.cursor_pos = 0, 4; lcd.write_shift_mode = 'display'; w('abc')", " abc/", (0, 7)),
        (f"lcd.auto_linebreaks = False; w('{FULL}XY'); lcd.shift_display(-2)", f"{FULL[2:]}XY/",
         (0, 18)),
        ("w('abc'); lcd.display_enabled = False", "/", (0, 3)),
        ("w('abc'); lcd.display_enabled = False; lcd.display_enabled = True", "abc/", (0, 3)),
        ("lcd.command(0xC2); w('a'); lcd.command(0x14); w('b'); lcd.command(0x18)", "/ a b",
         (1, 5)),
        ("w('a'); lcd.command(1); lcd.command(0x83); lcd.command(4); w('bc')", "  cb/", (0, 1)),
        ("w('abc'); lcd.close(clear=True); w('X')", "X/", (0, 1)),
        ("w('a'); panel.write('\\033[2;9H'); w('b')", "ab/", (0, 2)),
        ("with monolcd.cleared(lcd), monolcd.cursor(lcd, 1, 1): w('a')", "/ a", (1, 2)),
        # RPLCD's default size, on a smaller display
        (r"lcd = new(cols=20, rows=4); lcd.write_string('a\r\nb\r\nc\r\nd')", "a/b", (3, 1)),
        ("lcd = new('PCF8574', 0x27); lcd.cursor_pos = 1, 16; lcd.write_string('a')", "/", (1, 17)),
        (rf"lcd = new('PCF8574', 0x27); lcd.write_string('a\r\n{FULL}XY')", f"a/{FULL}", (1, 18)),
        # Whatever RPLCD accepts
        ("lcd.command(0x28); lcd.command(0); lcd.contrast = 0.3; lcd.write(0x141)", "A/", (0, 1)),
        ("lcd.auto_linebreaks = False; lcd.cursor_pos = -3, 0; w(b'ab')", "/ab", (1, 2)),
        ("lcd._set_cursor_pos((1, 1)); lcd._set_cursor_mode('hide'); w('a')", "/ a", (1, 2)),
        ("w('21' + chr(223) + 'C ' + chr(255) * 2 + chr(0xA5))", "21\xdfC \xff\xff\xa5/", (0, 8)),
    ],
    (20, 4): [
        ("w('a' * 20 + 'b' * 20 + 'c')", f"{'a' * 20}/{'b' * 20}/c/", (2, 1)),
        ("lcd.auto_linebreaks = False; w('a' * 20 + 'b')", f"{'a' * 20}//b/", (0, 21)),
        ("lcd.command(0xD5); w('a')", "/// a", (3, 2)),
        ("lcd = new('PCF8574', 0x27, None, 1, 2, 2); lcd.write_string('abc')", "ab/c//", (1, 1)),
        ("lcd = new(11, pin_rs=1, pins_data=[2], cols=2); lcd.write_string('abc')", "ab/c//",
         (1, 1)),
    ],
    (40, 4): [("lcd.cursor_pos = 1, 39; w('ab')", f"/{'a':>40}/b/", (2, 1))],
    (16, 1): [(f"w('{FULL}X')", f"X{FULL[1:]}", (0, 1))],
}
MISTAKES = {
    "lcd.cursor_pos = (2, 0)": ValueError,
    "lcd.cursor_pos = (0, -1)": ValueError,
    "lcd.cursor_pos = 1": ValueError,
    "lcd.cursor_mode = 'block'": ValueError,
    "lcd.text_align_mode = 'centre'": ValueError,
    "lcd.write_shift_mode = None": ValueError,
    "lcd.create_char(8, [0] * 8)": AssertionError,
    "lcd.create_char(0, [0] * 7)": AssertionError,
    "lcd.write_string(21.5)": TypeError,
    "lcd.contrast = 2": ValueError,
    "new(charmap='A01')": ValueError,
    "new(dotsize=9)": AssertionError,
    "new(columns=16)": TypeError,
    "new(rows=0)": ValueError,
    "new('/dev/lcd0')": NotImplementedError,
    "new(device='/dev/null')": ValueError,
}


def charlcd(*arguments, **options):
    lcd = monolcd.CharLCD(*arguments, **options)
    check.defer(lcd.close)
    return lcd


def luma_device(*arguments, **options):
    device = monolcd.luma.device(*arguments, **options)
    check.defer(device.cleanup)
    return device


@contextlib.contextmanager
def raises(kind, words=""):
    try:
        yield
    except kind as error:
        assert words in str(error), str(error)
    else:
        raise RuntimeError(f"no {kind.__name__}")


def is_held(node):
    """Whether the status service would stay away."""
    with open(node, "rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
    return False


@check.cases(list(PROGRAMS))
def test_rplcd_programs(cols, rows):
    panel = CharacterPanel(cols, rows)
    for wrap in (0, 1):
        panel.node.set("wrap", wrap)
        for program, glass, position in PROGRAMS[cols, rows]:
            lcd = charlcd()
            scope = {"lcd": lcd, "w": lcd.write_string, "new": charlcd, "panel": panel}
            exec(program, {"monolcd": monolcd}, scope)
            time.sleep(0.05)
            check.equal((panel.text(), scope["lcd"].cursor_pos), (glass, position), program)
        check.equal(panel.node.get("wrap"), str(wrap))
    panel.assert_no_breach()


def test_rplcd_mistakes_change_nothing():
    panel, lcd = CharacterPanel(), charlcd()
    lcd.write_string("kept")
    for program, kind in MISTAKES.items():
        with raises(kind):
            exec(program, {"lcd": lcd, "new": charlcd})
    panel.sync()
    check.equal((panel.text(), lcd.cursor_pos), ("kept/", (0, 4)))


def test_rplcd_glyphs_cursor_and_backlight():
    panel, lcd = CharacterPanel(bus="pcf8574"), charlcd(backlight_enabled=False)
    bell = (4, 14, 14, 14, 31, 0, 4, 0)
    lcd.create_char(3, bell)
    lcd.write_string("\3")
    lcd.write(3)
    for mode, cursor in (("line", [(2, 0, 1, 0)]), ("blink", [(2, 0, 0, 1)]), ("hide", [])):
        lcd.cursor_mode = mode
        panel.sync()
        check.equal((lcd.cursor_mode, panel.cursor(), panel.light()), (mode, cursor, False))
    lcd.backlight_enabled = True
    panel.sync()
    check.equal((panel.glyphs()[0][:2], panel.light()), ([bell, bell], True))


def test_rplcd_glyphs_by_instructions():
    panel, lcd = CharacterPanel(), charlcd()
    lcd.command(0x48)
    for row in range(16):
        lcd.write(row)
    lcd.command(0x80)
    lcd.write(1)
    lcd.write(2)
    panel.sync()
    check.equal(panel.glyphs()[0][:3], [tuple(range(8)), tuple(range(8, 16)), 0x20])


def test_rom_codes_and_words():
    panel, lcd = CharacterPanel(40, 2), charlcd()
    codes = {"21ß 70 ßF TempßC 5ßc": "21° 70 °F Temp°C 5°c", "Volÿÿÿ ÿ": "Vol███ █"}
    codes |= {"10kô 12¥34 ¥¥": "10kΩ 12·34 ··"}
    for words in ("Straße Fuß GROßE", "ße 5", "L'Haÿ", "¥100 100¥", "côte hôtel 21°C"):
        codes[words] = words
    for text, shown in codes.items():
        lcd.clear()
        lcd.write_string(text)
        check.equal(panel.read().splitlines()[0].rstrip(), shown)
    lcd.clear()
    for letter in "Fuß":
        lcd.write_string(letter)
    check.equal(panel.read()[:3], "Fuß")


@check.cases(["i2c", "gpio", "pigpio"])
def test_rplcd_modules(name):
    assert importlib.import_module(f"monolcd.{name}").CharLCD is monolcd.CharLCD


def test_the_numbering_mode_is_set():
    CharacterPanel()
    modes = []
    sys.modules["RPi.GPIO"] = SimpleNamespace(setmode=modes.append)
    check.defer(sys.modules.pop, "RPi.GPIO")
    charlcd(numbering_mode=BOARD, pin_e=35)
    check.equal(modes, [BOARD])


def test_the_wiring_chooses():
    pins, first = CharacterPanel(), CharacterPanel(bus="pcf8574")
    second, far = CharacterPanel(bus="pcf8574", beside=first), CharacterPanel(bus="pcf8574")
    panels = (second, far, first, pins)
    for panel in panels[:3]:
        port = int(panel.adapter.name.removeprefix("i2c-"))
        charlcd("PCF8574", panel.address, port=port).write_string(panel.node.name)
    charlcd(BCM, pin_e=character.E).write_string(pins.node.name)
    time.sleep(0.1)
    check.equal([panel.text() for panel in panels], [f"{panel.node.name}/" for panel in panels])
    with raises(FileNotFoundError, "no display has the address 0x3f"):
        charlcd("PCF8574", 0x3F, port=99)


def test_two_addresses_never_share_a_display():
    panel = CharacterPanel(bus="pcf8574")
    charlcd("PCF8574", 0x27).write_string("mine")
    with raises(FileNotFoundError, "no display has the address 0x3f"):
        charlcd("PCF8574", 0x3F)
    panel.sync()
    check.equal(panel.text(), "mine/")


@check.cases(
    {
        "lines": (BCM, {1: character.E2, 0: character.E}),
        "header pins": (BOARD, {1: 23, 0: 19}),
        "other pins, in order": (BCM, {0: 20, 1: 21}),
    }
)
def test_a_40x4_as_two_objects(mode, enables):
    panel, halves = CharacterPanel(40, 4), {}
    for half, pin in enables.items():
        lcd = halves[half] = charlcd(mode, pin_e=pin, cols=40, rows=2)
        lcd.create_char(0, [half + 1] * 8)
        lcd.write_string(f"top{half}\r\n\0")
    panel.sync()
    check.equal([row[0] for row in panel.glyphs()], [ord("t"), (1,) * 8, ord("t"), (2,) * 8])
    halves[1].clear()
    halves[1].write_string("ab\r\ncd")
    halves[1].shift_display(1)
    panel.sync()
    check.equal(panel.text().split("/")[::2], ["top0", " ab"])
    halves[0].display_enabled = False
    panel.sync()
    check.equal(panel.text(), "// ab/ cd")


def test_rplcd_contrast_and_another_encoding():
    panel = CharacterPanel(bus="st7032")
    panel.node.set("encoding", "latin-1")
    lcd = charlcd()
    lcd.contrast = 1
    lcd.write_string("é漢")
    check.equal((panel.node.get("contrast"), lcd.contrast, panel.read()[:3]), ("63", 1, "é? "))


def test_choice_of_display():
    first, second, panel = CharacterPanel(), CharacterPanel(bus="pcf8574"), GraphicPanel()
    names.settle()
    (link,) = (name for name in os.listdir("/dev/monolcd") if name.endswith(second.node.name))
    for name in ("lcd1", "/dev/lcd1", second.node.device.name, link, f"/dev/monolcd/{link}"):
        lcd = charlcd(device=name)
        check.equal((is_held(first.dev), is_held(second.dev)), (False, True), name)
        lcd.close()
    check.defer(os.environ.pop, "MONOLCD_DISPLAY")
    os.environ["MONOLCD_DISPLAY"] = "lcd1"
    charlcd().write_string("one")
    charlcd(device="/dev/lcd").write_string("zero")
    time.sleep(0.1)
    check.equal((first.text(), second.text()), ("zero/", "one/"))
    with raises(ValueError, "MONOLCD_DISPLAY=lcd1 is a character display"):
        luma_device()
    assert not is_held(panel.fb)
    luma_device("fb-st7565")
    assert is_held(panel.fb)


def test_no_display():
    with raises(FileNotFoundError, "monolcd setup"):
        charlcd()
    with raises(FileNotFoundError, "monolcd list"):
        charlcd(device="/dev/lcd7", cols=16, rows=2)
    with raises(luma_error.DeviceNotFoundError, "monolcd setup"):
        luma_device()


def test_no_permission():
    CharacterPanel(), GraphicPanel()
    check.defer(os.seteuid, 0)
    os.seteuid(1000)
    with raises(PermissionError, "group video"):
        charlcd()
    with raises(luma_error.DevicePermissionError, "group video"):
        luma_device()


def test_a_character_display_comes_back_under_another_number():
    mine, other = CharacterPanel(bus="pcf8574"), CharacterPanel()
    lcd, bell = charlcd(backlight_enabled=False), (4, 14, 14, 14, 31, 0, 4, 0)
    lcd.create_char(0, bell)
    lcd.cursor_mode = "line"
    lcd.write_string("\0a")
    lcd.shift_display(1)
    for stays_away in (True, False):
        mine.node.unbind()
        other.node.unbind()
        other.node.bind()
        for call in (lcd.clear, lambda: lcd.write_string("lost")) * stays_away:
            with raises(OSError, "the display has gone"):
                call()
        mine.node.bind()
        lcd.write_string("b")
    mine.sync()
    check.equal((mine.glyphs()[0][:5], mine.light()), ([0x20, bell, *b"abb"], False))
    check.equal((mine.cursor(), other.text()), ([(5, 0, 1, 0)], "/"))


def test_a_graphic_display_comes_back():
    panel, device = GraphicPanel(powered=True), luma_device()
    device.contrast(80)
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
    panel.node.unbind()
    for call in (device.clear, device.hide, lambda: device.contrast(99)):
        with raises(OSError, "the display has gone"):
            call()
    panel.node.bind()
    device.show()
    panel.expect(FRAME)
    check.equal(panel.node.get("contrast"), "20")


def test_threads_while_the_display_comes_and_goes():
    panel, lcd, errors, done = CharacterPanel(), charlcd(), set(), threading.Event()

    def write(letter):
        while not done.wait(0.002):
            try:
                lcd.write_string(letter * 16)
            except Exception as error:
                errors.add(str(error).rpartition(": ")[2])

    sys.setswitchinterval(1e-5)
    check.defer(sys.setswitchinterval, 0.005)
    threads = [threading.Thread(target=write, args=letter) for letter in "abcd"]
    for thread in threads:
        thread.start()
    for step in (panel.node.unbind, panel.node.bind) * 3:
        step()
        time.sleep(0.03)
    done.set()
    for thread in threads:
        thread.join()
    check.equal(errors, {"the display has gone; 'monolcd doctor' says why"})
    check.equal([len(set(row)) for row in panel.read().split()], [1, 1])


def draw_shapes(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline=255)
        draw.ellipse((4, 4, 30, 30), fill=1)
        draw.text((5, 40), "luma", fill="white")


def draw_in_a_viewport(device):
    virtual = viewport(device, 200, 200)
    draw_shapes(virtual)
    virtual.set_position((9, 3))


def draw_in_a_terminal(device):
    console = terminal(device, animate=False)
    for number in range(7):
        console.println(f"line {number}")


@check.cases({"negative": (True, 0), "positive and turned": (False, 2)})
def test_luma_gives_the_dots_of_luma_lcd(negative, rotate):
    model, theirs = luma_lcd.st7567({"negative": negative}, rotate)
    generic = {"compatible": "sitronix,st7565", "sitronix,negative": negative}
    panel = GraphicPanel(properties=generic, glass={"negative": negative})
    ours = luma_device(rotate=rotate)
    for drawing in (draw_shapes, draw_in_a_viewport, draw_in_a_terminal):
        drawing(theirs)
        drawing(ours)
        check.equal(set(b"".join(model.glass())), {0, 1})
        panel.expect(model.glass(), drawing.__name__)


@check.cases([(128, 64, 32, 1), (97, 32, 16, 3), (131, 32, 32, 0)])
def test_luma_sizes_depths_and_turns(width, height, depth, rotate):
    size = {"sitronix,width": width, "sitronix,height": height, "sitronix,fbdev-depth": depth}
    panel = GraphicPanel(properties=size, glass={"width": width, "height": height})
    device = luma_device(rotate=rotate)
    picture = graphic.noise(1, *device.size)
    device.display(Image.frombytes("L", device.size, graphic.encode(picture, 1)).convert("1"))
    panel.expect(graphic.turned(picture, 90 * rotate))
    with raises(AssertionError, "must have mode 1"):
        device.display(Image.new("RGB", device.size))


def test_luma_controls():
    panel = GraphicPanel(properties={"sitronix,regulator-ratio": 7}, powered=True)
    device = luma_device()
    for level, volume in ((0, 0), (128, 32), (255, 43)):
        device.contrast(level)
        check.equal(panel.model.state().registers.volume, volume)
    with check.fails(errno.EINVAL):
        panel.node.set("contrast", 44)

    device.hide()
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
    panel.expect(graphic.plain(0))
    device.show()
    panel.expect(FRAME)
    for value, lit in ((False, 0), (True, 1), (0, 0), (20.0, 1), (False, 0)):
        device.backlight(value)
        device.display(Image.frombytes("L", (128, 64), graphic.encode(FRAME, 1)).convert("1"))
        check.equal(panel.model.level(graphic.LED), lit, f"backlight({value})")

    device.cleanup()
    panel.expect(FRAME)
    device = luma_device()
    check.equal(panel.model.level(graphic.LED), 1)
    draw_shapes(device)
    device.persist = False
    device.cleanup()
    panel.expect(graphic.plain(0))


def test_the_manual_s_rplcd_example():
    panel = CharacterPanel()
    runpy.run_path("/moving/0")["lcd"].close()
    panel.sync()
    check.equal(panel.text(), "21.5\xdfC/Hello")


@check.cases({"luma": 1, "pillow": 2})
def test_the_manual_s_pictures(number):
    panel = GraphicPanel()
    names.settle()
    kernel.sh(f"python3 /moving/{number}")
    panel.expect(FRAME)
