# SPDX-License-Identifier: GPL-2.0-only
"""Boots the whole system, and runs commands in it through the serial port."""

import json
import queue
import re
import shlex
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

from .. import debian, qemu, rootfs
from ..cache import ROOT, StepFailed, run
from . import build

FILES = Path(__file__).parent / "files"
# How long anything may take. The guest runs in real time, on a host that has other work.
PATIENCE_S = 600
# The console is on the framebuffer, as on a board. The serial port is the test's.
CMDLINE = "console=tty1 panic=-1 systemd.default_timeout_start_sec=600"
# These only cost time under emulation.
CMDLINE += f" audit=0 cryptomgr.notests nokaslr mitigations=off {qemu.FIXED_ADDRESSES}"


def _initramfs(path: Path) -> None:
    files: dict[str, Path] = rootfs.tree(build.kernel() / "root")
    files |= rootfs.tree(build.models(), f"usr/lib/modules/{build.KERNEL.release}/extra")
    files |= rootfs.tree(FILES, "opt/bench")
    for package, folder in ((build.released(), "old"), (build.current(), "out")):
        for name, file in rootfs.tree(package).items():
            files[f"opt/bench/{f'home/{folder}/' if name.endswith('.deb') else ''}{name}"] = file
    files["opt/bench/home/photo.png"] = ROOT / "tests/demo/picture.png"
    busybox = debian.Archive(build.SUITE, "arm64").unpack(["busybox-static"], depends=False)
    own = {"init": FILES / "init", "bin/busybox": busybox / "usr/bin/busybox"}
    with path.open("wb") as out:
        rootfs.write_cpio(out, {f"files/{name}": file for name, file in files.items()} | own)


class System:
    """One disk, which keeps its changes from boot to boot until close()."""

    def __init__(self) -> None:
        debian.install("qemu-system-arm", "device-tree-compiler")
        self._scratch = tempfile.TemporaryDirectory(prefix="monolcd-")
        self._top = Path(self._scratch.name)
        self._qemu: subprocess.Popen | None = None
        self._halted = False
        run(["cp", "--sparse=always", build.disk(), self._top / "disk"])
        _initramfs(self._top / "initrd")

    def _machine(self, options: str = "") -> list[str]:
        return [
            *("qemu-system-aarch64", "-M", f"virt{options}", "-cpu", "cortex-a53", "-m", "1024"),
            *("-nodefaults", "-display", "none", "-no-reboot"),
            *("-drive", f"if=none,id=disk,format=raw,cache=unsafe,file={self._top}/disk"),
            *("-device", "virtio-blk-device,drive=disk"),
        ]

    def _tree(self, changes: str) -> Path:
        blob, source = self._top / "virt.dtb", self._top / "virt.dts"
        run(self._machine(f",dumpdtb={blob}"))
        panels = (FILES / "panels.dts").read_text()
        source.write_text(run(["dtc", "-q", "-O", "dts", blob]) + panels + changes)
        run(["dtc", "-q", "-o", blob, source])
        return blob

    def boot(self, changes: str, cmdline: str = "") -> None:
        """Boot until all services have started. `changes` is added to files/panels.dts."""
        if self._qemu and self._qemu.poll() is None and not self._halted:
            self.root("sync")
        self.cut_power()
        self._halted = False
        command = [*self._machine(), "-dtb", str(self._tree(changes)), "-serial", "stdio"]
        command += ["-kernel", str(build.kernel() / "Image"), "-initrd", f"{self._top}/initrd"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command += ["-append", f"{CMDLINE} {cmdline}"]
        self._qemu = subprocess.Popen(command, errors="replace", **pipes)
        self._lines: queue.Queue[str | None] = queue.Queue()
        threading.Thread(target=self._listen, args=(self._qemu, self._lines), daemon=True).start()
        self._answer()
        started = "systemctl is-system-running --wait || true; udevadm settle"
        self.until(lambda: self.succeeds(f"{started}; systemctl is-active getty@tty1"))

    @staticmethod
    def _listen(process: subprocess.Popen, lines: queue.Queue) -> None:
        for line in process.stdout:
            lines.put(line)
        lines.put(None)

    def _answer(self) -> tuple[int, str]:
        output = []
        try:
            while (line := self._lines.get(timeout=PATIENCE_S)) is not None:
                if status := re.search(r"@@status (\d+)$", line):
                    return int(status[1]), "".join(output).strip("\n")
                output.append(line)
        except queue.Empty:
            self.cut_power()
        raise StepFailed(f"the whole system has stopped answering:\n{''.join(output)}")

    def _ask(self, script: str) -> tuple[int, str]:
        # One line of ASCII, which the agent's printf turns back into the script
        line = script.encode().decode("latin-1").encode("unicode_escape").decode()
        print(line, file=self._qemu.stdin, flush=True)
        return self._answer()

    def succeeds(self, script: str) -> bool:
        return not self._ask(script)[0]

    def root(self, script: str) -> str:
        """Run commands as root; all must succeed. Returns what they print."""
        status, output = self._ask(script)
        assert not status, f"{script}\nended with {status}:\n{output}"
        return output

    def user(self, script: str) -> str:
        """The same as an ordinary member of the group video, with no terminal."""
        become = "setpriv --reuid=pi --regid=pi --init-groups --reset-env"
        return self.root(f"cd /home/pi; {become} env LANG=$LANG bash -ec {shlex.quote(script)}")

    def model(self, name: str) -> SimpleNamespace:
        """The state of "text" or "dots". It starts no program, so it works after a power-off."""
        state = self.root(f'echo "$(</sys/kernel/debug/lcdsim/{name}-model/state)"')
        return json.loads(state, object_hook=lambda fields: SimpleNamespace(**fields))

    def until(self, condition: Callable[[], object], seconds: float = PATIENCE_S) -> None:
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, f"not true within {seconds} s"
            time.sleep(0.5)

    def power_off(self) -> None:
        """Shut down as far as the moment before the power goes. The models can still be read."""
        self._halted = True
        self.root("systemctl poweroff")
        self.until(lambda: self._ask('echo "$(</sys/module/lcdsim_hold/*/holding)"')[1] == "Y")

    def cut_power(self) -> None:
        if self._qemu:
            self._qemu.kill()
            self._qemu.wait()

    def close(self) -> None:
        self.cut_power()
        self._scratch.cleanup()
