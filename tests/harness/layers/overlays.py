# SPDX-License-Identifier: GPL-2.0-only
"""The overlays, where the package puts them."""

from pathlib import Path

from fixtures import boards

PLACES = {"raspberrypi": "usr/lib/monolcd/raspberrypi", "beaglebone": "lib/firmware"}


def files(_cpu) -> dict[str, Path]:
    return {f"{PLACES[path.parent.name]}/{path.name}": path for path in boards.overlays().values()}
