"""Adds and removes sources of streets, and lists them without a query for each tile."""

import shutil
import time
from functools import partial
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from alerts.streets.models import StreetSource
from plans import journal
from plans.journal.locks import lock_until_commit

# Another process's change shows here after at most this long.
CACHE_SECONDS = 5

_cached: tuple[float, list[StreetSource]] = (0.0, [])


def current() -> list[StreetSource]:
    global _cached
    if time.monotonic() >= _cached[0]:
        _cached = (time.monotonic() + CACHE_SECONDS, list(StreetSource.objects.all()))
    return _cached[1]


def forget() -> None:
    global _cached
    _cached = (0.0, [])


def require_administrator(user: Any) -> None:
    if not user.is_superuser:
        raise PermissionDenied("Only a portal administrator may change the map's streets.")


@transaction.atomic
def add(user: Any, source: StreetSource) -> StreetSource:
    """It replaces the earlier source of its kind. Each county may have a road file, so a road file
    replaces only its namesake."""
    require_administrator(user)
    lock_until_commit("streets")
    earlier = StreetSource.objects.filter(kind=source.kind)
    for replaced in earlier.filter(name=source.name) if source.kind == "roads" else earlier:
        remove(user, replaced)
    source.save()
    journal.record(None, user, "streets.add", f"Added to the map: {source}.")
    transaction.on_commit(forget)
    return source


@transaction.atomic
def remove(user: Any, source: StreetSource) -> None:
    require_administrator(user)
    StreetSource.objects.filter(pk=source.pk).delete()
    journal.record(None, user, "streets.remove", f"Removed from the map: {source}.")
    transaction.on_commit(forget)
    transaction.on_commit(partial(source.file.unlink, missing_ok=True))
    transaction.on_commit(partial(shutil.rmtree, source.tile_folder, ignore_errors=True))
