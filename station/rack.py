"""The running client: threads that follow the feed, dispatch, report and send heartbeats."""

import logging
import random
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from importlib.metadata import version
from pathlib import Path
from typing import Any

from codec.station_api import FeedMessage
from station.dispatcher import Dispatcher, Preferences
from station.message import Message
from station.outbox import Outbox
from station.portal import Portal, PortalDown, PortalRefused
from station.sinks import Sink
from station.store import Store

log = logging.getLogger(__name__)

Worker = Callable[[], None]

FIRST_PAUSE, LONGEST_PAUSE = 0.5, 10.0
CLOCK_TOLERANCE = timedelta(seconds=30)
ALERTS_IN_FORCE = "current"


class Rack:
    def __init__(
        self,
        portal: Portal,
        folder: Path,
        sinks: Sequence[Sink],
        preferences: Preferences | None = None,
    ) -> None:
        self.portal, self.folder = portal, folder
        self.store = Store(folder)
        self.outbox = Outbox(self.store, portal)
        self.dispatcher = Dispatcher(
            self.store, portal, self.outbox, sinks, folder / "audio", preferences or Preferences()
        )
        self.stopping = threading.Event()
        self._caught_up = threading.Event()
        self._failure: BaseException | None = None
        self._listening = False
        self._station = ""

    def submit(self, message: Message) -> None:
        self.dispatcher.accept(message)

    def run_once(self) -> None:
        """Deals with whatever is waiting, and returns."""
        self.heartbeat()
        self.catch_up()
        self._dispatch_all()
        self.dispatcher.wait_for_streams()
        self._dispatch_all()
        self.outbox.flush()

    def run(self, listeners: Sequence[Worker] = ()) -> None:
        """Runs until `stopping` is set. A thread that dies takes the whole client with it."""
        self._listening = bool(listeners)
        own = (self._follow, self._report, self._beat)
        waited_for = [self._start(work) for work in (self._dispatch, *listeners)]
        for step in own:
            self._start(lambda step=step: self._persist(step))  # type: ignore[misc]
        try:
            # Signal handlers run only here, and a wait on a lock sleeps through a signal that
            # the system gave to another thread.
            while not self.stopping.is_set():
                time.sleep(0.1)
        finally:
            self.stopping.set()
            self.dispatcher.stop()
            for thread in waited_for:
                thread.join(5)
        if self._failure:
            raise self._failure

    def heartbeat(self) -> dict[str, Any]:
        reply = self.portal.post(
            "station/heartbeat/", {"client": f"eas-portal station {version('eas-portal')}"}
        )
        offset = datetime.fromisoformat(reply["time"]) - datetime.now(UTC)
        if abs(offset - self.portal.clock_offset) > CLOCK_TOLERANCE:
            log.warning("This clock is %.0f s from the portal's", abs(offset).total_seconds())
        self.portal.clock_offset = offset
        if reply["station"] != self._station:
            self._station = reply["station"]
            log.info("Connected as %s in %s", reply["station"], reply["plan"])
        return reply

    def catch_up(self) -> None:
        more = True
        while more:
            page = self.portal.get(
                "station/messages/", after=self.store.get("cursor") or ALERTS_IN_FORCE
            )
            self._take(page["results"], page["cursor"])
            more = page["more"]

    def _take(self, messages: list[FeedMessage], cursor: str) -> None:
        with self.store.transaction():
            for data in messages:
                self.submit(Message.from_feed(data))
            self.store.set("cursor", cursor)

    def _follow(self) -> None:
        if not self._station:  # expiry is judged by the portal's clock, so learn that first
            with suppress(PortalDown, PortalRefused):
                self.heartbeat()
        # Polling first means that alerts still arrive through a proxy that blocks streams.
        try:
            self.catch_up()
        finally:
            self._caught_up.set()
        for data in self.portal.stream(self.store.get("cursor") or ALERTS_IN_FORCE):
            if self.stopping.is_set():
                return
            if data:
                self._take([data], data["cursor"])
        self.stopping.wait(random.uniform(0, FIRST_PAUSE))

    def _dispatch(self) -> None:
        self._caught_up.wait(2)  # what was left waiting may have been cancelled since
        while not self.stopping.is_set():
            self.dispatcher.arrived.clear()
            if not self.dispatcher.dispatch_next():
                self.dispatcher.arrived.wait(0.5)

    def _dispatch_all(self) -> None:
        while self.dispatcher.dispatch_next():
            pass

    def _report(self) -> None:
        self.outbox.filled.clear()
        self.outbox.flush()
        self.outbox.filled.wait(1)

    def _beat(self) -> None:
        seconds = self.heartbeat()["interval_seconds"]
        self.dispatcher.tidy()
        self.stopping.wait(seconds)

    def _persist(self, step: Worker) -> None:
        pause = FIRST_PAUSE
        while not self.stopping.is_set():
            started = datetime.now(UTC)
            try:
                step()
                pause = FIRST_PAUSE
                continue
            except PortalDown as error:
                log.warning("Cannot reach the portal: %s", error)
            except PortalRefused as refusal:
                if not self._listening:  # what is heard off the air matters even without a portal
                    raise
                log.error("%s", refusal)
            if (datetime.now(UTC) - started).total_seconds() > LONGEST_PAUSE:
                pause = FIRST_PAUSE
            self.stopping.wait(random.uniform(pause / 2, pause))
            pause = min(2 * pause, LONGEST_PAUSE)

    def _start(self, work: Worker) -> threading.Thread:
        def guarded() -> None:
            try:
                work()
            except BaseException as error:  # noqa: BLE001 - raised again by `run`
                if not self.stopping.is_set():
                    self._failure = error
                    self.stopping.set()

        thread = threading.Thread(target=guarded, daemon=True)
        thread.start()
        return thread
