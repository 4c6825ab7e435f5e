"""Rosters that were once read wrongly, and the other shapes that tables have."""

from pathlib import Path

import pytest

from plans.document import Agency, Area, PlanDocument, Settings, Station
from plans.roster.answers import Answers
from plans.roster.ledger import Ledger
from plans.roster.merging import read_roster
from plans.roster.opening import parse
from plans.roster.titles import read_title
from tests.plans.roster.test_merging import merge, monitored, notes

OHIO = PlanDocument(settings=Settings(name="Ohio EAS Plan", states=["OH"]))


def case(name, into=OHIO):
    return merge((Path(__file__).with_name("cases") / f"{name}.csv").read_bytes(), into)


def classes(result):
    return {s.key: s.participant_class for s in result.document.participants}


def test_a_cable_company_has_a_system_in_each_area():
    result = case("cable_in_two_areas")
    assert monitored(result.document, "EXAMPLE-CABLE-EAST") == ["WEAA", "WEBB"]
    assert monitored(result.document, "EXAMPLE-CABLE-WEST") == ["WWAA", "WWBB"]
    assert "is a separate system in each place" in notes(result)


def test_a_system_that_an_earlier_import_joined_is_parted():
    areas = [Area(key=name.lower(), name=name) for name in ("East", "West")]
    joined = OHIO.with_records([*areas, Station(key="EXAMPLE-CABLE", areas=["east", "west"])])
    document = case("cable_in_two_areas", joined).document
    assert {s.key: s.areas for s in document.stations if "CABLE" in s.key} == {
        "EXAMPLE-CABLE": ("west",),
        "EXAMPLE-CABLE-EAST": ("east",),
    }


def test_a_second_file_does_not_move_a_system_to_its_area():
    first = merge("Area,System\nEast,Example Cable\n").document
    second = merge("Area,System\nWest,Example Cable\n", first).document
    assert [s.areas for s in second.stations] == [("east",), ("west",)]


def test_a_row_that_names_no_area_is_about_each_system():
    text = "System,Area,Monitors\nBig Cable,East\nBig Cable,West\nBig Cable,,NWR\n"
    document = merge(text).document
    assert [monitored(document, s.key) for s in document.stations] == [["NWR"], ["NWR"]]


def test_every_name_in_a_monitors_cell_is_a_source():
    document = case("monitors_agency_dropped").document
    assert [monitored(document, s.key)[-1] for s in document.stations[1:]] == [
        *("OHIO-EMA", "STATE-EOC", "PREMIERE-NETWORKS", "OHIO-NEWS-NETWORK"),
        *("EMNET", "HIGHWAY-PATROL"),
    ]


def test_a_hyphen_parts_two_stations_and_a_reference_is_none():
    result = case("monitors_with_hyphen")
    assert monitored(result.document, "WCCC") == ["WAAA", "WBBB"]
    assert not result.document.sources
    assert '"SEE ATT. I" is not a source' in notes(result)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "pasted_tables",
            {"WAAA": "fm", "WLLL-LP": "lpfm", "WAAA-TV": "tv", "WBBB": "tv"}
            | {"EXAMPLE-CABLE": "cable", "SAMPLE-TELEPHONE": "cable"},
        ),
        ("call_sign_then_city", {"WAAA": "am", "WBBB": "fm", "WCCC": "fm"}),
        ("low_power_suffix", {"WAAA-LP": "lpfm", "WBBB-LD": "lptv", "WCCC-LP": "lpfm"}),
        ("class_words", {"WAAA": "am", "WBBB": "cable", "WCCC": "fm"}),
    ],
)
def test_classes(name, expected):
    assert classes(case(name)) == expected


def test_what_else_the_cases_say():
    assert case("call_sign_then_city").document.station("WCCC").city == "Van Wert"
    assert case("class_words").document.station("WCCC").designation == "NN"
    assert '"W236ZZ" is a translator' in notes(case("low_power_suffix"))
    assert case("county_grid").document.station("WAAA").service_area == ("039003", "039011")
    radio = case("weather_radio").document.source("KZZ-46")
    assert (radio.kind, radio.site) == ("weather_radio", "Athens")
    assert radio.service_area == ("039009", "039053")


