# SPDX-License-Identifier: GPL-2.0-only
"""A small DRM client for a device with one plane, one CRTC and one connector."""

import array
import contextlib
import fcntl
import mmap
import os
import struct
from types import SimpleNamespace

import check

FORMATS = {"XRGB8888": (b"XR24", 4), "RGB565": (b"RG16", 2), "R8": (b"R8  ", 1)}
_ATOMIC = 3
_FLIP_EVENT, _ALLOW_MODESET = 0x1, 0x400
_MODE_FIELDS = {"clock": ("I", 0), "vscan": ("H", 22), "flags": ("I", 28)}


def _address(buffer):
    return buffer.buffer_info()[0]


def _words(values, code="I"):
    return array.array(code, values)


class Client:
    """The DRM master until close() or the end of the test."""

    def __init__(self, path):
        self.fd = os.open(path, os.O_RDWR)
        self._maps = []
        check.defer(self.close)
        fcntl.ioctl(self.fd, 0x4010640D, struct.pack("QQ", _ATOMIC, 1))

        crtc, connector, plane, mode = _words([0]), _words([0]), _words([0]), _words([0] * 17)
        self._call(0xA0, "4Q8I", 0, _address(crtc), _address(connector), 0, 0, 1, 1, *[0] * 5)
        self._call(0xB5, "QI4x", _address(plane), 1)
        self.crtc, self.connector, self.plane = crtc[0], connector[0], plane[0]
        for room in (0, 1):
            question = (0, _address(mode), 0, 0, room, 0, 0, 0, self.connector, *[0] * 7)
            answer = self._call(0xA7, "4Q12I", *question)
        self.modes, self.millimetres, self._mode = answer[4], answer[12:14], mode.tobytes()
        self.width, self.height, self.hz = struct.unpack_from("4xH8xH8xI", self._mode)

    def _call(self, number, layout, *fields):
        """As libdrm does, try again after a signal: a suspend sends one to every process."""
        data = bytearray(struct.pack(layout, *fields))
        while True:
            with contextlib.suppress(InterruptedError):
                fcntl.ioctl(self.fd, 0xC0006400 | len(data) << 16 | number, data)
                return struct.unpack(layout, data)

    def close(self):
        if self.fd is not None:
            for memory in self._maps:
                memory.close()
            os.close(self.fd)
            self.fd = None

    def framebuffer(self, name="XRGB8888", width=None, height=None):
        fourcc, size = FORMATS[name]
        width, height = width or self.width, height or self.height
        handle, pitch, length = self._call(0xB2, "6IQ", height, width, 8 * size, 0, 0, 0, 0)[4:]
        planes = (handle, 0, 0, 0, pitch, *[0] * 11)
        number = self._call(0xB8, "3I4sI12I4Q", 0, width, height, fourcc, 0, *planes)[0]
        memory = mmap.mmap(self.fd, length, offset=self._call(0xB3, "IIQ", handle, 0, 0)[2])
        self._maps.append(memory)

        def fill(pixels):
            row = width * size
            for y in range(height):
                memory[y * pitch : y * pitch + row] = pixels[y * row : (y + 1) * row]

        return SimpleNamespace(id=number, memory=memory, fill=fill)

    def set_crtc(self, framebuffer, x=0, y=0, **changes):
        """`changes` are to the mode's clock, vscan or flags."""
        mode = bytearray(self._mode)
        for name, value in changes.items():
            struct.pack_into(_MODE_FIELDS[name][0], mode, _MODE_FIELDS[name][1], value)
        connector = _words([self.connector])
        fields = (_address(connector), 1, self.crtc, framebuffer.id, x, y, 0, 1, bytes(mode))
        self._call(0xA2, "Q7I68s", *fields)

    def flip(self, framebuffer):
        """Flip pages, wait for the event, and return its frame and time."""
        self._call(0xB0, "4IQ", self.crtc, framebuffer.id, 1, 0, 0)
        seconds, micro, frame = struct.unpack("16x3I4x", os.read(self.fd, 32))
        return SimpleNamespace(frame=frame, time=seconds + micro / 1e6)

    def wait_frames(self, count):
        """Wait for so many frames to end, and return the number of the last."""
        relative = 1
        return self._call(0x3A, "2I2l", relative, count, 0, 0)[1]

    def dirty(self, framebuffer, *clips):
        """Each clip is (x1, y1, x2, y2)."""
        corners = _words([value for clip in clips for value in clip], "H")
        self._call(0xB1, "4IQ", framebuffer.id, 0, 0, len(clips), _address(corners))

    def damage_blob(self, *clips):
        corners = _words([value for clip in clips for value in clip], "i")
        return self._call(0xBD, "QII", _address(corners), 4 * len(corners), 0)[2]

    def _property_ids(self, target):
        ids, values = _words([0] * 32), _words([0] * 32, "Q")
        count = self._call(0xB9, "2Q3I4x", _address(ids), _address(values), 32, target, 0)[2]
        return {
            self._call(0xAA, "2Q2I32s2I", 0, 0, number, 0, b"", 0, 0)[4].rstrip(b"\0"): number
            for number in ids[:count]
        }

    def commit(self, target, **properties):
        """Set properties of one object atomically."""
        self.commit_all({target: properties})

    def mode_blob(self):
        mode = _words(self._mode, "B")
        return self._call(0xBD, "QII", _address(mode), len(mode), 0)[2]

    def commit_all(self, changes, event=False, padding=0):
        """Set properties of several objects atomically.

        `padding` entries that change nothing come first, and delay the call before it takes a lock.
        """
        ids = {target: self._property_ids(target) for target in changes}
        lists = (
            _words([self.crtc]) * padding + _words(changes),
            _words([0]) * padding + _words(map(len, changes.values())),
            _words(ids[target][name.encode()] for target in changes for name in changes[target]),
            _words((value for own in changes.values() for value in own.values()), "Q"),
        )
        flags = _ALLOW_MODESET | _FLIP_EVENT * event
        self._call(0xBC, "2I6Q", flags, len(lists[0]), *map(_address, lists), 0, 0)
