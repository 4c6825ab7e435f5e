from datetime import timedelta

import pytest
from django.utils import timezone

from alerts.delivery.live import files
from alerts.logs.models import LogEntry
from codec.audio.reading import read_audio
from codec.station_api import STAND_IN_AIRED, STREAM_STATE_HEADER
from tests.alerts.cap.messages import SLUG
from tests.alerts.delivery.live.streams import notes, pitches_in
from tests.fixtures.people import api_client, signed_in


@pytest.fixture
def station(kfbk):
    client = api_client(kfbk)
    client.message = lambda: client.get("/api/v1/station/messages/").json()["results"][-1]
    return client


def voice_in_file(station):
    response = station.get(station.message()["audio_parts"]["voice"] + "&rate=8000")
    if response.status_code != 200:
        return response.status_code, response["Retry-After"]
    return list(filter(None, pitches_in(read_audio(response.getvalue()))))


def test_a_station_reads_from_any_byte_and_is_told_how_the_stream_ended(national, station, later):
    national([notes(3, 4, 5)])
    url = station.message()["live_url"]
    whole = station.get(url).getvalue()
    assert pitches_in(read_audio(whole)) == [3, 4, 5]
    for start in (1, 9001, len(whole) - 1, len(whole)):
        assert station.get(url, {"start": start}).getvalue() == whole[start:]
    later(11)
    end = station.get(url, {"start": len(whole)})
    assert (end.status_code, end[STREAM_STATE_HEADER]) == (204, "ended")
    assert station.get(url, {"start": -1}).status_code == 400


def test_only_the_plans_stations_may_listen(national, station, client, chair, outsider):
    national([notes(3)])
    stranger = outsider.memberships.first().plan.participants.first()
    callers = (client, api_client(chair), api_client(stranger), station)
    url = station.message()["live_url"]
    assert [caller.get(url).status_code for caller in callers] == [401, 403, 404, 200]


def test_a_file_is_the_stream_itself_and_never_a_stand_in_while_that_may_come(
    national, source, station, operator, later
):
    alert = national(503)
    assert voice_in_file(station) == (503, "5")
    assert station.get(station.message()["audio_parts"]["attention"]).status_code == 200
    later(11)
    assert voice_in_file(station) == [20, 20]
    source.scripts.append([notes(3, 4, 5)])
    later(1)
    assert voice_in_file(station) == (503, "5")
    person = signed_in(operator)
    page = person.get(f"/plans/{SLUG}/stations/KFBK/feed/{alert.pk}.wav", follow=True)
    assert "coming live" in page.text
    assert (
        "going to the stations for 3"
        in person.get(f"/plans/{SLUG}/cap/feeds/alerts/{alert.pk}/").text
    )
    later(11)
    assert voice_in_file(station) == [3, 4, 5]


def test_a_file_does_not_wait_for_ever_for_a_long_stream(national, station, monkeypatch):
    monkeypatch.setattr(files, "LONGEST_FILE_SECONDS", 2)
    national([notes(3, 4, 5)])
    assert voice_in_file(station) == [3, 4]


def test_a_stand_in_reported_as_aired_does_not_count(national, source, station, later):
    national(503)
    url = station.message()["acknowledge_url"]

    def report(**more):
        return station.post(url, {"status": "aired", **more}, format="json").json()

    later(11)
    assert (report()["status"], report()["reason"]) == ("declined", STAND_IN_AIRED)
    source.scripts.append([notes(3)])
    later(20)
    assert report(at=(timezone.now() - timedelta(seconds=20)).isoformat())["status"] == "declined"
    assert not LogEntry.objects.sent().exists()
    assert (report()["status"], LogEntry.objects.sent().count()) == ("aired", 1)


def test_a_national_message_with_only_text_is_marked_as_a_stand_in(national, station):
    national(extra="")
    message = station.message()
    assert (message["stand_in"], message["live_url"], voice_in_file(station)) == (
        True,
        None,
        [20, 20],
    )
