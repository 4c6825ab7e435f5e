import pytest

from plans.bundled import load_bundled
from plans.document import (
    SECTIONS,
    Agency,
    Official,
    ParticipantClass,
    PlanDocument,
    PlanError,
    Source,
    Station,
    build_record,
    duties_of,
    field_specs,
    find_problems,
    public_copy,
)
from plans.document.removal import without
from tests.plans.secret_plan import MARKER, secret_plan

BUNDLED = load_bundled("sacramento-sierra")
RULE = {"name": "Test", "week": "first", "time": "09:50"}


def test_values_are_tidied():
    data = {"key": " kfbk ", "designation": "lp-1a", "county": "06067", "notes": "a\r\nb"}
    station = build_record("stations", data | {"rwt_weekdays": ["monday", 0, "6"]})
    assert (station.call_sign, station.designation, station.county) == ("KFBK", "LP-1A", "006067")
    assert station.replace(participant_class="Low-power FM").participant_class == "lpfm"
    assert station.replace(participant_class="FM").participant_class is ParticipantClass.FM
    assert (station.notes, station.rwt_weekdays) == ("a\nb", (0, 6))


@pytest.mark.parametrize(
    ("section", "data", "field"),
    [
        ("stations", {"key": "K F"}, "key"),
        ("stations", {"designation": "LP-0"}, "designation"),
        ("stations", {"city": "a\0b"}, "city"),
        ("stations", {"city": "a\ud800"}, "city"),
        ("stations", {"city": "x" * 201}, "city"),
        ("stations", {"county": "099001"}, "county"),
        ("stations", {"time_zone": "../../etc"}, "time_zone"),
        ("stations", {"sender_id": "TOOLONGID"}, "sender_id"),
        ("stations", {"preselected_events": ["XYZ"]}, "preselected_events"),
        ("stations", {"rwt_earliest": "20:00", "rwt_latest": "09:00:30"}, "rwt_latest"),
        ("stations", {"colour": "red"}, "colour"),
        ("assignments", {"sources": ["A"]}, ""),
        ("assignments", {"everyone": True}, ""),
        ("waivers", {"station": "A", "starts": "2027-02-01", "expires": "2027-01-01"}, ""),
        ("waivers", {"station": "A", "expires": "9999-12-31"}, "expires"),
        ("tests", RULE | {"date": "2027-01-04"}, ""),
        ("tests", RULE | {"time": None}, ""),
        ("tests", RULE | {"event": "ADR"}, ""),
        ("tests", RULE | {"duration_minutes": 10**40}, "duration_minutes"),
        ("settings", {"key": "plan", "name": "P", "rmt_relay_minutes": 61}, "rmt_relay_minutes"),
    ],
)
def test_a_bad_value_is_refused_by_field(section, data, field):
    with pytest.raises(PlanError) as refusal:
        build_record(section, {"key": "K1"} | data)
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_records_must_fit_together():
    document = PlanDocument(
        stations=[Station(key="KAAA", zones=["nowhere"])],
        sources=[Source(key="kaaa", name="Clashes with the station")],
        agencies=[Agency(key="a", name="A", sender_id="A", events=["EAN"])],
        officials=[Official(key="x", title="X", agency="a", designee_of="x")],
    )
    assert {(p.section, p.key, p.field) for p in find_problems(document)} == {
        ("stations", "KAAA", "zones"),
        ("sources", "kaaa", "key"),
        ("agencies", "a", "events"),
        ("officials", "x", "designee_of"),
    }


def test_duties_follow_the_class():
    def classes(duty):
        return {each.value for each in ParticipantClass if getattr(duties_of(each), duty)}

    assert classes("sends_weekly_test") == {"am", "fm", "tv", "cable", "wireline"}
    assert classes("monthly_script_only") == {"class_d", "lpfm", "lptv"}
    assert duties_of(None) == duties_of(ParticipantClass.FM)


def test_a_copy_does_not_inherit_the_indexes():
    assert BUNDLED.station("KFBK") and BUNDLED.participants
    emptied = BUNDLED.model_copy(update={"stations": ()})
    assert (emptied.station("KFBK"), emptied.participants) == (None, ())


def test_the_public_copy_loses_the_secrets_and_nothing_else():
    public = public_copy(secret_plan())
    assert MARKER in secret_plan().model_dump_json()
    assert MARKER not in public.model_dump_json()
    assert public.authenticators == ()
    assert public.station("KFBK") == BUNDLED.station("KFBK").replace(hotlines=[])


def test_removing_a_station_removes_the_mentions_of_it():
    rest = without(BUNDLED, "stations", "KTHU")
    assert find_problems(rest) == []
    assert rest.zone("north").call_order == ("KFBK",)
    assert "north-lp2-weather" not in rest.by_key("assignments")
    assert "KTHU" not in rest.by_key("assignments")["mid-north-lp2-sources"].sources


def test_removing_never_widens_an_authority():
    with pytest.raises(PlanError, match="designee_of"):
        without(BUNDLED, "officials", "sacramento-coordinator")


def test_the_defaults_that_stored_plans_rely_on_stay_put():
    """Revisions omit fields at their defaults, so changing one would rewrite published plans."""
    defaults = {
        f"{section}.{name}": str(spec.default)
        for section, record_type in SECTIONS.items()
        for name, spec in field_specs(record_type).items()
        if spec.default not in (None, "", (), False)
    }
    assert defaults == {
        "settings.key": "plan",
        "settings.kind": "local",
        "settings.time_zone": "UTC",
        "settings.speech_advice_seconds": "120",
        "settings.rmt_relay_minutes": "60",
        "settings.unlisted_events": "voluntary",
        "settings.public_alert_page": "True",
        "settings.open_to_local_plans": "True",
        "stations.designation": "PN",
        "stations.rwt_earliest": "00:00:00",
        "stations.rwt_latest": "23:59:00",
        "sources.kind": "other",
        "assignments.need": "all",
        "assignments.required": "True",
        "agencies.originator": "CIV",
        "procedures.topic": "general",
        "tests.kind": "monthly",
        "tests.event": "RMT",
        "tests.on_holiday": "keep",
        "tests.sending": "confirmed",
        "tests.duration_minutes": "60",
        "pronunciations.language": "en",
        "signatories.required": "True",
    }
