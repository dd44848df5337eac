"""A web application and a voice agent that misbehave, each in the way that its path names."""

import base64
import hashlib
import json
import struct
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

AUDIO_BYTES = 30 << 20
SECONDS_STALLED = 20

# RFC 6455, section 1.3.
WEBSOCKET_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
AU_HEADER = b".snd" + struct.pack(">5I", 24, AUDIO_BYTES, 1, 8000, 1)


class Misbehaving(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    over = threading.Event()

    def log_message(self, format: str, *arguments: object) -> None:
        pass

    def handle(self) -> None:
        with suppress(OSError):
            super().handle()

    def do_POST(self) -> None:
        self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/stalling":
            self.over.wait(SECONDS_STALLED)
        if self.path in ("/stalling", "/dying"):
            self.close_connection = True
            return
        stream = f'<Connect><Stream url="ws://{self.headers["Host"]}/agent"/></Connect>'
        verb = stream if self.path == "/chattering" else f"<Play>/{uuid.uuid4().hex}.au</Play>"
        self.reply("text/xml", [f"<Response>{verb}</Response>".encode()])

    def do_GET(self) -> None:
        if self.path == "/agent":
            self.chatter()
        else:
            self.reply("audio/basic", [AU_HEADER] + [uuid.uuid4().bytes * (1 << 16)] * (AUDIO_BYTES >> 20))

    def reply(self, content_type: str, parts: list[bytes]) -> None:
        self.send_response(200)
        self.send_header("Content-Type", content_type)
        self.send_header("Content-Length", str(sum(map(len, parts))))
        self.end_headers()
        self.wfile.writelines(parts)

    def chatter(self) -> None:
        """Sends five minutes of audio at once."""
        accept = hashlib.sha1((self.headers["Sec-WebSocket-Key"] + WEBSOCKET_GUID).encode()).digest()
        self.send_response(101)
        self.send_header("Upgrade", "websocket")
        self.send_header("Connection", "Upgrade")
        self.send_header("Sec-WebSocket-Accept", base64.b64encode(accept).decode())
        self.end_headers()
        five_seconds = base64.b64encode(b"\x55" * 40_000).decode()
        text = json.dumps({"event": "media", "media": {"payload": five_seconds}}).encode()
        self.wfile.writelines([struct.pack(">BBH", 0x81, 126, len(text)) + text] * 60)
        while self.connection.recv(1 << 16):
            pass
        self.close_connection = True


class Application(ThreadingHTTPServer):
    request_queue_size = 256


@contextmanager
def application() -> Iterator[int]:
    """The port of a running one."""
    with Application(("127.0.0.1", 0), Misbehaving) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.server_port
        finally:
            Misbehaving.over.set()
            server.shutdown()
