from plans.document import Station
from plans.workbench.proof.geography import spot_of
from tests.fixtures.people import signed_in
from tests.plans.state_plan.plans_of_a_state import LOCAL


def test_a_station_stands_at_its_transmitter_or_town_or_county_or_nowhere():
    stations = [
        LOCAL.station("WCCC"),
        LOCAL.station("WAAA"),
        Station(key="WDDD", city="Nowhereville", county="039003"),
    ]
    assert [spot_of(LOCAL, each).basis for each in stations] == ["transmitter", "town", "county"]
    assert [round(each) for each in spot_of(LOCAL, stations[1]).point] == [41, -84]
    assert spot_of(LOCAL, Station(key="WEEE")) is None


def test_the_map_says_what_it_guessed_and_left_out(reader):
    page = signed_in(reader).get("/plans/sacramento-sierra/proof/map/")
    geography = page.context["geography"]
    assert "no transmitter position" in page.text
    assert "NWR Jackson Butte" in geography.unplaced
    assert geography.links
    assert {link.km for link in geography.links} == {None}
