# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages: installed on the host, or unpacked for another suite or CPU."""

import functools
import os
import re
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from .cache import CACHE, StepFailed, cached, digest, locked, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
INDEX_LIFETIME_S = 12 * 3600


def install(*packages: str) -> None:
    """Install on the host whichever of the packages it lacks."""
    with locked("host-packages"):
        query = ["dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n", *packages]
        status = subprocess.run(query, capture_output=True, text=True, check=False).stdout
        missing = [name for name in packages if f"{name} installed" not in status.splitlines()]
        if not missing:
            return
        command = [*_host_apt(), "install", "-y", "--no-install-recommends", *missing]
        try:
            run(command, f"Installing {' '.join(missing)}")
        except StepFailed:
            _update()
            run(command, "Installing again")


def _update() -> None:
    run([*_host_apt(), "update"], "Reading Debian's package lists")


def _host_apt() -> list[str]:
    sudo = ["sudo"] if os.geteuid() else []
    return [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]


@functools.cache
def mirror(label: str = "Debian") -> str:
    """The address from which this host takes "Debian" or "Debian-Security"."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}"]
    if not run(query).split():
        with locked("host-packages"):
            _update()
    found = run(query).split()
    if not found:
        raise StepFailed(f"apt has no source labelled {label}; the bench needs Debian 12 or 13")
    return found[0]


class Archive:
    """One suite for one architecture, with an apt state of its own. Needs no root."""

    def __init__(self, suite: str, arch: str) -> None:
        self.suite, self.arch = suite, arch
        self.name = f"apt/{suite}-{arch}"
        self.path = CACHE / self.name

    def _sources(self) -> str:
        base = self.suite.removesuffix("-backports")
        sources = {self.suite: mirror(), base: mirror()}
        if self.suite == "bookworm":
            sources["bookworm-security"] = mirror("Debian-Security")
        return "".join(
            f"deb [signed-by={KEYRING}] {uri} {suite} main\n" for suite, uri in sources.items()
        )

    def _apt(self, tool: str, *words: str | Path, title: str = "", cwd: Path | None = None) -> str:
        settings = {
            "Dir::Etc::SourceList": self.path / "sources.list",
            "Dir::Etc::SourceParts": "-",
            "Dir::Etc::PreferencesParts": "-",
            "Dir::State": self.path,
            "Dir::State::Status": self.path / "status",
            "Dir::Cache": self.path,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Install-Recommends": "false",
            "APT::Sandbox::User": "root",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "true",
        }
        apt = [f"-o{key}={value}" for key, value in settings.items()]
        stamp = self.path / "status"
        with locked(self.name):
            if not stamp.exists() or time.time() - stamp.stat().st_mtime > INDEX_LIFETIME_S:
                (self.path / "lists/partial").mkdir(parents=True, exist_ok=True)
                (self.path / "archives/partial").mkdir(parents=True, exist_ok=True)
                (self.path / "sources.list").write_text(self._sources())
                run(
                    ["apt-get", *apt, "update", "--error-on=any"],
                    f"Reading the package list of {self.suite} for {self.arch}",
                )
                stamp.touch()
        if self.suite.endswith("-backports"):
            apt += ["-t", self.suite]
        return run([tool, *apt, *words], title, cwd=cwd)

    def has(self, package: str) -> bool:
        return package in self._apt("apt-cache", "pkgnames", "--", package).split()

    def field(self, package: str, name: str) -> str:
        """One field of the package's control record."""
        record = self._apt("apt-cache", "show", "--no-all-versions", package)
        found = re.search(rf"^{name}: (.*)$", record, re.MULTILINE)
        if not found:
            raise StepFailed(f"{package} in {self.suite} has no field {name}")
        return found[1]

    def closure(self, packages: Sequence[str]) -> set[str]:
        """The packages, and all that they need."""
        plan = self._apt("apt-get", "install", "--simulate", *packages)
        return set(re.findall(r"^Inst (\S+)", plan, re.MULTILINE))

    def download(self, packages: Sequence[str], into: Path, depends: bool = True) -> list[Path]:
        """Put the packages' files, and unless told otherwise all that they need, in `into`."""
        title = f"Downloading {' '.join(packages)} ({self.suite}, {self.arch})"
        (into / "partial").mkdir(parents=True, exist_ok=True)
        if depends:
            target = f"-oDir::Cache::Archives={into}"
            self._apt("apt-get", target, "install", "-y", "-d", *packages, title=title)
        else:
            self._apt("apt-get", "download", *packages, title=title, cwd=into)
        (into / "partial").rmdir()
        return sorted(into.glob("*.deb"))

    def unpack(self, packages: Sequence[str], depends: bool = True) -> Path:
        """A cached directory with the packages' files in it. No script of theirs runs."""

        def build(path: Path) -> None:
            for deb in self.download(packages, path, depends):
                run(["dpkg-deb", "-x", deb, path])
                deb.unlink()

        key = digest(*packages, str(depends))
        return cached(f"unpacked/{self.suite}-{self.arch}-{packages[0]}-{key}", build)
