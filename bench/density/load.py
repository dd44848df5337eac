"""Runs the caller against a server or the baseline, and adds the CPU time that the other side took."""

import json
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from server import DISTRIBUTION, Usage, usage_of

PROGRAMS = Path(__file__).resolve().parent / "target"
SPEECH = PROGRAMS / "speech.ul"
LONGEST_BASELINE_SECONDS = 3600


@dataclass(frozen=True)
class Load:
    script: str
    codec: str
    held: int
    seconds: int
    short_per_second: int = 0
    # Whether the audio is also judged while the held calls are being placed.
    judged_throughout: bool = False
    short_seconds: int = 1
    # One call in so many talks, and the others send silence.
    calls_per_talker: int = 1


@dataclass(frozen=True)
class Result:
    cores: float
    usage: Usage
    answered: int
    refused: int
    failed: int
    packets: int
    lost: int
    late: int
    gap_p999: int
    gap_max: int
    setup_p50: int
    setup_p99: int


def speech() -> bytes:
    """The demonstration's prompts, as mu-law."""
    files = [path.read_bytes() for path in sorted((DISTRIBUTION / "prompts/en_us/default/demo").glob("*.au"))]
    SPEECH.write_bytes(b"".join(file[int.from_bytes(file[4:8], "big"):] for file in files))
    return SPEECH.read_bytes()


def apply(load: Load, port: int, pid: int, meanwhile: Callable[[float], None] = lambda until: None) -> Result:
    """The callback runs as the window opens, and must return by the monotonic time that it is given."""
    judged = "throughout" if load.judged_throughout else "window"
    arguments = [port, load.script, load.codec, SPEECH, load.held, load.short_per_second, load.seconds, judged]
    arguments += [load.short_seconds, load.calls_per_talker]
    with subprocess.Popen([PROGRAMS / "caller", *map(str, arguments)], stdout=subprocess.PIPE, text=True) as caller:
        assert caller.stdout is not None
        try:
            caller.stdout.readline()
            opened, before = time.monotonic(), usage_of(pid)
            meanwhile(opened + load.seconds)
            caller.stdout.readline()
            seconds, after = time.monotonic() - opened, usage_of(pid)
            cores = (after.cpu_seconds - before.cpu_seconds) / seconds
            return Result(cores, after, **json.loads(caller.stdout.readline()))
        finally:
            caller.kill()


@contextmanager
def baseline() -> Iterator[tuple[int, int]]:
    """The port and process id of a running baseline."""
    command = [str(PROGRAMS / "baseline"), str(LONGEST_BASELINE_SECONDS)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        try:
            yield int(process.stdout.readline()), process.pid
        finally:
            process.kill()


def baseline_cores(calls: int, seconds: int) -> float:
    with baseline() as (port, pid):
        return apply(Load("baseline", "pcmu", calls, seconds), port, pid).cores
