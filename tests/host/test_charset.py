# SPDX-License-Identifier: GPL-2.0-only
"""The character set, against Python's Unicode database and the dots of ROM 0A."""

import ctypes
import functools
import re
import struct
import unicodedata

import check
from guest import rom
from harness import native
from harness.cache import run

ROMS = {"0a": 0, "0b": 1, "a02": 2, "ru": 3, "st7032": 4}
PLANE = [chr(unicode) for unicode in range(0x10000)]


def span(first, last):
    """The assigned characters of a range."""
    return "".join(c for c in PLANE[first : last + 1] if unicodedata.category(c) != "Cn")


ALPHABETS = {
    "ascii": span(0x20, 0x7E),
    "latin-1": span(0xA0, 0xFF),
    "latin-extended-a": span(0x100, 0x17F),
    "romanian": "ȘșȚț",
    "greek": span(0x386, 0x3CE),
    "cyrillic": span(0x400, 0x45F) + "Ґґ",
}
SIGNS = {
    "currency": "¢£¤¥฿₡₣₤₦₧₩₪₫€₭₮₱₲₴₵₸₹₺₼₽₾₿",
    "arrows": span(0x2190, 0x2199) + "↵↻⇐⇑⇒⇓",
    "blocks": span(0x2580, 0x259F),
    "systemctl": "●○×↻•‣…✓✗→░─│┌┐└┘├┤┬┴┼",
    "players": "⏸⏹⏭⏮♫⏩⏪⏯⏺⏏",
    "weather": "☀☁☂❄⚡☔⛅⛈",
    "sensors": "°µμ\u2126℃℉±²³₂‰≈≤≥",
}


@functools.cache
def library():
    path = native.build("charset.so", native.CHARSET, ["-shared", "-fPIC"])
    loaded = ctypes.CDLL(str(path))
    loaded.st7066u_font_glyph.restype = ctypes.c_void_p
    loaded.st7066u_is_zero_width.restype = ctypes.c_bool
    loaded.st7066u_rom_nearest.restype = ctypes.c_uint8
    return loaded


def call(name, *arguments):
    numbers = [ord(value) if isinstance(value, str) else value for value in arguments]
    return getattr(library(), f"st7066u_{name}")(*numbers)


def dots(character):
    pointer = call("font_glyph", character)
    return pointer and ctypes.string_at(pointer, 8)


def drawn():
    return [character for character in PLANE if dots(character)]


@check.cases([("font", 10), ("font_twins", 4), ("rom_likenesses", 4), ("compositions", 6)])
def test_table_is_sorted(name, entry_size):
    """Else a binary search misses entries. The tables are static, so nm has to find them."""
    symbols = run(["nm", "--print-size", library()._name])

    def place(symbol):
        found = re.search(rf"^(\w+) (\w+) . st7066u_{symbol}$", symbols, re.MULTILINE)
        return int(found[1], 16), int(found[2], 16)

    base = ctypes.cast(library().st7066u_compose, ctypes.c_void_p).value - place("compose")[0]
    offset, size = place(name)
    table = ctypes.string_at(base + offset, size)
    keys = [key for (key,) in struct.iter_unpack(f"H{entry_size - 2}x", table)]
    check.equal(keys, sorted(set(keys)))


@check.cases({**ALPHABETS, **SIGNS})
def test_font_has(characters):
    check.equal([c for c in characters if not dots(c)], [])


def test_glyphs_are_five_dots_wide_and_only_spaces_are_blank():
    check.equal([c for c in drawn() if max(dots(c)) > 0x1F], [])
    check.equal([c for c in drawn() if not any(dots(c))], [" ", "\xa0"])


def test_the_same_dots_are_the_same_pointer():
    pointers = {}
    for character in drawn():
        pointer = call("font_glyph", character)
        check.equal(pointers.setdefault(dots(character), pointer), pointer, character)


@check.cases(
    {
        "latin": ALPHABETS["ascii"] + span(0xA1, 0x10F) + span(0x111, 0x17F) + "ȘșȚț",
        "greek": ALPHABETS["greek"] + "0123456789",
        "cyrillic": ALPHABETS["cyrillic"] + "0123456789",
    }
)
def test_letters_of_one_script_differ(characters):
    """U+0110 is left out: in any font it is the capital eth."""
    seen = {}
    for character in filter(str.isalnum, characters):
        check.equal(seen.setdefault(dots(character), character), character)


def test_bars_grow():
    heights = [sum(map(bool, dots(c))) for c in "▁▂▃▄▅▆▇█"]
    check.equal(heights, [1, 2, 3, 4, 5, 6, 7, 8])
    check.equal([dots(c)[0].bit_count() for c in "▏▎▍▌▋▊▉█"], [1, 1, 2, 3, 3, 4, 4, 5])


