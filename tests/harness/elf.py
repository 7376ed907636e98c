# SPDX-License-Identifier: GPL-2.0-only
"""Which shared libraries a program links, for any CPU."""

import re
from pathlib import Path

from .cache import run

# The guest's base system has the C library.
BASE_LIBRARIES = re.compile(r"ld-linux|lib(c|m|dl|rt|pthread|resolv)\.so")


def needed(path: Path) -> list[str]:
    """The sonames that one file links."""
    return re.findall(r"NEEDED.*\[(.*)\]", run(["readelf", "-dW", path]))


def libraries(top: Path, programs: list[Path]) -> dict[str, Path]:
    """The file under `top` for each soname that the programs need, directly or not."""
    directories = [*top.glob("lib/*-linux-gnu*"), *top.glob("usr/lib/*-linux-gnu*")]
    directories += [path for d in directories for path in d.iterdir() if path.is_dir()]
    found: dict[str, Path] = {}
    waiting = list(programs)
    while waiting:
        for name in needed(waiting.pop()):
            if name not in found and not BASE_LIBRARIES.match(name):
                found[name] = next(d / name for d in directories if (d / name).exists()).resolve()
                waiting.append(found[name])
    return found
