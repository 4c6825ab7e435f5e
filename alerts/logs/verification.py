"""Checks every hash chain, and holds the stations' chains against their signed reviews.

A chain alone shows an edit or a gap. It cannot show that its end was cut off, or that all of it
was rewritten. So each review's hash is also put in the journal, and printed for the file.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from alerts.logs.continuity import EarlierLogs
from alerts.logs.models import LogEntry
from plans.journal.append_only import is_append_only
from plans.journal.models import JournalEntry
from plans.models import Participant

REVIEWED = "log.reviewed"


class Head(NamedTuple):
    """A point in a station's chain, as a signed review prints it."""

    plan: str
    call_sign: str
    sequence: int
    hash: str

    def __str__(self) -> str:
        return f"{self.plan}:{self.call_sign}:{self.sequence}:{self.hash}"


@dataclass
class Verification:
    journal_entries: int
    log_entries: int
    heads: int
    faults: list[str]


def verify_all(printed: Iterable[Head] = ()) -> Verification:
    heads = [*_journalled_heads(), *printed]
    faults = [
        f"The table {table} has lost its guard against changes."
        for table in (JournalEntry._meta.db_table, LogEntry._meta.db_table)
        if not is_append_only(table)
    ]
    faults += [f"Journal {b.chain}, entry {b.sequence}: {b.cause}." for b in JournalEntry.breaks()]
    faults += [*_chain_faults(), *_head_faults(heads)]
    return Verification(JournalEntry.objects.count(), LogEntry.objects.count(), len(heads), faults)


def station_faults(participant: Participant) -> list[str]:
    chains = [participant, *EarlierLogs.of(participant.plan_id).chains(participant).values()]
    names = [former.call_sign for former in participant.former_call_signs.all()]
    heads = _journalled_heads(plan=participant.plan, subject__in=[participant.call_sign, *names])
    return [*_chain_faults(participant__in=chains), *_head_faults(heads)]


def _chain_faults(**where: object) -> Iterator[str]:
    for found in list(LogEntry.breaks(**where)):
        station = Participant.objects.select_related("plan").get(pk=found.chain)
        yield f"{station} in {station.plan.slug}, entry {found.sequence}: {found.cause}."


def _journalled_heads(**where: object) -> list[Head]:
    rows = JournalEntry.objects.filter(action=REVIEWED, **where)
    values = rows.values_list("plan__slug", "subject", "details")
    return [Head(slug, cs, d.get("sequence", 0), d.get("hash", "")) for slug, cs, d in values]


def _head_faults(heads: Iterable[Head]) -> Iterator[str]:
    by_station: dict[tuple[str, str], list[Head]] = {}
    for head in heads:
        by_station.setdefault(head[:2], []).append(head)
    for (plan, call_sign), own in by_station.items():
        # A hash covers its chain, so only one holder of the call sign can match.
        stations = Participant.objects.filter(plan__slug=plan).known_as(call_sign)
        numbers = [head.sequence for head in own]
        entries = LogEntry.objects.filter(participant__in=stations, sequence__in=numbers)
        stored = set(entries.values_list("sequence", "hash"))
        for head in own:
            if (head.sequence, head.hash) not in stored:
                state = "differs from" if head.sequence in dict(stored) else "is missing, but is"
                where = f"{call_sign} in {plan}, entry {head.sequence}"
                yield f"{where}: it {state} the head of a signed review."
