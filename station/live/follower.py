"""Follows the portal's stream of one national message, in a thread of its own.

A lost connection is taken up at the byte where it stopped, so nothing is repeated or missed.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from codec.audio.clip import Clip
from codec.errors import InputError
from codec.receiver.sources import blocks_of_chunks, read_ahead
from codec.same.header import Header
from codec.station_api import LONGEST_GAP_SECONDS, STAND_IN_AFTER_SECONDS, StreamState
from station.live.message import LiveMessage
from station.live.register import LiveMessages
from station.message import FEED, Message
from station.portal import Portal, PortalDown

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.25
# The portal gives up first, and says so. This is for when the portal itself has gone.
GIVE_UP_SECONDS = LONGEST_GAP_SECONDS + 10


@dataclass(eq=False)
class Follower:
    message: Message
    path: Path
    rate: int
    portal: Portal
    register: LiveMessages
    is_wanted: Callable[[], bool]
    when_begun: Callable[[], None]
    when_overdue: Callable[[], None]
    live: LiveMessage | None = None
    settled: threading.Event = field(default_factory=threading.Event)  # begun, or overdue
    done: threading.Event = field(default_factory=threading.Event)
    _ending: StreamState | None = None

    @property
    def is_on_air(self) -> bool:
        """False where it only backs up a copy that was heard first."""
        return self.live is not None and self.live.path == self.path

    def start(self) -> None:
        threading.Thread(target=self._run, daemon=True).start()

    def _run(self) -> None:
        try:
            self._follow()
        except (InputError, OSError) as error:
            log.error("The stream of %s failed: %s", self.message, error)
        finally:
            if self.live:
                self.live.leave(FEED, at_eom=self._ending is StreamState.ENDED)
            elif not self.done.is_set() and self.is_wanted():
                self._settle(self.when_overdue)
            self.done.set()
            self.settled.set()

    def _follow(self) -> None:
        last = time.monotonic()
        blocks = blocks_of_chunks(self._chunks(), InputError)
        with closing(read_ahead(blocks, _TICK_SECONDS)) as ahead:
            for block in ahead:
                if self._is_needless():
                    return
                if block:
                    self._write(block)
                    last = time.monotonic()
                elif self.live and time.monotonic() - last > GIVE_UP_SECONDS:
                    raise InputError("the portal has stopped giving it")
                elif time.monotonic() - last > STAND_IN_AFTER_SECONDS:
                    self._settle(self.when_overdue)

    def _is_needless(self) -> bool:
        if self.done.is_set():
            return True
        return self.live.ended.is_set() if self.live else not self.is_wanted()

    def _write(self, block: Clip) -> None:
        if self.live is None:
            header = Header.parse(self.message.header)
            self.live = self.register.join(FEED, self.message.id, header, self.path, self.rate)
            self.when_begun()
            self.settled.set()
        self.live.write(FEED, block)

    def _settle(self, report: Callable[[], None]) -> None:
        if not self.settled.is_set():
            report()
            self.settled.set()

    def _chunks(self) -> Iterator[bytes]:
        assert self.message.live_url
        position = 0
        while not self.done.is_set():
            try:
                with self.portal.live(self.message.live_url, position) as (ending, chunks):
                    if ending:
                        self._ending = ending
                        return
                    for chunk in chunks:
                        position += len(chunk)
                        yield chunk
            except PortalDown as error:
                log.warning("Waiting for the stream of %s: %s", self.message, error)
            self.done.wait(_TICK_SECONDS)
