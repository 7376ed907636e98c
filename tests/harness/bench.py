# SPDX-License-Identifier: GPL-2.0-only
"""`make bench`: runs the files of tests/bench in the guest, and prints their tables."""

import argparse
from concurrent.futures import ThreadPoolExecutor

from . import kernel, suite
from .cache import JOBS, ROOT

# A module of tests/bench is a benchmark if it has a function test_*. The others are its helpers.
NAMES = sorted(
    path.stem for path in ROOT.glob("tests/bench/*.py") if "\ndef test_" in path.read_text()
)


def _markdown(title: str, columns: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (columns, *rows)]
    return "\n".join([f"### {title}", "", lines[0], "|---" * len(columns) + "|", *lines[1:], ""])


def _run(job: suite.Job) -> bool:
    """Print the tables of one file, and return whether all went well."""
    report = [f"## {job.path.stem}, at {job.icount} ns for an instruction\n"]
    text, ended, failed = [], False, False
    for record in job.records():
        ended |= record["kind"] == "end"
        text.append(record.get("text", ""))
        if record["kind"] == "table":
            report.append(_markdown(record["title"], record["columns"], record["rows"]))
        elif record.get("error"):
            report.append(f"FAIL {record['name']}\n{record['error']}")
            failed = True
    if not ended:
        report += [f"FAIL {job} did not finish", *filter(None, text)]
    print(*report, sep="\n", flush=True)
    return ended and not failed


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="make bench ARGS=")
    parser.add_argument("name", nargs="?", choices=NAMES, help="only this one")
    parser.add_argument("-k", default="", help="only benchmarks that match this pattern")
    parser.add_argument("--kernel", type=kernel.argument, default=kernel.MAIN)
    parser.add_argument(
        "--ns", type=int, choices=(1, 2, 4, 8), action="append", help="per instruction (1 and 4)"
    )
    options = parser.parse_args(arguments)
    print(f"Simulation on Linux {kernel.release(kernel.build(options.kernel))}\n")

    jobs = [
        suite.Job(ROOT / f"tests/bench/{name}.py", options.kernel, options.k, icount=ns)
        for name in ([options.name] if options.name else NAMES)
        for ns in options.ns or (1, 4)
    ]
    with ThreadPoolExecutor(JOBS) as pool:
        return int(not all(list(pool.map(_run, jobs))))
