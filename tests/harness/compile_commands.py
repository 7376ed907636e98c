# SPDX-License-Identifier: GPL-2.0-only
"""`make compile_commands.json`: tell clangd how the tool and the modules are compiled."""

import json

from . import kernel, modules
from .cache import ROOT, run
from .layers import tool

Entry = dict[str, str]


def _of_tool() -> list[Entry]:
    """From the commands that make would run. The real build writes the headers that they need."""
    tools, output = ROOT / "tools", tool.for_host().parent
    script = run(["make", "--dry-run", "--always-make", "-C", tools, f"O={output}"])
    commands = [line.rpartition("&& ")[2] for line in script.splitlines() if " -c -o " in line]
    return [
        {"directory": str(tools), "command": command, "file": str(tools / word)}
        for command in commands
        for word in command.split()
        if word.endswith(".c")
    ]


def _of_modules() -> list[Entry]:
    """From kbuild, which works in a copy of the tree, for the simulator's kernel."""
    copy, name = modules.build(kernel.MAIN).with_name("tree"), kernel.MAIN
    flags = [f"M={copy}", *kernel.cpu(name).cross, "MONOLCD_TESTS=m", "W=1", "KCFLAGS=-Werror"]
    run(["make", "-s", "-C", kernel.build(name), *flags, "compile_commands.json"])
    entries = json.loads((copy / "compile_commands.json").read_text().replace(str(copy), str(ROOT)))
    return [entry for entry in entries if not entry["file"].endswith(".mod.c")]


def main(_arguments: list[str]) -> int:
    entries = [*_of_tool(), *_of_modules()]
    (ROOT / "compile_commands.json").write_text(json.dumps(entries, indent=1) + "\n")
    print(f"Wrote compile_commands.json, for {len(entries)} files")
    return 0
