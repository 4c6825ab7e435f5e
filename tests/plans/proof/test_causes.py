import pytest

from plans.bundled import load_bundled
from plans.document import Area, Assignment
from plans.proof.analysis import prove
from plans.proof.findings import Finding, Severity
from plans.proof.outage import simulate
from tests.plans.large_plan import large_plan
from tests.plans.proof.small_plans import DAY, found, plan_of

MAHONING, ALLEN = "039099", "039003"
NP = {"designation": "NP"}


def errors(document):
    causes = prove(document, DAY).causes
    return [(c.kind, c.at, c.counts[Severity.ERROR]) for c in causes if c.severity == "error"]


def test_the_bundled_plans_83_errors_have_two_causes():
    assert errors(load_bundled("sacramento-sierra")) == [
        ("weak_point", ("KCBS",), 43),
        ("weak_point", ("KFBK",), 40),
    ]


def test_entry_points_called_np_are_one_cause_and_every_remedy_names_them():
    plan = large_plan()
    plan = plan.with_records(
        [plan.station(key).model_copy(update=NP) for key in ("ZPEP-W", "ZPEP-E")]
    )
    assert errors(plan) == [("national_primary", ("ZPEP-W", "ZPEP-E"), 703)]
    for rule in ("no_entry_point", "no_national_path"):
        assert {"ZPEP-W and ZPEP-E" in each.remedy for each in found(plan, rule)} == {True}


def test_each_break_in_the_chain_is_its_own_cause():
    plan = plan_of(
        {"P1": "", "P2": "", "N": "", "A": "N B", "B": "N A", "X": "Y Z", "Y": "X Z", "Z": "X Y"}
        | {"END": "X Y", "IDLE": "", "DEAF": "", "SOUND": "P1 P2"},
        {"N": NP},
    )
    assert sorted(errors(plan)) == [
        ("national_primary", ("N",), 5),
        ("no_sources", ("IDLE", "DEAF"), 4),
        ("unfed_source", ("X", "Y", "Z"), 5),
    ]


def test_a_local_plan_is_told_of_the_state_sources_that_nothing_feeds():
    outside = {"outside": True}
    plan = plan_of({"SP": "", "SR": "", "A": "SP SR", "B": "SP A"}, {"SP": outside, "SR": outside})
    (cause,) = prove(plan, DAY).causes
    assert cause.headline.startswith("Nothing brings the national message to SP and SR")
    assert (cause.tally, "state plan" in cause.remedy) == ("3 errors, 2 warnings", True)


def test_a_new_kind_of_finding_is_gathered_by_its_rule_or_its_own_headline():
    new = Finding("odd_thing", Severity.WARNING, "Odd.", "Mend it.")
    proof = prove(plan_of({"P1": ""}), DAY).with_findings([new._replace(cause="Odder"), new, new])
    assert [(each.headline, each.count) for each in proof.causes] == [
        ("Odd thing", 2),
        ("Odder", 1),
    ]


def joined_cable(heard="", **cable):
    """As the first release imported a company that is listed in two areas."""
    relays = {"WEAA": "east", "WEBB": "east", "WWAA": "west", "WWBB": "west"}
    choices = [] if heard else [("WWAA", "WEAA"), ("WWBB", "WEBB")]
    return plan_of(
        {"P1": "", "P2": "", **dict.fromkeys(relays, "P1 P2"), "CABLE": heard},
        {key: {"designation": "LP-1", "areas": [area]} for key, area in relays.items()}
        | {"CABLE": {"participant_class": "cable", "areas": ["west", "east"]} | cable},
        areas=[
            Area(key="east", name="East", places=[MAHONING]),
            Area(key="west", name="West", places=[ALLEN]),
        ],
        assignments=[
            Assignment(key=keys[0], stations=["CABLE"], sources=keys, need="any")
            for keys in choices
        ],
    )


@pytest.mark.parametrize(
    ("heard", "words"),
    [("", "assumed to hear just WWAA, of West"), ("WWAA WWBB WEAA WEBB", "in all of them")],
)
def test_a_station_joined_across_areas_is_flagged_and_trusted_with_no_county(heard, words):
    plan = joined_cable(heard)
    (finding,) = found(plan, "spans_areas")
    assert (finding.station, words in finding.message) == ("CABLE", True)
    assert simulate(prove(plan, DAY).network, ["WEAA", "WEBB"]).doubtful_counties == (MAHONING,)


@pytest.mark.parametrize(
    "fields", [{"uses": ["WWAA", "WEBB"]}, {"areas": ["west"]}, {"heard": "WWAA WEAA"}]
)
def test_a_station_whose_sources_or_area_are_known_is_not(fields):
    assert found(joined_cable(**fields), "spans_areas") == []
