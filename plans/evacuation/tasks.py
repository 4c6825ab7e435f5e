"""Deletes replaced maps, previews that nobody confirmed, and uploads that have served."""

from typing import Any

from celery import shared_task
from django.db.models import QuerySet
from django.utils import timezone

from plans.evacuation.models import PREVIEW_KEPT_FOR, EvacuationMap, UploadPart

SCHEDULE = {"evacuation.clear_up": {"task": "evacuation.clear_up", "schedule": 3600}}
ZONES_AT_ONCE = 200


@shared_task(name="evacuation.clear_up")
def clear_up() -> None:
    maps, state = EvacuationMap.objects, EvacuationMap.State
    stale = maps.filter(state=state.PREVIEW, imported_at__lt=timezone.now() - PREVIEW_KEPT_FOR)
    stale.update(state=state.DISCARDED)
    _delete_gradually(UploadPart.objects.exclude(map__state=state.PREVIEW), 1)
    for discarded in maps.filter(state=state.DISCARDED):
        _delete_gradually(discarded.zones.all(), ZONES_AT_ONCE)
        discarded.delete()


def _delete_gradually(rows: QuerySet[Any], at_once: int) -> None:
    """Each batch is its own transaction, so that an alert can be written in between."""
    while numbers := list(rows.values_list("pk", flat=True)[:at_once]):
        rows.model.objects.filter(pk__in=numbers).delete()
