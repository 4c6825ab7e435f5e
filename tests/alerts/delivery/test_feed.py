import threading
from datetime import timedelta

import pytest
import time_machine
from django.db import connection, transaction
from django.utils import timezone

from alerts.delivery import feed
from alerts.delivery.api.serializers import RelaySerializer, StationMessageSerializer
from alerts.delivery.models import Bulletin
from alerts.logs.filing import file_entry
from tests.alerts.delivery.conftest import FEED, release, send
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client
from tests.fixtures.processes import eventually


def messages(client, **query):
    return client.get(FEED, query).json()["results"]


def test_a_released_alert_reaches_the_station_under_its_own_id(originator, station):
    alert = ready(originator)
    (message,) = messages(station)
    assert message["alert"] == str(alert.pk)
    assert message["header"] == alert.header[:-9] + "KFBK    -"
    assert "Fire Warning for Sacramento County" in message["visual_text"]
    assert message["visual_text"].endswith("Message from KFBK.")
    assert message["text"] == alert.text
    assert message.keys() == StationMessageSerializer().fields.keys()
    assert message["relay"].keys() == RelaySerializer().fields.keys()
    assert station.get(f"{FEED}{alert.pk}/").json() == message


def test_the_crawl_is_the_whole_text_for_a_screen(originator, station):
    ready(originator, text='Fire at\n"Gate ########". Leave now.', text_es="Salga ya.")
    (message,) = messages(station)
    assert message["crawl"] == message["visual_text"] + ' Fire at "Gate ########". Leave now.'
    assert message["crawl_es"].endswith("Mensaje de KFBK. Salga ya.")


def test_practice_reaches_no_route(originator, station):
    alert = ready(originator, "practice")
    feed.publish(alert)
    assert messages(station) == []
    assert b"data:" not in station.get("/api/v1/station/stream/?after=0").getvalue()
    for route in ("", "audio/"):
        assert station.get(f"{FEED}{alert.pk}/{route}").status_code == 404


def test_each_station_gets_its_own_decision(plan, station):
    send(plan)
    elsewhere = api_client(plan.participants.get(call_sign="KTHU"))
    relays = [messages(client)[0]["relay"] for client in (station, elsewhere)]
    assert [(r["decision"], r["basis"]) for r in relays] == [
        ("must_carry", "plan"),
        ("never", "outside_area"),
    ]


def test_the_cursor_pages_through_in_order_and_then_waits(plan, station):
    sent = [str(send(plan, minutes=minutes).pk) for minutes in (15, 30, 45)]
    first = station.get(FEED, {"limit": 2}).json()
    second = station.get(FEED, {"after": first["cursor"]}).json()
    third = station.get(FEED, {"after": second["cursor"]}).json()
    assert [m["alert"] for m in first["results"] + second["results"]] == sent
    assert (first["more"], second["more"]) == (True, False)
    assert third == {"results": [], "cursor": second["cursor"], "more": False}


@pytest.mark.parametrize("cursor", ["x", "-1", "1.5", "9" * 18, "9" * 99, "١"])
def test_a_cursor_that_would_hide_alerts_is_refused(station, cursor):
    response = station.get(FEED, {"after": cursor})
    assert (response.status_code, list(response.json()["errors"])) == (400, ["after"])


def test_a_cursor_from_before_a_restore_misses_nothing_new(plan, station):
    lost = [send(plan, minutes=minutes) for minutes in (15, 30)]
    cursor = station.get(FEED).json()["cursor"]
    Bulletin.objects.filter(alert__in=lost).delete()
    new = send(plan)
    assert [m["alert"] for m in messages(station, after=cursor)] == [str(new.pk)]


def test_positions_rise_even_when_the_clock_steps_back(plan, station):
    first, second = send(plan), release(plan, minutes=30)
    with time_machine.travel(timezone.now() - timedelta(minutes=1)):
        feed.publish(second)
    assert [m["alert"] for m in messages(station)] == [str(first.pk), str(second.pk)]


def test_publishing_again_adds_nothing(plan, station):
    feed.publish(send(plan))
    assert len(messages(station)) == 1


