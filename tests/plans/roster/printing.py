"""Makes up plans, and prints each in a layout drawn by lot: as a PDF, a Word file or a sheet."""

import io
import random
import zipfile
from dataclasses import dataclass, field
from itertools import groupby
from xml.sax.saxutils import escape

import docx
import xlwt
from reportlab.lib.pagesizes import landscape, letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

from plans.tables.writing import csv_bytes, xlsx_bytes

AREAS = ["North", "Lakeshore", "South Central", "Upper Valley", "Capital", "Three Rivers"]
CITIES = ["Ada", "Lima", "Van Wert", "Upper Sandusky", "Washington Court House", "St. Marys"]
SYSTEMS = ["Example Cable", "Sample Telephone and Video Company", "Wide Open Fiber", "Acme Telco"]
CLASS_TITLES = {
    "am": ["AM", "AM Stations", "AM RADIO"],
    "fm": ["FM", "FM Stations", "FM RADIO"],
    "tv": ["TV", "Television Stations", "TELEVISION"],
    "cable": ["Cable TV", "Cable Systems", "CABLE OPERATORS"],
}
AREA_TITLES = [
    *("{} Operational Area", "Local Area: {}", "Stations in the {} Area"),
    *("Appendix C: {} EAS Local Area", "{} Area Monitoring Assignments"),
]
HEADINGS = {
    "area": ["Operational Area", "Local Area"],
    "name": ["Station", "Call Sign", "Call Letters", "Station or System"],
    "kind": ["Class", "Type", "Service"],
    "city": ["City of License", "City", "Community"],
    "frequency": ["Frequency", "Freq. (MHz)", "Frequency or Channel"],
    "role": ["EAS Designation", "Designation", "Function"],
    "monitors": ["Monitoring Assignments", "Monitors"],
    "owner": ["Licensee", "Remarks"],
}
LONG_ROLES = {"PN": "Participating", "LP-1": "Local Primary-1", "LP-2": "Local Primary-2"}
PROSE = (
    "Each participant in the area must monitor the two sources that this plan assigns to it. "
    "WZZZ is named here only as an example, and a station that cannot hear either of them "
    "should write to the committee, which will find it another one in the same area"
)
CALENDAR = [["Month", "Time", "Station", "Source"], ["May", "10:15", "WZZZ", "County EOC"]]
CODES = [["Hazard", "Abbreviation", "Relayed"], ["Tornado Warning", "TOR", "Always"]]
RULES = {
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, "black")],
    "rows": [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")],
    "header": [("LINEBELOW", (0, 0), (-1, 0), 1, "black")],
    "columns": [
        ("BOX", (0, 0), (-1, -1), 0.5, "black"),
        ("LINEBELOW", (0, 0), (-1, 0), 0.5, "black"),
        ("LINEAFTER", (0, 0), (-1, -1), 0.5, "black"),
    ],
    "stripes": [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["white", "lightgrey"])],
    "none": [],
}


@dataclass(frozen=True)
class Participant:
    name: str
    kind: str
    role: str
    area: str
    city: str
    frequency: str
    monitors: tuple


