"""The scheduler knows a station under a new call sign."""

import pytest

from alerts.schedule.consent import set_automatic
from alerts.schedule.sending import run_round
from plans.document.renaming import with_call_sign
from plans.revisions.install import install_plan
from tests.alerts.schedule.scene import pacific, scheduled, work
from tests.alerts.schedule.test_sending import header, january, log
from tests.fixtures.alerts import member
from tests.fixtures.call_signs import renamed, swapped


@pytest.mark.parametrize("takes_effect", ["01-04 09:45", "01-04 09:50"])
def test_a_warning_logged_before_a_rename_holds_the_test(
    plan, automatic, kfbk, clock, takes_effect
):
    clock("01-04 09:45")
    log(kfbk, "received", header("TOR", ["106113"]))
    document = with_call_sign(plan.in_force().document, "KFBK", "KNEW")
    install_plan(document, effective_at=pacific(takes_effect))
    clock("01-04 09:50")
    work(plan)
    assert (scheduled(), january(plan).state) == ([], "waiting")
    assert "Tornado Warning" in january(plan).reason


def test_a_test_sent_before_a_rename_is_not_sent_again(plan, automatic, kfbk, clock):
    clock("01-04 09:49")
    log(kfbk, "sent", header("RMT", plan.in_force().document.places))
    renamed(plan, "KFBK", "KNEW")
    clock("01-04 09:50")
    run_round(plan)
    assert (scheduled(), january(plan).state) == ([], "not_needed")


def test_after_a_swap_each_station_has_sent_one_weekly_test(plan, chair, clock):
    clock("01-10 00:00")
    document = plan.in_force().document
    weekly = {"rwt_automatic": True, "county": "006067"}
    monday, friday = (
        document.station(call_sign).replace(**weekly, rwt_weekdays=[day])
        for call_sign, day in (("KFBK", "monday"), ("KSTE", "friday"))
    )
    install_plan(document.with_records([monday, friday]))
    first, second = (plan.participants.get(call_sign=each) for each in ("KFBK", "KSTE"))
    set_automatic(member(chair), True)

    def run_when_due(call_sign):
        run_round(plan)
        due = plan.dispatches.get(weekly=True, call_sign=call_sign).due_at
        clock(due.astimezone(document.time_zone).strftime("%m-%d %H:%M:%S.%f"))
        run_round(plan)

    run_when_due("KFBK")
    swapped(plan, "KFBK", "KSTE")
    run_when_due("KFBK")
    sent = [(alert.station, alert.parsed_header.sender.strip()) for alert in scheduled("RWT")]
    assert sorted(sent, key=lambda each: each[0] != first) == [(first, "KFBK"), (second, "KFBK")]
