# SPDX-License-Identifier: GPL-2.0-only
"""A GPIO expander that fails. gpiolib tells its consumers of that since Linux 6.17."""

import errno
import os
import time

import check
from guest import kernel
from guest.character import LIGHT, RS, RW, CharacterPanel, E


def comes_back(panel):
    time.sleep(10)
    check.equal((panel.text(), panel.light()), ("latest/", False))


@check.cases({"enable": E, "light": LIGHT, "rs": RS, "data": 7})
def test_one_line_fails(pin):
    panel = CharacterPanel()
    node = panel.open()
    panel.model.control("fail-pins", 1 << pin)
    os.write(node, b"latest\x1b[L-")
    if kernel.VERSION >= (6, 17):
        with check.fails(errno.EIO):
            os.fsync(node)
    time.sleep(1)
    panel.model.control("fail-pins", 0)
    comes_back(panel)


def test_failure_while_the_busy_flag_is_read():
    panel = CharacterPanel(bus="expander", properties={"sitronix,read-busy-flag": True})
    panel.write("latest\x1b[L-")
    panel.node.set("refresh_interval_ms", 1000)
    assert kernel.until(lambda: panel.model.state().levels >> RW & 1)
    panel.model.control("fail-bus", errno.EREMOTEIO)
    time.sleep(0.1)
    panel.model.control("power-on")
    panel.model.control("fail-bus", 0)
    comes_back(panel)
