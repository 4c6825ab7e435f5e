"""A file or a pasted text, and the answers so far, become entries or further questions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from alerts.logs.drafts import Draft
from alerts.logs.intake.clock import Asker, Clock, Unanswered
from alerts.logs.intake.lines import Found, Line, Question
from alerts.logs.intake.printout import read_printout
from alerts.logs.intake.spreadsheet import read_spreadsheet
from alerts.logs.intake.units import read_unit
from alerts.logs.kinds import Kind
from codec.errors import InputError
from codec.same.header import Header
from codec.same.protocol import MAX_CLOCK_LEAD
from codec.units.reading import read_output
from plans.tables.problems import Problem, TableError, quoted
from plans.tables.sheets import read_sheets
from plans.tables.text import Source, read_bytes, read_text

MAX_BYTES = 5_000_000
MAX_QUESTIONS = 40
# A receipt this long after a message's issue suggests a wrong zone.
_USUAL_DELAY = timedelta(hours=2)


@dataclass(frozen=True)
class Station:
    """What helps to read one station's log. Without it, sources stay as they are written."""

    zone: ZoneInfo | None = None
    is_own: Callable[[Header], bool] | None = None
    assigned: Mapping[str, str] = field(default_factory=dict)  # key: name
    source_key: Callable[[str], str | None] = str


@dataclass
class Reading:
    drafts: list[Draft]
    questions: list[Question]
    notes: list[str]


def read_log(
    source: Source, answers: Mapping[str, str], *, now: datetime, station: Station | None = None
) -> Reading:
    """The drafts are complete only once there are no questions. Raises InputError."""
    station = station or Station()
    found = _lines(read_bytes(source, max_bytes=MAX_BYTES), answers)
    asker = Asker(found, answers)
    clock = Clock(asker, station.zone, now)
    drafts, odd = [], []
    for line in found.lines:
        kind, heard_on = _kind(line, asker, station), _source(line, asker, station)
        try:
            draft = _draft(line, kind, heard_on, clock.moment(line))
        except Unanswered:
            continue
        except InputError as error:
            found.problems.append(Problem(f"{line.place}: {error}"))
            continue
        found.problems += [
            Problem(f"{line.place}: {fault}") for fault in draft.faults(now).values()
        ]
        drafts.append(draft)
        odd += [line.place] if _far_from_issue(line.header, draft.at) else []
    if found.problems:
        raise TableError(found.problems)
    if odd:
        found.notes.append(
            f"Entries timed before their header's issue, or hours after it: {len(odd):,} "
            f"(the first is on {odd[0].lower()}). Check the zone and the encoder's clock."
        )
    if not drafts and not found.questions:
        raise InputError(" ".join(["The file has no entries.", *found.notes[:3]]))
    return Reading(drafts, found.questions[:MAX_QUESTIONS], found.notes)


def _lines(data: bytes, answers: Mapping[str, str]) -> Found:
    is_workbook = data.startswith(b"PK\x03\x04")
    text = "" if is_workbook else read_text(data, controls=True)
    output = read_output(text)
    # A table's headings count only above the first frame: below it they are an alert's words.
    if output and not read_spreadsheet(_above(text, output.first_line)):
        return read_unit(output, answers)
    if found := read_spreadsheet(data if is_workbook else text):
        return found
    if is_workbook:
        text = "\n".join("\t".join(row) for sheet in read_sheets(data) for _, row in sheet.rows)
        if output := read_output(text):
            return read_unit(output, answers)
    if "ZCZC" not in text.upper():
        raise InputError(
            "No entries were found. Give a unit's report, text with ZCZC lines, or a table of at "
            'most 20,000 rows with the columns "Time", "Action" and "Header" or "Event".'
        )
    return read_printout(text, answers)


def _above(text: str, line: int) -> str:
    return "\n".join(text.split("\n", line)[: line - 1]).replace('"', "")


def _kind(line: Line, asker: Asker, station: Station) -> Kind | None:
    if line.kind:
        return line.kind
    choices = {"received": "Received", "sent": "Sent"}
    if station.is_own and line.header:
        by_id = "Sent if the header has this station's ID, otherwise received"
        choices = {"by_id": by_id} | choices
    text = f"Some entries, as on {line.place.lower()}, do not say what the station did. Were they:"
    answer = asker.answer("kind", text, choices)
    if answer == "by_id" and station.is_own and line.header:
        return Kind.SENT if station.is_own(line.header) else Kind.RECEIVED
    return Kind(answer) if answer else None


def _source(line: Line, asker: Asker, station: Station) -> str:
    if not line.source or line.kind == Kind.SENT:
        return ""
    if key := station.source_key(line.source):
        return key
    choices = {**station.assigned, "-": "None of these: keep it as written"}
    text = f"Which source is {quoted(line.source)}?"
    answer = asker.answer(f"source:{line.source.casefold()}", text, choices)
    return answer if answer and answer != "-" else line.source


def _draft(line: Line, kind: Kind | None, source: str, at: datetime) -> Draft:
    if kind is None:
        raise Unanswered
    flags = {"untimed": not line.stamps, "codes_only": line.codes_only}
    header = str(line.header or "")
    details = {name: True for name, value in flags.items() if value}
    return Draft(kind, at, header, line.event, source, line.text, details=details)


def _far_from_issue(header: Header | None, at: datetime) -> bool:
    if header is None:
        return False
    return not -MAX_CLOCK_LEAD <= at - header.issued_at(at) <= _USUAL_DELAY
