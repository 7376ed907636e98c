# SPDX-License-Identifier: GPL-2.0-only
"""Runs the README's commands, and sends the glass to the host."""

import check
from guest import kernel

from . import Desk

desk = Desk()
for command in (
    "echo 'Hello, world!' > /dev/lcd",
    "echo 'Grüße 21.5°C €' > /dev/lcd",
    "monolcd convert picture.png picture",
    "cat picture > /dev/fb1",
):
    check.emit("command", text=command)
    kernel.sh(command)
desk.graphic.settle()
breaches = [*desk.character.model.state().breaches, *desk.graphic.model.breaches()]
check.emit("glass", pictures=desk.pictures(), breaches=breaches)
