import random
from datetime import UTC, datetime
from itertools import pairwise

import numpy as np
import pytest

from codec.audio.clip import Clip
from codec.audio.reading import read_audio
from codec.audio.writing import wav_bytes
from codec.encoder.copies import Master
from codec.encoder.message import attention_part, encode_message
from codec.encoder.tones import tone
from codec.errors import InputError
from codec.receiver.read_back import read_back
from codec.same.areas import MARINE_AREAS, STATES
from codec.same.codes import EVENTS
from codec.same.duration import DURATIONS
from codec.same.header import Header
from tests.codec.encoder import measuring

HEADER = Header.parse_strict("ZCZC-CIV-EVI-006067+0100-0011200-SACCOUNT-")
VOICE = tone([440], 0.3, 2, 16000)


def random_header(seed):
    chance = random.Random(seed)
    areas = [*STATES, *MARINE_AREAS]
    return Header.build(
        originator=chance.choice(["EAS", "CIV", "WXR", "PEP"]),
        event=chance.choice([code for code in EVENTS if not EVENTS[code].retired]),
        locations=[
            f"{chance.randrange(10)}{chance.choice(areas)}{chance.randrange(1, 1000):03}"
            for _ in range(seed % 31 + 1)
        ],
        duration_minutes=chance.choice(DURATIONS),
        issued_at=datetime.fromtimestamp(chance.randrange(2**31), UTC),
        sender="".join(chance.choices("KWABCXYZ0189/", k=chance.randint(3, 8))),
    )


@pytest.mark.parametrize("seed", range(200))
def test_multimon_decodes_random_headers(seed):
    header = random_header(seed)
    message = encode_message(header, rate=measuring.RATES[seed % len(measuring.RATES)])
    assert measuring.multimon(message.clip) == [str(header), "NNNN", "NNNN", "NNNN"]


def test_four_parts_with_a_second_between_all_sounds():
    message = encode_message(HEADER, VOICE, rate=22050)
    sounds = measuring.sounds(message.clip)
    header, eom = (16 + 42) * 8 * 0.00192, (16 + 4) * 8 * 0.00192
    lengths = [end - start for start, end in sounds]
    assert lengths == pytest.approx([header] * 3 + [8, 2] + [eom] * 3, abs=0.003)
    edges = [(0, 0), *sounds, (message.clip.seconds, None)]
    assert [b[0] - a[1] for a, b in pairwise(edges)] == pytest.approx([1] * 9, abs=0.003)
    held = {
        p.name: sum(p.start - 0.01 < s < p.end - 0.01 for s, _ in sounds) for p in message.parts
    }
    assert held == {"header": 3, "attention": 1, "voice": 1, "eom": 3}


def test_no_voice_means_no_attention_signal():
    message = encode_message(HEADER, None, rate=8000)
    assert [part.name for part in message.parts] == ["header", "eom"]
    assert len(measuring.sounds(message.clip)) == 6


def test_weather_radio_form():
    message = encode_message(HEADER, VOICE, rate=8000, weather_radio=True, attention_seconds=10)
    alarm = message.clip.between(*measuring.sounds(message.clip)[3])
    assert alarm.seconds == pytest.approx(10, abs=0.003)
    assert measuring.strongest_hz(alarm) == pytest.approx(1050, abs=0.2)


def test_only_the_national_message_may_pass_two_minutes():
    voice = Clip.silence(120.5, 8000)
    with pytest.raises(InputError, match="121 seconds"):
        encode_message(HEADER, voice, rate=8000)
    national = Header.parse_strict("ZCZC-PEP-EAN-000000+0100-0011200-KCBS    -")
    part = encode_message(national, voice, rate=8000).parts[2]
    assert part.end - part.start == pytest.approx(121.5)


@pytest.mark.parametrize("rate", [-1, 0, 7999, 96001])
def test_rates_out_of_range(rate):
    with pytest.raises(InputError, match="8000 to 96000"):
        encode_message(HEADER, rate=rate)


def test_cached_parts_cannot_be_spoilt():
    with pytest.raises(ValueError, match="read-only"):
        attention_part(8000).samples[0] = 1


def test_a_spliced_copy_is_the_message_encoded_afresh():
    master = Master(HEADER, VOICE, rate=22050)
    afresh = encode_message(HEADER.with_sender("KSTE"), VOICE, rate=22050).clip
    assert b"".join(master.wav("KSTE")) == wav_bytes(afresh)
    assert master.wav("KSTE")[-1] is master.wav("KFBK")[-1]
    parts = [read_audio(b"".join(master.wav("KSTE", part=name))) for name in master.part_names]
    assert np.allclose(Clip.join(*parts).samples, afresh.samples, atol=2**-15)


@pytest.mark.parametrize("rate", [8000, 48000])
def test_a_spliced_mp3_decodes_and_is_always_the_same(rate):
    data = b"".join(Master(HEADER, VOICE, rate=rate).mp3("KSTE"))
    assert data == b"".join(Master(HEADER, VOICE, rate=rate).mp3("KSTE"))
    heard = read_audio(data)
    read_back(heard, HEADER.with_sender("KSTE"))
    assert measuring.multimon(heard)[0] == str(HEADER.with_sender("KSTE"))
    assert 0.8 <= heard.peak < 1


def test_asking_for_a_part_that_is_not_there():
    with pytest.raises(InputError, match="header, eom"):
        Master(HEADER, None, rate=8000).wav("KSTE", part="voice")
