# SPDX-License-Identifier: GPL-2.0-only
"""`make docs`: write the lists and tables that come from the modules' rows and the tool's flags.

In a file, a comment "make docs: NAME" and a comment "end" enclose the lines of PARTS[NAME].
"""

import argparse
import ast
import functools
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from harness import debian
from harness.cache import ROOT, StepFailed, run
from harness.layers import tool

FILES = ("README.md", "Documentation/**/*.md", "Documentation/**/*.yaml", "tools/monolcd.1")
IN_THE_PROSE = ("--display", "--help")
# A comment of Markdown, YAML or a man page
COMMENT = r'(?:<!--|#|\.\\")'
MADE = re.compile(
    rf"^(?P<opening>(?P<indent> *){COMMENT} make docs: (?P<name>\S+)(?: -->)?\n)"
    rf".*?^(?P<closing> *{COMMENT} end(?: -->)?)$",
    re.MULTILINE | re.DOTALL,
)


def _table(heading: list[str], rows: Iterable[list[object]]) -> list[str]:
    """Markdown, with a blank line on either side to part it from the comments."""

    def line(cells: list[object]) -> str:
        return "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"

    return ["", line(heading), "|---" * len(heading) + "|", *map(line, rows), ""]


# The tables of modules


def _rows(header: str, macro: str, columns: str) -> list[SimpleNamespace]:
    """The rows of one kind, as cpp reads them. Each has the named columns, and the `rest`."""
    debian.install("cpp", "linux-libc-dev")
    names = columns.split()
    define = f"{macro}({','.join(names)},...)=({','.join(f'#{n}' for n in names)},#__VA_ARGS__),"
    source = ROOT / "include/monolcd" / header
    rows = ast.literal_eval(f"[{run(['cpp', '-P', f'-D{define}', source])}]")
    return [
        SimpleNamespace(**{name: cell.strip('"') for name, cell in zip([*names, "rest"], row)})
        for row in rows
    ]


def _graphic_rows() -> list[SimpleNamespace]:
    return _rows("st7565-modules.h", "ST7565_MODULE", "name vendor model title buses wiring source")


def _i2c_rows() -> list[SimpleNamespace]:
    columns = "name overlay compatible id controller address title"
    return _rows("st7066u-modules.h", "ST7066U_I2C", columns)


def _graphic_row(row: SimpleNamespace) -> list[object]:
    members = {}
    for name, value in re.findall(r"\.(\w+) *= *([^,]+)", row.rest):
        if not re.fullmatch(r"\d+|true|false", value):
            raise StepFailed(f"st7565-modules.h: {row.name}: .{name} must be a number or a bool")
        members[name] = int({"true": "1", "false": "0"}.get(value, value))

    def get(name: str) -> int:
        return members.get(name, 0)

    sides = [f"{side}s" for side in ("segment", "common") if get(f"{side}_reverse")]
    reversed_ = " and ".join(sides) + (", a guess" if get("guessed_directions") else "")
    # Whatever differs from a plain ST7565
    remarks = {
        "negative": get("negative"),
        f"offset {get('column_offset')}": get("column_offset"),
        f"start line {get('start_line')}": get("start_line"),
        "no booster command": not get("booster_ratio"),
        f"reset {get('reset_us') / 1000:g} ms": get("reset_us") > 3,
        f"{get('max_hz') / 1e6:g} MHz": get("max_hz") < 20_000_000,
        f"{get('max_v0_mv') / 1000:g} V": get("max_v0_mv") < 12_000,
    }
    return [
        f"`{row.name}`", f"`{row.vendor},{row.model}`", f"{get('width')}x{get('height')}",
        get("bias"), get("regulator_ratio"), get("contrast"), reversed_,
        ", ".join(remark for remark, applies in remarks.items() if applies), row.source,
    ]


def graphic_modules() -> list[str]:
    heading = "Parameter `compatible` Size Bias Ratio Contrast Reversed Other Source".split()
    return _table(heading, map(_graphic_row, _graphic_rows()))


def character_modules() -> list[str]:
    heading = ["Module", "`setup --bus`", "Overlay", "Address", "Name for `new_device`"]
    rows = [
        [row.title[0].upper() + row.title[1:], f"`{row.name}`", f"`{row.overlay}`",
         f"0x{row.address}", f"`{row.id}`"]
        for row in _i2c_rows()
    ]
    return _table(heading, rows)


def named_modules() -> list[str]:
    def volts(millivolts: str, is_usual: bool) -> str:
        text = f"{int(millivolts) / 1000:g} V"
        return text if is_usual else f"**{text}**"

    columns = "name compatible fallback title width height pins vdd high v0"
    rows = [
        [f"`{row.name}`", f"{row.title}, {row.width}x{row.height}",
         volts(row.vdd, int(row.vdd) == 5000), volts(row.v0, int(row.v0) >= 0),
         volts(row.high, int(row.high) <= 3300), "none" if row.pins == "14" else "LED"]
        for row in _rows("st7066u-modules.h", "ST7066U_MODULE", columns)
    ]
    return _table(["Name", "Module", "VDD", "V0", "High from", "Backlight"], rows)


def st7565_compatibles() -> list[str]:
    return sorted(f"- {row.vendor},{row.model}" for row in _graphic_rows())


def st7066u_compatibles() -> list[str]:
    on_gpio = _rows("st7066u-modules.h", "ST7066U_GPIO", "compatible")
    return sorted(f"- {row.compatible}" for row in [*on_gpio, *_i2c_rows()])


# The tool's commands and flags


class Entry(NamedTuple):
    """A line of --help: a command with its arguments, or a flag with its value."""

    name: str
    value: str
    help: str


