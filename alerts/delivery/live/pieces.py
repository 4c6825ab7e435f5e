"""Adds audio to a recording as MP3, and reads the recording from any byte."""

from uuid import UUID

import soxr
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from alerts.delivery.live.models import NationalAudio, StreamPiece
from codec.audio.clip import Clip
from codec.audio.silence import is_sound
from codec.audio.writing import Mp3Encoder
from codec.cap.audio import BIT_RATE, RATE
from codec.station_api import StreamState

PIECE_SECONDS = 0.25
_PROGRESS = ("size", "seconds", "silent_seconds", "opening", "began_at", "grew_at", "was_closed")


class Overtaken(Exception):
    """Another worker has taken the recording over, or has ended it."""


class Writer:
    def __init__(self, audio: NationalAudio) -> None:
        self._audio, self._encoder = audio, Mp3Encoder(RATE, BIT_RATE)
        self._resampler: soxr.ResampleStream | None = None
        self._held: list[Clip] = []

    def add(self, clip: Clip) -> None:
        self._resampler = self._resampler or soxr.ResampleStream(clip.rate, RATE, 1)
        self._held.append(Clip(self._resampler.resample_chunk(clip.samples), RATE))
        if sum(each.seconds for each in self._held) >= PIECE_SECONDS:
            self._store(last=False)

    def close(self) -> None:
        if self._resampler:
            rest = self._resampler.resample_chunk(Clip.silence(0, RATE).samples, last=True)
            self._held.append(Clip(rest, RATE))
            self._store(last=True)

    def _store(self, *, last: bool) -> None:
        audio, clip, self._held = self._audio, Clip.join(*self._held), []
        mp3 = self._encoder.encode(clip) if clip.seconds else b""
        mp3 += self._encoder.finish() if last else b""
        if not mp3:
            return
        as_read = still_recording(audio)
        audio.size += len(mp3)
        audio.seconds += clip.seconds
        audio.silent_seconds = 0 if is_sound(clip.samples) else audio.silent_seconds + clip.seconds
        audio.grew_at, audio.was_closed = timezone.now(), False
        audio.began_at = audio.began_at or audio.grew_at
        progress = {name: getattr(audio, name) for name in _PROGRESS}
        with transaction.atomic():
            if not as_read.update(state=StreamState.LIVE.value, **progress):
                raise Overtaken
            StreamPiece.objects.create(audio=audio, end=audio.size, mp3=mp3)


def still_recording(audio: NationalAudio) -> QuerySet[NationalAudio]:
    """Its row, unless someone else has added to it or ended it."""
    states = [state.value for state in StreamState if not state.is_over]
    return NationalAudio.objects.filter(pk=audio.pk, size=audio.size, state__in=states)


def read(alert_id: UUID, start: int, most_pieces: int | None = None) -> bytes:
    pieces = StreamPiece.objects.filter(audio=alert_id, end__gt=start)
    rows = pieces.values_list("end", "mp3")[:most_pieces]
    return b"".join(bytes(mp3)[-(end - start) :] for end, mp3 in rows)
