from datetime import date

import pytest

from plans.bundled import load_bundled
from plans.document import Carriage, EventRule, authority_of, carriage_of

DAY = date(2027, 3, 1)
PLAN = load_bundled("sacramento-sierra")
COORDINATOR = PLAN.official("sacramento-coordinator")


def sheriff(*changed, on=DAY):
    return authority_of(PLAN.with_records(changed), "sacramento-sheriff", on)


@pytest.mark.parametrize(
    ("event", "places", "refused"),
    [
        ("EVI", ["006067"], set()),
        ("EVI", ["506067"], set()),
        ("EVI", ["006067", "006113"], {"locations"}),
        ("EVI", ["006000"], {"locations"}),
        ("TOR", ["006067"], {"event"}),
        ("EAN", ["000000"], {"event", "locations"}),
    ],
)
def test_an_official_sends_only_what_the_plan_grants(event, places, refused):
    assert set(sheriff().refusals(event, places)) == refused


def test_national_and_retired_codes_are_withheld_even_if_listed():
    agency = PLAN.agency("sacramento-county").replace(events=["EAN", "NPT", "EAT", "EVI"])
    assert sheriff(agency).events == ("EVI",)


def test_a_designee_has_no_more_than_their_principal():
    assert sheriff(COORDINATOR.replace(events=["FRW", "TOR"])).events == ("FRW",)
    assert sheriff(COORDINATOR.replace(places=["106067", "006113"])).places == ("106067",)
    assert sheriff(COORDINATOR.replace(places=["006113"])).places == ()


def test_authority_runs_from_the_first_day_through_the_last():
    one_day = COORDINATOR.replace(starts=DAY, ends=DAY)
    days = (date(2027, 2, 28), DAY, date(2027, 3, 2))
    assert [sheriff(one_day, on=day) is not None for day in days] == [False, True, False]
    assert authority_of(PLAN, "nobody", DAY) is None


def test_part_11_outranks_an_area_which_outranks_the_plan():
    local = EventRule(
        key="x", carriage="never_relay", events=["EVI", "RMT"], areas=["sacramento-sierra"]
    )
    document = PLAN.with_records([local])
    assert carriage_of(document, "RMT", ["sacramento-sierra"]) is Carriage.MUST_CARRY
    assert carriage_of(document, "EVI", ["sacramento-sierra"]) is Carriage.NEVER_RELAY
    assert carriage_of(document, "EVI", ["other"]) is Carriage.MUST_CARRY
    assert carriage_of(document, "BZW") is Carriage.VOLUNTARY


def test_conflicting_rules_settle_on_the_stronger_duty():
    document = PLAN.with_records([EventRule(key="x", carriage="never_relay", events=["EVI"])])
    assert carriage_of(document, "EVI") is Carriage.MUST_CARRY


def test_a_designee_in_another_agency_has_only_what_both_agencies_have():
    county = PLAN.agency("sacramento-county").replace(events=["EVI"], places=["006000", "032031"])
    city = PLAN.agency("city-of-sacramento").replace(
        events=["EVI", "FRW"], places=["006067", "032000", "041000"]
    )
    manager = authority_of(PLAN.with_records([county, city]), "sacramento-city-manager", DAY)
    assert (manager.events, set(manager.places)) == (("EVI",), {"006067", "032031"})
    assert manager.allows("EVI", ["006067", "032031"])
    assert not manager.allows("EVI", ["032003"])


def test_a_national_code_is_refused_as_the_federal_governments():
    assert "federal government" in sheriff().refusals("EAN", ["006067"])["event"]
