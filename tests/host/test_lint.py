# SPDX-License-Identifier: GPL-2.0-only
"""The linters, on every file of the project."""

import fnmatch
import re
from collections import defaultdict

from harness import debian, kernel
from harness.cache import ROOT, run

# The first pattern that matches a file names the warnings that do not apply to it.
CHECKPATCH_ALLOWS = {
    # Version checks are these files' job, and older kernels want some structures writable.
    "*compat*": "LINUX_VERSION_CODE,CONSTANT_COMPARISON,CONST_STRUCT",
    "include/monolcd/visibility.h": "LINUX_VERSION_CODE,CONSTANT_COMPARISON",
    # A copy of the emulation's operations, with some replaced.
    "drivers/*fbdev*": "CONST_STRUCT",
    # Libraries chose their own names.
    "tools/lib/decode/*": "CAMELCASE,COMPLEX_MACRO",
    "tools/lib/font/*": "CAMELCASE",
    # Rows of tables, which cannot stand in parentheses.
    "*-modules.h": "COMPLEX_MACRO,SPACING",
    "include/monolcd/properties.h": "COMPLEX_MACRO",
    "tools/cmd/doctor/doctor.h": "MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE",
    "tools/cmd/*": "COMPLEX_MACRO",
    "tools/lib/board/modules.c": "COMPLEX_MACRO",
    "*-pins.h": "COMPLEX_MACRO",
    # Macros that define functions
    "tools/preload/libc.c": "COMPLEX_MACRO,MACRO_ARG_REUSE,MACRO_WITH_FLOW_CONTROL,"
    "MULTISTATEMENT_MACRO_USE_DO_WHILE",
    # Loops that declare their own variable
    "tools/lib/*.h": "COMPLEX_MACRO,MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE",
    "*": "",
}
# A macro that reads a table of modules takes every column, and uses some.
TABLE_READERS = "MACRO_ARG_UNUSED"
# A message stays one string, so that a user can search for it. checkpatch allows that for the
# kernel's own functions, and does not know the tool's.
MESSAGES = "LONG_LINE_STRING"


def tracked(*patterns):
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", *patterns]
    debian.install("git")
    return [name for name in run(listing, cwd=ROOT).splitlines() if (ROOT / name).is_file()]


def scripts_in(interpreter):
    firsts = {name: (ROOT / name).read_bytes().partition(b"\n")[0] for name in tracked()}
    return [name for name, line in firsts.items() if re.fullmatch(b"#!.*" + interpreter, line)]


def test_checkpatch():
    debian.install("perl")
    script = kernel.source(kernel.MAIN) / "scripts/checkpatch.pl"
    options = ["--strict", "--no-tree", "--terse", "--show-types", "--no-summary"]
    groups = defaultdict(list)
    for name in tracked("*.c", "*.h"):
        pattern = next(p for p in CHECKPATCH_ALLOWS if fnmatch.fnmatch(name, p))
        messages = MESSAGES if name.startswith("tools/") else ""
        groups[f"{CHECKPATCH_ALLOWS[pattern]},{messages}"].append(name)
    for allowed, names in groups.items():
        ignore = ["--ignore", f"{TABLE_READERS},{allowed}"]
        run([script, *options, *ignore, "-f", *names], cwd=ROOT)


def test_shellcheck():
    debian.install("shellcheck")
    run(["shellcheck", "-x", *tracked("*.sh", "*.bash"), *scripts_in(b"sh")], cwd=ROOT)


def test_flake8():
    debian.install("flake8")
    run(["/usr/bin/flake8", *tracked("*.py"), *scripts_in(b"python3")], cwd=ROOT)
