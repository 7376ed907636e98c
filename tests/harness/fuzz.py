# SPDX-License-Identifier: GPL-2.0-only
"""`make fuzz`: libFuzzer on the drivers' plain stages, under ASan and UBSan.

Each target's corpus grows in the cache from run to run, and an input that fails is kept there.
"""

import argparse
import json
import os
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import native
from .cache import CACHE, StepFailed, run
from .native import CHARACTER, CHARSET, FUZZ, GRAPHIC

SANITIZE = ("-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all")
MEASURE = ("-fsanitize=fuzzer", "-fprofile-instr-generate", "-fcoverage-mapping")


@dataclass(frozen=True)
class Target:
    """`stages` are what it is about, and what coverage is counted on; `rest` it also needs."""

    name: str
    stages: Sequence[Path]
    rest: Sequence[Path]
    options: Sequence[str]

    def build(self, flags: Sequence[str]) -> Path:
        return native.build(self.name, [FUZZ / f"{self.name}.c", *self.stages, *self.rest], flags)

    def fuzz(self, corpus: Path, *limits: str, title: str = "") -> int:
        """Returns the number of executions. A failure raises StepFailed, with the report."""
        failures = CACHE / "fuzz/failures"
        failures.mkdir(parents=True, exist_ok=True)
        keep = f"-artifact_prefix={failures}/{self.name}-"
        command = [self.build(SANITIZE), *self.options, *limits, keep, "-timeout=60", corpus]
        output = run([*command, "-print_final_stats=1"], title)
        return int(re.findall(r"number_of_executed_units: (\d+)", output)[0])

    def coverage(self, corpus: Path) -> dict[str, dict[str, int]]:
        """For "lines" and "branches" of the stages, their "count" and how many are "covered"."""
        program = self.build(MEASURE)
        with tempfile.TemporaryDirectory() as scratch:
            raw, merged = f"{scratch}/raw", f"{scratch}/merged"
            run([program, "-runs=0", corpus], env={**os.environ, "LLVM_PROFILE_FILE": raw})
            run(["llvm-profdata", "merge", raw, "-o", merged])
            export = ["llvm-cov", "export", "-summary-only", f"-instr-profile={merged}"]
            return json.loads(run([*export, program, *self.stages]))["data"][0]["totals"]


_PARSER = sorted(CHARACTER.glob("text/*.c"))
_WORDS = f"-dict={FUZZ}/character.dict"
TARGETS = {
    target.name: target
    for target in (
        Target("text", _PARSER, CHARSET, [_WORDS, "-max_len=256"]),
        Target(
            "glass",
            [CHARACTER / f"chip/{name}.c" for name in ("render", "diff", "init")],
            # Its chip is an HD44780. The other controllers' steps are for KUnit and their models.
            [CHARACTER / "chip/controllers.c", FUZZ / "hd44780.c", *_PARSER, *CHARSET],
            [_WORDS, "-max_len=160"],
        ),
        Target(
            "pixels",
            [GRAPHIC / "st7565-diff.c", GRAPHIC / "st7565-picture.c"],
            [GRAPHIC / "st7565-commands.c"],
            ["-max_len=80"],
        ),
    )
}


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="make fuzz ARGS=...", description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"of {', '.join(TARGETS)}; all unless given")
    parser.add_argument("--seconds", type=int, default=180, help="for each target (%(default)s)")
    options = parser.parse_args(arguments)
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"no target {', '.join(sorted(unknown))}; there are {', '.join(TARGETS)}")
    if options.seconds < 1:
        parser.error("--seconds must be 1 or more")

    failed = False
    for name in options.targets or TARGETS:
        corpus = CACHE / "fuzz/corpus" / name
        corpus.mkdir(parents=True, exist_ok=True)
        limit = f"-max_total_time={options.seconds}"
        try:
            executions = TARGETS[name].fuzz(corpus, limit, title=f"Fuzzing {name}")
        except StepFailed as error:
            print(f"FAIL {name}: {error}", flush=True)
            failed = True
            continue
        totals = TARGETS[name].coverage(corpus)
        reached = [
            f"{totals[k]['covered']}/{totals[k]['count']} {k}" for k in ("lines", "branches")
        ]
        print(f"{name}: {executions} executions, no fault; {', '.join(reached)}", flush=True)
    return int(failed)
