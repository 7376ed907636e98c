# SPDX-License-Identifier: GPL-2.0-only
"""What the tool and its library are linked with."""

import check
from harness import elf
from harness.cache import ROOT, run
from harness.layers import tool

PROGRAM = tool.for_host()
FORBIDDEN = {
    *("exit", "_exit", "_Exit", "quick_exit", "abort", "atexit", "__cxa_atexit", "__assert_fail"),
    *("stdout", "stderr", "printf", "vprintf", "puts", "putchar", "perror", "psignal", "error"),
    *("__printf_chk", "__vprintf_chk", "err", "errx", "warn", "warnx", "syslog"),
    *("signal", "sigaction", "sigprocmask", "raise", "kill", "alarm"),
}


def symbols(option, *objects):
    return set(run(["nm", option, "--format=just-symbols", *objects]).split())


def objects(folder):
    """The objects of today's sources: the build directory may hold older ones too."""
    top = ROOT / "tools"
    sources = [path.relative_to(top) for path in check.glob(top, f"{folder}/**/*.c")]
    return [PROGRAM.parent / source.with_suffix(".o") for source in sources]


def test_library_never_exits_prints_or_handles_signals():
    """LCDd has it in its own process."""
    forbidden = FORBIDDEN | symbols("--extern-only", "--defined-only", *objects("cmd"))
    used = {path.name: symbols("--undefined-only", path) & forbidden for path in objects("lib")}
    check.equal({name: names for name, names in used.items() if names}, {})


def test_nothing_throws_in_another_program():
    """Only the tool sets error_catcher."""
    assert "error_throw" in symbols("--defined-only", PROGRAM)
    assert "error_throw" not in symbols("--defined-only", PROGRAM.with_suffix(".so"))


def test_only_the_c_library_is_loaded_at_the_start():
    for path in (PROGRAM, PROGRAM.with_suffix(".so")):
        check.equal([name for name in elf.needed(path) if "ld-linux" not in name], ["libc.so.6"])
