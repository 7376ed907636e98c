# SPDX-License-Identifier: GPL-2.0-only
"""The examples of Documentation/moving-over.md."""

import configparser
import re
from pathlib import Path

import check
from guest import kernel, lcdproc, names
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel

KERNELS = ("6.12",)
PACKAGES = ("lcdproc", "python3-luma.core", "qrencode")
LAYERS = ("tool", "recipes", "udev")
NETWORK = True

FRAME = [b"\1" * 128, *[b"\1" + bytes(126) + b"\1"] * 62, b"\1" * 128]


def test_table_of_calls():
    table = re.findall(r"^\| `(\w+).*\| `([^`]*)` \|$", Path("/moving/page").read_text(), re.M)
    panel, seen = CharacterPanel(), []
    for _, code in table:
        panel.write("\033[LIab", code.encode().decode("unicode_escape"), "x")
        cursor = [kind[2:] for kind in panel.cursor()]
        seen.append((panel.text(), *cursor, *["dark"] * (not panel.light())))
    wanted = [("abHix/",), ("x/",), ("xb/",), ("ab/    x",), ("ab/x",), ("abx/", (1, 0))]
    check.equal(seen, [*wanted, ("abx/", (0, 1)), ("abx/", "dark"), ("bx/",)])


def test_python():
    panel = CharacterPanel()
    kernel.sh("python3 /moving/0; sleep .1")
    assert re.fullmatch("21.5\xdfC/    . ring", panel.text())
    check.equal(panel.glyphs()[1][4], (4, 14, 14, 14, 31, 0, 4, 0))


@check.cases({"pillow": 1, "luma": 2})
def test_frame(number):
    panel = GraphicPanel()
    names.settle()
    kernel.sh(f"python3 /moving/{number}")
    panel.expect(FRAME)


def test_qr_code():
    panel = GraphicPanel()
    kernel.sh("sh /moving/3")
    lines = kernel.sh("qrencode -t ascii -m 0 https://example.org/").splitlines()
    code = [bytes(mark == " " for mark in line) for line in lines for _ in range(2)]
    panel.settle()
    check.equal([row[39:89] for row in panel.glass()[7:57]], code)


def test_lcdd():
    panel, settings = CharacterPanel(), configparser.ConfigParser()
    settings.read("/moving/4")
    driver = settings["server"]["driver"]
    lcdproc.Server(driver, **settings[driver]).widget("string", "1 1 21°C")
    assert kernel.until(lambda: panel.text() == "21\xdfC/", 5, 0.1), panel.text()
