"""Divides a file's rows into tables, and settles what each table's columns mean.

Every row comes out under a Header. One without a Call Sign or Official column holds no roster.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from plans.places.table import matching_counties
from plans.roster import spelling
from plans.roster.answers import Answers, cell_id
from plans.roster.columns import COLUMNS, MONITOR_KEYS, NUMBERED, OFFICIALS_ONLY, heading
from plans.roster.headings import (
    column_id,
    is_calendar,
    is_designation,
    is_header,
    key_column,
    meaning_of,
    rank_of,
)
from plans.roster.remarks import Remarks
from plans.roster.shapes import FileRow, reshaped
from plans.tables.problems import quoted
from plans.tables.reading import Header, Row, Table, column_letter
from plans.tables.sheets import MAX_ROWS, Sheet, too_many_rows

_SAMPLE = 200  # rows that are looked at to tell what a column holds
_MOSTLY = 0.7
_SYSTEM_HEADING = re.compile(r"name|company|operator|provider|system|entity", re.IGNORECASE)
_LICENCE_CLASS = re.compile(r"[A-D][0-3]?|L1")
_OF_PEOPLE = {"", "call_sign", "name", *OFFICIALS_ONLY}
_BY_CONTENT: dict[str, Callable[[str], object]] = {
    "call_sign": spelling.starts_with_call_sign,
    "designation": is_designation,
    "participant_class": spelling.class_in,
    "frequency": lambda text: spelling.band_of(None, text) and len(text) < 14,
}


@dataclass(frozen=True, eq=False)
class RosterHeader(Header):
    counties: dict[int, str] = field(default_factory=dict)  # columns of ticks, by position

    @property
    def is_roster(self) -> bool:
        return bool(self.positions)


@dataclass
class _Section:
    header: FileRow | None = None
    rows: list[tuple[int, FileRow]] = field(default_factory=list)
    header_index: int = 0


def find_tables(sheets: list[Sheet], answers: Answers, remarks: Remarks) -> Table:
    """The table's rows are all of the file's, with headers, titles and prose among them."""
    table, listed_rows = Table(), 0
    mended = {int(key.partition("-")[0]) for key in answers.cells}
    for sheet in sheets:
        rows = list(enumerate(reshaped(sheet), len(table.rows)))
        for index, row in (each for each in rows if each[0] in mended):
            row.cells = [answers.cells.get(cell_id(index, n), row.cell(n)) for n in range(100)]
            while row.cells and not row.cells[-1]:
                row.cells.pop()
        before = len(table.headers)
        for section in _sections(rows):
            header = _header(sheet.name if len(sheets) > 1 else "", section, answers)
            table.headers.append(header)
            if top := section.header:
                row_of_headings = Row(top.number, top.cells, header, top.page, section.header_index)
                table.rows.append(row_of_headings)
                remarks.read[section.header_index, ""] = "Headings"
            body = [Row(r.number, r.cells, header, r.page, index) for index, r in section.rows]
            table.rows += body
            listed_rows += len(body) if header.positions else 0
            _say_guesses(header, body, answers, remarks)
        if sheet.rows and not any(header.positions for header in table.headers[before:]):
            table.skipped_sheets.append(sheet.name)
    if listed_rows > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    return table


def _sections(rows: list[tuple[int, FileRow]]) -> Iterator[_Section]:
    section = _Section()
    has_header = any(is_header(row.cells) for _, row in rows)
    is_new_table = False
    for index, row in rows:
        top, width = section.header, len(row.filled)
        is_new_table = is_new_table or row.starts_table
        # A spreadsheet may have one column, and so a header of one cell.
        is_lone_header = (
            width == 1 and not has_header and not top and key_column(row.cells) is not None
        )
        if is_header(row.cells) or (top and row.cells == top.cells) or is_lone_header:
            yield section
            section = _Section(row, [], index)
        elif width > 1 and _begins_another(section, row, is_new_table, has_header):
            yield section
            is_data = any(map(spelling.starts_with_call_sign, row.filled))
            section = _Section(None, [(index, row)]) if is_data else _Section(row, [], index)
        else:
            section.rows.append((index, row))
        is_new_table = is_new_table and width == 1
    yield section


def _begins_another(section: _Section, row: FileRow, is_new_table: bool, has_header: bool) -> bool:
    """Whether a row begins a table whose headings, if it has any, are not known ones."""
    top = section.header
    if not row.page:
        return not has_header and not top and all(len(r.filled) == 1 for _, r in section.rows[:30])
    has_sign = any(map(spelling.starts_with_call_sign, row.filled))
    if not top:
        return is_new_table
    key = key_column(top.cells)
    if key is None:
        is_foreign = not is_header(top.cells) and not any(
            spelling.starts_with_call_sign(cell) for _, r in section.rows[:3] for cell in r.filled
        )
        return (has_sign and is_foreign) or (is_new_table and len(row.cells) != len(top.cells))
    if not is_new_table:
        return False
    goes_on = spelling.starts_with_call_sign(row.cell(key)) or any(map(is_designation, row.filled))
    goes_on = goes_on or has_sign or not row.cell(key)
    return len(row.cells) > len(top.cells) or not goes_on


def _header(sheet: str, section: _Section, answers: Answers) -> RosterHeader:
    rows = [row for _, row in section.rows[:_SAMPLE] if len(row.filled) > 1]
    headings = list(section.header.cells) if section.header else []
    if not section.header:
        headings = [""] * max((len(row.cells) for row in rows), default=0)
    elif any(len(row.cells) > len(headings) for row in rows):
        headings += [""] * (max(len(row.cells) for row in rows) - len(headings))
    rows = [row for row in rows if any(map(spelling.starts_with_call_sign, row.cells))] or rows
    values = [[text for row in rows if (text := row.cell(at))] for at in range(len(headings))]
    meanings = [] if is_calendar(headings) else _meanings(headings, values)
    meanings += [""] * (len(headings) - len(meanings))
    told = {at: answers.columns.get(column_id(headings, at)) for at in range(len(headings))}
    positions: dict[str, int] = {}
    for at in sorted(told, key=lambda at: (told[at] is None, rank_of(headings[at]), at)):
        key = meanings[at] if told[at] is None else told[at]
        if key in MONITOR_KEYS and key in positions:
            key = next((each for each in NUMBERED if each not in (*positions, *meanings)), "")
        if key == "call_sign" and key in positions and _SYSTEM_HEADING.search(headings[at]):
            key = "name"
        if key in COLUMNS:
            positions.setdefault(str(key), at)
    positions = _of_one_kind(dict(sorted(positions.items(), key=lambda item: item[1])))
    counties = {
        at: spelling.tidy(text)
        for at, text in enumerate(headings)
        if positions and at not in positions.values() and told[at] is None and text
        if matching_counties(spelling.tidy(text)) and all(len(cell) < 4 for cell in values[at])
    }
    number = section.header.number if section.header else 0
    return RosterHeader(sheet, number, headings, positions, [], counties)


def _of_one_kind(positions: dict[str, int]) -> dict[str, int]:
    if "call_sign" in positions:
        return {key: at for key, at in positions.items() if key not in OFFICIALS_ONLY}
    places = ("county", "fips", "service_area")
    if positions.keys() & {"official", "agency"} and positions.keys() & places:
        kept = (*OFFICIALS_ONLY, *places, "state", "name")
        return {key: at for key, at in positions.items() if key in kept}
    return {}


def _mostly(values: list[str], test: Callable[[str], object]) -> bool:
    said = [text for text in values if not spelling.is_nothing(text)]
    return bool(said) and sum(bool(test(text)) for text in said) >= _MOSTLY * len(said)


def _meanings(headings: list[str], values: list[list[str]]) -> list[str]:
    """By each heading, unless the column plainly holds something else or its heading is unknown."""
    meanings = [meaning_of(text) for text in headings]
    for at, key in enumerate(meanings):
        if key == "participant_class" and _mostly(values[at], _LICENCE_CLASS.fullmatch):
            meanings[at] = ""
        elif key == "participant_class" and _mostly(values[at], is_designation):
            meanings[at] = "designation"
        elif not key and headings[at] and is_designation(headings[at]) and "call_sign" in meanings:
            meanings[at] = "monitors" if _mostly(values[at], spelling.starts_with_call_sign) else ""
    if {"name", "official"} <= {*meanings} and {*meanings} <= _OF_PEOPLE:
        return []  # a committee's members, and the stations that they work for
    had_key = "call_sign" in meanings
    for key, test in _BY_CONTENT.items():
        if key in meanings or (key == "frequency" and had_key and any(headings)):
            continue
        free = [
            at
            for at, held in enumerate(meanings)
            if not held or (held, key) == ("name", "call_sign")
        ]
        if (found := next((at for at in free if _mostly(values[at], test)), None)) is not None:
            meanings[found] = key
    describes = {"designation", "participant_class", "frequency", *MONITOR_KEYS}.intersection(
        meanings
    )
    if "call_sign" not in meanings and describes - {"frequency"}:
        named = [at for at, text in enumerate(headings) if _SYSTEM_HEADING.search(text)]
        meanings[named[0] if named else 0] = "call_sign" if named else meanings[0]
    return meanings if had_key or describes else [m if m != "call_sign" else "" for m in meanings]


def _say_guesses(header: RosterHeader, rows: list[Row], answers: Answers, remarks: Remarks) -> None:
    cells = [row for row in rows[:_SAMPLE] if not row.lone_text]
    if not cells:
        return
    for key, at in header.positions.items():
        text = header.headings[at]
        known = meaning_of(text) == key or (key in NUMBERED and meaning_of(text) in MONITOR_KEYS)
        if not known and column_id(header.headings, at) not in answers.columns:
            name = f"The column {quoted(text)}" if text else f"Column {column_letter(at)}"
            remarks.note(cells[0], "", f"{name} is read as {heading(key)}, by what it holds.")
    for at, text in enumerate(header.headings if header.positions else ()):
        filled = (row for row in cells if any(row.cells[at : at + 1]))
        if not text and at not in header.positions.values() and (row := next(filled, None)):
            remarks.note(row, "", f"Column {column_letter(at)} has no heading, and was not read.")
    if header.positions or not cells[0].page:
        return
    named = [row for row in cells if any(map(spelling.starts_with_call_sign, row.cells))]
    if 2 * len(named) > len(cells):
        what = "a calendar" if is_calendar(header.headings) else "no roster"
        message = (
            f"The table with {quoted(' | '.join(filter(None, named[0].cells)))} names stations, "
            f"but seems to be {what} and was passed over. To read it, name its Call Sign column."
        )
        remarks.note(named[0], "", message)
