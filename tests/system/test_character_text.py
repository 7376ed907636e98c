# SPDX-License-Identifier: GPL-2.0-only
"""Text as people send it, through the nodes that the driver serves itself."""

import os
import random
import time

import check
from guest import character, kernel, rom
from guest.character import CharacterPanel

LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
# Writes, and the glass after them.
REPORTS = {
    "crlf": (["hello\r\nworld\r\n"], "hello/world"),
    "crlf-split": (["hello\r", "\nworld\r", "\n"], "hello/world"),
    "backspace-at-the-edge": (["0123456789ABCDEF\b"], "0123456789ABCDE/"),
    "reinitialise": (["0123456789\x1b[LI", LETTERS[:16]], f"{LETTERS[:16]}/"),
    "marquee": ([LETTERS, "\x1b[LL" * 4], f"{LETTERS[4:20]}/"),
    "row-5": (["\x1b[Lx0y5;A"], "/A"),
    "row-2": (["\x1b[Lx0y2;A"], "/A"),
    "colour": (["\x1b[31mRED\x1b[0m ok"], "RED ok/"),
    "erase-line": (["\x1b[Khello"], "hello/"),
    "degree": (["30°C"], "30\xdfC/"),
    "raw-degree": ([b"30\xdfC 5\xdf"], "30\xdfC 5\xdf/"),
    "two-lines": (["one\ntwo\n"], "one/two"),
    "clipped": ([LETTERS * 3 + "\nnext"], f"{LETTERS[:16]}/next"),
    "escape-across-writes": (["old\x1b", "[", "Lx1", "y1", ";new"], "old/ new"),
    "wrap-then-crlf": (["\x1b[?7h", LETTERS[:16], "\r\n2nd"], f"{LETTERS[:16]}/2nd"),
}
# Text, and clean text that must look the same.
AS_SENT = {
    "byte-order-mark": ("\ufeffHello", "Hello"),
    "decomposed": ("Cafe\u0301 u\u0308ber", "Café über"),
    "decomposed-at-the-edge": ("0123456789ABCDEe\u0301", "0123456789ABCDEé"),
    "curly-quotes": ("“it’s” – ‘ok’", "\"it's\" - 'ok'"),
    "no-break-space": ("21\u00a0°C", "21 °C"),
    "ls": ("\x1b[0m\x1b[01;34mbin\x1b[0m  \x1b[38;5;208metc\x1b[m", "bin  etc"),
    "systemctl": (
        "\x1b[0;1;32m●\x1b[0m \x1b]8;;man:cron(8)\x07cron\x1b]8;;\x1b\\\x1b(B\x1b[m up",
        "● cron up",
    ),
}
LACKING = "ß€Пивт\\~"
PICTURES = """
.##.. ..### ##### ..... ..... ..... ..... .....
#..#. .#... #...# ..... ..... ..... #.... .....
#..#. ####. #...# #...# ####. ##### .#... .#...
#.##. .#... #...# #..## #...# ..#.. ..#.. #.#.#
#...# ####. #...# #.#.# ####. ..#.. ...#. ...#.
#...# .#... #...# ##..# #...# ..#.. ....# .....
#.##. ..### #...# #...# ####. ..#.. ..... .....
..... ..... ..... ..... ..... ..... ..... .....
"""
_ROWS = PICTURES.translate({ord("."): "0", ord("#"): "1"}).split()
DOTS = {c: tuple(int(row, 2) for row in _ROWS[at::8]) for at, c in enumerate(LACKING)}


@check.cases({f"{name}-{node}": (*case, f"/dev/{node}")
              for name, case in REPORTS.items() for node in ("lcd", "lcd0")})  # fmt: skip
def test_report(writes, glass, path):
    panel = CharacterPanel()
    panel.write(*writes, path=path)
    check.equal(panel.text(), glass)
    panel.assert_no_breach()


@check.cases(character.MODULES)
def test_reports_on_each_module(bus):
    panel = CharacterPanel(bus=bus)
    for name, (writes, glass) in REPORTS.items():
        panel.write("\x1bc\x1b[?7l", *writes)
        check.equal(panel.text(), glass, name)
    for name, (text, clean) in AS_SENT.items():
        panel.write("\f", clean)
        wanted = panel.dots()
        panel.write("\f", text)
        check.equal(panel.dots(), wanted, name)
    panel.write("\f€ви~")
    check.equal(panel.glyphs()[0][:4], [DOTS[letter] for letter in "€ви~"])
    panel.assert_no_breach()


