"""Turns tables of other shapes into a row for each station.

A table may lie on its side, stand in two halves side by side, spread its header over two rows,
stack several stations in a cell, or give a column to each class or key station.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, repeat, zip_longest

from plans.roster import spelling
from plans.roster.headings import is_designation, is_header, is_heading, key_column, meaning_of
from plans.roster.titles import read_title
from plans.tables.reading import fold
from plans.tables.sheets import Sheet

_WEATHER_LINE = re.compile(
    r"(?P<city>[^:]{2,40}?)[ ,:-]+(?P<call>[KW][A-Z]{2}-?\d{2,3})\b[ ,]+(?:[A-Z]{3}[ ,]+)?"
    r"(?P<frequency>162[.-]\d{1,3})(?: ?MHz)?[ ,]+Counties(?: served)?: ?(?P<counties>.+)",
    re.IGNORECASE,
)


@dataclass(slots=True)
class FileRow:
    number: int
    cells: list[str]
    page: int = 0
    starts_table: bool = False

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


def reshaped(sheet: Sheet) -> list[FileRow]:
    starts = set(sheet.starts)
    rows = [
        FileRow(number, list(cells), page, number in starts)
        for (number, cells), page in zip(sheet.rows, sheet.pages or repeat(0), strict=False)
    ]
    if sheet.pages:
        rows = list(_weather_lists(rows))
    rows = [row for table in _split(rows, by_header=False) for row in _upright(table)]
    rows = list(_whole_headers(list(_classes_from_columns(rows))))
    done: list[FileRow] = []
    for table in _split(rows, by_header=True):
        if is_header(table[0].cells):
            table = _stations_from_columns(_one_below_the_other(table))
            table = _one_station_each(_designations_from_ticks(table))
        done += table
    return done


def _split(rows: list[FileRow], *, by_header: bool) -> Iterator[list[FileRow]]:
    table: list[FileRow] = []
    for row in rows:
        if table and (is_header(row.cells) if by_header else row.starts_table):
            yield table
            table = []
        table.append(row)
    if table:
        yield table


def _upright(table: list[FileRow]) -> list[FileRow]:
    """A table whose headings run down its first column has a station in each other column."""

    def lists_stations(row: FileRow) -> bool:
        if meaning_of(row.cells[0]) != "call_sign" or not (names := row.filled[1:]):
            return False
        return 2 * sum(map(spelling.starts_with_call_sign, names)) > len(names)

    at = next((at for at, row in enumerate(table[:30]) if lists_stations(row)), None)
    if at is None:
        return table
    first = next(n for n, row in enumerate(table) if len(row.filled) > 1 and row.cells[0])
    end = at + 1
    while end < len(table) and table[end].page == table[at].page and not lists_stations(table[end]):
        end += 1
    while len(table[end - 1].filled) == 1 and (
        table[at].page or read_title(table[end - 1].filled[0])
    ):
        end -= 1
    body = [table[at], *table[first:at], *table[at + 1 : end]]
    columns = zip_longest(*(row.cells for row in body), fillvalue="")
    turned = [replace(table[at], cells=list(cells)) for cells in columns if any(cells)]
    return [*table[:first], *turned, *_upright(table[end:])]


def _classes_from_columns(rows: list[FileRow]) -> Iterator[FileRow]:
    """Call signs under "AM, FM, TV" become "Call Sign, Class"."""
    classes: list[str] = []

    def lists_stations(row: FileRow, under: list[str]) -> bool:
        fits = all(any(under[at : at + 1]) for at, cell in enumerate(row.cells) if cell)
        named = any(map(spelling.starts_with_call_sign, row.filled))
        return fits and named and not any(map(is_designation, row.filled))

    for row, below in zip_longest(rows, rows[1:]):
        is_classes = len(row.filled) > 1 and all(map(spelling.class_in, row.filled))
        if is_classes and below and lists_stations(below, row.cells):
            classes = row.cells
            yield replace(row, cells=["Call Sign", "Class"])
        elif classes and lists_stations(row, classes):
            for cell, kind in zip(row.cells, classes, strict=False):
                if not spelling.is_nothing(cell):
                    yield replace(row, cells=[cell, kind])
        else:
            classes = classes if len(row.filled) == 1 and not row.page else []
            yield row


def _whole_headers(rows: list[FileRow]) -> Iterator[FileRow]:
    """ "Monitoring" over "1" and "2" is one header."""
    skip = False
    for row, below in zip_longest(rows, rows[1:]):
        if skip:
            skip = False
            continue
        if below and is_header(row.cells) and (cells := _two_levels(row, below)):
            row, skip = replace(row, cells=cells), True
        yield row


def _two_levels(upper: FileRow, lower: FileRow) -> list[str] | None:
    if len(lower.filled) < 2 or lower.starts_table or lower.cells == upper.cells:
        return None
    cells, over = [], ""
    for top, bottom in zip_longest(upper.cells, lower.cells, fillvalue=""):
        over = top or over
        both = f"{over} {bottom}"
        if not bottom or bottom == top:
            cells.append(top)
        elif meaning_of(both) and (len(bottom) < 12 or is_heading(bottom)):
            cells.append(both)
        elif is_heading(bottom) and not is_designation(bottom):
            cells.append(bottom)
        else:
            return None
    # A cell's data can make a heading longer without making it another.
    is_data = any(map(spelling.starts_with_call_sign, lower.filled))
    key = key_column(upper.cells)
    return (
        None
        if is_data or (key is not None and lower.cell(key) not in ("", upper.cells[key]))
        else cells
    )


def _one_below_the_other(table: list[FileRow]) -> list[FileRow]:
    header, *rows = table
    names = [fold(cell) for cell in header.cells]
    first = next(filter(None, names))
    starts = [at for at, name in enumerate(names) if name == first]
    parts = [slice(*pair) for pair in zip_longest(starts, starts[1:])]
    if len(parts) < 2 or not all(key_column(header.cells[part]) is not None for part in parts):
        return table
    done: list[FileRow] = []
    # A title alone in its row stands over both halves.
    for is_title, run in groupby(
        rows, lambda r: len(r.filled) == 1 and bool(read_title(r.filled[0]))
    ):
        block = list(run)
        for part in [slice(None)] if is_title else parts:
            if not is_title:
                done.append(replace(header, cells=header.cells[part]))
            done += [replace(row, cells=row.cells[part]) for row in block if any(row.cells[part])]
    return done


def _stations_from_columns(table: list[FileRow]) -> list[FileRow]:
    """ "Area, LP-1, LP-2" becomes "Area, Call Sign, Designation"."""
    header, *rows = table
    roles = [at for at, text in enumerate(header.cells) if text and is_designation(text)]
    if not roles or key_column(header.cells) is not None:
        return table
    others = [at for at in range(len(header.cells)) if at not in roles]
    shared = [header.cells[at] for at in others]
    # What else such a row says is about the area's stations in general, and not these two.
    shared = [f"Area's {text}" if meaning_of(text) not in _OF_AREAS else text for text in shared]
    done = [replace(header, cells=["Call Sign", "Designation", *shared])]
    for row in rows:
        held = [at for at in roles if spelling.starts_with_call_sign(row.cell(at))]
        if not held:
            done.append(row if len(row.filled) == 1 else replace(row, cells=["", "", *row.cells]))
        for at in (at for at in roles if held and not spelling.is_nothing(row.cell(at))):
            cells = [row.cell(at), header.cells[at], *map(row.cell, others)]
            done.append(replace(row, cells=cells))
    return done


def _designations_from_ticks(table: list[FileRow]) -> list[FileRow]:
    """An X under "LP-1" becomes "LP-1" under "Designation"."""
    header = table[0]
    rows = [row for row in table if len(row.filled) > 1 and row.cells != header.cells]
    roles = [at for at, text in enumerate(header.cells) if text and is_designation(text)]
    marks = {row.cell(at).lower() for row in rows for at in roles} - {"", "-", "no"}
    if not marks or marks - _TICKS or "designation" in map(meaning_of, header.cells):
        return table

    def rewritten(row: FileRow) -> FileRow:
        held = " / ".join(header.cells[at] for at in roles if row.cell(at).lower() in _TICKS)
        cells = ["" if at in roles else cell for at, cell in enumerate(row.cells)]
        if len(cells) > roles[0]:
            cells[roles[0]] = "Designation" if row.cells == header.cells else held
        return replace(row, cells=cells)

    return [rewritten(row) if len(row.filled) > 1 else row for row in table]


_TICKS = {*"x✓✔√•●■y", "yes"}
_OF_AREAS = ("", "area", "zone", "service_area", "county", "state")


def _one_station_each(table: list[FileRow]) -> list[FileRow]:
    """Stations stacked in a cell share the row's other cells, unless those are stacked too."""
    key = key_column(table[0].cells)
    if key is None:
        return table
    done = []
    for row in table:
        names = row.cell(key).split("\n")
        if len(names) < 2 or not all(map(spelling.starts_with_call_sign, names)):
            done.append(row)
            continue
        stacks = [
            [cell] if meaning_of(table[0].cell(at)) == "monitors" else cell.split("\n")
            for at, cell in enumerate(row.cells)
        ]
        for n in range(len(names)):
            cells = [each[n] if len(each) == len(names) else "\n".join(each) for each in stacks]
            done.append(replace(row, cells=cells))
    return done


def _weather_lists(rows: list[FileRow]) -> Iterator[FileRow]:
    """Plans copy the NWS's list as text: "Lima, WXJ-93, ILN, 162.40, Counties: Allen, …"."""
    last: FileRow | None = None
    in_list = False
    for row in rows:
        text = " ".join(row.filled)
        if last and last.cells[3].endswith(","):
            last.cells[3] += f" {text}"
        elif found := _WEATHER_LINE.fullmatch(text):
            if not in_list:
                yield replace(row, cells=["City", "Call Sign", "Frequency", "Counties"])
            last, in_list = replace(row, cells=list(found.groups())), True
            yield last
        else:
            last, in_list = None, in_list and len(row.filled) == 1
            yield row
