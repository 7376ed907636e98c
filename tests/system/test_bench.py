# SPDX-License-Identifier: GPL-2.0-only
"""The bench itself."""

import time
from pathlib import Path

import check
from guest import board, kernel


def test_first_framebuffer_is_taken():
    check.equal(Path("/sys/class/graphics/fb0/name").read_text(), "Virtual FB\n")


def test_overlay_comes_and_goes():
    node = board.Node("supply", {"compatible": "regulator-fixed", "regulator-name": "spare"})
    assert node.bound
    node.remove()
    assert not node.device.exists()


def test_sleep_is_not_counted_as_cpu_time():
    before = board.busy_ns()
    time.sleep(1)
    assert 0 < board.busy_ns() - before < 100_000_000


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
