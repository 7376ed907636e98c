# SPDX-License-Identifier: GPL-2.0-only
"""Everything that programs do, all at once, on two busy CPUs under the sanitizers.

Each actor is a process that repeats one step with seeded dice. The storm ends when each has had
its share of steps that worked, so a slow host does no less than a fast one.
"""

import errno
import fcntl
import mmap
import os
import random
import signal
import tempfile
import time
import traceback
from pathlib import Path

import check
from guest import character, kernel, kms
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel, noise

KERNELS = ("debug",)
STAGE = "all"
SANITIZERS = True
CMDLINE = "headless=1"
ICOUNT = 0
TIMEOUT = 1500

# What a program is told when the device has gone, or when another program holds it.
GONE_OR_TAKEN = {errno.ENOENT, errno.ENODEV, errno.ENXIO, errno.EBUSY, errno.EACCES}
FBIO_WAITFORVSYNC = 0x40044620
PIECES = ("\f", "\n", "Grüße €", "\x1b[2;3H", "\x1b[L*", "\x1b[L+", "\x1b[LI", "Łódź", "0123456789")


def opened(path, flags=os.O_RDWR):
    descriptor = os.open(path, flags)
    check.defer(os.close, descriptor)
    return descriptor


def put(path, text):
    os.write(opened(path, os.O_WRONLY), text.encode())


class Storm:
    def __init__(self):
        self.texts = [CharacterPanel(20, 4, bus) for bus in ("4bit", "pcf8574")]
        self.graphic = GraphicPanel(properties={"sitronix,console": True}, powered=True)

    def _write(self, dice, path):
        node = opened(path, os.O_WRONLY)
        for _ in range(10):
            os.write(node, "".join(dice.choices(PIECES, k=4)).encode())
            time.sleep(dice.random() * 0.004)
        return node

    def shared_node(self, dice):
        self._write(dice, "/dev/lcd")

    def own_nodes(self, dice):
        path = f"/dev/lcd{dice.randrange(2)}"
        node = self._write(dice, path)
        os.write(node, "".join(dice.choices(PIECES, k=200)).encode())
        os.fsync(node)
        os.read(opened(path), 100)

    def attributes(self, dice):
        node, name, values = dice.choice(
            [
                (dice.choice(self.texts).node, "refresh_interval_ms", (0, 100, 1000)),
                (dice.choice(self.texts).node, "wrap", (0, 1)),
                (dice.choice(self.texts).node, "backlight", (0, 1)),
                (self.graphic.node, "refresh_interval_ms", (0, 100, 1000)),
                (self.graphic.node, "contrast", (20, 30, 40)),
            ]
        )
        put(node.device / name, str(dice.choice(values)))
        node.get(name)
        (self.graphic.node.device / "picture").read_bytes()

    def flips(self, dice):
        client = kms.Client("/dev/dri/card0")
        buffers = [client.framebuffer("R8") for _ in range(2)]
        buffers[1].memory[:] = dice.randbytes(len(buffers[1].memory))
        client.set_crtc(buffers[0])
        for number in range(1, 6):
            client.flip(buffers[number % 2])
        client.close()
        time.sleep(dice.random() * 0.3)

    def mapping(self, dice):
        node = opened("/dev/fb0")
        with mmap.mmap(node, 32768) as memory:
            for _ in range(10):
                memory[dice.randrange(32768)] ^= 0xFF
                time.sleep(dice.random() * 0.004)
        os.pwrite(node, dice.randbytes(512), dice.randrange(64) * 512)
        os.fsync(node)
        fcntl.ioctl(node, FBIO_WAITFORVSYNC, bytes(4))

    def console(self, dice):
        put("/dev/tty1", f"{dice.random()}\r\n")

    def blanking(self, dice):
        for level in "40":
            put("/sys/class/graphics/fb0/blank", level)
            time.sleep(dice.random() * 0.5)

    def suspend(self, dice):
        time.sleep(2 + dice.random() * 3)
        kernel.suspend_devices()

    def rebinding(self, dice):
        time.sleep(dice.random())
        node = dice.choice([*self.texts, self.graphic, self.graphic]).node
        node.unbind()
        time.sleep(dice.random() * 0.05)
        node.bind()

    def busy(self, _dice):
        sum(range(100_000))


SHARES = [
    *[(Storm.shared_node, 20), (Storm.own_nodes, 20), (Storm.own_nodes, 20)],
    *[(Storm.attributes, 20), (Storm.flips, 10), (Storm.mapping, 10), (Storm.console, 20)],
    *[(Storm.blanking, 5), (Storm.suspend, 2), (Storm.rebinding, 16)],
    *[(Storm.busy, 1), (Storm.busy, 1)],
]


def act(storm, number, seed, counts):
    step, dice = SHARES[number][0], random.Random(f"{seed} {number}")
    while not counts[-1]:
        try:
            with check.scope():
                step(storm, dice)
            counts[number] = min(counts[number] + 1, 255)
        except OSError as error:
            # A page flip on a blanked CRTC is EINVAL.
            blanked = step is Storm.flips and error.errno == errno.EINVAL
            # Opening a node that has just gone starts modprobe, and a suspend gives that only 5 s.
            too_slow = step is Storm.suspend and error.errno == errno.EAGAIN
            if step is Storm.rebinding or not (error.errno in GONE_OR_TAKEN or blanked or too_slow):
                raise
        time.sleep(dice.random() * 0.02)


def start(failures, *arguments):
    """Fork an actor. If it fails, it adds its traceback to the file failures."""
    child = os.fork()
    if not child:
        try:
            act(*arguments)
        except BaseException:
            print(traceback.format_exc(), file=failures, flush=True)
            os._exit(1)
        os._exit(0)
    return child


def blow(storm, seed):
    counts = mmap.mmap(-1, len(SHARES) + 1)
    failures = tempfile.TemporaryFile("a+")
    children = {start(failures, storm, at, seed, counts): at for at in range(len(SHARES))}
    statuses = {}

    def short():
        return [step.__name__ for at, (step, share) in enumerate(SHARES) if counts[at] < share]

    def running():
        for child in list(children):
            ended, status = os.waitpid(child, os.WNOHANG)
            if ended:
                statuses[SHARES[children.pop(child)][0].__name__] = status
        return len(children)

    kernel.until(lambda: not short() or running() < len(SHARES), 500, 0.5)
    counts[-1] = 1
    kernel.until(lambda: not running(), 120, 0.2)
    for child in children:
        os.kill(child, signal.SIGKILL)
    check.equal([SHARES[number][0].__name__ for number in children.values()], [], "stuck")
    failures.seek(0)
    check.equal({name: status for name, status in statuses.items() if status}, {}, failures.read())
    check.equal(short(), [], "starved")


def test_storm(seed=1):
    # The core serves /dev/lcd, and the driver's own front end the numbered nodes.
    character.load_driver("charlcd")
    storm = Storm()
    blow(storm, seed)

    for panel in storm.texts:
        panel.write("\x1b[LIcalm\nagain")
        check.equal(panel.text(), "calm/again//")
    for console in Path("/sys/class/vtconsole").iterdir():
        if "frame buffer" in (console / "name").read_text():
            (console / "bind").write_text("0")
    storm.graphic.blank(False)
    storm.graphic.write(noise(seed))
    assert kernel.until(lambda: storm.graphic.glass() == noise(seed), 30, 0.1)
