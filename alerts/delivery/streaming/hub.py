"""Fans each new bulletin out to this process's open streams.

One thread reads the database for all of them. Each stream has its own queue and its own task, so
one that reads slowly holds up nobody.
"""

import asyncio
import logging
import time
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field

from django.db import Error, close_old_connections, connection
from django.db.models import Q

from alerts.delivery import bell, feed
from alerts.delivery.items import FeedItem
from alerts.delivery.models import Bulletin
from alerts.delivery.streaming.events import KEEP_ALIVE, message_event
from alerts.delivery.streaming.handoff import Write
from plans.places.table import all_places
from plans.tokens.models import Token

logger = logging.getLogger(__name__)

POLL_SECONDS = 1.0
KEEP_ALIVE_SECONDS = 15.0
MAX_UNSENT = 200  # past this a stream is closed; its client resumes from its last event
MAX_STREAMS_PER_TOKEN = 100


@dataclass(eq=False)
class Stream:
    token_id: int
    plan_id: int
    call_sign: str
    position: int
    unsent: deque[bytes] = field(default_factory=deque)
    filled: asyncio.Event = field(default_factory=asyncio.Event)
    written_at: float = field(default_factory=time.monotonic)
    task: asyncio.Task[None] | None = None

    def push(self, event: bytes) -> None:
        self.unsent.append(event)
        self.filled.set()
        if len(self.unsent) > MAX_UNSENT:
            self.close()

    def close(self) -> None:
        if self.task:
            self.task.cancel()


class Hub:
    def __init__(self) -> None:
        self._by_token: dict[int, list[Stream]] = {}
        self._latest: dict[int, int] = {}  # by plan
        self._database = ThreadPoolExecutor(1, thread_name_prefix="hub")
        self._watcher: asyncio.Task[None] | None = None
        self._rung = asyncio.Event()

    @property
    def streams(self) -> list[Stream]:
        return [stream for streams in self._by_token.values() for stream in streams]

    async def serve(self, stream: Stream, write: Write) -> None:
        """Writes events until the stream is closed, which cancels the calling task."""
        self._join(stream)
        try:
            while True:
                await stream.filled.wait()
                stream.filled.clear()
                while stream.unsent:
                    await write(stream.unsent.popleft())
                stream.written_at = time.monotonic()
        finally:
            self._by_token[stream.token_id].remove(stream)
            if not self._by_token[stream.token_id]:
                del self._by_token[stream.token_id]

    def _join(self, stream: Stream) -> None:
        stream.task = asyncio.current_task()
        siblings = self._by_token.setdefault(stream.token_id, [])
        siblings.append(stream)
        for oldest in siblings[:-MAX_STREAMS_PER_TOKEN]:
            oldest.close()
        if self._watcher is None or self._watcher.done():
            self._rung = asyncio.Event()
            self._watcher = asyncio.create_task(self._watch())
        if stream.position < self._latest.get(stream.plan_id, 0):
            self._rung.set()

    async def _watch(self) -> None:
        listener = asyncio.create_task(bell.listen(self._rung))
        self._database.submit(all_places)  # loads the table now, and not during the first alert
        try:
            while streams := self.streams:
                self._rung.clear()
                await self._advance(streams)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._rung.wait(), POLL_SECONDS)
        finally:
            listener.cancel()
            self._database.submit(lambda: connection.close())
            for stream in self.streams:  # a stream that nobody feeds must not look healthy
                stream.close()

    async def _advance(self, streams: list[Stream]) -> None:
        """Only streams that were here before the query are moved, so none skips a bulletin."""
        floors: dict[int, int] = {}
        for stream in streams:
            floors[stream.plan_id] = min(stream.position, floors.get(stream.plan_id, 2**63))
        try:
            loop = asyncio.get_running_loop()
            items, tokens = await loop.run_in_executor(self._database, _look, floors)
        except Error as error:
            logger.warning("Streams cannot read the feed: %s", error)
            return
        quiet_since = time.monotonic() - KEEP_ALIVE_SECONDS
        for stream in streams:
            if tokens.get(stream.token_id) != stream.call_sign:  # revoked, expired or renamed
                stream.close()
                continue
            for item in items:
                if item.bulletin.plan_id == stream.plan_id and item.position > stream.position:
                    stream.position = item.position
                    if event := message_event(item, stream.call_sign):
                        stream.push(event)
            if stream.written_at < quiet_since and not stream.unsent:
                stream.push(KEEP_ALIVE)
        for item in items:
            self._latest[item.bulletin.plan_id] = item.position
            self._rung.set()  # look again, for those that joined meanwhile


def _look(floors: dict[int, int]) -> tuple[list[FeedItem], dict[int, str]]:
    """New bulletins, and the call sign of each station token that is still good."""
    close_old_connections()
    newer = Q(*(Q(plan=plan, position__gt=at) for plan, at in floors.items()), _connector=Q.OR)
    items = feed.items(Bulletin.objects.filter(newer), feed.PAGE_SIZE)
    tokens = Token.objects.usable().filter(participant__isnull=False).order_by()
    return items, dict(tokens.values_list("pk", "participant__call_sign"))


hub = Hub()
