# SPDX-License-Identifier: GPL-2.0-only
"""The entry point behind `make test`, `make demo`, `make shell` and `make bench`."""

import importlib
import sys

from .cache import StepFailed

COMMANDS = {"test": "suite", "demo": "demo", "shell": "shell", "bench": "bench", "fuzz": "fuzz"}

try:
    sys.exit(importlib.import_module(f"harness.{COMMANDS[sys.argv[1]]}").main(sys.argv[2:]))
except StepFailed as error:
    sys.exit(str(error))
