# SPDX-License-Identifier: GPL-2.0-only
"""The projects of Documentation/examples, each started by the command of its systemd unit.

`make examples` saves the pictures that these tests take.
"""

import contextlib
import math
import os
import re
import signal
import socketserver
import subprocess
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import check
import glass
from guest import kernel, names, tool
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel
from guest.screens import Screen

KERNELS = ("6.12",)
PACKAGES = ("mpc",)
LAYERS = ("tool", "python", "recipes", "udev")
NETWORK = True

VIDEO = 44
MEMBER_OF_VIDEO = {"user": 1000, "group": 1000, "extra_groups": [VIDEO]}
SENSOR, HEATER = Path("/tmp/sensor"), Path("/tmp/heater")
UP, DOWN = 1 << 3, 1 << 2


def start(name, *arguments):
    """Run a project as its unit does, with other arguments if given."""
    unit = Path(f"/examples/{name}.service").read_text().replace("\\\n", "")
    program, *own = re.search(r"^ExecStart=/usr/local/bin/(.*)", unit, re.M)[1].split()
    user = MEMBER_OF_VIDEO if "SupplementaryGroups=video" in unit else {}
    names.settle()
    command = [f"/examples/{program}", *(arguments or own)]
    # Like Python, systemd leaves SIGPIPE ignored.
    process = subprocess.Popen(command, start_new_session=True, restore_signals=False, **user)

    def stop():
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()
        time.sleep(0.2)

    check.defer(stop)
    return SimpleNamespace(stop=stop, status=process.poll)


def shows(panel, pattern, seconds=5):
    assert kernel.until(lambda: re.fullmatch(pattern, panel.text()), seconds, 0.1), panel.text()


def photograph(name, panel):
    if isinstance(panel, GraphicPanel):
        check.emit("glass", name=name, dots=list(map(list, panel.glass())), colours=glass.BLUE)
    else:
        check.emit("glass", name=name, dots=glass.of_characters(panel.dots()), colours=glass.GREEN)


class Mpd(socketserver.StreamRequestHandler):
    """As much of MPD's protocol as "mpc status" and "mpc current" need."""

    def handle(self):
        self.wfile.write(b"OK MPD 0.23.5\n")
        ending = "OK"
        for line in self.rfile:
            command = line.decode().split()[0]
            if command == "command_list_ok_begin":
                ending = "list_OK"
                continue
            if command == "command_list_end":
                ending = "OK"
            self.wfile.write(f"{self.server.answers.get(command, '')}{ending}\n".encode())


def play(server, state, elapsed, volume=40):
    server.answers = {
        "status": f"volume: {volume}\nstate: {state}\nsong: 0\nsongid: 1\ntime: {elapsed}:300\n",
        "currentsong": "file: a.ogg\nTitle: Clair de lune\nArtist: Claude Debussy\nPos: 0\nId: 1\n",
    }
    if state == "stop":
        server.answers = {"status": f"volume: {volume}\nstate: stop\n"}


@contextlib.contextmanager
def mpd():
    with socketserver.TCPServer(("127.0.0.1", 0), Mpd) as server:
        os.environ |= {"MPD_HOST": "127.0.0.1", "MPD_PORT": str(server.server_address[1])}
        play(server, "play", 120)
        threading.Thread(target=server.serve_forever).start()
        try:
            yield server
        finally:
            server.shutdown()


@check.cases(["16x2", "128x64"])
def test_now_playing(size):
    screen = Screen(size)

    def take():
        if not screen.graphic:
            photograph("now-playing", screen.panel)

    with mpd() as server:
        start("now-playing")
        shows(screen, r"Debussy - Clair.*/\? 2:00 / 5:00")
        take()
        sign = screen.cells()[1][0]
        play(server, "pause", 180, 65)
        shows(screen, r"Volume +65%/.+", 2)
        take()
        time.sleep(1)
        shows(screen, r"Volume +65%/.+", 0.1)
        shows(screen, r".*Clair de.*/\? 3:00 / 5:00")
        assert screen.cells()[1][0] != sign
        play(server, "stop", 0, 65)
        shows(screen, r"Stopped/\? 0:00 / 0:00")


@check.cases(["now-playing", "night-clock", "dashboard"])
def test_fails_without_its_display_so_that_systemd_tries_again(name):
    early = start(name)
    assert kernel.until(early.status, 12, 0.1)
    panel = CharacterPanel(20, 4)
    with mpd():
        project = start(name)
        time.sleep(3)
        check.equal(project.status(), None)
        panel.node.unbind()
        assert kernel.until(project.status, 130, 1)


@check.cases(["20x4", "128x64"])
def test_dashboard(size):
    screen = Screen(size)
    SENSOR.write_text("19062\n")
    start("dashboard", SENSOR)
    shows(screen, "Room °C +19.1(/.*)?")
    count = 130 if screen.graphic else 19
    for step in range(count):
        turn = step / count
        SENSOR.write_text(f"{19000 + 2400 * turn + 1300 * math.sin(9 * turn):.0f}\n")
        time.sleep(10)
    SENSOR.write_text("22600\n")
    shows(screen, "Room °C +22.6/.*", 11)
    photograph("dashboard", screen.panel)
    plot = screen.dots(gaps=False)[8:]
    tops = [column.index(1) for column in zip(*plot, strict=True)]
    assert tops[-1] <= 1 and tops[0] > len(plot) * 0.6, tops
    SENSOR.unlink()
    shows(screen, "Room °C +--/.*", 11)
    assert not any(row[-1] for row in screen.dots(gaps=False)[8:])


@check.cases({"dusk": (22, "21:59", "22:00"), "dawn": (7, "06:59", "07:00")})
def test_night_clock(hour, *times):
    panel, seen = CharacterPanel(16, 2, "pcf8574"), []
    time.clock_settime(time.CLOCK_REALTIME, 24 * 3600 + hour * 3600 - 3)
    project = start("night-clock")
    for _ in times:
        time.sleep(2.5)
        seen.append((panel.dots(), panel.light()))
        if hour == 22 and panel.light():
            photograph("night-clock", panel)
    project.stop()
    for text, (dots, lit) in zip(times, seen):
        panel.sync()
        tool.monolcd("text", "--big", text)
        check.equal((dots, lit), (panel.dots(), "07:00" <= text < "22:00"), text)


def test_thermostat():
    panel = CharacterPanel(bus="mcp23017")

    def press(button):
        for pressed in (button, 0):
            panel.model.control("press", pressed)
            time.sleep(0.1)

    SENSOR.write_text("20100\n")
    project = start("thermostat", SENSOR, HEATER)
    shows(panel, "Room    20.1\xdfC/Target  20.0\xdfC")
    check.equal(HEATER.read_text(), "0")
    for button in (UP, UP, UP, DOWN):
        press(button)
    shows(panel, "Room    20.1\xdfC/Target  21.0\xdfC .")
    check.equal(HEATER.read_text(), "1")
    photograph("thermostat", panel)
    SENSOR.write_text("")
    shows(panel, "No sensor/Target  21.0\xdfC")
    check.equal(HEATER.read_text(), "0")
    SENSOR.write_text("-1500\n")
    shows(panel, "Room    -1.5\xdfC/Target  21.0\xdfC .")
    project.stop()
    check.equal(HEATER.read_text(), "0")
