# SPDX-License-Identifier: GPL-2.0-only
"""What a logic analyser on the Raspberry Pi's header would decode, from the datasheets.

These know the order of edges but not their times: timing is for the models in tests/sim.
"""

from collections.abc import Sequence


def _value(levels: int, lines: Sequence[int]) -> int:
    return sum((levels >> line & 1) << bit for bit, line in enumerate(lines))


class Hd44780:
    """Takes the data lines as E falls. Four lines are DB4 to DB7."""

    def __init__(self, data: Sequence[int], rs: int, enable: int) -> None:
        self._data, self._rs, self._enable = data, rs, enable
        self._wide, self._half = True, None
        self._ddram, self._address = bytearray(b"?" * 128), 0
        self._on = self._two_lines = False

    def change(self, old: int, new: int) -> None:
        if not (old & ~new) >> self._enable & 1:
            return
        byte = _value(old, self._data) << (8 - len(self._data))
        if not self._wide:
            if self._half is None:
                self._half = byte
                return
            byte, self._half = self._half | byte >> 4, None
        if old >> self._rs & 1:
            self._write(byte)
        else:
            self._instruction(byte)

    def _write(self, byte: int) -> None:
        if self._address is not None:
            self._ddram[self._address] = byte
            self._address = {0x27: 0x40, 0x67: 0}.get(self._address, self._address + 1)

    def _instruction(self, code: int) -> None:
        match code.bit_length():
            case 8:
                self._address = code & 0x7F
            case 7:
                self._address = None
            case 6:
                self._wide, self._two_lines = bool(code & 0x10), bool(code & 0x08)
            case 4:
                self._on = bool(code & 0x04)
            case 2:
                self._address = 0
            case 1:
                self._ddram[:], self._address = b" " * 128, 0

    def glass(self) -> list[bytes] | None:
        """The rows of a 16x2."""
        rows = [bytes(self._ddram[start : start + 16]) for start in (0, 0x40)]
        return rows if self._on and self._two_lines else None


class St7565:
    """The controller behind any of its buses."""

    def __init__(self, a0: int, reset: int) -> None:
        self._a0, self._reset = a0, reset
        self._ram = [bytearray(b"\x55" * 132) for _ in range(16)]
        self._page = self._column = 0
        self._on, self._awaited, self.volume = False, None, None

    def _take(self, byte: int, levels: int) -> None:
        if not levels >> self._reset & 1:
            return
        if levels >> self._a0 & 1:
            self._ram[self._page][self._column] = byte
            self._column = min(self._column + 1, 131)
        elif self._awaited:
            self.volume = byte if self._awaited == 0x81 else self.volume
            self._awaited = None
        elif byte in (0x81, 0xF8):
            self._awaited = byte
        elif byte in (0xAE, 0xAF):
            self._on = byte == 0xAF
        elif byte >> 4 == 0xB:
            self._page = byte & 15
        elif byte >> 4 == 1:
            self._column = self._column & 15 | (byte & 15) << 4
        elif byte >> 4 == 0:
            self._column = self._column & 0xF0 | byte

    def glass(self) -> list[bytes] | None:
        """The rows of a 128x64, 1 for a set bit."""
        rows = [bytes(b >> y % 8 & 1 for b in self._ram[y // 8][:128]) for y in range(64)]
        return rows if self._on else None


class St7565Serial(St7565):
    """Takes SI as SCL rises while /CS is low, most significant bit first."""

    def __init__(self, scl: int, si: int, cs: int, **others: int) -> None:
        super().__init__(**others)
        self._scl, self._si, self._cs, self._bits = scl, si, cs, 1

    def change(self, old: int, new: int) -> None:
        if new >> self._cs & 1:
            self._bits = 1
        elif (new & ~old) >> self._scl & 1:
            self._bits = self._bits << 1 | old >> self._si & 1
            if self._bits > 0xFF:
                self._take(self._bits & 0xFF, old)
                self._bits = 1


class St7565Parallel(St7565):
    """Takes the data lines as the strobe ends: /WR goes to 1, E goes to 0."""

    def __init__(self, data: Sequence[int], strobe: int, idle: int, **others: int) -> None:
        super().__init__(**others)
        self._data, self._strobe, self._idle = data, strobe, idle

    def change(self, old: int, new: int) -> None:
        if (old ^ new) >> self._strobe & 1 and new >> self._strobe & 1 == self._idle:
            self._take(_value(old, self._data), old)
