# SPDX-License-Identifier: GPL-2.0-only
"""Debian's luma.lcd on our models, for comparison. It needs python3-luma.lcd and python3-spidev."""

import fcntl
import os
import struct
from pathlib import Path
from types import SimpleNamespace

import check

from . import board, graphic

HZ = 10_000_000


class Pins:
    """What luma needs of RPi.GPIO, on the model's lines: one system call for each level."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, model):
        self._chip = os.open(f"/dev/{next(model.device.glob('gpiochip*')).name}", os.O_RDWR)
        self._lines = {}

    def setup(self, pin, _direction):
        request = bytearray(struct.pack("I252x32sQ264xI28x", pin, b"luma", 8, 1))
        fcntl.ioctl(self._chip, 0xC250B407, request)  # GPIO_V2_GET_LINE_IOCTL, as an output
        self._lines[pin] = struct.unpack_from("i", request, 588)[0]

    def output(self, pin, level):
        fcntl.ioctl(self._lines[pin], 0xC010B40F, struct.pack("QQ", level, 1))

    def close(self):
        for descriptor in (*self._lines.values(), self._chip):
            os.close(descriptor)


def st7567(glass=None, rotate=0):
    """A model whose glass is bonded as luma expects, and luma's device for it."""
    from luma.core.interface.serial import spi
    from luma.lcd import device

    model = graphic.GraphicModel("spi", {"mirror-x": True, **(glass or {})})
    spidev = {"compatible": "rohm,dh2228fv", "reg": 0, "spi-max-frequency": HZ}
    board.Node("spidev", spidev, SimpleNamespace(path=f"{model.path}/spi"))
    port = int(next(Path("/dev").glob("spidev*")).stem.removeprefix("spidev"))
    pins = Pins(model)
    check.defer(pins.close)
    bus = spi(gpio=pins, port=port, gpio_DC=graphic.A0, gpio_RST=graphic.RES)
    bus._spi.max_speed_hz = HZ  # luma offers 8 and 16 MHz, but nothing between
    check.defer(bus._spi.close)
    return model, device.st7567(bus, rotate, gpio=pins, gpio_LIGHT=graphic.LED)
