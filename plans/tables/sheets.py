"""Reads delimited text and XLSX workbooks into numbered rows of trimmed text, within limits."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from codec.errors import InputError
from plans.tables.archive import check_archive
from plans.tables.problems import Problem, TableError
from plans.tables.text import MAX_BYTES, Source, read_bytes, read_text

MAX_ROWS = 50_000
MAX_COLUMNS = 100
MAX_CELL_CHARACTERS = 32_767  # Excel's own limit
MAX_SHEETS = 100
# The header stands within a sheet's first rows, not counting empty ones.
HEADER_SEARCH_ROWS = 30
SEPARATORS = ",\t;|"

_LAST_EXCEL_ROW = 1_048_576
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[ ,;\t]*\n', re.IGNORECASE)
# The apostrophe that keeps a cell from being a formula, and ="006067", which keeps zeros.
_GUARDED = re.compile(r"""'(?='*[=+\-@])(.*)|="([^"]*)"$""", re.DOTALL)
_INVISIBLE = dict.fromkeys((0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, 0xAD)) | {0xA0: " "}
# What openpyxl and the layers under it raise on a damaged workbook.
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, SyntaxError, RuntimeError),
    *(LookupError, ValueError, TypeError, AttributeError, OverflowError),
)

NumberedRow = tuple[int, list[str]]


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything, each without its trailing empty cells. Text has no name."""

    name: str
    rows: list[NumberedRow]
    # For a PDF or Word file: each row's page, and the rows with which a table begins.
    pages: list[int] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)


def read_sheets(
    source: Source,
    *,
    max_rows: int = MAX_ROWS,
    max_bytes: int = MAX_BYTES,
    header_score: Callable[[list[str]], int] | None = None,
) -> list[Sheet]:
    """Every visible sheet of a workbook, or the one sheet of a text file, told by content.

    `header_score` says how much a row looks like the header, which settles the separator.
    Titles and headers are allowed on top of `max_rows`.
    """
    data = read_bytes(source, max_bytes=max_bytes)
    if data.startswith(b"PK\x03\x04"):
        sheets = _workbook_sheets(data, max_rows)
    else:
        rows = _text_rows(read_text(data, max_bytes=max_bytes), header_score)
        sheets = [bounded_sheet("", rows, max_rows, max_rows)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return sheets


def too_many_rows(max_rows: int) -> InputError:
    return InputError(f"The file has more than {max_rows:,} rows. Split it into smaller files.")


def bounded_sheet(name: str, rows: Iterator[NumberedRow], room: int, max_rows: int) -> Sheet:
    kept: list[NumberedRow] = []
    for number, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        if len(cells) > MAX_COLUMNS:
            raise TableError([Problem(f"more than {MAX_COLUMNS} columns.", number, sheet=name)])
        if max(map(len, cells)) > MAX_CELL_CHARACTERS:
            message = f"a cell holds more than {MAX_CELL_CHARACTERS:,} characters."
            raise TableError([Problem(message, number, sheet=name)])
        kept.append((number, cells))
        if len(kept) > room + HEADER_SEARCH_ROWS:
            raise too_many_rows(max_rows)
    return Sheet(name, kept)


def _text_rows(text: str, header_score: Callable[[list[str]], int] | None) -> Iterator[NumberedRow]:
    number = 0
    if declared := _SEPARATOR_LINE.match(text):
        separator, text, number = declared[1], text[declared.end() :], 1
    else:
        separator = max(SEPARATORS, key=lambda each: _fit(text, each, header_score))
    if separator == '"':
        raise InputError("The sep= line names a quotation mark, which cannot separate columns.")
    if text.count("\n") > _LAST_EXCEL_ROW:
        raise InputError(f"The file has more than {_LAST_EXCEL_ROW:,} lines.")
    row_length = 0

    def lines() -> Iterator[str]:
        """Stops a row that cannot be within the limits, before it becomes millions of cells."""
        nonlocal row_length
        # A last line of our own shows whether an unclosed quote swallowed the rest of the file.
        for line in io.StringIO(f"{text}\n\x01"):
            row_length += len(line)
            if row_length > MAX_COLUMNS * (MAX_CELL_CHARACTERS + len('"",')):
                message = f"more than {MAX_COLUMNS} columns, or a cell that is too long."
                raise TableError([Problem(message, number + 1)])
            yield line

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if cells == ["\x01"]:
                return
            if cells and cells[-1].endswith("\x01"):
                break
            number, row_length = number + 1, 0
            yield number, [_unguarded(_trimmed(cell)) for cell in cells]
    except csv.Error as error:
        message = "a cell is too long, or a quotation mark opens here and never closes."
        raise TableError([Problem(message, number + 1)]) from error
    raise TableError([Problem("a quotation mark opens here and never closes.", number + 1)])


def _fit(
    text: str, separator: str, header_score: Callable[[list[str]], int] | None
) -> tuple[int, int]:
    """How well a separator suits the first rows: by the header, then by rows of one width."""
    reader = csv.reader(io.StringIO(text[:65_536]), delimiter=separator, skipinitialspace=True)
    rows = list(islice(filter(any, reader), HEADER_SEARCH_ROWS))
    widths = [len(row) for row in rows if len(row) > 1]
    header = max(map(header_score, rows), default=0) if header_score else 0
    return header, max((widths.count(width) * 1000 + width for width in widths), default=0)


def _trimmed(cell: str) -> str:
    if cell.isascii():
        return cell.strip()
    return unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).strip()


def _unguarded(cell: str) -> str:
    if cell.startswith(("'", "=")) and (found := _GUARDED.match(cell)):
        return found[1] or found[2]
    return cell


def _workbook_sheets(data: bytes, max_rows: int) -> list[Sheet]:
    from openpyxl import load_workbook  # slow to import, and most files are text

    sheets: list[Sheet] = []
    try:
        check_archive(data)
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(visible) > MAX_SHEETS:
                raise InputError(f"The workbook has more than {MAX_SHEETS} sheets.")
            room = max_rows
            for sheet in visible:
                sheets.append(bounded_sheet(sheet.title, _worksheet_rows(sheet), room, max_rows))
                room -= max(len(sheets[-1].rows) - HEADER_SEARCH_ROWS, 0)
    except InputError:
        raise
    except DAMAGE as error:
        raise InputError("The workbook is damaged. Save it again as XLSX or CSV.") from error
    return sheets


def _worksheet_rows(sheet: Any) -> Iterator[NumberedRow]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _LAST_EXCEL_ROW:
            raise InputError(f"The workbook has a row past Excel's last, {_LAST_EXCEL_ROW:,}.")
        if not any(value is not None for value in values[MAX_COLUMNS : MAX_COLUMNS * 2]):
            values = values[:MAX_COLUMNS]  # formatting alone can stretch a row to 16,384 cells
        yield number, [cell_text(value) for value in values]


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return _trimmed(value.replace("_x000D_", "").replace("\r", ""))
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"  # the digits that Excel shows, so 6067.0 is 6067
    return str(value)  # dates and times come out in ISO order