def test_a_cancellation_is_linked_both_ways_and_holds_the_alert_back(plan, station):
    alert = send(plan)
    cancel = send(plan, kind="cancel", reference=alert)
    first, second = messages(station)
    assert (first["withdrawn_by"], first["relay"]["basis"]) == (str(cancel.pk), "withdrawn")
    assert (second["withdraws"], second["header"], second["audio_url"]) == (
        [str(alert.pk)],
        None,
        None,
    )
    assert not (first["relay"]["automatic"] or second["relay"]["automatic"])


def test_ending_an_alert_ends_its_repeats(plan, station):
    alert = send(plan)
    repeat = send(plan, minutes=30, kind="repeat", reference=alert, thread=alert.pk)
    send(plan, kind="cancel", reference=repeat, thread=alert.pk)
    first, second, third = messages(station)
    assert first["relay"]["basis"] == second["relay"]["basis"] == "withdrawn"
    assert third["withdraws"] == [str(alert.pk), str(repeat.pk)]


def test_a_correction_binds_whoever_the_false_alert_bound(plan, station):
    correction = send(plan, "ADR", kind="correction", reference=send(plan))
    send(plan, "ADR", minutes=30, kind="repeat", reference=correction)
    relays = [message["relay"] for message in messages(station)[1:]]
    assert [(r["decision"], r["basis"]) for r in relays] == [("must_carry", "ends_alert")] * 2


def test_an_expired_alert_is_held_back(plan, station):
    send(plan)
    with time_machine.travel(timezone.now() + timedelta(minutes=61)):
        assert messages(station)[0]["relay"]["basis"] == "expired"
        assert messages(station, after="current") == []


def test_a_new_client_starts_with_what_is_in_force_and_not_yet_aired(plan, station):
    aired, waiting = send(plan), send(plan, minutes=30)
    station.post(f"{FEED}{aired.pk}/acknowledgements/", {"status": "aired"})
    assert [m["alert"] for m in messages(station, after="current")] == [str(waiting.pk)]


def test_a_new_client_gets_an_alert_until_its_update_is_in_the_feed(plan, station):
    def in_force():
        return [m["alert"] for m in messages(station, after="current")]

    first = send(plan)
    update = release(plan, minutes=30, kind="update", reference=first)
    assert in_force() == [str(first.pk)]
    run_jobs()
    assert in_force() == [str(update.pk)]
    release(plan, kind="cancel", reference=update)
    assert in_force() == []


def test_a_cap_copy_of_what_the_station_already_relayed_is_a_duplicate(plan, kfbk, station):
    alert = release(plan)
    file_entry(kfbk, "sent", timezone.now(), author="unit", way="api", header=alert.header)
    feed.publish(alert)
    assert messages(station)[0]["relay"]["basis"] == "duplicate"


def test_a_weekly_test_goes_to_its_own_station_alone(plan, kfbk, station):
    test = send(plan, "RWT", source="schedule", station=kfbk, for_station_only=True)
    other = api_client(plan.participants.get(call_sign="KTHU"))
    assert messages(station)[0]["relay"]["basis"] == "own_test"
    assert messages(other) == []
    assert other.get(f"{FEED}{test.pk}/audio/").status_code == 404


def test_a_national_emergency_preempts(plan, station):
    send(plan, "EAN", ["000000"])
    assert messages(station)[0]["relay"]["preempt"]


def test_who_may_not_read_it(plan, kfbk, client, chair, outsider):
    alert = send(plan)
    stranger = api_client(outsider.memberships.exclude(participant=None).get().participant)
    assert client.get(FEED).status_code == 401
    assert api_client(chair).get(FEED).status_code == 403
    assert api_client(kfbk, ["log:read"]).get(FEED).status_code == 403
    assert messages(stranger) == []
    assert stranger.get(f"{FEED}{alert.pk}/").status_code == 404


def test_a_later_commit_cannot_overtake_an_earlier_position(transactional_db, plan, kfbk):
    slow, quick = release(plan), release(plan, minutes=30)

    def publish_quick():
        feed.publish(quick)
        connection.close()

    def someone_waits():
        if connection.vendor == "sqlite":  # one writer at a time, so there is no lock to look for
            return True
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))"
            )
            return cursor.fetchone()

    rival = threading.Thread(target=publish_quick)
    with transaction.atomic():
        feed.publish(slow)
        rival.start()
        eventually(lambda: someone_waits() or not rival.is_alive())
        assert not Bulletin.objects.filter(alert=quick).exists()
    rival.join()
    assert [edition.alert for edition in feed.read(kfbk).editions] == [slow, quick]
