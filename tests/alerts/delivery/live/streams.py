"""A national message, and a loopback server that streams its voice as a test tells it to."""

import socket
import struct
import threading
from contextlib import contextmanager, suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np

from codec.audio.clip import Clip
from codec.cap.audio import RATE, mp3_bytes

NATIONAL = {"event": "EAN", "originator": "PEP", "places": ["000000"]}
BYTES_A_SECOND = 8000


def with_stream(url):
    """What `document` needs to make a national message with this stream."""
    kind = "<mimeType>audio/x-ipaws-streaming-audio-mp3</mimeType>"
    name = "<resourceDesc>EAS Broadcast Content</resourceDesc>"
    return NATIONAL | {"extra": f"<resource>{name}{kind}<uri>{url}</uri></resource>"}


@cache
def notes(*pitches):
    """An MP3 with a second of each pitch, in hundreds of hertz. 0 is silence."""
    time = np.arange(RATE) / RATE
    seconds = [0.3 * np.sin(2 * np.pi * 100 * pitch * time) for pitch in pitches]
    return mp3_bytes(Clip(np.concatenate(seconds), RATE))


def pitches_in(clip, start=0):
    """The pitch in the middle of each second."""
    found = []
    for second in range(round(clip.seconds - start)):
        middle = clip.between(start + second + 0.45, start + second + 0.55).samples
        peak = np.abs(np.fft.rfft(middle)).argmax() * clip.rate / max(len(middle), 1)
        found.append(round(peak / 100) if middle.std() > 0.01 else 0)
    return found


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.connections += 1
        script = self.server.scripts.pop(0) if self.server.scripts else 404
        with suppress(ConnectionError):
            self.send_response(script if isinstance(script, int) else 200)
            self.end_headers()
            for step in () if isinstance(script, int) else script:
                if isinstance(step, bytes):
                    self.wfile.write(step)
                else:
                    step(self)

    def log_message(self, *args):
        pass


def reset(handler):
    """Breaks the connection, where closing it would say that the stream is over."""
    handler.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    socket.close(handler.connection.detach())


@contextmanager
def stream_server():
    """Each connection takes the next of `scripts`: a status, or bytes and functions in turn.

    Like Icecast, it states no length, and answers 404 once it has no stream.
    """
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.scripts, server.connections = [], 0
    server.url = f"http://127.0.0.1:{server.server_port}/live.mp3"
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()
