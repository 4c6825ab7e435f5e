"""One connection to a stream, through the outbound guard, as audio from its first sound."""

import hashlib
import threading
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import takewhile

from alerts.outbound import OutboundError, Unreachable, open_stream
from codec.audio.clip import Clip
from codec.audio.silence import from_first_sound
from codec.receiver.sources import StreamError, blocks_of_chunks, read_ahead

STALL_SECONDS = 5.0
OPENING_SECONDS = 0.5
_TICK_SECONDS = 0.25


class Gone(StreamError):
    """The server says that there is no such stream, as Icecast does once its source has left."""


class Connection:
    def __init__(self, url: str) -> None:
        self._url = url
        self._abandoned = threading.Event()
        self._first = b""
        self.opening = ""  # tells a server that starts again from one that goes on
        self.has_length = False

    def audio(self) -> Generator[Clip | None, None, None]:
        """None stands for a moment with nothing to record. Raises InputError for any fault."""
        idle = 0.0
        try:
            with closing(read_ahead(self._blocks(), _TICK_SECONDS)) as ahead:
                for block in ahead:
                    idle = 0 if block else idle + _TICK_SECONDS
                    if idle > STALL_SECONDS:
                        raise Unreachable(f"It gave no audio for {STALL_SECONDS:g} seconds.")
                    yield block and self._sounding(block)
        finally:
            self._abandoned.set()

    def _blocks(self) -> Iterator[Clip]:
        with open_stream(self._url, seconds=STALL_SECONDS) as reply:
            if not reply.ok:
                fault = Gone if reply.status in (404, 410) else StreamError
                raise fault(f"Its server answered {reply.status}.")
            self.has_length = "content-length" in reply.headers
            chunks = takewhile(lambda _: not self._abandoned.is_set(), reply.chunks)
            yield from blocks_of_chunks(chunks, OutboundError)

    def _sounding(self, block: Clip) -> Clip | None:
        sound = block if self._first else from_first_sound(block)
        if sound and not self.opening:
            self._first += sound.samples.tobytes()
            size = round(OPENING_SECONDS * sound.rate) * sound.samples.itemsize
            if len(self._first) >= size:
                self.opening = hashlib.sha256(self._first[:size]).hexdigest()
        return sound
