# SPDX-License-Identifier: GPL-2.0-only
"""`make check`, `test` and `test-all`: run the files of tests/host and tests/system, and count.

Constants at the top of a file say what it needs: KERNELS, PACKAGES (Debian's, for the guest),
LAYERS (see harness/layers), CMDLINE, ICOUNT (see qemu.Guest), NETWORK (it uses sockets), SANITIZERS
(it runs on debug kernels only), LEAKS (on those, kmemleak has the last word), TIMEOUT (seconds on
the host) and STAGE (the first of STAGES that runs it).
"""

import argparse
import ast
import functools
import re
import shlex
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import kernel, qemu
from .cache import JOBS, ROOT, StepFailed

STAGES = ("check", "test", "ci", "all")
# The first stage that boots each kernel. The others wait for the last.
KERNEL_STAGES = {None: "check", kernel.MAIN: "test", "debug": "ci"}
DEFAULTS = {
    "KERNELS": (kernel.MAIN, "armhf", "rt"),
    "STAGE": "check",
    "SANITIZERS": False,
    "LEAKS": False,
    "NETWORK": False,
    "PACKAGES": (),
    "LAYERS": (),
    "CMDLINE": "",
    "ICOUNT": 1,
    "TIMEOUT": 900,
}


@functools.cache
def settings(path: Path) -> dict[str, Any]:
    """The file's constants. It cannot be imported here, because it expects the guest."""
    found = dict(DEFAULTS)
    for node in ast.parse(path.read_text()).body:
        if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") in DEFAULTS:
            found[node.targets[0].id] = ast.literal_eval(node.value)
    if not found["KERNELS"] or found["STAGE"] not in STAGES:
        raise StepFailed(f"{path} would never run: check its KERNELS and STAGE")
    return found


@dataclass(frozen=True)
class Job:
    """One file, on the host or on one kernel."""

    path: Path
    kernel: str | None
    pattern: str = ""
    seed: str = ""
    icount: int | None = None

    @property
    def stage(self) -> str:
        wants = settings(self.path)
        # A file's run on the main kernel comes first, and its repeats wait for the last stage.
        repeats = self.kernel not in (None, kernel.MAIN) and kernel.MAIN in wants["KERNELS"]
        own = "all" if repeats else wants["STAGE"]
        return max(own, KERNEL_STAGES.get(self.kernel, "all"), key=STAGES.index)

    @property
    def boots(self) -> str | None:
        """The build of the kernel that has what the file needs."""
        online = self.kernel and settings(self.path)["NETWORK"]
        return kernel.with_network(self.kernel) if online else self.kernel

    @property
    def lacks(self) -> str:
        """What the file needs and this kernel does not have, if anything."""
        wants = settings(self.path)
        if wants["SANITIZERS"] and not kernel.is_debug(self.kernel):
            return f"the sanitizers of --kernel debug:{self.kernel}"
        if "borrowed" in wants["LAYERS"] and self.kernel != kernel.MAIN:
            return f"modules that are built for {kernel.MAIN} alone"
        return ""

    def __str__(self) -> str:
        name = f"{self.path.parent.name}/{self.path.stem.removeprefix('test_')}"
        return f"{name} on {self.kernel}" if self.kernel else name

    def records(self) -> Iterator[qemu.Record]:
        wants = settings(self.path)
        words = [f"{self.path.parent.name}.{self.path.stem}", self.pattern, self.seed]
        if not self.kernel:
            return qemu.records([sys.executable, "-B", "-m", "check", *words], wants["TIMEOUT"])
        job = shlex.join(["python3", "-m", "guest", *words])
        cmdline = wants["CMDLINE"]
        # kmemleak's records take much of a debug kernel's time, and only its scan reads them.
        if kernel.is_debug(self.kernel) and not wants["LEAKS"]:
            cmdline += " kmemleak=off"
        needs = [wants["PACKAGES"], wants["LAYERS"], cmdline]
        guest = qemu.Guest(self.boots, job, *needs, self.icount or wants["ICOUNT"])
        return guest.records(wants["TIMEOUT"])


