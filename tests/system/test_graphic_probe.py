# SPDX-License-Identifier: GPL-2.0-only
"""A probe that fails says why in one line, and one that fails or defers leaves nothing behind."""

import contextlib
import os
from pathlib import Path

import check
from guest import graphic, kernel
from guest.graphic import GLEICHMANN, LED, RD, VDD, WR, GraphicModel, GraphicPanel, noise

KERNELS = ("debug",)
STAGE = "all"
SANITIZERS = True
LEAKS = True
CMDLINE = "fbcon=map:9"


def nothing_left(model):
    check.equal(list(Path("/dev").glob("dri/card*")) + list(Path("/dev").glob("fb[1-9]")), [])
    lines = Path("/sys/kernel/debug/gpio").read_text()
    assert not any(f"|{name} " in lines for name in ("dc", "reset", "data", "cs", "wr")), lines
    check.equal(model.breaches(), {})


def refused(model, properties, name):
    before = len(kernel.log())
    node = model.attach({"compatible": GLEICHMANN, **properties})
    assert not node.bound, properties
    # The driver core adds a line of its own.
    lines = [line for line in kernel.log()[before:] if "with driver st7565 failed" not in line]
    check.equal(len(lines), 1, str(lines))
    assert name in lines[0] and "must" in lines[0], lines
    node.remove()


# The KUnit suite st7565_panel has the other ends of the ranges.
WRONG = {
    "rotation": (45, "left", [0, 90]),
    "sitronix,width": (133, True),
    "sitronix,height": (15,),
    "sitronix,column-offset": (5,),
    "sitronix,start-line": (64,),
    "sitronix,contrast": (64, "34"),
    "sitronix,regulator-ratio": (8,),
    "sitronix,fbdev-depth": (24,),
    "sitronix,bias": (8,),
    "sitronix,booster-ratio": (1,),
    "sitronix,power-control": (8,),
    "spi-max-frequency": (0, 20_000_001),
    "spi-cpol": (True,),
    "spi-cpha": (True,),
    "dc-gpios": (None,),
}


def test_wrong_values():
    model = GraphicModel()
    for name, values in WRONG.items():
        for value in values:
            refused(model, {name: value}, name)
    nothing_left(model)


def test_drive_voltage_above_12_v():
    model = GraphicModel()
    refused(model, {"sitronix,regulator-ratio": 7, "sitronix,contrast": 44}, "12 V")
    check.equal(model.state().bytes, 0)


@check.cases(["8080", "6800"])
def test_wrong_lines(bus):
    model = GraphicModel(bus)
    strobe, other_strobe, other_read = {
        "8080": ("wr-gpios", "enable-gpios", "rw-gpios"),
        "6800": ("enable-gpios", "wr-gpios", "rd-gpios"),
    }[bus]
    for name, pins in (
        *(("data-gpios", pins) for pins in (None, range(4), range(9), [0] * 8)),
        *((strobe, pins) for pins in (None, (WR, RD))),
        (other_strobe, [LED]),
        (other_read, [LED]),
        ("dc-gpios", None),
        ("dc-gpios", [0]),
        ("reset-gpios", [0]),
        ("cs-gpios", [graphic.CS, LED]),
    ):
        refused(model, {name: pins and model.gpios(*pins)}, name)
    nothing_left(model)


@check.cases([("spi", "supply"), ("spi", "light"), ("8080", "reset")])
def test_probe_waits_for(bus, late):
    model, other = GraphicModel(bus, {"tied-high": 1 << graphic.RES}), GraphicModel("8080")
    parts = {"supply": model.regulator(VDD), "light": model.backlight(LED), "reset": other}
    parts[late].unbind()
    needs = {
        "vdd-supply": parts["supply"].phandle,
        "backlight": parts["light"].phandle,
        "reset-gpios": other.gpios(graphic.RES, active_low=True),
    }
    node = model.attach({"compatible": GLEICHMANN, "sitronix,plain-directions": True, **needs})
    assert not node.bound
    nothing_left(model)
    parts[late].bind()
    assert kernel.until(lambda: Path("/dev/fb1").exists())
    Path("/dev/fb1").write_bytes(graphic.encode(noise(1)))
    assert kernel.until(lambda: model.glass() == noise(1), step=0.05)


def opened(path, flags=os.O_WRONLY):
    fd = os.open(path, flags)
    check.defer(os.close, fd)
    return fd


def failslab(sizes):
    """The file that counts down this thread's allocations of these sizes, or of all."""
    settings = {"ignore-gfp-wait": "N", "verbose": "0", "cache-filter": "Y" if sizes else "N"}
    for name, value in settings.items():
        Path("/sys/kernel/debug/failslab", name).write_text(value)
    for size in sizes:
        Path(f"/sys/kernel/slab/kmalloc-{size}/failslab").write_text("1")
    return opened("/proc/thread-self/fail-nth", os.O_RDWR)


@check.cases({"spi": ("spi", 5000), "8080": ("8080", 30)})
def test_allocations_of_the_probe_fail_in_turn(bus, most):
    """Not those of a struct device: the DRM core itself crashes when one of them fails.

    The buses differ only in their first allocations, so one of them stops early.
    """
    panel = GraphicPanel(bus, powered=True)
    fail_nth = failslab((64, 128, 256, 512))
    bind = opened(panel.node.device / "driver/bind")
    name, failures = panel.node.device.name.encode(), 0

    for number in range(1, most + 1):
        if panel.node.bound:
            panel.node.unbind()
        os.pwrite(fail_nth, b"%d" % number, 0)
        with contextlib.suppress(OSError):
            os.write(bind, name)
        unused = int(os.pread(fail_nth, 16, 0))
        os.pwrite(fail_nth, b"0", 0)
        if unused:
            break
        if not panel.node.bound:
            failures += 1
            check.equal([panel.model.level(pin) for pin in (VDD, LED)], [0, 0], str(number))
    assert failures > 10 and (unused or bus != "spi")
    if not panel.node.bound:
        panel.node.bind()
    panel.write(noise(1))
    graphic.same(panel.model.glass(panel.settle()), noise(1))


@check.cases(["spi", "8080"])
def test_flush_allocates_nothing(bus):
    panel = GraphicPanel(bus)
    Path(panel.fb).write_bytes(b"\x80" * 32768)
    panel.settle()
    fail_nth = failslab(())
    dither = opened(panel.node.device / "dither")

    def allocations_and_bytes(value):
        panel.model.control("reset-counters")
        os.pwrite(fail_nth, b"1000", 0)
        os.pwrite(dither, value, 0)
        left = int(os.pread(fail_nth, 16, 0))
        os.pwrite(fail_nth, b"0", 0)
        return 1000 - left, panel.model.state().bytes

    # An attribute flushes in the writer's own thread, which is where they are counted.
    (idle, nothing), (busy, frame) = map(allocations_and_bytes, (b"0", b"1"))
    assert idle and (busy, nothing, frame) == (idle, 0, 1048), (idle, busy, nothing, frame)
