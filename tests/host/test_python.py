# SPDX-License-Identifier: GPL-2.0-only
"""The Python package without a display: its types, its installation, and its writes."""

import re
import shutil
import sys
import tempfile
from pathlib import Path

import check
from harness import debian
from harness.cache import CACHE, ROOT, run

PACKAGE = ROOT / "tools/python"
# With the standard library alone, and to a file that is no display
HELLO = "import monolcd; monolcd.CharLCD(device='glass', cols=16, rows=2).write_string('21°C')"


def scratch():
    top = Path(tempfile.mkdtemp(prefix="monolcd-"))
    check.defer(shutil.rmtree, top)
    return top


def test_types():
    debian.install("mypy")
    files = ["monolcd", ROOT / "Documentation/examples/thermostat"]
    run(["mypy", "--strict", "--cache-dir", CACHE / "mypy", *files], cwd=PACKAGE)


def test_installs_into_a_virtual_environment():
    debian.install("python3-venv", "python3-pip", "python3-setuptools", "python3-wheel", "git")
    top = scratch()
    shutil.copytree(PACKAGE, top / "checkout/tools/python")
    commit = "git init && git add . && git -c user.name=test -c user.email=test commit -m test"
    run(["sh", "-c", commit], cwd=top / "checkout")
    version = re.search(r'VERSION "(.*)"', (ROOT / "include/monolcd/version.h").read_text())[1]
    line = re.search(r'pip install "(.*)"', (ROOT / "Documentation/moving-over.md").read_text())
    sources = ["./checkout/tools/python", line[1].replace("$PWD", f"{top}/checkout")]

    for number, source in enumerate(sources):
        # Debian's pip and setuptools do the work, so that it needs no network.
        venv = top / f"venv{number}"
        run([sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", venv])
        pip = [venv / "bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation"]
        assert f"installed monolcd-{version}\n" in run([*pip, source], cwd=top)
        (site,) = venv.glob("lib/*/site-packages")
        assert (site / "monolcd/py.typed").exists()
        (top / "glass").write_text("")
        run([sys.executable, "-S", "-c", HELLO], cwd=top, env={"PYTHONPATH": str(site)})
        assert "21°C" in (top / "glass").read_text()


def test_a_missing_luma_is_named():
    program = "import monolcd\ntry: monolcd.luma\nexcept ImportError as error: print(error)"
    assert "apt install python3-luma.core" in run([sys.executable, "-SBc", program], cwd=PACKAGE)


def test_each_call_is_one_write():
    sys.path.insert(0, str(PACKAGE))
    import monolcd

    def writes():
        return int(re.search(r"syscw: (\d+)", Path("/proc/thread-self/io").read_text())[1])

    lcd = monolcd.CharLCD(device="/dev/null", cols=20, rows=4)
    check.defer(lcd.close)
    for call in (
        "write_string('é\\r\\n' * 5000)", "write(1)", "crlf()", "clear()", "shift_display(9)",
        "home()", "create_char(0, [1] * 8)", "cursor_pos = 1, 1", "cursor_mode = 'line'",
        "display_enabled = False", "backlight_enabled = False", "command(0x0F)", "close(True)",
    ):
        before = writes()
        exec(f"lcd.{call}")
        check.equal(writes() - before, 1, call)
