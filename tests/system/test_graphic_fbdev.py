# SPDX-License-Identifier: GPL-2.0-only
"""/dev/fbN: write() of any size and mmap() reach the glass, with no console and no ioctl."""

import contextlib
import ctypes
import errno
import fcntl
import mmap
import os
import random
import threading
import time
from pathlib import Path

import check
from guest import graphic, kernel
from guest.graphic import BUSES, GraphicPanel, cut, encode, noise, plain

# The emulation is a different one on each of these.
KERNELS = ("6.12", "armhf", "rt")
FBIO_WAITFORVSYNC = 0x40044620


def opened(panel):
    fd = os.open(panel.fb, os.O_RDWR)
    check.defer(os.close, fd)
    return fd


def mapped(panel):
    memory = mmap.mmap(opened(panel), 32768)
    check.defer(memory.close)
    return memory


@check.cases(BUSES)
def test_cat_and_the_picture_stays(bus):
    panel = GraphicPanel(bus)
    check.equal(panel.fb, "/dev/fb1")
    panel.expect(plain(0), "after probe")
    Path("picture.raw").write_bytes(encode(noise(1)))
    kernel.sh("cat picture.raw > /dev/fb1")
    panel.expect(noise(1))
    time.sleep(30)
    panel.expect(noise(1), "half a minute after the writer has gone")
    graphic.same(panel.picture(), noise(1))


def test_first_pixel_before_anything_has_opened_the_drm_node():
    panel = GraphicPanel()
    os.write(opened(panel), b"\xff\xff\xff\x00")
    panel.expect([b"\1" + bytes(127), *plain(0)[1:]])


@check.cases({0: (0, "128,64", "512"), 90: (90, "64,128", "256")})
def test_geometry(rotation, size, stride):
    panel = GraphicPanel(properties={"rotation": rotation})
    names = ("name", "virtual_size", "stride", "bits_per_pixel")
    found = [panel.node.get(f"graphics/fb1/{name}") for name in names]
    check.equal(found, ["st7565drmfb", size, stride, "32"])
    check.equal(len(Path(panel.fb).read_bytes()), 32768)


@check.cases(
    {
        "plain": ("", 0, 32768),
        "one row": ("count=1 seek=9", 9 * 512, 512),
        "across rows": ("bs=1000 count=3 seek=7", 7000, 3000),
        "byte by byte": ("bs=1 count=40 seek=1004", 1004, 40),
    }
)
def test_dd(operands, offset, length):
    panel = GraphicPanel()
    data = encode(noise(2))
    Path("picture.raw").write_bytes(data)
    kernel.sh(f"dd if=picture.raw of={panel.fb} {operands}")
    panel.expect(cut((bytes(offset) + data[:length]).ljust(32768, b"\0")))


def test_writes_of_any_size_at_any_offset():
    panel = GraphicPanel()
    fd, memory, dice = opened(panel), bytearray(32768), random.Random(3)
    for _ in range(30):
        end = dice.choice([dice.randint(1, 64) * 512, dice.randint(1, 8192) * 4])
        start = max(0, end - 4 * dice.choice([1, 128, dice.randint(1, 300)]))
        memory[start:end] = memory[start:end].translate(bytes(range(255, -1, -1)))
        os.pwrite(fd, memory[start:end], start)
        panel.expect(cut(memory), f"bytes {start} to {end}")


def test_mmap():
    panel = GraphicPanel()
    memory = mapped(panel)
    for seed in range(3):
        memory[:] = encode(noise(seed))
        panel.expect(noise(seed))
    memory[:] = encode(noise(9))
    memory.close()
    panel.expect(noise(9), "unmapped at once")


def test_two_mapped_panels_keep_their_own_pictures():
    panels = [GraphicPanel(), GraphicPanel("8080")]
    memories = [mapped(panel) for panel in panels]
    for seed in (0, 2, 4):
        for number, memory in enumerate(memories):
            memory[:] = encode(noise(seed + number))
        for number, panel in enumerate(panels):
            panel.expect(noise(seed + number))


def test_picture_attribute_waits_for_the_writer():
    panel = GraphicPanel()
    panel.write(noise(4))
    graphic.same(panel.picture(), noise(4), "write()")
    mapped(panel)[:] = encode(noise(5))
    graphic.same(panel.picture(), noise(5), "mmap()")


def test_picture_too_long_is_cut_and_the_rest_refused():
    panel = GraphicPanel()
    fd = opened(panel)
    check.equal(os.write(fd, encode(noise(6)) + bytes(5000)), 32768)
    with check.fails(errno.ENOSPC):
        os.write(fd, bytes(5000))
    with check.fails(errno.EFBIG):
        os.pwrite(fd, bytes(4), 1 << 20)
    panel.expect(noise(6))


def test_picture_too_short_leaves_the_rest():
    panel = GraphicPanel()
    panel.show(noise(7))
    panel.write(noise(8)[:10])
    panel.expect(noise(8)[:10] + noise(7)[10:])


