from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plans.roster
from codec.errors import InputError
from plans.document import (
    Area,
    Assignment,
    Group,
    PlanDocument,
    Settings,
    Station,
    Zone,
    monitoring_of,
)
from plans.roster.merging import merge_roster, roster_document
from plans.tables.problems import TableError
from plans.tables.writing import csv_bytes, xlsx_bytes

SMALLEST = "Call Sign,Designation,Monitors 1,Monitors 2\n"
SAMPLE = Path(plans.roster.__file__).with_name("sample.csv")
EMPTY = PlanDocument(settings=Settings(name="Delta EAS Plan", states=["CA"]))
RULED = EMPTY.with_records(
    [
        Area(key="delta", name="Delta"),
        Zone(key="north", name="North Zone", area="delta"),
        *(Station(key=key, designation="LP-1", areas=["delta"]) for key in ("KAAA", "KBBB")),
        Station(key="KCCC", designation="LP-2", zones=["north"]),
        Station(key="KDDD", zones=["north"], city="Chico", hotlines=["555-0100"]),
        Group(key="lp1", name="LP-1 group", members=["KAAA", "KBBB"]),
        Assignment(key="all", designations=["PN"], sources=["lp1"], local=["LP-2"]),
    ]
)


def merge(text, into=EMPTY):
    """Merges, and shows on the way that the same file again changes nothing."""
    data = text if isinstance(text, bytes) else text.encode()
    first = merge_roster(into, data)
    again = merge_roster(first.document, data)
    assert (again.put, again.remove) == ([], [])
    return first


def monitored(document, call_sign):
    found = monitoring_of(document, document.station(call_sign), date(2026, 1, 1))
    return [" or ".join(each.alternatives) for each in found.requirements if each.required]


def notes(result):
    return "\n".join(map(str, result.notes))


def errors(text, into=EMPTY):
    with pytest.raises(TableError) as caught:
        merge_roster(into, text.encode())
    return [str(problem) for problem in caught.value.problems]


def test_the_smallest_roster_may_name_anything():
    rows = "KAAA,PEP,,\nKBBB,LP1,kaaa (AM),NWR\nKCCC,PN,KCCC,KZZZ\nkccc,,SiriusXM,n/a\nKDDD\n"
    result = roster_document((SMALLEST + rows).encode())
    document = result.document
    assert [s.key for s in document.participants] == ["KAAA", "KBBB", "KCCC", "KDDD"]
    assert monitored(document, "KBBB") == ["KAAA", "NWR"]
    assert monitored(document, "KCCC") == ["KZZZ", "SIRIUSXM"]
    assert document.station("KZZZ").outside
    assert {(s.kind, s.carries_national) for s in document.sources} == {
        ("weather_radio", False),
        ("satellite", False),
    }
    for said in ("Row 4: KCCC lists itself", "KCCC is also in row 4", "KZZZ has no row"):
        assert said in notes(result)


def test_the_sample_builds_a_two_zone_plan():
    document = merge(SAMPLE.read_bytes()).document
    assert [area.name for area in document.areas] == ["Delta"]
    assert {zone.name: zone.places for zone in document.zones} == {
        "Valley": ("006067", "006113"),
        "Foothills": ("006057", "006061"),
    }
    cable = document.station("FOOTHILL-CABLE")
    assert (cable.name, cable.participant_class) == ("Foothill Cable", "cable")
    assert monitored(document, "KEEE") == ["KAAA", "KBBB-FM or KCCC-FM"]


@pytest.mark.parametrize(
    "written", ["KXYZ", "KXYZ-AM", "kxyz (AM)", "KXYZ(am)", "KXYZ/AM", "KXYZ–AM", "KXYZ 1530 kHz"]
)
def test_spellings_of_one_am_station(written):
    rows = f"{written},LP1\nKXYZ-FM,PN\nKXYZ TV,PN\nKAAA,PN,{written},kxyz (fm)\nKBBB,PN,KXYZ-DT\n"
    document = merge(SMALLEST + rows).document
    assert [s.key for s in document.stations] == ["KXYZ", "KXYZ-FM", "KXYZ-TV", "KAAA", "KBBB"]
    assert monitored(document, "KAAA") == ["KXYZ", "KXYZ-FM"]
    assert monitored(document, "KBBB") == ["KXYZ-TV"]


def test_a_name_that_could_be_two_stations_is_never_guessed():
    text = SMALLEST + "KXYZ-FM,PEP\nKXYZ-TV,PN\nKAAA,PN,KXYZ\n"
    said = 'Row 4, column C (Monitors 1): "KXYZ" could be KXYZ-FM or KXYZ-TV. Say which.'
    assert errors(text) == [said]
    checked = roster_document(text.encode())
    assert said in notes(checked)
    assert checked.document.station("KXYZ").outside


