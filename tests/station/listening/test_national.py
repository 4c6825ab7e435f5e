import pytest

from codec.audio.reading import read_audio
from codec.receiver import decode
from codec.receiver.read_back import read_back
from codec.same.header import Header
from station.live.message import LiveMessage, seal
from tests.codec.receiver import air

EAN = Header.parse("ZCZC-PEP-EAN-000000+0100-3521230-KFBK    -")
SECOND = air.clip(air.tone(1, 440))


@pytest.fixture
def now():
    return [0]


@pytest.fixture
def live(tmp_path, now):
    live = LiveMessage(tmp_path / "live.wav", EAN, 16000, clock=lambda: now[0])
    live.join("first")
    live.join("second")
    return live


def voice_seconds(live):
    clip = read_audio(live.path)
    read_back(clip, EAN)
    return round(sum(event.clip.seconds for event in decode(clip) if event.type == "voice"))


def test_one_source_speaks_at_a_time_and_its_eom_ends_the_message(live):
    for source in ("first", "second", "first", "second"):
        live.write(source, SECOND)
    live.leave("first", at_eom=True)
    live.write("second", SECOND)
    assert live.ended.is_set() and voice_seconds(live) == 2


@pytest.mark.parametrize("how", ["lost", "stalled", "muted"])
def test_the_second_source_takes_over(live, now, how):
    live.write("first", SECOND)
    if how == "lost":
        live.leave("first", at_eom=False)
    elif how == "stalled":
        now[0] = 4
    else:
        now[0] = 11
        live.write("first", air.clip(air.silence(0.1)))
    live.write("second", air.clip(air.tone(2, 440, rate=48000), rate=48000))
    live.leave("second", at_eom=True)
    assert voice_seconds(live) == 3


def test_an_eom_that_only_the_second_source_heard_ends_it_after_a_while(live, now):
    live.leave("second", at_eom=True)
    live.write("first", SECOND)
    assert not live.ended.is_set()
    now[0] = 60
    live.write("first", SECOND)
    assert live.ended.is_set()


def test_what_a_power_failure_left_gets_its_eom_once(live):
    live.write("first", SECOND)
    seal(live.path)
    seal(live.path)
    assert voice_seconds(live) == 1
