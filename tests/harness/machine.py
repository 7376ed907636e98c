# SPDX-License-Identifier: GPL-2.0-only
"""Throw-away Debian systems for the host's CPU, and Debian's own kernel packages for them."""

import functools
import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import check

from . import debian, kernel
from .cache import CACHE, ROOT, StepFailed, cached, digest, run
from .once import once

SUDO = ["sudo"] if os.geteuid() else []
TRIPLETS = {
    "arm64": "aarch64-linux-gnu",
    "armhf": "arm-linux-gnueabihf",
    "amd64": "x86_64-linux-gnu",
}
KERNEL_ARCH = {"arm64": "arm64", "armhf": "arm", "amd64": "x86"}
NEWEST = kernel.NEWEST_SUITE.removesuffix("-backports")
# What Debian's kernel packages need to build a module
KBUILD = {
    "bookworm": ["make", "kmod", "xz-utils", "pahole", "libelf1", "libssl3"],
    NEWEST: ["make", "kmod", "xz-utils", "pahole", "libelf1t64", "libssl3t64"],
}
# What a board has. Nothing makes an initramfs.
BOARD = ["dkms", "udev", "linux-base", "mount"]

# Runs a command. If qemu-user is installed and no service has registered it for arm64 programs,
# this does, for as long as the mount lasts. The CPU is one without pointer authentication, which
# Debian 13 uses in every function and which makes the emulator five times slower.
WITH_EMULATOR = f"""
export QEMU_CPU={kernel.ARM64.core}
rule=/usr/lib/binfmt.d/qemu-aarch64.conf rules=/proc/sys/fs/binfmt_misc
if [ -e $rule ] && [ ! -e $rules/qemu-aarch64 ]; then
    mount -t binfmt_misc binfmt_misc $rules
    [ -e $rules/qemu-aarch64 ] || cat $rule >$rules/register
fi
exec "$@"
"""

ENTER = """
set -e
mount -t overlay -o "lowerdir=$1,upperdir=$2/upper,workdir=$2/work" overlay "$2/root"
mount -t proc proc "$2/root/proc"
mkdir -p "$2/root/mnt/shared" "$2/root/mnt/checkout" "$2/root/mnt/cache"
mount --bind "$2/shared" "$2/root/mnt/shared"
mount --bind -o ro "$3" "$2/root/mnt/checkout"
mount --bind -o ro "$4" "$2/root/mnt/cache"
exec chroot "$2/root" env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
    DEBIAN_FRONTEND=noninteractive bash -e -o pipefail -c "$5"
"""


@functools.cache
def host_arch() -> str:
    return run(["dpkg", "--print-architecture"]).strip()


def build_needs() -> list[str]:
    return run([ROOT / "packaging/needs", "--list", "deb"]).split()


def project_files() -> list[str]:
    debian.install("git")
    listing = run(["git", "ls-files", "--cached", "--others", "--exclude-standard"], cwd=ROOT)
    names = [name for name in listing.splitlines() if not name.startswith("tests/")]
    return sorted(name for name in names if (ROOT / name).exists())


def project_digest() -> str:
    """A name for the content of all that goes into the package."""
    return digest(*(part for n in project_files() for part in (n, (ROOT / n).read_bytes())))


def bootstrap(suites: Sequence[str], packages: Sequence[str], *options: str) -> Path:
    """The cached root directory of a Debian system. `options` go to mmdebstrap."""

    def build(path: Path) -> None:
        debian.install("mmdebstrap", "mount")
        usual = ["--mode=root", "--variant=apt", "--dpkgopt=force-unsafe-io", "--verbose"]
        # No test reads translations, and unpacking them takes time.
        usual += ["--dpkgopt=path-exclude=/usr/share/locale/*"]
        usual += [f"--include={','.join(packages)}", f"--keyring={debian.KEYRING}"]
        # Its mounts end with their namespace, however it ends.
        command = [*SUDO, "unshare", "--mount", "sh", "-c", WITH_EMULATOR, "sh", "mmdebstrap"]
        sources = [f"deb {debian.mirror()} {name} main" for name in suites]
        words = [*command, *usual, *options, suites[0], path / "root", *sources]
        run(words, f"Installing a {suites[0]} system")

    return cached(f"machine/{suites[0]}-{digest(*packages, *options)}", build) / "root"


def _compiler(arch: str) -> str:
    return "gcc" if arch == host_arch() else f"gcc-{TRIPLETS[arch].replace('_', '-')}"


def _system(suite: str) -> Path:
    """One that builds and installs the package. Debian 12's also has a compiler for arm64."""
    more = _compiler("arm64") if suite == "bookworm" else "dt-schema"
    suites = [suite, kernel.NEWEST_SUITE] if suite == NEWEST else [suite]
    return bootstrap(suites, [*KBUILD[suite], *BOARD, *build_needs(), more])


