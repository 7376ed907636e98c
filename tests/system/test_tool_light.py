# SPDX-License-Identifier: GPL-2.0-only
"""monolcd light, as a member of the group video, against the pins of the models."""

import time
from pathlib import Path

import check
from guest import board, kernel, names, tool
from guest.character import LIGHT, CharacterPanel
from guest.graphic import GraphicPanel
from guest.screens import Screen

KERNELS = ("6.12",)
LAYERS = ("tool", "udev", "borrowed")

VIDEO = tool.NOBODY | {"extra_groups": [44]}


def monolcd(*words, **options):
    names.settle()
    return tool.monolcd(*words, **VIDEO, **options)


def state():
    return monolcd("light").stdout.strip()


@check.cases(["16x2", "128x64"])
def test_off_stays_off_through_updates(size):
    screen = Screen(size)
    monolcd("text", "Day")
    check.equal((state(), screen.light()), ("on", True))
    monolcd("light", "off")
    screen.expect("Day")
    for words in (["text", "Night"], ["clear"], ["status", "--once"], ["text", "--row=2", "x"]):
        monolcd(*words)
        time.sleep(0.1)
        check.equal((state(), screen.light()), ("off", False), words)
    assert "does not dim" in monolcd("light", "30%").stderr
    check.equal((state(), screen.light()), ("on", True))
    monolcd("light", "0")
    assert not screen.light()
    assert "only one colour" in monolcd("light", "red", status=1).stderr
    assert "not '101'" in monolcd("light", "101", status=2).stderr
    assert not screen.light()


def test_colours_of_the_plate():
    panel = CharacterPanel(bus="mcp23017")
    for word, colours in {"red": "r", "Cyan": "gb", "white": "rgb", "yellow": "rg"}.items():
        monolcd("light", word)
        check.equal((state(), panel.colours()), (word.lower(), colours))
    monolcd("light", "off")
    check.equal((state(), panel.colours()), ("off", ""))
    monolcd("light", "on")
    check.equal(panel.colours(), "rg")


def test_display_with_no_backlight_pin_is_named():
    GraphicPanel()
    assert "not wired to a pin" in monolcd("light", "off", status=1).stderr


def test_the_variable_chooses_the_display_unless_the_flag_does():
    graphic, character = Screen("128x64"), Screen("16x2")
    environment = {"PATH": "/usr/bin", "MONOLCD_DISPLAY": character.panel.dev}
    monolcd("light", "off", env=environment)
    check.equal((graphic.light(), character.light()), (True, False))
    monolcd("light", "off", "-d", graphic.panel.fb, env=environment)
    assert not graphic.light()
    said = monolcd("light", env=environment | {"MONOLCD_DISPLAY": "lcd9"}, status=1).stderr
    assert "MONOLCD_DISPLAY: lcd9 is not a display" in said, said


@check.cases(["character", "graphic"])
def test_percent_outlasts_the_switch(kind):
    if not Path("/sys/module/pwm_gpio").exists():
        kernel.sh("insmod /borrowed/pwm/pwm-gpio.ko")
    pins = CharacterPanel(attach=False)
    pin = {"compatible": "pwm-gpio", "gpios": pins.model.gpios(LIGHT), "#pwm-cells": 3}
    pwm = board.Node("pwm", pin)
    dimmer = {"compatible": "pwm-backlight", "pwms": [pwm.phandle, 0, 10**6, 0]}
    dimmer |= {"brightness-levels": [0, 255], "num-interpolated-steps": 255}
    light = board.Node("dimmer", dimmer | {"default-brightness-level": 255})
    # pwm-gpio never lets go of its tree node.
    check.defer(lambda: [light.remove(), pwm.remove(), kernel.forget("OF: ERROR: memory leak")])
    if kind == "graphic":
        GraphicPanel(properties={"backlight": light.phandle})
    else:
        pins.attach({"backlight-gpios": None, "backlight": light.phandle})
    for word, said, quarters in (("25", "25%", 1), ("off", "off", 0), ("on", "25%", 1)):
        monolcd("light", word)
        time.sleep(0.005)
        duty = sum(time.sleep(0.000137) or pins.light() for _ in range(400))
        check.equal((state(), round(duty / 100)), (said, quarters))
