# SPDX-License-Identifier: GPL-2.0-only
"""monolcd on a graphic display that is the second framebuffer."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import check
from guest import graphic, kernel, tool
from guest.graphic import GraphicPanel, same
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")
LAYERS = ("tool", "pictures")

PNG = "/pictures/kinds/rgb8.png"
WHITE = graphic.plain(1)
LEFT_DARK, RIGHT_DARK = [bytes(64) + b"\1" * 64] * 64, [b"\1" * 64 + bytes(64)] * 64


def test_without_a_display():
    check.equal(json.loads(monolcd("list", "--json").stdout), [])
    assert "'monolcd doctor' says why" in monolcd("show", PNG, status=1).stderr
    assert "not a display of these" in monolcd("show", "-d", "/dev/fb0", PNG, status=1).stderr
    monolcd("convert", PNG, "/dev/fb1", status=1)
    assert not Path("/dev/fb1").exists()


def test_list():
    panels = [GraphicPanel(bus) for bus in graphic.BUSES]
    panels.append(GraphicPanel(properties={"rotation": 90}))
    os.symlink("fb2", "/dev/fb-st7565")
    check.defer(os.unlink, "/dev/fb-st7565")
    os.mkdir("/dev/monolcd")
    check.defer(shutil.rmtree, "/dev/monolcd")
    os.symlink("../fb1", "/dev/monolcd/fb-spi")
    listed = json.loads(monolcd("list", "--json").stdout)
    check.equal(listed[0]["nodes"][2:], ["/dev/monolcd/fb-spi"])
    check.equal([d["bus"] for d in listed], [*graphic.BUSES, "spi"])
    check.equal([(d["width"], d["height"]) for d in listed], [(128, 64)] * 3 + [(64, 128)])
    check.equal([d["nodes"][:2] for d in listed], [[p.fb, p.card] for p in panels])
    check.equal([d["sysfs"] for d in listed], [str(p.node.device.resolve()) for p in panels])
    row = ["fb2", "graphic", "128x64", "8080", panels[1].node.device.name, "/dev/fb2"]
    check.equal(
        monolcd("list").stdout.split("\n")[2].split(), [*row, panels[1].card, "/dev/fb-st7565"]
    )

    monolcd("show", "--dither=none", "-d", "/dev/fb-st7565", PNG)
    panels[1].expect(tool.noise())
    panels[0].expect(graphic.plain(0))


def test_show_every_kind_of_file():
    panel, pictures = GraphicPanel(), [tool.noise(), graphic.negated(tool.noise())]
    kinds = sorted(Path("/pictures/kinds").iterdir())
    assert len(kinds) > 40
    # Every other one is inverted, so that no file passes on the picture of the one before.
    for number, path in enumerate(kinds):
        monolcd("show", "--dither=none", path, *["--invert"] * (number % 2))
        panel.expect(pictures[number % 2], path.name)


def test_show_fits_and_dithers():
    panel = GraphicPanel()
    monolcd("show", "/pictures/large.png")
    panel.expect(tool.noise())
    monolcd("show", "/pictures/grey.jpg")
    panel.settle()
    rows = panel.glass()
    assert not any(any(row[:32] + row[96:]) for row in rows)
    assert abs(sum(map(sum, rows)) / 64**2 - 0.25) < 0.02


def test_show_in_an_area_leaves_the_rest():
    panel, wanted = GraphicPanel(), [bytearray(row) for row in graphic.noise(1)]
    panel.show(graphic.noise(1))
    Path("/tmp/icon.pbm").write_text("P1 3 2  0 1 0  1 1 0")
    monolcd("show", "--area=61,13,6x4", "/tmp/icon.pbm")
    for y, row in enumerate(["110011", "110011", "000011", "000011"]):
        wanted[13 + y][61:67] = map(int, row)
    panel.expect([bytes(row) for row in wanted])


def test_show_on_a_turned_and_blanked_panel():
    panel = GraphicPanel(properties={"rotation": 90})
    panel.show(graphic.turned(tool.noise(), 90))
    wanted = panel.glass()
    panel.show(graphic.plain(0, 64, 128))
    panel.blank()
    monolcd("show", "--rotate=90", "/pictures/large.png")
    panel.expect(wanted)


def test_convert_makes_the_file_for_cat():
    monolcd("convert", "--dither=none", PNG, "/tmp/picture.raw")
    panel = GraphicPanel()
    kernel.sh(f"cat /tmp/picture.raw > {panel.fb}")
    panel.expect(tool.noise())


def test_convert_takes_the_size_of_the_display():
    GraphicPanel(properties={"sitronix,height": 32}, glass={"height": 32})
    check.equal(len(monolcd("convert", PNG, "-", text=False).stdout), 128 * 32 * 4)


def test_refusal_leaves_the_glass_alone():
    panel = GraphicPanel()
    panel.show(WHITE)
    Path("/tmp/cut.gif").write_bytes(Path("/pictures/twice.gif").read_bytes()[:-200])
    assert "ends too soon" in monolcd("show", "/tmp/cut.gif", status=1).stderr
    assert "too large" in monolcd("show", "/pictures/huge.png", status=1).stderr
    panel.expect(WHITE)


def test_animation_keeps_time():
    panel = GraphicPanel()
    process = tool.start("show", "/pictures/twice.gif")
    assert kernel.until(lambda: panel.glass() == WHITE, step=0.02)
    began = time.monotonic()
    # Just before and just after each change. The guest's time is exact.
    one_play = [(0.25, WHITE), (0.33, LEFT_DARK), (0.85, LEFT_DARK), (0.93, RIGHT_DARK)]
    for at, wanted in [*one_play, (1.03, WHITE), *((1 + at, rows) for at, rows in one_play)]:
        time.sleep(max(began + at - time.monotonic(), 0))
        same(panel.glass(), wanted, f"at {at} s")
    check.equal(process.wait(0.2), 0)
    panel.expect(RIGHT_DARK)


def test_stream_plays_as_it_comes_in_constant_memory():
    panel, process = GraphicPanel(), tool.start("show", "-", stdin=subprocess.PIPE)
    memory = []
    for seed, count in ((1, 1), (2, 3), (3, 60)):
        process.stdin.write((b"P5 128 64 255\n" + graphic.encode(graphic.noise(seed), 1)) * count)
        process.stdin.flush()
        time.sleep(0.5)
        panel.expect(graphic.noise(seed))
        memory.append(tool.figure(process, "RssAnon"))
    process.stdin.close()
    check.equal((process.wait(), memory[2]), (0, memory[1]))


def test_endless_animation():
    panel = GraphicPanel()
    process = tool.start("show", "/pictures/endless.gif")
    time.sleep(4.6)
    process.send_signal(signal.SIGINT)
    check.equal(process.wait(1), -signal.SIGINT)
    panel.expect(LEFT_DARK)
    monolcd("show", "--plays=1", "/pictures/endless.gif", timeout=1.5)
    panel.expect(RIGHT_DARK)


@check.cases({"plain": ({}, 128), "narrow": ({"sitronix,width": 102}, 102)})
def test_snapshot(properties, width):
    panel = GraphicPanel(properties=properties, glass={"width": width})
    panel.show(graphic.noise(5, width))
    panel.node.set("inverted", 1)
    monolcd("snapshot", "/tmp/glass.png")
    rows = panel.glass()
    same(tool.read_png("/tmp/glass.png"), rows)
    pairs = zip(rows[::2], rows[1::2], strict=True)
    text = ["".join(" ▄▀█"[2 * a + b] for a, b in zip(*pair, strict=True)) for pair in pairs]
    check.equal(monolcd("snapshot").stdout.splitlines(), text)
    monolcd("snapshot", "--scale=2", "/tmp/glass.png")
    same([row[1::2] for row in tool.read_png("/tmp/glass.png")[1::2]], rows)


def pattern(name, panel):
    monolcd("test", name)
    panel.settle()
    return panel.glass()


def solid_corners(rows):
    return [(x, y) for x in (1, -4) for y in (1, -4) if all(all(r[x:][:3]) for r in rows[y:][:3])]


def test_border_is_whole():
    rows = pattern("border", GraphicPanel())
    assert all(rows[0] + rows[-1]) and all(row[0] and row[-1] for row in rows)
    check.equal(solid_corners(rows), [(1, 1)])


@check.cases({"sides": ("segment", (-4, 1)), "top-and-bottom": ("common", (1, -4))})
def test_border_shows_a_mirror(lines, corner):
    wrong = {f"sitronix,{lines}-reverse": True, "sitronix,column-offset": 0}
    panel = GraphicPanel(properties=wrong, glass={"mirror-y": False})
    check.equal(solid_corners(pattern("border", panel)), [corner])


def test_border_counts_an_offset():
    rows = pattern("border", GraphicPanel(properties={"sitronix,column-offset": 4}))
    steps = [sum(rows[y][x] for y in range(49, 63, 2)) for x in (5, -1)]
    assert not all(row[-1] for row in rows)
    # The advice is to change the offset by one more than the number of steps that are lost.
    check.equal(steps[0] - steps[1] + 1, 4)


def steps_of(rows):
    return [sum(rows[bit][x] << bit for bit in range(8)) for x in range(0, 32, 4)]


def test_wires_has_a_step_for_each_data_line():
    rows = pattern("wires", GraphicPanel("8080"))
    check.equal(steps_of(rows), [1, 2, 4, 8, 16, 32, 64, 128])
    check.equal(rows, rows[:8] * 8)


def test_wires_shows_a_swap():
    model = graphic.GraphicModel("8080", {"mirror-y": True})
    model.attach({"compatible": graphic.GLEICHMANN, "data-gpios": model.gpios(1, 0, *range(2, 8))})
    monolcd("test", "wires")
    time.sleep(0.1)
    check.equal(steps_of(model.glass()), [2, 1, 4, 8, 16, 32, 64, 128])


def test_plain_patterns():
    panel = GraphicPanel()
    same(pattern("checker", panel), [b"\1\0" * 64, b"\0\1" * 64] * 32)
    same(pattern("on", panel), WHITE)
    same(pattern("off", panel), graphic.plain(0))


@check.cases({"whole": (5, 63), "up-to-12-volts": (7, 43)})
def test_contrast_sweep(ratio, highest):
    panel = GraphicPanel(properties={"sitronix,regulator-ratio": ratio, "sitronix,contrast": 17})
    process, seen = tool.start("test", "--delay=100", "contrast"), [17]
    while process.returncode is None:
        time.sleep(0.07)
        process.poll()  # Before the look, so that the last look comes after the end.
        if (volume := panel.model.state().registers.volume) != seen[-1]:
            seen.append(volume)
    check.equal((process.returncode, seen), (0, [17, *range(highest + 1), 17]))
    check.equal(panel.model.breaches(), {})


def test_interrupted_sweep_restores_the_contrast():
    panel = GraphicPanel(properties={"sitronix,contrast": 40})
    process = tool.start("test", "contrast")
    assert kernel.until(lambda: panel.model.state().registers.volume == 2, step=0.1)
    process.send_signal(signal.SIGINT)
    check.equal((process.wait(1), panel.settle().registers.volume), (-signal.SIGINT, 40))


def test_a_terminal_steps_through_the_patterns():
    panel = GraphicPanel()
    keyboard, terminal = os.openpty()
    check.defer(os.close, keyboard)
    check.defer(os.close, terminal)
    process = tool.start("test", stdin=terminal)
    os.write(keyboard, b"\n\n\n")
    time.sleep(10)
    panel.expect(WHITE)
    os.write(keyboard, b"\n\n")
    check.equal(process.wait(30), 0)
