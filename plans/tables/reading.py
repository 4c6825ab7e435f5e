"""Finds a table's header by the caller's names for its columns, and gives rows by those names."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field

from codec.errors import InputError
from plans.tables.problems import Problem, TableError, quoted
from plans.tables.sheets import (
    HEADER_SEARCH_ROWS,
    MAX_ROWS,
    NumberedRow,
    Sheet,
    read_sheets,
    too_many_rows,
)
from plans.tables.text import MAX_BYTES, Source

# Each key with the headings that mean it. The first heading is the one that messages use.
Columns = Mapping[str, Iterable[str]]

_NOT_A_LETTER = re.compile(r"[\W_]+")


def fold(text: str) -> str:
    """Text without case, spaces or punctuation: "Call Sign", "CALLSIGN" and "call_sign" agree."""
    return _NOT_A_LETTER.sub("", text).casefold()


def column_letter(position: int) -> str:
    before, last = divmod(position, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True, eq=False)
class Header:
    """One header row: where each known column is, and the title rows above it."""

    sheet: str
    number: int
    headings: list[str]
    positions: dict[str, int]
    titles: list[str]

    @property
    def ignored(self) -> list[str]:
        used = set(self.positions.values())
        return [text for at, text in enumerate(self.headings) if text and at not in used]

    def label(self, key: str) -> str:
        if (position := self.positions.get(key)) is None:
            return ""
        return f"{column_letter(position)} ({' '.join(self.headings[position].split())})"


@dataclass(frozen=True, slots=True)
class Row:
    """`row[key]` is the cell's trimmed text: "" if it is empty or the file has no such column."""

    number: int
    cells: list[str]
    header: Header
    page: int = 0  # in a PDF or Word file
    index: int = 0  # its place among the rows of all sheets

    def __getitem__(self, key: str) -> str:
        position = self.header.positions.get(key)
        return "" if position is None or position >= len(self.cells) else self.cells[position]

    def has(self, key: str) -> bool:
        return key in self.header.positions

    @property
    def lone_text(self) -> str:
        """The text of a row with one filled cell, as a section title or a footnote has."""
        filled = [cell for cell in self.cells if cell]
        return filled[0] if len(filled) == 1 else ""

    def problem(self, key: str, message: str) -> Problem:
        """A remark about the cell in column `key`, or about the whole row if `key` is ""."""
        return Problem(message, self.number, self.header.label(key), self.header.sheet, self.page)


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    headers: list[Header] = field(default_factory=list)
    skipped_sheets: list[str] = field(default_factory=list)


def read_table(
    source: Source,
    columns: Columns,
    *,
    required: Collection[str],
    ranked: Collection[str] = (),
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_BYTES,
) -> Table:
    """The rows under the header, from every sheet that has the `required` columns.

    Empty rows are left out. A header repeated further down (one for each printed page or
    section) takes over from the one before. Two columns that mean the same are refused, except
    for `ranked` keys, where the heading listed first wins. Raises InputError.
    """
    names = {key: list(headings) for key, headings in columns.items()}
    keys = {fold(heading): key for key in names for heading in (key, *names[key])}
    ranks = {key: [*map(fold, names[key]), fold(key)] for key in ranked}

    def keys_in(cells: list[str]) -> set[str]:
        return {keys[name] for name in map(fold, cells) if name in keys}

    sheets = read_sheets(
        source, max_rows=max_rows, max_bytes=max_bytes, header_score=lambda row: len(keys_in(row))
    )
    table = Table()
    for sheet in sheets:
        start = _header_index(sheet, keys_in, required)
        if start is None:
            table.skipped_sheets += [sheet.name] if sheet.rows else []
            continue
        titles = [" ".join(filter(None, cells)) for _, cells in sheet.rows[:start]]
        name = sheet.name if len(sheets) > 1 else ""
        for number, cells in sheet.rows[start:]:
            # Looking at two cells first spares the other rows a full comparison.
            maybe = number == sheet.rows[start][0] or keys_in(cells[:2])
            if maybe and _is_header(keys_in(cells), cells, required, number, sheet.rows[start]):
                table.headers.append(_header(name, number, cells, keys, ranks, titles))
                titles = []
            else:
                table.rows.append(Row(number, cells, table.headers[-1]))
    if not table.headers:
        found = max(
            (keys_in(cells) for sheet in sheets for _, cells in sheet.rows[:HEADER_SEARCH_ROWS]),
            key=len,
        )
        missing = " and ".join(quoted(names[key][0]) for key in required if key not in found)
        raise InputError(
            f"No header row names the column {missing or 'headings'}. "
            f"Put the headings in one of the first {HEADER_SEARCH_ROWS} rows."
        )
    if len(table.rows) > max_rows:
        raise too_many_rows(max_rows)
    return table


def _header_index(
    sheet: Sheet, keys_in: Callable[[list[str]], set[str]], required: Collection[str]
) -> int | None:
    """The first row that names the required columns, unless it is a title above a fuller one."""
    top = [keys_in(cells) for _, cells in sheet.rows[:HEADER_SEARCH_ROWS]]
    candidates = [at for at, found in enumerate(top) if found and found.issuperset(required)]
    return max(candidates, key=lambda at: min(len(top[at]), 2), default=None)


def _is_header(
    found: set[str], cells: list[str], required: Collection[str], number: int, first: NumberedRow
) -> bool:
    if number == first[0] or cells == first[1]:
        return True
    return found.issuperset(required) and len(found) > max(1, sum(map(bool, cells)) // 2)


def _header(
    sheet: str,
    number: int,
    cells: list[str],
    keys: dict[str, str],
    ranks: dict[str, list[str]],
    titles: list[str],
) -> Header:
    positions: dict[str, int] = {}
    for position, heading in enumerate(cells):
        if (key := keys.get(fold(heading))) is None:
            continue
        if key in positions and key in ranks and fold(heading) != fold(cells[positions[key]]):
            if ranks[key].index(fold(heading)) > ranks[key].index(fold(cells[positions[key]])):
                continue
        elif key in positions:
            first = f"{column_letter(positions[key])} ({cells[positions[key]]})"
            message = f"{quoted(heading)} means the same as column {first}. Rename or remove one."
            raise TableError([Problem(message, number, column_letter(position), sheet)])
        positions[key] = position
    return Header(sheet, number, cells, positions, titles)
