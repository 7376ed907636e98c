# SPDX-License-Identifier: GPL-2.0-only
"""The guest side of `make demo` and `make shell`: one display of each kind."""

import glass
from guest import kernel
from guest.character import CharacterPanel
from guest.graphic import GraphicPanel


class Desk:
    def __init__(self):
        kernel.modprobe("-a", "st7066u", "st7565")
        self.character, self.graphic = CharacterPanel(), GraphicPanel()
        kernel.sh("cp /tests/demo/picture.png .")

    def pictures(self):
        """What each glass shows, by the name of its node."""
        return {
            "lcd": glass.of_characters(self.character.dots()),
            "fb1": [list(row) for row in self.graphic.glass()],
        }
