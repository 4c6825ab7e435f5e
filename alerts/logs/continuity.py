"""A station's whole log: its own hash chain, and any entries of its that are in another.

A rename leaves a log where it is. But a station that once had two rows has two chains, and a
chain is never rewritten, so `EarlierLog` rows say which entries are whose.
"""

from collections.abc import Iterable
from typing import Self

from django.db.models import OuterRef, Q, Subquery
from django.db.models.functions import Coalesce

from alerts.logs.models import EarlierLog, EntryQuerySet, LogEntry
from alerts.logs.records import EarlierRecord, Origin, Record
from plans.models import Participant, Plan


class EarlierLogs:
    """Load a plan's once to read many stations. Most plans have none."""

    def __init__(self, parts: Iterable[EarlierLog]) -> None:
        self._parts = list(parts)

    @classmethod
    def of(cls, plan: Plan | int) -> Self:
        return cls(EarlierLog.objects.filter(station__plan=plan).select_related("chain"))

    def entries(self, participant: Participant) -> EntryQuerySet:
        station = _station_id(participant)
        wanted = Q(participant=station)
        for part in self._parts:
            if part.chain_id == station:
                wanted &= ~part.entries
        for part in self._parts:
            if part.station_id == station:
                wanted |= part.entries
        return LogEntry.objects.filter(wanted)

    def chains(self, participant: Participant) -> dict[int, Participant]:
        """The other rows under which some of its entries were filed."""
        station = _station_id(participant)
        return {part.chain_id: part.chain for part in self._parts if part.station_id == station}

    def records(self, participant: Participant, wanted: Q) -> list[Record]:
        entries = self.entries(participant).filter(wanted)
        if not (chains := self.chains(participant)):
            return entries.records()
        found: list[Record] = []
        rows = entries.standing().order_by("at", "recorded_at", "sequence")
        for chain, filed, *values in rows.values_list(
            "participant", "recorded_at", *Record._fields
        ):
            if row := chains.get(chain):
                origin = Origin(chain, row.call_sign, filed, is_kept_by(row, participant))
                found.append(EarlierRecord.filed(origin, values))
            else:
                found.append(Record._make(values))
        return found


def entries_of(participant: Participant) -> EntryQuerySet:
    return EarlierLogs.of(participant.plan_id).entries(participant)


def records_of(participant: Participant, kinds: Iterable[str]) -> list[Record]:
    return EarlierLogs.of(participant.plan_id).records(participant, Q(kind__in=kinds))


def is_kept_by(chain: Participant, station: Participant) -> bool:
    """Whether the station may open and correct its entries there. Another's chain is closed."""
    return _station_id(chain) == _station_id(station)


def with_station(entries: EntryQuerySet) -> EntryQuerySet:
    """Adds `station`: today's call sign of the station whose entry each is."""
    parts = EarlierLog.objects.filter(
        Q(last_sequence=None) | Q(last_sequence__gte=OuterRef("sequence")),
        chain=OuterRef("participant"),
        first_sequence__lte=OuterRef("sequence"),
    )
    owner = Subquery(parts.values("station__call_sign")[:1])
    return entries.annotate(station=Coalesce(owner, "participant__call_sign"))


def join_logs(old: Participant, new: Participant) -> None:
    """`old` has turned out to be the same station as `new`."""
    lent = EarlierLog.objects.filter(chain=old).values_list("last_sequence", flat=True)
    first = max(filter(None, lent), default=0) + 1
    EarlierLog.objects.filter(station=old).update(station=new)
    if old.log.filter(sequence__gte=first).exists():
        EarlierLog.objects.create(station=new, chain=old, first_sequence=first)


def _station_id(participant: Participant) -> int:
    return participant.continued_as_id or participant.pk
