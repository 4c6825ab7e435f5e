"""What the station's sinks do differently for a message that was heard off the air.

A live EAN holds each sink until its EOM, so that nothing else goes out over it. A command reads it
from a pipe as it comes; a watched folder, which takes only whole files, gets it at the end.
"""

import errno
import io
import os
import select
import threading
from collections import deque
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from station.listening.national import LiveMessage, seal
from station.message import FEED, Message
from station.rack import Rack
from station.sinks import Command, Folder, Interrupted, Sink

RELAYED_PATH = "station/heard/relayed/"
_POLL_SECONDS = 0.05


class Relaying:
    def __init__(self) -> None:
        self.live: deque[LiveMessage] = deque(maxlen=10)
        self.rack: Rack | None = None  # it is made after its sinks

    def adapt(self, sink: Sink) -> Sink:
        return _Adapted(sink, self)


class _Adapted(Sink):
    def __init__(self, sink: Sink, relaying: Relaying) -> None:
        self._sink, self._relaying = sink, relaying
        self.name, self.airs = sink.name, sink.airs

    def withdraw(self, message: Message) -> None:
        self._sink.withdraw(message)

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        rack = self._relaying.rack
        assert rack
        started = rack.portal.now()
        live = next((each for each in list(self._relaying.live) if each.path == audio), None)
        if live and not live.ended.is_set():
            self._send_live(message, live, interrupt)
        else:
            if message.source != FEED and message.relay.preempt and audio:
                with suppress(FileNotFoundError):
                    seal(audio)  # in case the power failed while it was live
            self._sink.send(message, audio, interrupt)
        if self.airs and message.source != FEED:
            report = {"header": message.header, "source": message.source, "at": started.isoformat()}
            rack.outbox.put(RELAYED_PATH, report)

    def _send_live(self, message: Message, live: LiveMessage, interrupt: threading.Event) -> None:
        if isinstance(self._sink, Folder):
            _wait_for(live, interrupt)
            self._sink.send(message, live.path, interrupt)
            return
        if isinstance(self._sink, Command):
            self._send_through_pipe(message, live, interrupt)
        else:
            self._sink.send(message, None, interrupt)
        _wait_for(live, interrupt)

    def _send_through_pipe(
        self, message: Message, live: LiveMessage, interrupt: threading.Event
    ) -> None:
        done = threading.Event()
        with TemporaryDirectory() as folder:
            pipe = Path(folder, live.path.name)
            os.mkfifo(pipe)
            feeder = threading.Thread(target=_feed, args=(live, pipe, done), daemon=True)
            feeder.start()
            try:
                self._sink.send(message, pipe, interrupt)
            finally:
                done.set()
                feeder.join()


def _wait_for(live: LiveMessage, interrupt: threading.Event) -> None:
    while not live.ended.wait(_POLL_SECONDS):
        if interrupt.is_set():
            raise Interrupted


def _feed(live: LiveMessage, pipe: Path, done: threading.Event) -> None:
    """Never blocks for good: the command may not open the pipe, or may stop reading it."""
    outlet = _open_when_read(pipe, done)
    if outlet is None:
        return
    # Opening the pipe a second time would wait for ever, so its name now leads to the recording.
    link = pipe.with_suffix(".link")
    link.symlink_to(live.path.resolve())
    link.replace(pipe)
    with io.FileIO(outlet, "w") as out, live.path.open("rb", 0) as file, suppress(BrokenPipeError):
        held = b""
        while not done.is_set():
            ended = live.ended.is_set()
            held = held or file.read(1 << 16)
            if not held and ended:
                return
            if not held:
                done.wait(_POLL_SECONDS)
            elif select.select([], [out], [], _POLL_SECONDS)[1]:
                held = held[out.write(held) or 0 :]


def _open_when_read(pipe: Path, done: threading.Event) -> int | None:
    while not done.wait(_POLL_SECONDS / 5):
        try:
            return os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            if error.errno != errno.ENXIO:
                raise
    return None
