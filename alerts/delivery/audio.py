"""A message's audio with one station's ID in it.

All stations share the attention signal, voice and EOM, which are encoded once for each rate.
"""

import hashlib
import threading
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import version
from uuid import UUID
from zoneinfo import ZoneInfo

from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response

from alerts.delivery import feed
from alerts.delivery.items import Copy
from alerts.delivery.live.files import FileVoice, voice_for_file
from alerts.delivery.streaming.ranges import file_response
from alerts.models import Alert
from codec.audio.broadcast_wave import Label
from codec.audio.writing import MP3_TYPE, WAV_TYPE
from codec.encoder.copies import Master
from codec.encoder.rates import DEFAULT_RATE
from plans.models import Participant
from plans.web.downloads import save_as

CONTENT_TYPES = {"wav": WAV_TYPE, "mp3": MP3_TYPE}
MASTERS_KEPT = 8
_ENCODER_VERSION = version("eas-portal")


def audio_response(
    request: HttpRequest,
    station: Participant,
    alert_id: UUID,
    *,
    format: str = "wav",
    rate: int = DEFAULT_RATE,
    part: str | None = None,
) -> HttpResponseBase:
    bulletin, copy = feed.as_published(station, alert_id)
    alert = bulletin.alert
    if not alert.header:
        raise Http404("A cancellation has no audio.")
    voice = voice_for_file(alert, part)
    form = (copy.sender, copy.zone, format, rate, part)
    identity = repr((_ENCODER_VERSION, alert.pk, *form)) + voice.version
    etag = f'"{hashlib.sha256(identity.encode()).hexdigest()[:32]}"'
    response = _unchanged(request, etag)
    if response is None:
        master = _master(alert, voice, rate)
        if part and part not in master.part_names:
            raise Http404(f"This message has only these parts: {', '.join(master.part_names)}.")
        if format == "mp3":
            chunks = master.mp3(copy.sender, part=part)
        else:
            chunks = master.wav(copy.sender, part=part, label=_label(alert, copy))
        response = file_response(request, chunks, etag=etag, content_type=CONTENT_TYPES[format])
    name = "-".join(filter(None, (alert.event, alert.parsed_header.timestamp, part)))
    # An attachment, so that no browser plays the tones on its own.
    save_as(response, f"{name}.{format}")
    response["Cache-Control"] = "private, no-cache"
    return response


def _unchanged(request: HttpRequest, etag: str) -> HttpResponseBase | None:
    response = get_conditional_response(request, etag=etag)
    if response is not None:
        response["ETag"] = etag
    return response


def _label(alert: Alert, copy: Copy) -> Label:
    assert alert.issued_at and alert.expires_at
    zone = ZoneInfo(copy.zone)
    return Label(
        title=str(alert),
        starts_at=alert.issued_at.astimezone(zone),
        ends_at=alert.expires_at.astimezone(zone),
        artist=alert.agency_name,
        cut_id=alert.pk.hex,
        description=str(alert.parsed_header.with_sender(copy.sender)),
        text=alert.text,
    )


@dataclass
class _Slot:
    lock: threading.Lock
    master: Master | None = None


_slots_lock = threading.Lock()


@lru_cache(maxsize=MASTERS_KEPT)
def _slot(alert_id: UUID, voice_version: str, rate: int) -> _Slot:
    return _Slot(threading.Lock())


def _master(alert: Alert, voice: FileVoice, rate: int) -> Master:
    """A thousand stations ask at once: one of them encodes, and the others wait for it."""
    with _slots_lock:
        slot = _slot(alert.pk, voice.version, rate)
    with slot.lock:
        if slot.master is None:
            slot.master = Master(alert.parsed_header, voice.load(), rate=rate)
        return slot.master
