from datetime import UTC, datetime, timedelta

import pytest

from alerts.delivery.relay import decide, severity_of
from codec.same.header import Header
from plans.document import EventRule, PlanDocument, ScheduleRule, Settings, Station

NOW = datetime(2027, 1, 4, 17, 50, tzinfo=UTC)
HOME, NEXT_DOOR, FAR = "006067", "006113", "006037"
STATION = Station(key="KAAA", service_area=[HOME])
PLAN = PlanDocument(
    settings=Settings(name="Test", rmt_relay_minutes=20),
    stations=[STATION],
    event_rules=[
        EventRule(key="must", carriage="must_carry", events=["EVI"]),
        EventRule(key="never", carriage="never_relay", events=["NMN", "RMT"]),
    ],
)


def header(event="EVI", place=HOME, period="0100", time="0041750", sender="SACOES  "):
    return Header.parse(f"ZCZC-CIV-{event}-{place}+{period}-{time}-{sender}-")


def outcome(header, station=STATION, **options):
    decision = decide(PLAN, station, header, **{"now": NOW} | options)
    return decision.decision, decision.basis, decision.automatic


@pytest.mark.parametrize(
    ("event", "place", "expected"),
    [
        ("EAN", "000000", ("must_carry", "part_11", True)),
        ("RMT", "006000", ("must_carry", "part_11", True)),
        ("RMT", FAR, ("never", "outside_area", False)),
        ("EVI", "306067", ("must_carry", "plan", True)),
        ("EVI", FAR, ("never", "outside_area", False)),
        ("FRW", HOME, ("voluntary", "discretion", False)),
        ("RWT", HOME, ("never", "not_for_relay", False)),
        ("DMO", HOME, ("never", "not_for_relay", False)),
        ("NMN", HOME, ("never", "not_for_relay", False)),
    ],
)
def test_part_11_then_the_plan(event, place, expected):
    assert outcome(header(event, place)) == expected


@pytest.mark.parametrize(
    ("event", "place", "expected"),
    [
        ("FRW", NEXT_DOOR, ("voluntary", "preselected", True)),
        ("EVI", NEXT_DOOR, ("voluntary", "preselected", True)),
        ("FRW", HOME, ("voluntary", "discretion", False)),
        ("EVI", HOME, ("must_carry", "plan", True)),
        ("NMN", NEXT_DOOR, ("never", "not_for_relay", False)),
    ],
)
def test_a_stations_choices_add_to_its_duties_and_never_take_from_them(event, place, expected):
    station = STATION.replace(preselected_events=["FRW", "NMN"], preselected_places=[NEXT_DOOR])
    assert outcome(header(event, place), station) == expected


@pytest.mark.parametrize(
    ("options", "basis"),
    [
        ({"recent": [header(sender="KFBK    ")]}, "duplicate"),
        ({"recent": [header(time="0041749"), header(period="0130")]}, "plan"),
        ({"cap_copies": [header(period="0130")]}, "duplicate"),
        ({"cap_copies": [header(period="0200")]}, "plan"),
        ({"now": NOW + timedelta(hours=1)}, "expired"),
        ({"now": NOW - timedelta(minutes=16)}, "future"),
        ({"now": NOW - timedelta(minutes=15)}, "plan"),
    ],
)
def test_what_is_held_back(options, basis):
    assert outcome(header(), **options)[1:] == (basis, basis == "plan")


def test_a_recovered_header_waits_for_an_operator():
    decision = decide(PLAN, STATION, header("EAN"), now=NOW, recovered=True)
    assert (decision.decision, decision.automatic, decision.preempt) == ("must_carry", False, False)


def test_a_correction_is_automatic_wherever_the_alert_was():
    station = STATION.replace(preselected_events=["FRW"])
    assert outcome(header("CEM"), station, ends=["FRW"]) == ("voluntary", "ends_alert", True)
    assert outcome(header("EVI"), station, ends=["FRW"]) == ("must_carry", "plan", True)
    assert outcome(header("EVI"), station, ends=["EVI"]) == ("must_carry", "plan", True)


def test_a_station_sends_its_own_weekly_test():
    assert outcome(header("RWT"), own=True) == ("must_carry", "own_test", True)


@pytest.mark.parametrize(
    ("event", "late", "minutes"),
    [("EAN", 0, 0), ("NPT", 0, 0), ("RMT", 0, 20), ("EVI", 0, 15), ("EVI", 50, 60)],
)
def test_deadlines_end_no_later_than_the_message(event, late, minutes):
    decision = decide(PLAN, STATION, header(event), now=NOW + timedelta(minutes=late))
    assert decision.deadline == NOW + timedelta(minutes=minutes)


def test_a_monthly_tests_own_rule_sets_its_deadline():
    rule = ScheduleRule(key="rmt", name="RMT", day_of_month=4, time="09:50", relay_minutes=10)
    decision = decide(PLAN.with_records([rule]), STATION, header("RMT"), now=NOW)
    assert decision.deadline == NOW + timedelta(minutes=10)


def test_national_then_local_then_state_then_tests_and_only_the_first_preempts():
    headers = [header("EAN"), header("NPT"), header(), header(place="006000"), header("RMT")]
    decisions = [decide(PLAN, STATION, each, now=NOW) for each in headers]
    assert [d.priority for d in decisions] == [1, 2, 3, 4, 5]
    assert [d.preempt for d in decisions] == [True, False, False, False, False]


def test_severity():
    assert [severity_of(event) for event in ("TOR", "CAE", "TOA", "SPS", "RMT")] == [1, 1, 2, 2, 3]


@pytest.mark.parametrize("other", [header("FRW"), header(place=NEXT_DOOR), header(time="0041749")])
def test_the_cap_copy_of_another_message_holds_nothing_back(other):
    assert outcome(header(), cap_copies=[other]) == ("must_carry", "plan", True)


@pytest.mark.parametrize(
    ("heard", "options", "basis"),
    [
        (header("EAN"), {"recent": [header("EAN")]}, "duplicate"),
        (header("EAN", FAR), {}, "outside_area"),
        (header("CEM", FAR), {"ends": ["NMN"]}, "outside_area"),
        (header("NMN", FAR), {"ends": ["EVI"]}, "not_for_relay"),
    ],
)
def test_what_is_never_relayed_has_no_deadline_and_preempts_nothing(heard, options, basis):
    said = decide(PLAN, STATION, heard, now=NOW, **options).as_json()
    assert (said["decision"], said["basis"], said["deadline"]) == ("never", basis, None)
    assert (said["automatic"], said["preempt"]) == (False, False)


def test_a_deadline_is_written_with_its_zone():
    assert decide(PLAN, STATION, header(), now=NOW).as_json()["deadline"].endswith("18:05:00+00:00")


@pytest.mark.parametrize(("places", "priority"), [("000000", 4), (f"032000-{HOME}", 3)])
def test_a_message_is_local_if_any_of_its_places_is(places, priority):
    assert decide(PLAN, STATION, header(place=places), now=NOW).priority == priority
