# SPDX-License-Identifier: GPL-2.0-only
"""A user at a pseudo-terminal."""

import os
import re
import subprocess
import termios


def talk(command, answer, columns=0, **options):
    """Run a command, and type `answer(question)` at each prompt. Returns its status and output."""
    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, columns))
    ends = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
    said = b""
    with subprocess.Popen([*map(str, command)], **ends, **options) as process:
        os.close(theirs)
        try:
            while part := os.read(ours, 4096):
                said += part
                question = said.rpartition(b"\n")[2].decode(errors="replace")
                if re.fullmatch(r".*(\?|none\):)( \(yes/no\))?( \[.*\])? ", question):
                    os.write(ours, f"{answer(question)}\n".encode())
        except OSError:
            pass
        finally:
            os.close(ours)
    return process.returncode, said.decode().replace("\r\n", "\n")


def script(**answers):
    """Answer a question that has one of these words, with each of its answers in turn."""
    left = {word: text.split("|") for word, text in answers.items()}

    def answer(question):
        return next(
            (texts.pop(0) for word, texts in left.items() if word in question and texts), ""
        )

    return answer
