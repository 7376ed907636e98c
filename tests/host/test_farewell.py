# SPDX-License-Identifier: GPL-2.0-only
"""What the glass says once the guest has really gone down."""

import shlex

import check
from harness import kernel, qemu

STAGE = "test"
SCRIPT = """
import os
from guest.character import CharacterPanel
panel = CharacterPanel(bus="pcf8574", properties={{"sitronix,frontend": "{frontend}"}})
panel.write("Safe to unplug" + {escapes!r})
if not {farewell}:
    panel.node.set("farewell", 0)
panel.model.control("testament")
os.system("{command} -f")
"""
DARK = "\x1b[L-"
# The command, the front end, the attribute, the last escapes; then the first row and the backlight.
ENDINGS = {
    "reboot": ("reboot", "builtin", True, "\x1b[Ld", "Restarting", 1),
    "at-night": ("poweroff", "builtin", True, f"{DARK}\x1b[L*", "Halted", 0),
    "silent": ("poweroff", "builtin", False, "", "Safe to unplug", 1),
    "core-at-night": ("poweroff", "charlcd", True, DARK, "Power off.", 0),
    "core-silent": ("reboot", "charlcd", False, DARK, "Safe to unplug", 0),
}


@check.cases(ENDINGS)
def test_ending(command, frontend, farewell, escapes, row, backlight):
    script = SCRIPT.format(command=command, frontend=frontend, farewell=farewell, escapes=escapes)
    guest = qemu.Guest(kernel.MAIN, shlex.join(["python3", "-c", script]))
    output = "\n".join(record.get("text", "") for record in guest.records(300))
    assert f"the glass at the end: [{row:16}], backlight {backlight}" in output, output
