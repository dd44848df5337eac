"""Types each line and a Tab at an interactive shell, and prints what the shell has made of it.

Usage: tab.py SHELL SETUP LINE...
"""
import os
import pty
import re
import sys

START_OF_LINE = "\x01"
END_OF_LINE = "\x05"


def answer(terminal: int, keys: str) -> str:
    os.write(terminal, keys.encode())
    shown = ""
    while not (found := re.search(r"<42:(.*):42>", shown)):
        shown += os.read(terminal, 4096).decode(errors="replace")
    return found.group(1)


def main(shell: str, setup: str, *lines: str) -> None:
    child, terminal = pty.fork()
    if child == 0:
        os.execvpe(shell, [shell, "--norc" if shell == "bash" else "-f"], {**os.environ, "TERM": "vt100"})
    # The shell computes the marks, so the echo of the keys does not have them.
    answer(terminal, setup + '; echo "<$((6*7))::42>"\n')
    for line in lines:
        print(answer(terminal, f'{line}\t{START_OF_LINE}echo "<$((6*7)):{END_OF_LINE}:42>"\n').strip())


if __name__ == "__main__":
    main(*sys.argv[1:])
