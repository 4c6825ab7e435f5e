"""Keeps the models of `plans.in_force` in step with each plan's revision in force.

A release must never wait for this. So the rows are written in short transactions, into a snapshot
that nobody reads, and one more short transaction then makes it the current one.
"""

import logging
from datetime import date, datetime, time, timedelta
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from plans.calendar.days import today_in
from plans.calendar.spans import DAY
from plans.document import PlanDocument
from plans.in_force import models
from plans.in_force.models import Snapshot
from plans.models import Plan
from plans.revisions.inserting import ROWS_A_TURN, in_batches, turn
from plans.revisions.locking import lock
from plans.revisions.snapshot_rows import SnapshotWriter

logger = logging.getLogger(__name__)
# A snapshot that is still not current by then was being written by a process that has died.
ABANDONED_AFTER = timedelta(minutes=10)
# Those that point at others come first.
_MODELS = (
    models.MonitorAssignment, models.Source, models.Station, models.Official, models.Agency,
    models.Zone, models.LocalArea,
)  # fmt: skip


def take_snapshot(plan: Plan) -> None:
    """Write out the revision in force, unless that is done or under way. Call it under no lock."""
    revision, now = plan.handed_over(), timezone.now()
    if revision is None:
        return
    fresh = plan.snapshots.filter(Q(good_until=None) | Q(good_until__gt=now), revision=revision)
    if fresh.filter(Q(current=True) | Q(begun_at__gt=now - ABANDONED_AFTER)).exists():
        return
    document = revision.document
    today = today_in(document)
    snapshot = plan.snapshots.create(
        revision=revision,
        is_public=document.settings.public_copy,
        good_until=_next_waiver_change(document, today),
    )
    SnapshotWriter(snapshot, document, today).write()
    with transaction.atomic():
        lock(plan)
        if plan.handed_over() == revision:
            plan.snapshots.filter(current=True).update(current=False)
            Snapshot.objects.filter(pk=snapshot.pk).update(current=True)


def try_snapshot(plan: Plan) -> None:
    """For a caller whose own work is committed, and must not seem to have failed."""
    try:
        take_snapshot(plan)
    except DatabaseError:
        logger.exception("The plan %s is not yet written out. It will be tried again.", plan.slug)


def clear_old_snapshots() -> None:
    """They are left for a while, since one may be half written."""
    old = Snapshot.objects.filter(current=False, begun_at__lt=timezone.now() - ABANDONED_AFTER)
    for snapshot in old:
        models.Official._base_manager.filter(snapshot=snapshot).update(designee_of=None)
        for model in _MODELS:
            for relation in model._meta.local_many_to_many:
                links = getattr(model, relation.name).through.objects
                _delete(links.filter(**{f"{relation.m2m_field_name()}__snapshot": snapshot}))
            _delete(model._base_manager.filter(snapshot=snapshot))
        snapshot.delete()


def _delete(rows: QuerySet[Any]) -> None:
    """In plain SQL: Django would first load each row, and look for others that point at it."""
    table = connection.ops.quote_name(rows.model._meta.db_table)
    for some in in_batches(list(rows.values_list("pk", flat=True)), ROWS_A_TURN):
        with turn(more=len(some) == ROWS_A_TURN), connection.cursor() as cursor:
            marks = ", ".join(["%s"] * len(some))
            cursor.execute(f"DELETE FROM {table} WHERE id IN ({marks})", some)


def _next_waiver_change(document: PlanDocument, today: date) -> datetime | None:
    days = [waiver.starts for waiver in document.waivers if waiver.starts]
    days += [waiver.expires + DAY for waiver in document.waivers if waiver.expires < date.max]
    day = min((each for each in days if each > today), default=None)
    return datetime.combine(day, time(), document.time_zone) if day else None
