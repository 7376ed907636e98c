# SPDX-License-Identifier: GPL-2.0-only
"""A board's memory card in a directory, for monolcd setup to work on."""

import functools
import re
import subprocess
import tempfile
from pathlib import Path

from . import boards, devicetree
from .cache import run
from .layers import tool

BOARDS = ("raspberrypi", "beaglebone")
CONFIG = "# For more options\ndisable_overscan=1\n\n[cm4]\notg_mode=1\n\n[all]\n"
UENV = "uname_r=6.12.28-bone25\nenable_uboot_overlays=1\nuboot_overlay_addr4=BB-ADC-00A0.dtbo\n"
program = functools.cache(tool.for_host)


class Card:
    """The boot configuration, with the package's overlays where the board has them."""

    def __init__(self, board="raspberrypi", text=None):
        self._directory = tempfile.TemporaryDirectory()
        self.top, self.bone = Path(self._directory.name), board == "beaglebone"
        self.file = self.top / ("boot/uEnv.txt" if self.bone else "boot/config.txt")
        self.overlays = self.top / ("lib/firmware" if self.bone else "boot/overlays")
        self.overlays.mkdir(parents=True)
        self.file.parent.mkdir(exist_ok=True)
        self.before = (text if text is not None else UENV if self.bone else CONFIG).encode()
        self.file.write_bytes(self.before)
        for name in boards.of_board(board):
            (self.overlays / f"{name}.dtbo").symlink_to(boards.overlays()[name])
        self.command = [program(), "setup", "--config", self.file, "--overlays", self.overlays]

    def add_overlay(self, name, source):
        dtc = ["dtc", "-q", "-@", "-o", self.overlays / f"{name}.dtbo"]
        subprocess.run(dtc, input=f"/dts-v1/; /plugin/; {source}", text=True, check=True)

    def run(self, *words):
        options = {"stdin": subprocess.DEVNULL, "capture_output": True, "text": True}
        done = subprocess.run([*self.command, *words], **options, check=False, timeout=60)
        return done.returncode, done.stdout + done.stderr

    def setup(self, words, *more, status=0):
        got, said = self.run(*words.split(), *more)
        assert got == status, f"status {got}:\n{said}"
        return said

    def lines(self):
        """Our overlays in a config.txt, each with all its parameters."""
        text = re.sub(r"\ndtparam=(?!drm_fb0)", ",", self.file.read_text())
        return re.findall(r"^dtoverlay=(st7.*)", text, re.M)

    @property
    def base(self):
        if self.bone:
            return boards.tree("am335x-boneblack")
        return boards.tree("bcm2711-rpi-4-b", extra=boards.VENDOR_SPI)

    def tree(self):
        """What the board boots with: by libfdt, as U-Boot does it, or by the tests' own reader."""
        if not self.bone:
            return boards.configure(self.base, *self.lines())
        text = self.file.read_text()
        own = re.findall(r"^\w*overlay\w*=/(lib/firmware/.*-setup.dtbo)", text, re.M)
        run(["fdtoverlay", "-i", self.base, "-o", "tree", *own], cwd=self.top)
        return devicetree.parse((self.top / "tree").read_bytes())

    def display(self):
        root = self.tree()
        (node,) = boards.displays(root)
        return root, node

    def pins(self, root, node, name):
        """The pins of a *-gpios property, as setup prints them."""
        found = [(bank.path, line) for bank, line, _ in boards.gpios(root, node, name)]
        return [boards.header_pin(root, pin) if self.bone else f"GPIO{pin[1]}" for pin in found]
