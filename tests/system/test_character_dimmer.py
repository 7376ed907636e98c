# SPDX-License-Identifier: GPL-2.0-only
"""A light on a PWM pin, with the node that the overlays make."""

import time
from pathlib import Path

import check
from guest import board, kernel
from guest.character import LIGHT, CharacterPanel

KERNELS = ("6.12",)
LAYERS = ("borrowed",)


def test_brightness_outlasts_the_switch_and_the_refresh():
    kernel.sh("insmod /borrowed/pwm/pwm-gpio.ko")
    panel = CharacterPanel(attach=False)
    pin = {"compatible": "pwm-gpio", "gpios": panel.model.gpios(LIGHT), "#pwm-cells": 3}
    pwm = board.Node("pwm", pin)
    dimmer = {"compatible": "pwm-backlight", "pwms": [pwm.phandle, 0, 10**6, 0]}
    dimmer |= {"brightness-levels": [0, 255], "num-interpolated-steps": 255}
    light = board.Node("dimmer", dimmer | {"default-brightness-level": 255})
    panel.attach({"backlight-gpios": None, "backlight": light.phandle})

    def duty():
        time.sleep(0.005)
        return round(sum(time.sleep(0.000137) or panel.light() for _ in range(400)) / 100)

    # pwm-gpio never lets go of its tree node.
    check.defer(lambda: [light.remove(), pwm.remove(), kernel.forget("OF: ERROR: memory leak")])
    check.defer(panel.node.remove)
    check.equal(duty(), 4)
    next(Path("/sys/class/backlight").glob("*/brightness")).write_text("64")
    check.equal(duty(), 1)
    panel.write("\x1b[L-")
    check.equal(duty(), 0)
    panel.write("\x1b[L+")
    panel.node.set("refresh_interval_ms", 100)
    check.equal(duty(), 1)
