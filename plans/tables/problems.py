"""What is wrong with a table, said by row and column."""

from collections.abc import Iterable
from dataclasses import dataclass

from codec.errors import InputError

QUOTED_CHARACTERS = 40


@dataclass(frozen=True, slots=True)
class Problem:
    """One remark about a file. `row` counts as a spreadsheet program does, from 1."""

    message: str
    row: int | None = None
    column: str = ""
    sheet: str = ""
    page: int = 0

    @property
    def place(self) -> str:
        parts = (
            self.sheet and f'sheet "{self.sheet}"',
            self.page and f"page {self.page}",
            self.row and f"row {self.row}",
            self.column and f"column {self.column}",
        )
        return ", ".join(part for part in parts if part)

    def __str__(self) -> str:
        place = self.place
        return f"{place[0].upper()}{place[1:]}: {self.message}" if place else self.message


class TableError(InputError):
    """A refused table. The message is the first problem, and `problems` holds them all."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        others = len(self.problems) - 1
        super().__init__(f"{self.problems[0]}" + (f" ({others:,} more)" if others else ""))

    @property
    def by_place(self) -> dict[str, list[str]]:
        """The messages under their row and column."""
        found: dict[str, list[str]] = {}
        for problem in self.problems:
            found.setdefault(problem.place or "file", []).append(problem.message)
        return found


def quoted(text: str) -> str:
    """A cell's text, short enough to stand in a one-line message."""
    line = " ".join(text.split())
    return f'"{line[:QUOTED_CHARACTERS]}..."' if len(line) > QUOTED_CHARACTERS else f'"{line}"'
