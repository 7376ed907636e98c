# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd makes of the pictures that people have, with no flags."""

import io
import subprocess

import check
from fixtures import pictures, subjects
from fixtures.convert import BRIGHT, DARK, convert, monolcd, refusal, rows_of, scratch
from fixtures.pictures import Image, image, noise, saved
from harness import debian
from harness.layers import tool

PLAIN = tool.for_host()


def shown(picture, *options):
    return convert(saved(picture, "PNG"), *options)


def patches(rows, value):
    """The sizes of the groups of dots of this value that touch, corners included."""
    left = {(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == value}
    sizes = []
    while left:
        group = [left.pop()]
        for x, y in group:
            near = {(x + a, y + b) for a in (-1, 0, 1) for b in (-1, 0, 1)} & left
            left -= near
            group += near
        sizes.append(len(group))
    return sorted(sizes)


def scanned(rows):
    debian.install("zbar-tools")
    path = scratch() / "glass.png"
    image(rows).resize((512, 256), Image.Resampling.NEAREST).save(path)
    read = subprocess.run(["zbarimg", "-q", "--raw", path], capture_output=True, check=False)
    return read.stdout.decode().strip()


@check.cases([(20, ()), (55, ()), (80, ()), (100, ("-s", "7")), (125, ("-m", "1")), (150, ())])
def test_qr_code_scans(length, options):
    text = subjects.URL[:length]
    check.equal(scanned(shown(subjects.qr(text, *options))), text)


@check.cases(
    [(10, 3, ()), (30, 1, ()), (80, 5, ("--background=white",)), (55, 3, ("--rotate=90",))]
)
def test_qr_code_without_a_margin_gets_one(length, side, options):
    text = subjects.URL[:length]
    rows = shown(subjects.qr(text, "-m", "0", "-s", str(side)), *options)
    assert all(rows[0] + rows[-1]) and all(row[0] for row in rows)
    check.equal(scanned(rows), text)


def test_margins_continue_the_ground_of_a_drawing():
    from PIL import ImageOps

    drawing = subjects.line_art().crop((0, 0, 350, 384))
    for picture in (drawing, ImageOps.expand(drawing, 4, 0)):
        check.equal({row[:30] for row in shown(picture)}, {b"\1" * 30})
    check.equal({row[:30] for row in shown(ImageOps.invert(drawing))}, {bytes(30)})
    check.equal({row[:30] for row in shown(drawing, "--background=black")}, {bytes(30)})


@check.cases(
    {
        "orange and black": (96, "black", "orange", ()),
        "small": (32, "black", "orange", ()),
        "large": (1600, "black", "orange", ()),
        "white and black": (200, "black", "white", ()),
        "on white": (96, "white", "orange", ("--background=white",)),
    }
)
def test_both_shapes_of_an_icon_show(side, cloud, sun, options):
    rows = shown(subjects.partly_cloudy(side, cloud, sun), *options)
    ink = 1 - rows[0][0]
    check.equal((rows[18][50], rows[44][70]), (ink, ink))
    sizes = patches(rows, ink)
    assert len(sizes) == 2 and sizes[0] > 500, sizes


def test_shaded_icon_keeps_its_black_shape():
    icon = subjects.partly_cloudy(256)
    shading = Image.linear_gradient("L").point(lambda grey: 230 - grey // 2).convert("RGBA")
    icon.paste(shading, mask=icon.getchannel("R").point(lambda red: 255 * (red > 200)))
    rows = shown(icon)
    check.equal((rows[0][0], rows[44][70]), (1, 0))
    assert 0 in rows[18][44:56]


@check.cases(
    [(255, 140, 0, "PNG"), (0, 100, 255, "PNG"), (128, 255, 0, "PNG"), (240, 60, 150, "JPEG")]
)
def test_flat_logo_is_not_dithered(ground, disc, letters, kind):
    rows = convert(saved(subjects.logo(ground, disc, letters), kind))
    # The disc, the square in it, and three letters
    check.equal(len(patches(rows, 1 - rows[0][0])), 5)


@check.cases([(width, kind) for width in (200, 450) for kind in ("PNG", "JPEG")])
def test_ringing_at_an_edge_cuts_no_lines_into_a_logo(width, kind):
    logo = subjects.logo(255, 90, 90).resize((1200, 600)).point(lambda g: 90 if g < 170 else 255)
    logo.paste(62, (230, 200, 330, 400))
    rows = convert(saved(logo.resize((width, width // 2), Image.Resampling.LANCZOS), kind))
    # The disc, the darker bar in it, and three letters
    check.equal(len(patches(rows, 0)), 5)
    # The ground, the line round the bar, and the holes of "a" and "b"
    check.equal(len(patches(rows, 1)), 4)


@check.cases([(dots, scale) for dots in (8, 9, 10) for scale in (3, 8)])
def test_small_bold_letters_stay_apart(dots, scale):
    rows = shown(subjects.bold_words("MONO LCD\nILLEGAL\nHamburg", dots, scale))
    letters = [size for size in patches(rows, 0) if size > 3]
    assert len(letters) >= 19, f"of 21: {letters}"


def test_area_of_a_file():
    data = saved(image(noise(20, 10)), "PNG")
    wanted = Image.new("L", (128, 64))
    wanted.paste(image(noise(20, 10)), (100, 7))
    check.equal(convert(data, "--area=100,7,20x10"), rows_of(wanted))
    done = monolcd("show", "-", "--area=100,7,20x10", "--output=-", "--format=pbm", data=data)
    check.equal(rows_of(Image.open(io.BytesIO(done.stdout))), rows_of(wanted))
    done = monolcd("convert", "-", "-", "--area=109,7,20x10", data=data)
    assert done.returncode == 2 and b"which is 128x64" in done.stderr, done


def test_grey_text_on_grey_is_as_clean_as_black_on_white():
    grey, clean = shown(subjects.screenshot()), shown(subjects.screenshot(ink=0, ground=255))
    wrong = sum(a != b for a, b in zip(b"".join(grey), b"".join(clean), strict=True))
    assert wrong < 40 and not any(0 in row for row in grey[:3]), wrong


@check.cases([2, 3, 6, 10])
def test_thin_lines_stay_unbroken(scale):
    rows = shown(subjects.line_art(scale))
    check.equal(len(patches(rows, 0)), 3)
    assert sum(patches(rows, 0)) < 800


def test_icon_is_scaled_by_a_whole_number():
    wanted = rows_of(subjects.icon().resize((48, 48), Image.Resampling.NEAREST))
    check.equal([row[40:88] for row in shown(subjects.icon())[8:56]], wanted)
    assert sum(map(any, shown(subjects.icon(), "--fit=contain"))) > 48


def brightness(rows):
    """The share of bright dots in each square of 8."""
    return list(image(rows).resize((16, 8), Image.Resampling.BOX).getdata())


def test_photo_of_low_contrast_uses_the_whole_range():
    squares = brightness(shown(subjects.photo()))
    assert min(squares) < 30 and max(squares) > 220, squares
    darker, brighter = (brightness(shown(subjects.photo(), f"--gamma={g}")) for g in (0.5, 2))
    assert sum(darker) < sum(squares) < sum(brighter)


def test_threshold_overrides():
    ramp = Image.linear_gradient("L").rotate(90).resize((128, 64))
    check.equal(shown(ramp, "--threshold=64"), [bytes(32) + b"\1" * 96] * 64)


def dumps():
    rows = noise()
    dots = b"".join(rows)
    pages = [
        [rows[y + 7 - bit][x] for bit in range(8)] for y in range(0, 64, 8) for x in range(128)
    ]
    return {
        "xrgb": (b"".join(BRIGHT if dot else DARK for dot in dots), []),
        "rgb565": (b"".join(b"\xff\xff" if dot else b"\0\0" for dot in dots), []),
        "rows": (pictures.packed(dots, 1), ["--raw=rows"]),
        "pages": (b"".join(pictures.packed(byte, 1) for byte in pages), ["--raw=pages"]),
    }


@check.cases(dumps())
def test_dump(data, options):
    check.equal(convert(data, *options), noise())
    if options:
        assert "--raw rows or --raw pages" in refusal(data)


def array(head, form, rows):
    data = b"".join(pictures.packed(row, 1) for row in rows)
    return f"{head} = {{\r\n\t{', '.join(map(form.format, data))}\r\n}};\r\n".encode()


@check.cases(
    {
        "image2cpp": ("// 'logo', 21x9px\nconst unsigned char logo [] PROGMEM", "0x{:02x}"),
        "splash.h": ("#define s_width 21\n#define s_height 9\nconst uint8_t s_data[]", "0b{:08b}"),
        "sketch": (
            "#define SCREEN_WIDTH 128\n#define LOGO_HEIGHT 9\n#define LOGO_WIDTH 21\nchar bmp[]",
            "B{:08b}",
        ),
    }
)
def test_c_array_with_its_size(head, form):
    data = array(head, form, noise(21, 9))
    assert "a C array; say how its bits lie" in refusal(data)
    rows = convert(data, "--raw=rows", "--fit=none", size=(23, 9))
    check.equal([row[1:-1] for row in rows], noise(21, 9))


def test_c_array_with_no_size():
    data = array("static const unsigned char logo[]", "{}", noise(24, 9))
    check.equal(convert(data, "--raw=rows", size=(24, 9)), noise(24, 9))
    u8g2 = pictures.xbm(noise(24, 9)).replace(b"_bits", b"").replace(b"#define", b"//")
    check.equal(convert(u8g2, "--raw=xbm", size=(24, 9)), noise(24, 9))
    assert "has 1024 bytes, not 27; --size" in refusal(data, "--raw=rows")
    assert "more than numbers" in refusal(data.replace(b",", b" + x,"), "--raw=rows")


def test_xbm_of_words():
    data = b"#define a_width 18\n#define a_height 2\nshort a_bits[] = {0xfffe, 1, 0x7fff, 2};"
    check.equal(convert(data, size=(18, 2)), [b"\1" + bytes(16) + b"\1", bytes(15) + b"\1\1\0"])


@check.cases(
    {
        "JPEG without its end": ("grey.jpg", lambda data: data[:-2]),
        "GIF with a zero before its trailer": ("plain.gif", lambda data: data[:-1] + b"\0;"),
        "PNG without IEND": ("grey8.png", lambda data: data[:-12]),
        "PNG with more after it": ("grey8.png", lambda data: data + b"\r\n"),
    }
)
def test_bad_ending(name, change):
    check.equal(convert(change(pictures.samples()[name]), "--dither=none"), noise())


def run_limited(kilobytes, data):
    """Convert from a pipe, with this much address space."""
    command = ["sh", "-c", f'ulimit -v {kilobytes}; cat | "$0" convert - - --format=pbm', PLAIN]
    return subprocess.run(command, input=data, capture_output=True, check=False)


def limited(kilobytes, data):
    done = run_limited(kilobytes, data)
    check.equal((done.returncode, done.stderr), (0, b""))
    return rows_of(Image.open(io.BytesIO(done.stdout)))


def test_small_picture_on_a_pipe_needs_little_memory():
    check.equal(limited(30_000, pictures.samples()["grey8.png"]), noise())


def test_jpeg_of_120_megapixels_in_under_64_mib():
    picture = Image.new("L", (15360, 7680), 255)
    picture.paste(0, (0, 0, 7680, 7680))
    check.equal(limited(65_536, saved(picture, "JPEG")), [bytes(64) + b"\1" * 64] * 64)


@check.cases(
    {
        "lossless WebP": ("WEBP", "RGB", {"lossless": True, "method": 0, "quality": 0}),
        "progressive JPEG": ("JPEG", "RGB", {"progressive": True}),
        "PNG": ("PNG", "1", {}),
    }
)
def test_lack_of_memory_is_named(kind, mode, options):
    picture = Image.new(mode, (4096, 4096))
    # With more than 256 colours, a lossless WebP has no palette and needs four bytes a pixel.
    picture.paste(Image.merge("RGB", [Image.linear_gradient("L").rotate(a) for a in (0, 90, 45)]))
    done = run_limited(30_000, saved(picture, kind, **options))
    check.equal((done.returncode, done.stderr), (1, b"monolcd: standard input: out of memory\n"))


def test_frame_of_a_stream():
    stream = b"".join(saved(image(noise(seed=seed)), "PPM") for seed in range(3))
    check.equal(convert(stream, "--frame=3"), noise(seed=2))


def test_frame_of_an_animated_webp():
    frames = [image(noise(seed=seed)) for seed in range(2)]
    data = saved(frames[0], "WEBP", save_all=True, append_images=frames[1:], lossless=True)
    check.equal(convert(data, "--frame=2"), noise(seed=1))


def lettered(*words):
    done = monolcd("text", "--output=-", "--format=pbm", *words)
    check.equal((done.returncode, done.stderr), (0, b""))
    return rows_of(Image.open(io.BytesIO(done.stdout)))


def test_text_at_twice_the_size():
    small = image(lettered("--size=64x32", "Hi é", "there"))
    wanted = rows_of(small.resize((128, 64), Image.Resampling.NEAREST))
    check.equal(lettered("--scale=2", "Hi é", "there"), wanted)
    assert any(map(any, wanted))


def test_text_in_a_truetype_font():
    heights = [
        sum(map(any, lettered("--font", subjects.FONT, f"--font-size={size}", "H")))
        for size in (12, 48)
    ]
    assert heights[0] in (8, 9) and heights[1] in (35, 36), heights


@check.cases(["bdf", "pcf"])
def test_cjk_in_a_bitmap_font(kind):
    debian.install("xfonts-utils")
    rows, path = noise(16, 16), scratch() / "font.bdf"
    lines = ["STARTFONT 2.1", "FONT -a-b-medium-r-normal--16-160-75-75-c-160-iso10646-1"]
    lines += ["SIZE 16 75 75", "FONTBOUNDINGBOX 16 16 0 -2", "STARTPROPERTIES 5", "PIXEL_SIZE 16"]
    lines += ["FONT_ASCENT 14", "FONT_DESCENT 2", 'CHARSET_REGISTRY "ISO10646"']
    lines += ['CHARSET_ENCODING "1"', "ENDPROPERTIES", "CHARS 1", "STARTCHAR sun"]
    lines += [f"ENCODING {ord('日')}", "SWIDTH 1000 0", "DWIDTH 16 0", "BBX 16 16 0 -2", "BITMAP"]
    lines += [pictures.packed(row, 1).hex() for row in rows] + ["ENDCHAR", "ENDFONT", ""]
    path.write_text("\n".join(lines))
    subprocess.run(["bdftopcf", "-o", path.with_suffix(".pcf"), path], check=True)
    glass = lettered("--font", path.with_suffix(f".{kind}"), "日日")
    check.equal([row[:32] for row in glass[:16]], [row * 2 for row in rows])


def test_file_that_is_no_font():
    done = monolcd("text", "--output=-", "--font", __file__, "x")
    assert done.returncode == 1 and b"font" in done.stderr, done
