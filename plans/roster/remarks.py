"""Collects what an import has to say: errors, which refuse the file, and notes, which do not."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from plans.tables.problems import Problem, TableError
from plans.tables.reading import Row

MAX_ERRORS = 200  # that a refusal lists


class Subject(NamedTuple):
    """The cell that a remark is about, or the row if `column` is ""."""

    row: Row
    column: str
    part: str = ""  # the words that it concerns, if not the whole cell


@dataclass
class Remarks:
    strict: bool
    errors: list[Problem] = field(default_factory=list)
    notes: dict[str, Problem] = field(default_factory=dict)
    subjects: dict[str, list[Subject]] = field(default_factory=lambda: defaultdict(list))
    # By a row's index and a column, or "" for the whole row: what was made of it, and why not.
    read: dict[tuple[int, str], str] = field(default_factory=dict)
    passed: dict[tuple[int, str], str] = field(default_factory=dict)

    def error(self, row: Row, column: str, message: str, part: str = "") -> None:
        self.errors.append(row.problem(column, message))
        self.subjects[message].append(Subject(row, column, part))

    def note(self, row: Row, column: str, message: str, part: str = "") -> None:
        """Each message is said once, at the first row that it concerns."""
        if message not in self.notes:
            self.notes[message] = row.problem(column, message)
        self.subjects[message].append(Subject(row, column, part))

    def doubt(self, row: Row, column: str, message: str, part: str = "") -> None:
        """Stops an import into a plan, but not a check, which can go on without the cell."""
        (self.error if self.strict else self.note)(row, column, message, part)

    def pass_over(self, row: Row, column: str, reason: str) -> None:
        self.passed[row.index, column] = reason

    def refuse_if_wrong(self) -> None:
        if self.errors:
            raise TableError(in_file_order(dict.fromkeys(self.errors))[:MAX_ERRORS])


def in_file_order(problems: Iterable[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda each: (each.sheet, each.row or 0, each.column))
