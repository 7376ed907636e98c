# SPDX-License-Identifier: GPL-2.0-only
"""Debian's luma.lcd, unchanged, through monolcd run."""

import check
from guest import backpack
from guest.tool import monolcd

KERNELS = ("6.12",)
LAYERS = ("tool",)
PACKAGES = ("python3-luma.lcd", "python3-spidev")

PROGRAM = r"""
import sys
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780

lcd = hd44780(pcf8574(port=int(sys.argv[1]), address=0x27))
lcd.persist = True
lcd.text = "Hello\nfrom luma"
"""


def test_hd44780_on_a_backpack():
    panel = backpack.panel()
    monolcd("run", "python3", "-c", PROGRAM, backpack.bus(panel))
    check.equal([row.rstrip() for row in panel.rows()], ["Hello", "from luma"])
    panel.assert_no_breach()
