"""The one way into a station's log. Filing the same thing twice files it once."""

import hashlib
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from alerts.logs.continuity import entries_of
from alerts.logs.drafts import Draft
from alerts.logs.kinds import MESSAGE_KINDS, Kind, message_key
from alerts.logs.models import LogEntry, LoggedMessage, Way
from alerts.logs.records import parsed
from alerts.logs.sources import source_key
from alerts.logs.timeline import PlanTimeline
from plans.models import Participant
from plans.web.errors import Conflict, FieldErrors

# A signature or a hold is answered by a further one, and a correction is itself corrected.
FINAL_KINDS = (Kind.REVIEW, Kind.HOLD, Kind.HOLD_ENDED)
_KEYS_A_QUERY = 900


class Filed(NamedTuple):
    entry: LogEntry
    created: bool


def file_entry(
    participant: Participant, kind: str, at: datetime, *, author: Any, way: str, **fields: Any
) -> Filed:
    """File one entry; `fields` are those of `Draft`. Raises FieldErrors."""
    return file_entries(participant, [Draft(kind, at, **fields)], author=author, way=way)[0]


def file_entries(
    participant: Participant,
    drafts: Sequence[Draft],
    *,
    author: Any,
    way: str,
    strict: bool = False,
) -> list[Filed]:
    """File all of these or none. A key that is already in the log gives back its first entry.

    With `strict`, a key that comes again with other content raises Conflict.
    """
    entries = prepare(participant, drafts, author=author, way=way)
    with transaction.atomic():
        LogEntry.lock_chain(participant.pk)
        known = already_filed(participant, entries)
        results = []
        for draft, entry in zip(drafts, entries, strict=True):
            first = known.setdefault(entry.key, entry)
            if strict and _content(first) != _content(entry):
                raise Conflict(
                    f"The key {draft.key!r} already names a different entry. "
                    "Give each entry a key of its own."
                )
            results.append(Filed(first, first is entry))
        new = [entry for entry, created in results if created]
        _check_corrections(participant, new)
        LogEntry.append(new)
        index_messages(participant.plan_id, new)
    return results


def prepare(
    participant: Participant,
    drafts: Sequence[Draft],
    *,
    author: Any,
    way: str,
    editions: PlanTimeline | None = None,
) -> list[LogEntry]:
    """Checked entries, not yet stored, with their sources named as the plan names them."""
    now = timezone.now()
    editions = editions or PlanTimeline.of(participant.plan)
    entries = []
    for number, draft in enumerate(drafts):
        if faults := draft.faults(now):
            prefix = f"{number}." if len(drafts) > 1 else ""
            raise FieldErrors({prefix + name: fault for name, fault in faults.items()})
        entry = LogEntry(
            participant=participant,
            kind=str(draft.kind),
            at=draft.at.astimezone(UTC),
            subject=draft.subject,
            text=draft.text.strip(),
            details=draft.details,
            corrects=draft.corrects,
            author=str(author),
            way=Way(way).value,
        )
        if draft.kind in MESSAGE_KINDS:
            _describe_message(entry, draft, editions)
        # Each way has keys of its own, so that a caller's cannot collide with the portal's.
        entry.key = _digest(f"{way} {draft.key}" if draft.key else repr(_content(entry)))
        entries.append(entry)
    return entries


def already_filed(participant: Participant, entries: Sequence[LogEntry]) -> dict[str, LogEntry]:
    keys = [entry.key for entry in entries]
    return {
        entry.key: entry
        for start in range(0, len(keys), _KEYS_A_QUERY)
        for entry in participant.log.filter(key__in=keys[start : start + _KEYS_A_QUERY])
    }


def index_messages(plan_id: int, entries: Sequence[LogEntry]) -> None:
    firsts = {e.message: e for e in reversed(entries) if e.message and e.event != "RWT"}
    rows = [
        LoggedMessage(
            plan_id=plan_id,
            key=key,
            event=entry.event,
            header=entry.header,
            issued_at=parsed(entry.header).issued_at(entry.at),
            simulated=entry.is_simulated,
        )
        for key, entry in sorted(firsts.items())  # one order, so that two imports cannot deadlock
    ]
    LoggedMessage.objects.bulk_create(rows, ignore_conflicts=True)


def _describe_message(entry: LogEntry, draft: Draft, editions: PlanTimeline) -> None:
    written, entry.event = draft.source.strip(), draft.event
    if draft.header:
        header = parsed(draft.header)
        entry.header, entry.event = str(header), header.event
        entry.message = message_key(header, entry.at)
        if draft.kind == Kind.RECEIVED:
            written = written or header.sender.strip()
    if written and draft.kind != Kind.SENT:
        document = editions.nearest(entry.at)
        call_sign = editions.call_sign_at(entry.participant.call_sign, entry.at)
        known = document and source_key(document, call_sign, written, entry.at.date())
        entry.source = known or written


def _content(entry: LogEntry) -> tuple[Any, ...]:
    """What makes two entries the same. A remark on a message does not make it a second one."""
    remark = "" if entry.is_message else entry.text
    message = (entry.header, entry.event, entry.source)
    return entry.kind, entry.at.isoformat(), *message, entry.subject, remark, entry.corrects


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _check_corrections(participant: Participant, entries: Sequence[LogEntry]) -> None:
    corrected: set[int] = set()
    for entry in entries:
        if (number := entry.corrects) is None:
            continue
        if not entry.text:
            raise FieldErrors({"text": "Say why the entry is corrected (73.1800(c))."})
        original = entries_of(participant).filter(participant=participant, sequence=number).first()
        if original is None:
            raise FieldErrors({"corrects": f"This log has no entry {number}."})
        if original.kind in FINAL_KINDS:
            raise Conflict(f"Entry {number} is a signature or a hold, which is never struck out.")
        if number in corrected or participant.log.filter(corrects=number).exists():
            raise Conflict(f"Entry {number} is already corrected. Correct the correction instead.")
        corrected.add(number)
        if original.at != entry.at:  # the week that it leaves must be reviewed again
            entry.details = entry.details | {"moved_from": original.at.isoformat()}
