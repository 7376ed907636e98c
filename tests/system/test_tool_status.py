# SPDX-License-Identifier: GPL-2.0-only
"""monolcd status, against the glass of both kinds of display."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import check
from guest import kernel, tool
from guest.screens import Screen
from guest.tool import monolcd

KERNELS = ("6.12", "armhf")
LAYERS = ("tool", "pictures")
NETWORK = True

KINDS = ["16x2", "128x64"]
PAGES = Path("/tmp/pages")
LOG = Path("/tmp/log")


def network(*addresses):
    kernel.sh("hostname garden; modprobe dummy; ip link set dummy0 up")
    check.defer(kernel.sh, "rmmod dummy")
    for address in addresses:
        kernel.sh(f"ip address add {address}/24 dev dummy0")


def service(*words, **options):
    kernel.sh("hostname garden")
    PAGES.mkdir()
    check.defer(shutil.rmtree, PAGES)
    with LOG.open("w") as log:
        return tool.start("status", "--pages", PAGES, *words, stderr=log, **options)


def watch(screen, seconds):
    """The different texts on the glass, in their order."""
    seen = []
    for _ in range(seconds // 2):
        time.sleep(2)
        seen.append(screen.text())
    return list(dict.fromkeys(seen))


@check.cases(["12x2", "16x2", "20x4", "128x64"])
def test_shows_all_in_turn(size):
    screen = Screen(size)
    network("192.0.2.200", "198.51.100.123")
    service("--show=name,address,time,load,temperature,memory,uptime")
    seen = "\n".join(watch(screen, 20))
    wanted = ["garden", "192.0.2.200", "198.51.100./?123", r"load \d\.\d\d", r"mem \d+%"]
    wanted += [r"up \d+h \d+m"] + ([] if screen.graphic else [r"\d\d:\d\d"])
    check.equal([pattern for pattern in wanted if not re.search(pattern, seen)], [], seen)


def test_values_are_those_of_the_system():
    screen = Screen("20x4")
    kernel.sh("mount -o remount,size=1G /")
    monolcd("status", "--once", "--show", "Disk, memory")
    memory = dict(re.findall(r"(\w+): +(\d+)", Path("/proc/meminfo").read_text()))
    used = 100 - 100 * int(memory["MemAvailable"]) / int(memory["MemTotal"])
    mem, disk = re.fullmatch(r"mem (\d+)% +disk (\d+%)", screen.text()).groups()
    assert abs(int(mem) - used) <= 1.5
    check.equal(disk, kernel.sh("df -a /").split()[-2])
    assert "not 'cpu'" in monolcd("status", "--show=cpu", status=2).stderr


def test_only_addresses_that_reach_a_network():
    screen = Screen("20x4")
    network("192.0.2.1")
    check.defer(kernel.sh, "rmmod bridge veth")
    kernel.sh("modprobe -a bridge veth; ip link add type veth; ip link set veth0 up")
    kinds = {"br-1a2b": "dummy", "hassio": "dummy", "balena0": "dummy", "guests": "bridge"}
    for number, (name, kind) in enumerate(kinds.items()):
        kernel.sh(f"ip link add {name} type {kind}; ip link set {name} up")
        kernel.sh(f"ip address add 203.0.113.{number + 1}/32 dev {name}")
    kernel.sh("ip link set veth1 up; brctl addif guests veth0; sleep 2")
    monolcd("status", "--once", "--show=address")
    screen.expect("192.0.2.1     dummy0")


@check.cases(KINDS)
def test_life_of_the_service(size):
    network()
    process = service(**tool.NOBODY)
    time.sleep(1.5)
    screen = Screen(size)
    let_in = "chmod a+rw /dev/lcd[0-9] /dev/fb[1-9] 2>/dev/null || true"
    kernel.sh(let_in)
    assert kernel.until(lambda: "no network" in screen.text(), 10, 0.3), screen.text()

    kernel.sh("ip address add 192.0.2.7/24 dev dummy0")
    assert kernel.until(lambda: "192.0.2.7" in screen.text(), 2, 0.1), screen.text()
    screen.panel.node.unbind()
    screen.panel.node.bind()
    kernel.sh(let_in)
    assert kernel.until(lambda: "192.0.2.7" in screen.text(), 10, 0.3), screen.text()

    before = tool.figure(process, "voluntary_ctxt_switches")
    time.sleep(10)
    assert tool.figure(process, "voluntary_ctxt_switches") - before <= 11
    assert tool.figure(process, "VmHWM") < 5 * 1024
    process.send_signal(signal.SIGTERM)
    check.equal(process.wait(), -signal.SIGTERM)
    screen.expect("garden/stopped")


@check.cases(KINDS)
def test_steps_aside_for_a_minute_and_returns_after_clear(size):
    screen = Screen(size)
    process = service("--show=name")
    screen.expect("garden", 2)
    if screen.graphic:
        monolcd("text", "--output=/tmp/picture", "Hi")
        command = f"cat /tmp/picture >{screen.panel.fb}"
    else:
        command = r"printf '\rHi' >/dev/lcd0"
    for seconds in (30, 57):
        kernel.sh(command)
        time.sleep(seconds)
        check.equal(screen.text(), "Hi")
    screen.expect("garden", 6)

    monolcd("text", "--row=2", "below")
    time.sleep(3)
    check.equal(screen.text(), "/below")
    monolcd("clear")
    screen.expect("garden", 0.5)
    kernel.sh("monolcd clear; monolcd text stays")
    time.sleep(3)
    process.terminate()
    process.wait()
    check.equal(screen.text(), "stays")


@check.cases(KINDS)
def test_stays_away_while_a_client_runs(size):
    screen = Screen(size)
    client = tool.start("text", "--follow", stdin=subprocess.PIPE)
    os.write(client.stdin.fileno(), b"mine\n")
    screen.expect("mine")
    service("--show=name")
    time.sleep(70)
    check.equal(screen.text(), "mine")
    client.stdin.close()
    screen.expect("garden", 2)


@check.cases({"graphic first": ("128x64", "16x2"), "graphic last": ("16x2", "128x64")})
def test_the_same_display_in_either_order(first, second):
    screens = {first: Screen(first)}
    service("--show=name")
    screens[first].expect("garden", 2)
    screens[second] = Screen(second)
    screens["128x64"].expect("garden", 2)
    screens["16x2"].expect("")


@check.cases(KINDS)
def test_pages(size):
    screen = Screen(size)
    process = service("--show=name")
    screen.expect("garden", 2)
    (PAGES / "a").write_text("first\r\n20°C\r\n", encoding="utf-8-sig")
    screen.expect("first/20°C")
    (PAGES / "a").write_text("changed\n")
    screen.expect("changed")

    (PAGES / "b.txt").write_text("The quick brown foxes jump\n")
    for name, content in {".hidden": b"x", "a~": b"x", "empty": b"", "zeros": bytes(9)}.items():
        (PAGES / name).write_bytes(content)
    os.mkfifo(PAGES / "pipe")
    for _ in range(2):
        (PAGES / "huge").write_text("x" * 20_000)
        (PAGES / "bad.png").write_text("no picture")
        time.sleep(1)
    wrapped = "The quick brown foxes/jump" if screen.graphic else "The quick brown/foxes jump"
    check.equal(set(watch(screen, 20)), {"garden", "changed", wrapped})
    named = re.findall(r"/tmp/pages/([\w.]+): .*skipped", LOG.read_text())
    check.equal(sorted(named), ["bad.png", "huge", "zeros"], LOG.read_text())

    if screen.graphic:
        shutil.copy("/pictures/large.png", PAGES)
        assert kernel.until(lambda: screen.panel.glass() == tool.noise(), 2, 0.1)
    assert tool.figure(process, "VmHWM") < 5 * 1024


def test_disks():
    screen = Screen("16x2")
    kernel.sh("mkdir -p /mnt/data /mnt/a-very-long-name")
    for name, kib in (("data", 256), ("a-very-long-name", 512)):
        check.defer(kernel.sh, f"umount /mnt/{name}")
        kernel.sh(f"mount -t tmpfs -o size=1M none /mnt/{name}")
        Path(f"/mnt/{name}/file").write_bytes(bytes(1024 * kib))
    for disks, text in (
        (["/mnt/data"], "disk 25%"),
        (["/mnt/data/", "/gone"], "data 25% gone --"),
        (["/mnt/a-very-long-name", "/mnt/data"], "a-very-long-name/             50%"),
    ):
        monolcd("status", "--once", "--show=disk", *(f"--disk={disk}" for disk in disks))
        screen.expect(text)


def test_links_to_private_files_are_refused():
    screen = Screen("16x2")
    check.defer(shutil.rmtree, "/tmp/files")
    kernel.sh("mkdir -p /tmp/files/closed; cd /tmp/files; chmod 700 closed; echo public >open")
    kernel.sh("cd /tmp/files; echo secret | tee key closed/file hard; chmod 600 key hard")
    service("--show=")
    for name in ("key", "closed/file", "open"):
        (PAGES / Path(name).name).symlink_to(f"/tmp/files/{name}")
    os.link("/tmp/files/hard", PAGES / "hard")
    check.equal(watch(screen, 10), ["public"])
    check.equal(sorted(re.findall(r"(\w+): a link", LOG.read_text())), ["file", "hard", "key"])


def test_no_page_stops_the_service():
    screen = Screen("128x64")
    process = service("--show=")
    for number in range(40):
        (PAGES / f"empty{number}").touch()
    Path("/tmp/huge").write_bytes(b"P4 4096 4096\n" + bytes(4096 * 512))
    check.defer(os.unlink, "/tmp/huge")
    os.link("/tmp/huge", PAGES / "huge.pbm")
    (PAGES / "real").write_bytes(b"caf\xe9\n")
    time.sleep(0.25)
    check.equal((screen.text(), LOG.read_text().count("not UTF-8")), ("caf?", 1))
    process.terminate()
    check.equal(process.wait(0.1), -signal.SIGTERM)


def test_a_restless_page_hides_no_other():
    screen, seen = Screen("16x2"), set()
    service("--show=name")
    for count in range(24):
        (PAGES / "count").write_text(f"{count}\n")
        time.sleep(0.5)
        seen.add(screen.text() == "garden")
    check.equal(seen, {True, False})
