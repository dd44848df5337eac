"""Measures CPU per call as a multiple of a bare baseline's, with memory, loss and set-up time. Use an idle machine."""

import argparse
import json
import shutil
import time
from dataclasses import dataclass
from pathlib import Path

import meetings
import plot
from load import PROGRAMS, Load, Result, apply, baseline, baseline_cores, speech
from overload import overload
from server import Server
from soak import soak

SHORT_CALLS_PER_SECOND = 300
HELD_BESIDE_SHORT_CALLS = 200
IDLE_SECONDS = 20
IDLE_PERIODS = 3
COLUMNS = "Workload, Calls, Cores, Times the baseline, MiB, Threads, Failed, Lost, Late, 99.9% gap, Set-up".split(", ")


@dataclass(frozen=True)
class Workload:
    title: str
    script: str
    codec: str
    legs_per_call: int = 1


WORKLOADS = {
    "events": Workload("Prompt, keys as events", "prompt", "pcmu"),
    "tones": Workload("Prompt, keys as tones", "prompt", "pcmu-tones"),
    "record": Workload("Recording", "record", "pcmu"),
    "bridge": Workload("Bridged, for each leg", "bridge", "pcmu", legs_per_call=2),
    "g722": Workload("Prompt in G.722", "prompt", "g722"),
    "opus": Workload("Prompt in Opus", "prompt", "opus"),
}


def home_files(far_end: int) -> dict[str, bytes]:
    return {
        "files/bench/speech.ul": speech(),
        "scripts/prompt.scr": b"answer\ndo\n    play bench/speech.ul\nloop\n^dtmf\n    restart\n",
        "scripts/record.scr": b"answer\nconst %file taken/ %session.id {.wav}\nrecord %file timeout=600s\n",
        "scripts/bridge.scr": f"answer\nconnect sip:far@127.0.0.1:{far_end} connect::outgoing\n".encode(),
    } | meetings.SCRIPTS


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading() -> None:
    print()
    print_row(*COLUMNS)
    print_row(*["---"] * len(COLUMNS))


def print_result(title: str, calls: str, result: Result, ratio: str) -> None:
    print_row(
        title, calls, f"{result.cores:.3f}", ratio, result.usage.resident_mib, result.usage.threads,
        result.failed + result.refused, result.lost, f"{100 * result.late / max(1, result.packets):.3f}%",
        f"{result.gap_p999} ms", f"{result.setup_p50} / {result.setup_p99} ms",
    )


def run(server: Server, load: Load) -> Result:
    return apply(load, server.sip_port, server.process.pid)


def recording_shortfall(server: Server) -> str:
    """Compares each recording with the packets that its call's record counts; a frame of mu-law has 160 bytes."""
    time.sleep(1)
    records = json.loads(server.get("/api/v1/records?search=record&limit=1000"))
    files = [(record, server.home / "files" / path) for record in records for path in record["recordings"]]
    short = [record["packetsReceived"] - path.stat().st_size // 160 for record, path in files if path.exists()]
    shutil.rmtree(server.home / "files/taken")
    lost = sum(record["packetsLost"] for record, path in files)
    return f"Of {len(short):,} recordings, the worst lacks {max(short)} of its call's packets; {lost} were lost."


def measure(server: Server, names: list[str], sizes: list[int], seconds: int) -> dict[str, dict[int, float]]:
    ratios: dict[str, dict[int, float]] = {}
    remarks = []
    for size in sizes:
        before = baseline_cores(size, seconds)
        results = {}
        for workload in (WORKLOADS[name] for name in names):
            results[workload.title] = run(
                server, Load(workload.script, workload.codec, size // workload.legs_per_call, seconds)
            )
            if workload.script == "record":
                remarks.append(recording_shortfall(server))
        after = baseline_cores(size, seconds)
        print_row("Baseline, before and after", f"{size:,}", f"{before:.3f}, {after:.3f}", *[""] * (len(COLUMNS) - 3))
        for title, result in results.items():
            ratios.setdefault(title, {})[size] = result.cores / ((before + after) / 2)
            print_result(title, f"{size:,}", result, f"{ratios[title][size]:.2f}")
    result = run(server, Load("prompt", "pcmu", HELD_BESIDE_SHORT_CALLS, seconds, SHORT_CALLS_PER_SECOND))
    print_result(f"{SHORT_CALLS_PER_SECOND} short calls a second", f"{HELD_BESIDE_SHORT_CALLS} held", result, "")
    print("", *remarks, sep="\n")
    return ratios


def measure_meetings(server: Server, calls: int, seconds: int) -> None:
    print_heading()
    meetings.measure(
        calls,
        seconds,
        lambda load: run(server, load),
        lambda title, result, ratio: print_result(title, f"{calls:,}", result, ratio),
    )
    print()
    meetings.report_delay(server)


def idle(server: Server) -> None:
    shares = []
    for _ in range(IDLE_PERIODS):
        before = server.usage()
        time.sleep(IDLE_SECONDS)
        shares.append(f"{(server.usage().cpu_seconds - before.cpu_seconds) / IDLE_SECONDS:.2%}")
    print(
        f"Ready in {server.seconds_to_ready:.1f} s. Idle at {', '.join(shares)} of a core, for {IDLE_SECONDS} s each, "
        f"in {server.usage().resident_mib} MiB."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/density/run", description=__doc__)
    parser.add_argument("--workloads", nargs="+", choices=WORKLOADS, default=list(WORKLOADS))
    parser.add_argument("--calls", nargs="+", type=int, default=[150, 1500])
    parser.add_argument("--seconds", type=int, default=10, help="the length of each measurement")
    parser.add_argument("--plot", type=Path, default=PROGRAMS / "density.svg", help="where the plot goes")
    parser.add_argument("--overload", action="store_true", help="only offer twice the calls that fit")
    parser.add_argument("--soak", type=int, metavar="CALLS", help="only place so many while plug-ins are replaced")
    parser.add_argument("--meetings", type=int, metavar="CALLS", help="only measure rooms and queues of so many")
    options = parser.parse_args()
    with baseline() as (far_end, _), Server(home_files(far_end)) as server:
        if options.soak:
            soak(server, options.soak)
        elif options.meetings:
            measure_meetings(server, options.meetings, options.seconds)
        else:
            if not options.overload:
                idle(server)
            # Lets the JIT compile what calls run, as it has in any server that has been up for a minute.
            run(server, Load("prompt", "pcmu-tones", 300, 15, 100))
            if options.overload:
                overload(server, options.seconds)
            else:
                print_heading()
                ratios = measure(server, options.workloads, options.calls, options.seconds)
                options.plot.write_text(plot.bars(ratios))
        print(*server.complaints()[:10], sep="\n")


main()
