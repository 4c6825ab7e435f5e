"""Takes messages in, and hands them to the sinks one at a time, most urgent first.

A message is on disk before it is acknowledged, and each sink is marked as it finishes, so a restart
takes up exactly what was left.
"""

import logging
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from codec.station_api import STAND_IN_AIRED
from station.cap_search import CapSearches
from station.copies import WITHDRAWN, reason_to_hold, waits_for_cap
from station.downloads import Downloads
from station.inbox import Inbox
from station.live.follower import Follower
from station.live.register import LiveMessages
from station.message import FEED, Message
from station.outbox import Outbox
from station.portal import Portal, PortalDown, PortalRefused
from station.sinks import CommandFailed, Interrupted, Sink, SinkFailed
from station.store import Store

log = logging.getLogger(__name__)

RETRY_SECONDS = 5.0
SINK_TRIES = 12
LOOK_AGAIN_SECONDS = 0.25
NO_STREAM = "Its live stream gave no audio."
HEARD_FIRST = "A duplicate of the message already relayed from off the air."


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
        self._preferences, self._inbox = preferences, Inbox(store)
        self._downloads = Downloads(
            portal, audio_folder, preferences.audio_format, preferences.rate
        )
        self.live = LiveMessages(self._inbox)
        self.cap_searches = CapSearches(portal, self.accept)
        self._followers: dict[str, Follower] = {}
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
            elif message.live_url:
                self._follower_of(message)
            else:
                self._hasten(message)
        self.arrived.set()

    def wait_for_streams(self) -> None:
        """Until each has begun, or has a stand-in."""
        for follower in list(self._followers.values()):
            follower.settled.wait()

    def stop(self) -> None:
        self.interrupt()
        for follower in list(self._followers.values()):
            follower.done.set()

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
        elif message.live_url:
            self._dispatch_stream(message)
        elif waits_for_cap(self._inbox, self.cap_searches, message, self._portal.now()):
            self._inbox.postpone(message, LOOK_AGAIN_SECONDS)
        elif reason := self._reason_to_hold(message):  # the search may have found it withdrawn
            self._decline(message, reason)
        else:
            self._dispatch_file(message)

    def _dispatch_stream(self, message: Message) -> None:
        with self._store.transaction():  # so that the stream cannot begin just before it is put off
            follower = self._follower_of(message)
            if not (follower.live or follower.done.is_set()):
                self._inbox.postpone(message, LOOK_AGAIN_SECONDS)
                return
        if follower.is_on_air:
            self._hand_over(message, follower.path)
        else:
            self._decline(message, HEARD_FIRST if follower.live else NO_STREAM)

    def _follower_of(self, message: Message) -> Follower:
        if message.id not in self._followers:
            follower = self._followers[message.id] = Follower(
                message,
                self._downloads.folder / f"{message.file_stem}.live.wav",
                self._preferences.rate,
                self._portal,
                self.live,
                is_wanted=lambda: self._inbox.is_open(message),
                when_begun=lambda: self._hasten(message),
                when_overdue=lambda: self.accept(message.as_stand_in()),
            )
            follower.start()
        return self._followers[message.id]

    def _dispatch_file(self, message: Message) -> None:
        try:
            audio = self._downloads.file_of(message, self._interrupt)
        except (PortalDown, PortalRefused, OSError) as error:
            log.warning("No audio yet for %s, and trying again: %s", message, error)
            self._inbox.postpone(message, RETRY_SECONDS)
        except Interrupted:
            log.warning("%s gave way while its audio was being fetched", message)
        else:
            self._hand_over(message, audio)

    def tidy(self) -> None:
        self._inbox.forget_old(self._portal.now())
        self._downloads.forget_old()

    def _wanted(self, message: Message) -> bool:
        voluntary = self._preferences.voluntary and message.relay.decision == "voluntary"
        return message.relay.automatic or (voluntary and message.source == FEED)

    def _hasten(self, message: Message) -> None:
        with self._store.transaction():
            self._inbox.postpone(message, 0)
            if self._preempts(message):
                log.warning("%s preempts %s", message, self._current)
                self.interrupt()
        self.arrived.set()

    def _preempts(self, message: Message) -> bool:
        if (current := self._current) is None:
            return False
        outranks = message.relay.preempt and not current.relay.preempt
        replaces = current.stand_in and not message.stand_in and message.repeats(current)
        return (outranks or replaces) and not self._reason_to_hold(message)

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
        return reason_to_hold(self._inbox, message, self._portal.now())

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
        if outcome and message.stand_in:
            outcome |= {"status": "declined", "reason": STAND_IN_AIRED}
        try:
            if live := self.live.writing_to(audio):
                sink.send_live(message, live, self._interrupt)
            else:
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
            if message.id == message.alert:  # a stand-in that was not needed is no news
                self._report(message, "declined", reason)

    def _report(self, message: Message, status: str, reason: str = "", at: str = "") -> None:
        if message.source == FEED:
            body = {"status": status, "reason": reason, "at": at or self._portal.now().isoformat()}
            self._outbox.put(acknowledgement_path(message.alert), body)
