# SPDX-License-Identifier: GPL-2.0-only
"""The bindings, their examples, the overlays and what setup writes, by dt-schema."""

import re
import shutil

import check
from fixtures import boards, devicetree, plans
from harness import kernel, machine
from harness.cache import ROOT
from harness.once import once

from .test_overlay_parameters import LINES

STAGE = "all"
TIMEOUT = 1200
BINDINGS = "Documentation/devicetree/bindings"
OURS = sorted(path.relative_to(ROOT / BINDINGS) for path in (ROOT / BINDINGS).rglob("*.yaml"))
# The other devices that our overlays add.
THEIRS = ["leds/backlight/gpio-backlight.yaml", "spi/spi-gpio.yaml"]
GPIO, I2C, SPI = "st7066u-lcd", "st7066u-i2c-lcd", "st7565-spi"
# Lines that make a node which no driver takes, and a word of the complaint.
WRONG = {
    f"{GPIO},display_height=3": "display-height-chars",
    f"{GPIO},display_width=0": "display-width-chars",
    f"{GPIO},display_width=41": "display-width-chars",
    f"{GPIO},display_width=40,display_height=4": "enable-gpios",
    f"{GPIO},tall_font": "does not allow",
    f"{GPIO},busy_flag": "rw-gpios",
    f"{GPIO},rom=b00": "sitronix,character-rom",
    f"{GPIO},oscillator=1000": "sitronix,oscillator-hz",
    f"{I2C},pin_rs=8": "sitronix,rs-pin",
    f"{I2C},pin_d7=8": "sitronix,data-pins",
    f"{I2C},display_width=40,display_height=4": "sitronix,enable-pins",
    f"{SPI},contrast=64": "sitronix,contrast",
    f"{SPI},bias=8": "sitronix,bias",
    f"{SPI},rotate=45": "rotation",
}


def copy_with_references(name, source, to):
    """The kernel has thousands of schemas; take those that this one refers to."""
    target = (to / name).resolve()
    origin = next((top / name for top in (ROOT / BINDINGS, source) if (top / name).exists()), None)
    if origin and not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(origin, target)
        for reference in re.findall(r"\$ref: ['\"]?([^#\s]+\.yaml)", origin.read_text()):
            absolute = reference.startswith("/schemas/")
            path = (
                to / reference.removeprefix("/schemas/") if absolute else target.parent / reference
            )
            copy_with_references(path.resolve().relative_to(to), source, to)


def pruned(root, like):
    """Only our nodes and what they refer to: the board's own are slow to check, and not valid."""
    ours = set(boards.displays(root))
    ours |= {
        n for n in root.walk() if n.strings("compatible") in (["spi-gpio"], ["gpio-backlight"])
    }
    groups = {root.by_phandle(phandle) for node in ours for phandle in node.cells("pinctrl-0")}
    for node in reversed(list(root.walk())):
        if node not in ours:
            node.properties = {k: v for k, v in node.properties.items() if re.match("#|phandle", k)}
            if not (node.children or node in groups or "#gpio-cells" in node.properties):
                node.parent.children.remove(node)
    return devicetree.flatten(root, like.read_bytes())


@once
def complaints():
    """What dt-schema says, by the name of the file that it is about. One run checks them all."""
    system = machine.Machine(machine.NEWEST)
    linux = kernel.source("newest")
    for name in [*OURS, *THEIRS]:
        copy_with_references(name, linux / BINDINGS, system.shared / "schemas")
    pi = boards.tree("bcm2711-rpi-4-b", extra=boards.VENDOR_SPI)
    bone = boards.tree("am335x-boneblack")
    lines = [*boards.of_board("raspberrypi"), *LINES, *WRONG]
    for line in lines:
        (system.shared / f"{line}.dtb").write_bytes(pruned(boards.configure(pi, line), pi))
    for name in boards.of_board("beaglebone"):
        (system.shared / f"{name}.dtb").write_bytes(pruned(boards.apply(bone, name), bone))
    for number, outcome in enumerate(plans.written()):
        name = f"setup-{number}-{outcome.board}-{outcome.panel}-{outcome.bus}.dtb"
        (system.shared / name).write_bytes(pruned(outcome.root, outcome.card.base))
    ours = " ".join(f"schemas/{name}" for name in OURS)
    include = system.path(linux / "include")
    said = system.sh(
        f"""
        cd /mnt/shared
        dt-doc-validate -u schemas {ours} 2>&1 | sed 's/^/schema: /'
        dt-mk-schema -j -o all.json schemas
        for schema in {ours}; do
            dt-extract-example $schema | cpp -nostdinc -I {include} -undef -x assembler-with-cpp |
                dtc -q -o "example-$(basename $schema).dtb"
        done
        dt-validate -s all.json -l sitronix:gpio-backlight:spi-gpio *.dtb
        """
    )
    found = {}
    for line in said.splitlines():
        if not line.startswith("\t"):
            name = line.partition(": ")[0].removesuffix(".dtb").removeprefix("/mnt/shared/")
        found.setdefault(name, []).append(line)
    return found


def test_both_drivers_have_a_binding():
    check.equal([path.stem for path in OURS], ["sitronix,st7066u", "sitronix,st7565"])


def test_bindings_examples_and_overlays_are_valid():
    lines = [line for name, said in complaints().items() if name not in WRONG for line in said]
    assert not lines, "\n".join(lines)


@check.cases({line: (line, name) for line, name in WRONG.items()})
def test_wrong_node_is_refused(line, name):
    said = "\n".join(complaints().get(line, [])).replace(line, "")
    assert name in said, said
