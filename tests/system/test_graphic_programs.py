# SPDX-License-Identifier: GPL-2.0-only
"""Debian's programs, unchanged, compared with the glass pixel for pixel."""

import subprocess
from pathlib import Path

import check
from guest import graphic, kernel
from guest.graphic import GraphicPanel, noise

KERNELS = ("6.12", "rt")
LAYERS = ("viewers",)


def save(rows):
    Path("picture.ppm").write_bytes(b"P6\n128 64\n255\n" + graphic.encode(rows, 3))


def running(*words):
    process = subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    check.defer(process.wait)
    check.defer(process.kill)
    return process


def test_ffmpeg():
    panel = GraphicPanel()
    save(noise(1))
    kernel.sh(f"ffmpeg -nostdin -v error -i picture.ppm -pix_fmt bgra -f fbdev {panel.fb}")
    panel.expect(noise(1))


def test_fbi():
    panel = GraphicPanel()
    save(noise(2))
    kernel.sh(f"fbi -d {panel.fb} -T 1 -noverbose -once -t 2 picture.ppm </dev/tty1 >/tmp/fbi 2>&1")
    assert kernel.until(lambda: panel.glass() == noise(2), 5, 0.1), Path("/tmp/fbi").read_text()
    # With -T it has gone into the background, and it ends after its two seconds.
    assert kernel.until(lambda: Path("/sys/module/st7565/refcnt").read_text() == "0\n", 5, 0.1)


def smpte():
    """modetest's colour bars, cut at half brightness."""

    def row(bright):
        return bytes(bright[x * 7 // 128] for x in range(128))

    # Grey, yellow, cyan, green, magenta, red and blue at 75 %; then four of them between blacks.
    top, middle = row([1, 1, 1, 0, 0, 0, 0]), row([0, 0, 0, 0, 1, 0, 1])
    white_patch = bytes(x * 4 // (128 * 5 // 7) == 1 for x in range(128))
    return [top] * (64 * 6 // 9) + [middle] * (64 * 7 // 9 - 64 * 6 // 9) + [white_patch] * 15


@check.cases([("SPI-1", "spi", "XR24"), ("Unknown-1", "8080", "RG16")])
def test_modetest(connector, bus, fourcc):
    panel = GraphicPanel(bus)
    panel.show(noise(3))
    process = running("modetest", "-M", "st7565", "-s", f"{connector}:128x64@{fourcc}")
    assert kernel.until(lambda: panel.glass() != noise(3), 5, 0.1)
    panel.expect(smpte())
    process.communicate(b"\n")
    check.equal(process.returncode, 0)
    panel.expect(noise(3))
