# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's hd44780 driver checks the model, and is the reference for old programs."""

import random
import time

import check
from guest import character
from guest.character import CharacterPanel

KERNELS = ("6.12",)
SIZES = ((16, 2), (12, 2), (20, 4), (16, 1))
STREAMS = 12
NOMINAL = {"oscillator-hz": 270_000}
# The same on ROM 0A as in ASCII, CGRAM codes, and ROM codes that begin no UTF-8.
PRINTABLE = [*range(0x20, 0x5C), *range(0x5D, 0x7E), *range(8), 0x0B, 0x7F, *range(0xA1, 0xC2)]


@check.cases(("4bit", "8bit", "expander"))
def test_kernels_driver_on_the_model(bus):
    panel = character.peer_panel(20, 4, bus, model=NOMINAL)
    panel.reset_counters()
    panel.write("one\ntwo\nthree\nfour\x1b[LG1011f011f011f011f;\1", path="/dev/lcd")
    check.equal(panel.text(), "one/two/three/four\1")
    check.equal(panel.glyphs()[3][4], (1, 31) * 4)
    panel.assert_no_breach()


def stream(seed, width, height):
    """Text and escapes that avoid the kernel's faults.

    Those are: CR before LF, moving left from the right edge, text beyond the edge, rows out of
    range and ESC [ L I.
    """
    generator = random.Random(seed)
    pieces, x, after_return = [b"\f\x1b[LD"], 0, False
    for _ in range(60):
        kind = generator.choice("ttttttt\n\n\r\b\tHklrgmmsGc")
        if kind == "t":
            piece = bytes(generator.choices(PRINTABLE, k=generator.randint(0, min(width - x, 9))))
            x += len(piece)
            after_return &= not piece
        elif kind in "\r\nH" and not (kind == "\n" and after_return):
            piece, x, after_return = b"\x1b[H" if kind == "H" else kind.encode(), 0, kind == "\r"
        elif kind in "\bl" and x < width:
            piece, x = b"\b" if kind == "\b" else b"\x1b[Ll", max(x - 1, 0)
        elif kind in "\tr" and x < width:
            piece, x = b"\t" if kind == "\t" else b"\x1b[Lr", x + 1
        elif kind == "g":
            x = generator.randrange(width)
            forms = [b"x%dy%d;" % (x, generator.randrange(height)), b"y0x%d;" % x, b"x%d;" % x]
            piece = b"\x1b[Lx;\x1b[L" + generator.choice(forms)
        elif kind in "mks":
            codes = {"m": b"DDDdCcBb+-Ff", "k": b"k", "s": b"LR"}[kind]
            piece = b"\x1b[L%c" % generator.choice(codes)
        elif kind == "G":
            rows = generator.randbytes(generator.randint(0, 8)).hex().encode()
            piece = b"\x1b[LG%d%s;" % (generator.randrange(10), rows)
        elif kind == "c" and generator.random() < 0.2:
            piece, x = generator.choice([b"\f", b"\x1b[2J"]), 0
        else:
            continue
        pieces.append(piece)
    data = b"".join([*pieces, b"\x1b[Lx%d;" % generator.randrange(width)])
    cuts = sorted(generator.sample(range(len(data)), 5))
    return [data[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True)]


def play(make_panel):
    seen = {}
    for size in SIZES:
        panel = make_panel(*size)
        time.sleep(5)
        panel.write("\x1b[L+", *(f"\x1b[LG{n}{f'1{n}' * 8};" for n in range(8)), path="/dev/lcd")
        for seed in range(STREAMS):
            panel.write(*stream(seed, *size), path="/dev/lcd")
            seen[size, seed] = (panel.glyphs(), panel.cursor(), panel.light())
        panel.node.remove()
    return seen


def test_random_streams_leave_the_same_glass():
    wanted = play(lambda *size: character.peer_panel(*size, "8bit", model=NOMINAL))
    assert len({repr(glass) for glass in wanted.values()}) > len(wanted) / 2
    for frontend in ("auto", "charlcd"):
        character.load_driver(frontend)
        for (size, seed), glass in play(CharacterPanel).items():
            check.equal(glass, wanted[size, seed], f"{frontend} {size} {stream(seed, *size)}")
