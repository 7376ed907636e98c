# SPDX-License-Identifier: GPL-2.0-only
"""A thousand removals, and a thousand faults on each bus.

The files that they come from run a few under KASAN. All of them take several times as long there:
make test ARGS="graphic_endurance --kernel debug".
"""

import os

import check
from guest import kernel
from guest.graphic import BUSES

from . import test_graphic_recovery as recovery
from . import test_graphic_removal as removal

KERNELS = ("6.12",)
STAGE = "all"
LEAKS = True
CMDLINE = "fbcon=map:9"
TIMEOUT = 3600


@check.cases(list(enumerate(["spi"] * 8 + ["8080", "6800"])))
def test_hundred_removals(seed, bus):
    removal.test_removal_while_open_mapped_and_written(bus, 100, seed)


def test_removals_leave_nothing_behind():
    kernel.modprobe("-r", "st7565")
    check.equal(sorted(os.listdir("/sys/class/graphics")), ["fb0", "fbcon"])


@check.cases(BUSES)
def test_thousand_faults(bus):
    recovery.test_seeded_faults_heal_within_the_interval(bus, 1000)
