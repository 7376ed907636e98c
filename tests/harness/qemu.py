# SPDX-License-Identifier: GPL-2.0-only
"""Boots the guest and reads the records that it prints."""

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from check import MARK

from . import debian, kernel, rootfs

Record = dict[str, Any]
# For every guest's command line. QEMU translates a library again at each new address, so with
# random addresses a program takes several times as long to start.
FIXED_ADDRESSES = "norandmaps"


@dataclass(frozen=True)
class Guest:
    """One boot. With `icount`, an instruction takes that many ns and idle time passes at once.

    With 0 the guest has two CPUs and runs in real time. `share` is the 9P device "share".
    """

    kernel: str
    job: str
    packages: Sequence[str] = ()
    layers: Sequence[str] = ()
    cmdline: str = ""
    icount: int = 1
    share: Path | None = None

    @contextlib.contextmanager
    def command(self) -> Iterator[list[str]]:
        """QEMU's command line, valid inside the block."""
        debian.install("qemu-system-arm")
        with tempfile.TemporaryDirectory(prefix="monolcd-") as scratch:
            initrd = Path(scratch, "initrd")
            rootfs.initramfs(initrd, self.kernel, self.job, self.packages, self.layers)
            cpu = kernel.cpu(self.kernel)
            shift = f"shift={int(self.icount).bit_length() - 1},sleep=off"
            yield [
                f"qemu-system-{cpu.qemu}",
                *("-M", "virt", "-m", "2048", "-nodefaults", "-no-reboot", "-rtc", "clock=vm"),
                # A counter of 1 GHz lets the models see single nanoseconds.
                *("-cpu", f"{cpu.core},cntfrq=1000000000"),
                *(("-icount", shift) if self.icount else ("-smp", "2")),
                *self._sharing(),
                *("-display", "none", "-chardev", "stdio,id=tty,signal=off"),
                *("-serial", "chardev:tty", "-initrd", str(initrd)),
                *("-kernel", str(kernel.build(self.kernel) / "Image"), "-append"),
                f"console=ttyAMA0 loglevel=1 oops=panic panic=-1 instruction_ns={self.icount:d} "
                + f"{FIXED_ADDRESSES} {self.cmdline}",
            ]

    def _sharing(self) -> list[str]:
        if not self.share:
            return []
        path = str(self.share.resolve()).replace(",", ",,")
        return [
            *("-fsdev", f"local,id=share,security_model=none,path={path}"),
            *("-device", "virtio-9p-device,fsdev=share,mount_tag=share"),
        ]

    def records(self, timeout: float) -> Iterator[Record]:
        with self.command() as command:
            yield from records(command, timeout)


def records(command: Sequence[str], timeout: float) -> Iterator[Record]:
    """Run a command. Each line that it prints is a record; plain lines are of the kind "text"."""
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, errors="replace", start_new_session=True, **pipes) as process:

        def stop() -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        watchdog = threading.Timer(timeout, stop)
        watchdog.daemon = True
        watchdog.start()
        try:
            for line in process.stdout:
                yield _parse(line.rstrip())
            if watchdog.finished.is_set():
                yield {"kind": "text", "text": f"stopped after {timeout} s"}
        finally:
            watchdog.cancel()
            stop()


def _parse(line: str) -> Record:
    if line.startswith(MARK):
        with contextlib.suppress(json.JSONDecodeError):
            return json.loads(line.removeprefix(MARK))
    return {"kind": "text", "text": line}
