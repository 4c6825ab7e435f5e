"""A station stays one `Participant` through renames, swaps and reused call signs."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.logs.equipment import log_out, outages_of
from plans.access import member_of
from plans.call_signs import CallSigns
from plans.document import Station
from plans.document.removal import without
from plans.document.renaming import with_call_sign
from plans.models import Role
from plans.revisions.approval import stranded_by, withdraw
from plans.revisions.drafts import apply_changes, revise
from plans.revisions.handover import hand_over
from plans.web.errors import FieldErrors
from plans.workbench.people import Grant, give_role, invite
from tests.fixtures.call_signs import with_one_listing, with_swap
from tests.fixtures.people import api_client, signed_in
from tests.plans.revisions.test_approval import AT_NOON, publish, sign_all
from tests.plans.revisions.test_handover import FEED, rename
from tests.plans.workbench.forms import BASE, text_of

pytestmark = AT_NOON


@pytest.fixture
def head(plan, chair):
    return member_of(chair, plan)


def put_in_force(head, days=0):
    return publish(head, sign_all(head), timezone.now().date() + timedelta(days=days), "")


def draft_page(head):
    return text_of(signed_in(head.user).get(f"{BASE}draft/"))


def called(plan, call_sign):
    return plan.participants.get(call_sign=call_sign)


def test_a_swap_and_its_undoing(plan, head, kfbk, operator):
    kste, count = called(plan, "KSTE"), plan.participants.count()
    revise(plan, head.user, lambda document: with_swap(document, "KFBK", "KSTE"))
    assert all(each in draft_page(head) for each in ("KFBK becomes KSTE", "KSTE becomes KFBK"))
    put_in_force(head)
    assert (called(plan, "KSTE"), called(plan, "KFBK")) == (kfbk, kste)
    assert [str(each) for each in member_of(operator, plan).participants] == ["KSTE"]
    revise(plan, head.user, lambda document: with_swap(document, "KFBK", "KSTE"))
    put_in_force(head)
    assert (called(plan, "KFBK"), plan.participants.count()) == (kfbk, count)
    call_signs = CallSigns.of(plan)
    assert [call_signs.then("KFBK", number)[0] for number in (1, 2, 3)] == ["KFBK", "KSTE", "KFBK"]
    assert [call_signs.now("KFBK", number) for number in (1, 2, 3)] == ["KFBK", "KSTE", "KFBK"]


def test_a_newcomer_inherits_nothing_with_a_call_sign(plan, head, kfbk, operator, reader):
    invite(head, "kfbk@example.org", Grant(Role.STATION, station="KFBK"))
    invite(head, "kste@example.org", Grant(Role.STATION, station="KSTE"))
    rename(head, "KFBK", "KNEW")
    rename(head, "KSTE", "KTWO")
    apply_changes(plan, head.user, [Station(key="KFBK")])
    assert "another station had: KFBK" in draft_page(head)
    assert "Invitations to operate KFBK will end" in draft_page(head)
    with pytest.raises(FieldErrors, match="still another station's"):
        give_role(plan, head.user, reader, Grant(Role.STATION, station="KFBK"))
    put_in_force(head)
    assert called(plan, "KNEW") == kfbk != called(plan, "KFBK")
    assert not member_of(operator, plan).operates("KFBK")
    assert CallSigns.of(plan).then("KFBK", 1) == ()
    assert [each.station for each in plan.invitations.all()] == ["KTWO"]


@pytest.mark.parametrize(("facility_id", "same"), [("", True), ("99999", False)])
def test_a_call_sign_that_left_and_is_listed_again(plan, head, facility_id, same):
    first = called(plan, "DEMO01")
    revise(plan, head.user, lambda document: without(document, "stations", "DEMO01"))
    put_in_force(head)
    apply_changes(plan, head.user, [Station(key="DEMO01", facility_id=facility_id)])
    assert ("Back in the plan" if same else "another station had: DEMO01") in draft_page(head)
    put_in_force(head)
    first.refresh_from_db()
    assert (first.call_sign, first.is_retired) == (
        ("DEMO01", False) if same else ("DEMO01 (former)", True)
    )
    assert (called(plan, "DEMO01") == first) is same
    assert first.station(plan.revisions.get(number=1).effective_at).key == "DEMO01"
    assert signed_in(head.user).get(f"{BASE}stations/{first}/log/").status_code == 200


def test_one_that_takes_a_leavers_call_sign_does_not_get_its_token_or_operator(
    plan, head, kfbk, reader
):
    leaver = api_client(called(plan, "DEMO01"))
    give_role(plan, head.user, reader, Grant(Role.STATION, station="DEMO01"))
    revise(plan, head.user, lambda document: without(document, "stations", "DEMO01"))
    rename(head, "KFBK", "DEMO01")
    assert "for DEMO01" in stranded_by(plan.draft())[0]
    put_in_force(head)
    assert called(plan, "DEMO01") == kfbk
    assert leaver.get(FEED).status_code == 401
    assert not member_of(reader, plan).operates("DEMO01")


def test_a_waiting_rename_changes_nothing_until_its_day(plan, head, kfbk, reader):
    rename(head, "KFBK", "KNEW")
    assert (
        give_role(plan, head.user, reader, Grant(Role.STATION, station="KNEW")).participant == kfbk
    )
    waiting = put_in_force(head, days=9)
    assert not plan.participants.filter(call_sign="KNEW").exists()
    withdraw(head, waiting.number)
    with time_machine.travel(waiting.effective_at):
        hand_over(plan)
    assert (called(plan, "KFBK"), bool(CallSigns.of(plan))) == (kfbk, False)


def test_two_revisions_that_took_effect_during_an_outage_are_both_recorded(plan, head, kfbk):
    rename(head, "KFBK", "KONE")
    put_in_force(head, days=2)
    rename(head, "KONE", "KTWO")
    second = put_in_force(head, days=4)
    with time_machine.travel(second.effective_at):
        hand_over(plan)
    assert called(plan, "KTWO") == kfbk
    assert [CallSigns.of(plan).then("KTWO", n)[0] for n in (1, 2, 3)] == ["KFBK", "KONE", "KTWO"]


def test_a_station_that_a_roster_listed_twice_is_made_one(plan, head, kfbk, operator):
    rack, now = api_client(kfbk), timezone.now()
    log_out(kfbk, operator, "encoder", now - timedelta(days=50), "No audio")
    apply_changes(plan, head.user, [Station(key="KNEW", name="From the roster")])
    put_in_force(head)
    revise(plan, head.user, lambda document: with_one_listing(document, "KFBK", "KNEW"))
    assert "KFBK is joined to KNEW" in draft_page(head)
    put_in_force(head)
    rack.token.refresh_from_db()
    assert rack.token.participant == called(plan, "KNEW") == called(plan, "KFBK").continued_as
    assert member_of(operator, plan).operates("KNEW") and rack.get(FEED).status_code == 200
    assert [each.days_left(now) for each in outages_of(called(plan, "KNEW"))] == [10]


def test_a_row_that_was_enrolled_ahead_is_joined_to_the_renamed_station(plan, head, kfbk, reader):
    apply_changes(plan, head.user, [Station(key="KNEW")])
    give_role(plan, head.user, reader, Grant(Role.STATION, station="KNEW"))
    revise(
        plan, head.user, lambda d: with_call_sign(without(d, "stations", "KNEW"), "KFBK", "KNEW")
    )
    put_in_force(head)
    assert member_of(reader, plan).participants == (kfbk,) == (called(plan, "KNEW"),)
