# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay on the boards' real trees."""

import itertools
import re
import tempfile
from pathlib import Path

import check
from fixtures import boards, devicetree
from harness.cache import ROOT, run

PIS = (
    *("bcm2835-rpi-zero", "bcm2835-rpi-zero-w", "bcm2837-rpi-zero-2-w", "bcm2835-rpi-b-plus"),
    *("bcm2836-rpi-2-b", "bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2711-rpi-4-b"),
)
BONE = "am335x-boneblack"
SERIES = ("6.1", "newest")
PANELS = {
    "cs1202a": (12, "sitronix,st7066u"),
    "pc1202lrs": (12, "sitronix,st7066u"),
    "cs1602g": (16, "sitronix,st7066u"),
    "erm1602sbs": (16, "samsung,ks0070b"),
}
CHARACTER = ("st7066u-lcd", "st7066u-8bit-lcd", "st7066u-i2c-lcd")


def pi(name="bcm2711-rpi-4-b", series="newest"):
    return boards.tree(name, series, boards.VENDOR_SPI)


def newly_shared(before, after):
    """The pins that have two users, or that the board had a use for and now has another."""
    old = boards.users(before)
    return {
        pin: sorted(paths)
        for pin, paths in boards.users(after).items()
        if len(paths) > 1 and paths != old.get(pin)
    }


def check_alone(base, name):
    root = boards.apply(base, name)
    check.equal(len(boards.displays(root)), 1, name)
    check.equal(newly_shared(boards.configure(base), root), {}, name)


@check.cases(list(itertools.product(PIS, SERIES)))
def test_raspberry_pi(board, series):
    for name in boards.of_board("raspberrypi"):
        check_alone(pi(board, series) if name == "st7565-spi" else boards.tree(board, series), name)


@check.cases(SERIES)
def test_beaglebone(series):
    """Its tree has eMMC and HDMI on, so their pins count as taken."""
    for name in boards.of_board("beaglebone"):
        check_alone(boards.tree(BONE, series), name)


@check.cases({"raspberrypi": ("raspberrypi", ""), "beaglebone": ("beaglebone", "BB-")})
def test_any_character_display_runs_beside_any_graphic_one(board, prefix):
    base = boards.tree(BONE) if prefix else pi()
    graphic = [
        name for name in boards.of_board(board) if re.search(r"7565-\w+(-gpio|-mainline)?$", name)
    ]
    for pair in itertools.product([prefix + name for name in CHARACTER], graphic):
        root = boards.apply(base, *pair)
        check.equal(len(boards.displays(root)), 2, pair)
        check.equal(newly_shared(boards.configure(base), root), {}, pair)


def test_overlays_load_at_run_time():
    """The kernel refuses an overlay that gives a phandle to a node which has one."""
    base = devicetree.parse(pi().read_bytes())

    def twice(live, added):
        found = [live.path] if live.cells("phandle") and added.cells("phandle") else []
        pairs = [(live.child(child.name), child) for child in added.children]
        return found + [path for pair in pairs if pair[0] for path in twice(*pair)]

    for name in boards.of_board("raspberrypi"):
        for parameters in ([], ["cs=1"]) if name == "st7565-spi" else ([],):
            blob = devicetree.for_running_kernel(boards.overlays()[name].read_bytes(), parameters)
            overlay = devicetree.parse(blob)
            labels = overlay.at("__fixups__")
            targets = {
                place: label for label in labels.properties for place in labels.strings(label)
            }
            for fragment in (node for node in overlay.children if node.child("__overlay__")):
                label = targets.get(f"{fragment.path}:target:0")
                live = base.labelled(label) if label else base.at(*fragment.strings("target-path"))
                check.equal(twice(live, fragment.child("__overlay__")), [], name)


def bone_devices(root):
    """A display, and the bus and light that come with it."""
    (display,) = boards.displays(root)
    lights = [root.by_phandle(phandle) for phandle in display.cells("backlight")]
    return [display, *lights, *([display.parent] if display.cells("reg") else [])]


def test_beaglebone_lines_are_multiplexed_as_gpio_and_none_is_read_at_boot():
    boot_pins = {f"P8_{number}" for number in range(31, 47)}
    for name in boards.of_board("beaglebone"):
        root = boards.apply(boards.tree(BONE), name)
        for node in bone_devices(root):
            muxed = boards.muxed(root, node)
            as_gpio = {pin for pin, mode in muxed.items() if mode == 7}
            check.equal(as_gpio, boards.lines(root, node), name)
            check.equal({boards.header_pin(root, pin) for pin in muxed} & boot_pins, set(), name)


