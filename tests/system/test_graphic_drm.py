# SPDX-License-Identifier: GPL-2.0-only
"""Clients of the DRM node: formats, damage, flips and rotation."""

import errno
import time
from pathlib import Path

import check
from guest import graphic, kms
from guest.graphic import GraphicPanel, encode, noise, plain, turned


def showing(rows, name="XRGB8888", properties=None):
    panel = GraphicPanel(properties=properties)
    client = kms.Client(panel.card)
    framebuffer = client.framebuffer(name)
    framebuffer.fill(encode(rows, kms.FORMATS[name][1]))
    client.set_crtc(framebuffer)
    return panel, client, framebuffer


def patched(rows, other, *clips):
    rows = [bytearray(row) for row in rows]
    for x1, y1, x2, y2 in clips:
        for y in range(y1, min(y2, len(rows))):
            rows[y][x1:x2] = other[y][x1:x2]
    return [bytes(row) for row in rows]


@check.cases({0: (0, (128, 64, 50, 27)), 270: (270, (64, 128, 27, 50))})
def test_one_fixed_mode(rotation, sizes):
    client = kms.Client(GraphicPanel(properties={"rotation": rotation}).card)
    check.equal((client.width, client.height, *client.millimetres), sizes)
    check.equal((client.modes, client.hz), (1, 64))


@check.cases([("XRGB8888", 0), ("XRGB8888", 90), ("RGB565", 180), ("R8", 0), ("R8", 270)])
def test_format_and_damage(name, rotation):
    size = (64, 128) if rotation % 180 else (128, 64)
    old, new = noise(1, *size), noise(2, *size)
    panel, client, framebuffer = showing(old, name, {"rotation": rotation})
    panel.expect(turned(old, rotation))

    clips = ((3, 5, 20, 11), (41, 30, 42, 61), (50, 60, 500, 500))
    framebuffer.fill(encode(new, kms.FORMATS[name][1]))
    client.dirty(framebuffer, *clips)
    panel.expect(turned(patched(old, new, *clips), rotation), "only the clips change")


def test_damage_clips_of_an_atomic_commit():
    panel, client, framebuffer = showing(noise(1))
    framebuffer.fill(encode(noise(2)))
    clips = ((0, 0, 9, 9), (100, 50, 128, 64))
    blob = client.damage_blob(*clips)
    client.commit(client.plane, FB_DAMAGE_CLIPS=blob)
    panel.expect(patched(noise(1), noise(2), *clips))


def test_flip_event_comes_when_the_glass_is_right():
    panel, client, _ = showing(noise(1))
    for seed in (2, 3):
        back = client.framebuffer()
        back.fill(encode(noise(seed)))
        client.flip(back)
        graphic.same(panel.glass(), noise(seed))


def test_panning_in_a_larger_framebuffer():
    panel, client, _ = showing(plain(0))
    large, old, new = client.framebuffer("R8", 200, 100), noise(1, 200, 100), noise(2, 200, 100)
    large.fill(encode(old, 1))
    for x, y in ((0, 0), (72, 36), (13, 7)):
        client.set_crtc(large, x, y)
        panel.expect([row[x : x + 128] for row in old[y : y + 64]])

    large.fill(encode(new, 1))
    client.dirty(large, (0, 0, 30, 30))
    panel.expect([row[13:141] for row in patched(old, new, (0, 0, 30, 30))[7:71]])

    client.commit(client.plane, SRC_X=(71 << 16) + 0x8000, SRC_Y=(35 << 16) + 0x8000)
    panel.expect([row[71:199] for row in new[35:99]], "a source at half a pixel")


def test_what_the_plane_cannot_do_is_refused():
    panel, client, framebuffer = showing(noise(1))
    for wrong in ({"CRTC_X": 5}, {"CRTC_W": 64}, {"SRC_X": 1 << 16}, {"SRC_H": 32 << 16}):
        with check.fails(errno.EINVAL, errno.ERANGE, errno.ENOSPC):
            client.commit(client.plane, **wrong)
    small = client.framebuffer(width=64, height=1)
    with check.fails(errno.ENOSPC):
        client.set_crtc(small)
    interlace, double_scan = 1 << 4, 1 << 5
    for name, values in (
        ("clock", (0, 2**31 - 1)),
        ("vscan", (2, 65535)),
        ("flags", (interlace, double_scan)),
    ):
        for value in values:
            with check.fails(errno.EINVAL):
                client.set_crtc(framebuffer, **{name: value})
    panel.expect(noise(1))


def test_no_plane_is_black_and_all_of_it_comes_back():
    panel, client, framebuffer = showing(noise(1))
    client.commit(client.plane, FB_ID=0, CRTC_ID=0)
    panel.expect(plain(0))
    blob = client.damage_blob((0, 0, 1, 1))
    client.commit(client.plane, FB_ID=framebuffer.id, CRTC_ID=client.crtc, FB_DAMAGE_CLIPS=blob)
    panel.expect(noise(1))


def test_inactive_crtc_is_power_save():
    panel, client, _ = showing(noise(1))
    client.commit(client.crtc, ACTIVE=0)
    assert panel.expect(plain(0)).power_save
    client.commit(client.crtc, ACTIVE=1)
    panel.expect(noise(1))


def test_crtc_goes_off_while_the_plane_keeps_its_buffer():
    panel, client, framebuffer = showing(noise(1))
    client.commit_all({client.crtc: {"ACTIVE": 0, "MODE_ID": 0}, client.connector: {"CRTC_ID": 0}})
    assert panel.expect(plain(0)).power_save
    client.set_crtc(framebuffer)
    panel.expect(noise(1))


def test_fbdev_picture_returns_when_the_client_leaves():
    panel, client, _ = showing(noise(1))
    panel.write(noise(2))
    panel.expect(noise(1))
    client.close()
    panel.expect(noise(2))


def test_flips_follow_the_frames_of_the_mode():
    _, client, framebuffer = showing(noise(1))
    events = [client.flip(framebuffer) for _ in range(65)]
    check.equal([event.frame - events[0].frame for event in events], list(range(65)))
    check.equal(round(events[-1].time - events[0].time, 4), 1)


def test_frames_are_counted_with_no_timer_while_nobody_waits():
    def timers():
        return Path("/proc/timer_list").read_text().count("st7565")

    _, client, framebuffer = showing(noise(1))
    first = client.wait_frames(1)
    check.equal(client.wait_frames(3), first + 3)
    time.sleep(0.05)
    check.equal(timers(), 0)
    client.dirty(framebuffer, (0, 0, 8, 8))
    check.equal(timers(), 0)
    time.sleep(0.955)
    check.equal(client.wait_frames(0), first + 3 + 64)


def test_no_frames_while_off():
    _, client, _ = showing(noise(1))
    client.commit(client.crtc, ACTIVE=0)
    with check.fails(errno.EINVAL):
        client.wait_frames(1)
