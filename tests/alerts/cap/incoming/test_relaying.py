from datetime import timedelta
from functools import partial
from itertools import permutations

import pytest
import time_machine
from django.db import transaction
from django.utils import timezone

from alerts.cap import shell
from alerts.cap.incoming.intake import receive
from alerts.cap.incoming.models import Received, Trust
from alerts.models import Alert
from alerts.origination.automatic import release_outside
from codec.same.header import Header
from plans.journal.models import JournalEntry
from tests.alerts.cap.messages import SLUG, arrives, cap_of, relay
from tests.codec.cap.documents import pair, signed
from tests.fixtures.alerts import member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in
from tests.fixtures.threads import at_once

QUICK = {"event": "RWT"}  # it has no voice to make


def in_force():
    return [alert.cap_arrivals.get(handling="sent").identifier for alert in Alert.objects.active()]


def test_an_accepted_alert_takes_the_same_way_as_our_own(plan, kfbk, messages):
    spanish = "<info><language>es-US</language><description>Incendio.</description></info>"
    data = signed(messages.make(places=["006067", "074300"], more_info=spanish))
    row = arrives(plan, data)
    stem = f"ZCZC-CIV-FRW-006067-074300+0100-{messages.sent(1):%j%H%M}-"
    (message,) = api_client(kfbk).get("/api/v1/station/messages/").json()["results"]
    assert (message["alert"], message["header"]) == (str(row.alert.pk), f"{stem}KFBK    -")
    assert (row.alert.text, row.alert.text_es) == (
        "Issued by County OES. Fire. Leave.",
        "Incendio.",
    )
    logged = JournalEntry.objects.filter(subject=row.alert.pk).values_list("action", flat=True)
    assert {"alert.released", "cap.relayed", "alert.proved"} <= set(logged)
    assert cap_of(row.alert) == data


def test_the_same_alert_from_two_feeds_is_one_alert(plan, messages):
    data = messages.make(**QUICK)
    first = arrives(plan, data, Trust.NONE, "Stranger")
    assert arrives(plan, data) == arrives(plan, data, channel="Third") == first
    assert arrives(plan, signed(data), channel="IPAWS").handling == "duplicate"
    assert in_force() == ["m1"]


@pytest.mark.parametrize(
    ("last", "left", "worker_keeps_up"),
    [("Update", ["m3"], True), ("Cancel", [], True), ("Cancel", [], False)],
)
def test_every_order_of_arrival_ends_alike(plan, messages, last, left, worker_keeps_up):
    story = {
        1: messages.make(1, **QUICK),
        2: messages.make(2, "Update", ends=[1], **QUICK),
        3: messages.make(3, last, ends=[2], **QUICK),
    }
    for order in permutations(story):
        with transaction.atomic():
            for number in order:
                receive(plan, story[number], channel="Feed", trust=Trust.ALERTS)
                if worker_keeps_up:
                    relay()
            relay()
            assert in_force() == left, order
            transaction.set_rollback(True)


def test_an_alert_that_follows_its_cancellation_is_never_released(plan, messages):
    assert arrives(plan, messages.make(2, "Cancel", ends=[1])).handling == "applied"
    assert arrives(plan, messages.make(1)).handling == "superseded"
    assert not Alert.objects.exists()


@pytest.mark.parametrize(
    ("kind", "change", "left"),
    [
        ("Update", {"extra": pair("parameter", "BLOCKCHANNEL", "EAS")}, ["m1"]),
        ("Update", {"places": ["048201"]}, []),
        ("Update", {"lasts": timedelta(minutes=1)}, ["m1"]),
        ("Cancel", {"status": "Exercise"}, ["m1"]),
    ],
    ids=["kept from EAS", "moved away", "already over", "only an exercise"],
)
def test_follow_ups_that_do_not_air(plan, messages, kind, change, left):
    arrives(plan, messages.make(1, **QUICK))
    arrives(plan, messages.make(2, kind, ends=[1], **QUICK | change))
    assert in_force() == left