def _run(job: Job, verbose: bool) -> tuple[int, int]:
    start = time.monotonic()
    waiting, text, passed, failures, ended = [], [], 0, [], False
    try:
        for record in job.records():
            if record["kind"] == "plan":
                waiting = record["names"]
            elif record["kind"] == "end":
                ended = True
            elif record["kind"] == "result":
                waiting = [name for name in waiting if name != record["name"]]
                if record["error"]:
                    failures.append(f"{record['name']}\n{record['error']}")
                else:
                    passed += 1
                if verbose:
                    print(f"  {'FAIL' if record['error'] else 'ok'} {record['name']}", flush=True)
            elif record.get("text"):
                text.append(record["text"])
                if verbose:
                    print(f"  | {record['text']}", flush=True)
    except StepFailed as error:
        text.append(str(error))
    if not ended:
        failures.append("\n".join([f"{(waiting or ['the file'])[0]} did not finish", *text[-80:]]))
        failures += [f"{name} did not run" for name in waiting[1:]]
    report = [f"FAIL {job}: {failure}" for failure in failures]
    verdict = f"{len(failures)} FAILED, {passed} ok" if failures else f"{passed} ok"
    print(*report, f"{job}: {verdict} ({time.monotonic() - start:.0f} s)", sep="\n", flush=True)
    return passed, len(failures)


def select(options: argparse.Namespace) -> tuple[list[Job], list[Job]]:
    """Those to run, and those that a chosen kernel cannot run."""
    jobs, unfit = [], []
    for path in sorted(ROOT.glob("tests/*/test_*.py")):
        if not re.search(options.files, str(path.relative_to(ROOT))):
            continue
        wants = settings(path)
        places = [None] if path.parent.name == "host" else options.kernel or wants["KERNELS"]
        own = [Job(path, place, options.k, options.shuffle) for place in places]
        if options.kernel and own[0].kernel:
            unfit += [job for job in own if job.lacks]
            jobs += [job for job in own if job not in unfit]
        else:
            # A file that is asked for by name runs even if it belongs to a later stage.
            staged = [job for job in own if job.stage in options.stages.split(",")]
            jobs += staged or (own[:1] if options.files else [])
    # Those that may take longest start first, so that the last one to end is short.
    return sorted(jobs, key=lambda job: -settings(job.path)["TIMEOUT"]), unfit


def _run_all(jobs: list[Job], verbose: bool) -> list[tuple[int, int]]:
    """Kernels come first, so that no file's TIMEOUT is spent on waiting for one.

    What needs none runs beside them, and keeps the CPUs busy while sources are fetched.
    """
    run = functools.partial(_run, verbose=verbose)
    pool = ThreadPoolExecutor(JOBS)
    try:
        builds = pool.map(kernel.build, sorted({job.boots for job in jobs if job.boots}))
        first = [job for job in jobs if not job.kernel and job.stage in ("check", "ci")]
        early = pool.map(run, first)
        list(builds)
        late = pool.map(run, [job for job in jobs if job not in first])
        return [*early, *late]
    finally:
        pool.shutdown(cancel_futures=True)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="make test ARGS=")
    parser.add_argument("files", nargs="?", default="", help="only files that match this pattern")
    parser.add_argument("-k", default="", help="only tests that match this pattern")
    parser.add_argument("--kernel", action="append", type=kernel.argument, help="only this kernel")
    parser.add_argument("--stages", default=",".join(STAGES), help="some of %(default)s")
    parser.add_argument("--shuffle", default="", metavar="SEED", help="change the tests' order")
    parser.add_argument("-v", action="store_true", help="show each test and all output")
    options = parser.parse_args(arguments)
    jobs, unfit = select(options)
    counts = _run_all(jobs, options.v)
    for job in unfit:
        print(f"NOT RUN {job}: it needs {job.lacks}")
    passed, failed = sum(count[0] for count in counts), sum(count[1] for count in counts)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0