def test_beaglebone_pads_mean_the_same_with_the_vendors_count_of_cells():
    vendor = boards.tree(BONE, extra="&am33xx_pinmux { #pinctrl-cells = <1>; };")
    for name in boards.of_board("beaglebone"):
        roots = [boards.apply(base, name) for base in (vendor, boards.tree(BONE))]
        check.equal(*([boards.muxed(r, node) for node in bone_devices(r)] for r in roots), name)


def test_beaglebone_takes_exactly_its_pins_from_cape_universal():
    """The vendor's tree has a helper for each pin, one for all GPIO lines, and a spidev."""
    pins = [f"P{header}_{number:02}" for header in (8, 9) for number in range(1, 47)]
    helpers = [f"{pin}_pinmux" for pin in pins] + ["cape-universal"]
    nodes = "".join(f'{helper} {{ status = "okay"; }};' for helper in helpers)
    spidev = "&spi0 { channel@0 { reg = <0>; }; channel@1 { reg = <1>; }; };"
    base = boards.tree(BONE, extra=f"&ocp {{ {nodes} }}; {spidev}")
    for name in boards.of_board("beaglebone"):
        root = boards.apply(base, name)
        devices = bone_devices(root)
        wanted = {
            f"{boards.header_pin(root, p)}_pinmux" for n in devices for p in boards.muxed(root, n)
        }
        if any(boards.lines(root, node) for node in devices):
            wanted.add("cape-universal")
        ocp = root.labelled("ocp")
        check.equal({helper for helper in helpers if not ocp.child(helper).enabled}, wanted, name)
        if "spi" in name and "gpio" not in name:
            left = {child.name for child in root.labelled("spi0").children if child.enabled}
            check.equal(left, {"display@0", "channel@1"}, name)


@check.cases(list(itertools.product(CHARACTER, PANELS)))
def test_character_panel_by_name(overlay, panel):
    columns, controller = PANELS[panel]
    on_pi = boards.configure(pi(), f"{overlay},{panel}")
    for root in (on_pi, boards.apply(boards.tree(BONE), f"BB-{overlay}-{panel}")):
        (node,) = boards.displays(root)
        check.equal(node.cells("display-width-chars"), [columns])
        check.equal(node.cells("display-height-chars"), [2])
        if "i2c" in overlay:
            check.equal(node.strings("compatible"), ["sitronix,st7066u-pcf8574"])
        else:
            check.equal([n.split(",")[1] for n in node.strings("compatible")[:1]], [panel])
            check.equal(node.strings("compatible")[1:], [controller])


@check.cases(["spi", "8080", "6800"])
def test_graphic_panel_by_name(bus):
    on_pi = boards.configure(pi(), f"st7565-{bus},ge-o12864a1")
    for root in (on_pi, boards.apply(boards.tree(BONE), f"BB-st7565-{bus}-ge-o12864a1")):
        (node,) = boards.displays(root)
        check.equal(node.strings("compatible"), ["gleichmann,ge-o12864a1", "sitronix,st7565"])


def test_beaglebone_size_and_address_variants():
    (node,) = boards.displays(boards.apply(boards.tree(BONE), "BB-st7066u-i2c-lcd-20x4-3f"))
    size = node.cells("display-width-chars") + node.cells("display-height-chars")
    check.equal((node.name, node.cells("reg"), size), ("display@3f", [0x3F], [20, 4]))


@check.cases(["BB-st7066u-lcd", "BB-st7066u-8bit-lcd", "BB-st7066u-i2c-lcd", "BB-st7565-spi"])
def test_beaglebone_overlay_built_with_other_settings(name):
    defines = 'DEFINES=-DCOLUMNS=40 -DPROPERTIES="rotation = <180>; sitronix,wrap;"'
    with tempfile.TemporaryDirectory() as scratch:
        overlay = Path(scratch, "beaglebone", f"{name}.dtbo")
        run(["make", "-C", ROOT / "dts", f"O={scratch}", defines, overlay])
        merged = Path(scratch, "merged")
        run(["fdtoverlay", "-i", boards.tree(BONE), "-o", merged, overlay])
        (node,) = boards.displays(devicetree.parse(merged.read_bytes()))
    check.equal((node.cells("rotation"), node.properties["sitronix,wrap"]), ([180], b""))
    check.equal(node.cells("display-width-chars"), [40] if "7066" in name else [])


def test_defaults_are_the_same_through_libfdt_and_as_the_firmware_loads_them():
    for name in boards.of_board("raspberrypi"):
        ours, libfdt = boards.configure(pi(), name), boards.apply(pi(), name)
        (got,), (wanted,) = boards.displays(ours), boards.displays(libfdt)
        check.equal((got.path, got.properties), (wanted.path, wanted.properties), name)
