# SPDX-License-Identifier: GPL-2.0-only
"""monolcd run: programs show the same through it as straight on the model."""

import os
import signal
import subprocess
import time

import check
from guest import backpack, tool
from guest.backpack import CGRAM, CLEAR, CONTROL, DDRAM, OPEN, Program, bus, glass, play
from guest.character import BLUE, E, E2, GREEN, LIGHT, RED, RS, RW, CharacterPanel
from guest.tool import monolcd

# The hardened build has a 64-bit time_t, which renames ioctl() on 32 bits.
KERNELS = ("6.12", "armhf")
LAYERS = ("tool", "backpack")
PACKAGES = ("i2c-tools", "python3-smbus", "python3-smbus2")

RUN = ("monolcd", "run")
HELLO = Program().start().write(b"Hello")
SENSOR = {"sensor-address": 0x48}


def compare(program, *size, sender="plain-open", properties=None, **options):
    """Play the program on a bare model, and then through the driver on the same, after a reset."""
    with check.scope():
        panel = backpack.panel(*size, attach=False, **options)
        play(program, bus(panel), panel.address, sender)
        wanted = glass(panel)
        panel.model.control("power-on")
        panel.attach(properties)
        panel.reset_counters()
        play(program, bus(panel), panel.address, sender, RUN)
        check.equal(glass(panel), wanted)
        panel.assert_no_breach()
    return wanted


def script(panel, text, *words):
    """Python's arguments for a program that has the bus open at the backpack's address."""
    start = f"import fcntl, os, signal, sys, time\nbus, address = {bus(panel)}, {panel.address}"
    send = "def send(*messages):\n for m in messages: os.write(fd, m); time.sleep(0.002)"
    return "python3", "-c", "\n".join([start, OPEN, send, text]), *words


def sends(program):
    return f"send(*{program.messages})"


