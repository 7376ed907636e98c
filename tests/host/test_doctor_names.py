# SPDX-License-Identifier: GPL-2.0-only
"""The names that doctor knows are those of the drivers and the overlays."""

import fnmatch
import re

import check
from harness import boards, devicetree
from harness.cache import ROOT


def text_of(*patterns):
    return "".join(path.read_text() for pattern in patterns for path in check.glob(ROOT, pattern))


def test_doctor_knows_every_compatible():
    patterns = re.findall(r'"([a-z*]+,[\w*-]+)"', text_of("tools/cmd/doctor/doctor.c"))
    compatibles = re.findall(r'\.compatible = "(.*?)"', text_of("drivers/**/*.c"))
    assert len(compatibles) > 10
    check.equal([c for c in compatibles if not any(fnmatch.fnmatch(c, p) for p in patterns)], [])


@check.cases({"character": ("character", "st7066u"), "graphic": ("graphic", "st7565")})
def test_doctor_knows_every_parameter(kind, driver):
    listed = re.search(rf"{kind}_parameters\[\] =(.*?);", text_of("tools/lib/board/parameters.c"), re.S)
    names = [name for name in boards.of_board("raspberrypi") if driver in name]
    trees = [devicetree.parse(boards.overlays()[name].read_bytes()) for name in names]
    wanted = {name for tree in trees for name in tree.child("__overrides__").properties}
    check.equal(set(re.findall(r"[\w-]+", listed[1])) ^ wanted, set())


def test_doctor_recommends_what_the_overlays_have():
    doctor, overlays = (
        text_of("tools/cmd/doctor/*.c"),
        text_of("dts/raspberrypi/*"),
    )
    for parameter in [*re.findall(r'"(pin_[a-z]+)"', doctor), "pin_d4", "pin_en2", "cs"]:
        assert f"\t{parameter} = <" in overlays, parameter
    names = re.findall(r'\.overlay = "(.*?)"', doctor)
    check.equal(len(names), 2)
    for name in names:
        assert (ROOT / f"dts/raspberrypi/{name}.dtso").exists()
        assert (ROOT / f"dts/beaglebone/BB-{name}.dtso").exists()