def test_likely_readings_are_said():
    result = merge(SMALLEST + "KXYZ-AM\nKXYZ-FM\nKONE-FM\nKAAA,PN,KXYZ,KONE\n")
    assert monitored(result.document, "KAAA") == ["KXYZ", "KONE-FM"]
    assert "KXYZ is taken to be the AM station, not KXYZ-FM" in notes(result)
    assert "KONE is taken to be KONE-FM" in notes(result)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("Call,Band\nKXYZ,FM\nKXYZ,AM\n", ["KXYZ-FM", "KXYZ"]),
        ("Call,Freq\nKXYZ,92.5\nKXYZ,1530\n", ["KXYZ-FM", "KXYZ"]),
        ("Call,Role\nKXYZ-AM/FM,PN\nKAAA / KBBB,PN\n", ["KXYZ", "KXYZ-FM", "KAAA", "KBBB"]),
        ("Call,Role\nKXYZ-FM,PN\nKXYZ-FM1,PN\nKXYZ-2,PN\n", ["KXYZ-FM", "KXYZ-FM1", "KXYZ-2"]),
        ("Call,Role\nWave Broadband,PN\nWAVE,PN\nTotal,2\n", ["WAVE-BROADBAND", "WAVE"]),
        ("Station,Call Letters\nThe Bee,KAAA\n", ["KAAA"]),
    ],
)
def test_which_rows_are_which_stations(text, keys):
    assert [station.key for station in merge(text).document.stations] == keys


@pytest.mark.parametrize(
    ("written", "held"),
    [
        *((text, ("LP-1",)) for text in ("LP1", "lp 1", "LP–1", "Local Primary 1")),
        ("LP-1(A)", ("LP-1A",)),
        ("SR / LP2", ("SR", "LP-2")),
        ("Local Primary-2 (LP-2)", ("LP-2",)),
        ("PEP SP", ("PEP", "SP")),
        ("Non-participating National", ("NN",)),
        ("", ("PN",)),
    ],
)
def test_designations(written, held):
    assert merge(f"{SMALLEST}KAAA,{written}\n").document.station("KAAA").designations == held


@pytest.mark.parametrize(
    ("cell", "meaning"),
    [
        *((f"KAAA{part}KBBB", ["KAAA", "KBBB"]) for part in (",", "; ", " and ", " & ", "\n", " ")),
        ("KAAA/KBBB", ["KAAA", "KBBB"]),
        ("KAAA –OR–\nKBBB", ["KAAA or KBBB"]),
        ("KCCC and KAAA or KBBB", ["KCCC", "KAAA or KBBB"]),
        ("KAAA 740 KHz San Francisco, CA", ["KAAA"]),
        ("KAAA (Davis, Yolo and Solano), NWR", ["KAAA", "NWR"]),
        ("LP-1 KBBB", ["KBBB"]),
        ("LP2", ["KCCC"]),
        ("LP-1 group", ["KAAA or KBBB"]),
    ],
)
def test_several_sources_in_one_cell(cell, meaning):
    data = csv_bytes(["Station", "Zone", "Role", "Monitors"], [["KNEW", "north", "SR", cell]])
    assert monitored(merge(data, RULED).document, "KNEW") == meaning


def test_monitors_1_comes_first_wherever_its_column_is():
    document = merge("Monitor #2,Call,Primary Source\nKBBB,KCCC,KAAA\n").document
    assert monitored(document, "KCCC") == ["KAAA", "KBBB"]


def test_a_slash_beside_a_second_column_is_a_choice():
    result = merge(SMALLEST + "KNEW,SR,KAAA/KBBB,KCCC\n", RULED)
    assert monitored(result.document, "KNEW") == ["KCCC", "KAAA or KBBB"]
    assert "is read as KAAA or KBBB" in notes(result)


@pytest.mark.parametrize(
    ("cell", "county", "served"),
    [
        *((text, "006067", ()) for text in ("6067", "06067", "006067", "67", "SACRAMENTO Co.")),
        ("Washoe, NV", "032031", ()),
        ("Placer, Nevada* and Yolo Counties", None, ("006061", "006057", "006113")),
        ("6007 6021", None, ("006007", "006021")),
    ],
)
def test_counties(cell, county, served):
    station = merge(f'Call,County\nKAAA,"{cell}"\n').document.station("KAAA")
    assert (station.county, station.service_area) == (county, served)


def test_the_state_is_told_from_the_other_counties():
    document = merge("Call,County\nKAAA,Butte\nKBBB,Tehama\n", PlanDocument()).document
    assert document.station("KAAA").county == "006007"


def test_section_titles_make_areas_and_zones():
    text = (
        "Roster of 2026\nValley Operational Area\nCall Sign,Designation\n"
        '"NORTH ZONE (Butte, Glenn)"\nKAAA,LP2\nChecked in May\nZone: South\nKBBB,LP2\n'
        "Coast Area\nKCCC,LP1\n"
    )
    result = merge(text)
    assert [(z.key, z.area, z.places) for z in result.document.zones] == [
        ("north", "valley", ("006007", "006021")),
        ("south", "valley", ()),
    ]
    assert [(s.zones, s.areas) for s in result.document.stations] == [
        (("north",), ()),
        (("south",), ()),
        ((), ("coast",)),
    ]
    assert 'Row 6: "Checked in May" is not a station' in notes(result)


