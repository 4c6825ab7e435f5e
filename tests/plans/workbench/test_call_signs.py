"""What a chair sees and leaves behind when changing call signs."""

import pytest
from lxml import html

from plans.access import member_of
from plans.document import Assignment, Station
from plans.document.removal import without
from plans.models import Membership, Participant, Role
from plans.revisions.install import install_plan
from tests.fixtures.call_signs import renamed
from tests.fixtures.people import signed_in
from tests.plans.workbench.forms import BASE, text_of


@pytest.fixture
def rename(plan, chair):
    """Takes steps such as "KFBK KNEW" on the page, and returns the draft."""
    pages = signed_in(chair)

    def steps(*moves):
        for old, new in map(str.split, moves):
            answer = pages.post(f"{BASE}stations/{old}/call-sign/", {"call_sign": new})
            assert answer.status_code == 302
        return plan.working_revision().document

    return steps


def test_a_slip_that_is_put_right_joins_no_stations(plan, chair, rename):
    install_plan(without(plan.in_force().document, "stations", "DEMO34"))
    assert rename("KOSO DEMO34", "DEMO34 koso") == plan.in_force().document
    assert rename("KOSO DEMO34", "DEMO34 KNEW").station("KNEW").former_call_signs == ("KOSO",)
    page = text_of(signed_in(chair).get(f"{BASE}draft/"))
    assert "KOSO becomes KNEW" in page and "joined" not in page


def test_a_swap_keeps_no_spare_and_can_be_undone(plan, rename):
    renamed(plan, "KFBK", "KNEW")
    swap = ("KNEW KTMP", "KEDR KNEW", "KTMP KEDR")
    draft = rename(*swap)
    assert draft.station("KEDR").former_call_signs == ("KFBK", "KNEW")
    assert draft.station("KNEW").former_call_signs == ("KEDR",)
    assert rename(*swap) == plan.in_force().document


@pytest.mark.parametrize(
    "moves", [("KFBK KNEW", "KGAP KGAP-FM"), ("KFBK KTMP", "KGAP KFBK", "KTMP KGAP")]
)
def test_a_new_call_sign_makes_no_fault_new(plan, chair, rename, moves):
    relay = Station(key="KGAP", designation="SR")
    one_source = Assignment(key="one", stations=["KGAP"], sources=["KCBS"])
    install_plan(plan.in_force().document.with_records([relay, one_source]))
    rename(*moves)
    page = html.fromstring(signed_in(chair).get(f"{BASE}draft/").content)
    faults = [each.text_content() for each in page.xpath("//ul[@class='faults']/li")]
    assert len(faults) >= 3 and not [each for each in faults if "New or worse" in each]


def test_an_operator_who_is_removed_keeps_no_role_under_an_old_call_sign(
    plan, chair, kfbk, operator
):
    earlier = Participant.objects.create(plan=plan, call_sign="KOLD", continued_as=kfbk)
    Membership.objects.create(plan=plan, user=operator, role=Role.STATION, participant=earlier)
    pages = signed_in(chair)
    listed = pages.get(f"{BASE}people/").context["page"]
    (role,) = (each for each in listed if each.user == operator)
    assert role.participant == kfbk
    pages.post(f"{BASE}people/{role.pk}/remove/")
    assert member_of(operator, plan) is None


def test_the_old_address_of_a_feed_leads_to_its_station_and_no_other(plan, kfbk, operator):
    renamed(plan, "KFBK", "KNEW")
    pages, address = signed_in(operator), f"{BASE}stations/KFBK/feed/"
    assert "Alerts for KNEW" in text_of(pages.get(address))
    install_plan(plan.in_force().document.with_records([Station(key="KFBK")]))
    assert pages.get(address).status_code == 403
