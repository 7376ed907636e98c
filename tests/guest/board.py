# SPDX-License-Identifier: GPL-2.0-only
"""Device tree nodes that come and go with a test, and the chip models among them."""

import functools
import itertools
import json
import os
import subprocess
from pathlib import Path
from types import SimpleNamespace

import check

from . import kernel

SIM = Path("/sys/kernel/debug/lcdsim")
TREE = Path("/sys/firmware/devicetree/base")
_serial = itertools.count()


def _property(name, value):
    if value is True:
        return f"{name};"
    values = value if isinstance(value, (list, tuple)) else [value]
    if isinstance(values[0], str):
        return f"{name} = {', '.join(map(json.dumps, values))};"
    return f"{name} = <{' '.join(map(str, values))}>;"


def _node(name, properties):
    children = [_node(k, v) for k, v in properties.items() if isinstance(v, dict)]
    own = [
        _property(k, v)
        for k, v in properties.items()
        if v is not None and v is not False and not isinstance(v, dict)
    ]
    return f"{name} {{ {' '.join(own + children)} }};"


@functools.cache
def _compile(source):
    dtc = ["dtc", "-q", "-I", "dts", "-O", "dtb"]
    return subprocess.run(dtc, input=source.encode(), stdout=subprocess.PIPE, check=True).stdout


class Node:
    """One node, applied as an overlay until remove() or the end of the test.

    A property is True, a number, a string or a list of either; None and False leave it out, and
    a dict is a child. The node's name gets a number, and the unit address that "reg" asks for.
    """

    def __init__(self, name, properties, parent=None):
        self.name = f"{name}{next(_serial)}"
        if properties.get("reg") is not None:
            self.name += f"@{properties['reg']:x}"
        self.path = f"{parent.path if parent else ''}/{self.name}"
        node = _node(self.name, {"phandle": 1, **properties})
        target = f'target-path = "{parent.path if parent else "/"}";'
        self._blob = _compile(
            f"/dts-v1/; /plugin/; / {{ fragment@0 {{ {target} __overlay__ {{ {node} }}; }}; }};"
        )
        self._overlay = self.device = None
        check.defer(self.remove)
        self.apply()

    def apply(self):
        """Add the node to the live tree, and load its module by alias as udev would."""
        self._overlay = os.open(SIM / "overlay", os.O_WRONLY)
        os.write(self._overlay, self._blob)
        self.device = self.device or self._find_device()
        if self.device and not self.bound:
            alias = (self.device / "modalias").read_text().strip()
            subprocess.run(["modprobe", "-q", alias], check=False)

    def remove(self):
        if self._overlay is not None:
            os.close(self._overlay)
            self._overlay = None

    def _find_device(self):
        for bus in ("platform", "spi", "i2c"):
            for device in os.scandir(f"/sys/bus/{bus}/devices"):
                link = f"{device.path}/of_node"
                if os.path.islink(link) and os.readlink(link).endswith(self.path):
                    return Path(device.path)
        return None

    @property
    def phandle(self):
        return int.from_bytes((TREE / self.path[1:] / "phandle").read_bytes(), "big")

    @property
    def bound(self):
        return (self.device / "driver").exists()

    def unbind(self):
        self._driver = (self.device / "driver").resolve()
        (self._driver / "unbind").write_text(self.device.name)

    def bind(self):
        (self._driver / "bind").write_text(self.device.name)

    def get(self, attribute):
        """Read an attribute of the node's device in sysfs."""
        return (self.device / attribute).read_text().strip()

    def set(self, attribute, value):
        (self.device / attribute).write_text(f"{value}\n")

    def messages(self):
        """What the kernel has said about this device during the test."""
        return [line for line in kernel.log() if f" {self.device.name}: " in line]


class Model(Node):
    """A chip model: a GPIO controller whose lines are the chip's pins."""

    def __init__(self, name, properties):
        super().__init__(name, {"gpio-controller": True, "#gpio-cells": 2, **properties})
        assert self.bound, f"no model for {properties['compatible']}"

    def gpios(self, *pins, active_low=False):
        """The value of a *-gpios property."""
        phandle = self.phandle
        return [cell for pin in pins for cell in (phandle, pin, int(active_low))]

    def state(self):
        with open(f"{SIM}/{self.name}/state", "rb", buffering=0) as file:
            return json.loads(file.read(), object_hook=lambda fields: SimpleNamespace(**fields))

    def control(self, verb, *numbers):
        with open(f"{SIM}/{self.name}/control", "wb", buffering=0) as file:
            file.write(" ".join([verb, *map(str, numbers)]).encode())

    def regulator(self, pin):
        """A supply that is switched by one of the model's pins."""
        supply = {"compatible": "regulator-fixed", "regulator-name": f"vdd-{self.name}"}
        return Node("supply", {**supply, "gpio": self.gpios(pin), "enable-active-high": True})

    def backlight(self, pin):
        """A backlight device on one of the model's pins."""
        return Node("backlight", {"compatible": "gpio-backlight", "gpios": self.gpios(pin)})


def busy_ns():
    """CPU time that the whole guest has used."""
    with open(f"{SIM}/busy_ns", "rb", buffering=0) as file:
        return int(file.read(32))
