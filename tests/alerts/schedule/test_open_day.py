"""A test whose day its originator picks, and one whose senders go by month."""

import pytest
import time_machine

from alerts.compliance.expectations import expectation_of
from alerts.compliance.planned import where_to_look
from alerts.schedule.reminders import queue_reminders
from plans.document import ScheduleTurn
from plans.revisions.proving import proof_of
from tests.alerts.schedule.scene import JANUARY, mail_to, pacific, revise, scheduled, work
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, make_member, signed_in

COUNTY = "sacramento-county"
PAGE = f"/plans/sacramento-sierra/calendar/tests/{JANUARY}/"
CALL = f"/api/v1{PAGE}confirmation/"
BY_IPAWS = {"originators": [], "agency": COUNTY, "by_ipaws": True}


@pytest.fixture
def any_day(plan):
    revise(plan, week=None, weekday=None, time=None, window="day")


def test_it_goes_at_the_moment_that_its_originator_picked(plan, any_day, clock, operator):
    client = signed_in(operator)
    page = client.get(PAGE)
    offered = dict(page.context["form"].fields["day"].widget.choices)
    assert ("2027-01-01" in offered, "2027-01-02" in offered) == (False, True)
    form = {"confirm": "RMT", "terms": page.context["entry"].order.terms, "day": "2027-01-20"}
    assert "Choose a time in its window" in client.post(PAGE, form | {"time": "22:00"}).text
    done = client.post(PAGE, form | {"time": "14:10"}, follow=True)
    assert "It goes on Wed, Jan 20, 2027 at 2:10 PM PST" in done.text
    for moment, count in (("01-19 14:10", 0), ("01-20 14:09", 0), ("01-20 14:10", 1)):
        clock(moment)
        work(plan)
        assert len(scheduled()) == count
    clock("01-21 14:10")
    work(plan)
    assert len(scheduled()) == 1


def test_the_api_takes_only_a_day_of_the_window_and_only_one(plan, operator):
    revise(plan, week=None)
    client = api_client(operator)

    def pick(day):
        return client.post(CALL, {"confirm": "RMT", "day": day}, format="json").status_code

    with time_machine.travel(pacific("01-05 12:00"), tick=False):
        days = ("2027-01-12", "2027-01-04", "2027-01-11", "2027-01-11", "2027-01-18")
        assert list(map(pick, days)) == [400, 400, 200, 200, 409]
    assert plan.dispatches.get(key=JANUARY).due_at == pacific("01-11 09:50")


def test_the_last_call_comes_before_the_last_day(plan, any_day, clock, operator):
    for moment, count in (("01-20 12:00", 0), ("01-30 12:00", 1)):
        clock(moment)
        queue_reminders(plan)
        run_jobs()
        assert sum("Not yet confirmed" in m.subject for m in mail_to(operator)) == count


def test_the_months_agency_sends_it_and_its_relay_station_is_told(plan, automatic, clock):
    turn = ScheduleTurn(key="t", rule="rmt-odd", months=[1], agency=COUNTY, relay_station="KSTE")
    revise(plan, turn)
    relay = make_member(plan, "station", station="KSTE")
    queue_reminders(plan)
    run_jobs()
    assert "relayed first by KSTE" in mail_to(relay)[0].body
    clock("01-04 09:50")
    work(plan)
    (alert,) = scheduled()
    assert (alert.header[:13], alert.agency, alert.channels) == ("ZCZC-CIV-RMT-", COUNTY, [])
    month = pacific("01-01 00:00").date()
    expected = expectation_of(plan.in_force().document, "KSTE", month)
    assert "this station's turn" in where_to_look(expected, "KSTE", month)
    assert "relayed first by KSTE" in where_to_look(expected, "KFBK", month)


def test_a_test_by_ipaws_waits_and_says_so_if_its_agency_cannot_post(plan, automatic, clock):
    revise(plan, **BY_IPAWS)
    findings = proof_of(plan, plan.in_force().document).findings(rule="test_cannot_be_sent")
    assert "not set up to post to IPAWS" in next(findings).message
    clock("01-04 09:50")
    work(plan)
    assert scheduled() == []
    assert "not set up to post to IPAWS" in plan.dispatches.get(key=JANUARY).reason
