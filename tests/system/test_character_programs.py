# SPDX-License-Identifier: GPL-2.0-only
"""Real programs, and the calls that they make."""

import errno
import fcntl
import os
import re
import struct
import subprocess
import termios
import time
from pathlib import Path

import check
from guest import character, clients, kernel
from guest.character import CharacterPanel

PACKAGES = ("ncurses-bin", "procps")
LAYERS = ("terminfo", "recipes")


def test_echo():
    panel = CharacterPanel()
    kernel.sh("echo Hello >/dev/lcd; sleep .01")
    check.equal(panel.text(), "Hello/")
    check.equal(os.minor(os.stat("/dev/lcd").st_rdev), 156)


@check.cases({"coreutils": "cat", "busybox": "busybox cat"})
def test_cat_both_ways(cat):
    panel = CharacterPanel(8, 2)
    Path("text").write_text("é ok\n21°\n")
    check.equal(kernel.sh(f"{cat} text >>/dev/lcd0; {cat} /dev/lcd0"), "é ok    \n21°     \n")
    panel.sync()
    check.equal(panel.rows()[1], "21\xdf     ")


def test_tput():
    panel = CharacterPanel(20, 4)
    kernel.sh("""export TERM=monolcd-20x4; {
        echo rubbish; clear; printf abcdef; tput cub 3; tput el; tput sc
        tput cup 3 $(($(tput cols) - 3)); printf end; tput rc; tput sgr0; printf '!'
        tput cup 1 2; printf x; tput cud1; printf y; tput cvvis
    } >/dev/lcd0""")
    panel.sync()
    check.equal(panel.text(), "abc!/  x/   y/" + " " * 17 + "end")
    check.equal(panel.cursor(), [(4, 2, 1, 1)])
    kernel.sh("TERM=monolcd tput civis >/dev/lcd0; sleep .01")
    check.equal(panel.cursor(), [])


def test_watch():
    panel = CharacterPanel(12, 2)
    frames = ["first row...\nsecond row.1", "first row...\nsecond row.2", "short\n21°C"]
    Path("frame").write_text("")
    with open("/dev/lcd0", "wb") as node:
        command = ["watch", "-t", "-n", "0.2", "cat", "frame"]
        streams = {"stdin": subprocess.DEVNULL, "stdout": node, "stderr": node}
        watch = subprocess.Popen(command, env={**os.environ, "TERM": "monolcd"}, **streams)
    check.defer(watch.wait)
    check.defer(watch.kill)
    for frame in frames:
        Path("frame").write_text(frame)
        time.sleep(0.6)
        check.equal(panel.text(), frame.replace("\n", "/").replace("°", "\xdf"))


def test_python_script():
    panel = CharacterPanel()
    script = 'with open("/dev/lcd", "w") as lcd: print("\\f21.5°C", "Grüne", sep="\\n", file=lcd)'
    subprocess.run(["python3", "-c", script], check=True)
    panel.sync()
    check.equal(panel.text(), "21.5\xdfC/Gr\xf5ne")


@check.cases(
    {
        "shell": ("sh /recipes/0", r"21.5\xdfC \0/\d\d:\d\d"),
        "marquee": ("sh /recipes/1", "for the display/"),
        "tput": ("sh /recipes/2", "/    Hello"),
        "python": ("python3 /recipes/3", r"Load \d\.\d\d/[\0-\7\xff]{8}"),
        "c": ("/recipes/4", "16x2, and this/is on the screen"),
    }
)
def test_recipe_of_the_manual(command, glass):
    panel = CharacterPanel()
    kernel.sh(command)
    panel.sync()
    assert re.fullmatch(glass, panel.text()), repr(panel.text())


@check.cases(character.BUSES)
def test_lcdproc_stream(bus):
    clients.lcdproc(CharacterPanel(20, 4, bus))


def test_writers_keep_their_own_parser_state():
    panel = CharacterPanel()
    first, second = panel.open(), panel.open("/dev/lcd")
    for node, data in ((first, b"a\x1b[Lx5"), (second, b"b\xc2"), (first, b"y1;c")):
        os.write(node, data)
    os.write(second, b"\xb0")
    os.fsync(first)
    check.equal(panel.text(), "ab\xdf/     c")


def test_each_write_is_applied_whole():
    panel = CharacterPanel(20, 4)
    loop = 'while :; do printf "\\e[%dH%s" $0 $0$0$0$0$0$0$0$0$0$0$0$0$0$0$0$0$0$0$0$0; done'
    with open(panel.dev, "wb") as node:
        writers = [subprocess.Popen(["sh", "-c", loop, row], stdout=node) for row in "1234"]
    time.sleep(0.1)
    for writer in writers:
        writer.kill()
        writer.wait()
    panel.sync()
    check.equal(panel.rows(), [row * 20 for row in "1234"])


def test_a_fast_writer_builds_no_queue():
    panel = CharacterPanel(bus="pcf8574")
    node = panel.open()
    panel.reset_counters()
    for number in range(1000):
        os.write(node, b"\f" + b"%04d" % number * 4)
    os.fsync(node)
    check.equal(panel.text(), "0999" * 4 + "/")
    assert panel.model.state().bytes < 1000


def test_read_from_any_offset():
    panel = CharacterPanel(8, 2)
    node = panel.open()
    os.write(node, "€€ old".encode())
    start = os.read(node, 2)
    os.write(node, b"\fnew")
    check.equal(start + os.read(node, 100), "€€ old  \n        \n".encode())
    check.equal(os.read(node, 100), b"")
    os.lseek(node, 0, os.SEEK_SET)
    check.equal(os.read(node, 3), b"new")


def test_window_size():
    panel = CharacterPanel(40, 4)
    node = panel.open()
    check.equal(struct.unpack("4H", fcntl.ioctl(node, termios.TIOCGWINSZ, bytes(8))), (4, 40, 0, 0))
    check.equal((panel.node.get("columns"), panel.node.get("rows")), ("40", "4"))
    with check.fails(errno.ENOTTY):
        fcntl.ioctl(node, termios.TIOCSWINSZ, bytes(8))


def test_unknown_front_end_is_refused():
    kernel.modprobe("-r", "st7066u")
    check.defer(character.load_driver, "auto")
    assert subprocess.run(["modprobe", "-q", "st7066u", "frontend=x"], check=False).returncode
    assert any("frontend must be auto, builtin or charlcd" in line for line in kernel.log())