def start(panel, text):
    """Start a program, and wait until it prints a line."""
    process = tool.start("run", *script(panel, text), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    check.equal(process.stdout.readline(), b"\n")
    return process


@check.cases(["16x2", "20x4", "16x4", "40x2", "8x1", "16x1", "40x4"])
def test_seeded_programs(name):
    width, height = map(int, name.split("x"))
    for lines in (2, 1) if height < 4 else (2,):
        program = Program(wiring=(RS, E2, E, LIGHT, 4, 5, 6, 7) if name == "40x4" else None)
        program.enables = {E, E2}
        program.start(lines).improvise(f"{name}/{lines}", 60)
        compare(program, width, height, "pcf8574", split=name == "16x1")


@check.cases(list(backpack.SENDERS))
def test_ways_to_talk(sender):
    program = Program().start().send(CONTROL | 6).write(b"Hi\xdf")
    rows, cursor, light = compare(program, sender=sender)
    check.equal((bytes(rows[0][:4]), cursor, light), (b"Hi\xdf ", [(3, 0, 1, 0)], True))


@check.cases(["mcp23008", "mcp23017"])
def test_adafruit_s_expanders(expander):
    for seed, dark in enumerate([{RED}, {GREEN, BLUE}, {RED, GREEN, BLUE}]):
        program = Program(expander)
        program.lights |= dark
        compare(program.start().improvise(seed, 40), 16, 2, expander)


def test_an_mcp23017_in_banks_and_its_buttons():
    panel = backpack.panel(16, 2, "mcp23017")
    panel.model.control("press", 0b10010)
    # IOCON.BANK; port B's direction and polarity in one message; port A's polarity
    text = r"""send(b"\x0a\x80", b"\x10\x12\x34", b"\x01\x03", b"\x10")
first = os.read(fd, 2); send(b"\x09"); print(first.hex(), os.read(fd, 1)[0] & 31)"""
    check.equal(monolcd("run", *script(panel, text)).stdout, f"1234 {0b01101 ^ 3}\n")


def test_a_backpack_that_is_wired_differently():
    wiring = (4, 5, 6, 7, E, RW, RS, LIGHT)
    properties = {"data-pins": [0, 1, 2, 3], "enable-pins": 4, "rw-pin": 5, "rs-pin": 6}
    properties = {f"sitronix,{k}": v for k, v in (properties | {"backlight-pin": 7}).items()}
    program = Program(wiring=wiring).start().improvise(1, 40)
    compare(program, properties=properties, i2c={"wiring": wiring})


@check.cases(
    {
        "half-a-byte-first": (Program().start().nibble(8).start(),),
        "tutorials": (Program().send(3, 3, 3, 2, 0x28, 0x0C, CLEAR, 6),),
        "tutorials-out-of-step": (Program().start().nibble(4).send(3, 3, 3, 2, 0x28, 0x0C, CLEAR),),
        "33-32": (Program().send(0x33, 0x32, 6, 0x0C, 0x28, CLEAR),),
        "power-on-only": (Program().nibble(2).send(0x28, 0x0C),),
    }
)
def test_start_up(program):
    rows, cursor, _ = compare(program.write(b"up").send(DDRAM | 0x40).write(b"down"))
    check.equal(([bytes(row).rstrip() for row in rows], cursor), ([b"up", b"down"], []))


def test_a_program_without_a_start_up_changes_only_what_it_writes():
    panel = backpack.panel()
    panel.write("first\nsecond")
    play(Program().send(DDRAM | 0x41).write(b"E O"), bus(panel), 0x27, before=RUN)
    check.equal(panel.text(), "first/sE Ond")
    for byte, lit in (("0x00", False), ("0x08", True)):
        monolcd("run", "i2cset", "-y", bus(panel), "0x27", byte)
        check.equal((panel.text(), panel.light()), ("first/sE Ond", lit))


def test_reads():
    panel = backpack.panel()
    program = Program().start().send(CGRAM | 9).write(b"\x15").send(DDRAM | 0x42).write(b"xy")
    text = f"""
def read(rs):
    nibbles = []
    for _ in "hl":
        send(bytes([0xfa | rs, 0xfe | rs])); nibbles += os.read(fd, 1); send(bytes([0xfa | rs]))
    return nibbles[0] & 0xf0 | nibbles[1] >> 4
got = [*os.read(fd, 1)]
{sends(program)}; got += [*os.read(fd, 1), read(0)]
{sends(Program().send(DDRAM | 0x42))}; got += [read(1), read(1), read(1), read(0)]
{sends(Program().send(CGRAM | 9))}; print(bytes(got + [read(1)]).hex(" "))"""
    # The port after power-on and after a write; the address; three cells; the address; a glyph
    check.equal(monolcd("run", *script(panel, text)).stdout, "ff 99 44 78 79 20 45 15\n")


def test_codes_are_the_rom_s_whatever_the_settings():
    panel = backpack.panel(properties={"sitronix,wrap": True, "sitronix,scroll": True})
    panel.node.set("encoding", "latin-1")
    codes = b"\\~\x1b\n\xc3\xa9\xe4\xdf\xff0123456"
    program = Program().start().write(codes + b"hidden").send(DDRAM | 0x40).write(codes[4:] * 2)
    play(program, bus(panel), 0x27, before=RUN)
    check.equal(panel.codes(), [codes, (codes[4:] * 2)[:16]])


def test_it_heals_after_a_power_dip():
    panel = backpack.panel()
    play(Program().start().improvise(2, 40), bus(panel), 0x27, before=RUN)
    wanted = glass(panel)
    panel.model.control("power-on")
    assert glass(panel) != wanted
    time.sleep(10)
    check.equal(glass(panel), wanted)


def test_clearing_and_redrawing_does_not_flicker():
    panel = backpack.panel()
    screen = Program().send(CLEAR).write(b"The same as ever").send(DDRAM | 0x40).write(b"and ever")
    text = f"{sends(Program().start())}; {sends(screen)}; print(flush=True); input()\n"
    process = start(panel, text + f"for _ in range(5): {sends(screen)}; time.sleep(0.1)")
    time.sleep(0.2)
    panel.reset_counters()
    process.communicate(b"\n")
    check.equal((panel.text(), panel.model.state().changed_at), ("The same as ever/and ever", 0))


def test_cleared_text_goes_although_the_program_never_rests():
    panel = backpack.panel()
    busy = Program().send(DDRAM).write(b"He")
    start(panel, f"{sends(HELLO)}; {sends(Program().send(CLEAR))}; print(flush=True)\n"
          f"while True: {sends(busy)}")  # fmt: skip
    time.sleep(0.4)
    check.equal(panel.text(), "He/")


def test_other_addresses_and_buses_are_untouched():
    panel, other = backpack.panel(i2c=SENSOR), backpack.panel(attach=False)
    number, reading = bus(panel), int(monolcd("run", "i2cget", "-y", bus(panel), "0x48").stdout, 0)
    check.equal(subprocess.check_output(["i2cget", "-y", number, "0x48"]), b"%#x\n" % reading)
    found = monolcd("run", "i2cdetect", "-y", number).stdout.split()[16:]
    check.equal([word for word in found if word[-1] not in ":-"], ["27", "48"])
    mixed = f"i2ctransfer -y {number} w1@0x48 0 r1 w1@0x27 0x58 r1 w1@0x48 0 r1".split()
    check.equal(monolcd("run", *mixed).stdout.split(), [hex(reading), "0x58", hex(reading)])
    monolcd("run", "i2ctransfer", "-y", number, "r1@0x27", "r1@0x49", status=1)
    text = f"fcntl.ioctl(fd, 0x703, 0x48); print(*os.read(fd, 1)); {OPEN}; {sends(HELLO)}"
    check.equal(monolcd("run", *script(panel, text)).stdout, f"{reading}\n")
    play(Program().start().write(b"Other"), bus(other), 0x27, before=RUN)
    check.equal((panel.text(), other.text()), ("Hello/", "Other/"))


def test_a_stream_reads_a_sensor_in_one_transfer():
    panel = backpack.panel(i2c=SENSOR)
    panel.node.set("refresh_interval_ms", 0)
    panel.reset_counters()
    for build in ("plain", "hardened"):
        monolcd("run", f"backpack-{build}", "fopen", bus(panel), "0x48")
    check.equal(panel.model.state().transfers, 2)


def test_children_and_threads_share_the_chip():
    panel = backpack.panel()
    pieces = [Program().write(letter.encode()).messages[0] for letter in "dfetsn"]
    text = f"""import subprocess, threading
m = {pieces}; {sends(Program().start())}
fd = os.dup(fd); send(m[0])
os.wait() if os.fork() else (send(m[1]), os._exit(0))
subprocess.run([sys.executable, "-Sc", f"import os; os.write({{fd}}, {{m[2]}})"], pass_fds=[fd])
threads = [threading.Thread(target=send, args=[m[3]] * 3) for _ in range(3)]
[each.start() for each in threads]; [each.join() for each in threads]
subprocess.run(["i2cset", "-y", str(bus), "0x27", *map(str, m[4]), "i"])
os.closerange(3, 1000); {OPEN}; send(m[5])"""
    monolcd("run", *script(panel, text))
    check.equal(panel.text(), "dfetttttttttsn/")


def test_a_signal_handler_may_write():
    """In C it runs at once, even in the middle of a transfer."""
    panel = backpack.panel()
    feed = {"stdin": None, "input": 20 * str(HELLO), "timeout": 20}
    monolcd("run", "backpack-plain", "alarm", bus(panel), "0x27", **feed)
    check.equal(panel.text(), "Hello/")


def test_a_program_in_the_background_outlives_the_command():
    panel = backpack.panel()
    text = f"time.sleep(1); {sends(HELLO)}"
    monolcd("run", "sh", "-c", '"$@" &', "sh", *script(panel, text))
    check.equal(panel.text(), "Hello/")


@check.cases({"term": signal.SIGTERM, "kill": signal.SIGKILL})
def test_signals_reach_the_program_and_its_text_stays(number):
    panel = backpack.panel()
    process = start(panel, f"{sends(HELLO)}; print(flush=True); input()")
    process.send_signal(number)
    check.equal(process.wait(), -number)
    time.sleep(0.1)
    check.equal(panel.text(), "Hello/")


def test_status_arguments_and_environment():
    panel = backpack.panel()
    panel.write("kept")
    monolcd("run", "sh", "-c", "exit 7", status=7)
    check.equal(monolcd("run", "-d", panel.dev, "--", "echo", "-d", "--help").stdout, "-d --help\n")
    assert "nothing: No such file" in monolcd("run", "nothing", status=127).stderr
    assert "Permission denied" in monolcd("run", "/etc/hosts", status=126).stderr
    assert "sudo monolcd run" in monolcd("run", "sudo", "true", status=2).stderr
    # The package's library is bound at once, so it must not need what only LCDd has.
    loader = {"LD_PRELOAD": "libm.so.6", "LD_BIND_NOW": "1"}
    maps = monolcd("run", "cat", "/proc/self/maps", env=os.environ | loader)
    assert "/libm.so.6" in maps.stdout and "/monolcd.so" in maps.stdout
    check.equal(panel.text(), "kept/")


@check.cases(["plain-open", "hardened-open", "hardened-openat", "hardened-fopen", "i2cset"])
def test_without_root_or_permission_for_the_bus(sender):
    panel = backpack.panel()
    os.chmod(panel.dev, 0o666)
    play(HELLO, bus(panel), 0x27, sender, RUN, **tool.NOBODY)
    check.equal(panel.text(), "Hello/")


def test_a_display_on_gpio_is_the_usual_backpack():
    panel = CharacterPanel()
    play(HELLO, 1, 0x27, "smbus-byte", RUN)
    check.equal(panel.text(), "Hello/")
    assert "Read failed" in monolcd("run", "i2cget", "-y", "1", "0x48", status=2).stderr
    assert "No such file" in monolcd("run", "i2cget", "-y", "2", "0x27", status=1).stderr


def test_the_display_goes_and_comes_back():
    panel = backpack.panel()
    more = [sends(Program().write(letter)) for letter in (b",", b"!")]
    text = "; print(flush=True); input()\n".join([sends(HELLO), *more])
    process = start(panel, text)
    panel.node.unbind()
    other = CharacterPanel()
    os.write(process.stdin.fileno(), b"\n")
    check.equal(process.stdout.readline(), b"\n")
    panel.node.bind()
    process.communicate(b"\n")
    check.equal((process.returncode, panel.text(), other.text()), (0, "Hello,!/", "/"))


def test_the_status_screen_steps_aside():
    panel = backpack.panel()
    tool.start("status")
    time.sleep(2)
    assert panel.text() != "/"
    process = start(panel, f"{sends(HELLO)}; print(flush=True); input()")
    time.sleep(130)
    check.equal(panel.text(), "Hello/")
    process.communicate(b"\n")
    time.sleep(70)
    assert panel.text() != "Hello/"
