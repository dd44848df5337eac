"""The Python client for programs that a script starts with libexec."""

from __future__ import annotations

import os
import sys
from enum import IntEnum
from urllib.parse import parse_qsl


class Result(IntEnum):
    """How a request ended."""

    SUCCESS = 0
    TIMEOUT = 1
    INVALID = 2
    KEY_PENDING = 3
    COMPLETE = 4
    FAILED = 5


class CallEnded(SystemExit):
    """The call is over or the time is up. Uncaught, it ends the program quietly."""


class Call:
    """The call whose script started this program."""

    def __init__(self) -> None:
        self._transaction = os.environ["PORT_TSESSION"]
        query = os.environ.get("PORT_QUERY", "").replace("+", "%2B")
        self.query: dict[str, str] = dict(parse_qsl(query, keep_blank_values=True))
        self.caller: str = os.environ.get("PORT_CLID", "")
        self.dialed: str = os.environ.get("PORT_DNID", "")

    def send(self, *words: object) -> None:
        """Sends a request that has no reply, such as EXIT. No word can begin another line."""
        line = " ".join(" ".join(str(word).splitlines()) for word in words)
        sys.stdout.flush()
        sys.stdout.buffer.write(f"\n{self._transaction} {line}\n".encode())
        sys.stdout.buffer.flush()

    def request(self, *words: object) -> dict[str, str]:
        """Sends any request, and returns the fields of its reply."""
        self.send(*words)
        if self._line()[:1] in ("", "9"):
            raise CallEnded
        fields = (line.partition(": ") for line in iter(self._line, ""))
        return {name: value for name, _, value in fields}

    def get(self, name: str) -> str | None:
        """The value of a dotted or plain symbol, or None if there is none."""
        reply = self.request("GET", name)
        return reply.get(name.upper().replace(".", "_")) if reply["RESULT"] == "0" else None

    def set(self, name: str, value: str) -> Result:
        """Stores a symbol, which is created if need be."""
        self.request("NEW", name, max(64, len(value)))
        return self._outcome("SET", name, value)

    def result(self, text: str) -> Result:
        """Adds to the symbol that the statement names in results=."""
        return self._outcome("RESULT", text)

    def prompt(self, *items: object) -> Result:
        """Plays prompts and phrase rules until a key is pressed."""
        return self._outcome("PROMPT", *items)

    def record(self, file: str, seconds: int = 30, silence_ms: int = 0) -> Result:
        """Records until the time is up, a key is pressed or the caller falls silent."""
        return self._outcome("RECORD", file, seconds * 1000, silence_ms)

    def read(self, count: int = 1, seconds: int = 6) -> str:
        """Reads one key, or up to so many ended by #. Empty if none came, or too many."""
        return self.request("READ", seconds * 1000, count if count > 1 else "").get("DIGITS", "")

    def hangup(self) -> None:
        """Ends the call."""
        self.send("HANGUP")

    def _outcome(self, *words: object) -> Result:
        return Result(int(self.request(*words)["RESULT"]))

    @staticmethod
    def _line() -> str:
        return sys.stdin.buffer.readline().decode(errors="replace").rstrip("\n")
