"""How long entries must be kept (73.1840(a)). The portal itself never deletes one."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from dateutil.relativedelta import relativedelta
from django.db import transaction
from django.utils import timezone

from alerts.logs.continuity import records_of
from alerts.logs.filing import file_entry
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry, Way
from alerts.logs.records import Record
from plans import journal
from plans.models import Participant
from plans.web.errors import Conflict, FieldErrors

RETENTION = relativedelta(years=2)  # 73.1840(a), 11.35(a)
GROUNDS = {
    "disaster": "Communications in a disaster",
    "investigation": "An FCC investigation",
    "claim": "A claim or complaint",
}


@dataclass(frozen=True)
class Hold:
    placed: Record
    first: date
    last: date | None  # None while it takes in each new day
    ended: Record | None

    @property
    def ground(self) -> str:
        return GROUNDS[self.placed.subject]

    def covers(self, day: date) -> bool:
        return self.ended is None and self.first <= day <= (self.last or day)


def holds_of(participant: Participant) -> list[Hold]:
    records = records_of(participant, (Kind.HOLD, Kind.HOLD_ENDED))
    ended = {_hold_ended_by(record): record for record in records if record.kind == Kind.HOLD_ENDED}
    return [
        Hold(
            record,
            date.fromisoformat(record.details["first"]),
            record.details["last"] and date.fromisoformat(record.details["last"]),
            ended.get(record.reference),
        )
        for record in records
        if record.kind == Kind.HOLD
    ]


def _hold_ended_by(record: Record) -> str:
    """A bare number is that of an entry in the same chain."""
    if record.origin and record.subject.isdigit():
        return f"{record.origin.chain}-{record.subject}"
    return record.subject


def keep_until(day: date, holds: list[Hold]) -> date | None:
    """The last day on which an entry of `day` must still exist; None while it is held."""
    return None if any(hold.covers(day) for hold in holds) else day + RETENTION


def keep_from(today: date, holds: list[Hold]) -> date:
    """The first day whose entries must still be kept."""
    oldest = today - RETENTION
    oldest += timedelta(days=oldest + RETENTION < today)  # from 29 February
    return min([oldest, *(hold.first for hold in holds if hold.ended is None)])


@transaction.atomic
def place_hold(
    participant: Participant, author: Any, ground: str, first: date, last: date | None, text: str
) -> None:
    if last and last < first:
        raise FieldErrors({"last": "The last day is before the first."})
    details = {"first": str(first), "last": last and str(last)}
    fields = {"subject": ground, "text": text, "details": details}
    file_entry(participant, Kind.HOLD, timezone.now(), author=author, way=Way.FORM, **fields)
    summary = f"{participant}'s log from {first} was put on hold."
    journal.record(participant.plan, author, "log.held", summary, subject=participant)


@transaction.atomic
def end_hold(participant: Participant, author: Any, number: int | str, authority: str) -> None:
    """`number` is the `reference` of the entry that placed it."""
    LogEntry.lock_chain(participant.pk)
    in_force = {hold.placed.reference: hold for hold in holds_of(participant) if not hold.ended}
    if (hold := in_force.get(str(number))) is None:
        raise Conflict("That hold is not in force.")
    details = {"hold": hold.placed.number} if hold.placed.origin else {}
    fields = {"subject": str(number), "text": authority, "details": details}
    file_entry(participant, Kind.HOLD_ENDED, timezone.now(), author=author, way=Way.FORM, **fields)
    summary = f"A hold on {participant}'s log ended."
    journal.record(participant.plan, author, "log.hold_ended", summary, subject=participant)
