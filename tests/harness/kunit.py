# SPDX-License-Identifier: GPL-2.0-only
"""`make kunit`: the suites of tests/kunit, built into a kernel and run by its own kunit.py.

That takes User Mode Linux (UML), which runs on x86 hosts that allow ptrace. Others get QEMU.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from . import debian, kernel, modules
from .cache import CACHE, JOBS, ROOT, cached, digest, locked, run

# Our directories, at the same paths in the kernel's tree as in ours
PLACES = (
    "drivers/auxdisplay/st7066u", "drivers/gpu/drm/st7565", "include/monolcd",
    "charset", "tests/kunit",
)
# The lines that the kernel's files need for them
HOOKS = {
    "Kbuild": "obj-y += tests/kunit/\n",
    "Kconfig": 'source "monolcd/Kconfig"\nsource "tests/kunit/Kconfig"\n',
    "drivers/auxdisplay/Makefile": "obj-$(CONFIG_ST7066U) += st7066u/\n",
    "drivers/gpu/drm/Makefile": "obj-$(CONFIG_DRM_ST7565) += st7565/\n",
}
# On by default, slow to build, and of no use to the suites. 6.1's DRM needs the SRCU that
# INOTIFY_USER selects.
UNUSED = """ADVISE_SYSCALLS AIO BINFMT_ELF BINFMT_SCRIPT BLOCK CACHESTAT_SYSCALL COMPACTION COREDUMP
    CROSS_MEMORY_ATTACH DEVMEM DEVPORT DNOTIFY EPOLL EVENTFD FHANDLE FILE_LOCKING FORTIFY_SOURCE
    FUTEX FW_LOADER GPIO_CDEV HID_SUPPORT HWMON HW_RANDOM INPUT IO_URING IOMMU_SUPPORT KALLSYMS
    MISC_FILESYSTEMS MULTIUSER PCIEASPM PCI_QUIRKS POSIX_TIMERS PROC_FS SERIO SHMEM SIGNALFD
    SLUB_DEBUG SUSPEND TIMERFD USB_SUPPORT VGA_ARB VT
""".split()


def _kernel_tree(series: str) -> Path:
    """The kernel's source as hard links, with links to a copy of ours in monolcd/."""
    source = kernel.source(series)

    def link(top: Path) -> None:
        run(["cp", "-al", source, top / "linux"])
        for name, lines in HOOKS.items():
            (top / "linux" / name).unlink()  # Writing to the link would change the original.
            (top / "linux" / name).write_text((source / name).read_text() + lines)
        (top / "linux/tests").mkdir()
        for place in PLACES:
            (top / "linux" / place).symlink_to(top / "linux/monolcd" / place)

    return cached(f"kunit/{source.name}-{digest(*PLACES, *HOOKS.values())}", link) / "linux"


def _kunit_py(tree: Path, arch: str, words: list[str]) -> tuple[int, str | None]:
    """The exit status of kunit.py, and the kernel's log if it built one."""
    build = tree.with_name(arch)
    log = build / "test.log"
    log.unlink(missing_ok=True)
    command = [sys.executable, "-B", tree / "tools/testing/kunit/kunit.py", "run"]
    command += [f"--arch={arch}", f"--build_dir={build}", f"--jobs={JOBS}"]
    command += ["--kunitconfig=tests/kunit", f"--make_options={kernel.QUICKER}"]
    options = ["EXPERT=y", *(f"{name}=n" for name in UNUSED)]
    command += [f"--kconfig_add=CONFIG_{option}" for option in options]
    # A make that started us must not pass its flags and variables to the kernel's.
    env = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    status = subprocess.run([*command, *words], cwd=tree, env=env, check=False).returncode
    return status, log.read_text() if log.exists() else None


def _count(status: int, log: str) -> int:
    """End as the other tests do. A case is a result of the second level."""
    cases = re.findall(r"^ {4}((?:not )?ok) \d+ (.*)", log, re.MULTILINE)
    passed = sum(verdict == "ok" and "# SKIP" not in name for verdict, name in cases)
    print(f"{passed} passed, {len(cases) - passed} failed")
    return status


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="make kunit ARGS=", epilog="Other arguments go to kunit.py, such as 'st7565*'."
    )
    parser.add_argument("--kernel", choices=kernel.SERIES, default=kernel.MAIN)
    parser.add_argument("--qemu", action="store_true", help="do not try User Mode Linux")
    options, words = parser.parse_known_args(arguments)

    debian.install(*kernel.TOOLS)
    tree = _kernel_tree(options.kernel)
    with locked(str(tree.relative_to(CACHE))):
        modules.copy_sources(tree / "monolcd")
        (tree / "monolcd/Kconfig").write_bytes((ROOT / "Kconfig").read_bytes())
        if platform.machine() == "x86_64" and not options.qemu:
            status, log = _kunit_py(tree, "um", words)
            if log is None or "Linux version" in log:
                return _count(status, log or "")
            print("User Mode Linux cannot run on this host, so QEMU runs the suites.", flush=True)
        debian.install(kernel.ARM64.compiler, "qemu-system-arm")
        status, log = _kunit_py(tree, "arm64", [f"--cross_compile={kernel.ARM64.triplet}-", *words])
        return _count(status, log or "")
