# SPDX-License-Identifier: GPL-2.0-only
"""The guest side of the bench: it wires panels to chip models and looks at the glass."""
