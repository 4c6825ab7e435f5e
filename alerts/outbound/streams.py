"""A reply that is read as it comes and may never end, from where the guard allows."""

import asyncio
from collections.abc import AsyncGenerator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import httpx

from alerts.outbound.client import USER_AGENT, as_unreachable, opened
from alerts.outbound.guard import Guard, parse_url


@dataclass(frozen=True)
class StreamedReply:
    status: int
    headers: httpx.Headers
    chunks: Iterator[bytes]

    @property
    def ok(self) -> bool:
        return httpx.codes.is_success(self.status)


@contextmanager
def open_stream(url: str, *, seconds: float, guard: Guard | None = None) -> Iterator[StreamedReply]:
    """The headers, and then each chunk, must come within `seconds`. Raises `OutboundError`."""
    target = parse_url(url)
    headers = {"User-Agent": USER_AGENT, "Accept-Encoding": "identity"}
    request = httpx.Request("GET", target, headers=headers)
    parts = _parts(request, guard or Guard.from_settings())
    loop = asyncio.new_event_loop()

    def next_part() -> httpx.Response | bytes | None:
        with as_unreachable(target, seconds):
            return loop.run_until_complete(asyncio.wait_for(anext(parts, None), seconds))

    def chunks() -> Iterator[bytes]:
        while isinstance(chunk := next_part(), bytes):
            yield chunk

    try:
        response = next_part()
        assert isinstance(response, httpx.Response)
        yield StreamedReply(response.status_code, response.headers, chunks())
    finally:
        loop.run_until_complete(parts.aclose())
        loop.run_until_complete(loop.shutdown_asyncgens())
        loop.close()


async def _parts(
    request: httpx.Request, guard: Guard
) -> AsyncGenerator[httpx.Response | bytes, None]:
    async with opened(request, guard) as (response, _):
        yield response
        async for chunk in response.aiter_raw():
            yield chunk
