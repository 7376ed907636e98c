# SPDX-License-Identifier: GPL-2.0-only
"""Programs that tests run through both front ends of the character driver."""

import os
import random
import threading
import time

import check

from . import kernel


def lcdproc(panel):
    """What LCDproc's proposed back end for /dev/lcd writes, eight times a second."""
    node = panel.open("/dev/lcd", os.O_WRONLY)
    os.write(node, b"\x1b[LI")
    previous = None
    for frame in range(12):
        rows = [f"row {row} at {frame // 3}".ljust(panel.width, ".") for row in range(panel.height)]
        panel.reset_counters()
        for piece in ("\x1b[L+", "\x1b[H", *(f"{row}\n" for row in rows)):
            os.write(node, piece.encode())
        time.sleep(1 / 8)
        check.equal((panel.rows(), panel.cursor(), panel.light()), (rows, [], True))
        state = panel.model.state()
        traffic = state.strobes + state.transfers + state.line_writes + state.array_writes
        check.equal(traffic == 0, rows == previous, "no traffic")
        previous = rows


def _write_until_stopped(node, stop, errors):
    last = False
    while not last:
        last = stop.is_set()
        try:
            os.write(node, "\f\x1b[L*é %d\n€".encode() % time.monotonic_ns())
        except OSError as error:
            errors.append(error.errno)
            return
        time.sleep(0.0004)


def pull_away(panel, path, rounds):
    """Take the display away in three ways while `path` is open and being written.

    Returns the set of results that writers got afterwards: error numbers, or None.
    """
    generator = random.Random(rounds)
    frontend = kernel.sh("cat /sys/module/st7066u/parameters/frontend").strip()
    results = set()
    for number in range(rounds):
        node = os.open(path, os.O_WRONLY)
        stop, errors = threading.Event(), []
        writer = threading.Thread(target=_write_until_stopped, args=(node, stop, errors))
        writer.start()
        time.sleep(generator.uniform(0, 0.002))
        unload = number % 20 == 19
        if unload:
            # A node of the driver's own pins the module; the core's does not.
            pinned = kernel.sh("rmmod st7066u 2>/dev/null || echo pinned")
            check.equal(bool(pinned), frontend != "charlcd")
        if number % 2:
            panel.node.remove()
        else:
            panel.node.unbind()
        time.sleep(0.001)
        stop.set()
        writer.join()
        results.add(errors[0] if errors else None)
        os.close(node)
        if unload:
            kernel.sh(f"rmmod st7066u 2>/dev/null; modprobe st7066u frontend={frontend}")
        if number % 2:
            panel.node.apply()
        else:
            panel.node.bind()
    panel.write("\fstill here", path=path)
    check.equal(panel.text(), "still here/")
    return results


def random_bytes(panel, path, megabytes):
    """Seeded noise, after which the node must still work."""
    generator = random.Random(megabytes)
    block = generator.randbytes(2_000_000)
    with open(path, "wb", buffering=0) as node:
        for _ in range(megabytes):
            start = generator.randrange(1_000_000)
            check.equal(node.write(block[start : start + 1_000_000]), 1_000_000)
        node.write(b"\n\x1b[LIstill\nhere")
    panel.sync()
    check.equal((panel.text().rstrip("/"), panel.cursor()), ("still/here", []))
    panel.assert_no_breach()
