# SPDX-License-Identifier: GPL-2.0-only
"""The modules, built against one of Debian's kernels in a throw-away system."""

import re

from .cache import JOBS
from .machine import StockKernel


class Build:
    """A machine with the source and the headers."""

    def __init__(self, series: str, arch: str) -> None:
        self.kernel = StockKernel(series, arch)
        self.system = self.kernel.machine()
        self.system.clone()
        self.headers = self.kernel.unpack_headers(self.system)

    def make(self, words: str = "") -> list[str]:
        """What make says, but that Debian's headers lack the vmlinux that BTF needs."""
        variables = f"KDIR={self.headers} {self.kernel.cross}"
        said = self.system.sh(f"make -s -C /root/monolcd -j{JOBS} {variables} {words}")
        return [line for line in said.splitlines() if not line.startswith("Skipping BTF")]

    def installed(self) -> list[str]:
        """The names of the modules that `make modules_install` copies."""
        self.make("INSTALL_MOD_PATH=/stage modules_install")
        return sorted(re.findall(r"(\w+)\.ko", self.system.sh("find /stage -name '*.ko*'")))
