"""Every outcome against every type of message: only what counts may change anything."""

from datetime import datetime, timedelta
from itertools import product
from pathlib import Path

import pytest
import time_machine
from django.db import transaction

from alerts.cap.incoming.models import Trust
from alerts.models import Alert
from codec.cap.message import MESSAGE_TYPES, STATUSES
from tests.alerts.cap.incoming.test_relaying import QUICK, in_force
from tests.alerts.cap.messages import arrives, relay
from tests.codec.cap.documents import SENT, pair, signed

CASES = Path(__file__).with_name("cases")
CASES_ARE_CURRENT = datetime.fromisoformat("2027-12-20T04:10:00Z")

IGNORED = {
    **{status: {"status": status} for status in STATUSES[1:]},
    "private": {"scope": "Private"},
    "restricted": {"scope": "Restricted"},
    "blocked": {"extra": pair("parameter", "BLOCKCHANNEL", "EAS")},
    "expired": {"lasts": timedelta(minutes=1)},
    "future": {"sent": SENT + timedelta(hours=1)},
}
# A Cancel needs no header, so these stop the other types alone.
HEADERLESS = {"no event": {"event": "NWS"}, "no originator": {"originator": ""}}
REJECTED = {"retired originator": {"originator": "EAN"}, "bad place": {"places": ["6067"]}}


def case(name):
    """A year on, when the plan of the tests is in force."""
    return (CASES / f"{name}.xml").read_bytes().replace(b"2026-", b"2027-")


def after(plan, warning, message, *, message_first):
    """The message's outcome, and what is then in force."""
    with transaction.atomic():
        order = (message, warning) if message_first else (warning, message)
        rows = {data: arrives(plan, data, then=relay) for data in order}
        result = rows[message].outcome, sorted(in_force()), Alert.objects.count()
        transaction.set_rollback(True)
    return result


@pytest.mark.parametrize("kind", MESSAGE_TYPES)
def test_an_ignored_or_rejected_message_changes_nothing_in_either_order(plan, messages, kind):
    def make(**changes):
        return messages.make(2, kind, ends=[1], **QUICK | changes)

    ignored = IGNORED | ({} if kind == "Cancel" else HEADERLESS)
    cases = [(name, make(**changes), "ignored") for name, changes in ignored.items()]
    cases += [(name, make(**changes), "rejected") for name, changes in REJECTED.items()]
    cases.append(("altered", signed(make()).replace(b"Leave.", b"Stay."), "rejected"))
    for (name, data, outcome), first in product(cases, (False, True)):
        result = after(plan, messages.make(1, **QUICK), data, message_first=first)
        assert result == (outcome, ["m1"], 1), (name, first)


@pytest.mark.parametrize(
    ("kind", "changes", "left"),
    [
        ("Alert", {}, ["m1", "m2"]),
        ("Update", {}, ["m2"]),
        ("Cancel", {}, []),
        *[("Cancel", changes, []) for changes in HEADERLESS.values()],
        ("Ack", {}, ["m1"]),
        ("Error", {}, ["m1"]),
    ],
)
def test_a_real_public_message_does_what_its_type_says(plan, messages, kind, changes, left):
    data = messages.make(2, kind, ends=[1], **QUICK | changes)
    for first in (False, True):
        assert after(plan, messages.make(1, **QUICK), data, message_first=first)[1] == left


def test_a_private_message_is_no_link_between_a_cancel_and_an_alert(plan, messages):
    arrives(plan, messages.make(1, **QUICK), then=relay)
    arrives(plan, messages.make(2, "Update", ends=[1], scope="Private"), then=relay)
    arrives(plan, messages.make(3, "Cancel", ends=[2]), then=relay)
    assert in_force() == ["m1"]


def test_the_cases_that_once_reached_or_left_the_air(plan):
    with time_machine.travel(CASES_ARE_CURRENT):
        names = [
            "warning",
            "private-cancel",
            "blocked-expired-update",
            "event-nws",
            "originator-ean",
        ]
        rows = [arrives(plan, case(name), Trust.NATIONAL, then=relay) for name in names]
        assert [row.outcome for row in rows] == ["accepted", *["ignored"] * 3, "rejected"]
        assert (in_force(), Alert.objects.count()) == (["w1"], 1)
        assert rows[2].note == "The alert that it names stays in force."