def test_bad_pointer():
    panel = GraphicPanel()
    libc = ctypes.CDLL(None, use_errno=True)
    for call in (libc.write, libc.read):
        check.equal(call(opened(panel), ctypes.c_void_p(8), 512), -1)
        check.equal(ctypes.get_errno(), errno.EFAULT)
    panel.write(noise(9))
    panel.expect(noise(9))


def test_depth_16():
    panel = GraphicPanel(properties={"sitronix,fbdev-depth": 16})
    names = ("stride", "bits_per_pixel")
    check.equal([panel.node.get(f"graphics/fb1/{name}") for name in names], ["256", "16"])
    Path(panel.fb).write_bytes(encode(noise(1), 2))
    panel.expect(noise(1))


@check.cases({"shown": False, "blanked": True})
def test_waiting_for_a_frame(blanked):
    panel = GraphicPanel()
    panel.blank(blanked)
    fd, frames = opened(panel), [encode(noise(seed)) for seed in range(2)]
    fcntl.ioctl(fd, FBIO_WAITFORVSYNC, bytes(4))
    panel.model.control("reset-counters")
    start = time.monotonic()
    for number in range(64):
        os.pwrite(fd, frames[number % 2], 0)
        fcntl.ioctl(fd, FBIO_WAITFORVSYNC, bytes(4))
    check.equal(round((time.monotonic() - start) * 64), 64)
    assert blanked or panel.model.state().bytes > 63 * 1024


def test_two_programs_wait_for_the_same_frames():
    def wait(fd):
        for _ in range(32):
            fcntl.ioctl(fd, FBIO_WAITFORVSYNC, bytes(4))

    panel = GraphicPanel()
    threads = [threading.Thread(target=wait, args=(opened(panel),)) for _ in range(2)]
    start = time.monotonic()
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert 31 <= (time.monotonic() - start) * 64 < 34


def test_steady_writer_is_sent_at_the_frame_rate_and_its_last_picture_arrives():
    panel = GraphicPanel()
    fd, frames = opened(panel), [encode(noise(seed)) for seed in range(5)]
    panel.model.control("reset-counters")
    start = time.monotonic()
    for number in range(125):
        os.pwrite(fd, frames[number % 5], 0)
        time.sleep(0.002)
    allowed = (time.monotonic() - start) * 64 + 4
    assert panel.expect(noise(4)).bytes <= allowed * 1048


def test_a_write_does_not_wait_for_a_frame():
    panel = GraphicPanel()
    fd, frame = opened(panel), encode(noise(1))
    fcntl.ioctl(fd, FBIO_WAITFORVSYNC, bytes(4))
    os.write(fd, frame)
    time.sleep(0.012)
    graphic.same(panel.glass(), noise(1))


@check.cases({"black": (plain(0), plain(0)), "row": (noise(1)[:1], noise(1)[:1] + plain(0)[1:])})
def test_positive_glass_is_clear_until_the_first_picture(rows, then):
    glass = {"negative": False}
    panel = GraphicPanel(properties={"compatible": "sitronix,st7565"}, glass=glass)
    time.sleep(10)
    panel.blank()
    panel.blank(False)
    panel.expect(plain(1))
    panel.write(rows)
    panel.expect(then)


def test_the_picture_needs_the_rights_of_the_node():
    panel = GraphicPanel()
    os.seteuid(1000)
    check.defer(os.seteuid, 0)
    for path in (Path(panel.fb), panel.node.device / "picture"):
        with check.fails(errno.EACCES):
            path.read_bytes()


def test_two_panels_that_are_opened_during_their_probe():
    panels = [GraphicPanel(), GraphicPanel("8080")]
    opened_early = {}

    def snatch(path):
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(50))
        while path not in opened_early:
            with contextlib.suppress(OSError):
                opened_early[path] = os.open(path, os.O_RDWR)
            time.sleep(0.00005)

    for panel in panels:
        panel.node.unbind()
    for number, panel in enumerate(panels, 1):
        thread = threading.Thread(target=snatch, args=(f"/dev/fb{number}",))
        thread.start()
        panel.node.bind()
        thread.join()
        check.defer(os.close, opened_early[panel.fb])
    memories = [mapped(panel) for panel in panels]
    for seed in (0, 2):
        for number, memory in enumerate(memories):
            memory[:] = encode(noise(seed + number))
        for number, panel in enumerate(panels):
            panel.expect(noise(seed + number))


def test_overlay_of_a_parallel_bus_removed_while_open():
    """An open node holds the platform device, so the kernel says that it leaks the tree node."""
    panel = GraphicPanel("8080")
    with open(panel.fb, "wb", buffering=0) as node:
        panel.node.remove()
        with check.fails(errno.ENODEV):
            node.write(bytes(4))
    assert kernel.forget("OF: ERROR: memory leak")
