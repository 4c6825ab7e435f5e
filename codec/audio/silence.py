"""Tells sound from silence."""

import numpy as np

from codec.audio.clip import Clip, Samples

SILENCE_DBFS = -50
_LEVEL = 10 ** (SILENCE_DBFS / 20)
# The peaks of noise at the level of silence stay under this.
_ONSET_LEVEL = 5 * _LEVEL


def is_sound(samples: Samples) -> bool:
    # The deviation, because a sound card's steady offset is not sound.
    return len(samples) > 0 and bool(samples.std() > _LEVEL)


def from_first_sound(clip: Clip) -> Clip | None:
    """It starts at the same sample however the audio was cut into clips."""
    loud = np.flatnonzero(np.abs(clip.samples) > _ONSET_LEVEL)
    return Clip(clip.samples[loud[0] :], clip.rate) if len(loud) else None
