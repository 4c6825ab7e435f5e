import io

import av

from alerts.cap.models import Published
from tests.fixtures.alerts import ready


def test_the_recording_is_a_mono_mp3_at_64_kilobits(originator):
    audio = bytes(Published.objects.get(alert=ready(originator)).audio)
    with av.open(io.BytesIO(audio)) as file:
        sound = file.streams.audio[0]
        assert (sound.bit_rate, sound.sample_rate, sound.channels) == (64_000, 44_100, 1)
