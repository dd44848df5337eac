"""Stalls, kills, floods and replaces what the server depends on or hosts, in random order, under steady calls."""

import argparse
import re
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from random import Random

from application import application
from load import Load, Result, apply, speech
from saboteur import saboteur
from server import Server, free_port
from soak import SECONDS_FOR_TRANSACTIONS, Holdings, holdings
from upsets import UPSETS, Stage, scripts

HELD_CALLS = 50
SHORT_CALLS_PER_SECOND = 10

# Longer than the gap that a hung plug-in leaves on its loop, which is reported as the longest.
SHORT_CALL_SECONDS = 4

# Calls are refused only while the memory or the descriptors are used up, which a few of the upsets bring about.
MOST_REFUSED = 0.5

# Small enough that the crowds use up its budget.
HEAP = "-Xmx512m"

# A pool of connections lets go of the idle ones within a minute and a half.
SECONDS_FOR_POOLS = 70

# What may come and go between two looks at an idle server.
SPARE_HEAP_MIB = 12
SPARE_THREADS = 8
SPARE_DESCRIPTORS = 8


@contextmanager
def redis() -> Iterator[tuple[subprocess.Popen[bytes], int]]:
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield process, port
        finally:
            process.kill()


def under_calls(stage: Stage, names: list[str], seconds: int) -> Result:
    """Goes through the upsets in new orders for as long as the calls last."""

    def upset(until: float) -> None:
        order: list[str] = []
        while time.monotonic() + stage.seconds < until:
            order = order or stage.random.sample(names, len(names))
            name = order.pop()
            print(time.strftime("%T"), name, flush=True)
            UPSETS[name](stage)

    load = Load("prompt", "pcmu", HELD_CALLS, seconds, SHORT_CALLS_PER_SECOND, short_seconds=SHORT_CALL_SECONDS)
    return apply(load, stage.server.sip_port, stage.server.process.pid, upset)


def faults_of_records(server: Server) -> Iterator[str]:
    counts = re.findall(rb"^switchhook_calls_started_total\S* (\S+)", server.get("/metrics"), re.MULTILINE)
    started = round(sum(map(float, counts)))
    with closing(sqlite3.connect(server.home / "db/records.db")) as database:
        records, calls = database.execute("select count(*), count(distinct id) from call_records").fetchone()
    print(f"{started:,} calls, {records:,} records")
    if not started == records == calls:
        yield f"{started} calls have left {records} records of {calls} calls"


def faults_of_holdings(before: Holdings, after: Holdings) -> Iterator[str]:
    if after.heap_mib > before.heap_mib + SPARE_HEAP_MIB:
        yield "the heap has grown"
    if after.threads > before.threads + SPARE_THREADS:
        yield "threads are left over"
    if after.descriptors > before.descriptors + SPARE_DESCRIPTORS:
        yield "descriptors are left over"
    if after.draining:
        yield "plug-ins are still draining"


def faults_of_round(stage: Stage, names: list[str], seconds: int) -> Iterator[str]:
    result = under_calls(stage, names, max(seconds, len(names) * (stage.seconds + 1)))
    print(
        f"bystanders: {result.answered:,} answered, {result.refused} refused, {result.failed} failed, "
        f"{result.lost} of {result.packets:,} packets lost, longest gap {result.gap_max} ms"
    )
    if result.lost or result.failed:
        yield f"bystanders lost {result.lost} packets and {result.failed} calls"
    if result.refused > result.answered * MOST_REFUSED:
        yield f"{result.refused} bystanders were refused"
    time.sleep(SECONDS_FOR_TRANSACTIONS)
    if apply(Load("prompt", "pcmu", 1, 1), stage.server.sip_port, stage.server.process.pid).answered != 1:
        yield "no call is taken after the upsets"


def faults(stage: Stage, names: list[str], seconds: int) -> Iterator[str]:
    """A first round loads every class, so that what a second leaves can be held to what it left."""
    yield from faults_of_round(stage, names, 0)
    before = holdings(stage.server)
    print("before:", before, flush=True)
    yield from faults_of_round(stage, names, seconds)
    deadline = time.monotonic() + SECONDS_FOR_POOLS
    while any(faults_of_holdings(before, after := holdings(stage.server))) and time.monotonic() < deadline:
        time.sleep(5)
    print("after:", after)
    yield from faults_of_holdings(before, after)
    yield from faults_of_records(stage.server)


def explain(server: Server) -> None:
    """The commonest kinds of threads, of descriptors and of complaints in the log."""
    threads = [name.read_text().strip() for name in Path(f"/proc/{server.process.pid}/task").glob("*/comm")]
    opened = [str(link.readlink()) for link in Path(f"/proc/{server.process.pid}/fd").iterdir()]
    for lines in (threads, opened, [line.split(" ", 1)[1] for line in server.complaints()]):
        for kind, count in Counter(re.sub(r"\d[\da-f.-]*", "N", line)[:200] for line in lines).most_common(15):
            print(f"{count:6} {kind}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=int, default=0, help="how long the second round lasts; else as the first")
    parser.add_argument("--seconds", type=int, default=3, help="how long each upset lasts")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", action="append", choices=UPSETS, help="an upset to try, in place of all")
    chosen = parser.parse_args()
    with application() as application_port, redis() as (redis_process, redis_port):
        files = scripts(application_port) | {
            "deploy/saboteur.jar": saboteur(),
            "files/bench/speech.ul": speech(),
            "scripts/prompt.scr": b"answer\nset %global.last %session.id\ndo\n    play bench/speech.ul\nloop\n",
            "etc/org.switchhook.cluster.cfg": f"node = a\nredis = redis://127.0.0.1:{redis_port}\n".encode(),
        }
        server = Server(files)
        server.environment["JAVA_OPTS"] = HEAP
        (server.home / "libexec/idle").chmod(0o700)
        (server.home / "db").mkdir()
        with closing(sqlite3.connect(server.home / "db/shop.db")) as shop:
            shop.execute("create table orders (item)")
        with server:
            server.ctl("feature:install", "switchhook-cluster")
            stage = Stage(server, redis_process, Random(chosen.seed), chosen.seconds)
            found = list(faults(stage, chosen.only or list(UPSETS), chosen.minutes * 60))
            if found:
                explain(server)
    sys.exit("FAILED: " + "; ".join(found) if found else 0)


if __name__ == "__main__":
    main()
