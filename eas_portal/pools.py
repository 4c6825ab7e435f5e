"""Runs Django as WSGI in bounded thread pools, so that no kind of caller can starve another.

Database connections are then bounded and reused, and exports stream. A thousand stations cannot
keep an official from releasing, and their acknowledgements cannot hold up their audio. A small
request is read whole before it gets a thread, so a client that stalls holds only its socket.
"""

import asyncio
import json
import re
from contextlib import suppress
from typing import Any

from a2wsgi import WSGIMiddleware

from alerts.delivery.streaming.handoff import Application, with_handoff

STATION_API = "/api/v1/station/"
SERVED_STREETS = ("/map/streets/usgs/", "/map/streets/address/")
PUBLIC_PAGE = re.compile(r"/a/.*|/public/[^/]+/(alerts\.txt)?")
SMALL_BODY_BYTES = 256 * 1024
SILENCE_SECONDS = 60.0


class Abandoned(OSError):
    """The client left or fell silent part-way. Half an upload must not pass for a whole one."""


class Pools:
    def __init__(self, django: Any) -> None:
        def pool(threads: int) -> Any:
            return WSGIMiddleware(django, workers=threads)

        self._people = pool(12)
        self._station_reads = with_handoff(pool(4))
        self._station_writes = pool(2)
        self._static_files = pool(4)
        self._slow = pool(4)
        self._map = pool(2)
        self._streets = pool(4)  # these may wait on a tile server
        self._public_pages = pool(4)
        self._public_files = pool(4)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            await self._people(scope, receive, send)
            return
        headers = dict(scope["headers"])
        length = int(headers.get(b"content-length", 0))
        if length > SMALL_BODY_BYTES:
            await self._slow(scope, _impatient(receive), send)
        elif length or b"transfer-encoding" in headers:
            with suppress(Abandoned):
                await self._read_then_serve(scope, receive, send)
        else:
            await self._pool_for(scope)(scope, receive, send)

    async def _read_then_serve(self, scope: Any, receive: Any, send: Any) -> None:
        body, more = bytearray(), True
        while more:
            message = await _impatient(receive)()
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > SMALL_BODY_BYTES:
                await _ask_for_length(send)
                return
        # Django reads nothing of a chunked body unless it is told the length.
        headers = [each for each in scope["headers"] if each[0] != b"content-length"]
        scope = {**scope, "headers": [*headers, (b"content-length", b"%d" % len(body))]}
        await self._pool_for(scope)(scope, _replaying(bytes(body), receive), send)

    def _pool_for(self, scope: Any) -> Application:
        path = scope["path"]
        if PUBLIC_PAGE.fullmatch(path):
            return self._public_pages
        is_file = path.startswith(("/static/", "/map/")) and not path.startswith(SERVED_STREETS)
        if is_file and not _has_session(scope):
            return self._public_files
        if path.startswith("/static/"):
            return self._static_files
        if path.startswith("/map/"):
            return self._streets if path.startswith(SERVED_STREETS) else self._map
        if not path.startswith(STATION_API):
            return self._people
        if scope["method"] in ("GET", "HEAD"):
            return self._station_reads
        # Adding a webhook waits on a name server.
        return self._slow if path == f"{STATION_API}webhooks/" else self._station_writes


def _has_session(scope: Any) -> bool:
    """Only for choosing a queue: nothing is allowed on the strength of it."""
    return any(name == b"cookie" and b"sessionid=" in value for name, value in scope["headers"])


def _impatient(receive: Any) -> Any:
    async def next_message() -> Any:
        with suppress(TimeoutError):
            message = await asyncio.wait_for(receive(), SILENCE_SECONDS)
            if message["type"] == "http.request":
                return message
        raise Abandoned

    return next_message


async def _ask_for_length(send: Any) -> None:
    detail = f"A body of more than {SMALL_BODY_BYTES:,} bytes needs a Content-Length."
    problem = {"type": "about:blank", "title": "Length Required", "status": 411, "detail": detail}
    headers = [(b"content-type", b"application/problem+json")]
    await send({"type": "http.response.start", "status": 411, "headers": headers})
    await send({"type": "http.response.body", "body": json.dumps(problem).encode()})


def _replaying(body: bytes, receive: Any) -> Any:
    unread = [{"type": "http.request", "body": body}]

    async def next_message() -> Any:
        return unread.pop() if unread else await receive()

    return next_message
