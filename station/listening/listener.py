"""One thread for each source: stay connected, decode, and follow each message to its end."""

import logging
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta

from codec.audio.clip import Clip
from codec.errors import InputError
from codec.receiver import Receiver, events, sources
from codec.receiver.stream import check_rate
from codec.receiver.tape import Tape
from station.listening.desk import Desk, Heard
from station.listening.source import Source
from station.listening.watch import State, Watch

log = logging.getLogger(__name__)

FIRST_PAUSE, LONGEST_PAUSE = 0.5, 10.0
_PATIENCE = 0.5
# An EAN has no time limit (47 CFR 11.33(a)(9)), but a source this long silent is not carrying it.
LONGEST_SILENCE = 120
# Live audio is held back while a header is being gathered, which can take this long.
_KEPT_SECONDS = 30


class Listener:
    def __init__(self, source: Source, desk: Desk, dead_air_seconds: float) -> None:
        self._source, self._desk, self._stopping = source, desk, desk.rack.stopping
        self.watch = Watch(source.name, dead_air_seconds, squelched=source.squelched)
        self._receiver: Receiver | None = None
        self._recent = Tape()
        self._passed = 0
        self._heard: Heard | None = None
        self._header_offset = 0.0

    def run(self) -> None:
        try:
            for block in self._audio():
                self.take(block)
        finally:
            self._break_off()
            self._end("the listener stopped")

    def take(self, block: Clip | None) -> None:
        """None stands for a moment without audio."""
        if block:
            self._hear(block)
        elif self.watch.without_audio > sources.STALL_SECONDS:
            self._break_off()
        if self._heard and self._heard.live and self.watch.without_sound >= LONGEST_SILENCE:
            self._end("the source fell silent")
        self._report_change()

    def _audio(self) -> Iterator[Clip | None]:
        """Blocks across all connections, and None whenever there has been none for a moment."""
        pause = FIRST_PAUSE
        while not self._stopping.is_set():
            for block in self._connection():
                pause = FIRST_PAUSE if block else pause
                yield block
            self._break_off()
            if not self._source.can_reopen:
                self._end("its audio ended")
            while not self._stopping.wait(pause):
                yield None
                if self._source.can_reopen:
                    break
            pause = min(2 * pause, LONGEST_PAUSE)

    def _connection(self) -> Iterator[Clip | None]:
        idle, cause = 0.0, "its audio ended"
        try:
            with (
                self._source.connect() as blocks,
                closing(sources.read_ahead(blocks, _PATIENCE)) as ahead,
            ):
                for block in ahead:
                    if self._stopping.is_set():
                        return
                    if block:
                        check_rate(block.rate)
                    idle = 0 if block else idle + _PATIENCE
                    if self._source.is_command and idle > sources.STALL_SECONDS:
                        cause = "its command stopped giving audio"
                        break
                    yield block
        except (InputError, OSError) as error:
            cause = str(error)
        if cause != self.watch.cause:
            log.warning("Lost %s: %s", self._source.name, cause)
        self.watch.cause = cause

    def _hear(self, block: Clip) -> None:
        if not self._receiver:
            self._receiver, self._recent, self._passed = Receiver(block.rate), Tape(), 0
        self.watch.hear(block)
        self._recent.append(block.samples)
        for event in self._receiver.feed(block.samples):
            self._follow(event, self._receiver)
        self._note_time(self._receiver)
        self._pass_on(self._receiver.settled, block.rate)
        self._recent.forget(self._recent.end - _KEPT_SECONDS * block.rate)

    def _break_off(self) -> None:
        receiver, self._receiver = self._receiver, None
        if receiver is None:
            return
        for event in receiver.finish():
            self._follow(event, receiver)
        self._pass_on(receiver.seconds, receiver.rate)
        # A national message carries on if the source comes back in time.
        if self._heard and not self._heard.live:
            self._end("the source broke off")

    def _follow(self, event: events.Event, receiver: Receiver) -> None:
        self._note_time(receiver)
        heard = self._heard
        match event:
            case events.HeardHeader() | events.Unreadable():
                ago = timedelta(seconds=receiver.seconds - event.offset)
                self.watch.hear_codes(receiver.seconds - event.end)
                new = self._desk.report(self._source.name, event, ago)
                if heard and heard.outranks(new):
                    return
                self._pass_on(event.offset, receiver.rate)
                self._end("another header followed")
                self._heard, self._passed = new, round(event.end * receiver.rate)
                self._header_offset = event.offset
                self._desk.begin(new)
            case events.AttentionSignal() | events.WeatherTone() if heard and not heard.toned:
                heard.toned, heard.voice = True, []  # what came before was not the message
            case events.Voice() if heard and not heard.live:
                heard.voice = [*heard.voice[:3], event.clip]
            case events.EndOfMessage():
                self._pass_on(event.offset, receiver.rate)
                self._end(None)
            case events.TimeOut() if heard and not heard.live:
                self._end("no end of message came")

    def _note_time(self, receiver: Receiver) -> None:
        if self._heard:
            self._desk.go_on(self._heard, receiver.seconds - self._header_offset)

    def _pass_on(self, until: float, rate: int) -> None:
        end = round(until * rate)
        if self._heard and self._heard.live and end > self._passed:
            audio = Clip(self._recent.cut(self._passed, end), rate)
            self._heard.live.write(self._source.name, audio)
            self._passed = end

    def _end(self, fault: str | None) -> None:
        heard, self._heard = self._heard, None
        if heard:
            self._desk.end(heard, fault)

    def _report_change(self) -> None:
        if change := self.watch.change():
            self._desk.report_state(self.watch, timedelta(seconds=change[1]))
            if change[0] is State.DISCONNECTED:
                self._break_off()
                self._end("the source was lost")
