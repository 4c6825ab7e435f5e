"""Which station of one revision is which of the next."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plans.document import PlanDocument, Station
from plans.document.lineage import StationChanges, station_changes
from plans.document.renaming import with_call_sign

CALL_SIGNS = st.sampled_from(["KAAA", "KBBB", "KCCC", "KDDD", "KEEE"])


def plan_of(*stations):
    return PlanDocument(stations=stations)


def station(key, name="", was=(), **more):
    return Station(key=key, name=name, former_call_signs=was, **more)


@settings(max_examples=150)
@given(st.lists(st.lists(st.tuples(CALL_SIGNS, CALL_SIGNS), max_size=7), max_size=5))
def test_any_run_of_renames_is_followed(revisions):
    """Each station's name is the truth about who it is. A rename of nobody adds a station."""
    before, added = plan_of(station("KAAA", "a"), station("KBBB", "b")), 0
    for edits in revisions:
        after = before
        for old, new in edits:
            if after.station(new) is None and after.station(old):
                after = with_call_sign(after, old, new)
            elif after.station(new) is None and len(after.stations) < 4:
                after = after.with_records([station(new, f"new {(added := added + 1)}")])
        was = {each.name: each.key for each in before.stations}
        assert station_changes(before, after) == StationChanges(
            renamed={was[s.name]: s.key for s in after.stations if was.get(s.name, s.key) != s.key},
            arrived=[each.key for each in after.stations if each.name not in was],
        )
        before = after


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        pytest.param(
            [station("KAAA", "a"), station("KBBB", "b")],
            [station("KAAA", "a"), station("KBBB", "b", ["KAAA"])],
            StationChanges(),
            id="history written down late takes nothing from the present holder",
        ),
        pytest.param(
            [station("KAAA", "a"), station("KBBB", "b")],
            [station("KBBB", "a", ["KAAA"])],
            StationChanges(renamed={"KAAA": "KBBB"}, left=["KBBB"]),
            id="it takes the call sign of one that leaves",
        ),
        pytest.param(
            [station("KAAA", "a"), station("KBBB", "from a roster")],
            [station("KBBB", "from a roster", ["KAAA"])],
            StationChanges(joined={"KAAA": "KBBB"}),
            id="listed twice",
        ),
        pytest.param(
            [station("KAAA", facility_id="1"), station("KBBB", facility_id="2")],
            [station("KBBB", was=["KAAA"], facility_id="2")],
            StationChanges(left=["KAAA"]),
            id="two facilities are never joined",
        ),
        pytest.param(
            [station("KAAA", was=["KBBB"]), station("KBBB", was=["KAAA"])],
            [station("KAAA", was=["KBBB"], city="Davis"), station("KBBB", was=["KAAA"])],
            StationChanges(),
            id="an old swap is not made again",
        ),
        pytest.param(
            [station("KAAA", facility_id="1")],
            [station("KAAA", facility_id="2")],
            StationChanges(),
            id="a corrected Facility ID",
        ),
    ],
)
def test_doubtful_cases(before, after, expected):
    assert station_changes(plan_of(*before), plan_of(*after)) == expected


@pytest.mark.parametrize(("facility_id", "returns"), [("", True), ("1", True), ("2", False)])
def test_a_call_sign_that_comes_back_is_the_same_station_unless_its_facility_differs(
    facility_id, returns
):
    after = plan_of(station("KAAA", facility_id=facility_id))
    changes = station_changes(plan_of(), after, [station("KAAA", facility_id="1")])
    assert changes == StationChanges(**{"returned" if returns else "arrived": ["KAAA"]})
