"""What rooms and queues cost, and the delay that a room adds."""

import socket
import statistics
import struct
import time
from collections.abc import Callable
from dataclasses import dataclass

from load import Load, Result, baseline_cores
from server import Server

ROOM_SIZE = 5
TALKERS_IN_THE_HALL = 3
FRAME_SECONDS = 0.02
FRAME_BYTES = 160
RTP_HEADER_BYTES = 12
SILENCE = b"\xff" * FRAME_BYTES
BUZZ = (b"\x9f" * 8 + b"\x1f" * 8) * (FRAME_BYTES // 16)
FRAMES_BETWEEN_BURSTS = 50
FRAMES_IN_A_BURST = 10
BURSTS = 4
PAIRS = 8

# A quotient is rounded, so the 3 puts the first five timeslots in one room.
SCRIPTS = {
    "scripts/hall.scr": b"use conference\nconference hall tones=no\n",
    "scripts/rooms.scr": (
        f"use conference\nnumber %room\nexpr %room = (%session.timeslot + 3) / {ROOM_SIZE}\nconference %room tones=no\n"
    ).encode(),
    "scripts/queue.scr": b"use queue\nenqueue desk announce=0 limit=10000\n",
    "scripts/awaited.scr": b"answer\nwait\n",
    "scripts/joining.scr": b"answer\njoin 0\n",
}


@dataclass(frozen=True)
class Meeting:
    title: str
    load: Load
    target: str


def measure(calls: int, seconds: int, run: Callable[[Load], Result], show: Callable[[str, Result, str], None]) -> None:
    """Shows each workload's cost as a multiple of the baseline's, and the queue's as a multiple of a prompt's."""
    meetings = [
        Meeting(
            f"One room, {TALKERS_IN_THE_HALL} talking",
            Load("hall", "pcmu", calls, seconds, calls_per_talker=-(-calls // TALKERS_IN_THE_HALL)),
            "1.4",
        ),
        Meeting(
            f"Rooms of {ROOM_SIZE}, one talking in each",
            Load("rooms", "pcmu", calls, seconds, calls_per_talker=ROOM_SIZE),
            "2",
        ),
        Meeting(f"Rooms of {ROOM_SIZE}, all talking", Load("rooms", "pcmu", calls, seconds), "2"),
    ]
    waiting, prompt = Load("queue", "pcmu", calls, seconds), Load("prompt", "pcmu", calls, seconds)
    # Lets the JIT compile what calls run, as it has in any server that has been up for a minute.
    for script in ("prompt", "queue", "rooms"):
        run(Load(script, "pcmu", min(calls, 300), seconds))
    before = baseline_cores(calls, seconds)
    results = [run(meeting.load) for meeting in meetings]
    prompt_before, queue, prompt_after = run(prompt), run(waiting), run(prompt)
    baseline = (before + baseline_cores(calls, seconds)) / 2
    for meeting, result in zip(meetings, results, strict=True):
        show(meeting.title, result, f"{result.cores / baseline:.2f} (target {meeting.target})")
    show("Prompt", prompt_after, f"{prompt_after.cores / baseline:.2f}")
    of_a_prompt = 2 * queue.cores / (prompt_before.cores + prompt_after.cores)
    show("Queue with music", queue, f"{queue.cores / baseline:.2f} ({of_a_prompt:.2f} of a prompt, target 1.1)")


def report_delay(server: Server) -> None:
    """Each pair of calls meets the media clock at a phase of its own, so several are measured."""
    room = [delay for _ in range(PAIRS) for delay in delays(server, "hall", "hall")]
    bridge = [delay for _ in range(PAIRS) for delay in delays(server, "awaited", "joining")]
    print(
        f"From a packet's arrival to its sound's departure, a room takes {statistics.median(room):.0f} ms "
        f"(at most {max(room):.0f}) and a bridge {statistics.median(bridge):.0f} ms (at most {max(bridge):.0f}). "
        "The target is that a room adds at most 40 ms."
    )


def delays(server: Server, first: str, second: str) -> list[float]:
    """The milliseconds that each burst of sound takes from one call to another."""
    with socket.socket(type=socket.SOCK_DGRAM) as mouth, socket.socket(type=socket.SOCK_DGRAM) as ear:
        ids = [connect(server, ear, first), connect(server, mouth, second)]
        found: list[float] = []
        spoken_at = None
        start = time.monotonic()
        for frame in range(FRAMES_BETWEEN_BURSTS * (BURSTS + 1)):
            place = frame % FRAMES_BETWEEN_BURSTS if frame >= FRAMES_BETWEEN_BURSTS else FRAMES_IN_A_BURST
            header = struct.pack("!BBHII", 0x80, 0, frame, frame * FRAME_BYTES, 1)
            ear.send(header + SILENCE)
            mouth.send(header + (BUZZ if place < FRAMES_IN_A_BURST else SILENCE))
            spoken_at = time.monotonic() if place == 0 else spoken_at
            while (left := start + (frame + 1) * FRAME_SECONDS - time.monotonic()) > 0:
                ear.settimeout(left)
                try:
                    is_loud = any(byte & 0x7F < 0x30 for byte in ear.recv(2048)[RTP_HEADER_BYTES:])
                except TimeoutError:
                    break
                if is_loud and spoken_at is not None:
                    found.append(1000 * (time.monotonic() - spoken_at))
                    spoken_at = None
        for call in ids:
            if call in server.ctl("call:list"):
                server.ctl("call:hangup", call)
        assert len(found) == BURSTS, f"{len(found)} of {BURSTS} bursts came through {first}"
        return found


def connect(server: Server, end: socket.socket, script: str) -> str:
    end.bind(("127.0.0.1", 0))
    call, address = server.ctl("rtp:call", "--remote", f"127.0.0.1:{end.getsockname()[1]}", script).split()
    end.connect(("127.0.0.1", int(address.rpartition(":")[2])))
    return call
