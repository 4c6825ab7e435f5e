"""An HTTP request that goes only where the guard allows, within one deadline and one size limit.

It runs on asyncio because only there can a single deadline cover a peer that drips its headers.
"""

import asyncio
import ssl
import zlib
from collections.abc import AsyncIterator, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any

import httpx

from alerts.outbound.errors import AddressRefused, NotConnected, TooLarge, Unreachable
from alerts.outbound.guard import Guard, parse_url

USER_AGENT = "EAS-Portal"
DEFAULT_SECONDS = 10.0
DEFAULT_MAX_BYTES = 10 * 1024 * 1024
MAX_REDIRECTS = 5
REDIRECTS = {301, 302, 303, 307, 308}
REDIRECTS_KEEPING_BODY = {307, 308}
CREDENTIAL_HEADERS = ("authorization", "cookie")
GZIP_OR_ZLIB = zlib.MAX_WBITS | 32

# A look-up cannot be cancelled, so it runs where the deadline need not wait for it.
_lookups = ThreadPoolExecutor(64, thread_name_prefix="lookup")


@dataclass(frozen=True)
class Reply:
    status: int
    headers: httpx.Headers
    body: bytes
    url: str

    @property
    def ok(self) -> bool:
        return httpx.codes.is_success(self.status)


def fetch(url: str, **options: Any) -> Reply:
    """`fetch_async` for ordinary code, with the same options."""
    with ThreadPoolExecutor(1) as thread:  # the caller's thread may already run a loop
        return thread.submit(asyncio.run, fetch_async(url, **options)).result()


async def fetch_async(
    url: str,
    *,
    method: str = "GET",
    headers: Mapping[str, str] | None = None,
    body: bytes | None = None,
    seconds: float = DEFAULT_SECONDS,
    max_bytes: int | None = DEFAULT_MAX_BYTES,
    guard: Guard | None = None,
) -> Reply:
    """The reply, whatever its status; or `OutboundError`. `max_bytes=None` leaves the body unread.

    A request with a body follows only the redirects that keep it (307 and 308).
    """
    guard = guard or Guard.from_settings()
    target = parse_url(url)
    with as_unreachable(target, seconds):
        sent = httpx.Headers({"User-Agent": USER_AGENT, "Accept-Encoding": "gzip"})
        sent.update(headers or {})
        request = httpx.Request(method, target, headers=sent, content=body)
        async with asyncio.timeout(seconds), opened(request, guard) as (response, last_url):
            content = b"" if max_bytes is None else await _read(response, max_bytes)
            return Reply(response.status_code, response.headers, content, last_url)


@contextmanager
def as_unreachable(target: httpx.URL, seconds: float) -> Iterator[None]:
    try:
        yield
    except (TimeoutError, httpx.TimeoutException):
        raise Unreachable(f"{target.host} did not answer within {seconds:g} seconds.") from None
    except (httpx.HTTPError, OSError, UnicodeError, zlib.error) as error:
        cause = str(error) or "the connection was lost"
        failure = NotConnected if isinstance(error, httpx.ConnectError) else Unreachable
        raise failure(f"The request to {target.host} failed: {cause}") from None


@asynccontextmanager
async def opened(request: httpx.Request, guard: Guard) -> AsyncIterator[tuple[httpx.Response, str]]:
    """The response after any redirects, with its body unread, and the address that gave it."""
    followed = REDIRECTS_KEEPING_BODY if request.content else REDIRECTS
    for _ in range(MAX_REDIRECTS + 1):
        # A transport for each hop: a pooled connection was verified for another name.
        async with httpx.AsyncHTTPTransport(verify=_tls(), trust_env=False) as transport:
            response = await _send(transport, request, guard)
            if response.status_code not in followed or "location" not in response.headers:
                yield response, str(request.url)
                return
        request = _redirected(request, response.headers["location"])
    raise Unreachable(f"{request.url.host} redirected more than {MAX_REDIRECTS} times.")


async def _send(
    transport: httpx.AsyncHTTPTransport, request: httpx.Request, guard: Guard
) -> httpx.Response:
    loop = asyncio.get_running_loop()
    *others, last = await loop.run_in_executor(_lookups, guard.addresses, request.url)
    for address in others:
        try:
            return await transport.handle_async_request(_pinned(request, address, patience=3))
        except (httpx.ConnectError, httpx.ConnectTimeout):
            continue
    return await transport.handle_async_request(_pinned(request, last, patience=None))


def _pinned(request: httpx.Request, address: str, patience: float | None) -> httpx.Request:
    """The request, sent to a checked address. Host and the certificate check keep the name."""
    return httpx.Request(
        request.method,
        request.url.copy_with(host=address),
        headers=request.headers,
        content=request.content,
        extensions={
            "sni_hostname": request.url.raw_host.decode("ascii"),
            "timeout": {"connect": patience},
        },
    )


def _redirected(request: httpx.Request, location: str) -> httpx.Request:
    try:
        url = parse_url(str(request.url.join(location)))
    except (httpx.InvalidURL, ValueError):
        raise AddressRefused(f"{request.url.host} redirected to an unusable address.") from None
    if (request.url.scheme, url.scheme) == ("https", "http"):
        raise AddressRefused(f"{request.url.host} redirected from https to plain http.")
    headers = request.headers.copy()
    del headers["host"]
    if url.netloc != request.url.netloc:
        for name in CREDENTIAL_HEADERS:
            headers.pop(name, None)
    return httpx.Request(request.method, url, headers=headers, content=request.content)


async def _read(response: httpx.Response, max_bytes: int) -> bytes:
    packed = response.headers.get("content-encoding", "").lower() in ("gzip", "deflate")
    inflater = zlib.decompressobj(GZIP_OR_ZLIB)
    content = bytearray()
    async for chunk in response.aiter_raw():
        # Inflating with a bound keeps a small reply from growing into gigabytes.
        content += inflater.decompress(chunk, max_bytes + 1 - len(content)) if packed else chunk
        if max(len(content), response.num_bytes_downloaded) > max_bytes:
            raise TooLarge(f"The reply is larger than the limit of {max_bytes:,} bytes.")
    if packed and content and not inflater.eof:
        raise zlib.error("the compressed reply was cut short")
    return bytes(content)


@cache
def _tls() -> ssl.SSLContext:
    return httpx.create_ssl_context()
