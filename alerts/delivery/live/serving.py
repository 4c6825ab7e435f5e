"""A recording as it grows, to any number of stations, on the event loop.

Stations that have caught up all wait at the same byte, so one query in each process serves them.
"""

import asyncio
import logging
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

from django.db import Error, close_old_connections, connection
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from alerts.delivery.live import pieces
from alerts.delivery.live.models import NationalAudio
from alerts.delivery.streaming.handoff import Write, handed_off
from codec.audio.writing import MP3_TYPE
from codec.station_api import STREAM_STATE_HEADER

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.1
PIECES_AT_ONCE = 120

_database = ThreadPoolExecutor(1, thread_name_prefix="live")
_looks: dict[tuple[UUID, int], asyncio.Task[tuple[bytes, bool]]] = {}


def live_response(request: HttpRequest, alert_id: UUID, start: int = 0) -> HttpResponseBase:
    """Once the recording is over and the station has all of it, 204 and how it ended."""
    streamed = NationalAudio.objects.exclude(stream_url="").defer("stand_in")
    audio = streamed.filter(pk=alert_id).first()
    if audio is None:
        raise Http404("This message has no live stream.")
    headers = {
        STREAM_STATE_HEADER: audio.state,
        "Cache-Control": "no-store",
        "X-Accel-Buffering": "no",
    }
    if audio.is_over and start >= audio.size:
        return HttpResponse(status=204, headers=headers)

    def so_far() -> Iterator[bytes]:
        yield pieces.read(alert_id, start, PIECES_AT_ONCE)

    async def body(write: Write) -> None:
        mp3, position, is_over = b"", start, False
        while mp3 or not is_over:
            if mp3:
                await write(mp3)
            position += len(mp3)
            mp3, is_over = await _shared_look(alert_id, position)

    return handed_off(request, body, so_far(), content_type=MP3_TYPE, headers=headers)


async def _shared_look(alert_id: UUID, position: int) -> tuple[bytes, bool]:
    key = alert_id, position
    if key not in _looks:
        _looks[key] = asyncio.create_task(_look(*key))
    return await asyncio.shield(_looks[key])


async def _look(alert_id: UUID, position: int) -> tuple[bytes, bool]:
    try:
        loop = asyncio.get_running_loop()
        mp3, is_over = await loop.run_in_executor(_database, _read, alert_id, position)
        if not (mp3 or is_over):
            await asyncio.sleep(POLL_SECONDS)
        return mp3, is_over
    finally:
        del _looks[alert_id, position]


def _read(alert_id: UUID, position: int) -> tuple[bytes, bool]:
    try:
        close_old_connections()
        # The state is read first, so that no piece can come after a reader has seen the end.
        is_over = NationalAudio.objects.only("state").get(pk=alert_id).is_over
        mp3 = pieces.read(alert_id, position, PIECES_AT_ONCE)
    except Error as error:
        logger.warning("The live stream cannot be read: %s", error)
        return b"", False
    if is_over and not mp3:
        connection.close()
    return mp3, is_over
