"""The form of the audio that goes with a CAP message: mono MP3 at 64 kbit/s (the ECIG guide)."""

from codec.audio import writing
from codec.audio.clip import Clip

RATE = 44_100
BIT_RATE = 64_000


def mp3_bytes(voice: Clip) -> bytes:
    return writing.mp3_bytes(voice.resampled(RATE), BIT_RATE)
