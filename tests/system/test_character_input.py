# SPDX-License-Identifier: GPL-2.0-only
"""Bad input to the nodes, the attributes and the device tree, with the kernel watching."""

import contextlib
import errno
import fcntl
import mmap
import os
import random
import subprocess
import termios
import time
from pathlib import Path

import check
from guest import clients, kernel
from guest.character import E2, RS, VDD, CharacterPanel, E

KERNELS = ("debug",)
STAGE = "all"
SANITIZERS = True
LEAKS = True

WIDTH, HEIGHT = "display-width-chars", "display-height-chars"
FOLD = "internal-buffer-width"
# The bus, the wrong properties (a tuple stands for the model's pins), and the one to be named.
WRONG_TREES = {
    "no-width": ("4bit", {WIDTH: None}, WIDTH),
    "huge": ("4bit", {WIDTH: 0xFFFFFFFF}, WIDTH),
    "width-as-text": ("4bit", {WIDTH: "16"}, WIDTH),
    "40x4-with-one-enable": ("4bit", {WIDTH: 40, HEIGHT: 4}, "enable-gpios"),
    "16x2-with-two-enables": ("4bit", {"enable-gpios": (E, E2)}, "enable-gpios"),
    "three-enables": ("4bit", {"enable-gpios": (E, E2, 0)}, "enable-gpios"),
    "no-enable": ("4bit", {"enable-gpios": None}, "enable-gpios"),
    "no-rs": ("4bit", {"rs-gpios": None}, "rs-gpios"),
    "no-data": ("4bit", {"data-gpios": None}, "data-gpios"),
    "five-lines": ("4bit", {"data-gpios": (3, 4, 5, 6, 7)}, "data-gpios"),
    "line-used-twice": ("4bit", {"data-gpios": (RS, 5, 6, 7)}, "data-gpios"),
    "light-on-a-used-line": ("4bit", {"backlight-gpios": (RS,)}, "backlight-gpios"),
    "flag-without-rw": ("4bit", {"rw-gpios": None, "sitronix,read-busy-flag": True}, "rw-gpios"),
    "buffer-too-narrow": ("4bit", {FOLD: 15}, FOLD),
    "oscillator-in-khz": ("4bit", {"sitronix,oscillator-hz": 270}, "sitronix,oscillator-hz"),
    "rom": ("4bit", {"sitronix,character-rom": "0c"}, "sitronix,character-rom"),
    "glyphs": ("st7032", {"sitronix,user-glyphs": 7}, "sitronix,user-glyphs"),
    "frontend": ("4bit", {"sitronix,frontend": "none"}, "sitronix,frontend"),
    "contrast": ("st7032", {"sitronix,contrast": 64}, "sitronix,contrast"),
    "native-40x4": ("aip31068", {WIDTH: 40, HEIGHT: 4}, WIDTH),
    "mcp23008-pin-8": ("mcp23008", {"sitronix,rs-pin": 8}, "sitronix,rs-pin"),
    "mcp23017-pin-16": ("mcp23017", {"sitronix,rs-pin": 16}, "sitronix,rs-pin"),
    "tall-on-two-rows": ("4bit", {"sitronix,tall-font": True}, "sitronix,tall-font"),
    "greeting-as-number": ("4bit", {"sitronix,greeting": 0x01010101}, "sitronix,greeting"),
    "backpack-40x4": ("pcf8574", {WIDTH: 40, HEIGHT: 4}, "sitronix,enable-pins"),
    "backpack-pin-8": ("pcf8574", {"sitronix,rs-pin": 8}, "sitronix,rs-pin"),
    "backpack-pin-twice": ("pcf8574", {"sitronix,rw-pin": 4}, "sitronix,rw-pin"),
    "backpack-3-lines": ("pcf8574", {"sitronix,data-pins": [4, 5, 6]}, "sitronix,data-pins"),
    "backpack-flag": ("pcf8574", {"sitronix,read-busy-flag": True}, "sitronix,read-busy-flag"),
}


@check.cases(WRONG_TREES)
def test_wrong_tree(bus, wrong, named):
    def properties(model):
        return {k: model.gpios(*v) if isinstance(v, tuple) else v for k, v in wrong.items()}

    panel = CharacterPanel(bus=bus, properties=properties)
    assert not panel.node.bound
    (line,) = (line for line in panel.node.messages() if "probe with driver" not in line)
    assert f"{named} must " in line, line
    check.equal(panel.model.state().strobes, 0)


def test_line_beyond_the_end_of_its_controller():
    """gpiolib takes that for a controller that is still to come, so the probe waits."""
    panel = CharacterPanel(properties=lambda model: {"backlight-gpios": model.gpios(31)})
    assert not panel.node.bound
    assert "backlight-gpios must " in Path("/sys/kernel/debug/devices_deferred").read_text()


