# SPDX-License-Identifier: GPL-2.0-only
"""The tool and the Python package in a mount namespace that has one display's node, as Docker's."""

import json
import os
import subprocess
from pathlib import Path

import check
from guest import graphic, kernel
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel

KERNELS = ("6.12",)
PACKAGES = ("python3-luma.lcd", "python3-spidev")
LAYERS = ("tool", "python")

SYS = {
    "read-only": "mount -o remount,bind,ro /sys; mount -t tmpfs none /sys/firmware",
    "absent": "mount -t tmpfs none /sys",
}
HELLO = "import monolcd; monolcd.CharLCD('PCF8574', 0x3F).write_string('Python')"
LINE = """import monolcd, PIL.Image
device, image = monolcd.luma.device(), PIL.Image.new('1', (128, 64))
image.paste(1, (0, 0, 128, 1))
device.display(image)
device.contrast(99)"""


def container(sys, node, name):
    """A function that runs a command where `node` is the only device, and is called `name`."""
    number = os.stat(node).st_rdev
    script = f"""set -e; mount -t tmpfs none /dev; mkdir /dev/panels; {SYS[sys]}
        mknod {name} c {os.major(number)} {os.minor(number)}; exec "$@" """

    def run(*words, status=0):
        command = ["unshare", "-m", "sh", "-c", script, "sh", *words]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        check.equal(done.returncode, status, done.stderr)
        return done.stderr if status else done.stdout

    return run


@check.cases(list(SYS))
def test_character(sys):
    panels, _ = (CharacterPanel(), CharacterPanel(20, 4)), GraphicPanel()
    for number, node, name in ((0, "/dev/lcd", "/dev/lcd"), (1, "/dev/lcd1", "/dev/lcd0"),
                               (1, "/dev/lcd1", "/dev/panels/front")):
        run, panel, other = container(sys, node, name), panels[number], panels[1 - number]
        before = other.read()
        (listed,) = json.loads(run("monolcd", "list", "--json"))
        check.equal((listed["nodes"], listed["width"]), ([name], panel.width))
        run("python3", "-c", HELLO)
        check.equal(panel.read().split(), ["Python"])
        run("monolcd", "text", "-d", name, "21°C")
        check.equal(run("monolcd", "snapshot").split(), ["21°C"])
        run("monolcd", "light", "off")
        check.equal((panel.text().strip("/"), panel.light()), ("21\xdfC", False))
        check.equal(other.read(), before)


@check.cases(list(SYS))
def test_graphic(sys):
    CharacterPanel()
    other, panel = GraphicPanel(), GraphicPanel()
    run = container(sys, panel.fb, "/dev/fb-st7565")
    run("python3", "-c", LINE)
    panel.expect([b"\1" * 128, *[bytes(128)] * 63])
    check.equal(run("monolcd", "snapshot").split(), ["▀" * 128])
    picture = graphic.noise(1)
    Path("/tmp/noise").write_bytes(graphic.encode(picture))
    run("monolcd", "show", "/tmp/noise")
    panel.expect(picture)
    run("monolcd", "text", "Hello")
    assert kernel.until(lambda: 20 < sum(map(sum, panel.model.glass())) < 200)
    other.expect(graphic.plain(0))


def test_no_node():
    CharacterPanel()
    run = container("read-only", "/dev/zero", "/dev/lcd0")
    assert "no display found" in run("monolcd", "text", "Hello", status=1)
    assert "no character display found" in run("python3", "-c", HELLO, status=1)
