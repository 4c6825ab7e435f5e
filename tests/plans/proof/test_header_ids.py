from datetime import date

from plans.document import Agency, Group, PlanDocument, Station
from plans.proof.analysis import prove

EAST, WEST = Station(key="EXAMPLE-CABLE-EAST"), Station(key="EXAMPLE-CABLE-WEST")


def messages(*records):
    proof = prove(PlanDocument().with_records(records), date(2027, 1, 1))
    return [each.message for each in proof.findings(rule="header_id_collision")]


def test_names_that_are_cut_to_one_id_collide():
    (message,) = messages(EAST, WEST, Station(key="KAAA"))
    assert "EXAMPLE-CABLE-EAST and EXAMPLE-CABLE-WEST" in message
    assert "EXAMPLE/," in message
    assert messages(EAST, WEST.replace(sender_id="EXWEST")) == []


def test_an_agency_can_collide_with_a_station():
    agency = Agency(key="county", name="The county", sender_id="KAAA-FM")
    assert len(messages(Station(key="KAAA-FM"), agency)) == 1


def test_stations_with_one_unit_may_share_an_id():
    site = Group(key="site", name="Site", members=[EAST.key, WEST.key], co_located=True)
    assert messages(EAST, WEST, site) == []
