"""Merges a roster into a plan: the one function that the page, the API and `plan check` call."""

from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from codec.errors import InputError
from plans.document import (
    PlanDocument,
    PlanError,
    Record,
    Settings,
    build_record,
    checked,
    section_of,
)
from plans.document.validation import plain_message
from plans.roster import spelling
from plans.roster.answers import Answers
from plans.roster.assigning import Assigning
from plans.roster.columns import COMPUTED
from plans.roster.counties import Counties
from plans.roster.lines import station_lines
from plans.roster.monitors import Monitors, Wanted
from plans.roster.names import Directory
from plans.roster.officials import Officials
from plans.roster.opening import open_roster
from plans.roster.remarks import Remarks, in_file_order
from plans.roster.sections import find_tables
from plans.roster.stations import Entry, read_entries
from plans.roster.zoning import Zoning
from plans.tables.problems import Problem, quoted
from plans.tables.reading import Table
from plans.tables.sheets import Sheet
from plans.tables.text import Source

_SOURCE_FIELDS = (
    *("name", "kind", "frequency", "carries_national", "fed_by"),
    *("site", "service_area", "latitude", "longitude"),
)
_UNORDERED = ("zones", "areas", "service_area")


@dataclass(frozen=True)
class Merge:
    """`document` is `before` with `put` added or replaced, and `remove` taken out."""

    before: PlanDocument
    document: PlanDocument
    put: list[Record]
    remove: list[tuple[str, str]]
    notes: list[Problem]
    listed: list[str]  # the keys of the stations and sources that have rows


@dataclass
class Reading:
    """All that was made of a file. Beside errors, `merge` holds what could be read."""

    table: Table
    remarks: Remarks
    entries: list[Entry] = field(default_factory=list)
    merge: Merge | None = None
    refusal: str = ""  # why there is no merge

    @property
    def errors(self) -> list[Problem]:
        found = in_file_order(dict.fromkeys(self.remarks.errors))
        return found or ([Problem(self.refusal)] if self.refusal else [])

    @property
    def notes(self) -> list[Problem]:
        return [*_unread(self.table), *in_file_order(self.remarks.notes.values())]

    @property
    def notes_and_joins(self) -> list[Problem]:
        """For callers that have no place to list the joins apart."""
        joins = (
            line.row.problem(
                "call_sign", f"{entry.key} is also in row {entry.row.number}. The rows were joined."
            )
            for entry in self.joins
            for line in entry.lines[1:]
        )
        return [*_unread(self.table), *in_file_order((*self.remarks.notes.values(), *joins))]

    @property
    def joins(self) -> list[Entry]:
        return [entry for entry in self.entries if len(entry.lines) > 1]

    def accepted(self) -> Merge:
        """Raises InputError, and for faults in cells its subclass TableError, which lists them."""
        self.remarks.refuse_if_wrong()
        if self.merge is None:
            raise InputError(self.refusal)
        return self.merge


def roster_document(source: Source, name: str = "Roster") -> Merge:
    """A roster as a plan of its own, to be checked. What is merely doubtful becomes a note."""
    return merge_roster(PlanDocument(settings=Settings(name=name)), source, strict=False)


def merge_roster(before: PlanDocument, source: Source, *, strict: bool = True) -> Merge:
    """An empty cell changes nothing, and no station is removed.

    Raises InputError, and for faults in cells its subclass TableError, which lists them.
    """
    return read_roster(before, open_roster(source), strict=strict).accepted()


def read_roster(
    before: PlanDocument,
    sheets: list[Sheet],
    answers: Answers | None = None,
    *,
    strict: bool = True,
) -> Reading:
    answers = answers or Answers()
    remarks = Remarks(strict)
    reading = Reading(find_tables(sheets, answers, remarks), remarks)
    for row in (row for row in reading.table.rows if row.index in answers.left_out):
        remarks.pass_over(row, "", "You left it out")
    try:
        reading.merge = _merge(before, reading, answers)
    except InputError as error:
        reading.refusal = str(error)
    except ValidationError as error:
        detail = error.errors()[0]
        what = f"{error.title.lower()} {' '.join(map(str, detail['loc'][:1]))}"
        reading.refusal = f"The roster does not fit a plan's {what}: {plain_message(detail)}."
    return reading


