# SPDX-License-Identifier: GPL-2.0-only
"""A Python script with a tutorial's sleeps, straight on the bus and through `run`."""

import statistics
import subprocess
import time

import check
from guest import backpack, board

from .measure import ms, without_console

LAYERS = ("tool",)
PACKAGES = ("i2c-tools", "python3-smbus", "python3-smbus2")
ROUNDS = 9
TEXTS = [[letter * 20] * 4 for letter in "AB"]

SCRIPT = """
import smbus, sys, time
bus = smbus.SMBus(int(sys.argv[1]))

def send(value, rs=0):
    for nibble in (value & 0xf0, value << 4 & 0xf0):
        for enable, pause in ((0, 0.0001), (4, 0.0006), (0, 0.0002)):
            bus.write_byte(0x27, nibble | 8 | enable | rs)
            time.sleep(pause)

for instruction in (0x33, 0x32, 0x28, 0x0c, 0x06, 0x01):
    send(instruction)
time.sleep(0.005)
for address, row in zip((0x80, 0xc0, 0x94, 0xd4), sys.argv[2:]):
    send(address)
    for letter in row:
        send(ord(letter), 1)
"""


def measure(*before):
    """From the spawn to the end, by when the glass is right, and the whole guest's CPU time."""
    with check.scope():
        panel, samples = backpack.panel(20, 4, "pcf8574", attach=bool(before)), []
        if before:
            panel.node.set("refresh_interval_ms", 0)
        for number in range(ROUNDS):
            rows = TEXTS[number % 2]
            start, busy = time.monotonic_ns(), board.busy_ns()
            subprocess.check_call([*before, "python3", "-c", SCRIPT, backpack.bus(panel), *rows])
            samples.append((time.monotonic_ns() - start, board.busy_ns() - busy))
            check.equal(panel.rows(), rows)
            time.sleep(0.5)
    return [ms(statistics.median(each)) for each in zip(*samples, strict=True)]


def test_script():
    without_console()
    rows = [["straight on the bus", *measure()], ["`monolcd run`", *measure("monolcd", "run")]]
    title = "A script starts a 20x4 on a backpack, and fills it"
    check.emit("table", title=title, columns=["Way", "Time", "CPU"], rows=rows)
