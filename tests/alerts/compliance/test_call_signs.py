"""A station's log, gaps and equipment clock outlast its call sign."""

from datetime import date, timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.compliance.ledger import Ledger
from alerts.compliance.messages import trace_message
from alerts.compliance.reviews import give_cause, sign_week
from alerts.compliance.standings import lines_of, refresh
from alerts.logs.equipment import log_out, outages_of
from alerts.logs.verification import verify_all
from codec.same.header import Header
from plans.document import Station
from plans.web.errors import Conflict
from tests.alerts.logs.station import AT, log, url, week_without_kxpr
from tests.fixtures.call_signs import renamed, swapped
from tests.fixtures.people import signed_in
from tests.plans.workbench.forms import text_of

SUNDAY, WEEK = date(2026, 3, 8), timedelta(weeks=1)
RMT = "ZCZC-EAS-RMT-006067+0100-0691700-KFBK    -"
CHANGES = {
    "rename": (lambda plan: renamed(plan, "KFBK", "KNEW"), "KNEW"),
    "swap": (lambda plan: swapped(plan, "KFBK", "KSTE"), "KSTE"),
    "reuse": (lambda plan: renamed(plan, "KFBK", "KNEW", adding=[Station(key="KFBK")]), "KNEW"),
}


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(AT + 6 * WEEK) as traveller:
        yield traveller


@pytest.fixture(params=CHANGES)
def change(request, plan):
    """Gives KFBK another call sign, and returns the station as that call sign now finds it."""
    act, call_sign = CHANGES[request.param]
    return lambda: act(plan) or plan.participants.get(call_sign=call_sign)


def line_of(plan, station):
    refresh(Ledger(plan))
    return next(line for line in lines_of(plan) if line.call_sign == station.call_sign)


def test_its_open_gaps_stay_on_the_scoreboard(plan, kfbk, change):
    week_without_kxpr(kfbk)
    before = line_of(plan, kfbk).gaps
    assert [gap.explained for gap in before] == [False] * 6
    assert line_of(plan, change()).gaps == before
    others = [line for line in lines_of(plan) if line.call_sign == "KFBK"]
    assert all("source:KXPR" not in [gap.duty for gap in line.gaps] for line in others)


def test_its_encoders_grace_does_not_begin_again(kfbk, change):
    now = timezone.now()
    log_out(kfbk, "operator", "encoder", now - timedelta(days=54, hours=12), "No audio")
    station = change()
    assert [outage.days_left(now) for outage in outages_of(station)] == [5]
    with pytest.raises(Conflict):
        log_out(station, "operator", "encoder", now, "Still no audio")


def test_a_week_signed_under_the_old_call_sign_still_verifies(plan, kfbk, operator, change):
    week_without_kxpr(kfbk)
    give_cause(kfbk, operator, SUNDAY, "source:KXPR", "The receiver had drifted.")
    sign_week(kfbk, operator, SUNDAY, "Chief operator", seen=5)
    station = change()
    assert not Ledger(plan).week(station, SUNDAY).needs_signature
    found = verify_all()
    assert (found.heads, found.faults) == (1, [])
    page = text_of(signed_in(operator).get(url("logs-station", station=station.call_sign)))
    assert "was KFBK until" in page and "The receiver had drifted" in page


def test_an_old_message_is_traced_under_the_call_signs_of_its_day(plan, kfbk, chair, change):
    entry = log(kfbk, "sent", header=RMT)
    station = change()
    page = signed_in(chair).get(f"/plans/{plan.slug}/relays/{entry.message}/")
    (row,) = [row for row in page.context["rows"] if row["result"].call_sign == "KFBK"]
    assert (row["result"].outcome, row["log_of"]) == ("originated", station.call_sign)


def test_the_old_address_leads_to_the_log_until_another_station_has_it(plan, kfbk, operator):
    log(kfbk, "note", text="The log begins.")
    renamed(plan, "KFBK", "KNEW")
    assert "The log begins" in signed_in(operator).get(url("logs-station")).text
    renamed(plan, "KSTE", "KFBK")
    assert signed_in(operator).get(url("logs-station")).status_code == 403


def test_a_silence_goes_on_when_its_source_is_renamed(plan, kfbk, clock):
    for week in range(6):
        log(kfbk, "sent", AT + week * WEEK, event="RWT")
    renamed(plan, "KXPR", "KNEW")
    log(kfbk, "sent", timezone.now(), event="RWT")
    clock.shift(WEEK)
    assert {each.source: each.weeks for each in line_of(plan, kfbk).silences}["KNEW"] == 6


@pytest.mark.parametrize(
    ("weeks_on", "logged_as", "adding", "met"),
    [
        (8, "KXPR", [], True),
        (0, "KNEW", [], True),
        (8, "KXPR", [Station(key="KXPR")], False),
        (8, "KOTHER", [], False),
    ],
)
def test_a_renamed_source_may_be_logged_under_either_call_sign(
    plan, kfbk, clock, weeks_on, logged_as, adding, met
):
    week_without_kxpr(kfbk)
    renamed(plan, "KXPR", "KNEW", adding=adding)
    clock.shift(4 * WEEK)
    log(kfbk, at=AT + weeks_on * WEEK, event="RWT", source=logged_as)
    week = Ledger(plan).week(kfbk, SUNDAY + weeks_on * WEEK)
    (check,) = (each for each in week.checks if each.duty in ("source:KXPR", "source:KNEW"))
    assert (check.evidence is not None, check in week.gaps) == (met, not met)


def test_a_trace_knows_a_source_by_its_old_call_sign(plan, kfbk):
    renamed(plan, "KXPR", "KNEW")
    now = timezone.now()
    header = f"ZCZC-EAS-RMT-006067+0100-{now:%j%H%M}-KNEW    -"
    log(kfbk, at=now, header=header, source="KXPR")
    traced = trace_message(plan, plan.in_force().document, Header.parse(header), now)
    assert traced.results["KFBK"].heard_from == ("KNEW",)
