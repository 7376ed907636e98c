# SPDX-License-Identifier: GPL-2.0-only
"""monolcd's command line, help, manual, completion and installation."""

import re
import subprocess
import tempfile
from pathlib import Path

import check
from fixtures.card import Card
from harness import debian
from harness.cache import ROOT, run
from harness.layers import tool
from manual import docs

MONOLCD = tool.for_host()
TOOLS = ROOT / "tools"
COMMANDS = [command.name for command in docs.commands()]
PICTURE_1_0 = "display fit rotate dither background invert frame"
PICTURE_1_1 = f"{PICTURE_1_0} threshold gamma raw"
# Each command's flags in each release. These never change.
RELEASED_FLAGS = {
    "1.0": {
        "list": "json",
        "show": f"{PICTURE_1_0} plays",
        "convert": f"{PICTURE_1_0} size format",
        "test": "display delay",
        "snapshot": "display format scale",
        "font": "display",
    },
    "1.1": {
        "setup": "panel bus pins address pwm fb1 set yes dry-run no-load remove board config "
        "overlays",
        "text": "display row align marquee delay bar big follow font font-size scale invert "
        "output size format",
        "clear": "display",
        "status": "display once",
        "show": f"{PICTURE_1_1} plays",
        "convert": f"{PICTURE_1_1} size format",
    },
}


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
        "bar": (["text", "--bar=140"], "from 0 to 100, not '140'"),
        "gamma": (["convert", "--gamma=x", "y", "z"], "--gamma"),
        "console": (["console", "maybe"], "'on' or 'off'"),
    }
)
def test_wrong_command_line(words, message):
    done = monolcd(*words)
    assert (done.returncode, done.stdout) == (2, "") and message in done.stderr, done


@check.cases(list(RELEASED_FLAGS))
def test_abbreviations_keep_their_meaning(release):
    """A flag that is given no value, or a switch that is given one, is named in full."""
    for command, names in RELEASED_FLAGS[release].items():
        flags = names.split()
        for flag in flags:
            for short in (flag[:length] for length in range(1, len(flag) + 1)):
                if short != flag and sum(other.startswith(short) for other in flags) > 1:
                    continue
                if (command, short) == ("setup", "add"):  # the next test's
                    continue
                is_switch = re.search(f"--{flag}   ", docs.help_of(command))
                said = monolcd(command, f"--{short}=" if is_switch else f"--{short}").stderr
                advice = "give the new flag its release, as .since"
                assert f": --{flag} " in said, f"{command} --{short} was --{flag}: {advice}\n{said}"


@check.cases({"apart": (["--add", "3f"],), "joined": (["--add=3f"],)})
def test_add_with_a_value_is_still_the_address(words):
    card = Card()
    card.setup(*words, "--panel=16x2", "--bus=i2c", "--yes")
    assert "addr=0x3f" in card.lines()[0], card.lines()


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
