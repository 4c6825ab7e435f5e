"""The rack's side of the station API."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from typing import Any

import httpx

from codec.errors import InputError
from codec.station_api import STREAM_STATE_HEADER, FeedMessage, StreamState

API = "api/v1/"
TIMEOUT = httpx.Timeout(30, connect=10)
# The portal writes to an idle stream every 15 seconds, so this much silence means a dead link.
STREAM_TIMEOUT = httpx.Timeout(45, connect=10)
LIVE_TIMEOUT = httpx.Timeout(5)


class PortalDown(Exception):
    """The portal could not be reached, or could not answer now. Try again."""


class PortalRefused(InputError):
    """The portal understood and said no. Trying again will not help."""

    def __init__(self, status: int, detail: str) -> None:
        super().__init__(f"The portal refused the request ({status}): {detail}")
        self.status = status

    @property
    def bad_token(self) -> bool:
        return self.status in (401, 403)


class Portal:
    def __init__(self, url: str, token: str) -> None:
        if not url.startswith(("http://", "https://")):
            raise InputError("The portal's address must begin with https:// or http://.")
        if not (token.isascii() and token.isprintable()):
            raise InputError("The token holds characters that no token has. Copy it again.")
        try:
            self._client = httpx.Client(
                base_url=f"{url.rstrip('/').removesuffix('/api/v1')}/{API}",
                headers={"Authorization": f"Bearer {token}"},
                timeout=TIMEOUT,
            )
        except httpx.InvalidURL as error:
            raise InputError(f"The portal's address is not valid: {error}") from None
        self.clock_offset = timedelta()

    def now(self) -> datetime:
        """The portal's time: a rack whose own clock is wrong must not drop a valid alert."""
        return datetime.now(UTC) + self.clock_offset

    def get(self, path: str, **query: Any) -> dict[str, Any]:
        with self._exchange("GET", path, params=query) as response:
            return _object(response)

    def post(self, path: str, body: Any, key: str | None = None) -> dict[str, Any]:
        headers = {"Idempotency-Key": key} if key else {}
        with self._exchange("POST", path, json=body, headers=headers) as response:
            return _object(response) if response.content else {}

    def audio(self, url: str, **query: Any) -> bytes:
        with self._exchange("GET", _path_of(url), params=query) as response:
            return response.content

    @contextmanager
    def live(self, url: str, start: int) -> Iterator[tuple[StreamState | None, Iterator[bytes]]]:
        """How the stream ended, if nothing follows byte `start`; and the MP3 from there on."""
        with self._exchange(
            "GET", _path_of(url), stream=True, params={"start": start}, timeout=LIVE_TIMEOUT
        ) as response:
            state = response.headers.get(STREAM_STATE_HEADER)
            if state not in list(StreamState):
                raise PortalDown(f"something else answered {response.status_code} in its place")
            is_over = response.status_code == httpx.codes.NO_CONTENT
            yield StreamState(state) if is_over else None, response.iter_bytes()

    def stream(self, cursor: str) -> Iterator[FeedMessage | None]:
        """Each message after the cursor, as it comes; None whenever the link shows life."""
        headers = {"Last-Event-ID": cursor, "Accept": "text/event-stream"}
        with self._exchange(
            "GET", "station/stream/", stream=True, headers=headers, timeout=STREAM_TIMEOUT
        ) as response:
            event: dict[str, str] = {}
            for line in response.iter_lines():
                if line:
                    name, _, value = line.partition(":")
                    event[name] = value.strip()
                    continue
                yield json.loads(event["data"]) if event.get("event") == "message" else None
                event = {}

    @contextmanager
    def _exchange(
        self, method: str, path: str, *, stream: bool = False, **options: Any
    ) -> Iterator[httpx.Response]:
        try:
            with self._client.stream(method, path, **options) as response:
                if not (stream and response.is_success):
                    response.read()
                _check(response)
                yield response
        except (httpx.HTTPError, json.JSONDecodeError) as error:
            raise PortalDown(str(error) or type(error).__name__) from None


def _path_of(url: str) -> str:
    """Only the path is taken from a message, so the token goes to this portal and no other."""
    return url.partition(f"/{API}")[2]


def _object(response: httpx.Response) -> dict[str, Any]:
    with suppress(ValueError):
        if isinstance(body := response.json(), dict):
            return body
    raise PortalDown(f"something else answered {response.status_code} in its place")


def _check(response: httpx.Response) -> None:
    status = response.status_code
    if response.is_success:
        return
    # Only the portal answers with problem details. Anything else is a proxy having a bad day.
    from_portal = "json" in response.headers.get("content-type", "")
    if from_portal and response.is_client_error and "retry-after" not in response.headers:
        raise PortalRefused(status, _object(response).get("detail", response.reason_phrase))
    if response.has_redirect_location:
        raise PortalDown(f"it redirects to {response.headers['location']}; use that address")
    raise PortalDown(f"it answered {status} {response.reason_phrase}")
