"""Notes what units ask for. A note that cannot be written never costs a unit its answer."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import OperationalError
from django.http import HttpRequest
from django.utils import timezone

from alerts.cap.units.models import Fetch, Unit
from alerts.models import Alert
from plans.document import Station
from plans.models import Plan

logger = logging.getLogger(__name__)
# So that a thousand units cannot keep the database's write lock from a release.
NOTED_EVERY = timedelta(seconds=30)


def note_poll(request: HttpRequest, plan: Plan, station: Station | None) -> None:
    if station is None or _is_a_person(request):
        return
    now = timezone.now()
    unit = Unit.objects.filter(plan=plan, call_sign=station.key)
    if unit.filter(polled_at__range=(now - NOTED_EVERY, now)).exists():
        return
    client = "".join(filter(str.isprintable, request.headers.get("User-Agent", "")))[:200]
    with _if_writable():
        Unit.objects.bulk_create(
            [Unit(plan=plan, call_sign=station.key, polled_at=now, client=client)],
            update_conflicts=True,
            unique_fields=["plan", "call_sign"],
            update_fields=["polled_at", "client"],
        )


def note_fetch(request: HttpRequest, station: Station | None, alert: Alert) -> None:
    if station is None or _is_a_person(request) or request.method != "GET":
        return
    with _if_writable():
        Fetch.objects.get_or_create(call_sign=station.key, alert=alert)


def _is_a_person(request: HttpRequest) -> bool:
    """An engineer who tries the address in a browser must not pass for a working unit."""
    return request.user.is_authenticated or "Sec-Fetch-Dest" in request.headers


@contextmanager
def _if_writable() -> Iterator[None]:
    try:
        yield
    except OperationalError as error:
        logger.warning("A unit's request could not be noted: %s", error)
