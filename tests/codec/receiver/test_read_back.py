import numpy as np
import pytest

from codec.encoder.message import encode_message
from codec.receiver.read_back import ReadBackError, holds_eas_codes, read_back
from codec.receiver.stream import RESET_SECONDS
from codec.same.header import Header
from tests.codec.receiver import air
from tests.codec.receiver.air import HEADER

OTHER = HEADER.replace("EVI", "EAN")
H, N = [HEADER], ["NNNN"]


@pytest.mark.parametrize("rate", [8000, 22050, 48000, 96000])
@pytest.mark.parametrize("locations", [1, 31])
def test_the_encoder_is_proved_right_and_a_different_header_is_not(rate, locations):
    header = Header.parse(air.random_header(np.random.default_rng(rate), locations))
    clip = encode_message(header, air.clip(air.tone(1, 440)), rate=rate).clip
    read_back(clip, header)
    with pytest.raises(ReadBackError, match="the audio says"):
        read_back(clip, header.with_sender("OTHER"))


def test_the_longest_message_that_the_rule_allows_is_proved():
    header, voice = Header.parse(HEADER), air.clip(air.tone(120, 440, rate=8000), rate=8000)
    read_back(encode_message(header, voice, rate=8000, attention_seconds=25).clip, header)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (H * 2 + N * 3, "2 header bursts and 3 EOMs"),
        (H * 3 + N * 2, "3 header bursts and 2 EOMs"),
        (H * 4 + N * 3, "4 header bursts"),
        (H * 3 + N * 4, "4 EOMs"),
        (H * 2 + [OTHER] + N * 3, "the audio says 'ZCZC-CIV-EAN"),
        (H * 3 + [OTHER] + N * 3, "the audio says"),
        (N * 3 + H * 3, "EOM comes before"),
        ([""], "0 header bursts"),
    ],
)
def test_anything_but_three_and_three_fails(texts, cause):
    with pytest.raises(ReadBackError, match=cause):
        read_back(air.clip(air.sent(*texts)), HEADER)


def test_headers_too_far_apart_to_be_one_fail():
    with pytest.raises(ReadBackError, match="one valid header"):
        read_back(air.clip(air.sent(*H * 3, *N * 3, gap=8)), HEADER)


@pytest.mark.parametrize("text", [HEADER, "NNNN", "ZCZC-garbled"])
def test_one_burst_in_a_recording_is_found(text):
    assert holds_eas_codes(air.clip(air.tone(1, 440), air.burst(text), air.tone(1, 440)))


def test_a_recording_without_bursts_holds_no_codes():
    assert not holds_eas_codes(air.clip(air.tone(3, 440)))


def test_an_eom_that_comes_after_the_decoders_reset_fails():
    def message(pause):
        headers, eoms = air.sent(*H * 3, rate=8000), air.sent(*N * 3, rate=8000)
        return air.clip(headers, air.silence(pause, 8000), eoms, rate=8000)

    read_back(message(RESET_SECONDS - 5), HEADER)
    with pytest.raises(ReadBackError, match="would have reset"):
        read_back(message(RESET_SECONDS + 5), HEADER)