@check.cases(
    {
        "coordinates": ("\x1b[99999999999999999999;99999999999HX", "kept/" + " " * 15 + "X"),
        "position": ("\x1b[Lx1y99999999999999999999;X", "kept/ X"),
        "endless-parameters": ("\x1b[" + "1;" * 50_000 + "mX", "keptX/"),
        "endless-glyph": ("\x1b[LG0" + "0" * 100_000 + ";X", "keptX/"),
        "endless-title": ("\x1b]" + "t" * 2048 + "X", "keptX/"),
        "endless-escapes": ("\x1b" * 100_000 + "[mX", "keptX/"),
    }
)
def test_sequence_out_of_bounds(text, glass):
    panel = CharacterPanel()
    panel.write("kept", text)
    check.equal(panel.text(), glass)


def test_bad_pointer():
    panel = CharacterPanel()
    panel.write("kept")
    node = panel.open()
    with open("short", "w+b") as file:
        file.write(b"\fnew" + b"\r" * (4096 - 4) + b"\f" * 4096)
        file.flush()
        memory = memoryview(mmap.mmap(file.fileno(), 8192))
        file.truncate(4096)
    for call in (
        lambda: os.write(node, memory[4096:]),
        lambda: os.write(node, memory[4090:4100]),
        lambda: os.readv(node, [memory[4096:]]),
        lambda: fcntl.ioctl(node, termios.TIOCGWINSZ, 8),
    ):
        with check.fails(errno.EFAULT):
            call()
    os.fsync(node)
    check.equal(panel.text(), "kept/")
    check.equal(os.write(node, memory), 4096)
    os.fsync(node)
    check.equal(panel.text(), "new/")


@check.cases(("encoding", "wrap", "scroll", "farewell", "backlight", "refresh_interval_ms"))
def test_bad_value_in_sysfs(attribute):
    panel = CharacterPanel()
    before = panel.node.get(attribute)
    for value in ("", "-1", "86400001", "4294967296", "x" * 4000, "\0", "é"):
        with check.fails(errno.EINVAL):
            panel.node.set(attribute, value)
    check.equal(panel.node.get(attribute), before)


@check.cases((1, 86_400_000))
def test_extreme_interval(interval):
    panel = CharacterPanel()
    panel.node.set("refresh_interval_ms", interval)
    time.sleep(0.1)
    panel.write("works")
    check.equal(panel.text(), "works/")


def test_killed_writer():
    panel = CharacterPanel()
    generator = random.Random(1)
    Path("noise").write_bytes(generator.randbytes(4_000_000))
    for _ in range(8):
        with subprocess.Popen(["busybox", "dd", "if=noise", "of=/dev/lcd0", "bs=4M"]) as writer:
            time.sleep(generator.uniform(0, 0.04))
            writer.kill()
        panel.write("\x1b[LIalive")
        check.equal(panel.text(), "alive/")


def test_random_bytes():
    clients.random_bytes(CharacterPanel(40, 4), "/dev/lcd0", 1)


def test_deferred_probe():
    panel = CharacterPanel(attach=False)
    supply = panel.model.regulator(VDD)
    supply.unbind()
    panel.attach({"vdd-supply": supply.phandle})
    assert not panel.node.bound and not os.path.exists("/dev/lcd0")
    supply.bind()
    assert kernel.until(lambda: os.path.exists("/dev/lcd0"))
    panel.write("late")
    check.equal(panel.text(), "late/")


@check.cases(("4bit", "pcf8574", "mcp23017"))
def test_probe_without_memory_at_each_step(bus):
    Path("/sys/kernel/debug/failslab/ignore-gfp-wait").write_text("N")
    Path("/sys/kernel/debug/failslab/verbose").write_text("0")
    panel = CharacterPanel(bus=bus)
    driver = (panel.node.device / "driver").resolve()
    bind, countdown = panel.open(driver / "bind", os.O_WRONLY), panel.open("/proc/self/fail-nth")
    failures = 0
    for step in range(1, 1000):
        if panel.node.bound:
            panel.node.unbind()
        os.write(countdown, b"%d" % step)
        with contextlib.suppress(OSError):
            os.write(bind, panel.node.device.name.encode())
        unused = int(os.pread(countdown, 20, 0))
        os.write(countdown, b"0")
        failures += not panel.node.bound
        if unused:
            break
    assert unused and failures > 10
    panel.write("at last")
    check.equal((panel.dev, panel.text()), ("/dev/lcd0", "at last/"))
