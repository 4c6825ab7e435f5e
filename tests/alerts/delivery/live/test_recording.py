import threading
import time
from itertools import repeat

import pytest
import time_machine

from alerts.cap.incoming.models import Trust
from alerts.delivery.live import pieces, recording
from alerts.delivery.live import source as connections
from alerts.delivery.live.models import NationalAudio
from alerts.models import Alert
from codec.audio.reading import read_audio
from tests.alerts.cap.incoming.test_outcomes import CASES_ARE_CURRENT, case
from tests.alerts.cap.messages import arrives, relay
from tests.alerts.delivery.live.streams import (
    BYTES_A_SECOND,
    notes,
    pitches_in,
    reset,
    with_stream,
)
from tests.alerts.outbound.mock_server import mock_server


def recorded(alert):
    audio, mp3 = NationalAudio.objects.get(pk=alert.pk), pieces.read(alert.pk, 0)
    assert len(mp3) == audio.size
    return audio.state, pitches_in(read_audio(mp3)) if mp3 else []


def once_read(handler):
    time.sleep(0.5)  # a reset throws away whatever the other end has yet to read


def test_the_case_that_was_aired_in_a_synthetic_voice(plan, source):
    source.scripts = [[notes(3, 4, 5)]] * 2
    data = case("national-stream").replace(b"http://127.0.0.1:8141/live.mp3", source.url.encode())
    with time_machine.travel(CASES_ARE_CURRENT):
        alert = arrives(plan, data, Trust.NATIONAL).alert
    assert (alert.state, alert.voice, recorded(alert)) == ("ready", None, ("ended", [3, 4, 5]))


def test_a_stream_that_closes_is_given_ten_seconds_to_come_back(
    national, source, later, mailoutbox
):
    alert = national([notes(0, 0, 3, 4)])
    assert recorded(alert) == ("live", [3, 4])
    source.scripts.append([notes(5, 6)])
    later(9)
    later(9)
    assert recorded(alert) == ("live", [3, 4, 5, 6])
    later(2)
    assert (recorded(alert), mailoutbox) == (("ended", [3, 4, 5, 6]), [])


def test_a_file_ends_at_its_length_and_may_be_redirected_to(national):
    with mock_server() as server:
        server.routes = {"/a": (302, {"Location": "/b"}, b""), "/b": (200, {}, notes(3, 4))}
        assert recorded(national(**with_stream(f"{server.url}/a"))) == ("ended", [3, 4])
    assert len(server.seen) == 2


@pytest.mark.parametrize("again", [(3, 4, 5, 6), (5, 6)], ids=["starts again", "goes on"])
def test_a_stream_that_breaks_is_taken_up_with_nothing_repeated(national, later, again):
    alert = national(
        [notes(3, 4, 5, 6)[: 2 * BYTES_A_SECOND], once_read, reset], 503, [notes(*again)]
    )
    later(20)
    later(20)
    later(11)
    assert recorded(alert) == ("ended", [3, 4, 5, 6])


def test_a_stream_that_stalls_for_good_is_cut_short_loudly(
    national, later, chair, mailoutbox, monkeypatch
):
    monkeypatch.setattr(connections, "STALL_SECONDS", 1)
    hang = threading.Event()
    alert = national([notes(3, 4), lambda _: hang.wait(30)])
    hang.set()
    later(59)
    assert (recorded(alert), mailoutbox) == (("live", [3, 4]), [])
    later(2)
    assert recorded(alert) == ("cut_short", [3, 4])
    assert ["broke off" in mail.subject for mail in mailoutbox] == [True]


@pytest.mark.parametrize(
    "fault",
    [503, [], [b"<html>Sign in</html>" * 500], [notes(0, 0)]],
    ids=["503", "empty", "page", "silence"],
)
def test_a_stream_that_fails_at_the_start_is_reported_and_still_awaited(
    national, source, later, chair, mailoutbox, fault
):
    alert = national(fault, fault)
    later(11)
    assert (alert.state, recorded(alert)) == ("ready", ("waiting", []))
    later(100)
    assert ["has not begun" in mail.subject for mail in mailoutbox] == [True]
    source.scripts.append([notes(3, 4)])
    later(5)
    assert recorded(alert) == ("live", [3, 4])


def test_the_guard_keeps_a_stream_from_a_private_address(national, source, later, settings):
    settings.EAS_ALLOWED_NETWORKS = []
    alert = national([notes(3)])
    later(31 * 60)
    assert (recorded(alert), source.connections) == (("failed", []), 0)
    assert "EAS_ALLOWED_NETWORKS" in NationalAudio.objects.get().problem


def test_a_cancel_ends_the_recording(plan, national, later):
    alert = national([notes(3, 4)])
    arrives(plan, national.messages.make(2, "Cancel", ends=[1]), Trust.NATIONAL)
    later(1)
    assert recorded(alert) == ("ended", [3, 4])


def test_an_endless_stream_ends_at_a_limit(national, monkeypatch):
    monkeypatch.setattr(recording, "MAX_VOICE_SECONDS", 3)
    test = national(repeat(notes(3)), event="NPT")
    assert recorded(test) == ("ended", [3, 3, 3])
    monkeypatch.setattr(recording, "LONGEST_SILENCE_SECONDS", 1)
    silent = national((notes(0 if n else 3) for n in range(10**9)), number=2)
    assert recorded(silent)[0] == "cut_short"


def test_of_two_workers_with_one_stream_only_one_writes(national):
    alert = national(then=relay)
    first, second = (pieces.Writer(NationalAudio.objects.get()) for _ in range(2))
    first.add(read_audio(notes(3)))
    with pytest.raises(pieces.Overtaken):
        second.add(read_audio(notes(9)))
    first.add(read_audio(notes(4)))
    assert recorded(alert) == ("live", [3, 4])


def test_a_stream_under_the_same_header_replaces_a_stand_in_and_nothing_else(national, source):
    national.messages.sent = lambda number: national.messages.start
    spoken = national(extra="")
    assert national(number=2, extra="") is None
    live = national([notes(3, 4)], number=3)
    assert (live.reference, recorded(live)[1]) == (spoken, [3, 4])
    assert national(number=4, **with_stream(source.url + "?other")) is None
    assert list(Alert.objects.active()) == [live]


def test_a_local_alerts_stream_is_not_opened(national, source):
    alert = national(event="CEM", originator="CIV")
    assert (source.connections, NationalAudio.objects.count()) == (0, 0)
    assert "only national messages" in alert.cap_arrivals.get().note
