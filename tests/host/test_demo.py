# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`, as a user runs them."""

import subprocess
import tempfile
from pathlib import Path

import check
import glass
from guest import rom
from harness import pictures
from harness.cache import ROOT, run


def test_demo_shows_what_the_readme_shows():
    with tempfile.TemporaryDirectory() as out:
        output = run(["make", "demo", f"ARGS=--out {out}"], cwd=ROOT)
        got = pictures.Image.open(Path(out, "glass.png"))
        wanted = pictures.Image.open(ROOT / "Documentation/glass.png")
        assert got.tobytes() == wanted.tobytes()
    assert "Breaches of the datasheets: none" in output


def test_shell_draws_the_glass():
    cells = [[rom.glyph(code) for code in row.ljust(16)] for row in (b"Live", b"")]
    wanted = glass.as_text(glass.of_characters(cells), "")[1].encode()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(["make", "shell", "ARGS="], cwd=ROOT, bufsize=0, **pipes) as shell:
        for sign, reply in ((b"guest# ", b"echo Live >/dev/lcd\n"), (wanted, b"exit\n")):
            output = b""
            while sign not in output:
                more = shell.stdout.read(4096)
                assert more, output
                output += more
            shell.stdin.write(reply)
        shell.stdout.read()
    check.equal(shell.returncode, 0)
