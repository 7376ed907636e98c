# SPDX-License-Identifier: GPL-2.0-only
"""Files that only some guests need. Each module's files() maps guest paths to their sources."""