def test_a_workbook_with_a_sheet_for_each_zone_and_one_of_assignments():
    data = xlsx_bytes(
        {
            "East Zone": (["Call Sign", "FIPS"], [["KAAA", 6061]]),
            "West Zone": (["Call Sign", "FIPS"], [["KBBB", 6113]]),
            "Assignments": (["Station", "Source"], [["KBBB", "KAAA"], ["KBBB", "NWR"]]),
        }
    )
    document = merge(data).document
    assert [(zone.key, zone.places) for zone in document.zones] == [
        ("east", ("006061",)),
        ("west", ("006113",)),
    ]
    assert monitored(document, "KBBB") == ["KAAA", "NWR"]


def test_a_zone_cell_merged_down_over_several_rows_is_remarked_on():
    said = notes(merge("Zone,Call,Role\nNorth,KAAA,LP1\n,KBBB,PN\n"))
    assert said.startswith("Row 3, column A (Zone): This and any later new station")


def test_too_many_names_are_refused(monkeypatch):
    monkeypatch.setattr("plans.roster.monitors.MAX_NAMES", 2)
    with pytest.raises(InputError, match="more than 2 different sources"):
        merge('Call,Monitors\nKAAA,"KBBB, KCCC, KDDD"\n')


def test_a_row_for_a_source():
    text = "Call,Class,Carries National,Monitors\nState Net,Satellite,yes,KAAA\nKAAA,AM\n"
    source = merge(text).document.source("STATE-NET")
    assert (source.kind, source.carries_national, source.fed_by) == ("satellite", True, ("KAAA",))


def test_a_row_that_agrees_with_a_rule_only_says_which_alternative_is_used():
    result = merge(SMALLEST + "KDDD,,KBBB,KCCC\n", RULED)
    assert result.put == [RULED.station("KDDD").replace(uses=["KBBB"])]
    switched = merge(SMALLEST + "KDDD,,KAAA,KCCC\n", result.document)
    assert switched.document.station("KDDD").uses == ("KAAA",)


def test_a_row_that_differs_from_a_rule_replaces_it_for_that_station():
    result = merge(SMALLEST + "KDDD,,KAAA,NWR\n", RULED)
    assert monitored(result.document, "KDDD") == ["KAAA", "NWR"]
    assert "KDDD no longer follows the rule all" in notes(result)
    mended = merge(SMALLEST + "KDDD,,KAAA,KBBB\n", result.document)
    assert monitored(mended.document, "KDDD") == ["KAAA", "KBBB"]
    assert len(mended.document.assignments) == 2


def test_empty_cells_and_missing_rows_change_nothing():
    assert merge("Call,City,Hotline,Zone,Monitors\nKDDD,,,,\n", RULED).put == []


def test_every_error_is_listed_by_row_and_column():
    text = (
        "Call Sign,Designation,County,FIPS,Class,City\nKAAA,LP-X,Yolo\n,PN,Yolo\nKBBB,PN,Atlantis\n"
        f"KCCC,PN,Yolo,6067\nKDDD-AM,PN,,,FM\nKEEE,PN,,99999\nKFFF,PN,,,,{'x' * 201}\n"
        "KGGG,PN,Yolo\nKGGG,PN,Yuba\n"
    )
    assert [error.split(":")[0] for error in errors(text)] == [
        "Row 2, column B (Designation)",
        "Row 3, column A (Call Sign)",
        "Row 4, column C (County)",
        "Row 5, column D (FIPS)",
        "Row 6, column E (Class)",
        "Row 7, column D (FIPS)",
        "Row 8, column F (City)",
        "Row 10, column C (County)",
    ]


NAMES = st.sampled_from(
    [
        *("", "KAAA", "KAAA-AM", "kaaa (FM)", "KAAA-TV", "KAAA 92.5", "KBBB", "KBBB-LP", "KDDD"),
        *("NWR", "LP1", "KAAA or KDDD", "KZZZ/KYYY", "Big Cable", "none", "KZZZ-FM", "=1", "ñ"),
    ]
)
ROWS = st.tuples(NAMES, st.sampled_from(["", "PN", "LP1", "PEP"]), NAMES, NAMES)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(ROWS, max_size=5), st.sampled_from([EMPTY, RULED]))
def test_importing_twice_changes_nothing(rows, into):
    data = csv_bytes(SMALLEST.strip().split(","), rows)
    try:
        first = merge_roster(into, data)
    except InputError:
        return
    again = merge_roster(first.document, data)
    assert (again.put, again.remove) == ([], [])


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.text(max_size=12) | NAMES, min_size=6, max_size=6), max_size=3))
def test_any_cells_give_a_plan_or_a_one_line_refusal(rows):
    data = csv_bytes(["Call", "Monitors", "Zone", "Area", "County", "Name"], rows)
    try:
        assert roster_document(data).listed
    except InputError as error:
        assert "\n" not in str(error)
