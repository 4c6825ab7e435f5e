"""A national message for stations that take whole files, and what counts as having aired it.

While the stream runs there is no file, and they are told to ask again. Given a stand-in, an older
client would drop the real message as its duplicate, even one that it hears off the air.
"""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple
from uuid import UUID

from django.utils import timezone
from rest_framework.exceptions import APIException

from alerts.delivery.live import pieces
from alerts.delivery.live.models import NationalAudio
from alerts.models import Alert
from alerts.rendering.audio import voice_clip
from codec.audio.clip import Clip
from codec.audio.reading import read_audio, read_blocks
from codec.audio.writing import wav_bytes
from codec.cap.audio import BIT_RATE, RATE
from codec.same.codes import NATIONAL_EVENTS
from codec.same.protocol import MAX_VOICE_SECONDS, NATIONAL_EMERGENCY
from codec.station_api import STAND_IN_AFTER_SECONDS, StreamState

LONGEST_FILE_SECONDS = 20 * 60
# Past this, the codes go without a voice.
STAND_IN_MADE_WITHIN = timedelta(seconds=40)
CLOCK_TOLERANCE = timedelta(seconds=5)


class StillLive(APIException):
    status_code = 503
    default_detail = "This message is coming live. Its file is ready when it has ended."
    headers = {"Retry-After": "5"}


class FileVoice(NamedTuple):
    version: str  # changes whenever the voice does
    load: Callable[[], Clip | None]


def voice_for_file(alert: Alert, part: str | None) -> FileVoice:
    audio = _national_audio(alert)
    if audio is None or not audio.stream_url:
        return FileVoice("", partial(voice_clip, alert))
    if part not in (None, "voice"):  # a client that plays the stream itself needs these at once
        return FileVoice("codes", partial(Clip.silence, 1, RATE))
    if audio.size and (audio.is_over or audio.seconds >= LONGEST_FILE_SECONDS):
        return FileVoice("stream", partial(_recorded, audio, alert.event))
    waited = timezone.now() - audio.created_at
    if audio.size or (waited.total_seconds() < STAND_IN_AFTER_SECONDS and not audio.is_over):
        raise StillLive
    if NationalAudio.objects.filter(pk=audio.pk, stand_in__isnull=False).exists():
        return FileVoice("stand-in", lambda: _stand_in(audio))
    if waited < STAND_IN_MADE_WITHIN:
        raise StillLive
    return FileVoice("no voice", lambda: None)


def mark_as_stand_in(alert: Alert) -> None:
    """Its own voice is synthetic, and it has no stream."""
    NationalAudio.objects.create(alert=alert, state=StreamState.FAILED.value)


def keep_stand_in(alert_id: UUID, voice: Clip | None) -> None:
    unmade = NationalAudio.objects.filter(pk=alert_id, stand_in=None)
    unmade.update(stand_in=wav_bytes(voice) if voice else b"")


def had_only_a_stand_in(alert: Alert, at: datetime | None = None) -> bool:
    """Whether the portal had nothing of the message itself to give, then or now."""
    audio = _national_audio(alert)
    if audio is None:
        return False
    return audio.began_at is None or bool(at and at < audio.began_at - CLOCK_TOLERANCE)


def _national_audio(alert: Alert) -> NationalAudio | None:
    if alert.event not in NATIONAL_EVENTS:
        return None
    return NationalAudio.objects.defer("stand_in").filter(pk=alert.pk).first()


def _recorded(audio: NationalAudio, event: str) -> Clip:
    longest = LONGEST_FILE_SECONDS if event == NATIONAL_EMERGENCY else MAX_VOICE_SECONDS
    most_pieces = round(longest / pieces.PIECE_SECONDS)
    mp3 = pieces.read(audio.pk, 0, most_pieces)[: longest * BIT_RATE // 8]
    sounding = audio.seconds - audio.silent_seconds + 1 if audio.is_over else longest
    return Clip.join(*read_blocks(mp3)).between(0, min(longest, sounding))


def _stand_in(audio: NationalAudio) -> Clip | None:
    wav = bytes(audio.stand_in or b"")
    return read_audio(wav, max_bytes=len(wav)) if wav else None
