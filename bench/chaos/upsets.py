"""The things that go wrong. Each lasts about so many seconds, and undoes itself."""

import os
import resource
import signal
import socket
import sqlite3
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random

from load import PROGRAMS, SPEECH
from server import Server

CROWD = 40
PLUGINS = [
    "driver.sip", "codec.g711", "dialect.ccscript", "dialect.twiml", "format.raw", "module.telephony", "module.sql",
    "module.libexec", "module.routing", "service.records", "service.http", "service.console", "service.xmlrpc",
]


def scripts(application_port: int) -> dict[str, bytes]:
    texts = {
        "scripts/hoarding.scr": 'answer\nset %text "x"\nrepeat 10\nset %text %text %text\nloop\n'
        "fifo %items count=10000\nrepeat 3800\nadd %items %text\nloop\nsleep 60\n",
        "scripts/spinning.scr": "answer\nint %n\ndo\n%n = %n + 1\nset %global.n %n\nloop\n",
        "scripts/ordering.scr": 'use sql database=shop\nanswer\nsql "insert into orders values (1)"\nsleep 60\n',
        "scripts/recording.scr": 'answer\nset %file "stuck/" %session.timeslot ".au"\nrecord %file timeout=60s\n',
        "scripts/writing.scr": "use csv\nanswer\ndo\ncsv.rows %session.id first second\nsleep 1\nloop\n",
        "scripts/running.scr": "answer\nlibexec 30 idle\n",
        "scripts/crashing.scr": "use saboteur\nanswer\ncrash\n",
        "scripts/hanging.scr": "use saboteur\nanswer\nbegin\nset %global.n 1\nhang\nend\n",
        "scripts/dawdling.scr": "use saboteur\nanswer\ndawdle\n",
        "libexec/idle": "#!/bin/sh\nexec sleep 30\n",
    }
    for kind in ("downloading", "chattering", "stalling", "dying"):
        url = f"http://127.0.0.1:{application_port}/{kind}"
        texts[f"scripts/{kind}.twiml"] = f"<Response><Redirect>{url}</Redirect></Response>"
    return {name: text.encode() for name, text in texts.items()}


@dataclass(frozen=True)
class Stage:
    server: Server
    redis: subprocess.Popen[bytes]
    random: Random
    seconds: int

    def wait(self) -> None:
        time.sleep(self.seconds)

    @contextmanager
    def crowd(self, script: str, calls: int = CROWD) -> Iterator[None]:
        """Calls that take part in an upset, and may well fail."""
        arguments = [self.server.sip_port, script, "pcmu", SPEECH, calls, 0, max(1, self.seconds - 2), "window", 0]
        unheard = subprocess.DEVNULL
        with subprocess.Popen([PROGRAMS / "caller", *map(str, arguments)], stdout=unheard, stderr=unheard):
            yield

    @contextmanager
    def limit(self, kind: int, most: int) -> Iterator[None]:
        pid = self.server.process.pid
        usual = resource.prlimit(pid, kind)
        resource.prlimit(pid, kind, (most, usual[1]))
        try:
            yield
        finally:
            resource.prlimit(pid, kind, usual)

    @contextmanager
    def locked(self, database: str) -> Iterator[None]:
        with closing(sqlite3.connect(self.server.home / database, timeout=30, isolation_level=None)) as connection:
            connection.execute("begin exclusive")
            yield

    def connections(self, stack: ExitStack, port: int, count: int, beginning: bytes) -> None:
        for _ in range(count):
            with suppress(OSError):
                stack.enter_context(socket.create_connection(("127.0.0.1", port), 1)).sendall(beginning)


def calls_to(script: str, calls: int = CROWD) -> Callable[[Stage], None]:
    def upset(stage: Stage) -> None:
        with stage.crowd(script, calls):
            pass

    return upset


def locked_database(stage: Stage) -> None:
    with stage.locked("db/shop.db"), stage.crowd("ordering"):
        pass


def locked_records(stage: Stage) -> None:
    with stage.locked("db/records.db"):
        stage.wait()


