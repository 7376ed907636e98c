# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that `monolcd text --output` saves: encodings, layout and fonts."""

import functools
import itertools
import subprocess
import unicodedata

import check
from fixtures.convert import ENV, MONOLCD, monolcd
from harness import debian

FONT_PACKAGES = ("xfonts-base", "xfonts-unifont", "xfonts-intl-chinese", "fonts-dejavu-core")
FONT_PACKAGES += ("fonts-lohit-deva",)
DEJAVU, UNIFONT = "DejaVuSans.ttf", "unifont.pcf.gz"
# Makes the characters after it stand from left to right, whatever their script
OVERRIDE = "\u202d"


@functools.cache
def font(name):
    top = debian.Archive("bookworm", "arm64").unpack(FONT_PACKAGES, depends=False)
    return f"--font={next(top.glob(f'usr/share/fonts/**/{name}'))}"


def run(*words, data=b""):
    return monolcd("text", "--output=-", "--format=raw", "--size=128x64", *words, data=data)


def picture(*words, data=b""):
    """The places of the bright dots."""
    done = run(*words, data=data)
    check.equal((done.returncode, done.stderr), (0, b""))
    return {(at % 128, at // 128) for at, dot in enumerate(done.stdout[::4]) if dot}


def extent(dots, axis):
    return max(dot[axis] for dot in dots) + 1 - min(dot[axis] for dot in dots)


@check.cases(["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_that_need_no_flag(encoding):
    data = "Grüße €5\r\ncafé".encode(encoding)
    check.equal(picture(data=data), picture("Grüße €5", "café"))


def test_utf8_and_windows_1252_in_one_file():
    check.equal(picture(data="Öl ".encode() + "für €5".encode("cp1252")), picture("Öl für €5"))


@check.cases(
    {
        "koi8-r": ("koi8-r", "Привет"),
        "latin-1": ("latin-1", "Ã©"),
        "shift_jis": ("shift_jis", "ソフト"),
        "utf-32": ("utf-32", "Grüße"),
        "cp1258, which holds a letter back": ("cp1258", "ba"),
    }
)
def test_encoding(name, text):
    check.equal(picture("--encoding", name, data=text.encode(name)), picture(text))


def test_a_character_that_two_reads_divide():
    data = b"a" + b"\0" * 16382 + "é".encode()
    check.equal(picture("--encoding=utf-8", data=data), picture("aé"))


@check.cases(
    {
        "encoding": (["--encoding=koi9", "a"], 2, b"unknown encoding 'koi9'"),
        "area": (["--area=100,0,29x8", "a"], 2, b"beyond the display, which is 128x64"),
        "row": (["--area=0,0,99x16", "--row=3", "a"], 1, b"the last is 2"),
        "flags": (["--wrap", "--marquee", "a"], 2, b"--wrap cannot go with --marquee"),
        "font": (["--font=/dev/null", "a"], 1, b"not a TrueType"),
    }
)
def test_refusal(words, status, message):
    done = run(*words)
    assert (done.returncode, done.stdout) == (status, b"") and message in done.stderr, done


def test_endless_input_ends():
    with open("/dev/zero", "rb") as zeros:
        command = [MONOLCD, "text", "--output=/dev/null"]
        done = subprocess.run(command, stdin=zeros, capture_output=True, env=ENV, timeout=30)
    assert done.returncode == 1 and b"after 4 MiB" in done.stderr, done


def test_many_arguments_take_no_memory():
    def peak_kib(count):
        words = [MONOLCD, "text", "--output=/dev/null", *map(str, range(count))]
        return int(subprocess.check_output(["time", "-o/dev/stdout", "-f%M", *words], env=ENV))

    debian.install("time")
    assert peak_kib(20_000) < peak_kib(9) + 2000


@check.cases(
    {
        "words": ("The quick brown fox", ["The quick", "brown fox"]),
        "a full row": ("0123456789 abc", ["0123456789", "abc"]),
        "a long word": ("a 0123456789abc d", ["a", "0123456789", "abc d"]),
        "spaces": ("  one     two    three", ["  one", "two", "three"]),
        "empty lines": ("a\n\nb", ["a", "", "b"]),
    }
)
def test_wrap(text, rows):
    check.equal(picture("--area=0,0,60x64", "--wrap", text), picture(*rows))


def test_an_area_is_the_same_picture_moved_and_clipped():
    inside = {(x + 9, y + 5) for x, y in picture("--invert", "abcd") if x < 20 and y < 11}
    check.equal(picture("--area=9,5,20x11", "--invert", "abcd"), inside)


def test_a_bar_alone_fills_its_area():
    frame = picture("--area=4,4,100x12", "--bar=0")
    check.equal((extent(frame, 0), extent(frame, 1), len(frame)), (100, 12, 2 * 100 + 2 * 10))
    check.equal(len(picture("--area=4,4,100x12", "--bar=100")), 100 * 12)


def test_the_built_in_font_has_weather_signs_and_katakana():
    signs = "☀☁☂❄⚡アイウエオカキクケコン"
    shapes = {frozenset(picture(sign)) for sign in signs + "?漢"}
    check.equal(len(shapes), len(signs) + 2)
    check.equal(picture("ガ ぱ ☀\ufe0f 🌧"), picture("ｶﾞ ﾊﾟ ☀ ☂"))


def test_big_text_in_an_outline_font_is_not_enlarged_dots():
    big = picture("--big", font(DEJAVU), "21.5")
    heights = {sum(dot[0] == x for dot in big) for x in range(128)}
    assert extent(big, 0) > 100 and len(heights) > 15, heights


@check.cases([DEJAVU, UNIFONT, "6x13-ISO8859-8.pcf.gz"])
def test_hebrew_runs_from_right_to_left(name):
    check.equal(picture(font(name), "שלום"), picture(font(name), OVERRIDE + "םולש"))
    assert picture(font(name), "שלום") != picture(font(name), OVERRIDE + "שלום")


@check.cases([DEJAVU, UNIFONT])
def test_a_long_hebrew_line_keeps_its_beginning(name):
    beginning = picture(font(name), "--align=right", "שלום")
    assert beginning < picture(font(name), "שלום " + "אחד " * 20)


def test_a_bitmap_font_draws_no_joiner_or_variation_selector():
    check.equal(picture(font(UNIFONT), "☀\ufe0fa\u200db"), picture(font(UNIFONT), "☀ab"))


@check.cases([DEJAVU, UNIFONT])
def test_arabic_is_joined(name):
    forms = [unicodedata.lookup(f"ARABIC LETTER BEH {f} FORM") for f in ("FINAL", "INITIAL")]
    check.equal(picture(font(name), "بب"), picture(font(name), OVERRIDE + "".join(forms)))


def test_arabic_in_a_bitmap_font_has_the_right_ligatures():
    def glyph(name):
        return picture(font(UNIFONT), unicodedata.lookup(f"ARABIC {name} FORM"))

    check.equal(picture(font(UNIFONT), "لا"), glyph("LIGATURE LAM WITH ALEF ISOLATED"))
    assert glyph("LIGATURE LAM WITH ALEF WITH HAMZA ABOVE FINAL") < picture(font(UNIFONT), "ملأ")
    check.equal(extent(picture(font(UNIFONT), "ــلكــ"), 0), 6 * 8)


def test_devanagari_has_its_conjuncts():
    conjunct, apart = (picture(font("Lohit-Devanagari.ttf"), text) for text in ("क्ष", "कष"))
    assert extent(conjunct, 0) < 0.7 * extent(apart, 0)


@check.cases({"thai": ("ที", 8), "hindi": ("ते", 16), "arabic": ("سَ", 8), "hebrew": ("לָ", 8)})
def test_a_mark_of_a_bitmap_font_stands_at_its_letter(text, width):
    letter, marked = picture(font(UNIFONT), text[0]), picture(font(UNIFONT), text)
    assert letter < marked and max(x for x, _ in marked) < width


@check.cases([UNIFONT, "hanglm16.pcf.gz"])
def test_decomposed_korean(name):
    decomposed = unicodedata.normalize("NFD", "한국어")
    check.equal(picture(font(name), decomposed), picture(font(name), "한국어"))


@check.cases({"KOI8-R": ("KOI8-R", "Привет"), "ISO8859-2": ("ISO8859-2", "Łódź")})
def test_a_font_in_an_encoding_of_one_byte(encoding, text):
    check.equal(picture(font(f"6x13-{encoding}.pcf.gz"), text), picture(font("6x13.pcf.gz"), text))


@check.cases(["jiskan16", "gb16st", "hanglm16", "taipei16"])
def test_a_font_in_an_east_asian_encoding(name):
    for number, numeral in enumerate("一二三", 1):
        dots = picture(font(f"{name}.pcf.gz"), numeral)
        strokes = itertools.groupby((7, y) in dots for y in range(16))
        check.equal(sum(inked for inked, _ in strokes), number, numeral)


@check.cases({"the script": ("漢字", 1), "one sign": ("Hello 漢", 0)})
def test_a_font_that_lacks(text, status):
    done = run(font(DEJAVU), text)
    assert done.returncode == status and b"lacks characters" in done.stderr, done.stderr
    assert b"U+6F22" in done.stderr
