"""Tells the FCC's files from the NWS's, and gathers what several of them hold. No Django."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from codec.errors import InputError
from codec.text import counted
from plans.public_data.fcc import Licence, is_query, read_query
from plans.public_data.weather_radio import Transmitter, read_coverage
from plans.tables.problems import TableError
from plans.tables.text import read_text

MAX_FILES = 12
UNKNOWN = (
    "It is neither the pipe-delimited output of the FCC's AM, FM or TV Query, nor the NWS's "
    "county coverage list."
)


@dataclass(frozen=True)
class Account:
    """What became of every line of one file."""

    name: str
    found: str
    passed_over: dict[str, int]  # the number of lines, by the reason
    faults: list[str]


@dataclass
class Lists:
    licences: dict[str, Licence] = field(default_factory=dict)
    temporary: set[str] = field(default_factory=set)
    transmitters: dict[str, Transmitter] = field(default_factory=dict)
    accounts: list[Account] = field(default_factory=list)


def read_lists(files: Iterable[tuple[str, bytes]]) -> Lists:
    """Where files disagree, the later one holds. An InputError names the file at fault."""
    lists = Lists()
    for name, content in files:
        if len(lists.accounts) == MAX_FILES:
            raise InputError(f"Give at most {MAX_FILES} files.")
        try:
            lists.accounts.append(_add(lists, name, content))
        except InputError as error:
            raise InputError(f"{name} cannot be read. {error}") from error
    return lists


def _add(lists: Lists, name: str, content: bytes) -> Account:
    try:
        text = read_text(content)
    except InputError:
        text = ""  # it may be a workbook, and the table reader names any other cause
    if is_query(text):
        query = read_query(text)
        lists.licences |= query.licences
        lists.temporary |= query.temporary
        count, noun = len(query.licences), "licensed station"
        return _account(name, count, noun, query.passed_over, query.faults)
    try:
        coverage = read_coverage(content)
    except InputError as error:
        if not text or isinstance(error, TableError):  # the fault is not in what kind of file it is
            raise
        raise InputError(f"{UNKNOWN} {error}") from error
    lists.transmitters |= coverage.transmitters
    count, noun = len(coverage.transmitters), "weather radio transmitter"
    return _account(name, count, noun, coverage.passed_over, coverage.faults)


def _account(name: str, count: int, noun: str, passed: Counter[str], faults: list[str]) -> Account:
    if not count:
        cause = faults[0] if faults else f"It holds only {' and '.join(passed) or 'headings'}."
        raise InputError(f"It has no {noun}. {cause}")
    return Account(name, counted(count, noun), dict(passed.most_common()), faults)