@functools.cache
def help_of(*command: str) -> str:
    return run([tool.for_host(), *command, "--help"])


def commands() -> list[Entry]:
    found = []
    for name in re.findall(r"^  (\w+)", help_of(), re.MULTILINE):
        usage, summary = help_of(name).splitlines()[:2]
        found.append(Entry(name, usage.partition("[OPTION]...")[2].strip(), summary))
    return found


def _flags() -> Iterator[tuple[str, list[Entry], str]]:
    """Each command that has flags, those that are new, and a sentence that names the others."""
    # A flag's value is in capitals, or a list of choices.
    line = re.compile(r"^  (--\S+) ([A-Z]\S*|\S+\|\S+)? +(\S.*)", re.MULTILINE)
    seen: list[Entry] = []
    for command in commands():
        flags = [Entry(*fields) for fields in line.findall(help_of(command.name))]
        flags = [flag for flag in flags if flag.name not in IN_THE_PROSE]
        new = [flag for flag in flags if flag not in seen]
        others = ", ".join(f"`{flag.name}`" for flag in flags if flag in seen)
        seen += new
        if flags:
            yield command.name, new, others and f"It takes {others} as above."


def tool_options() -> list[str]:
    lines = [""]
    for command, flags, others in _flags():
        items = [f"- `{f'{flag.name} {flag.value}'.strip()}`: {flag.help}" for flag in flags]
        lines += [f"### {command}", ""]
        lines += [*items, ""] if items else []
        lines += [others, ""] if others else []
    return lines


def _roff(text: str) -> str:
    return text.replace("\\", r"\e").replace("-", r"\-").replace("`", "")


def _man_list(entries: list[Entry]) -> list[str]:
    lines = []
    for entry in entries:
        value = rf" \fI{_roff(entry.value)}\fR" if entry.value else ""
        sentence = entry.help[0].upper() + entry.help[1:].removesuffix(".") + "."
        lines += [rf'.IP "\fB{_roff(entry.name)}\fR{value}"', _roff(sentence)]
    return lines


def man_options() -> list[str]:
    lines = []
    for command, flags, others in _flags():
        lines.append(f".SS {command}")
        lines += [_roff(others)] if others else []
        lines += _man_list(flags)
    return lines


# The overlays' parameters, and the limits of the properties


def parameters() -> dict[str, list[Entry]]:
    """What `setup --set` takes, for each kind of display. A help ends in "; default: ..."."""
    tables = re.findall(r"^What --set takes for (.*):\n((?:  .*\n)+)", help_of("setup"), re.M)
    row = re.compile(r"^  ([\w-]+=?)(\S*) +(.*)", re.MULTILINE)
    return {kind: [Entry(*fields) for fields in row.findall(rows)] for kind, rows in tables}


def parameter_tables() -> list[str]:
    lines = []
    for kind, entries in parameters().items():
        rows = [[f"`{entry.name}`", *entry.help.split("; default: ")] for entry in entries]
        lines += _table([f"For {kind}", "Meaning", "Default"], rows)[:-1]
    return [*lines, ""]


def man_parameters() -> list[str]:
    lines = []
    for kind, entries in parameters().items():
        joined = [Entry(entry.name + entry.value, "", entry.help) for entry in entries]
        lines += [f".SS For {kind}", *_man_list(joined)]
    return lines


def limits(macro: str) -> list[str]:
    """A _RANGE or _CHOICES of properties.h, as a binding has it."""
    with tempfile.NamedTemporaryFile("w") as source:
        print(f"#include <monolcd/properties.h>\n{macro}", file=source, flush=True)
        cells = run(["cpp", "-P", f"-I{ROOT}/include", source.name]).splitlines()[-1].split(",")
    # A cell is a number, or a sum such as (64 - 1).
    numbers = [sum(map(int, re.findall(r"-?\d+", cell.replace(" ", "")))) for cell in cells]
    if macro.endswith("_CHOICES"):
        return [f"enum: {numbers}"]
    return [f"minimum: {numbers[0]}"] * bool(numbers[0]) + [f"maximum: {numbers[1]}"]


LIMITS = re.findall(
    r"#define (\w+_(?:RANGE|CHOICES))\b", (ROOT / "include/monolcd/properties.h").read_text()
)
PARTS: dict[str, Callable[[], list[str]]] = {
    **{macro: functools.partial(limits, macro) for macro in LIMITS},
    "parameters": parameter_tables,
    "man-parameters": man_parameters,
    "graphic-modules": graphic_modules,
    "character-modules": character_modules,
    "named-modules": named_modules,
    "st7565-compatibles": st7565_compatibles,
    "st7066u-compatibles": st7066u_compatibles,
    "tool-options": tool_options,
    "man-commands": lambda: _man_list(commands()),
    "man-options": man_options,
}


def files() -> list[Path]:
    """Those that have a made part."""
    paths = sorted(path for pattern in FILES for path in ROOT.glob(pattern))
    return [path for path in paths if MADE.search(path.read_text())]


def remade(text: str) -> str:
    def fill(part: re.Match[str]) -> str:
        if part["name"] not in PARTS:
            raise StepFailed(f"make docs has no part {part['name']}, only {', '.join(PARTS)}")
        lines = "".join(f"{part['indent']}{line}\n" for line in PARTS[part["name"]]())
        return part["opening"] + lines + part["closing"]

    return MADE.sub(fill, text)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="make docs ARGS=")
    parser.add_argument("file", nargs="*", type=Path, help="only these files")
    for path in parser.parse_args(arguments).file or files():
        old = path.read_text()
        new = remade(old)
        if new != old:
            path.write_text(new)
            print(f"Wrote {path.resolve().relative_to(ROOT)}")
    return 0
