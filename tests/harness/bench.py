# SPDX-License-Identifier: GPL-2.0-only
"""`make bench`: runs the files of tests/bench in the guest, and prints their tables."""

import argparse

from . import kernel, suite
from .cache import ROOT

NAMES = ("character", "graphic")


def _markdown(title: str, columns: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (columns, *rows)]
    return "\n".join([f"### {title}", "", lines[0], "|---" * len(columns) + "|", *lines[1:], ""])


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="make bench ARGS=")
    parser.add_argument("name", nargs="?", choices=NAMES, help="only this one")
    parser.add_argument("-k", default="", help="only benchmarks that match this pattern")
    parser.add_argument("--kernel", type=kernel.argument, default="6.12")
    options = parser.parse_args(arguments)
    print(f"Simulation on Linux {kernel.release(kernel.build(options.kernel))}\n")

    failed = False
    for name in [options.name] if options.name else NAMES:
        path = ROOT / f"tests/bench/{name}.py"
        text, ended = [], False
        for record in suite.Job(path, options.kernel, options.k).records():
            ended |= record["kind"] == "end"
            text.append(record.get("text", ""))
            if record["kind"] == "table":
                print(_markdown(record["title"], record["columns"], record["rows"]), flush=True)
            elif record.get("error"):
                print(f"FAIL {record['name']}\n{record['error']}")
                failed = True
        if not ended:
            print(f"FAIL {name} did not finish", *filter(None, text), sep="\n")
            failed = True
    return int(failed)
