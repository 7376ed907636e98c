# SPDX-License-Identifier: GPL-2.0-only
"""A GPIO expander that fails. gpiolib tells its consumers of that since Linux 6.17."""

import errno
import os
import time

import check
from guest import character, kernel
from guest.character import LIGHT, RS, RW, USUAL_BACKPACK, CharacterPanel, E

character.load_driver("builtin")


def comes_back(panel):
    panel.model.control("fail-bus", 0)
    time.sleep(10)
    check.equal((panel.text(), panel.light()), ("latest/", False))


@check.cases({"enable": E, "light": LIGHT})
def test_one_line_on_a_failing_expander(pin):
    """The expander's other ports go to DB0, which a 4-bit bus leaves open."""

    def direct(model):
        lines = {"data": range(4, 8), "rs": [RS], "rw": [RW], "enable": [E], "backlight": [LIGHT]}
        return {f"{name}-gpios": model.gpios(*p) for name, p in lines.items() if pin not in p}

    wiring = [port if port == pin else 0 for port in USUAL_BACKPACK]
    panel = CharacterPanel(bus="expander", properties=direct, i2c={"wiring": wiring})
    node = panel.open()
    panel.model.control("fail-bus", errno.EREMOTEIO)
    os.write(node, b"latest\x1b[L-")
    if kernel.VERSION >= (6, 17):
        with check.fails(errno.EREMOTEIO):
            os.fsync(node)
    time.sleep(1)
    comes_back(panel)


def test_failure_while_the_busy_flag_is_read():
    panel = CharacterPanel(bus="expander", properties={"sitronix,read-busy-flag": True})
    panel.write("latest\x1b[L-")
    panel.node.set("refresh_interval_ms", 1000)
    assert kernel.until(lambda: panel.model.state().levels >> RW & 1)
    panel.model.control("fail-bus", errno.EREMOTEIO)
    time.sleep(0.1)
    panel.model.control("power-on")
    comes_back(panel)
