"""Logs equipment out of service and back, and requests for more time (11.35(b) and (c))."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.logs.continuity import records_of
from alerts.logs.filing import file_entry
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry, Way
from alerts.logs.outages import EQUIPMENT_KINDS, Outage, outages_in
from plans.models import Participant
from plans.web.errors import Conflict, FieldErrors


def outages_of(participant: Participant) -> list[Outage]:
    return outages_in(records_of(participant, EQUIPMENT_KINDS))


@transaction.atomic
def log_out(participant: Participant, author: Any, unit: str, at: datetime, reason: str) -> None:
    LogEntry.lock_chain(participant.pk)
    for outage in outages_of(participant):
        # A second entry must not restart the 60 days of a unit that never came back.
        same_part = outage.affects(unit) or unit == "unit"
        if same_part and (outage.end is None or outage.end > at):
            raise Conflict(
                f"{outage.name}: the log already has it out of service at or after then."
            )
    _file(participant, author, Kind.EQUIPMENT_OUT, unit, at, reason)


@transaction.atomic
def log_in(participant: Participant, author: Any, unit: str, at: datetime, remedy: str) -> None:
    if at <= _current(participant, unit).start:
        raise FieldErrors({"at": "That is not after it went out of service."})
    _file(participant, author, Kind.EQUIPMENT_IN, unit, at, remedy)


@transaction.atomic
def log_extension(
    participant: Participant, author: Any, unit: str, until: datetime, request: str
) -> None:
    if until <= _current(participant, unit).allowed_until:
        raise FieldErrors({"until": "That date is within the time already allowed."})
    now = timezone.now()
    _file(participant, author, Kind.EXTENSION, unit, now, request, until=until.isoformat())


def _current(participant: Participant, unit: str) -> Outage:
    LogEntry.lock_chain(participant.pk)
    for outage in outages_of(participant):
        if outage.unit == unit and outage.end is None:
            return outage
    raise Conflict("The log does not have that equipment out of service.")


def _file(
    participant: Participant,
    author: Any,
    kind: Kind,
    unit: str,
    at: datetime,
    text: str,
    **more: str,
) -> None:
    # The checks above stop repeats; a key of content would also bar refiling a struck entry.
    key = f"equipment {LogEntry.head(participant.pk)[0]}"
    fields = {"subject": unit, "text": text, "details": more, "key": key}
    file_entry(participant, kind, at, author=author, way=Way.FORM, **fields)
