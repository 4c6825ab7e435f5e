"""Logs as CSV, a batch at a time, so that memory does not grow with the period."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta, tzinfo
from typing import Any

from django.db.models import Q
from django.utils import timezone

from alerts.logs.continuity import EarlierLogs, entries_of
from alerts.logs.kinds import Kind
from alerts.logs.models import Way
from alerts.logs.timeline import PlanTimeline
from alerts.logs.wording import local, remarks, topic
from plans.calendar.weeks import midnight
from plans.models import Participant

HEADINGS = (
    "Station", "Entry", "Time", "Action", "Event", "About", "Source", "Header", "Remarks",
    "Codes only", "Corrects", "Corrected by", "Logged by", "How", "Filed (UTC)", "Hash",
)  # fmt: skip
_FIELDS = (
    "sequence", "at", "kind", "event", "subject", "source", "header", "text", "details",
    "corrects", "author", "way", "recorded_at", "hash", "participant_id",
)  # fmt: skip
_BATCH = 2000
_KINDS = {kind.value: kind.label for kind in Kind}
_WAYS = dict(Way.choices)


def entries_between(
    participant: Participant, first: date, last: date, zone: tzinfo
) -> Iterator[Any]:
    """In order of time. Each batch is a query of its own, so a slow download holds no cursor."""
    span = midnight(first, zone), midnight(last + timedelta(days=1), zone)
    rows = entries_of(participant).between(*span).order_by("at", "sequence", "participant_id")
    remaining = rows
    while batch := list(remaining.values_list(*_FIELDS, named=True)[:_BATCH]):
        yield from batch
        if len(batch) < _BATCH:
            return
        at, sequence, chain = batch[-1].at, batch[-1].sequence, batch[-1].participant_id
        later = Q(sequence__gt=sequence) | Q(sequence=sequence, participant_id__gt=chain)
        remaining = rows.filter(Q(at__gt=at) | later, at__gte=at)


def corrections_of(participant: Participant) -> dict[int | None, int]:
    """For each corrected entry, the one that corrects it."""
    return dict(participant.log.filter(corrects__isnull=False).values_list("corrects", "sequence"))


class Chains:
    """What must be said of a station's entries that depends on the chain that each is in."""

    def __init__(self, participant: Participant) -> None:
        self.station = participant
        earlier = EarlierLogs.of(participant.plan_id).chains(participant)
        self._rows = {participant.pk: participant, **earlier}
        self._corrections = {pk: corrections_of(row) for pk, row in self._rows.items()}

    def of(self, entry: Any) -> Participant:
        return self._rows[entry.participant_id]

    def corrected_by(self, entry: Any) -> int | None:
        return self._corrections[entry.participant_id].get(entry.sequence)

    def number(self, entry: Any) -> int | str:
        chain = self.of(entry)
        return entry.sequence if chain == self.station else f"{chain} {entry.sequence}"


def log_rows(
    participants: Iterable[Participant], editions: PlanTimeline, first: date, last: date
) -> Iterator[Sequence[object]]:
    for participant in participants:
        zone = editions.zone_of(participant.call_sign, timezone.now())
        chains = Chains(participant)
        for entry in entries_between(participant, first, last, zone):
            yield (
                chains.of(entry).call_sign,
                entry.sequence,
                local(entry.at, zone),
                _KINDS[entry.kind],
                entry.event,
                topic(entry),
                entry.source,
                entry.header,
                remarks(entry),
                "yes" if entry.details.get("codes_only") else "",
                entry.corrects,
                chains.corrected_by(entry),
                entry.author,
                _WAYS[entry.way],
                entry.recorded_at.isoformat(timespec="seconds"),
                entry.hash,
            )
