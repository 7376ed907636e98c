# SPDX-License-Identifier: GPL-2.0-only
"""The boards' device trees from Debian's kernel sources, our overlays, and the pins they take."""

import functools
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import debian, devicetree, kernel
from .cache import ROOT, cached, digest, run
from .devicetree import Node

# What Raspberry Pi's own trees have beyond mainline's, as far as an SPI overlay can tell.
VENDOR_SPI = """
&gpio { /delete-property/ pinctrl-0; };
spi0: &spi {
    pinctrl-names = "default";
    pinctrl-0 = <&spi0_gpio7>;
    cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
    spidev0: spidev@0 { compatible = "spidev"; reg = <0>; };
    spidev1: spidev@1 { compatible = "spidev"; reg = <1>; };
};
"""
DRIVERS = re.compile(r"(sitronix,st7\d+u?|samsung,ks0070b|winstar,ws0010|aip,aip31068)(-\w+)?")


@functools.cache
def overlays() -> dict[str, Path]:
    """Every overlay, by name. dtc has no complaint about them."""
    debian.install("device-tree-compiler", "gcc", "make")
    sources = [path for path in sorted((ROOT / "dts").rglob("*")) if path.is_file()]
    sources += sorted((ROOT / "include/monolcd").glob("*-*.h"))

    def build(path: Path) -> None:
        output = run(["make", "-s", "-C", ROOT / "dts", f"O={path}"])
        assert not output, output

    key = digest(*(part for path in sources for part in (path.name, path.read_bytes())))
    return {path.stem: path for path in sorted(cached(f"overlays/{key}", build).rglob("*.dtbo"))}


def of_board(board: str) -> list[str]:
    """The names of the display overlays for "raspberrypi" or "beaglebone"."""
    return [n for n, path in overlays().items() if path.parent.name == board and "st7" in n]


@functools.cache
def tree(name: str, kernel_name: str = "newest", extra: str = "") -> Path:
    """A board's tree with its labels, as the vendors build it, and `extra` source after it."""
    top = kernel.source(kernel_name)
    source = next((top / "arch/arm/boot/dts").rglob(f"{name}.dts"))

    def build(path: Path) -> None:
        debian.install("device-tree-compiler", "gcc")
        (path / "board.dts").write_text(f'#include "{source}"\n{extra}')
        cpp = ["gcc", "-E", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]
        run([*cpp, "-I", top / "include", "-o", "whole.dts", "board.dts"], cwd=path)
        run(["dtc", "-q", "-@", "-i", source.parent, "-o", "board.dtb", "whole.dts"], cwd=path)

    return cached(f"boards/{name}-{digest(top.name, extra)}", build) / "board.dtb"


def apply(base: Path, *names: str) -> Node:
    """The tree after libfdt has applied the overlays, as U-Boot does."""
    with tempfile.NamedTemporaryFile() as merged:
        run(["fdtoverlay", "-i", base, "-o", merged.name, *(overlays()[name] for name in names)])
        return devicetree.parse(Path(merged.name).read_bytes())


def configure(base: Path, *lines: str) -> Node:
    """The tree after a Raspberry Pi's firmware has read these values of "dtoverlay="."""
    root = devicetree.parse(base.read_bytes())
    for line in lines:
        name, *parameters = line.split(",")
        devicetree.load_overlay(root, devicetree.parse(overlays()[name].read_bytes()), parameters)
    return root


def displays(root: Node) -> list[Node]:
    """The enabled nodes that one of our drivers takes."""
    return [
        node
        for node in root.walk()
        if any(map(DRIVERS.fullmatch, node.strings("compatible"))) and node.enabled
    ]


def gpios(root: Node, node: Node, name: str) -> list[tuple[Node, int, int]]:
    """A *-gpios property as (controller, line, flags)."""
    cells = node.cells(name)
    return [(root.by_phandle(cells[i]), *cells[i + 1 : i + 3]) for i in range(0, len(cells), 3)]


def _muxed(root: Node, node: Node) -> Iterator[tuple[Node, int, int]]:
    for group in map(root.by_phandle, node.cells("pinctrl-0")):
        for line in group.cells("brcm,pins"):
            yield root.labelled("gpio"), line, group.cells("brcm,function")[0]
        if cells := group.cells("pinctrl-single,pins"):
            step = 1 + group.parent.cells("#pinctrl-cells")[0]
            for offset, *values in zip(*(cells[i::step] for i in range(step)), strict=True):
                yield *_pads(root).get(offset // 4, (None, offset)), sum(values) & 7


@functools.cache
def _pads(root: Node) -> dict[int, tuple[Node, int]]:
    pads = {}
    for bank in root.walk():
        cells = bank.cells("gpio-ranges")
        for line, pad, count in zip(cells[1::4], cells[2::4], cells[3::4], strict=True):
            pads.update({pad + i: (bank, line + i) for i in range(count)})
    return pads


def muxed(root: Node, node: Node) -> dict[tuple[str, int], int]:
    """The function that a node selects for each pin, by (GPIO controller's path, line)."""
    return {(bank and bank.path, line): function for bank, line, function in _muxed(root, node)}


def lines(root: Node, node: Node) -> set[tuple[str, int]]:
    """The GPIO lines that a node names, as (controller's path, line)."""
    names = [name for name in node.properties if re.fullmatch(r"(.*-)?gpios?", name)]
    if "gpio-hog" in node.properties:
        return {(node.parent.path, line) for line in node.cells("gpios")[::2]}
    return {
        (bank.path, line)
        for name in names
        if len(node.properties[name]) % 12 == 0 and not node.name.startswith("__")
        for bank, line, _ in gpios(root, node, name)
    }


def users(root: Node) -> dict[tuple[str, int], set[str]]:
    """For each pin, the paths of the enabled nodes that take it.

    What a GPIO controller selects for its own pins gives way to the user of a line, but not to
    another node's selection.
    """
    found: dict[tuple[str, int], set[str]] = {}
    nodes = [node for node in root.walk() if node.enabled and not node.path.startswith("/__")]
    devices = [node for node in nodes if "gpio-controller" not in node.properties]
    selected = {pin for node in devices for pin in muxed(root, node)}
    for node in nodes:
        pins = set(muxed(root, node))
        for pin in lines(root, node) | (pins if node in devices else pins & selected):
            found.setdefault(pin, set()).add(node.path)
    return found


def header_pin(root: Node, pin: tuple[str, int]) -> str:
    """The name that the BeagleBone's tree has for the line, such as "P8_07"."""
    name = root.at(pin[0]).strings("gpio-line-names")[pin[1]]
    header, number = re.match(r"(P[89])_(\d+)", name).groups()
    return f"{header}_{int(number):02}"