def made_up_plan(chance, areas=3, most=9):
    signs = iter(chance.sample(range(20**3), areas * (most + 2)))
    plan = []
    for number in range(areas):
        area = AREAS[number] if areas <= len(AREAS) else f"{AREAS[number % 6]} {number}"
        primaries = []
        for at in range(chance.randint(most // 2, most)):
            code = next(signs)
            name = "W" + "".join("BCDFGHJKLMNPQRSTVWXY"[code // 20**n % 20] for n in range(3))
            kind = chance.choice(["am", "fm", "fm", "tv"])
            frequency = {
                "am": f"{chance.randint(54, 160)}0",
                "fm": f"{chance.randint(88, 107)}.{chance.choice('13579')}",
                "tv": f"Ch. {chance.randint(2, 36)}",
            }[kind]
            role = f"LP-{at + 1}" if at < 2 else "PN"
            heard = tuple(primaries) if role == "PN" else ()
            plan.append(
                Participant(name, kind, role, area, chance.choice(CITIES), frequency, heard)
            )
            primaries += [name] * (at < 2)
        for name in chance.sample(SYSTEMS, chance.randint(0, 3)):
            plan.append(Participant(name, "cable", "PN", area, "Lima", "", tuple(primaries)))
    return plan


@dataclass
class Layout:
    """`blocks` are paragraphs (str) and tables (lists of rows)."""

    columns: list
    blocks: list = field(default_factory=list)


def laid_out(plan, chance, *, printed):
    area_by = chance.choice(["title", "title", "column"])
    class_by = chance.choice(["column", "row", "table"])
    rest = [
        "frequency",
        "role",
        *chance.sample(["city", "monitors", "owner"], chance.randint(0, 3)),
    ]
    rest += ["kind"] * (class_by == "column")
    chance.shuffle(rest)
    layout = Layout(["area"] * (area_by == "column") + ["name", *rest])
    header = [chance.choice(HEADINGS[key]) for key in layout.columns]
    header = [text.upper() for text in header] if chance.random() < 0.3 else header
    words, title = chance.randrange(3), chance.choice(AREA_TITLES)
    roles, both = chance.choice([LONG_ROLES, {}]), chance.choice([", ", " and ", "-", "; "])

    def row(each):
        cells = vars(each) | {"owner": "Example Media Group of Ohio"}
        cells |= {"role": roles.get(each.role, each.role), "monitors": both.join(each.monitors)}
        cells["kind"] = each.kind.upper()
        return [cells[key] for key in layout.columns]

    blocks = layout.blocks
    blocks += ["Emergency Alert System Plan", *([PROSE, CALENDAR] if printed else [])]
    for area, members in groupby(plan, lambda each: each.area * (area_by == "title")):
        members = sorted(members, key=lambda each: each.kind * (class_by != "column"))
        blocks += [title.format(area)] if area else []
        blocks += [PROSE] * (printed and chance.random() < 0.3)
        table = [header]
        for kind, same in groupby(members, lambda each: each.kind * (class_by != "column")):
            if class_by == "table":
                blocks += [CLASS_TITLES[kind][words], [header, *map(row, same)]]
                continue
            table += [[CLASS_TITLES[kind][words], *[""] * (len(header) - 1)]] if kind else []
            table += map(row, same)
        blocks += [table] * (class_by != "table")
        blocks += [PROSE, CODES] * (printed and chance.random() < 0.3)
    return layout


def as_pdf(layout, chance):
    font = chance.choice(["Helvetica", "Times-Roman", "Courier"])
    size = chance.choice([7, 8, 9] if font == "Courier" else [8, 9, 10, 11])
    page = landscape(letter) if len(layout.columns) > 5 or chance.random() < 0.2 else letter
    text = ParagraphStyle("text", fontName=font, fontSize=size, leading=size * 1.2)
    prose = ParagraphStyle("prose", text, alignment=chance.choice([0, 4]), spaceAfter=8)
    cell = ParagraphStyle("cell", text, alignment=chance.choice([0, 0, 1]), splitLongWords=False)
    head = ParagraphStyle("head", cell, alignment=chance.choice([cell.alignment, 1]))
    head.fontName = chance.choice([font, font.split("-")[0] + "-Bold"])
    rules, repeats = chance.choice([*RULES, "grid", "none"]), chance.randrange(2)
    style = [
        *RULES[rules],
        ("VALIGN", (0, 0), (-1, -1), chance.choice(["TOP", "MIDDLE", "BOTTOM"])),
    ]
    story = []
    for block in layout.blocks:
        if isinstance(block, str):
            story.append(Paragraph(block, prose))
            continue
        rows = [[Paragraph(c, cell if at else head) for c in row] for at, row in enumerate(block)]
        spans = [("SPAN", (0, at), (-1, at)) for at, row in enumerate(block) if not any(row[1:])]
        widths = [(page[0] - 100) / len(block[0])] * len(block[0])
        story += [Table(rows, widths, repeatRows=repeats, style=style + spans), Spacer(0, 18)]

    def furniture(canvas, document):
        canvas.setFont(font, 8)
        for y in (30, page[1] - 30):
            canvas.drawString(50, y, "State EAS Plan")
            canvas.drawRightString(page[0] - 50, y, f"Page {document.page}")

    file = io.BytesIO()
    document = SimpleDocTemplate(file, pagesize=page, leftMargin=44, rightMargin=44)
    document.build(story, onFirstPage=furniture, onLaterPages=furniture)
    return file.getvalue()


def as_docx(layout, chance):
    document, with_tabs = docx.Document(), chance.random() < 0.3
    for block in layout.blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
        elif with_tabs:
            for row in block:
                document.add_paragraph("\t".join(row))
        else:
            table = document.add_table(0, len(block[0]))
            for row in block:
                cells = table.add_row().cells
                if not any(row[1:]):
                    cells = [cells[0].merge(cells[-1])]
                for cell, text in zip(cells, row, strict=False):
                    cell.text = text
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _rows(layout):
    return [row for b in layout.blocks for row in ([[b]] if isinstance(b, str) else [*b, []])]


def as_csv(layout, chance):
    first, *rows = _rows(layout)
    return csv_bytes(first, rows)


def as_xlsx(layout, chance):
    first, *rows = _rows(layout)
    return xlsx_bytes({"Roster": (first, rows)})


def as_xls(layout, chance):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Roster")
    for number, row in enumerate(_rows(layout)):
        for at, text in enumerate(row):
            sheet.write(number, at, float(text) if text[:1].isdigit() else text)
    book.save(file)
    return file.getvalue()


def as_ods(layout, chance):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ("".join(cell.format(escape(text)) for text in row or [""]) for row in _rows(layout))
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            '<table:table table:name="Roster">'
            + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
            + "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def printed_plan(seed, write, **size):
    """The plan, its layout and the file."""
    chance = random.Random(seed)
    plan = made_up_plan(chance, **size)
    layout = laid_out(plan, chance, printed=write in (as_pdf, as_docx))
    return plan, layout, write(layout, chance)
