from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from plans.access import member_of
from plans.document import PlanDocument, Station
from plans.document.removal import without
from plans.document.renaming import with_call_sign
from plans.revisions.approval import stranded_by
from plans.revisions.drafts import revise
from plans.revisions.handover import departures
from plans.tokens.models import Token
from plans.workbench.tasks import hand_over_waiting
from tests.fixtures.alerts import ready
from tests.fixtures.people import api_client, signed_in
from tests.plans.revisions.test_approval import AT_NOON, publish, sign_all
from tests.plans.workbench.forms import BASE, text_of

pytestmark = AT_NOON
FEED = "/api/v1/station/messages/"


@pytest.fixture
def head(plan, chair):
    return member_of(chair, plan)


def rename(head, old, new):
    revise(head.plan, head.user, lambda document: with_call_sign(document, old, new))


def test_a_renamed_station_goes_on_getting_alerts(plan, head, kfbk, operator, originator):
    rack = api_client(kfbk)
    rename(head, "KFBK", "KTMP")
    rename(head, "KTMP", "KNEW")
    assert stranded_by(plan.draft()) == []
    assert "KFBK becomes KNEW" in text_of(signed_in(head.user).get(f"{BASE}draft/"))
    publish(head, sign_all(head), None, "")
    ready(originator)
    (message,) = rack.get(FEED).json()["results"]
    assert message["header"].endswith("-KNEW    -")
    assert [str(each) for each in member_of(operator, plan).participants] == ["KNEW"]
    assert signed_in(operator).get(f"{BASE}stations/KFBK/").url.startswith(f"{BASE}stations/KNEW/")


def test_tokens_move_only_when_the_revision_takes_effect(plan, head, kfbk):
    api_client(kfbk)
    rename(head, "KFBK", "KNEW")
    waiting = publish(head, sign_all(head), timezone.now().date() + timedelta(days=9), "")
    hand_over_waiting()
    assert Token.objects.get().participant == kfbk
    with time_machine.travel(waiting.effective_at):
        hand_over_waiting()
    assert Token.objects.get().participant.call_sign == "KNEW"


def test_a_call_sign_that_is_taken_back_is_not_a_former_one(plan, head):
    rename(head, "KFBK", "KNEW")
    rename(head, "KNEW", "kfbk")
    assert plan.draft().document.station("KFBK").former_call_signs == ("KNEW",)


def test_the_token_of_a_station_that_leaves_is_refused(plan, head, kfbk):
    leaving, staying = api_client(plan.participants.get(call_sign="DEMO01")), api_client(kfbk)
    revise(plan, head.user, lambda document: without(document, "stations", "DEMO01"))
    assert "tokens of DEMO01 will be revoked" in text_of(signed_in(head.user).get(f"{BASE}draft/"))
    assert leaving.get(FEED).status_code == 200
    publish(head, sign_all(head), None, "")
    assert (leaving.get(FEED).status_code, staying.get(FEED).status_code) == (401, 200)


@pytest.mark.parametrize("then_called", ["KFBK", "KNXT"])
def test_a_call_sign_that_is_used_again_does_not_pass_to_its_first_holder(then_called):
    first = Station(key="KFBK", former_call_signs=["KOLD"])
    before = PlanDocument(stations=[Station(key="KOLD"), first])
    moved_on = with_call_sign(before, "KFBK", then_called)
    assert departures(before, without(moved_on, "stations", "KOLD"))["KOLD"] is None
    assert departures(before, with_call_sign(moved_on, "KOLD", "KNEW"))["KOLD"] == "KNEW"