@pytest.mark.parametrize(
    "text",
    [
        "Station,Freq,Role,Station,Freq,Role\nWAAA,940,LP-1,WBBB,99.1,LP-2\n",
        "Station,WAAA,WBBB\nFrequency,940,99.1\nDesignation,LP-1,LP-2\n",
        "Area,LP-1,LP-2\nNorth,WAAA 940,WBBB 99.1\n",
        'Station,Freq,Role\n"WAAA\nWBBB","940\n99.1","LP-1\nLP-2"\n',
        "Station,EAS,,Monitoring,\n,Frequency,Designation,1,2\nWAAA,940,LP1\nWBBB,99.1,LP2,WAAA\n",
        "WAAA,940,LP-1\nWBBB,99.1,LP-2\n",
        "Station,Class,Type\nWAAA-AM,B,LP-1\nWBBB 99.1,C1,LP-2\n",
        "LP-1 Stations\nStation,Freq\nWAAA,940\nLP-2 Stations\nWBBB,99.1\n",
    ],
)
def test_other_shapes_of_table(text):
    stations = merge(text).document.stations
    assert [(s.key, s.participant_class, s.designation) for s in stations] == [
        ("WAAA", "am", "LP-1"),
        ("WBBB", "fm", "LP-2"),
    ]


@pytest.mark.parametrize(
    ("text", "area", "kind"),
    [
        ("North Area (continued)", "North Area", None),
        ("FM Stations – North Operational Area", "North Operational Area", "fm"),
        ("North Area: Cable Systems", "North Area", "cable"),
        ("RADIO AND TV STATIONS IN THE NORTH AREA", "NORTH AREA", None),
        ("4.2 Region 7", "Region 7", None),
        ("Table 3: Low-Power FM Stations", None, "lpfm"),
    ],
)
def test_titles(text, area, kind):
    heading = read_title(text)
    assert (heading.place and heading.place.name, heading.participant_class) == (area, kind)


@pytest.mark.parametrize("text", ["Local Area", "Service Area", "Tests are sent in each area"])
def test_what_is_no_title(text):
    assert read_title(text) is None


def test_officials_and_their_counties():
    held = Agency(key="ema", name="State EMA", sender_id="EMA", places=["039003"], events=["CEM"])
    result = merge(
        "Official,Agency,Counties,Events,Name,Phone\n"
        'Director,Lima EMA,"Allen, Auglaize","CEM, EVI",The holder,555-0100\n'
        "Sheriff,,Allen\nSheriff,,Darke\nDuty Officer,State EMA,Darke\n",
        OHIO.with_records([held]),
    )
    agencies = result.document.by_key("agencies")
    assert [(o.title, agencies[o.agency].name, o.places) for o in result.document.officials] == [
        ("Director", "Lima EMA", ("039003", "039011")),
        ("Sheriff", "Allen County Sheriff", ("039003",)),
        ("Sheriff", "Darke County Sheriff", ("039037",)),
        ("Duty Officer", "State EMA", ("039037",)),
    ]
    assert (agencies["lima-ema"].events, agencies["ema"]) == (("CEM", "EVI"), held)
    assert 'more than "State EMA" may alert' in notes(result)
    assert "may send no events until you list them" in notes(result)


def test_each_cell_is_accounted_for():
    text = (
        b"Call,Role,Owner,Monitors,Hotline\nFM\nWAAA,boss,Someone,WBBB or LP1,555\nWBBB,LP1,n/a\n"
    )
    ledger = Ledger(read_roster(OHIO, parse(text), Answers()))
    title, first, second = ([cell[1:] for cell in row.cells] for row in ledger[1:])
    assert title == [("FM", "read", "A title that gives the class FM")]
    assert first[1][:2] == ("boss", "asked about")
    assert [first[0], *first[2:], second[2]] == [
        ("WAAA", "read", "Call Sign: WAAA (FM)"),
        ("Someone", "passed over", "Its column is not read"),
        ("WBBB or LP1", "read", "Monitors: WBBB or LP-1"),
        ("(confidential)", "read", "Hotline: kept confidential"),
        ("n/a", "passed over", "It says that it is empty"),
    ]


def test_a_cable_company_whose_name_looks_like_a_call_sign():
    result = merge("Area,Station,Class\nEast,WOW,Cable\nWest,WOW,Cable\n")
    assert classes(result) == {"WOW-EAST": "cable", "WOW-WEST": "cable"}


def test_a_committee_is_no_roster_and_an_unheaded_column_is_said():
    result = merge("Call,Role\nWAAA,PN,extra\nName,Title,Station\nThe chair,Chair,WAAA\n")
    assert result.document.station("WAAA").name == ""
    assert "Column C has no heading" in notes(result)


def test_a_wrapped_title_and_its_counties():
    text = 'Central\nOperational Area\n"Counties: Lucas, Allen"\nCall,Role\nWAAA,PN\n'
    (area,) = merge(text, PlanDocument()).document.areas
    assert (area.key, area.places) == ("central", ("039095", "039003"))
