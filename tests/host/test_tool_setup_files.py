# SPDX-License-Identifier: GPL-2.0-only
"""monolcd setup loses nothing of a boot file, however that was saved and whoever else writes it."""

import resource
import subprocess

import check
from fixtures import boards
from fixtures.card import BOARDS, UENV, Card
from terminal import script, talk

BACKPACK = "--panel 16x2 --bus i2c"
# A regular file whose first read fails with EIO
UNREADABLE = "/proc/self/mem"


def files(card):
    return {
        path: path.read_bytes()
        for path in card.top.rglob("*")
        if not path.is_symlink() and path.is_file()
    }


@check.cases(BOARDS)
def test_line_that_is_added_while_setup_asks_stays(board):
    card, edited = Card(board), {}

    def answer(question):
        if "Write it" in question:
            card.file.write_bytes(card.before + b"mine=1\n")
            edited.update(files(card))
        return script()(question)

    status, said = talk([*card.command, *BACKPACK.split()], answer)
    assert status == 1 and "has changed since" in " ".join(said.split()), said
    check.equal(files(card), edited)


@check.cases(BOARDS)
def test_two_setups_at_once(board):
    for _ in range(5):
        card = Card(board)
        both = [
            subprocess.Popen([*card.command, "--yes", *words.split()], stdout=subprocess.DEVNULL)
            for words in (BACKPACK, "--panel generic --bus spi")
        ]
        check.equal([process.wait() for process in both], [0, 0])
        check.equal(len(boards.displays(card.tree())), 2)
        check.equal(card.file.with_suffix(".txt.monolcd-backup").read_bytes(), card.before)


def test_overlay_stays_if_its_boot_file_finds_no_room():
    card = Card("beaglebone", UENV + "# a long file\n" * 1000)
    card.setup(f"--yes {BACKPACK}")
    before = files(card)
    command = ["sh", "-c", 'trap "" XFSZ; ulimit -f 16; exec "$@"', "sh", *card.command]
    done = subprocess.run([*command, "--yes", "--set=wrap"], capture_output=True, check=False)
    assert done.returncode == 1 and b"uEnv.txt: File too large" in done.stderr, done
    check.equal(files(card), before)


@check.cases(
    {
        "armbianEnv.txt": ("armbianEnv.txt", "verbosity=1\n"),
        "extlinux.conf": ("extlinux.conf", "default l0\n"),
        "cmdline.txt": ("cmdline.txt", "quiet\n"),
        "a copy of cmdline.txt": ("old.txt", "console=tty1 root=/dev/mmcblk0p2 rootwait\n"),
        "another board's uEnv.txt": ("uEnv.txt", "overlay_prefix=rockchip\noverlays=i2c1\n"),
    }
)
def test_file_of_another_boot_loader_is_refused(name, text):
    card = Card()
    card.file.with_name(name).write_text(text)
    before = files(card)
    said = card.setup(f"--yes {BACKPACK} --config", card.file.with_name(name), status=1)
    assert "setup --board other" in said, said
    check.equal(files(card), before)


def test_stray_line_of_another_loader_leaves_config_txt_what_it_is():
    card = Card(text="overlays=i2c1\n")
    card.setup(f"--yes {BACKPACK}")
    check.equal(len(boards.displays(card.tree())), 1)


@check.cases(["extra.txt", "overlays/overlay_map.dtb", "overlays/fan.dtbo"])
def test_read_that_fails_changes_nothing(name):
    card = Card(text="include extra.txt\ndtoverlay=fan\n")
    (card.file.parent / name).symlink_to(UNREADABLE)
    assert f"{name}: Input/output error" in card.setup(f"--yes {BACKPACK}", status=1)
    check.equal(files(card), {card.file: card.before})


@check.cases({"mark": "\ufeff{0}={1}", "quotes": '{0}="{1}"', "single quotes": "{0}='{1}'\r"})
def test_beaglebones_line_as_people_save_it(form):
    for line in ("enable_uboot_overlays", "1"), ("uboot_overlay_addr4", "absent.dtbo"):
        saved, plain = (Card("beaglebone", f"{f.format(*line)}\n") for f in (form, "{0}={1}"))
        for card in (saved, plain):
            card.setup(f"--yes {BACKPACK}")
        check.equal(*(card.file.read_text().splitlines()[1:] for card in (saved, plain)))


@check.cases(
    {
        "comments": ("# and so it goes on\n" * 10_000, 0, "Saved"),
        "parameters": ("dtparam=wrap\n" * 10_000, 1, "more than 1000 settings"),
        "overlays": ("dtoverlay=st7565-spi\n" * 101, 1, "more than 100 overlays"),
        "blocks": ("# monolcd setup: a begins\n# monolcd setup: a ends\n" * 4000, 1, "32 blocks"),
    }
)
def test_huge_block_takes_little_memory(lines, status, message):
    block = "# monolcd setup: st7066u {}\n"
    card = Card(text=f"{block.format('begins')}{lines}{block.format('ends')}")
    done = subprocess.run(
        [*card.command, "--yes", *BACKPACK.split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (64 << 20,) * 2),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    assert done.returncode == status and message in done.stdout, done.stdout[-500:]


def test_only_debians_own_file_is_said_to_be_rewritten():
    for heading, rewritten in ("# Do not modify this file!", True), ("# For more options", False):
        said = Card(text=f"{heading}\n").setup(f"--yes {BACKPACK}")
        check.equal("Debian rewrites it" in said, rewritten)
