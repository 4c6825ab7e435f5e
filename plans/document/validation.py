"""Checks a plan, and says what is wrong by record and field."""

from calendar import month_name
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from pydantic import ValidationError

from codec.errors import InputError
from plans.document.authority import NEVER_ORIGINATED, chain_of
from plans.document.plan import SECTIONS, PlanDocument
from plans.document.record import field_specs
from plans.document.values import GIVE_A_DAY

MAX_RECORDS = 250_000
ONE_NAMESPACE = ("stations", "sources", "groups")
_PLAIN_MESSAGES = {
    "missing": "this is required",
    "string_too_short": "this is required",
    "string_pattern_mismatch": "remove the line break or control character",
    "extra_forbidden": "there is no such field",
    "tuple_type": "give a list",
    "string_type": "give text",
    "model_type": "give a set of fields",
    "bool_parsing": "give true or false",
    "int_parsing": "give a whole number, in digits alone",
    "float_parsing": "give a number in digits, as in 38.58",
    "time_parsing": "give the time on the 24-hour clock, as in 21:50",
    "date_from_datetime_parsing": GIVE_A_DAY,
}


@dataclass(frozen=True)
class Problem:
    section: str
    key: str
    field: str
    message: str
    line: int | None = None

    @property
    def sentence(self) -> str:
        """The message as it stands beside its field."""
        return f"{self.message[0].upper()}{self.message[1:]}."

    def __str__(self) -> str:
        where = [f"line {self.line}"] if self.line else []
        where += filter(None, (f"{self.section} {self.key}".strip(), self.field))
        return f"{', '.join(where)}: {self.message}" if where else self.message


class PlanError(InputError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        more = len(self.problems) - 1
        super().__init__(f"{self.problems[0]}{f' (and {more} more)' if more else ''}")

    @property
    def errors(self) -> dict[str, str]:
        """The messages by field, or by section, key and field if several records are at fault."""
        one_record = len({(each.section, each.key) for each in self.problems}) == 1
        found = {}
        for each in self.problems:
            path = ".".join(filter(None, (each.section, each.key, each.field))) or "plan"
            found[each.field if one_record and each.field else path] = str(each)
        return found


def plain_message(detail: Mapping[str, Any]) -> str:
    return _PLAIN_MESSAGES.get(detail["type"]) or detail["msg"].removeprefix("Value error, ")


def build_record(section: str, data: Mapping[str, Any]) -> Any:
    """One record from outside data. Raises PlanError with a problem for each bad field."""
    try:
        return SECTIONS[section].model_validate(data)
    except ValidationError as error:
        # The key is quoted back, and half a surrogate pair cannot be sent in a reply.
        key = str(data.get("key", ""))[:64].encode(errors="replace").decode()
        raise PlanError(
            Problem(section, key, str(next(iter(detail["loc"]), ""))[:64], plain_message(detail))
            for detail in error.errors()
        ) from None


def checked(document: PlanDocument) -> PlanDocument:
    """The same plan, if its records fit together. Raises PlanError otherwise."""
    if problems := find_problems(document):
        raise PlanError(problems)
    return document


def find_problems(document: PlanDocument) -> list[Problem]:
    """What makes a plan unreadable. A plan that is merely weak is for the proof to judge."""
    if sum(len(document.records(section)) for section in SECTIONS) > MAX_RECORDS:
        return [Problem("", "", "", f"a plan holds at most {MAX_RECORDS:,} entries")]
    checks = (_repeated_keys, _dangling, _impossible_grants, _clashing_turns)
    return [problem for check in checks for problem in check(document)]


def _repeated_keys(document: PlanDocument) -> Iterator[Problem]:
    apart = [(section,) for section in SECTIONS if section not in ONE_NAMESPACE]
    for sections in (ONE_NAMESPACE, *apart):
        seen: Counter[str] = Counter()
        for section in sections:
            for record in document.records(section):
                seen[record.key.upper()] += 1
                if seen[record.key.upper()] == 2:
                    yield Problem(section, record.key, "key", f"{record.key} is already in use")


def _dangling(document: PlanDocument) -> Iterator[Problem]:
    for section, record_type in SECTIONS.items():
        for spec in field_specs(record_type).values():
            if not spec.refers or not document.records(section):
                continue
            known = set().union(*(document.by_key(target) for target in spec.refers))
            nouns = " or ".join(SECTIONS[target].noun for target in spec.refers[:2])
            for record in document.records(section):
                value = getattr(record, spec.name) or ()
                for key in (value,) if isinstance(value, str) else value:
                    if key not in known:
                        message = f"the plan has no {nouns} called {key}"
                        yield Problem(section, record.key, spec.name, message)


def _impossible_grants(document: PlanDocument) -> Iterator[Problem]:
    for section in ("agencies", "officials"):
        for record in document.records(section):
            for event in sorted(NEVER_ORIGINATED.intersection(record.events)):
                yield Problem(section, record.key, "events", f"no plan can grant {event}")
    for official in document.officials:
        top = chain_of(document, official)[-1]
        if top.designee_of and document.official(top.designee_of):
            message = "these designees name one another in a circle"
            yield Problem("officials", official.key, "designee_of", message)


def _clashing_turns(document: PlanDocument) -> Iterator[Problem]:
    taken: dict[tuple[str, int, str], str] = {}
    for turn in document.test_turns:
        jobs = {"an originator": turn.originator or turn.agency, "a relay": turn.relay_station}
        for month, job in product(turn.months, filter(jobs.get, jobs)):
            if (other := taken.setdefault((turn.rule, month, job), turn.key)) != turn.key:
                message = f"the turn {other} already gives {month_name[month]} {job}"
                yield Problem("test_turns", turn.key, "months", message)
