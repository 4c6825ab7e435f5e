"""A station that takes a new call sign loses no alert that was sent to the old one."""

import json
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.delivery import alarms, feed
from alerts.delivery.models import WebhookDelivery
from alerts.delivery.pages.progress import rows_of
from alerts.delivery.webhooks.sending import pack
from plans.document import Station
from plans.document.renaming import with_call_sign
from plans.revisions.drafts import revise
from tests.alerts.delivery.conftest import FEED, release, send
from tests.fixtures.alerts import member
from tests.fixtures.call_signs import renamed, swapped
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in
from tests.plans.revisions.test_approval import publish, sign_all


@pytest.fixture
def rename(plan, chair):
    def kfbk_becomes_knew():
        revise(plan, chair, lambda document: with_call_sign(document, "KFBK", "KNEW"))
        publish(member(chair), sign_all(member(chair)), None, "")

    return kfbk_becomes_knew


def test_it_gets_and_answers_what_was_sent_to_its_old_call_sign(plan, station, operator, rename):
    aired, waiting = send(plan), send(plan, minutes=30)
    station.post(f"{FEED}{aired.pk}/acknowledgements/", {"status": "aired"})
    rename()

    assert len(station.get(FEED).json()["results"]) == 2
    (message,) = station.get(FEED, {"after": "current"}).json()["results"]
    assert (message["alert"], message["relay"]["automatic"]) == (str(waiting.pk), True)
    assert message["header"].endswith("-KNEW    -")
    assert (
        message["header"].encode() in station.get(message["audio_url"], {"rate": 8000}).getvalue()
    )

    assert station.post(message["acknowledge_url"], {"status": "aired"}).status_code == 201
    logged = plan.participants.get(call_sign="KNEW").log.order_by("sequence")
    assert [entry.header[-9:-5] for entry in logged] == ["KFBK", "KNEW"]
    pages, base = signed_in(operator), f"/plans/{plan.slug}"
    assert "1 aired" in pages.get(f"{base}/progress/{waiting.pk}/").text
    assert "No answer yet" not in pages.get(f"{base}/stations/KNEW/feed/").text
    with time_machine.travel(timezone.now() + timedelta(minutes=3)):
        alarms.check_all()
    assert alarms.open_alarms(plan) == []


def test_its_webhook_gets_what_was_on_its_way_under_one_id(plan, kfbk, rename, monkeypatch):
    monkeypatch.setattr("alerts.delivery.webhooks.courier.wake", lambda: None)
    kfbk.webhooks.create(url="https://hooks.example/")
    queued = send(plan)
    (first_try,) = pack(WebhookDelivery.objects.all())
    unrendered = release(plan, minutes=30)
    rename()
    run_jobs()

    parcels = pack(WebhookDelivery.objects.order_by("id"))
    posted = [json.loads(parcel.body)["data"]["alert"] for parcel in parcels]
    assert posted == [str(queued.pk), str(unrendered.pk)]
    assert parcels[0].message_id == first_try.message_id


def test_after_a_swap_each_keeps_its_own_copy_and_answer(plan, station):
    other = api_client(plan.participants.get(call_sign="KSTE"))
    alert = send(plan)
    (before,) = station.get(FEED).json()["results"]
    station.post(before["acknowledge_url"], {"status": "aired"})
    swapped(plan, "KFBK", "KSTE")

    assert station.get(FEED, {"after": "current"}).json()["results"] == []
    (message,) = other.get(FEED, {"after": "current"}).json()["results"]
    assert (message["station"], message["header"][-9:]) == ("KFBK", "KFBK    -")
    audio = station.get(before["audio_url"], {"rate": 8000}).getvalue()
    assert before["header"].replace("KFBK", "KSTE").encode() in audio
    answers = {row.station.key: row.status for row in rows_of(alert.bulletin)}
    assert (answers["KFBK"], answers["KSTE"]) == ("aired", "waiting")


def test_a_newcomer_gets_nothing_that_was_sent_to_its_call_sign(plan, station):
    alert = send(plan)
    station.post(f"{FEED}{alert.pk}/acknowledgements/", {"status": "received"})
    renamed(plan, "KFBK", "KNEW", adding=[Station(key="KFBK")])
    newcomer = api_client(plan.participants.get(call_sign="KFBK"))
    assert newcomer.get(FEED).json()["results"] == []
    answer = newcomer.post(f"{FEED}{alert.pk}/acknowledgements/", {"status": "aired"})
    assert (answer.status_code, len(station.get(FEED).json()["results"])) == (404, 1)


def test_a_poll_that_began_just_before_a_rename_skips_nothing(plan, kfbk):
    earlier = send(plan)
    renamed(plan, "KFBK", "KNEW")
    later = send(plan, minutes=30)
    assert kfbk.call_sign == "KFBK"  # as the request loaded it
    assert [item.alert for item in feed.read(kfbk).editions] == [earlier, later]
