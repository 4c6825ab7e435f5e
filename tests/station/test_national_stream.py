"""The rack with a national message that the portal streams, and perhaps also heard off the air."""

from urllib.parse import parse_qs, urlsplit

import pytest

from codec.audio.reading import read_audio
from codec.encoder.message import attention_part, header_part
from codec.receiver.proof import prove
from codec.station_api import STAND_IN_AIRED, STREAM_STATE_HEADER
from station.dispatcher import Preferences
from station.live import follower
from station.sinks import Command, Folder
from tests.alerts.delivery.live.streams import notes, pitches_in
from tests.codec.receiver import air
from tests.fixtures.processes import eventually
from tests.station.listening.test_listening import (  # noqa: F401
    EOMS,
    NATIONAL,
    UNENDED,
    relayed,
    station,
)


class Stream:
    """The portal's side. Each answer holds what has come so far, so the rack is always resuming."""

    def __init__(self, portal, **changes):
        self.mp3, self.state, self.is_away = b"", "waiting", False
        name = f"a{len(portal.feed) + 1}"
        live = {"live_url": f"https://portal.example/api/v1/station/messages/{name}/live/"}
        portal.route(f"messages/{name}/live/", self._answer)
        portal.publish("EAN", priority=1, header=str(relayed(NATIONAL)), **live | changes)

    def give(self, *pitches, then="live"):
        self.mp3 += notes(*pitches) if pitches else b""
        self.state = then

    def _answer(self, seen):
        state, rest = self.state, self.mp3[int(parse_qs(urlsplit(seen.path).query)["start"][0]) :]
        if self.is_away:
            return 502, {}, b""
        is_over = state not in ("waiting", "live") and not rest
        return 204 if is_over else 200, {STREAM_STATE_HEADER: state}, rest


class Air:
    """A command that plays each message into a file. A stand-in plays on while `slow` exists."""

    def __init__(self, folder):
        self._trace, self._folder, self.slow = folder / "trace", folder, folder / "slow"
        self._trace.touch()
        line = (
            f"cd {folder}; n=$(wc -l < trace); touch aired$n;"
            ' echo $EAS_EVENT,$EAS_SOURCE,$EAS_STAND_IN >> trace; cat "$EAS_FILE" > aired$n;'
            ' while [ -e slow ] && [ "$EAS_STAND_IN$EAS_PREEMPT" != 01 ]; do sleep 0.05; done'
        )
        self.command = Command(line, airs=True)

    @property
    def played(self):
        return self._trace.read_text().split()

    def file(self, number):
        return self._folder / f"aired{number}"

    def wait_for(self, *played):
        eventually(lambda: len(self.played) >= len(played))
        assert self.played == list(played)


STREAM, STAND_IN, HEARD = "EAN,portal,0", "EAN,portal,1", "EAN,KCBS,0"


@pytest.fixture
def out(tmp_path):
    return Air(tmp_path)


@pytest.fixture
def rack(station, out, monkeypatch):  # noqa: F811
    monkeypatch.setattr(follower, "_TICK_SECONDS", 0.02)
    monkeypatch.setattr(follower, "STAND_IN_AFTER_SECONDS", 60)
    station.start(pipes=["KCBS"], sinks=[out.command])
    eventually(lambda: station.rack.store.get("relay rules"))
    return station


def arrives(rack, **changes):
    stream = Stream(rack.portal, **changes)
    rack.rack.catch_up()
    return stream


def voice_of(file):
    clip, header = read_audio(file), relayed(NATIONAL)
    prove(clip, header)
    codes = header_part(header, clip.rate).seconds + attention_part(clip.rate).seconds
    return pitches_in(clip, codes)[:4]


def outcomes(rack, count, alert="a1"):
    def reports():
        return [r for name, r in rack.portal.reports if name == alert and r["status"] != "received"]

    eventually(lambda: len(reports()) >= count)
    return [(report["status"], report["reason"]) for report in reports()]


def nothing_more_airs(rack, out):
    """A later alert gets through, and nothing else came before it."""
    before = out.played
    rack.portal.publish("RMT", priority=5)
    rack.rack.catch_up()
    out.wait_for(*before, "RMT,portal,0")


def test_the_stream_preempts_airs_as_it_comes_and_outlasts_a_lost_portal(rack, out):
    out.slow.touch()
    rack.portal.publish()
    rack.rack.catch_up()
    out.wait_for("EVI,portal,0")
    stream = arrives(rack)
    stream.give(3, 4)
    out.wait_for("EVI,portal,0", STREAM)
    eventually(lambda: out.file(1).stat().st_size > 15 * 96_000)
    out.slow.unlink()
    stream.is_away, asked = True, len(rack.portal.server.seen)
    stream.give(5, 6, then="ended")
    eventually(lambda: len(rack.portal.server.seen) > asked + 5)
    stream.is_away = False
    out.wait_for("EVI,portal,0", STREAM, "EVI,portal,0")
    assert voice_of(out.file(1)) == voice_of(rack.drop / "1_EAN_a2.wav") == [3, 4, 5, 6]
    assert outcomes(rack, 1, "a2") == [("aired", "")]


