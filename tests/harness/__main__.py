# SPDX-License-Identifier: GPL-2.0-only
"""The entry point behind the make targets: it runs main() of the module that is named first."""

import importlib
import sys

from .cache import StepFailed

try:
    sys.exit(importlib.import_module(sys.argv[1]).main(sys.argv[2:]))
except StepFailed as error:
    sys.exit(str(error))
