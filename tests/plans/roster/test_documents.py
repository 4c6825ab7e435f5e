"""PDF and Word files: a real plan, the ways of printing one, and files that cannot be read."""

import io
import json
from collections import Counter

import docx
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import SimpleDocTemplate, Table

from codec.errors import InputError
from eas_portal.cli import main
from plans.document import PlanDocument
from plans.roster.merging import read_roster
from plans.roster.opening import parse, parse_apart
from tests.outside import reference
from tests.plans.roster import printing
from tests.plans.roster.test_merging import monitored

ROWS = [["Station", "City", "Role"], ["WAAA-AM", "Van Wert", "LP-1"], ["WBBB-FM", "Ada", "PN"]]


def read(data):
    return read_roster(PlanDocument(), parse(data))


def drawn(*pages, **options):
    file = io.BytesIO()
    canvas = Canvas(file, **options)
    for draw in pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def columns(canvas, rows=ROWS, left=50):
    for at, cells in enumerate(zip(*rows, strict=True)):  # a column at a time, as some programs do
        for number, text in enumerate(cells):
            canvas.drawString(left + 130 * at, 500 - 14 * number, text)


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (50, 50), 200)), 0, 0, 500, 700)


def test_a_real_plan():
    reading = read(reference("plans/lima_2003_tables.pdf").read_bytes())
    document = reading.accepted().document
    kinds = Counter(station.participant_class for station in document.stations)
    assert kinds == {"am": 5, "fm": 24, "tv": 6, "cable": 9}
    assert {s.key: s.designation for s in document.stations if s.is_key_source} == {
        "WIMT": "LP-1",
        "WKXA": "LP-2",
    }
    assert len(document.areas) == 1 and all(station.areas for station in document.stations)
    assert monitored(document, "WCSM-FM") == ["WIMT", "WKXA"]
    assert document.station("WLJM").service_area == tuple(
        f"039{county}" for county in ("003", "011", "063", "065", "091", "137", "149", "161")
    )
    assert len(document.sources) == 23
    assert len(document.source("WXJ-93").service_area) == 11
    pages = {entry.key: [line.row.page for line in entry.lines] for entry in reading.entries}
    assert (pages["WCSM"], pages["WCSM-FM"], pages["NK-TELCO"]) == ([2, 5], [2, 4], [3])


def sideways(canvas):
    canvas.translate(590, 0)
    canvas.rotate(90)
    columns(canvas)


def watermarked(canvas):
    columns(canvas)
    canvas.rect(20, 20, 550, 800)
    canvas.translate(100, 400)
    canvas.rotate(45)
    canvas.drawString(0, 0, "DRAFT " * 8)


def typed(canvas):
    canvas.setFont("Courier", 10)
    for number, (call, city, role) in enumerate(ROWS):
        canvas.drawString(50, 500 - 12 * number, f"{call:<9}{city:<9}{role}")


@pytest.mark.parametrize(
    "pages",
    [
        [sideways],
        [watermarked],
        [typed],
        [lambda page: columns(page, ROWS[:2]), lambda page: columns(page, ROWS[2:], left=120)],
    ],
)
def test_ways_of_printing_one_table(pages):
    stations = read(drawn(*pages)).accepted().document.stations
    assert [(s.key, s.city, s.designation) for s in stations] == [
        ("WAAA", "Van Wert", "LP-1"),
        ("WBBB-FM", "Ada", "PN"),
    ]


def test_evenly_spaced_lines_that_wrap():
    rows = [
        ["System", "Role", "Monitors"],
        ["Example Telephone", "PN", "WAAA and"],
        ["Company", "", "WBBB"],
        ["Big Cable", "PN", "WAAA"],
        ["", "", "NWR"],
        ["Small Cable", "PN", "WBBB"],
    ]
    document = read(drawn(lambda page: columns(page, rows))).accepted().document
    assert {s.name: monitored(document, s.key) for s in document.participants} == {
        "Example Telephone Company": ["WAAA", "WBBB"],
        "Big Cable": ["WAAA", "NWR"],
        "Small Cable": ["WBBB"],
    }


def test_an_area_in_a_merged_cell_holds_for_its_rows():
    rows = [["Station", "Area"], ["WAAA", "North"], ["WBBB", ""], ["WCCC", "South"]]
    pdf, word, document = io.BytesIO(), io.BytesIO(), docx.Document()
    style = [*printing.RULES["grid"], ("SPAN", (1, 1), (1, 2))]
    SimpleDocTemplate(pdf).build([Table(rows, style=style)])
    table = document.add_table(len(rows), 2)
    table.cell(1, 1).merge(table.cell(2, 1))
    for number, row in enumerate(rows):
        for at, text in enumerate(filter(None, row)):
            table.cell(number, at).text = text
    document.save(word)
    for file in (pdf, word):
        stations = read(file.getvalue()).accepted().document.stations
        assert [s.areas for s in stations] == [("north",), ("north",), ("south",)]


def test_a_scanned_page_among_others_is_said():
    assert "Page 2 is a picture with no text" in str(read(drawn(columns, scan)).notes)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: drawn(scan, scan), "no text.*OCR"),
        (lambda: drawn(columns, encrypt="secret"), "has a password"),
        (lambda: drawn(columns)[:300], "damaged"),
        (lambda: drawn(*[lambda page: None] * 1001), "more than 1,000 pages"),
        (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "old Word file"),
    ],
)
def test_files_that_cannot_be_read(make, cause):
    with pytest.raises(InputError, match=cause):
        parse(make())


def test_a_parser_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr("plans.roster.opening.MAX_SECONDS", 0)
    with pytest.raises(InputError, match="more than 0 seconds"):
        parse_apart(drawn(columns))


def test_the_command_lists_what_it_read_beside_errors(tmp_path, capsys):
    file = tmp_path / "plan.pdf"
    rows = [["North Area", "", ""], *ROWS, ["WCCC-TV", "Ada", "Boss"]]
    file.write_bytes(drawn(lambda page: columns(page, rows)))
    assert main(["plan", "read", str(file), "--json"]) == 1
    result = json.loads(capsys.readouterr().out)
    fields = ("key", "name", "participant_class", "designation", "areas")
    assert [[station[name] for name in fields] for station in result["stations"]] == [
        ["WAAA", "", "am", "LP-1", ["north"]],
        ["WBBB-FM", "", "fm", "PN", ["north"]],
        ["WCCC-TV", "", "tv", "PN", ["north"]],
    ]
    assert [error.split(":")[0] for error in result["errors"]] == ["Page 1, row 5, column C (Role)"]
