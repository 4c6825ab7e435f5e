"""Takes messages in, and hands them to the sinks one at a time, most urgent first.

A message is on disk before it is acknowledged, and each sink is marked as it finishes, so a restart
takes up exactly what was left.
"""

import io
import logging
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from station.inbox import Inbox
from station.message import FEED, Message
from station.outbox import Outbox
from station.portal import Portal, PortalDown, PortalRefused
from station.sinks import CommandFailed, Interrupted, Sink, SinkFailed, write_whole
from station.store import Store

log = logging.getLogger(__name__)

RETRY_SECONDS = 5.0
SINK_TRIES = 12
WITHDRAWN = "A later message withdrew it before it had been aired."
AUDIO_KEPT_SECONDS = 7 * 24 * 3600


@dataclass(frozen=True)
class Preferences:
    audio_format: str = "wav"
    rate: int = 48_000
    voluntary: bool = False


def acknowledgement_path(alert: str) -> str:
    return f"station/messages/{quote(alert, safe='')}/acknowledgements/"


class Dispatcher:
    def __init__(
        self,
        store: Store,
        portal: Portal,
        outbox: Outbox,
        sinks: Sequence[Sink],
        audio_folder: Path,
        preferences: Preferences,
    ) -> None:
        self._store, self._portal, self._outbox, self._sinks = store, portal, outbox, sinks
        self._audio_folder, self._preferences = audio_folder, preferences
        self._inbox = Inbox(store)
        self._current: Message | None = None
        self._interrupt = threading.Event()
        self.arrived = threading.Event()
        audio_folder.mkdir(exist_ok=True)

    def accept(self, message: Message) -> None:
        with self._store.transaction():
            if not self._inbox.add(message):
                return
            log.info("Received %s: %s", message, message.relay.reason)
            self._report(message, "received")
            for earlier in self._inbox.withdrawn_by(message):
                for copy in (earlier, *self._inbox.copies_of(earlier)):
                    if copy.id != message.id and not self._stands_for(copy, message):
                        self._withdraw(copy)
            if not self._wanted(message):
                self._inbox.close(message)
                if message.relay.decision == "never" and message.header:
                    self._report(message, "declined", message.relay.reason)
            elif self._preempts(message):
                log.warning("%s preempts %s", message, self._current)
                self.interrupt()
        self.arrived.set()

    def interrupt(self) -> None:
        self._interrupt.set()
        self.arrived.set()

    def dispatch_next(self) -> bool:
        """Handles one message. False if none is due."""
        with self._store.transaction():
            self._interrupt.clear()
            self._current = message = self._inbox.next_due()
        if message is None:
            return False
        try:
            self._dispatch(message)
        finally:
            with self._store.transaction():
                self._current = None
        return True

    def _dispatch(self, message: Message) -> None:
        if reason := self._reason_to_hold(message):
            self._decline(message, reason)
            return
        try:
            audio = self._audio(message)
        except (PortalDown, PortalRefused, OSError) as error:
            log.warning("No audio yet for %s, and trying again: %s", message, error)
            self._inbox.postpone(message, RETRY_SECONDS)
        except Interrupted:
            log.warning("%s gave way while its audio was being fetched", message)
        else:
            self._hand_over(message, audio)

    def tidy(self) -> None:
        self._inbox.forget_old(self._portal.now())
        for file in self._audio_folder.glob("[!.]*"):
            if time.time() - file.stat().st_mtime > AUDIO_KEPT_SECONDS:
                file.unlink()

    def _wanted(self, message: Message) -> bool:
        voluntary = self._preferences.voluntary and message.relay.decision == "voluntary"
        return message.relay.automatic or (voluntary and message.source == FEED)

    def _preempts(self, message: Message) -> bool:
        if not (message.relay.preempt and self._current) or self._current.relay.preempt:
            return False
        return not self._reason_to_hold(message)

    def _stands_for(self, copy: Message, replacement: Message) -> bool:
        """A header airs once, so a copy that is heard or under way outlives its own duplicate."""
        begun = copy.source != FEED or copy == self._current or self._inbox.handed_to(copy)
        return bool(begun) and copy.repeats(replacement, exactly=True)

    def _withdraw(self, earlier: Message) -> None:
        for sink in self._sinks:
            sink.withdraw(earlier)
        # One already on the air runs to its end: cut short, it would have no EOM.
        if self._inbox.is_open(earlier):
            self._inbox.close(earlier)
            if earlier != self._current:
                self._decline(earlier, WITHDRAWN)

    def _reason_to_hold(self, message: Message) -> str | None:
        if message.expires_at <= self._portal.now():
            return "It expired before it could be aired."
        for copy in self._inbox.copies_of(message):
            if self._inbox.handed_to(copy):
                return f"A duplicate of the message already relayed from {copy.source}."
            if message.source != FEED and self._inbox.is_withdrawn(copy):
                return WITHDRAWN
        return None

    def _audio(self, message: Message) -> Path | None:
        if not message.audio_url:
            return message.audio_file
        file = self._audio_folder / f"{message.file_stem}.{self._preferences.audio_format}"
        if not file.exists():
            write_whole(io.BytesIO(self._download(message.audio_url)), file)
        return file

    def _download(self, url: str) -> bytes:
        """In a thread of its own, so that a dead link cannot hold up a national emergency."""
        wanted, thread = self._preferences, ThreadPoolExecutor(1)
        fetch = thread.submit(self._portal.audio, url, format=wanted.audio_format, rate=wanted.rate)
        thread.shutdown(wait=False)
        while not wait([fetch], timeout=0.02).done:
            if self._interrupt.is_set():
                raise Interrupted
        return fetch.result()

    def _hand_over(self, message: Message, audio: Path | None) -> None:
        if not self._inbox.is_open(message):  # withdrawn while its audio was being fetched
            self._decline(message, WITHDRAWN)
            return
        if self._interrupt.is_set():
            return
        done = self._inbox.handed_to(message)
        left = [sink for sink in self._sinks if sink.name not in done]
        with ThreadPoolExecutor() as threads:  # the crawl runs while the audio plays
            outcomes = list(threads.map(lambda sink: self._send(sink, message, audio), left))
        failures = [outcome for outcome in outcomes if isinstance(outcome, SinkFailed)]
        if not self._inbox.is_open(message):  # withdrawn meanwhile, so nothing is tried again
            for sink in left:
                sink.withdraw(message)
            if any(outcomes):
                self._decline(message, WITHDRAWN)
        elif any(isinstance(outcome, Interrupted) for outcome in outcomes):
            log.warning("%s was cut short, and will be aired again", message)
        elif not failures:
            self._inbox.close(message)
        elif self._inbox.count_failure(message) < SINK_TRIES:
            self._inbox.postpone(message, RETRY_SECONDS)
        else:
            self._decline(message, str(failures[0]))

    def _send(self, sink: Sink, message: Message, audio: Path | None) -> Exception | None:
        started = self._portal.now().isoformat()
        outcome = {"status": "aired", "at": started} if sink.airs else None
        try:
            sink.send(message, audio, self._interrupt)
            log.info("Handed %s to the %s", message, sink.name)
        except (SinkFailed, Interrupted) as error:
            log.error("The %s did not take %s. %s", sink.name, message, error)
            return error
        except CommandFailed as error:
            log.error("%s: %s", message, error)
            outcome = {"status": "declined", "reason": str(error)}
        with self._store.transaction():
            self._inbox.mark_handed(message, sink.name)
            if outcome:
                self._report(message, **outcome)
        return None

    def _decline(self, message: Message, reason: str) -> None:
        log.warning("Not relaying %s: %s", message, reason)
        with self._store.transaction():
            self._inbox.close(message)
            self._report(message, "declined", reason)

    def _report(self, message: Message, status: str, reason: str = "", at: str = "") -> None:
        if message.source == FEED:
            body = {"status": status, "reason": reason, "at": at or self._portal.now().isoformat()}
            self._outbox.put(acknowledgement_path(message.id), body)