def pipes_for_recordings(stage: Stage) -> None:
    """Opening a named pipe that nobody reads would never return."""
    folder = stage.server.home / "files/stuck"
    folder.mkdir(exist_ok=True)
    pipes = [folder / f"{timeslot}.au" for timeslot in range(500)]
    for pipe in pipes:
        pipe.unlink(missing_ok=True)
        os.mkfifo(pipe)
    with stage.crowd("recording", 12):
        pass
    for pipe in pipes:
        with suppress(OSError):
            reader = os.open(pipe, os.O_RDWR | os.O_NONBLOCK)
            pipe.unlink()
            os.close(reader)


def full_disk(stage: Stage) -> None:
    """No file may grow past the middle of the next row."""
    rows = stage.server.home / "log/rows.csv"
    with stage.limit(resource.RLIMIT_FSIZE, (rows.stat().st_size if rows.exists() else 0) + 100):
        with stage.crowd("writing"):
            pass
    torn = [row for row in rows.read_text().splitlines() if not row.endswith('"second"')] if rows.exists() else []
    if torn:
        raise SystemExit(f"a full disk has torn the rows {torn}")


def no_descriptors(stage: Stage) -> None:
    with stage.limit(resource.RLIMIT_NOFILE, stage.server.usage().descriptors + 10), ExitStack() as stack:
        stage.connections(stack, stage.server.http_port, 30, b"")
        stage.connections(stack, stage.server.sip_port, 30, b"")
        stage.wait()


def killed_programs(stage: Stage) -> None:
    with stage.crowd("running", 10):
        time.sleep(2)
        for thread in Path(f"/proc/{stage.server.process.pid}/task").iterdir():
            with suppress(OSError):
                for child in (thread / "children").read_text().split():
                    os.kill(int(child), signal.SIGKILL)


def stopped_redis(stage: Stage) -> None:
    stage.redis.send_signal(signal.SIGSTOP)
    stage.wait()
    stage.redis.send_signal(signal.SIGCONT)


def trickling_clients(stage: Stage) -> None:
    with ExitStack() as stack:
        stage.connections(stack, stage.server.http_port, 300, b"GET /health HTTP/1.1\r\nHost: 127.0.0.1\r\nX-Slow: ")
        stage.connections(stack, stage.server.sip_port, 100, b"INVITE sip:prompt@127.0.0.1 SIP/2.0\r\nVia: ")
        stage.wait()


def sip_garbage(stage: Stage) -> None:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        for _ in range(stage.seconds * 50):
            for _ in range(20):
                noise = b"INVITE sip:prompt@127.0.0.1 SIP/2.0\r\n" + stage.random.randbytes(600)
                sender.sendto(noise, ("127.0.0.1", stage.server.sip_port))
            time.sleep(0.02)


def broken_script(stage: Stage) -> None:
    script = stage.server.home / "scripts/prompt.scr"
    sound = script.read_bytes()
    script.write_bytes(sound + b"no such command\n")
    stage.wait()
    script.write_bytes(sound)


def replaced_plugins(stage: Stage) -> None:
    for plugin in stage.random.sample(PLUGINS, 2):
        stage.server.ctl("bundle:update", f"org.switchhook.{plugin}")
        time.sleep(stage.seconds / 2)


UPSETS: dict[str, Callable[[Stage], None]] = {
    "large downloads": calls_to("downloading", 15),
    "agents far ahead": calls_to("chattering"),
    "a stalled application": calls_to("stalling"),
    "a dying application": calls_to("dying"),
    "full symbols": calls_to("hoarding"),
    "endless loops": calls_to("spinning", 10),
    "a plug-in that throws": calls_to("crashing"),
    "a plug-in that hangs with the globals": calls_to("hanging", 1),
    "a plug-in that stalls its lane": calls_to("dawdling", 16),
    "a locked database": locked_database,
    "locked records": locked_records,
    "pipes for recordings": pipes_for_recordings,
    "a full disk": full_disk,
    "no descriptors": no_descriptors,
    "killed programs": killed_programs,
    "a stopped Redis": stopped_redis,
    "trickling clients": trickling_clients,
    "garbage for SIP": sip_garbage,
    "a broken script": broken_script,
    "replaced plug-ins": replaced_plugins,
}
