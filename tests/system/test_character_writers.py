# SPDX-License-Identifier: GPL-2.0-only
"""Every way to write, and text that follows a clear."""

import ctypes
import errno
import mmap
import os
import select
import signal
import time
from pathlib import Path

import check
from guest import character, kernel, neighbours
from guest.character import CharacterPanel

PACKAGES = ("dash",)

TEXT = r"\fone\ntwo"
LOGGING = "import logging; logging.basicConfig(filename='{}', format='%(message)s')"
PROGRAMS = {
    **{f"{shell}-{name}": f"{shell} -c \"printf '{TEXT}' {arrow}{{}}\""
       for shell in ("bash", "dash", "sh") for name, arrow in (("new", ">"), ("append", ">>"))},
    **{program.replace(" {}", "").replace(" of={}", ""): f"printf '{TEXT}' | {program}"
       for program in ("tee {}", "tee -a {}", "busybox tee -a {}", "dd of={}", "dd bs=1 of={}",
                       "dd oflag=append conv=notrunc of={}", "dd oflag=sync of={}",
                       "busybox dd of={}")},
    **{f"python-{mode}": f"python3 -c \"open('{{}}', '{mode}').write('{TEXT}')\"" for mode in "wa"},
    "logging": f"python3 -c \"{LOGGING}; logging.warning('{TEXT}')\"",
}  # fmt: skip


def by_stdio(mode):
    def write(path):
        libc = ctypes.CDLL(None, use_errno=True)
        libc.fopen.restype = ctypes.c_void_p
        file = ctypes.c_void_p(libc.fopen(path.encode(), mode.encode()))
        assert file, os.strerror(ctypes.get_errno())
        assert libc.fputs(b"\fone\ntwo", file) >= 0 and libc.fclose(file) == 0

    return write


def by_program(command):
    return lambda path: kernel.sh(command.format(path))


def test_the_same_glass_as_on_the_kernel_s_own_node():
    """The kernel's node refuses to be opened for reading, so the modes with + skip it."""
    peer, ours = character.peer_panel(model={"oscillator-hz": 270_000}), CharacterPanel()
    writers = {mode: by_stdio(mode) for mode in ("w", "a", "r+", "w+", "a+")}
    for name, write in (writers | {k: by_program(v) for k, v in PROGRAMS.items()}).items():
        for panel, path in ((ours, "/dev/lcd0"), (peer, "/dev/lcd"))[: 1 if "+" in name else 2]:
            panel.write("\fwiped", path=path)
            write(path)
            panel.sync()
            check.equal(panel.text(), "one/two", f"{name} on {path}")


@check.cases({"sync": os.O_SYNC, "dsync": os.O_DSYNC})
def test_a_synchronous_write_waits_for_the_glass(flag):
    panel = CharacterPanel(bus="pcf8574")
    node = panel.open(flags=os.O_WRONLY | flag)
    for text in ("0123456789abcdef", "x"):
        os.write(node, f"\f{text}".encode())
        check.equal(panel.text(), f"{text}/")
    panel.model.control("fail-bus", errno.EIO)
    with check.fails(errno.EIO):
        os.write(node, b"y")


def test_epoll_is_always_ready_and_reports_the_removal():
    panel = CharacterPanel()
    node = panel.open()
    with select.epoll() as poller:
        poller.register(node, select.EPOLLIN | select.EPOLLOUT | select.EPOLLET)
        check.equal(poller.poll(0), [(node, select.EPOLLIN | select.EPOLLOUT)])
        check.equal(poller.poll(0), [])
        panel.node.unbind()
        check.equal(poller.poll(0), [(node, select.EPOLLHUP | select.EPOLLERR)])


def test_long_writes_of_two_programs_are_applied_whole():
    panel = CharacterPanel()

    def flood(letter):
        node = os.open(panel.dev, os.O_WRONLY)
        while True:
            os.write(node, b"\r" + letter * 8 + b"\x1b[m" * 1300 + letter * 8)

    with neighbours.process(lambda: flood(b"a")), neighbours.process(lambda: flood(b"b")):
        seen = {time.sleep(0.003) or panel.read()[:16] for _ in range(40)}
    check.equal(seen - {" " * 16}, {"a" * 16, "b" * 16})