def test_an_update_with_its_alerts_very_header_loses_neither_the_alert_nor_its_cancel(
    plan, messages
):
    messages.sent = lambda number: messages.start
    arrives(plan, messages.make(1, **QUICK))
    assert arrives(plan, messages.make(2, "Update", ends=[1], **QUICK)).handling == "duplicate"
    assert in_force() == ["m1"]
    arrives(plan, messages.make(3, "Cancel", ends=[2]))
    assert in_force() == []


def test_new_words_under_the_same_header_reach_the_public_and_the_chair_but_not_the_air(
    plan, chair, messages, mailoutbox, client
):
    messages.sent = lambda number: messages.start
    alert = arrives(plan, messages.make(1, instruction="Go north.", **QUICK)).alert
    data = messages.make(2, "Update", ends=[1], instruction="Go south.", **QUICK)
    row, _ = arrives(plan, data), arrives(plan, signed(data), channel="IPAWS")
    assert (row.handling, list(Alert.objects.all())) == ("reworded", [alert])
    (mail,) = mailoutbox
    assert (mail.subject, "Go south." in mail.body) == (
        "NOT AIRED: Update: Required Weekly Test",
        True,
    )
    assert "new words" in shell.attention(member(chair))[0].text
    panel = signed_in(chair).get(f"/plans/{SLUG}/cap/feeds/alerts/{alert.pk}/")
    for shown in (panel, client.get(f"/public/{SLUG}/alerts.txt")):
        assert ("Go south." in shown.text, "Go north." in shown.text) == (True, False)
    arrives(plan, messages.make(3, "Update", ends=[2], instruction="Go north.", **QUICK))
    assert "Go north." in client.get(f"/public/{SLUG}/alerts.txt").text
    arrives(plan, messages.make(4, "Cancel", ends=[3]))
    assert (in_force(), shell.attention(member(chair))) == ([], [])


def test_another_alert_under_the_same_header_is_reported_and_leaves_the_first_alone(
    plan, chair, messages, mailoutbox, client
):
    messages.sent = lambda number: messages.start
    arrives(plan, messages.make(1, **QUICK))
    arrives(plan, messages.make(2, description="Another fire.", **QUICK))
    assert "Another fire." in mailoutbox[0].body
    assert "Another fire." not in client.get(f"/public/{SLUG}/alerts.txt").text
    arrives(plan, messages.make(3, "Cancel", ends=[2]))
    assert in_force() == ["m1"]


def test_the_cap_copy_replaces_a_legacy_duplicate(plan, messages):
    heard = Header.parse(f"ZCZC-CIV-FRW-006067+0045-{messages.sent(1):%j%H%M}-KFBK    -")
    legacy = release_outside(plan, heard, None, source=Alert.Source.TELEPHONE)
    assert arrives(plan, messages.make()).alert.reference == legacy
    assert in_force() == ["m1"]


def test_an_alert_that_expired_in_the_queue_fails_loudly(plan, chair, messages, mailoutbox):
    row, _ = receive(plan, messages.make(), channel="Feed", trust=Trust.ALERTS)
    with time_machine.travel(timezone.now() + timedelta(hours=2)):
        run_jobs()
    row.refresh_from_db()
    assert (row.handling, "expired" in row.note) == ("failed", True)
    assert mailoutbox[0].subject == "NOT SENT: Fire Warning"


@pytest.mark.django_db(transaction=True)
def test_copies_that_race_make_one_alert(plan, messages):
    def deliver(data):
        receive(plan, data, channel="Feed", trust=Trust.ALERTS)
        run_jobs()

    data = messages.make(**QUICK)
    at_once(*(partial(deliver, copy) for copy in (data, data, data + b" ", signed(data))))
    assert (Alert.objects.count(), Received.objects.count()) == (1, 3)
