# SPDX-License-Identifier: GPL-2.0-only
"""Programs that drive a backpack themselves, as lists of I2C messages, and ways to send them."""

import random
import subprocess
import time

import check

from . import kernel
from .character import E, E2, LIGHT, ON_I2C, RS, RW, CharacterPanel

CLEAR, HOME, ENTRY, CONTROL, SHIFT, FUNCTION, CGRAM, DDRAM = (1 << bit for bit in range(8))
# The messages that make an expander's pins outputs, and the register before each level.
# Registers stay in pairs, and the pointer on its register or pair (IOCON.SEQOP).
EXPANDERS = {
    "pcf8574": ([], b""),
    "mcp23008": ([b"\x05\x20", b"\x00\x00"], b"\x09"),
    "mcp23017": ([b"\x0a\x20", b"\x00\x1f\x00"], b"\x12"),
}

PYTHON = """
import fcntl, os, sys, time
bus, address = int(sys.argv[1]), int(sys.argv[2], 0)
{}
for line in sys.stdin:
    m = [int(word, 0) for word in line.split()]
    {}
    time.sleep(0.003)
"""
OPEN = "fd = os.open(f'/dev/i2c-{bus}', os.O_RDWR); fcntl.ioctl(fd, 0x703, address)"
SMBUS, SMBUS2 = (f"import {name}; b = {name}.SMBus(bus)" for name in ("smbus", "smbus2"))


def python(start, send):
    return ["python3", "-c", PYTHON.format(start, send)]


def shell(send):
    return ["sh", "-c", f"while read -r m; do {send} || exit; sleep 0.003; done", "sh"]


# Each takes a bus and an address, and a message on each line of its input.
SENDERS = {
    "write": python(OPEN, "os.write(fd, bytes(m))"),
    "smbus-byte": python(SMBUS, "[b.write_byte(address, each) for each in m]"),
    "smbus-block": python(SMBUS, "b.write_i2c_block_data(address, m[0], m[1:])"),
    "smbus2-pairs": python(
        SMBUS2, "[b.write_byte_data(address, *m[i:i + 2], force=True) for i in range(0, len(m), 2)]"
    ),
    "smbus2-words": python(
        SMBUS2,
        "[b.write_word_data(address, m[i], m[i + 1] | m[i + 2] << 8) for i in range(0, len(m), 3)]",
    ),
    "smbus2-rdwr": python(SMBUS2, "b.i2c_rdwr(*(smbus2.i2c_msg.write(address, [x]) for x in m))"),
    "i2cset": shell("i2cset -y $1 $2 $m i"),
    "i2ctransfer": shell("i2ctransfer -y $1 w6@$2 $m"),
    **{
        f"{build}-{how}": [f"backpack-{build}", how]
        for build in ("plain", "hardened")
        for how in ("open", "openat", "fopen", "fdopen")
    },
}


class Program:
    """The messages of a program, six levels in each. `wiring` has the pin behind each port bit."""

    def __init__(self, expander="pcf8574", wiring=None):
        self.messages, self.register = list(EXPANDERS[expander][0]), EXPANDERS[expander][1]
        self.wiring = wiring or ON_I2C[expander][2]
        self.lights, self.enables = {LIGHT}, {E}

    def levels(self, *high):
        bits = sum(1 << at for at, pin in enumerate(self.wiring) if pin in {*high, *self.lights})
        return bits.to_bytes(len(self.wiring) // 8, "little")

    def strobe(self, nibble, *control):
        pins = [4 + bit for bit in range(4) if nibble >> bit & 1] + list(control)
        return self.levels(*pins) + self.levels(*pins, *self.enables) + self.levels(*pins)

    def nibble(self, nibble):
        self.messages.append(self.register + 3 * self.levels() + self.strobe(nibble))
        return self

    def send(self, *values, control=()):
        for value in values:
            both = self.strobe(value >> 4, *control) + self.strobe(value, *control)
            self.messages.append(self.register + both)
        return self

    def write(self, text):
        return self.send(*text, control=[RS])

    def start(self, lines=2):
        """The datasheet's start-up by instructions."""
        for nibble in (3, 3, 3, 2):
            self.nibble(nibble)
        return self.send(FUNCTION | (lines - 1) << 3, CONTROL | 4, CLEAR, ENTRY | 2)

    def improvise(self, seed, steps):
        """Every instruction, at random, with reads of the busy flag if R/W is wired."""
        dice = random.Random(seed)
        self.send(CGRAM).write(dice.randbytes(64)).send(DDRAM)
        for _ in range(steps):
            if E2 in self.wiring:
                self.enables = {dice.choice((E, E2))}
            kind = dice.randrange(40)
            if kind < 16:
                self.write(dice.choices([*range(256), *range(16), *range(16)], k=kind // 2 + 1))
            elif kind < 25:
                self.send(DDRAM | dice.choice((0, 0x40)) + dice.choice((*range(40), 0, 0, 39, 39)))
            elif kind < 30:
                self.send(SHIFT | dice.randrange(4) << 2)
            elif kind < 32:
                self.send(ENTRY | dice.choice((2, 2, 0, 1, 3)))
            elif kind < 34 and E2 not in self.wiring:
                self.send(CONTROL | 4 | dice.randrange(4))
            elif kind < 36 and E2 not in self.wiring:
                self.send(CGRAM | dice.randrange(64)).write(dice.randbytes(3)).send(DDRAM)
            elif kind == 36:
                self.send(dice.choice((HOME, HOME, CLEAR)))
            elif kind == 37:
                self.lights ^= {LIGHT}
            elif RW in self.wiring:
                self.send(0xFF, control=[RW])
        return self

    def __str__(self):
        return "".join(" ".join(map(hex, message)) + "\n" for message in self.messages)


def panel(*arguments, **options):
    """A backpack at its chip's usual speed, and its bus in /dev."""
    kernel.modprobe("i2c-dev")
    options["model"] = {"oscillator-hz": 270_000}
    made = CharacterPanel(*(arguments or (16, 2, "pcf8574")), **options)
    time.sleep(0.1)
    return made


def bus(made):
    return made.adapter.name.removeprefix("i2c-")


def glass(made):
    return made.glyphs(), made.cursor(), made.colours() if made.bus == "mcp23017" else made.light()


def play(program, number, address, sender="plain-open", before=(), **options):
    command = [*before, *SENDERS[sender], str(number), hex(address)]
    options |= {"input": str(program), "text": True, "capture_output": True}
    done = subprocess.run(command, check=False, **options)
    check.equal((done.returncode, done.stderr), (0, ""))
