"""Short calls beside held ones while plug-ins are replaced in turn, and what the server holds before and after."""

import itertools
import json
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from load import Load, apply
from server import Server

PLUGINS = ["driver.sip", "codec.g711", "dialect.ccscript", "format.raw", "module.telephony", "service.records"]
SECONDS_BETWEEN_REPLACEMENTS = 4
CALLS_PER_SECOND = 300

# A SIP transaction outlives its call by up to 64 times T1 (RFC 3261, section 17).
SECONDS_FOR_TRANSACTIONS = 35


@dataclass(frozen=True)
class Holdings:
    heap_mib: float
    classes_mib: float
    threads: int
    descriptors: int
    sockets: int
    draining: int

    def __str__(self) -> str:
        return (
            f"heap {self.heap_mib:.1f} MiB, classes {self.classes_mib:.1f} MiB, {self.threads} threads, "
            f"{self.descriptors} descriptors, {self.sockets} sockets, {self.draining} plug-ins draining"
        )


def holdings(server: Server) -> Holdings:
    pid = str(server.process.pid)
    jcmd = Path(f"/proc/{pid}/exe").resolve().with_name("jcmd")
    subprocess.check_output([jcmd, pid, "GC.run"])
    heap = subprocess.check_output([jcmd, pid, "GC.heap_info"], text=True)
    # Each collector words the heap's use in its own way. The metaspace comes last.
    sizes = re.findall(r"(\d+)K used", heap) + re.findall(r"(?:heap|generation|Metaspace) .*?used (\d+)K", heap)
    used = [int(kib) / 1024 for kib in sizes]
    sockets = sum(str(link.readlink()).startswith("socket:") for link in Path(f"/proc/{pid}/fd").iterdir())
    usage = server.usage()
    draining = sum(plugin["state"] == "draining" for plugin in json.loads(server.ctl("plugin:list", "--json")))
    return Holdings(sum(used[:-1]), used[-1], usage.threads, usage.descriptors, sockets, draining)


def churn(server: Server, seconds: int) -> str:
    replaced = 0

    def replace(until: float) -> None:
        nonlocal replaced
        for plugin in itertools.cycle(PLUGINS):
            if time.monotonic() + SECONDS_BETWEEN_REPLACEMENTS > until:
                return
            server.ctl("bundle:update", f"org.switchhook.{plugin}")
            replaced += 1
            time.sleep(max(0, min(SECONDS_BETWEEN_REPLACEMENTS, until - time.monotonic())))

    result = apply(Load("prompt", "pcmu", 100, seconds, CALLS_PER_SECOND), server.sip_port, server.process.pid, replace)
    return (
        f"{result.answered:,} calls answered, {result.refused} refused, {result.failed} failed, "
        f"{replaced} replacements, {result.lost} packets lost, 99.9% of gaps within {result.gap_p999} ms"
    )


def soak(server: Server, calls: int) -> None:
    print("warming up:", churn(server, (len(PLUGINS) + 1) * SECONDS_BETWEEN_REPLACEMENTS), flush=True)
    time.sleep(SECONDS_FOR_TRANSACTIONS)
    print("before:", holdings(server), flush=True)
    print("soak:", churn(server, -(-calls // CALLS_PER_SECOND)), flush=True)
    time.sleep(SECONDS_FOR_TRANSACTIONS)
    print("after:", holdings(server), flush=True)
