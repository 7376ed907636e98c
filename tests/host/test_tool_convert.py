# SPDX-License-Identifier: GPL-2.0-only
"""monolcd convert: every kind of file, good and bad, under ASan and UBSan."""

import io
import os
import random
import struct
import subprocess

import check
from fixtures import pictures
from fixtures.convert import (
    BRIGHT,
    DARK,
    ENV,
    MONOLCD,
    convert,
    drawn,
    monolcd,
    refusal,
    rows_of,
    scratch,
)
from fixtures.pictures import Image, gif, gif_frame, image, noise, saved

ODD = (37, 21)


@check.cases(list(pictures.samples(*ODD)))
def test_kind(name):
    check.equal(convert(pictures.samples(*ODD)[name], "--dither=none", size=ODD), noise(*ODD))


@check.cases([(1, 1), (1, 9), (3, 2), (5, 1)])
def test_interlaced_png_with_empty_passes(width, height):
    rows = noise(width, height, seed=2)
    data = pictures.png(rows, 8, 0, [0], [255], interlaced=True)
    check.equal(convert(data, size=(width, height)), rows)


def test_default_is_the_raw_file_for_128x64():
    out = scratch() / "picture"
    check.equal(monolcd("convert", "-", out, data=saved(image(noise()), "PNG")).returncode, 0)
    check.equal(out.read_bytes(), b"".join(BRIGHT if d else DARK for row in noise() for d in row))


def test_pipe():
    data, command = pictures.samples(*ODD)["grey8.png"], [MONOLCD, "convert", "-", "-"]
    piped = subprocess.run(command, input=data, capture_output=True, env=ENV, check=True)
    check.equal(piped.stdout, monolcd(*command[1:], data=data).stdout)
    endless = ["sh", "-c", '{ printf GIF89a; cat /dev/zero; } | "$@"', "sh", *command]
    refused = subprocess.run(endless, capture_output=True, env=ENV, check=False)
    assert b"the limit for a file is 128 MiB" in refused.stderr, refused


@check.cases(["png", "pbm"])
def test_preview(ending):
    out = scratch() / f"preview.{ending}"
    monolcd("convert", "-", out, "--size=37x21", data=saved(image(noise(*ODD)), "PNG"))
    check.equal(rows_of(Image.open(out)), noise(*ODD))


def test_text_preview():
    data = saved(image(drawn(".#.# ..## #...")), "PNG")
    done = monolcd("convert", "-", "-", "--size=4x3", "--format=text", data=data)
    check.equal(done.stdout.decode(), " ▀▄█\n▀   \n")


@check.cases(range(1, 9))
def test_exif_orientation(orientation):
    from PIL import ImageOps

    data = saved(image(noise(24, 16)), "JPEG", quality=100, exif=pictures.exif(orientation))
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    check.equal(convert(data, "--dither=none", size=upright.size), rows_of(upright))


def test_large_photograph_is_upright_and_fitted():
    sideways = image(noise(32, 16)).resize((4096, 2048), Image.Resampling.NEAREST)
    data = saved(sideways.transpose(Image.Transpose.ROTATE_270), "JPEG", exif=pictures.exif(8))
    wanted = sideways.resize((128, 64), Image.Resampling.NEAREST)
    check.equal(convert(data, "--dither=none"), rows_of(wanted))


@check.cases(
    {
        "contain": ("##. #.#", [], ".####... .####... .##..##. .##..##."),
        "contain-tall": ("## #.", [], "..####.. ..####.. ..##.... ..##...."),
        "contain-wide": ("#.#. .###", [], "........ ##..##.. ##..##.. ..###### ..###### ........"),
        "cover": (".#.# #..#", ["--fit=cover"], "##.. ##.. .... ...."),
        "stretch": ("#. .#", ["--fit=stretch"], "###... ...###"),
        "none": ("#. .#", ["--fit=none"], ".... .#.. ..#. ...."),
        "none-crops": ("#### ##.# #.## ####", ["--fit=none"], "#. .#"),
        "shrink": ("##.. #... ..## ..##", ["--dither=none"], "#. .#"),
        "rotate90": ("##. ...", ["--rotate=90"], ".# .# .."),
        "rotate180": ("##. ...", ["--rotate=180"], "... .##"),
        "rotate270": ("##. ...", ["--rotate=270"], ".. #. #."),
        "invert": ("#.", ["--invert", "--fit=none"], "#.##"),
        "background": ("..", ["--background=white", "--fit=none"], "#..#"),
    }
)
def test_look(picture, options, wanted):
    wanted = drawn(wanted)
    size = (len(wanted[0]), len(wanted))
    check.equal(convert(saved(image(drawn(picture)), "PNG"), *options, size=size), wanted)


@check.cases([(1, 65535), (65535, 1)])
def test_extreme_shape(width, height):
    data = saved(Image.new("L", (width, height), 255), "PNG")
    check.equal(sum(map(sum, convert(data))), 64 if width == 1 else 128)
    check.equal(sum(map(sum, convert(data, "--fit=cover"))), 128 * 64)


