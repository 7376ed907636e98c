# SPDX-License-Identifier: GPL-2.0-only
"""The build on kernels that lack something, and in a kernel tree. `make matrix` links that tree."""

import os
import re
import tempfile
from pathlib import Path

import check
from harness import debian, kernel, machine, modules
from harness.cache import JOBS, ROOT, run
from harness.stock import Build

STAGE = "all"
TIMEOUT = 3600
WIDE = bool(os.environ.get("MONOLCD_MATRIX"))
NO_DRM = "lacks CONFIG_DRM, so the graphic driver st7565 is left out\n"


def test_without_drm_the_graphic_driver_is_left_out():
    build = Build("6.1", "arm64")
    stock, system = build.kernel, build.system
    system.sh(
        f"cd {build.headers}; sed -i '/CONFIG_DRM/d' .config include/config/auto.conf "
        "include/generated/autoconf.h; sed -i '/drm/d' Module.symvers"
    )
    check.equal(build.make(), [f"monolcd: kernel {stock.release} {NO_DRM}"[:-1]])
    check.equal(build.installed(), ["st7066u"])
    said = system.sh(f"{stock.cross} dpkg -i {system.path(machine.package())}")
    assert f"monolcd: kernel {stock.release} {NO_DRM}" in said, said
    check.equal(system.sh(f"ls /lib/modules/{stock.release}/updates/dkms"), "st7066u.ko\n")


def test_missing_headers_are_named():
    said = run(["sh", "-c", "! make -s KDIR=/nowhere"], cwd=ROOT)
    assert "no kernel headers in /nowhere" in said, said


def test_dkms_expects_the_modules_that_a_kernel_with_charlcd_gets():
    build = kernel.build(kernel.MAIN)
    assert "CONFIG_CHARLCD=m" in (build / ".config").read_text()
    script = f'kernel_source_dir={build}; . packaging/dkms.conf; echo "${{BUILT_MODULE_NAME[@]}}"'
    built = [path.stem for path in modules.build(kernel.MAIN).rglob("*/drivers/**/st7*.ko")]
    check.equal(sorted(run(["bash", "-c", script], cwd=ROOT).split()), sorted(set(built)))


def test_dkms_needs_no_dot_config():
    """The headers of `make bindeb-pkg` have none."""
    with tempfile.TemporaryDirectory() as top:
        Path(top, "include/config").mkdir(parents=True)
        Path(top, "include/config/auto.conf").write_text("CONFIG_I2C=y\n")
        script = f'kernel_source_dir={top}; . packaging/dkms.conf; echo "${{BUILT_MODULE_NAME[@]}}"'
        check.equal(run(["bash", "-c", script], cwd=ROOT), "st7066u\n")


@check.cases({"modules": "m", "built in": "y"} if WIDE else {"modules": "m"})
def test_copied_into_a_kernel_tree(choice):
    """By the manual's commands. The wide run links the whole kernel."""
    debian.install(*kernel.TOOLS, kernel.ARM64.compiler, "mount")
    manual = (ROOT / "Documentation/install.md").read_text()
    recipe = re.search(r"## In a kernel tree.*?```sh\n(.*?)```", manual, re.DOTALL)[1]
    options = ["MODULES=y", "GPIOLIB=y", "I2C=y", "SPI=y", "DRM=y", "DRM_FBDEV_EMULATION=y", "FB=y"]
    options += ["AUXDISPLAY=y", f"HD44780={choice}", f"ST7066U={choice}", f"DRM_ST7565={choice}"]
    ours = ["drivers/auxdisplay/st7066u/", "drivers/gpu/drm/st7565/"]
    top = Path(tempfile.mkdtemp(prefix="monolcd-"))
    check.defer(run, [*machine.SUDO, "rm", "-rf", "--one-file-system", top])
    (top / "config").write_text("".join(f"CONFIG_{option}\n" for option in options))
    make = f"make -s -C $KERNEL O={top}/build {' '.join(kernel.ARM64.cross)} -j{JOBS}"
    layers = f"lowerdir={kernel.source('newest')},upperdir={top}/upper,workdir={top}/work"
    script = f"""
        KERNEL={top}/linux
        mkdir $KERNEL {top}/upper {top}/work
        mount -t overlay -o {layers} overlay $KERNEL
        {recipe}
        {make} KCONFIG_ALLCONFIG={top}/config allnoconfig
        {make} {"Image" if choice == "y" else " ".join(ours)}
    """
    check.equal(run([*machine.SUDO, "unshare", "--mount", "sh", "-ec", script], cwd=ROOT), "")
    if choice == "y":
        symbols = (top / "build/System.map").read_text()
        assert all(f" {name}_" in symbols for name in ("st7066u_gpio", "st7066u_charlcd", "st7565"))
    else:
        for name in ("st7066u", "st7066u_charlcd", "st7565"):
            assert any((top / "build" / place / f"{name}.o").exists() for place in ours), name
