from datetime import date
from random import Random

import pytest

from plans.calendar.checks import findings_ahead
from plans.calendar.expansion import occurrences_in
from plans.document import Assignment, Source, Station, checked
from plans.document.file import read_plan, write_plan
from plans.document.removal import without
from plans.document.renaming import with_call_sign
from plans.proof.analysis import prove
from plans.proof.network import network_of
from plans.revisions.difference import differences
from plans.state_plan.drawing import draw_on, stop_drawing
from plans.state_plan.effect import effect_of
from tests.plans.state_plan.plans_of_a_state import LOCAL, STATE, WITHOUT_SATELLITE

DAY = date(2027, 1, 1)


def drawn(local=LOCAL, state=STATE):
    document = checked(draw_on(local, state, DAY).document)
    again = draw_on(document, state, DAY).document
    assert list(differences(document, again)) == []
    return document


def test_the_states_paths_prove_the_local_plan_even_as_a_file():
    assert not any(map(network_of(LOCAL, DAY).reaches, ("WAAA", "WBBB", "WCCC")))
    proof = prove(read_plan(write_plan(drawn()).encode()), DAY)
    assert proof.passes
    assert {proof.network.paths("WBBB").primary, proof.network.paths("WBBB").backup} == {
        ("state-sat", "WBBB"),
        ("WPEP", "WSPA", "WBBB"),
    }
    assert "WBBB-FM is taken to be your WBBB" in draw_on(LOCAL, STATE, DAY).notes[0]


def test_nothing_confidential_no_authority_and_no_other_area_comes_along():
    text = write_plan(drawn())
    assert [word for word in ("555-", "EVI", "WTOL", "Toledo") if word in text] == []


def test_the_states_tests_are_on_the_calendar_and_are_never_sent_from_here():
    ours, theirs = (
        [test for test in occurrences_in(plan, 2027) if test.is_monthly]
        for plan in (drawn(), STATE)
    )
    assert [(t.spans, t.relay_station) for t in ours] == [
        (t.spans, t.relay_station) for t in theirs
    ]
    assert {test.sending for test in ours} == {"off"}


def test_a_change_is_told_by_its_effect():
    moved = WITHOUT_SATELLITE.with_records([STATE.tests[0].replace(weekday="Thursday")])
    effect = effect_of(drawn(), drawn(drawn(), moved), DAY)
    assert effect.worse_off == ["WAAA", "WBBB", "WCCC"]
    assert (effect.tests[0].was[:10], effect.tests[0].now[:10]) == ("Wed, Jan 6", "Thu, Jan 7")


def test_own_assignments_follow_a_new_call_sign_and_outlive_a_dropped_station():
    local = drawn().with_records([Assignment(key="own", stations=["WCCC"], sources=["WPEP"])])
    renamed = drawn(local, with_call_sign(STATE, "WPEP", "WNEW"))
    assert renamed.by_key("assignments")["own"].sources == ("WNEW",)
    dropped = without(STATE, "stations", "WPEP")
    assert not network_of(drawn(local, dropped), DAY).reaches("WPEP")
    assert "no longer gives you WPEP" in draw_on(local, dropped, DAY).notes[-1]


@pytest.mark.parametrize("state_need", ["any", "all"])
def test_what_both_plans_ask_is_not_counted_twice(state_need):
    sources = ["WSPA", "WPEP"] if state_need == "any" else ["WSPA"]
    theirs = Assignment(key="lp", stations=["WAAA"], sources=sources, need=state_need)
    ours = Assignment(key="own", stations=["WAAA"], sources=["WPEP", "WSPA"], need="any")
    outside = [Station(key=key, outside=True) for key in ("WSPA", "WPEP")]
    document = drawn(LOCAL.with_records([ours, *outside]), STATE.with_records([theirs]))
    assert len(network_of(document, DAY).monitoring["WAAA"].sources) == 1
    assert "PEP" in document.station("WPEP").designations


def test_a_source_that_both_list_is_one_source():
    dish = Source(key="dish", name="satellite", kind="satellite", carries_national=True)
    assert [source.key for source in drawn(LOCAL.with_records([dish])).sources] == ["dish"]


def test_a_namesake_with_another_facility_id_is_not_given_the_states_path():
    local = LOCAL.with_records([LOCAL.station("WAAA").replace(facility_id="1")])
    state = STATE.with_records([STATE.station("WAAA").replace(facility_id="2")])
    assert not network_of(drawn(local, state), DAY).reaches("WAAA")


def test_stopping_leaves_the_plans_own_entries():
    stopped = stop_drawing(drawn()).document
    assert [each.fields() for each in differences(LOCAL, stopped)] == [["part_of"]]


@pytest.mark.parametrize("seed", range(25))
def test_a_drawn_station_has_the_weak_points_that_it_has_in_the_state_plan(seed):
    chance, keys = Random(seed), [f"K{letter}XX" for letter in "ABCDEFGHIJKL"]
    stations = [Station(key=k, designation="PEP" if n < 2 else "SR") for n, k in enumerate(keys)]
    assignments = [
        Assignment(
            key=f"{key}-{n}",
            stations=[key],
            sources=chance.sample(keys, chance.randint(1, 3)),
            need=chance.choice(["all", "any"]),
        )
        for key in keys
        for n in range(chance.randint(0, 2))
    ]
    state = STATE.with_records([*stations, *assignments])
    ours = chance.sample(keys, 3)
    local = drawn(LOCAL.with_records(Station(key=key) for key in ours), state)

    def weak_points(plan, key):
        network = network_of(plan, DAY)
        return network.reaches(key) and set(network.depends_on(key))

    assert [weak_points(local, key) for key in ours] == [weak_points(state, key) for key in ours]


def test_a_fault_in_the_states_test_does_not_fail_the_local_plan():
    state = STATE.with_records([STATE.tests[0].replace(window=None, time="12:00")])
    severities = [
        {each.severity for each in findings_ahead(plan, DAY) if each.rule == "day_and_night_rule"}
        for plan in (state, drawn(LOCAL, state))
    ]
    assert severities == [{"error"}, {"warning"}]
