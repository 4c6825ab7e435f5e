"""Notices when a source has gone silent or gone away, and when it is back.

A brief drop is not reported, or a flapping stream would bury the log.
"""

import time
from collections.abc import Callable

import numpy as np

from codec.audio.clip import Clip
from codec.audio.silence import is_sound
from codec.station_api import REPORT_SECONDS as REPORT_SECONDS
from codec.station_api import Reception as State

_STEP_SECONDS = 0.1
# A click does not end dead air.
_SOUND_SECONDS = 0.5


class Watch:
    def __init__(
        self,
        name: str,
        limit: float,
        *,
        squelched: bool = False,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.name, self._limit, self._squelched, self._clock = name, limit, squelched, clock
        self.state: State | None = None  # not known until there is sound, or the limit passes
        self.cause = ""  # of the last failure to connect
        self._audio_at = clock()
        self._silent = self._sounding = 0.0
        self._has_sounded = False

    @property
    def without_audio(self) -> float:
        return self._clock() - self._audio_at

    @property
    def without_sound(self) -> float:
        """Silent or gone, and whether or not the source is squelched."""
        return self._silent + self.without_audio

    def hear_codes(self, ago: float) -> None:
        """Codes that can be read count as sound, however faint."""
        self._silent = min(self._silent, ago)

    def hear(self, block: Clip) -> None:
        self._audio_at, self.cause = self._clock(), ""
        self._has_sounded |= self._squelched
        steps = max(1, round(block.seconds / _STEP_SECONDS))
        for step in filter(len, np.array_split(block.samples, steps)):
            seconds = len(step) / block.rate
            if is_sound(step):
                self._sounding += seconds
            else:
                self._sounding = max(0, self._sounding - seconds / 4)
            self._silent += seconds
            if self._sounding >= _SOUND_SECONDS:
                self._silent, self._sounding, self._has_sounded = 0, 0, True

    def change(self) -> tuple[State, float] | None:
        """The new state, if there is one, and how many seconds ago it began."""
        if self.without_audio >= self._limit:
            state, age, self._has_sounded = State.DISCONNECTED, self.without_audio, False
        elif self._silent >= self._limit and not self._squelched:
            state, age = State.DEAD_AIR, self._silent
        elif self._has_sounded:
            state, age = State.LISTENING, 0.0
        else:
            return None
        if state == self.state:
            return None
        age = min(age, self._limit) if self.state in (None, State.LISTENING) else 0.0
        self.state = state
        return state, age
