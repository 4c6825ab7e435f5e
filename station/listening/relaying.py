"""What the station's sinks do differently for a message that was heard off the air."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from station.live.message import LiveMessage, seal
from station.message import FEED, Message
from station.rack import Rack
from station.sinks import Sink

RELAYED_PATH = "station/heard/relayed/"


class Relaying:
    def __init__(self) -> None:
        self.rack: Rack | None = None  # it is made after its sinks

    @property
    def live(self) -> Sequence[LiveMessage]:
        return self.rack.dispatcher.live.recent if self.rack else ()

    def adapt(self, sink: Sink) -> Sink:
        return _Adapted(sink, self)


class _Adapted(Sink):
    def __init__(self, sink: Sink, relaying: Relaying) -> None:
        self._sink, self._relaying = sink, relaying
        self.name, self.airs = sink.name, sink.airs

    def withdraw(self, message: Message) -> None:
        self._sink.withdraw(message)

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        if message.source != FEED and message.relay.preempt and audio:
            with suppress(FileNotFoundError):
                seal(audio)  # in case the power failed while it was live
        with self._reporting(message):
            self._sink.send(message, audio, interrupt)

    def send_live(self, message: Message, live: LiveMessage, interrupt: threading.Event) -> None:
        with self._reporting(message):
            self._sink.send_live(message, live, interrupt)

    @contextmanager
    def _reporting(self, message: Message) -> Iterator[None]:
        rack = self._relaying.rack
        assert rack
        started = rack.portal.now()
        yield
        if self.airs and message.source != FEED:
            report = {"header": message.header, "source": message.source, "at": started.isoformat()}
            rack.outbox.put(RELAYED_PATH, report)
