"""Groups like remarks and like columns, so that the chair can give one answer for all."""

import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from plans.roster.answers import Answers, cell_id
from plans.roster.columns import CONFIDENTIAL
from plans.roster.headings import column_id
from plans.roster.merging import Reading
from plans.roster.remarks import Subject
from plans.roster.spelling import starts_with_call_sign
from plans.tables.problems import Problem
from plans.tables.reading import Row, column_letter

LISTED = 30  # remarks of one group; the one answer holds for the others too
EXAMPLES = 3
_NAME = r"\b(?!LP-|PEP|FIPS)[A-Z][A-Z\d.-]{2,}[A-Z\d]\b|\b[KW][A-Z]{2}\b"
_PARTICULARS = re.compile(
    rf'"[^"]*"|(?:{_NAME})(?:(?:,| and| or) (?:{_NAME}))*|\d+|\(.*?\)|could be .*'
)


def _id(text: str) -> str:
    return f"{zlib.crc32(text.encode()):x}"


def _position(subject: Subject) -> int | None:
    row = subject.row
    if subject.column:
        return row.header.positions.get(subject.column)
    return row.cells.index(row.lone_text) if row.lone_text else None


@dataclass
class Remark:
    problem: Problem
    subjects: list[Subject]

    @property
    def id(self) -> str:
        return _id(self.problem.message)

    @property
    def row(self) -> Row | None:
        return self.subjects[0].row if self.subjects else None

    @property
    def is_mendable(self) -> bool:
        return bool(self.subjects) and None not in map(_position, self.subjects)

    def mend(self, answers: Answers, text: str) -> None:
        for subject in self.subjects:
            if (at := _position(subject)) is not None:
                key = cell_id(subject.row.index, at)
                cell = answers.cells.get(key, subject.row[subject.column])
                answers.cells[key] = _replaced(cell, subject.part, text) if subject.part else text


def _replaced(cell: str, part: str, text: str) -> str:
    words = r"\s+".join(map(re.escape, part.split()))
    return re.sub(rf"(?<!\w){words}(?!\w|-(?:AM|FM|TV|LP)\b)", lambda _: text, cell)


@dataclass
class Group:
    id: str
    remarks: list[Remark] = field(default_factory=list)

    @property
    def listed(self) -> list[Remark]:
        return self.remarks[:LISTED]

    @property
    def unlisted(self) -> int:
        return len(self.remarks[LISTED:])

    @property
    def rows(self) -> set[int]:
        return {subject.row.index for remark in self.remarks for subject in remark.subjects}

    @property
    def is_mendable(self) -> bool:
        return all(remark.is_mendable for remark in self.remarks)


def grouped(reading: Reading, problems: Iterable[Problem]) -> list[Group]:
    """Remarks are alike if they differ only in the names and cells that they quote."""
    groups: dict[str, Group] = {}
    firsts: dict[str, Problem] = {}
    for problem in problems:
        firsts.setdefault(problem.message, problem)
    for message, problem in firsts.items():
        key = _id(_PARTICULARS.sub("", message))
        remark = Remark(problem, reading.remarks.subjects.get(message, []))
        groups.setdefault(key, Group(key)).remarks.append(remark)
    return list(groups.values())


class ColumnChoice(NamedTuple):
    id: str
    heading: str
    meaning: str
    examples: str


class TableColumns(NamedTuple):
    row: Row
    is_read: bool
    columns: list[ColumnChoice]
    counties: list[str]

    @property
    def page(self) -> int:
        return self.row.page


def tables_of(reading: Reading) -> Iterator[TableColumns]:
    """Each set of headings once. Of tables that are no roster, only those that might be one."""
    rows: dict[str, list[Row]] = {}
    for row in reading.table.rows:
        is_data = (row.index, "") not in reading.remarks.read and row.header.headings
        if is_data and (not row.lone_text or len(row.header.headings) == 1):
            rows.setdefault(column_id(row.header.headings, 0), []).append(row)
    for found in rows.values():
        header, sample = found[0].header, found[:50]
        named = sum(any(map(starts_with_call_sign, row.cells)) for row in sample)
        if not (header.positions or 2 * named > len(sample) or not found[0].page):
            continue
        meanings = {at: key for key, at in header.positions.items()}
        counties = getattr(header, "counties", {})
        columns = []
        for at, text in enumerate(header.headings):
            cells = dict.fromkeys(r.cells[at] for r in sample if at < len(r.cells) and r.cells[at])
            if at not in counties and (text or cells):
                meaning = meanings.get(at, "")
                examples = "" if meaning in CONFIDENTIAL else "; ".join([*cells][:EXAMPLES])
                name = text or f"Column {column_letter(at)}"
                columns.append(
                    ColumnChoice(column_id(header.headings, at), name, meaning, examples)
                )
        yield TableColumns(found[0], bool(meanings), columns, list(counties.values()))