def test_reinitialising_gives_the_state_after_probe():
    panel = CharacterPanel()
    panel.write("text\x1b[L-\x1b[LC\x1b[LB\x1b[Ld\x1b[LL\x1b[Ln", "\x1b[LI", "a\nb")
    check.equal((panel.text(), panel.cursor(), panel.light()), ("a/b", [], True))


def test_half_an_escape_ends_with_its_file():
    panel = CharacterPanel()
    panel.write("old\x1b[L")
    panel.write("done")
    check.equal(panel.text(), "olddone/")


def test_rows_of_a_16x4():
    panel = CharacterPanel(16, 4)
    panel.write("a\nb\nc\nd")
    ddram = bytes.fromhex(panel.model.state().chips[0].ddram)
    check.equal([ddram.index(letter) for letter in b"abcd"], [0x00, 0x40, 0x10, 0x50])


@check.cases(AS_SENT)
def test_as_sent(text, clean):
    panel = CharacterPanel()
    panel.write(clean)
    wanted = panel.glyphs()
    for pieces in ([text], [bytes([byte]) for byte in text.encode()]):
        panel.write("\f", *pieces)
        check.equal(panel.glyphs(), wanted)


@check.cases({"german": "Grüße 21.5°C €", "russian": "Привет", "path": "C:\\tmp ~"})
def test_dot_for_dot(text):
    panel = CharacterPanel()
    panel.write(text)
    codes = {"ü": 0xF5, "°": 0xDF, "р": ord("p"), "е": ord("e")}
    for letter, got in zip(text, panel.dots()[0][: len(text)], strict=True):
        wanted = DOTS.get(letter) or tuple(rom.glyph(codes.get(letter, ord(letter))))
        check.equal(got, wanted, letter)
    check.equal(panel.read().splitlines()[0].rstrip(), text)


def test_unfinished_character_shows_at_once_and_is_replaced():
    panel = CharacterPanel()
    with open(panel.dev, "wb", buffering=0) as node:
        node.write(b"5\xc2")
        panel.sync()
        check.equal(panel.text(), "5\xc2/")
        node.write(b"\xb0C")
    panel.sync()
    check.equal(panel.text(), "5\xdfC/")


def test_slots_run_out():
    panel = CharacterPanel()
    panel.write("àáâãåèéêëìí")
    row = panel.glyphs()[0]
    check.equal(len({cell for cell in row[:8] if isinstance(cell, tuple)}), 8)
    check.equal(bytes(row[8:11]), b"eii")
    panel.write("\x1b[Hxxx")
    assert all(isinstance(cell, tuple) for cell in panel.glyphs()[0][3:11])


def test_user_glyphs_are_left_alone():
    panel = CharacterPanel()
    panel.write("é")
    accent = panel.glyphs()[0][0]
    glyphs = [(slot + 1,) * 8 for slot in range(8)]
    for slot in (7, 6, 5, 4, 3, 2, 1):
        panel.write(f"\x1b[LG{slot}{bytes(glyphs[slot]).hex()};{chr(slot)}")
    panel.write("à")
    check.equal(panel.glyphs()[0][:9], [accent, *glyphs[:0:-1], ord("a")])


def test_a_visible_slot_is_never_reused():
    panel = CharacterPanel()
    panel.node.set("refresh_interval_ms", 20)
    generator = random.Random(1)
    for _ in range(150):
        panel.write("\f" + "".join(generator.choices("àáâãåèéêëìíБГДЖЗ  ", k=12)))
    check.equal(panel.model.state().live_redefinitions, 0)


