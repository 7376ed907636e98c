# SPDX-License-Identifier: GPL-2.0-only
"""The bench itself."""

import time
from pathlib import Path

from guest import board, kernel


def test_overlay_comes_and_goes():
    node = board.Node("supply", {"compatible": "regulator-fixed", "regulator-name": "spare"})
    assert node.bound
    node.remove()
    assert not node.device.exists()


def test_work_is_counted_as_cpu_time_and_sleep_is_not():
    """Roughly, since the newest kernels count in timer ticks."""
    before, end = board.busy_ns(), time.monotonic() + 0.05
    while time.monotonic() < end:
        pass
    time.sleep(1)
    used = board.busy_ns() - before
    assert 40_000_000 < used < 100_000_000, used


def test_kernel_report_fails_a_test():
    try:
        with kernel.watched():
            Path("/dev/kmsg").write_text("WARNING: made up by a test\n")
    except AssertionError as error:
        assert "made up by a test" in str(error)
    else:
        raise AssertionError("the report went unnoticed")


def test_suspend_ends():
    kernel.suspend()
    assert "PM: suspend exit" in kernel.log()
