# SPDX-License-Identifier: GPL-2.0-only
"""Nothing that a program does, and no way of taking the device from it, harms the kernel."""

import ctypes
import errno
import mmap
import os
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import check
from guest import kernel, kms
from guest.graphic import GraphicPanel, cut, encode, noise

KERNELS = ("debug", "armhf")
LEAKS = True
CMDLINE = "fbcon=map:9 debug_objects"
MODULE = next(Path("/lib/modules").rglob("st7565.ko")).read_bytes()
LIBC = ctypes.CDLL(None, use_errno=True)


class Writer(threading.Thread):
    """Keeps /dev/fb1 open and mapped, and writes both ways until that fails."""

    def __init__(self):
        super().__init__()
        self.fd = os.open("/dev/fb1", os.O_RDWR)
        self.memory = mmap.mmap(self.fd, 32768)
        self.error = None
        self.start()

    def run(self):
        try:
            for count in range(1 << 30):
                self.memory[count % 2 * 4096 + 1] ^= 0xFF
                os.pwrite(self.fd, bytes([count % 2 * 255]) * 512, 32256)
                time.sleep(0.004)
        except OSError as error:
            self.error = error.errno

    def finish(self):
        self.join()
        check.equal(self.error, errno.ENODEV)
        # The mapping outlives the device. One page is only ever read.
        self.memory[20000] = self.memory[12288]
        self.memory.close()
        os.close(self.fd)


def unload():
    if LIBC.delete_module(b"st7565", os.O_NONBLOCK):
        raise OSError(ctypes.get_errno(), "delete_module")


def one_round(panel, way, with_client, dice):
    writer = Writer()
    if with_client:
        client = kms.Client("/dev/dri/card0")
        framebuffer = client.framebuffer("R8")
        framebuffer.memory[0] = 255
        client.set_crtc(framebuffer)
    time.sleep(dice.random() * 0.012)

    if way == "unload":
        with check.fails(errno.EWOULDBLOCK):
            unload()
    # On a parallel bus the kernel would leak the node: see test_graphic_fbdev.py.
    if way == "overlay" and panel.model.bus == "spi":
        panel.node.remove()
    else:
        panel.node.unbind()

    if with_client:
        with check.fails(errno.ENODEV):
            client.dirty(framebuffer, (0, 0, 8, 8))
        client.close()
    writer.finish()

    if way == "overlay":
        panel.node.remove()
        panel.node.apply()
    elif way == "unload":
        unload()
        check.equal(LIBC.init_module(MODULE, ctypes.c_size_t(len(MODULE)), b""), 0)
    else:
        panel.node.bind()


@check.cases([("spi", 10), ("8080", 5)])
def test_removal_while_open_mapped_and_written(bus, rounds, seed=0):
    panel, dice = GraphicPanel(bus, powered=True), random.Random(seed)
    for number in range(rounds):
        way = ("unbind", "overlay", "unbind", "overlay", "unload")[number % 5]
        one_round(panel, way, number % 3 == 0, dice)
    panel.write(noise(1))
    panel.expect(noise(1))


def test_overlay_removed_after_an_unbind_while_still_open():
    panel = GraphicPanel()
    writer = Writer()
    panel.node.unbind()
    panel.node.remove()
    writer.finish()


@check.cases({"before": (0, [None]), "overtaken": (300_000, [errno.EINVAL, errno.ENODEV])})
def test_modeset_races_with_unbind(padding, errors):
    """The unbind undoes a modeset that has the locks first, and a later one is refused."""
    panel = GraphicPanel("spi", {"spi-max-frequency": 100_000})
    client = kms.Client(panel.card)
    client.commit(client.crtc, ACTIVE=0)
    on = {"ACTIVE": 1, "MODE_ID": client.mode_blob()}
    changes = {client.crtc: on, client.connector: {"CRTC_ID": client.crtc}}
    with ThreadPoolExecutor() as pool:
        modeset = pool.submit(client.commit_all, changes, event=True, padding=padding)
        time.sleep(0.02)
        assert not modeset.done()
        panel.node.unbind()
    assert getattr(modeset.exception(), "errno", None) in errors, modeset.exception()
    client.close()
    assert "st7565" not in Path("/proc/timer_list").read_text()


def test_last_close_races_with_unload():
    panel = GraphicPanel()
    for _ in range(10):
        writer = Writer()
        time.sleep(0.01)
        panel.node.unbind()
        closer = threading.Thread(target=writer.finish)
        closer.start()
        while LIBC.delete_module(b"st7565", os.O_NONBLOCK):
            time.sleep(0.0001)
        closer.join()
        kernel.modprobe("st7565")
        assert panel.node.bound


def test_hundred_megabytes_of_random_bytes():
    panel, dice = GraphicPanel(), random.Random(1)
    pool, memory = memoryview(dice.randbytes(1 << 20)), bytearray(32768)
    fd, total = os.open(panel.fb, os.O_WRONLY), 0
    check.defer(os.close, fd)
    while total < 100_000_000:
        start, offset = dice.randrange(1 << 19), dice.choice([0, 0, dice.randrange(32768)])
        count = os.pwrite(fd, pool[start : start + dice.randint(1, 1 << 17)], offset)
        memory[offset : offset + count] = pool[start : start + count]
        total += count
    check.equal(Path(panel.fb).read_bytes(), bytes(memory))
    panel.write(noise(1))
    panel.expect(noise(1))


def write_for_ever(panel, kind):
    frames = [encode(noise(seed)) for seed in (1, 2)]
    if kind == "drm":
        client = kms.Client(panel.card)
        framebuffer = client.framebuffer()
        client.set_crtc(framebuffer)
    else:
        fd = os.open(panel.fb, os.O_RDWR)
        memory = mmap.mmap(fd, 32768)
    while True:
        frames.reverse()
        if kind == "drm":
            framebuffer.memory[:] = frames[0]
            client.dirty(framebuffer, (0, 0, 128, 64))
        elif kind == "mmap":
            memory[:] = frames[0]
        else:
            os.pwrite(fd, frames[0], 0)
        time.sleep(0.001)


@check.cases(["write", "mmap", "drm"])
def test_killed_writer(kind):
    panel, dice = GraphicPanel(), random.Random(kind)
    for _ in range(8):
        child = os.fork()
        if not child:
            try:
                write_for_ever(panel, kind)
            finally:
                os._exit(1)
        time.sleep(dice.random() * 0.05)
        os.kill(child, signal.SIGKILL)
        check.equal(os.waitpid(child, 0)[1], signal.SIGKILL)
        panel.expect(cut(Path(panel.fb).read_bytes()))


def test_flip_after_flip_at_real_time_priority():
    """The next commit begins before the last has cleaned up."""
    client = kms.Client(GraphicPanel().card)
    buffers = [client.framebuffer("R8") for _ in range(2)]
    client.set_crtc(buffers[0])
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(50))
    check.defer(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
    frames = [client.flip(buffers[number % 2]).frame for number in range(100)]
    check.equal(frames, sorted(set(frames)))
