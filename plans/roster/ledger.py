"""Accounts for every filled cell of a file: read as this, passed over for that, or asked about."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from plans.places.table import place_name
from plans.roster import spelling
from plans.roster.columns import COMPUTED, CONFIDENTIAL, heading
from plans.roster.lines import Line
from plans.roster.merging import Reading
from plans.roster.stations import Entry
from plans.tables.reading import Row

_NOT_OF_SOURCES = ("facility_id", "area", "zone", "outside", "hotlines", "recommended", "uses")
_PLACES = ("county", "fips", "service_area")


class Fate(StrEnum):
    READ = "read"
    PASSED = "passed over"
    ASKED = "asked about"


class Account(NamedTuple):
    position: int
    text: str
    fate: Fate
    detail: str


class RowAccount(NamedTuple):
    row: Row
    cells: list[Account]
    whole: bool  # one account holds for all of its cells


class Ledger:
    """A sequence of RowAccounts, each worked out when it is asked for."""

    def __init__(self, reading: Reading, fate: str = "") -> None:
        self.remarks = remarks = reading.remarks
        self.lines: dict[int, list[tuple[Entry, Line]]] = defaultdict(list)
        for entry in reading.entries:
            for line in entry.lines:
                self.lines[line.row.index].append((entry, line))
        self.asked = {
            (subject.row.index, subject.column): message
            for message in {error.message for error in remarks.errors}
            for subject in remarks.subjects[message]
        }
        self.all_rows = self.rows = reading.table.rows
        if fate:
            self.rows = [row for row in self.rows if any(c.fate == fate for c in self.cells(row))]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, part: slice) -> list[RowAccount]:
        return [
            RowAccount(row, cells := list(self.cells(row)), len({cell[2:] for cell in cells}) == 1)
            for row in self.rows[part]
        ]

    @cached_property
    def totals(self) -> dict[Fate, int]:
        counts = Counter(cell.fate for row in self.all_rows for cell in self.cells(row))
        return {fate: counts[fate] for fate in Fate}

    def cells(self, row: Row) -> Iterator[Account]:
        columns = {at: key for key, at in row.header.positions.items()}
        whole = self._of_row(row)
        for at, text in enumerate(row.cells):
            if text:
                column = columns.get(at, f"#{at}")
                is_secret = column in CONFIDENTIAL and (row.index, "") not in self.remarks.read
                fate = whole or self._of_cell(row, at, column)
                yield Account(at, "(confidential)" if is_secret else text, *fate)

    def _of_row(self, row: Row) -> tuple[Fate, str] | None:
        if said := self.remarks.passed.get((row.index, "")):
            return Fate.PASSED, said
        if said := self.remarks.read.get((row.index, "")):
            return Fate.READ, said
        if row.index not in self.lines:
            asked = (self.asked.get((row.index, key)) for key in ("", *row.header.positions))
            if said := next(filter(None, asked), None):
                return Fate.ASKED, said
        return None

    def _of_cell(self, row: Row, at: int, column: str) -> tuple[Fate, str]:
        key = row.index, column
        if key in self.asked:
            return Fate.ASKED, self.asked[key]
        if spelling.is_nothing(row.cells[at]) and key not in self.remarks.read:
            return Fate.PASSED, "It says that it is empty"
        if key in self.remarks.passed:
            return Fate.PASSED, self.remarks.passed[key]
        if column[0] == "#":
            if key in self.remarks.read:
                return Fate.READ, self.remarks.read[key]
            if at in getattr(row.header, "counties", ()):
                return Fate.PASSED, "It is not a tick"
            is_computed = at < len(row.header.headings) and row.header.headings[at] in COMPUTED
            return (
                Fate.PASSED,
                "The portal works it out" if is_computed else "Its column is not read",
            )
        lines = self.lines.get(row.index)
        if lines and lines[0][0].is_source and column in _NOT_OF_SOURCES:
            return Fate.PASSED, "A source has no such thing"
        if key in self.remarks.read:
            return Fate.READ, f"{heading(column)}: {self.remarks.read[key]}"
        if not lines:
            return Fate.ASKED, "Reading stopped before this cell"
        if column == "carries_national" and not lines[0][0].is_source:
            return Fate.PASSED, "It is only for sources"
        if column == "state" and not any(row[each] for each in _PLACES):
            return Fate.PASSED, "The row names no county"
        if value := _value(column, lines):
            return Fate.READ, f"{heading(column)}: {value}"
        return Fate.PASSED, "It could not be read: see the notes"


def _value(column: str, lines: list[tuple[Entry, Line]]) -> str:
    line = lines[0][1]
    if column == "call_sign":
        return " and ".join(_described(each) for each, _ in lines)
    if column in ("area", "zone", "state"):
        return spelling.tidy(line.row[column])
    if column in CONFIDENTIAL:
        return "kept confidential"
    if column in _PLACES:
        home = column != "service_area" and line.fields.get("county")
        return "; ".join(map(place_name, [home] if home else line.fields.get("service_area", ())))
    return _shown(line.fields.get("frequency" if column == "channel" else column))


def _described(entry: Entry) -> str:
    kind = (
        "a source"
        if entry.is_source
        else _shown((entry.defaults | entry.fields).get("participant_class"))
    )
    return f"{entry.key} ({kind})" if kind else entry.key


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, tuple):
        return " / ".join(value)
    return "" if value is None else str(getattr(value, "label", value))
