# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`: a prompt in the demo's guest, with the glass drawn above it."""

import argparse
import shutil
import subprocess
from pathlib import Path

from demo import panels

from . import debian, kernel, qemu
from .cache import StepFailed

PACKAGES = ("ncurses-base", "ncurses-bin", "procps")
PANELS = (*panels.CHARACTER, *panels.GRAPHIC)


def _directory(name: str) -> Path:
    path = Path(name).expanduser()
    if not path.is_dir():
        raise argparse.ArgumentTypeError(f"{name} is not a directory")
    return path


def _options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make shell ARGS=")
    many = {"action": "append", "default": [], "metavar": "NAME"}
    parser.add_argument(
        "--share", type=_directory, metavar="DIR", help="start in this directory, as /share"
    )
    parser.add_argument("--package", **many, help="add a package of Debian 12; may be repeated")
    parser.add_argument(
        "--panel",
        **many,
        choices=PANELS,
        help=f"one of %(choices)s; may be repeated (default: {' and '.join(panels.USUAL)})",
    )
    parser.add_argument("--kernel", type=kernel.argument, default=kernel.MAIN)
    options = parser.parse_args(arguments)
    archive = debian.Archive("bookworm", kernel.cpu(options.kernel).debian)
    for name in options.package:
        if not archive.has(name):
            raise StepFailed(f"Debian 12 has no package {name} for {archive.arch}")
    return options


def main(arguments: list[str]) -> int:
    options = _options(arguments)
    columns, rows = shutil.get_terminal_size()
    directory = "/share" if options.share else "/tmp"
    wanted = " ".join(options.panel or panels.USUAL)
    guest = qemu.Guest(
        kernel.with_network(options.kernel),
        f"python3 -m demo.prompt {columns} {rows} {directory} {wanted}",
        packages=(*PACKAGES, *sorted(options.package)),
        layers=("tool", "terminfo", "udev"),
        icount=0,  # a person needs guest time to be real time
        share=options.share,
    )
    with guest.command() as command:
        return subprocess.run(command, check=False).returncode
