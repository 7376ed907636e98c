# SPDX-License-Identifier: GPL-2.0-only
"""monolcd on a character display."""

import json
from pathlib import Path

import check
from guest import rom, tool
from guest.character import BUSES, E2, CharacterPanel
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")
LAYERS = ("tool",)


def test_list():
    sizes = [(16, 2), (20, 4), (8, 1)]
    panels = [CharacterPanel(*size, bus) for size, bus in zip(sizes, BUSES, strict=True)]
    listed = json.loads(monolcd("list", "--json").stdout)
    check.equal([(d["width"], d["height"]) for d in listed], sizes)
    check.equal([d["bus"] for d in listed], ["4-bit", "8-bit", "i2c"])
    check.equal(
        [d["nodes"] for d in listed], [["/dev/lcd0", "/dev/lcd"], ["/dev/lcd1"], ["/dev/lcd2"]]
    )
    check.equal({d["type"] for d in listed}, {"character"})

    monolcd("test", "border", "-d", "lcd2")
    check.equal([panel.text() for panel in panels[1:]], ["///", "A234567]"])
    assert "is a character display" in monolcd("show", "-d", "/dev/lcd", "x", status=1).stderr


def save_icon(path, cells):
    """A PBM, black on white, of rows of cells, each of which is its eight rows of dots."""
    lines = ["".join(f"{cell[y]:05b}" for cell in row) for row in cells for y in range(8)]
    Path(path).write_text(f"P1 {len(lines[0])} {len(lines)}\n" + "\n".join(lines))


def test_icons_leave_the_text_and_each_other_alone():
    panel, blank = CharacterPanel(), (0,) * 8
    cells = [(0, 0, 0, 4, number, 0, 0, 0) for number in range(9)]
    panel.write("Grüße, world\nsecond line")
    wanted = panel.dots()
    save_icon("/tmp/first.pbm", [cells[0:2], [cells[2], blank]])
    save_icon("/tmp/second.pbm", [cells[3:5] + cells[3:4]])
    for _ in range(3):
        monolcd("show", "--area=7,0,2x2", "/tmp/first.pbm")
    monolcd("show", "--area=13,1,3x1", "/tmp/second.pbm")
    wanted[0][7:9], wanted[1][7:9] = cells[0:2], [cells[2], blank]
    wanted[1][13:] = cells[3:5] + cells[3:4]
    check.equal(panel.dots(), wanted)

    save_icon("/tmp/third.pbm", [cells[5:9]])
    refused = monolcd("show", "--area=0,1,4x1", "/tmp/third.pbm", status=1).stderr
    assert "needs 4 user glyphs, and lcd0 has 3 free" in refused, refused
    assert "is 16x2" in monolcd("show", "--area=15,0,2x1", "/tmp/third.pbm", status=2).stderr
    check.equal(panel.dots(), wanted)


def test_graph():
    panel = CharacterPanel(16, 2)

    def graph(data, *words):
        monolcd("graph", *words, stdin=None, input=data)
        return [sum(map(bool, cell)) for cell in panel.dots()[1]]

    check.equal(graph("9\n" * 20 + "-7\n-6\n\n-1\n0\n" * 4, "T"), [8, *[1, 2, 0, 7, 8] * 3])
    check.equal(panel.rows()[0], f"T{0:15}")
    check.equal(graph("5\n5\n"), [0] * 14 + [4, 4])
    check.equal(graph("-9\n3\n99\n", "--min=0", "--max=7")[-3:], [1, 4, 8])
    graph("123456789.125\n", "Energy")
    check.equal(panel.rows()[0], "Energy 123456789")
    graph("1\n2\n", "--area=0,1,16x1", "Load")
    check.equal((panel.rows()[0], panel.rows()[1][:14]), ("Energy 123456789", "Load     2    "))


def test_snapshot_as_text():
    CharacterPanel().write("Grüße\n21.5°C €")
    wanted = f"{'Grüße':16}\n{'21.5°C €':16}\n"
    check.equal(monolcd("snapshot").stdout, wanted)
    monolcd("snapshot", "/tmp/screen.txt")
    check.equal(Path("/tmp/screen.txt").read_text(), wanted)


def test_snapshot_as_png():
    panel = CharacterPanel(8, 2)
    panel.write("é€ HELLO\nЖ\\ ~ HE")
    monolcd("snapshot", "/tmp/screen.png")
    rows = tool.read_png("/tmp/screen.png")
    check.equal((len(rows[0]), len(rows)), (49, 19))

    def cell(x, y):
        lines = [row[1 + 6 * x :][:5] for row in rows[1 + 9 * y :][:8]]
        return tuple(sum((1 - dot) << 4 - at for at, dot in enumerate(line)) for line in lines)

    check.equal([[cell(x, y) for x in range(8)] for y in range(2)], panel.dots())


@check.cases({"plain": {}, "terminal": {"sitronix,wrap": True, "sitronix,scroll": True}})
def test_border(properties):
    panel = CharacterPanel(20, 4, properties=properties)
    panel.write("old\033[LL\033[Ld")
    monolcd("test", "border")
    check.equal(panel.rows(), [f"{row}234567890123456789]" for row in "ABCD"])
    panel.assert_no_breach()


@check.cases(
    {"right": ((0, 1), "@ABDHP`0"), "open": ((E2, 1), "@@BDHP`0"), "swapped": ((1, 0), " " * 8)}
)
def test_wires(first_two, wanted):
    def wiring(model):
        return {"data-gpios": model.gpios(*first_two, *range(2, 8))}

    panel = CharacterPanel(bus="8bit", properties=wiring)
    assert "@ABDHP`0" in monolcd("test", "wires").stdout
    check.equal(panel.rows()[0][:8], wanted)


def test_other_patterns():
    panel = CharacterPanel(8, 2)
    dots = {"#": (31,) * 8, ".": (0,) * 8, "8": tuple(rom.glyph(ord("8")))}
    wanted = {
        "checker": ["#.#.#.#.", ".#.#.#.#"],
        "on": ["########"] * 2,
        "off": ["........"] * 2,
        "contrast": ["###888.."] * 2,
    }
    for name, rows in wanted.items():
        monolcd("test", name)
        check.equal(panel.dots(), [[dots[cell] for cell in row] for row in rows], name)
    advice = monolcd("test", "--delay=10").stdout.splitlines()
    names = [line.partition(":")[0] for line in advice if not line.startswith(" ")]
    check.equal(names, ["border", "wires", *wanted])


@check.cases(["utf-8", "latin-1", "raw"])
def test_font_shows_the_rom_in_any_encoding(encoding):
    panel = CharacterPanel()
    panel.node.set("encoding", encoding)
    report = monolcd("font").stdout
    check.equal(panel.codes(), [bytes(range(0xB0, 0xC0)), bytes(range(0xC0, 0xD0))])
    for words in ("its ROM to be 0a", "c0  ﾀﾁﾂﾃ", "c0  ⌠⌡∞", "c0  ÀÁÂÃ", "font -d lcd0 d0"):
        assert words in report, report

    assert "Next page" not in monolcd("font", "0xfe").stdout
    check.equal(panel.text(), "\xfe\xff/")
    monolcd("font", "0")
    check.equal(panel.codes()[1], bytes(range(0x10, 0x20)))

    monolcd("test", "on")
    check.equal(panel.dots(), [[(31,) * 8] * 16] * 2)