@pytest.mark.parametrize("real", [STREAM, HEARD])
@pytest.mark.parametrize("during", [True, False], ids=["during", "after"])
def test_the_real_message_airs_during_or_after_a_stand_in(rack, out, monkeypatch, real, during):
    monkeypatch.setattr(follower, "STAND_IN_AFTER_SECONDS", 0)
    if during:
        out.slow.touch()
    stream = arrives(rack)
    out.wait_for(STAND_IN)
    if not during:
        assert outcomes(rack, 1) == [("declined", STAND_IN_AIRED)]
    if real == STREAM:
        stream.give(3, 4, then="ended")
    else:
        rack.play("KCBS", UNENDED.samples, EOMS)
    out.wait_for(STAND_IN, real)
    out.slow.unlink(missing_ok=True)
    nothing_more_airs(rack, out)
    prove(read_audio(out.file(1)), relayed(NATIONAL))


def test_a_message_with_only_text_never_displaces_the_one_that_is_heard(rack, out):
    arrives(rack, live_url=None, stand_in=True)
    assert outcomes(rack, 1) == [("declined", STAND_IN_AIRED)]
    rack.play("KCBS", UNENDED.samples, EOMS)
    out.wait_for(STAND_IN, HEARD)


def test_a_heard_message_outlives_a_stand_in_that_was_replaced_under_its_header(rack, out):
    arrives(rack, live_url=None, stand_in=True)
    outcomes(rack, 1)
    arrives(rack, withdraws=["a1"])
    rack.play("KCBS", UNENDED.samples, EOMS)
    out.wait_for(STAND_IN, HEARD)


@pytest.mark.parametrize("pitches", [(3, 4), ()], ids=["works", "fails"])
def test_heard_first_it_airs_once_whatever_the_stream_does(rack, out, pitches):
    rack.play("KCBS", UNENDED.samples)
    out.wait_for(HEARD)
    arrives(rack).give(*pitches, then="ended" if pitches else "failed")
    eventually(rack.rack.dispatcher._followers["a1"].done.is_set)
    rack.play("KCBS", EOMS, air.silence(3))
    assert [status for status, _ in outcomes(rack, 1)] == ["declined"]
    nothing_more_airs(rack, out)
    assert out.played[:-1] == [HEARD]


def test_heard_during_the_stream_it_takes_over_when_that_breaks(rack, out):
    stream = arrives(rack)
    stream.give(3, 4, 5)
    out.wait_for(STREAM)
    rack.play("KCBS", air.sent(*[NATIONAL] * 3), air.silence(4))
    (live,) = rack.rack.dispatcher.live.recent
    eventually(lambda: "KCBS" in live._sources)
    stream.give(then="cut_short")
    eventually(rack.rack.dispatcher._followers["a1"].done.is_set)
    rack.play("KCBS", air.tone(3, 700), air.silence(1), EOMS, air.silence(3))
    assert outcomes(rack, 1) == [("aired", "")]
    assert voice_of(out.file(0))[:2] == [3, 4]
    assert pitches_in(read_audio(out.file(0))).count(7) >= 2
    nothing_more_airs(rack, out)


@pytest.mark.parametrize(("ending", "again"), [("ended", []), ("cut_short", [HEARD])])
def test_heard_afterwards_it_airs_only_if_the_stream_was_cut_short(rack, out, ending, again):
    arrives(rack).give(3, 4, then=ending)
    outcomes(rack, 1)
    prove(read_audio(out.file(0)), relayed(NATIONAL))
    rack.play("KCBS", UNENDED.samples, EOMS, air.silence(3))
    rack.heard(1)
    out.wait_for(STREAM, *again)
    nothing_more_airs(rack, out)


def test_a_portal_that_never_comes_back_does_not_hold_the_air(rack, out, monkeypatch):
    stream = arrives(rack)
    stream.give(3, 4, 5)
    out.wait_for(STREAM)
    stream.is_away = True
    monkeypatch.setattr(follower, "GIVE_UP_SECONDS", 0.2)
    nothing_more_airs(rack, out)
    prove(read_audio(out.file(0)), relayed(NATIONAL))


def test_a_restart_airs_the_stream_that_was_waiting(portal, start_rack, tmp_path, monkeypatch):
    monkeypatch.setattr(follower, "STAND_IN_AFTER_SECONDS", 0)
    (drop := tmp_path / "drop").mkdir()
    stream, small = Stream(portal), {"preferences": Preferences(rate=16_000)}
    first = start_rack(Folder(drop), **small)
    first.run_once()
    first.dispatcher.stop()
    assert [file.name for file in drop.iterdir()] == ["1_EAN_a1-stand-in.wav"]
    stream.give(3, 4, 5, 6, then="ended")
    monkeypatch.setattr(follower, "STAND_IN_AFTER_SECONDS", 60)
    second = start_rack(Folder(drop), **small)
    eventually(lambda: second.run_once() or (drop / "1_EAN_a1.wav").exists())
    assert voice_of(drop / "1_EAN_a1.wav") == [3, 4, 5, 6]
