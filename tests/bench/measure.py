# SPDX-License-Identifier: GPL-2.0-only
"""Measurements that the benchmarks share."""

import os
import re
import time
from pathlib import Path

from guest import board

WAIT = 0.15
TICK = 0.004
INSTRUCTION_NS = int(os.environ["instruction_ns"])  # from the kernel's command line


def without_console():
    """Its cursor blinks on the first framebuffer, which takes CPU time."""
    for name in Path("/sys/class/vtconsole").glob("*/name"):
        if "frame buffer" in name.read_text():
            name.with_name("bind").write_text("0")


def sleep_until_phase(fraction, period=TICK):
    """Sleeps until that fraction of the next period, so that rounds cover a period evenly."""
    time.sleep(-time.monotonic() % period + fraction * period)


def cpu_ns(action, wait=WAIT):
    def around(function):
        before = board.busy_ns()
        function()
        time.sleep(wait)
        return board.busy_ns() - before

    return around(action) - around(lambda: None)


def ms(ns):
    return f"{ns / 1e6:.3f} ms"


def context_switches(seconds=100):
    def total():
        return int(re.search(r"ctxt (\d+)", Path("/proc/stat").read_text())[1])

    time.sleep(1000)  # until the kernel has retired its spare workers
    before = total()
    time.sleep(seconds)
    return total() - before


def _shrink_slabs():
    for shrink in Path("/sys/kernel/slab").glob("*/shrink"):
        shrink.write_text("1")


def slab_object_bytes():
    """Finer than counting pages, of which small objects may fill old ones or take new ones."""
    _shrink_slabs()
    return sum(
        int((cache / "objects").read_text().split()[0]) * int((cache / "slab_size").read_text())
        for cache in Path("/sys/kernel/slab").iterdir()
        if not cache.is_symlink()
    )


def _kernel_bytes():
    _shrink_slabs()
    wanted = r"^(?:Slab|Shmem|VmallocUsed|Percpu): +(\d+)"
    return 1024 * sum(map(int, re.findall(wanted, Path("/proc/meminfo").read_text(), re.M)))


def bytes_each(nodes, count=_kernel_bytes):
    """The kernel memory that binding one of these nodes takes."""
    for node in nodes:
        node.unbind()
    time.sleep(5)
    before = count()
    for node in nodes:
        node.bind()
    time.sleep(5)
    return (count() - before) / len(nodes)


def refreshing(node, seconds=300):
    """CPU time for each second with the default refresh, beyond that without."""
    used = []
    for interval in (10_000, 0):
        node.set("refresh_interval_ms", interval)
        used.append(cpu_ns(lambda: time.sleep(seconds), wait=0))
    return (used[0] - used[1]) / seconds
