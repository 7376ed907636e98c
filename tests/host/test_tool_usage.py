# SPDX-License-Identifier: GPL-2.0-only
"""monolcd's command line, help, manual, completion and installation."""

import re
import subprocess
import tempfile
from pathlib import Path

import check
from harness import debian
from harness.cache import ROOT, run
from harness.layers import tool
from manual import docs

MONOLCD = tool.for_host()
TOOLS = ROOT / "tools"
COMMANDS = [command.name for command in docs.commands()]


def monolcd(*words):
    return subprocess.run([MONOLCD, *words], capture_output=True, text=True, check=False)


def complete(*words):
    script = """. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _monolcd "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    return run(["bash", "-c", script, TOOLS / "monolcd.bash", MONOLCD, *words], cwd=TOOLS).split()


def test_help_lists_the_commands():
    released = "setup list text clear light status show convert test snapshot font doctor console"
    check.equal(set(released.split()) - set(COMMANDS), set())


def test_version_is_the_packages():
    version = re.match(r"monolcd \((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
    check.equal(monolcd("--version").stdout, f"monolcd {version}\n")


def test_the_man_page_is_well_formed():
    debian.install("mandoc")
    check.equal(run(["mandoc", "-Tlint", "-Wwarning", TOOLS / "monolcd.1"]), "")


@check.cases(
    {
        "nothing": ([], "Usage:"),
        "command": (["draw"], "unknown command 'draw'"),
        "option": (["show", "--fat", "x"], "unknown option --fat"),
        "short-option": (["show", "-zd", "x"], "unknown option -z"),
        "foreign-option": (["list", "--invert"], "list has no option --invert"),
        "ambiguous": (["show", "--di", "x"], "--di could mean --display or --dither"),
        "no-value": (["show", "x", "--fit"], "--fit needs a value"),
        "choice": (["show", "--fit=tight", "x"], "contain|cover|stretch|none, not 'tight'"),
        "size": (["convert", "--size=128", "x", "y"], "such as 128x64"),
        "range": (["convert", "--size=0x64", "x", "y"], "from 1 to 1024, not '0'"),
        "too-few": (["convert", "x"], "convert takes FILE OUT"),
        "too-many": (["doctor", "x"], "doctor takes no arguments"),
        "pattern": (["test", "stripes"], "border wires checker on off contrast"),
        "code": (["font", "100"], "from 00 to ff"),
        "bar": (["text", "--bar=full"], "from 0 to 100, not 'full'"),
        "gamma": (["convert", "--gamma=x", "y", "z"], "--gamma"),
        "console": (["console", "maybe"], "'on' or 'off'"),
    }
)
def test_wrong_command_line(words, message):
    done = monolcd(*words)
    assert (done.returncode, done.stdout) == (2, "") and message in done.stderr, done


def test_an_abbreviation_means_the_one_flag_that_it_begins():
    assert "--dither needs a value" in monolcd("show", "x", "--dither").stderr
    assert "--dither takes " in monolcd("show", "--dit=x", "x").stderr
    assert "setup takes no arguments" in monolcd("setup", "--add", "27").stderr


@check.cases(
    {
        "commands": ([""], ["--help", "--version", *COMMANDS]),
        "command": (["sn"], ["snapshot"]),
        "option": (["show", "--di"], ["--display", "--dither"]),
        "value": (["convert", "--fit", "co"], ["contain", "cover"]),
        "value-after-equals": (["show", "--rotate", "=", "2"], ["270"]),
        "equals": (["show", "--background", "="], ["auto", "black", "white"]),
        "light": (["light", "o"], ["on", "off"]),
        "colour": (["light", "on", "b"], ["blue"]),
        "new-option": (["text", "--a"], ["--area", "--align"]),
        "directory": (["status", "--pages", "py"], ["python"]),
        "option-file": (["text", "--font", "Make"], ["Makefile"]),
        "list": (["status", "--show", "name,t"], ["name,time", "name,temperature"]),
        "number": (["show", "--frame", ""], []),
        "file": (["show", "--invert", "Make"], ["Makefile"]),
    }
)
def test_completion(words, wanted):
    check.equal(complete(*words), wanted)


def test_completion_knows_the_patterns():
    names = re.search(r"patterns: (.*);", monolcd("test", "?").stderr)[1].split()
    check.equal(complete("test", ""), names)


def test_install_and_uninstall():
    debian.install("ncurses-bin")
    with tempfile.TemporaryDirectory() as top:

        def make(target):
            variables = [f"O={MONOLCD.parent}", f"DESTDIR={top}", "PREFIX=/usr"]
            run(["make", "-C", TOOLS, *variables, target])
            return {str(p.relative_to(top)) for p in Path(top).rglob("*") if not p.is_dir()}

        assert make("install") >= {
            "usr/bin/monolcd",
            "usr/share/man/man1/monolcd.1",
            "usr/share/bash-completion/completions/monolcd",
            "usr/share/terminfo/m/monolcd",
        }
        check.equal(make("uninstall"), set())