def test_dark_logo_on_a_transparent_ground_stays_visible():
    data = saved(image(noise(), "RGBA", (0, 0, 0, 255), (0, 0, 0, 0)), "PNG")
    check.equal(convert(data), noise())
    check.equal(convert(data, "--background=black"), [bytes(128)] * 64)


@check.cases([(dither, grey) for dither in ("auto", "ordered") for grey in (20, 128, 200)])
def test_dithering_keeps_brightness(dither, grey):
    rows = convert(saved(Image.new("L", (128, 64), grey), "PNG"), "--dither", dither)
    for half in (rows[:32], rows[32:]):
        assert abs(sum(map(sum, half)) / 4096 - grey / 255) < 0.02


def test_dithering_leaves_black_and_white_alone():
    picture = Image.new("L", (128, 64), 127)
    picture.paste(image(noise(64, 32)), (32, 16))
    check.equal([row[32:96] for row in convert(saved(picture, "PNG"))[16:48]], noise(64, 32))


def test_still_part_of_an_animation_stays_still():
    frames = [Image.new("L", (128, 64), 90) for _ in range(2)]
    frames[1].paste(200, (0, 0, 31, 8))
    data = saved(frames[0], "GIF", save_all=True, append_images=frames[1:])
    first, second = convert(data), convert(data, "--frame=2")
    assert first[:8] != second[:8] and any(first[8])
    check.equal(first[8:], second[8:])


@check.cases(
    {"unsaid": (0, "..##"), "keep": (1, "..##"), "clear": (2, "...#"), "undo": (3, ".#.#")}
)
def test_gif_disposal(disposal, wanted):
    frames = [
        gif_frame(drawn("##..")),
        gif_frame(drawn(".#"), left=1, disposal=disposal),
        gif_frame(drawn(".--#")),
    ]
    check.equal(convert(gif(4, 1, frames), "--frame=2", size=(4, 1)), drawn("#.#."))
    check.equal(convert(gif(4, 1, frames), "--frame=3", size=(4, 1)), drawn(wanted))


def test_gif_frame_with_its_own_palette_and_beyond_the_edge():
    swapped = b"\xff" * 3 + bytes(9)
    frames = [gif_frame(drawn("#.. ...")), gif_frame(drawn("... ..."), 2, 1, palette=swapped)]
    check.equal(convert(gif(3, 2, frames), "--frame=2", size=(3, 2)), drawn("#.. ..#"))


def jpeg_of_size(width, height, **options):
    data = saved(Image.new("RGB", (8, 8)), "JPEG", subsampling=0, **options)
    return data.replace(struct.pack(">BHH", 8, 8, 8), struct.pack(">BHH", 8, height, width), 1)


def jpeg_of_many_scans():
    data = saved(Image.new("L", (8, 8)), "JPEG", progressive=True)
    first_scan = data[data.index(b"\xff\xda") : data.index(b"\xff\xc4", data.index(b"\xff\xda"))]
    repeatable = first_scan[:9] + b"\0" + first_scan[10:]
    return data[: data.index(b"\xff\xda")] + repeatable * 200 + b"\xff\xd9"


def damaged(name, at):
    data = bytearray(pictures.samples(*ODD)[name])
    data[at] ^= 0xFF
    return bytes(data)


DOT = gif_frame([[1]])


# The huge ones hold no pixels: "too large" shows that they were refused before any were read.
@check.cases(
    {
        "empty": (b"", "the file is empty"),
        "text": (b"hello\n", "not a PNG, JPEG, GIF, WebP, BMP, PNM or XBM file"),
        "raw": (BRIGHT * 8191, "nor a dump of 128x64"),
        "webp": (b"RIFF\0\0\0\0WEBPVP8 ", "broken WebP"),
        "video": (b"\0\0\0\x18ftypisom", "this is a video; try: ffmpeg"),
        "huge-xbm": (b"#define a_width 99999\n#define a_height 99999\n{", "too large"),
        "heic": (b"\0\0\0\x18ftypheic", "this is HEIC; try: convert"),
        "web-page": (b"<!DOCTYPE html>", "HTML"),
        "huge-png": (pictures.png_of(30000, 30000, 8, 0, 0, b""), "too large: 30000x30000"),
        "wide-png": (pictures.png_of(2**31 - 1, 1, 8, 0, 0, b""), "too large: 2147483647x1"),
        "huge-jpeg": (jpeg_of_size(60000, 60000), "ends too soon"),
        "huge-progressive": (jpeg_of_size(8000, 8000, progressive=True), "too large for a progr"),
        "endless-jpeg": (jpeg_of_many_scans(), "more than 100 scans"),
        "huge-bmp": (pictures.bmp_of(2**31 - 1, -(2**31), 24, b""), "too large"),
        "huge-pnm": (b"P5 100000 100000 255\n", "too large: 100000x100000"),
        "huge-gif": (gif(65535, 65535, [DOT]), "too large: 65535x65535"),
        "long-large-gif": (gif(8000, 8000, [DOT] * 50), "more than 8 frames of 8000x8000"),
        "long-gif": (gif(1, 1, [DOT] * 9000), "more than 8192 frames"),
        "no-frames": (gif(1, 1, []), "broken GIF: it has no frames"),
        "no-pixels": (pictures.bmp_of(0, 5, 24, b""), "broken BMP: it has no pixels"),
        "jpeg-in-bmp": (pictures.bmp_of(5, 5, 0, b"", compression=4), "compression 4"),
        "checksum": (damaged("grey8.png", 29), "broken PNG: IHDR: CRC error"),
        "sample-too-large": (b"P2 1 1 15 16\n", "broken PGM"),
    }
)
def test_refusal(data, words):
    message = refusal(data)
    assert words in message, message


