# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that `monolcd graph --output` saves."""

import check
from fixtures.convert import monolcd

TOP, BOTTOM = 9, 63


def run(data, *words, command="graph"):
    return monolcd(command, "--output=-", "--format=raw", "--size=128x64", *words, data=data)


def dots(data, *words, command="graph"):
    done = run(data.encode() if isinstance(data, str) else data, *words, command=command)
    check.equal((done.returncode, done.stderr), (0, b""))
    return {(at % 128, at // 128) for at, dot in enumerate(done.stdout[::4]) if dot}


def line(data, *words):
    """For each value, the top and bottom of the line in its column."""
    picture = dots(data, *words)
    columns = [[y for at, y in picture if at == x and y >= TOP] for x in range(128)]
    return [(min(ys), max(ys)) if ys else None for ys in columns[-data.count("\n") :]]


def heading(data, *words):
    return {dot for dot in dots(data, *words) if dot[1] < TOP}


def text(string):
    return dots("", "--align=right", "--area=0,0,126x8", "--", string, command="text")


def test_newest_at_the_right_and_gaps():
    wanted = [(BOTTOM, BOTTOM), (36, BOTTOM - 1), None, None, (TOP, TOP)]
    check.equal(line("-1\n0\n\nno sensor1\n1\n"), wanted)
    check.equal(line("-1e308\n0\nnan\n1e999\n1e308\n"), wanted)
    check.equal(heading("1\n\n"), text("--"))


def test_scale():
    check.equal(line("7\n7\n"), [(36, 36)] * 2)
    check.equal(line("0\n", "--min=0"), [(BOTTOM, BOTTOM)])
    wanted = [(BOTTOM, BOTTOM), None, (36, 36), None, (TOP, TOP)]
    check.equal(line("-99\n\n0\n\n99\n", "--min", "-1,5", "--max=1.5"), wanted)
    check.equal(dots("1000\n" + "1\n2\n" * 64), dots("1\n2\n" * 64))


def test_numbers_as_programs_print_them():
    for printed, number in {
        "21,5": "21.5",
        "temp=48.3'C\r": "48.3",
        "temp1:  +48.3°C": "48.3",
        "\ufeff\033[31m\u22123\033[0m": "-3",
        "PM2.5: 12 µg/m3.": "12",
        "1,234.5 kWh": "1234.5",
        "1.234.567": "1234567",
        "1,234": "1.234",
        "It is 5.": "5",
        "0.3" + "0" * 40 + "4": "0.3",
    }.items():
        check.equal(heading(printed + "\n"), text(number), printed)
    check.equal(heading(b"21.5\xb0C"), text("21.5"))


def test_several_numbers_are_told_once():
    done = run(b"1 2\n3,4,5\n")
    check.equal((done.stderr.count(b"several"), done.stdout), (1, run(b"1\n3,4\n").stdout))


def test_a_value_is_rounded_and_never_cut():
    area = "--area=84,0,42x64"
    check.equal(heading("123456789012\n", area), text("1.2e+11"))
    check.equal(heading("-21.56789\n", area), text("-21.568"))
    assert b"did not fit" in run(b"12345\n", "--area=0,0,18x64").stderr


def test_refusals():
    for words in (["--min=2", "--max=1"], ["--min=low"], ["--area=0,0,200x8"]):
        check.equal(run(b"1\n", *words).returncode, 2, words)