def test_a_long_write_is_applied_whole_beside_a_stream_of_short_ones():
    panel = CharacterPanel()

    def tick():
        node = os.open(panel.dev, os.O_WRONLY)
        while True:
            os.write(node, b"\x1b[2Htick")
            time.sleep(0.0002)

    node = panel.open()
    with neighbours.process(tick, nice=-20):
        for letter in "abc":
            os.write(node, b"\f" * 1000 + b"\x1b[m" * 1000 + letter.encode() * 16)
            check.equal(panel.read()[:16], letter * 16)


def test_a_handled_signal_ends_a_long_write_after_its_page():
    node = CharacterPanel().open()
    check.defer(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, lambda *_: None))
    text = b"\f" * 2**20
    signal.setitimer(signal.ITIMER_REAL, 0.001)
    check.equal(os.write(node, text), mmap.PAGESIZE)


def test_readers_that_share_a_file_each_get_one_screen():
    panel = CharacterPanel(8, 2)
    node = panel.open()

    def redraw_and_read():
        while True:
            for letter in (b"a", b"b"):
                os.write(node, b"\x1b[H" + letter * 8 + b"\n" + letter * 8)
                os.pread(node, 18, 0)
                time.sleep(0.00001)

    with neighbours.process(redraw_and_read, nice=-20):
        time.sleep(0.01)
        seen = set()
        for _ in range(500):
            # The copy to a fresh page stops for a fault, in which the other reader may run.
            with mmap.mmap(-1, 2 * mmap.PAGESIZE) as pages:
                start = mmap.PAGESIZE - 9
                pages[0] = 0
                with memoryview(pages)[start:start + 18] as target:
                    os.preadv(node, [target], 0)
                    seen.add(bytes(target))
    check.equal(seen, {b"aaaaaaaa\n" * 2, b"bbbbbbbb\n" * 2})


def test_the_shell_s_printf_sends_only_the_change():
    panel = CharacterPanel()
    panel.write("\f12:34:50\nCPU 41C")
    panel.reset_counters()
    kernel.sh(r"for n in 1 2 3 4 5; do printf '\f12:34:5%s\nCPU 41C' $n >/dev/lcd0; sleep .1; done")
    check.equal(panel.log(), [byte for digit in b"12345" for byte in (0x87, 0x100 + digit)])


CLEARS = {"feed": "\f", "2J": "\x1b[2J", "J": "\x1b[H\x1b[J", "K": "\x1b[H\x1b[K", "I": "\x1b[LI"}


@check.cases([(name, bus) for name in CLEARS for bus in ("4bit", "pcf8574")])
def test_text_within_10_ms_of_a_clear(name, bus):
    panel = CharacterPanel(bus=bus)
    panel.node.set("refresh_interval_ms", 0)
    panel.write("é 21\nstays")
    panel.reset_counters()
    for number in range(20):
        Path(panel.dev).write_text(CLEARS[name])
        time.sleep(number * 0.0004)
        Path(panel.dev).write_text("é 21\nstays")
        time.sleep(number % 3 * 0.0013)
    time.sleep(0.1)
    check.equal(panel.log(), [])


def test_a_clear_alone_shows_long_before_the_crystal_turns():
    panel = CharacterPanel()
    panel.write("long text\nbelow")
    node = panel.open()
    os.write(node, b"\fnew")
    check.equal(panel.read().split(), ["new"])
    time.sleep(0.002)
    check.equal(panel.text(), "newg text/below")
    time.sleep(0.03)
    check.equal(panel.text(), "new/")


def test_endless_clears_leave_nothing_stale():
    panel = CharacterPanel()
    panel.write("long text\nbelow")
    node = panel.open()
    for _ in range(15):
        os.write(node, b"\fnew")
        time.sleep(0.002)
    check.equal(panel.text(), "new/")


@check.cases(("4bit", "pcf8574"))
def test_busy_processes_do_not_hold_the_text_back(bus):
    """A real-time writer looks again after a fixed share of the guest's own time."""
    panel = CharacterPanel(20, 4, bus)
    node = panel.open()
    with kernel.busy():
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        check.defer(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
        for letter in "AB":
            os.write(node, "\n".join([letter * 20] * 4).encode() + b"\x1b[H")
            time.sleep(0.008 if bus == "4bit" else 0.035)
            check.equal(panel.rows(), [letter * 20] * 4)
