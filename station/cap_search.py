"""Before a heard alert is relayed, the portal looks for its CAP copy (47 CFR 11.55(c)(2)(ii)).

The search runs while the message is still being heard, and has a limit, so that a portal or a feed
that is away cannot hold the alert.
"""

import logging
import threading
import time
from collections.abc import Callable
from typing import cast

from codec.same.codes import NATIONAL_EVENTS
from codec.station_api import FeedMessage
from station.message import Message
from station.portal import Portal, PortalDown, PortalRefused

log = logging.getLogger(__name__)

SEARCH_PATH = "station/cap-search/"
AFTER_HEADER_SECONDS = 10
LONGEST_SECONDS = 30
ASK_EVERY_SECONDS = 1.0
_KEPT_SECONDS = 3600


def needs_search(event: str) -> bool:
    """National messages go at once, and a weekly test has no message to improve on."""
    return event not in NATIONAL_EVENTS and event != "RWT"


def _why_none(feeds: int, failing: int) -> str:
    if failing:
        return f"not known, since the portal could not read {failing} of its CAP feeds"
    return "there is none" if feeds else "the portal polls no CAP feed"


class Search:
    def __init__(self, delay: float) -> None:
        self.starts = time.monotonic() + delay
        self.done = threading.Event()

    @property
    def is_overdue(self) -> bool:
        return time.monotonic() > self.starts + LONGEST_SECONDS


class CapSearches:
    def __init__(self, portal: Portal, accept: Callable[[Message], None]) -> None:
        self._portal, self._accept = portal, accept
        self._lock = threading.Lock()
        self._by_message: dict[str, Search] = {}

    def start(self, message_id: str, header: str, delay: float = 0) -> Search:
        """The message's search, which is begun only once."""
        with self._lock:
            if message_id not in self._by_message:
                old = time.monotonic() - _KEPT_SECONDS
                self._by_message = {k: s for k, s in self._by_message.items() if s.starts > old}
                search = self._by_message[message_id] = Search(delay)
                threading.Thread(target=self._run, args=(search, header), daemon=True).start()
            return self._by_message[message_id]

    def _run(self, search: Search, header: str) -> None:
        time.sleep(max(0, search.starts - time.monotonic()))
        try:
            log.info("Looked for the CAP copy of %s: %s", header, self._ask(search, header))
        except (PortalDown, PortalRefused) as error:
            log.warning("Could not look for the CAP copy of %s: %s", header, error)
        finally:
            search.done.set()

    def _ask(self, search: Search, header: str) -> str:
        question = {"header": header}
        while not search.is_overdue:
            reply = self._portal.post(SEARCH_PATH, question)
            if reply["alert"]:
                found = self._portal.get(f"station/messages/{reply['alert']}/")
                self._accept(Message.from_feed(cast(FeedMessage, found)))
                return "found"
            if not reply["searching"]:
                return _why_none(reply["feeds"], reply.get("failing", 0))
            question["since"] = reply["since"]
            time.sleep(ASK_EVERY_SECONDS)
        return "it did not come in time"