def test_decomposed_letters_compose():
    for character in drawn() + [*span(0x1E00, 0x1EFF), *span(0x30A1, 0x30FA)]:
        base, *marks = unicodedata.normalize("NFD", character)
        if not marks or not character.isalpha():
            continue
        composed = ord(base)
        for mark in marks:
            assert call("is_zero_width", mark)
            composed = call("compose", composed, mark)
        check.equal(chr(composed), unicodedata.normalize("NFC", character))


def test_every_composition_is_unicodes():
    bases = span(0x20, 0x4FF) + span(0x1E00, 0x1EFF) + span(0x30A0, 0x30FF)
    for mark in span(0x300, 0x345) + "\u3099\u309a":
        for base in bases:
            if composed := call("compose", base, mark):
                check.equal(chr(composed), unicodedata.normalize("NFC", base + mark))
                check.equal(call("base_letter", composed), ord(base))


def test_only_marks_and_format_characters_take_no_cell():
    hidden = [c for c in PLANE if call("is_zero_width", c)]
    check.equal({unicodedata.category(c) for c in hidden} - {"Cn"}, {"Mn", "Me", "Cf"})
    check.equal(set(span(0x300, 0x36F) + "\xad\u200b\u200d\ufe0f\ufeff") - set(hidden), set())


def test_plain_forms():
    kinds = {" ": "Zs", "-": "Pd Sm", "'": "Pi Pf Ps Po Lm", '"': "Pi Pf Ps Po"}
    kinds |= {"<": "Pi", ">": "Pf"}
    for character in PLANE:
        plain = chr(call("plain_form", character))
        if plain != character:
            assert unicodedata.category(character) in kinds[plain], ascii(character)
        elif unicodedata.category(character) == "Zs":
            assert character in " \u1680", ascii(character)


@check.cases(ROMS)
def test_every_character_has_a_stand_in(number):
    nearest = {character: call("rom_nearest", number, character) for character in PLANE}
    check.equal([c for c, code in nearest.items() if not call("rom_unicode", number, code)], [])
    unknown = {character for character in drawn() if nearest[character] == ord("?")}
    check.equal(unknown - set("?¿¼½¾"), set())


@check.cases(ROMS)
def test_an_accented_letter_falls_back_to_the_same_letter(number):
    for character in span(0xC0, 0x17F) + span(0x1EA0, 0x1EF9):
        base = unicodedata.normalize("NFD", character)[0]
        if base.isascii():
            shown = chr(call("rom_unicode", number, call("rom_nearest", number, character)))
            check.equal(unicodedata.normalize("NFD", shown)[0], base, character)


def test_rom_0a_is_jis_x_0201():
    for code in range(0xA1, 0xE0):
        narrow = bytes([code]).decode("shift_jis")
        check.equal(call("rom_code", ROMS["0a"], narrow), code)
        if code < 0xDE:
            check.equal(call("rom_code", ROMS["0a"], unicodedata.normalize("NFKC", narrow)), code)


def test_rom_0b_begins_as_code_page_437():
    for code in range(0x80, 0x9B):
        check.equal(chr(call("rom_unicode", ROMS["0b"], code)), bytes([code]).decode("cp437"))


def test_rom_a02_ends_as_latin_1():
    other = [code for code in range(0xC0, 0x100) if call("rom_unicode", ROMS["a02"], code) != code]
    check.equal(other, [0xD8, 0xF8])


def test_rom_0a_has_dots_where_it_has_characters():
    for code in range(0x10, 0x100):
        if unicode := call("rom_unicode", ROMS["0a"], code):
            check.equal(any(rom.glyph(code)), unicode != ord(" "), hex(code))


@check.cases({f"{ord(c):04x}": c for c in "¥→←÷ö█"})
def test_rom_0a_and_the_font_agree_on(character):
    check.equal(bytes(rom.glyph(call("rom_code", ROMS["0a"], character))), dots(character))


def spelt(rom_name, text):
    cells, result = (ctypes.c_uint32 * 2)(), []
    for character in text:
        result += cells[: call("rom_spell", ROMS[rom_name], character, cells)]
    return bytes(call("rom_nearest", ROMS[rom_name], cell) for cell in result)


@check.cases(("0a", "st7032"))
def test_every_kana_keeps_its_sound(rom_name):
    for kana in span(0x30A1, 0x30F4):
        if kana not in "ヮヰヱ":
            shown = unicodedata.normalize("NFKC", spelt(rom_name, kana).decode("shift_jis"))
            check.equal(shown, kana)
        for form in (chr(ord(kana) - 0x60), unicodedata.normalize("NFD", kana)):
            check.equal(spelt(rom_name, form), spelt(rom_name, kana), kana)


def test_rom_ru_has_the_whole_alphabet():
    letters = span(0x410, 0x44F) + "Ёё"
    check.equal([c for c in letters if call("rom_code", ROMS["ru"], c) < 0], ["Ь"])


def test_a_capital_comes_before_a_look_alike():
    for letter in span(0x430, 0x44F).replace("ь", ""):
        if call("rom_code", ROMS["a02"], letter) < 0:
            check.equal(spelt("a02", letter), spelt("a02", letter.upper()), letter)