@check.cases(list(pictures.samples(*ODD)))
def test_file_cut_short(name):
    data = pictures.samples(*ODD)[name]
    assert "broken" in refusal(data[: len(data) * 9 // 10 - 12])


def test_huge_file():
    path = scratch() / "huge.png"
    path.write_bytes(pictures.samples(*ODD)["grey8.png"])
    os.truncate(path, 3 << 30)
    assert b"the limit for a file is 128 MiB" in monolcd("convert", path, "-").stderr


@check.cases({"missing": ("none", "No such file"), "directory": (".", "Is a directory")})
def test_unreadable_file(name, words):
    done = monolcd("convert", scratch() / name, "-")
    assert done.returncode == 1 and words in done.stderr.decode(), done


def test_failure_loses_nothing():
    directory = scratch()
    out, good = directory / "out.png", pictures.samples(*ODD)["grey8.png"]
    monolcd("convert", "-", out, data=good)
    good = out.read_bytes()
    check.equal(monolcd("convert", "-", out, data=good[:60]).returncode, 1)
    assert b"would overwrite" in monolcd("convert", out, f"{directory}/./out.png").stderr
    assert b"there is no frame 2" in monolcd("convert", "-", out, "--frame=2", data=good).stderr
    check.equal((list(directory.iterdir()), out.read_bytes()), ([out], good))


def savers(source):
    return (["convert", source], ["show", source, "--output"], ["text", "Hi", "--output"])


@check.cases(
    {
        "photo.jpg": (saved(image(noise()), "JPEG"),),
        "photo.png": (saved(image(noise()), "PNG"),),
        "drawing.png": (saved(image(noise()).convert("1"), "PNG"),),
        "scan.pbm": (saved(image(noise(200, 300)).convert("1"), "PPM"),),
        "camera.raw": (random.Random(1).randbytes(128 * 64 * 4),),
        "notes.txt": (b"Buy milk\n",),
        "notes": (b"Buy milk\n",),
    }
)
def test_only_an_earlier_result_is_replaced(data):
    directory = scratch()
    source = directory / "first.jpg"
    source.write_bytes(saved(image(noise(seed=3)), "JPEG"))
    for name in ("out.jpg", "out.png", "out.pbm", "out.txt"):
        (directory / name).write_bytes(data)
        for words in savers(source):
            done = monolcd(*words, directory / name)
            assert done.returncode == 1 and b"not an earlier result" in done.stderr, done
        check.equal((directory / name).read_bytes(), data)


@check.cases(["out", "out.raw", "out.png", "out.pbm", "out.txt"])
def test_an_earlier_result_is_replaced_by_its_own_kind(name):
    source, out = scratch() / "first.png", scratch() / name
    source.write_bytes(saved(image(noise()), "PNG"))
    out.touch()
    for words in reversed(savers(source)):
        check.equal(monolcd(*words, out).returncode, 0)
    first = out.read_bytes()
    check.equal(monolcd("convert", "--invert", source, out).returncode, 0)
    second = out.read_bytes()
    other = "--format=raw" if name == "out.png" else "--format=png"
    check.equal(monolcd("convert", other, source, out).returncode, 1)
    assert first != second == out.read_bytes()


@check.cases([".png", ".jpg", ".gif", ".bmp", ".webp", ".xbm", "m"])
def test_damaged_files_do_no_harm(ending):
    generator = random.Random(ending)
    files = [data for name, data in pictures.samples(*ODD).items() if name.endswith(ending)]
    for _ in range(int(os.environ.get("MONOLCD_ROUNDS", 60))):
        data = bytearray(generator.choice(files))
        for _ in range(generator.randint(1, 3)):
            at = generator.randrange(generator.choice([min(64, len(data)), len(data)]))
            data[at] = generator.choice([0, 1, 0x7F, 0x80, 0xFF, generator.randrange(256)])
        done = monolcd("convert", "-", "-", "--size=16x8", data=bytes(data))
        outcome = (done.returncode, len(done.stdout), bool(done.stderr))
        assert outcome in [(0, 512, False), (1, 0, True)], f"{data.hex()}\n{done}"
