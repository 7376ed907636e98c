# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd, which a file gets by PACKAGES = ("lcdproc",), and a client of it."""

import socket
import subprocess
from pathlib import Path

import check

from . import kernel


def _command_for(path):
    with open("/etc/passwd", "a") as users:
        users.write("nobody:x:65534:65534::/tmp:/bin/sh\n")
    return ["LCDd", "-f", "-c", path]


def command(driver="monolcd", **settings):
    path = next(Path("/usr/lib").glob("*/lcdproc"))
    server = {"DriverPath": f"{path}/", "Driver": driver, "Bind": "127.0.0.1", "User": "nobody"}
    server |= {"ServerScreen": "no", "Heartbeat": "off", "ReportToSyslog": "no"}
    sections = {"server": server, driver: settings}
    lines = [
        f"[{name}]\n" + "".join(map("%s=%s\n".__mod__, s.items())) for name, s in sections.items()
    ]
    Path("/tmp/LCDd.conf").write_text("".join(lines))
    return _command_for("/tmp/LCDd.conf")


class Server:
    """LCDd, with one client that has one screen. `file` has its settings, if it is given."""

    def __init__(self, driver="monolcd", file=None, **settings):
        words = _command_for(file) if file else command(driver, **settings)
        log = Path("/tmp/LCDd.log")
        with log.open("w") as out:
            self.process = subprocess.Popen(words, stdout=out, stderr=out)
        check.defer(self.process.wait)
        check.defer(self.process.terminate)
        self._socket = socket.socket()
        check.defer(self._socket.close)
        up = kernel.until(lambda: not self._socket.connect_ex(("127.0.0.1", 13666)), 20, 0.1)
        assert up, log.read_text()
        self._answers = self._socket.makefile("rb")
        self.greeting = self.send("hello")
        self.send("screen_add s")
        self._widgets = 0

    def post(self, *lines):
        """Send without waiting for the answers."""
        self._socket.sendall("".join(f"{line}\n" for line in lines).encode())

    def send(self, line):
        self._socket.sendall((line.encode() if isinstance(line, str) else line) + b"\n")
        while (answer := self._answers.readline().decode()).startswith(("listen", "ignore")):
            pass
        assert not answer.startswith("huh?"), f"{line}: {answer}"
        return answer

    def widget(self, kind, values):
        self._widgets += 1
        self.send(f"widget_add s w{self._widgets} {kind}")
        values = values.encode() if isinstance(values, str) else values
        self.send(b"widget_set s w%d %s" % (self._widgets, values))
