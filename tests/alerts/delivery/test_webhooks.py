"""Every receiver here is a mock on loopback that the test started."""

import json
import threading
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from standardwebhooks import Webhook as Verifier

from alerts.delivery.models import Webhook, WebhookDelivery
from alerts.delivery.webhooks import courier
from alerts.delivery.webhooks import tries as queue
from tests.alerts.delivery.conftest import FEED, run, send
from tests.alerts.outbound.mock_server import mock_server
from tests.fixtures.alerts import ready
from tests.fixtures.people import api_client

WEBHOOKS = "/api/v1/station/webhooks/"
OK = (204, {}, b"")
pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def receiver(settings, monkeypatch):
    monkeypatch.setattr(courier, "wake", lambda: None)  # the test runs the courier, and waits
    settings.EAS_ALLOWED_NETWORKS = ["127.0.0.1/32"]
    with mock_server() as server:
        server.routes["/"] = OK
        yield server


@pytest.fixture
def webhook(station, receiver):
    made = station.post(WEBHOOKS, {"url": f"{receiver.url}/"}).json()
    return made | {"history": f"{WEBHOOKS}{made['id']}/deliveries/"}


def deliver(seconds_later=0):
    with time_machine.travel(timezone.now() + timedelta(seconds=seconds_later), tick=False):
        run(courier.deliver())


def posted(receiver):
    return [json.loads(seen.body)["data"].get("alert") for seen in receiver.seen]


def test_a_message_arrives_signed_and_can_be_replayed(plan, station, receiver, webhook):
    send(plan, text="Cañón “Road”")
    deliver()
    (delivery,) = station.get(webhook["history"]).json()["results"]
    assert (delivery["state"], delivery["attempts"][0]["status"]) == ("delivered", 204)
    assert station.post(f"{webhook['history']}{delivery['id']}/replay/").status_code == 202
    deliver()
    first, again = receiver.seen
    body = Verifier(webhook["secret"]).verify(first.body, first.headers)
    assert (body["type"], body["data"]) == (
        "station.message",
        station.get(FEED).json()["results"][0],
    )
    assert first.headers["webhook-id"] == again.headers["webhook-id"]


def test_the_secret_is_shown_once_and_stored_encrypted(station, webhook):
    assert "secret" not in station.get(WEBHOOKS).json()["results"][0]
    assert webhook["secret"][6:] not in str(Webhook.objects.values().get())


def test_practice_and_other_stations_tests_are_not_posted(plan, originator, receiver, webhook):
    ready(originator, "practice")
    other = plan.participants.get(call_sign="KTHU")
    send(plan, "RWT", source="schedule", station=other, for_station_only=True)
    deliver()
    assert receiver.seen == []


def test_retries_back_off_and_then_give_up(plan, station, receiver, webhook):
    receiver.routes["/"] = (503, {}, b"")
    send(plan)
    elapsed, tries = 0, []
    for pause in (0, *queue.RETRY_SECONDS, 10**6):
        elapsed += 2 * pause
        deliver(elapsed)
        tries.append(len(receiver.seen))
    assert tries[-4:] == [7, 8, 9, 9]
    assert station.get(webhook["history"]).json()["results"][0]["state"] == "failed"
    assert json.loads(receiver.seen[-1].body)["data"]["relay"]["basis"] == "expired"


def test_order_is_kept_but_a_poison_message_does_not_block_for_ever(
    plan, receiver, webhook, monkeypatch
):
    monkeypatch.setattr(queue, "RETRY_SECONDS", (0, 0, 999))
    first, second = str(send(plan).pk), str(send(plan, minutes=30).pk)
    receiver.routes["/"] = lambda seen: (400, {}, b"") if first.encode() in seen.body else OK
    deliver()
    assert posted(receiver) == [first, first, first, second]


def test_slow_receivers_delay_nobody_else(plan, receiver):
    others_served = threading.Event()
    receiver.routes["/slow"] = lambda seen: others_served.wait(30) and OK
    receiver.routes["/quick"] = lambda seen: others_served.set() or OK
    *slow, quick = plan.participants.all()[:25]
    for each in (*slow, quick):
        path = "quick" if each == quick else "slow"
        api_client(each).post(WEBHOOKS, {"url": f"{receiver.url}/{path}"})
    send(plan)
    deliver()
    assert list(WebhookDelivery.objects.values_list("state", "tries")) == [("delivered", 1)] * 25


def test_a_dead_workers_lease_runs_out(plan, receiver, webhook):
    alert = send(plan)
    assert len(queue.claim(10)) == 1
    deliver()
    assert receiver.seen == []
    deliver(queue.LEASE.seconds + 1)
    assert posted(receiver) == [str(alert.pk)]


def test_gone_stops_a_webhook_and_a_test_restarts_it(plan, station, receiver, webhook):
    receiver.routes["/"] = (410, {}, b"")
    first = send(plan)
    deliver()
    receiver.routes["/"] = OK
    send(plan, minutes=30)
    station.post(f"{WEBHOOKS}{webhook['id']}/test/")
    third = send(plan, minutes=45)
    deliver()
    assert posted(receiver) == [str(first.pk), None, str(third.pk)]


def test_the_servers_own_network_is_refused_when_adding_sending_and_redirected(
    plan, station, receiver, webhook, settings
):
    with mock_server("127.0.0.2") as inner:
        refused = station.post(WEBHOOKS, {"url": inner.url})
        assert "private or local" in refused.json()["errors"]["url"][0]
        receiver.routes["/"] = (307, {"Location": inner.url}, b"")
        station.post(f"{WEBHOOKS}{webhook['id']}/test/")
        deliver()
        settings.EAS_ALLOWED_NETWORKS = []
        station.post(f"{WEBHOOKS}{webhook['id']}/test/")
        deliver()
        assert (len(receiver.seen), inner.seen) == (1, [])
    history = station.get(webhook["history"]).json()["results"]
    assert ["private or local" in each["attempts"][0]["outcome"] for each in history] == [True] * 2


def test_a_station_has_five_webhooks_at_most_and_only_its_own(plan, station, receiver, webhook):
    added = [station.post(WEBHOOKS, {"url": receiver.url}).status_code for _ in range(5)]
    assert added == [201] * 4 + [409]
    other, own = api_client(plan.participants.get(call_sign="KTHU")), f"{WEBHOOKS}{webhook['id']}/"
    assert other.get(WEBHOOKS).json()["results"] == []
    tries = (other.get(webhook["history"]), other.post(f"{own}test/"), other.delete(own))
    assert [response.status_code for response in tries] == [404] * 3
    assert station.delete(own).status_code == 204