class Machine:
    """A fresh system, until the current test ends.

    It sees the checkout as /mnt/checkout, read-only, and its directory `shared` as /mnt/shared.
    """

    def __init__(self, system: str | Path) -> None:
        """`system` is the name of a suite, or a root directory from bootstrap()."""
        debian.install("mount")
        self._system = system if isinstance(system, Path) else _system(system)
        self._top = Path(tempfile.mkdtemp(prefix="monolcd-"))
        check.defer(run, [*SUDO, "rm", "-rf", "--one-file-system", self._top])
        for name in ("upper", "work", "root", "shared"):
            (self._top / name).mkdir()
        self.shared = self._top / "shared"

    def sh(self, script: str) -> str:
        """Run commands as root; all must succeed."""
        enter = [*SUDO, "unshare", "--mount", "--pid", "--fork", "sh", "-c", ENTER, "sh"]
        try:
            return run([*enter, self._system, self._top, ROOT, CACHE, script])
        except StepFailed as error:
            raise StepFailed(str(error).partition(f" {CACHE} ")[2]) from None

    def clone(self) -> None:
        """Copy the project's files, without the tests, to /root/monolcd."""
        (self.shared / "files").write_text("\n".join(project_files()))
        self.sh(
            "mkdir /root/monolcd\n"
            "tar -C /mnt/checkout -c -T /mnt/shared/files | tar -C /root/monolcd -x"
        )

    def unpack(self, *debs: Path) -> None:
        """Put packages' files in place without dpkg, which refuses those for another CPU."""
        tar = "tar -C / -x --keep-directory-symlink"
        self.sh("\n".join(f"dpkg-deb --fsys-tarfile {self.path(one)} | {tar}" for one in debs))

    @staticmethod
    def path(*files: Path) -> str:
        """Files of the cache, as words for sh()."""
        return shlex.join(f"/mnt/cache/{file.relative_to(CACHE)}" for file in files)


@once
def package() -> Path:
    """What `make deb` gives on Debian 12."""

    def build(path: Path) -> None:
        machine = Machine("bookworm")
        machine.clone()
        machine.sh("cd /root/monolcd; make deb; cp out/*.deb /mnt/shared")
        shutil.copy(next(machine.shared.glob("monolcd-dkms_*.deb")), path)

    return next(cached(f"package/{project_digest()}", build).glob("*.deb"))


def deb(archive: debian.Archive, name: str) -> Path:
    """The cached file of one package."""
    key = f"debs/{name}-{archive.arch}-{digest(archive.field(name, 'Version'))}"
    top = cached(key, lambda path: archive.download([name], path, depends=False))
    return next(top.glob("*.deb"))


class _Archive(debian.Archive):
    def names(self, pattern: str) -> list[str]:
        found = self._apt("apt-cache", "search", "--names-only", pattern)
        return re.findall(r"^(\S+) - ", found, re.MULTILINE)


@dataclass(frozen=True)
class StockKernel:
    """Debian's "6.1", "6.12" or "newest" kernel for one architecture.

    With `stable`, it is that suite's own, in place of Debian 12's or the backport.
    """

    series: str
    arch: str
    stable: str = ""

    @property
    def suite(self) -> str:
        """That of a machine whose compiler built this kernel."""
        return NEWEST if self.series == "newest" else self.stable or "bookworm"

    def machine(self) -> Machine:
        """One that can build modules for this kernel."""
        if self.suite == "bookworm" and self.arch in (host_arch(), "arm64"):
            return Machine(self.suite)
        return Machine(bootstrap([self.suite], [*KBUILD[self.suite], _compiler(self.arch)]))

    def _archive(self, arch: str) -> _Archive:
        return _Archive(kernel.NEWEST_SUITE if self.series == "newest" else self.suite, arch)

    @functools.cached_property
    def release(self) -> str:
        """The series' latest that can be had: an index may list what the mirror still lacks."""
        flavour = "armmp" if self.arch == "armhf" else self.arch
        series = "[0-9]+[.][0-9]+" if self.series == "newest" else self.series.replace(".", "[.]")
        names = self._archive(self.arch).names(
            f"^linux-headers-{series}[.][0-9]+(-[0-9]+|[+]deb[0-9]+)-{flavour}$"
        )
        names.sort(key=lambda name: list(map(int, re.findall(r"\d+", name))), reverse=True)
        failures = [f"no headers for {self}"]
        for name in names:
            try:
                self._headers(name)
                return name.removeprefix("linux-headers-")
            except StepFailed as error:
                failures.append(str(error))
        raise StepFailed("\n".join(failures))

    def _deb(self, package: str, arch: str) -> Path:
        return deb(self._archive(arch), package)

    def image(self) -> Path:
        """The package with the kernel and its modules."""
        return self._deb(f"linux-image-{self.release}", self.arch)

    def headers(self) -> list[Path]:
        """The packages for building modules, with the build tools for the host's CPU."""
        return self._headers(f"linux-headers-{self.release}")

    def _headers(self, own: str) -> list[Path]:
        depends = self._archive(self.arch).field(own, "Depends")
        names = re.findall(r"linux-(?:headers|base)-\d[^ ,]+", depends)
        kbuild = re.search(r"linux-kbuild-[^ ,]+", depends)[0]
        return [self._deb(n, self.arch) for n in (own, *names)] + [self._deb(kbuild, host_arch())]

    def unpack_headers(self, machine: Machine) -> str:
        """Put the headers on the machine, and return KDIR."""
        machine.unpack(*self.headers())
        if self.arch == "armhf":
            self._emulate_modpost(machine)
        return f"/lib/modules/{self.release}/build"

    def _emulate_modpost(self, machine: Machine) -> None:
        """Debian builds modpost with its own CPU's structure sizes, wrong for 32-bit modules."""
        kbuild = self.headers()[-1].name.partition("_")[0]
        tools = self._archive(self.arch).unpack([kbuild], depends=False)
        emulators = debian.Archive("bookworm", host_arch()).unpack(["qemu-user-static"], False)
        modpost = f"usr/lib/{kbuild}/scripts/mod/modpost.real-lsb-32"
        emulator, program = machine.path(emulators / "usr/bin/qemu-arm-static"), tools / modpost
        command = f'exec {emulator} -L /usr/{TRIPLETS[self.arch]} {machine.path(program)} "$@"'
        machine.sh(f"printf '%s\\n' '#!/bin/sh' '{command}' >/{modpost}")

    @property
    def cross(self) -> str:
        """The variables that make needs."""
        return f"ARCH={KERNEL_ARCH[self.arch]} CROSS_COMPILE={TRIPLETS[self.arch]}-"
