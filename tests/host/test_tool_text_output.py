# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that `monolcd text --output` saves: encodings, layout and fonts."""

import functools
import itertools
import subprocess
import unicodedata

import check
from fixtures.convert import ENV, MONOLCD, monolcd, scratch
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


def dots_of(done):
    """The places of the bright dots."""
    return {(at % 128, at // 128) for at, dot in enumerate(done.stdout[::4]) if dot}


def picture(*words, data=b""):
    done = run(*words, data=data)
    check.equal((done.returncode, done.stderr), (0, b""))
    return dots_of(done)


def extent(dots, axis):
    return max(dot[axis] for dot in dots) + 1 - min(dot[axis] for dot in dots)


def test_a_file_as_notepad_saves_it():
    data = "Grüße €5\r\ncafé".encode("utf-8-sig")
    check.equal(picture(data=data), picture("Grüße €5", "café"))


@check.cases({"cp1251": ("cp1251", "Мост"), "cp1252": ("cp1252", "café"), "16": ("utf-16", "a")})
def test_other_bytes_are_not_guessed_at(encoding, text):
    done = run(data=text.encode(encoding))
    assert (done.returncode, done.stdout) == (1, b"") and b"--encoding" in done.stderr, done
    check.equal(picture("--encoding", encoding, data=text.encode(encoding)), picture(text))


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
    inside = {(x + 9, y + 5) for x, y in picture("--invert", "abc") if x < 20 and y < 11}
    check.equal(picture("--area=9,5,20x11", "--invert", "abc"), inside)


def test_a_bar_alone_fills_its_area():
    frame = picture("--area=4,4,100x12", "--bar=0")
    check.equal((extent(frame, 0), extent(frame, 1), len(frame)), (100, 12, 2 * 100 + 2 * 10))
    check.equal(len(picture("--area=4,4,100x12", "--bar=100")), 100 * 12)


def test_the_built_in_font_has_weather_signs_and_katakana():
    signs = "☀☁☂❄⚡アイウエオカキクケコン"
    shapes = {frozenset(dots_of(run(sign))) for sign in signs + "?漢"}
    check.equal(len(shapes), len(signs) + 2)
    check.equal(picture("ガ ぱ ☀\ufe0f 🌧"), picture("ｶﾞ ﾊﾟ ☀ ☂"))


@check.cases({"built in": (), "a font that has none": ("6x13-ISO8859-1.pcf.gz",)})
def test_full_width_letters(*name):
    words = [*map(font, name)]
    check.equal(picture(*words, "ＡＢＣ１２？"), picture(*words, "ABC12?"))


def test_a_cut_is_marked_and_told():
    done = run("Total energy 123456789.12 kWh")
    check.equal(dots_of(done), picture("Total energy 1234567…"))
    assert done.returncode == 0 and b"did not fit" in done.stderr, done.stderr


def test_what_the_built_in_font_lacks_is_told():
    assert b"--font" in run("温度").stderr


@check.cases({"built in": (), "outline": (DEJAVU,), "bitmap": ("6x13.pcf.gz",)})
def test_a_big_clock_stands_still(*name):
    def big(text):
        return picture("--big", *map(font, name), text)

    colon = big("12:34") - big("12 34")
    assert big("12 34") < big("12:34") and extent(colon, 0) < 15
    after_colon = max(x for x, _ in colon)
    for hour in ("10", "11", "47", " 9"):
        moved = big(f"{hour}:34") ^ big("12:34")
        assert moved and all(x < after_colon for x, _ in moved), hour


def test_big_figures_are_curves_and_not_blocks():
    dots = picture("--big", "0")
    left_edge = [min(x for x, y in dots if y == row) for row in sorted({y for _, y in dots})]
    assert len(left_edge) > 48 and len(set(left_edge)) > 8
    assert max(abs(a - b) for a, b in itertools.pairwise(left_edge)) <= 4


@check.cases(["8", "Çą,", "█", "76%"])
def test_big_text_stays_in_its_rows(text):
    for height in (16, 24, 32):
        alone = picture("--big", f"--area=0,0,128x{height}", text)
        check.equal(picture("--big", f"--area=0,0,128x{2 * height}", text, ""), alone)


def test_a_date_is_smaller_than_the_time_above_it():
    rows = sorted({y for _, y in picture("--big", "12:34", "Wed 30 Dec")})
    runs = itertools.groupby(enumerate(rows), lambda pair: pair[1] - pair[0])
    time, date = (len(list(run)) for _, run in runs)
    assert time > 2 * date > 20, (time, date)


def test_a_font_with_an_absurd_width_is_refused():
    path = scratch() / "wide.bdf"
    path.write_text(
        "STARTFONT 2.1\nFONT wide\nSIZE 1 75 75\nFONTBOUNDINGBOX 1 1 0 0\nSTARTPROPERTIES 2\n"
        "FONT_ASCENT 1\nFONT_DESCENT 0\nENDPROPERTIES\nCHARS 1\nSTARTCHAR a\nENCODING 97\n"
        "DWIDTH 65535 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT\n"
    )
    done = run(f"--font={path}", "--big", "a" * 1024)
    assert (done.returncode, done.stdout) == (1, b"") and b"dots wide" in done.stderr, done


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
    assert beginning < dots_of(run(font(name), "שלום " + "אחד " * 20))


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