def _merge(before: PlanDocument, reading: Reading, answers: Answers) -> Merge:
    table, remarks, directory = reading.table, reading.remarks, Directory(before)
    lines = station_lines(table, directory, remarks)
    if not any(header.positions for header in table.headers):
        raise InputError(
            'No header row names the column "Call Sign", and no table of stations was found.'
        )
    of_officials = [
        row
        for row in table.rows
        if row.header.positions and not row.has("call_sign")
        if (row.index, "") not in remarks.read and (row.index, "") not in remarks.passed
    ]
    rows = [*(line.row for line in lines), *of_officials]
    places = [row[key] for row in rows for key in ("county", "fips", "service_area")]
    places += [name for h in table.headers for name in getattr(h, "counties", {}).values()]
    places += [title.counties for ln in lines for title in (ln.area, ln.zone) if title]
    counties = Counties(before, places)
    entries = read_entries(lines, before, directory, counties, remarks, answers.apart)
    reading.entries = entries
    officials = Officials(before, counties, remarks).read(of_officials)
    if not entries and not officials:
        raise InputError("The file has a header row, but no stations under it.")
    zoning = Zoning(before, counties, remarks)
    zoning.place(entries)
    monitors = Monitors(before, directory, remarks)
    wanted = monitors.read(entries)
    listed = [_record(entry, wanted[entry.key], before, remarks) for entry in entries]
    records = [*zoning.new_records(), *filter(None, listed), *monitors.new_records, *officials]
    staffed = before.with_records(records)
    assigning = Assigning(staffed, remarks)
    for entry in entries:
        if (station := staffed.station(entry.key)) and any(wanted[entry.key]):
            assigning.assign(station, wanted[entry.key], entry.row)
    assignments, remove = assigning.changes()
    latest = {(section_of(record), record.key): record for record in (*records, *assignments)}
    put = [new for (section, key), new in latest.items() if before.by_key(section).get(key) != new]
    document = before.with_records(put, remove)
    return Merge(
        before=before,
        document=document if remarks.errors else checked(document),
        put=put,
        remove=remove,
        notes=reading.notes_and_joins,
        listed=[entry.key for entry in entries],
    )


def _record(entry: Entry, wanted: Wanted, before: PlanDocument, remarks: Remarks) -> Record | None:
    """The entry's station or source, or None if the plan already holds it as it is."""
    section = "sources" if entry.is_source else "stations"
    known = before.by_key(section).get(entry.key)
    defaults = {k: v for k, v in entry.defaults.items() if not known or _is_gap(known, entry, k)}
    fields: dict[str, Any] = {**defaults, **entry.fields}
    if entry.is_source:
        if county := fields.get("county"):
            fields.setdefault("service_area", (county,))
        if city := fields.get("city"):
            fields["site"] = city
        if feeds := [key for choice in wanted.required for key in choice if key[0] != "="]:
            fields["fed_by"] = tuple(dict.fromkeys(feeds))
        fields = {name: fields[name] for name in _SOURCE_FIELDS if name in fields}
    else:
        fields = {"outside": False, **fields}
        for name in ("kind", "carries_national"):
            fields.pop(name, None)
        held = fields.pop("designation", ())
        if held and not (known and set(held) == set(known.designations)):
            fields |= {"designation": held[0], "other_designations": held[1:]}
    if known:
        fields = {name: value for name, value in fields.items() if _differs(known, name, value)}
        if not fields:
            return None
    stored = {**(known.stored() if known else {}), "key": entry.key}
    try:
        return build_record(section, stored | fields)
    except PlanError as error:
        for problem in error.problems:
            remarks.error(entry.row, problem.field, f"{problem.message}.")
        wrong = {problem.field for problem in error.problems}
    try:  # so that what else its row says can still be shown
        return build_record(section, stored | {k: v for k, v in fields.items() if k not in wrong})
    except PlanError:
        return None


def _is_gap(known: Record, entry: Entry, name: str) -> bool:
    """What a row implies fills a gap in the plan, unless the row has an empty cell for it."""
    is_implied = name in ("participant_class", "city", "frequency") and not entry.row.has(name)
    return is_implied and not getattr(known, name, True)


def _differs(known: Record, name: str, value: Any) -> bool:
    held = getattr(known, name)
    if name in _UNORDERED:
        return set(held) != set(value)
    if isinstance(held, str):  # reading a cell tidies its spaces, which is no change
        return held.split() != value.split()
    return bool(held != value)


def _unread(table: Table) -> list[Problem]:
    notes = [
        Problem(f"The sheet {quoted(name)} has no Call Sign column, and was passed over.")
        for name in table.skipped_sheets
        if name
    ]
    ignored = dict.fromkeys(
        text
        for header in table.headers
        for text in (header.ignored if header.positions else ())
        if spelling.tidy(text) not in getattr(header, "counties", {}).values()
    )
    if names := [quoted(heading) for heading in ignored if heading not in COMPUTED]:
        notes.append(Problem(f"These columns were not read: {', '.join(names)}."))
    return notes
