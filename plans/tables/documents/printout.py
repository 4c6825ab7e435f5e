"""What the readers of printed documents share: the caller's words, and the rows found so far."""

from collections.abc import Callable
from typing import NamedTuple

from plans.tables.sheets import MAX_ROWS, Sheet, bounded_sheet, cell_text, too_many_rows

# It stands as the row of a page that is only a picture, so that the page is not lost unseen.
PICTURE_PAGE = "[This page is a picture with no text]"
Progress = Callable[[int], None]  # takes a percentage


class Vocabulary(NamedTuple):
    """Print has no cells, so what the words mean helps to tell where a table's parts are."""

    is_header: Callable[[list[str]], bool]
    heading_score: Callable[[str], int]  # more for a longer heading that is known
    key_column: Callable[[list[str]], int | None]  # the column that says what a row is about
    is_key: Callable[[str], bool]  # text that surely begins a row, if it is in that column
    is_value: Callable[[str], bool]  # a whole value of the kind that a row has one of
    is_title: Callable[[str], bool]


class Printout:
    """A document's rows in reading order. A line of prose is a row with one cell."""

    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self.pages: list[int] = []
        self.starts: list[int] = []
        self.page = 1

    def start_table(self) -> None:
        self.starts.append(len(self.rows) + 1)

    def add(self, cells: list[str]) -> None:
        cells = [cell_text(cell) for cell in cells]
        if any(cells):
            self.rows.append(cells)
            self.pages.append(self.page)
        if len(self.rows) > MAX_ROWS:
            raise too_many_rows(MAX_ROWS)

    def sheet(self) -> Sheet:
        rows = bounded_sheet("", enumerate(self.rows, 1), MAX_ROWS, MAX_ROWS).rows
        return Sheet("", rows, self.pages, self.starts)