def test_every_user_glyph_from_a_shell_variable():
    panel = CharacterPanel()
    kernel.sh(r"""
        for n in 0 1 2 3 4 5 6 7; do
            printf '\e[LG%d%s;' $n 1${n}1${n}1${n}1${n}1${n}1${n}1${n}1${n}
            glyph=$(printf '\e[LP0%d;' $n) other=$(printf "\ue00$n")
            printf %s%s "$glyph" "$other"
        done >/dev/lcd0""")
    panel.sync()
    check.equal(panel.glyphs()[0], [(16 + cell // 2,) * 8 for cell in range(16)])


@check.cases(("utf-8", "latin-1", "raw"))
def test_encoding(name):
    panel = CharacterPanel()
    panel.node.set("encoding", name)
    check.equal(panel.node.get("encoding"), name)
    panel.write(b"\xc2\xb0\xe4\\")
    wanted = {"utf-8": "°μ\\", "latin-1": "Â°ä\\", "raw": "ﾂｰμ¥"}[name]
    check.equal(panel.read().splitlines()[0].rstrip().replace("µ", "μ"), wanted)
    check.equal(0x5C in panel.codes()[0], name == "raw")


@check.cases({"a00": ("a00", "0a", 0xDF), "0b": ("0b", "0b", 0xB2), "a02": ("a02", "a02", 0xB0)})
def test_character_rom(name, shown, degree):
    panel = CharacterPanel(properties={"sitronix,character-rom": name})
    panel.write("°C")
    check.equal(panel.codes()[0][:2], bytes([degree, ord("C")]))
    check.equal(panel.node.get("character_rom"), shown)


def test_wrap_and_scroll():
    panel = CharacterPanel(8, 2, properties={"sitronix,wrap": True, "sitronix,scroll": True})
    panel.write("first\n0123456789\n")
    check.equal(panel.text(), "01234567/89")
    panel.write("last\n")
    check.equal(panel.text(), "89/last")
    panel.node.set("scroll", 0)
    panel.node.set("wrap", 0)
    check.equal((panel.node.get("scroll"), panel.node.get("wrap")), ("0", "0"))
    panel.write("\f0123456789\nb\nc")
    check.equal(panel.text(), "c1234567/b")


def test_greeting_stays_until_the_first_write():
    panel = CharacterPanel(properties={"sitronix,greeting": "Booting\nplease wait"})
    check.equal(panel.text(), "Booting/please wait")
    panel.write("Hi")
    check.equal(panel.text(), "Hi/")


def test_a_placeholder_gives_way_to_text_but_not_to_the_backlight():
    panel = CharacterPanel(properties={"sitronix,greeting": "Booting"})
    for placeholder in ("Booting/", "status/of the board"):
        panel.write("\x1b[L-")
        check.equal((panel.text(), panel.light()), (placeholder, False))
        panel.write("Hi")
        check.equal(panel.text(), "Hi/")
        panel.write("\x1b[Hstatus\nof the board\x1b[Lp")


@check.cases((0, 6, 8))
def test_a_module_with_fewer_user_glyphs(count):
    panel = CharacterPanel(bus="st7032", properties={"sitronix,user-glyphs": count})
    check.equal(panel.node.get("glyphs"), str(count))
    panel.write("ąćęłńśźż")
    codes = panel.codes()[0][:8]
    check.equal((sorted(codes[:count]), codes[count:]), (list(range(count)), b"acelnszz"[count:]))


def test_an_unfinished_character_brings_no_cleared_text_back():
    """The age of an erased cell is kept in 10 bits, so it seems new again after 1024 ms."""
    panel = CharacterPanel()
    node = panel.open()
    for pause in (1.024, 1.028, 1.032):
        panel.write("\fold text\nlong gone")
        os.write(node, b"\f5\xdf")
        time.sleep(pause)
        os.write(node, b"C")
        time.sleep(0.003)
        check.equal(panel.text(), "5\xdfC/")


@check.cases(character.BUSES)
def test_a_clock_costs_two_bytes(bus):
    panel = CharacterPanel(bus=bus)
    panel.write("\fTime 12:00:00\nAll is well")
    panel.reset_counters()
    panel.write("\fTime 12:00:01\nAll is well")
    check.equal(panel.log(), [0x8C, 0x131])


@check.cases({"4bit": ("4bit", [0x80, 0x141, 0x82, 0x143]),
              "pcf8574": ("pcf8574", [0x80, 0x141, 0x162, 0x143])})  # fmt: skip
def test_a_gap_is_bridged_where_that_is_cheaper(bus, log):
    panel = CharacterPanel(bus=bus)
    panel.write("abcd")
    panel.reset_counters()
    panel.write("\rAbC")
    check.equal(panel.log(), log)


def test_a_defined_glyph_takes_a_slot_only_while_it_shows():
    panel = CharacterPanel()
    panel.write("Łódź ~ €5")
    wanted = panel.glyphs()
    panel.write(*(f"\x1b[LG{slot}{f'0{slot + 1}' * 8};" for slot in range(8)))
    panel.write("\f", "x" * 16, "\fŁódź ~ €5")
    check.equal(panel.glyphs(), wanted)
    panel.write("\f", bytes(range(8)))
    check.equal(panel.glyphs()[0][:8], [(slot + 1,) * 8 for slot in range(8)])


@check.cases(
    {
        "voiced": ("パン ガス", "ca df dd 20 b6 de bd"),
        "decomposed": ("ハ\u309aン", "ca df dd"),
        "hiragana": ("こんにちは", "ba dd c6 c1 ca"),
        "voiced-hiragana": ("ぱん", "ca df dd"),
    }
)
def test_japanese(text, codes):
    panel = CharacterPanel()
    panel.write(text)
    check.equal(panel.codes()[0].rstrip().hex(" "), codes)


RUSSIAN = "Пятница, 25 декабря\nЗавтра будет снег"


@check.cases({"fresh": "", "slots-in-use": "тнквмéàá"})
def test_slots_go_first_to_letters_with_no_fallback(before):
    panel = CharacterPanel(20, 4)
    panel.write("\n\n", before, "\x1b[H")
    panel.write(RUSSIAN)
    rows = zip(RUSSIAN.split("\n"), panel.glyphs(), strict=False)
    shown = {letter: cell for text, row in rows for letter, cell in zip(text, row, strict=False)}
    check.equal({c for c, cell in shown.items() if isinstance(cell, tuple)}, set("ПяицдбЗг"))
    check.equal(bytes(shown[letter] for letter in "тнкв"), b"THKB")
    check.equal(panel.read().split("\n")[0], "ПяTHица, 25 деKабря ")


def test_a_whole_screen_of_russian():
    panel = CharacterPanel(20, 4, properties={"sitronix,character-rom": "ru"})
    lines = ["Съешь же ещё этих", "мягких французских", "булок, да выпей чаю", "ЭХ, ЧУЖАК! ШЛЯП"]
    panel.write("\n".join(lines))
    check.equal([row.rstrip() for row in panel.read().splitlines()], lines)
    check.equal(panel.codes()[0][:5], b"C\xc2e\xc1\xc4")
    assert min(b"".join(panel.codes())) >= 0x20


def test_an_oled_picks_its_russian_rom():
    panel = CharacterPanel(chip="ws0010", properties={"sitronix,character-rom": "ru"})
    check.equal(panel.model.state().chips[0].font, 2)


def test_a_player_s_signs_are_drawn():
    panel = CharacterPanel()
    panel.write("⏸⏹⏭⏮♫")
    check.equal(len({cell for cell in panel.glyphs()[0][:5] if isinstance(cell, tuple)}), 5)


TEN_LINES = "".join(f"{number}\n" for number in range(10))


@check.cases(
    {
        "header": (f"\x1b[2;4rhead\n{TEN_LINES}", "head/7/8/9"),
        "footer": (f"\x1b[4Hfoot\x1b[1;3r{TEN_LINES}", "7/8/9/foot"),
        "both": (f"head\x1b[4Hfoot\x1b[2;3r\x1b[2H{TEN_LINES}", "head/8/9/foot"),
        "below-it": ("\x1b[1;2ra\nb\x1b[4Hc\nd", "a/b//d"),
        "undone": (f"\x1b[2;4r\x1b[r{TEN_LINES}", "6/7/8/9"),
        "reset": (f"\x1b[2;4r\x1bc{TEN_LINES}", "6/7/8/9"),
        "upside-down": (f"\x1b[4;2r{TEN_LINES}", "6/7/8/9"),
        "past-the-glass": (f"\x1b[2;99rhead\n{TEN_LINES}", "head/7/8/9"),
        "a-move-after-each-line": (
            "\x1b[2;4r" + "".join(f"\x1b[4H{line}\n\x1b[Hhead" for line in range(5)),
            "head/3/4/",
        ),
        "saved-cursor": (f"\x1b[2;4r\n{TEN_LINES}\x1b7\x1b[Htime\x1b8new", "time/8/9/new"),
    }
)
def test_rows_that_scroll(text, glass):
    panel = CharacterPanel(20, 4, properties={"sitronix,scroll": True})
    panel.write(text)
    check.equal(panel.text(), glass)
