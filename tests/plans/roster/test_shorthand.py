"""What plans abbreviate, read alike from a spreadsheet, a Word file and ruled and unruled PDFs."""

import io

import docx
import pytest
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from plans.document import PlanDocument
from plans.roster.ledger import Fate, Ledger
from plans.roster.merging import read_roster
from plans.roster.opening import parse
from plans.tables.writing import csv_bytes
from tests.plans.roster.test_merging import monitored, notes


def as_csv(blocks):
    first, *rows = [row for b in blocks for row in ([[b]] if isinstance(b, str) else b)]
    return csv_bytes(first, rows)


def as_docx(blocks):
    document, file = docx.Document(), io.BytesIO()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(0, len(block[0]))
        for texts in block:
            for cell, text in zip(table.add_row().cells, texts, strict=True):
                cell.text = text
    document.save(file)
    return file.getvalue()


def as_pdf(blocks, rules=()):
    file, style = io.BytesIO(), getSampleStyleSheet()["Heading3"]
    parts = [Paragraph(b, style) if isinstance(b, str) else Table(b, style=rules) for b in blocks]
    SimpleDocTemplate(file).build(parts)
    return file.getvalue()


def as_ruled_pdf(blocks):
    return as_pdf(blocks, [("GRID", (0, 0), (-1, -1), 0.5, "black")])


@pytest.fixture(params=[as_csv, as_docx, as_pdf, as_ruled_pdf])
def read(request):
    def read(*blocks):
        reading = read_roster(PlanDocument(), parse(request.param(blocks)))
        assert not Ledger(reading).totals[Fate.ASKED]
        return reading.accepted().document, notes(reading)

    return read


def each(document, field):
    return {station.key: getattr(station, field) for station in document.stations}


def test_ditto_marks_stand_for_the_cell_above(read):
    document, said = read(
        [
            ["Station", "City", "Role", "Monitors 1", "Monitors 2"],
            ["WAAA", '"', "LP-1", "WPPP", "WQQQ"],
            ["WBBB", "Lima", '"', '"', "Same as above"],
            ["WCCC", "ditto", "PN", '"', "WAAA"],
        ]
    )
    assert monitored(document, "WBBB") == ["WPPP", "WQQQ"]
    assert monitored(document, "WCCC") == ["WPPP", "WAAA"]
    assert document.station("WBBB").designation == "LP-1"
    assert [document.station(key).city for key in ("WAAA", "WCCC")] == ["", "Lima"]
    assert "is read as the cell above it" in said and "has nothing above it" in said


def test_a_title_gives_its_designation_to_its_own_table_alone(read):
    def table(*signs):
        return [["Station", "Frequency", "City"], *([sign, "890", "Lima"] for sign in signs)]

    document, said = read(
        *("Primary Entry Point", table("WAAA")),
        *("State Relay Stations", table("WBBB", "WCCC")),
        *("Campus Outlets", table("WDDD")),
        *("Local Primaries", table("WEEE")),
        *("Participating Stations", table("WFFF")),
    )
    assert list(each(document, "designation").values()) == ["PEP", "SR", "SR", "PN", "LP", "PN"]
    assert "makes a station PEP" in said


def test_key_stations_in_lines_over_columns_of_classes(read):
    document, _ = read(
        "Northern Operational Area",
        "LP-1: WAAA-FM 102.1 Lima",
        "Local Primary 2 - WBBB 1330 Findlay",
        "SP: WZZZ will relay the test to them",
        [["AM", "FM", "TV"], ["WCCC 940", "WDDD 93.1", "WEEE"], ["WFFF 1220", "WGGG 99.7", ""]],
    )
    assert {s.key: (s.participant_class, s.designation) for s in document.stations} == {
        "WAAA-FM": ("fm", "LP-1"),
        "WBBB": ("am", "LP-2"),
        **dict.fromkeys(("WCCC", "WFFF"), ("am", "PN")),
        **dict.fromkeys(("WDDD", "WGGG"), ("fm", "PN")),
        "WEEE": ("tv", "PN"),
    }
    assert set(each(document, "areas").values()) == {("northern",)}


def test_rows_that_are_not_one_broadcaster(read):
    document, said = read(
        [
            ["Station", "Frequency", "Role"],
            ["KAAA/KBBB", "1320/101.3", "PN"],
            ["KCCC-AM/FM", "99.1/940", "PN"],
            ["Example Communications", "Cable", "PN"],
            ["All other stations", "", "PN"],
        ]
    )
    assert {s.key: (s.participant_class, s.frequency) for s in document.stations} == {
        "KAAA": ("am", "1320"),
        "KBBB": ("fm", "101.3"),
        "KCCC": ("am", ""),
        "KCCC-FM": ("fm", ""),
        "EXAMPLE-COMMUNICATIONS": ("cable", ""),
    }
    assert '"All other stations" is no one station' in said


def test_the_fccs_service_codes(read):
    document, _ = read([["Call Sign", "Service"], ["WAAA", "FL"], ["WBBB-CD", "DC"]])
    assert each(document, "participant_class") == {"WAAA": "lpfm", "WBBB-CD": "tv"}


def test_florida_is_not_a_class(read):
    document, _ = read([["Call Sign", "Frequency", "Where"], ["WAAA", "940", "FL"]])
    assert each(document, "participant_class") == {"WAAA": "am"}


def test_ticks_give_designations(read):
    document, _ = read(
        [
            ["Station", "Frequency", "LP-1", "LP-2", "SR"],
            ["WAAA-FM†", "101.1", "X", "", ""],
            ["WBBB", "940", "", "X", "X"],
            ["WCCC", "99.1", "", "", ""],
        ]
    )
    held = {key: set(roles) for key, roles in each(document, "designations").items()}
    assert held == {"WAAA-FM": {"LP-1"}, "WBBB": {"LP-2", "SR"}, "WCCC": {"PN"}}
    assert document.station("WAAA-FM").participant_class == "fm"


def test_a_caption_that_is_not_understood_is_said(read):
    def table(sign):
        return [["Call Sign", "Frequency"], [sign, "95.1"]]

    document, said = read(
        *("Eastern Operational Area", table("WAAA")),
        *("Stations no longer participating", table("WBBB")),
        *("Out-of-State Stations", table("KCCC")),
    )
    assert '"Stations no longer participating" is not a station' in said
    assert document.station("KCCC").areas == ()
