"""An EAN, carried live: it has no time limit, so it cannot be recorded first (11.51(m)(2)).

The station's own header, the source's audio as it comes, and the EOM go into one growing WAV.
Every source that has the message can supply the audio, so losing one does not end the message.
"""

import threading
import time
from collections.abc import Callable
from pathlib import Path

import soxr

from codec.audio.clip import Clip
from codec.audio.silence import is_sound
from codec.audio.writing import pcm_bytes, wav_header
from codec.encoder.message import attention_part, eom_part, header_part
from codec.same.header import Header

# The size in the header of a WAV that is still growing. Players read such a file to its end.
_GROWING = 0x7FFF_0000
_STALLED_SECONDS = 3
# Longer than a speaker's pause: changing between streams that lag each other loses words.
_MUTED_SECONDS = 10
# Streams lag each other. Past this, the lead source has missed an EOM that another heard.
_LONGEST_LAG_SECONDS = 45


class LiveMessage:
    def __init__(
        self,
        path: Path,
        header: Header,
        rate: int,
        clock: Callable[[], float] = time.monotonic,
        *,
        attention: bool = False,  # a heard message brings its own Attention Signal
        when_whole: Callable[[], None] = lambda: None,
    ) -> None:
        self.was_cut_short, self._when_whole = False, when_whole
        self.path, self.header, self._rate, self._clock = path, header, rate, clock
        self.ended = threading.Event()
        self._lock = threading.Lock()
        self._sources: set[str] = set()
        self._lead = ""
        self._written_at = self._sounded_at = clock()
        self._ends_by = float("inf")
        self._resamplers: dict[int, soxr.ResampleStream] = {}
        opening = [header_part(header, rate), *[attention_part(rate)] * attention]
        path.write_bytes(wav_header(_GROWING, rate) + pcm_bytes(Clip.join(*opening)))

    def join(self, source: str) -> None:
        with self._lock:
            self._sources.add(source)
            self._lead = self._lead or source

    def write(self, source: str, audio: Clip) -> None:
        with self._lock:
            now = self._clock()
            if now > self._ends_by:
                self._finish()
            sounding = is_sound(audio.samples)
            stalled = now - self._written_at > _STALLED_SECONDS
            muted = sounding and now - self._sounded_at > _MUTED_SECONDS
            if stalled or muted or self._lead not in self._sources:
                self._lead = source
            if source != self._lead or self.ended.is_set():
                return
            if audio.rate not in self._resamplers:
                self._resamplers[audio.rate] = soxr.ResampleStream(audio.rate, self._rate, 1)
            samples = self._resamplers[audio.rate].resample_chunk(audio.samples)
            with self.path.open("ab") as file:
                file.write(pcm_bytes(Clip(samples, self._rate)))
            self._written_at = now
            if sounding:
                self._sounded_at = now

    def leave(self, source: str, *, at_eom: bool) -> None:
        with self._lock:
            self._sources.discard(source)
            if not self._sources or (at_eom and source == self._lead):
                self._finish(whole=at_eom)
            elif at_eom:
                self._ends_by = min(self._ends_by, self._clock() + _LONGEST_LAG_SECONDS)

    def end(self) -> None:
        with self._lock:
            self._finish()

    def _finish(self, *, whole: bool = True) -> None:
        if not self.ended.is_set():
            self.was_cut_short = not whole
            if whole:
                self._when_whole()
            seal(self.path)
            self.ended.set()


def seal(path: Path) -> None:
    """End a growing WAV with the EOM and its true size. A finished file is left as it is."""
    with path.open("r+b") as file:
        opening = file.read(len(wav_header(0, 8000)))
        rate = int.from_bytes(opening[24:28], "little")
        if int.from_bytes(opening[-4:], "little") != _GROWING:
            return
        end = file.seek(0, 2)
        file.seek(end - end % 2)
        file.write(pcm_bytes(Clip.join(Clip.silence(1, rate), eom_part(rate))))
        size = file.tell() - len(opening)
        file.seek(0)
        file.write(wav_header(min(size, _GROWING - 2), rate))
