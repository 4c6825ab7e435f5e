"""The national messages that are live or lately were, so that all copies of one share it."""

import threading
from collections import deque
from functools import partial
from pathlib import Path

from codec.relay.decision import is_duplicate
from codec.same.header import Header
from station.inbox import Inbox
from station.live.message import LiveMessage
from station.message import FEED

_KEPT = 10


class LiveMessages:
    def __init__(self, inbox: Inbox) -> None:
        self._inbox, self._lock = inbox, threading.Lock()
        self.recent: deque[LiveMessage] = deque(maxlen=_KEPT)

    def join(
        self, source: str, message_id: str, header: Header, path: Path, rate: int
    ) -> LiveMessage:
        """The message that is under way, or else a new one at `path`.

        A late copy joins one that has ended, and so is not aired again, unless that was cut short.
        """
        with self._lock:
            copies = (
                each
                for each in self.recent
                if is_duplicate(each.header, header, across_formats=True) and not each.was_cut_short
            )
            live = next(copies, None)
            if live is None:
                self._inbox.mark_unfinished(message_id)
                finished = partial(self._inbox.mark_finished, message_id)
                live = LiveMessage(
                    path, header, rate, attention=source == FEED, when_whole=finished
                )
                self.recent.append(live)
            live.join(source)
            return live

    def writing_to(self, path: Path | None) -> LiveMessage | None:
        growing = (each for each in list(self.recent) if not each.ended.is_set())
        return next((each for each in growing if each.path == path), None)

    def end_all(self) -> None:
        for live in list(self.recent):
            live.end()
