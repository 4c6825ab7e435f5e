"""Windows with no fixed day, turns, relay stations, IPAWS and holidays."""

from datetime import date
from pathlib import Path

import pytest

from plans.calendar.expansion import occurrences_in
from plans.calendar.holidays import avoiding_holidays, federal_holidays
from plans.calendar.wording import when_words
from plans.document import Agency, OnHoliday, PlanError, ScheduleTurn, Station, checked
from plans.document.file import read_plan, write_plan
from plans.document.removal import without
from tests.plans.calendar.calendars import change, found, in_month, local_spans, plan_of, rule

CASES = Path(__file__).with_name("cases")
MONTHLY = {"day_of_month": 5, "window": "by_month"}
AGENCIES = [Agency(key=key, name=key.title(), sender_id=key) for key in ("police", "dot", "oes")]


def turn(months, key="turn", **fields):
    return ScheduleTurn(key=key, rule="rmt", months=months, **fields)


def test_any_day_of_a_month_is_a_window_on_each():
    (test,) = occurrences_in(read_plan(CASES / "test_any_day_of_month.yaml"), 2027)
    assert [start for start, _ in local_spans(test)] == [f"01-{d:02} 08:30" for d in range(1, 32)]
    assert (test.has_open_day, test.fixed) == (True, False)


def test_a_wednesday_is_any_wednesday_of_the_month():
    (test,) = occurrences_in(read_plan(CASES / "test_a_wednesday.yaml"), 2027)
    assert [s for s, _ in local_spans(test)] == [f"03-{d:02} 09:50" for d in (3, 10, 17, 24, 31)]
    assert when_words(test) == "A Wednesday in March 2027 at 9:50 AM EST"


@pytest.mark.parametrize(
    ("way", "day"), [("keep", 4), ("next_day", 5), ("day_before", 3), ("next_week", 11)]
)
def test_a_rule_moves_the_test_of_the_fourth_of_july(way, day):
    document = read_plan(CASES / "test_texas_holiday.yaml")
    document = document.with_records([document.tests[0].replace(on_holiday=way)])
    test = in_month(read_plan(write_plan(document).encode()), 7, 2028)
    assert test.day == date(2028, 7, day)
    assert test.note == ("" if way == "keep" else "Moved from Independence Day, July 4.")


def test_the_holidays_are_the_eleven_federal_ones_and_their_observed_days():
    days = "01-01 01-18 02-15 05-31 06-18 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-24 12-25"
    assert sorted(f"{day:%m-%d}" for day in federal_holidays(2027)) == [*days.split(), "12-31"]


@pytest.mark.parametrize("way", sorted(set(OnHoliday) - {OnHoliday.KEEP}))
def test_no_move_leaves_the_month_or_lands_on_a_holiday(way):
    for year in range(2026, 2040):
        for holiday in federal_holidays(year):
            (day,), _ = avoiding_holidays([holiday], way)
            assert day.month == holiday.month
            assert day not in federal_holidays(year)


def test_a_window_loses_its_holiday_and_an_exceptions_date_stands():
    written = rule(weekday="Monday", time="09:50", on_holiday="next_day")
    test = in_month(plan_of(written), 1)
    assert [start[3:5] for start, _ in local_spans(test)] == ["04", "11", "25"]
    assert in_month(plan_of(written, change(1, date="2027-01-18")), 1).day == date(2027, 1, 18)


def test_agencies_take_turns_and_a_relay_station_goes_by_month():
    written = rule(
        **MONTHLY, originators=[], agencies=["police", "dot", "oes"], relay_station="KAAA"
    )
    turns = turn([2, 4], relay_station="KBBB"), turn([4], "april", originator="KCCC")
    document = checked(plan_of(*AGENCIES, written, *turns, change(5, agency="oes")))
    tests = occurrences_in(document, 2027)[:5]
    assert [(t.as_json()["originator"], t.as_json()["relay_station"]) for t in tests] == [
        ("police", "KAAA"),
        ("dot", "KBBB"),
        ("oes", "KAAA"),
        ("KCCC", "KBBB"),
        ("oes", "KAAA"),
    ]
    assert found(document, "test_cannot_be_sent") == []
    assert without(document, "tests", "rmt").test_turns == ()


def test_turns_that_clash_or_do_nothing_are_said():
    clash = turn([2], relay_station="KAAA"), turn([2], "other", relay_station="KBBB")
    with pytest.raises(PlanError, match="already gives February a relay"):
        checked(plan_of(rule(**MONTHLY), *clash))
    idle = plan_of(rule(**MONTHLY, months=[1]), clash[0])
    assert "in February" in found(idle, "exception_without_a_test")[0].message


def test_a_station_cannot_post_to_ipaws_and_a_relay_station_must_be_monitored():
    written = rule(**MONTHLY, by_ipaws=True, relay_station="KDDD")
    document = plan_of(Station(key="KDDD"), written)
    assert "only an agency" in found(document, "test_cannot_be_sent")[0].message
    assert "KDDD relays" in found(document, "test_not_from_a_primary")[0].message


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"kind": "special", "event": "DMO"}, "give its date"),
        ({"day_of_month": 3, "weekday": 2}, "cannot go with a day of the month"),
        ({"agencies": ["dot"]}, "cannot go with another originator"),
    ],
)
def test_rules_that_cannot_be_meant_are_refused(fields, words):
    with pytest.raises(ValueError, match=words):
        rule(time="10:00", **fields)
