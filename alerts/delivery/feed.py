"""Each plan's ordered feed: putting an alert in it, and reading it from a cursor."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, Max, OuterRef, Q, QuerySet
from django.http import Http404
from django.utils import timezone

from alerts.delivery import bell
from alerts.delivery.items import Copy, FeedItem, audiences_of, items
from alerts.delivery.models import Acknowledgement, Bulletin
from alerts.delivery.station_log import stations_that_relayed
from alerts.delivery.webhooks.queue import queue_bulletin
from alerts.models import Alert
from codec.text import counted
from plans import journal
from plans.journal.locks import lock_until_commit
from plans.models import Participant
from plans.web.errors import FieldErrors

PAGE_SIZE = 100
IN_FORCE = "current"
CURSOR_FORM = rf"[0-9]{{1,18}}|{IN_FORCE}"
CURSOR_ADVICE = f"Give a cursor from this feed, or “{IN_FORCE}”."
NO_SUCH_MESSAGE = "There is no such message in this station's feed."
CLOCK_ALLOWANCE = timedelta(minutes=5)


@transaction.atomic
def publish(alert: Alert) -> None:
    """Put a ready alert in its stations' feeds, once, in the caller's transaction."""
    if not (alert.is_live and alert.for_stations):
        return
    now = timezone.now()
    audiences = audiences_of(alert, now, stations_that_relayed(alert))
    if Bulletin.objects.filter(alert=alert).exists():
        return
    count = sum(len(audience["stations"]) for audience in audiences)
    summary = f"{alert} went to {counted(count, 'station feed')}."
    # The journal's lock is always taken before the feed's, so the two cannot deadlock.
    journal.record(alert.plan, None, "alert.delivered", summary, subject=alert.pk)
    # Held until the commit, so no reader can see a position while a lower one is yet to appear.
    lock_until_commit(f"feed:{alert.plan_id}")
    bulletin = Bulletin.objects.create(
        alert=alert,
        plan_id=alert.plan_id,
        # From the clock, so that positions keep rising after an older backup is restored.
        position=max(head(alert.plan_id) + 1, _position_at(timezone.now())),
        only_for=alert.station if alert.for_station_only else None,
        audiences=audiences,
        published_at=now,
    )
    queue_bulletin(bulletin)
    transaction.on_commit(bell.ring, robust=True)


def head(plan_id: int) -> int:
    return Bulletin.objects.filter(plan=plan_id).aggregate(last=Max("position"))["last"] or 0


def bulletins_of(station: Participant) -> QuerySet[Bulletin]:
    return Bulletin.objects.filter(Q(only_for=None) | Q(only_for=station), plan=station.plan_id)


def item_of(station: Participant, alert_id: UUID) -> FeedItem:
    """A message in the station's own feed. Any other alert does not exist, as far as it knows."""
    for item in items(bulletins_of(station).filter(alert=alert_id), readers=[station]):
        if item.copy_for(station.call_sign):
            return item
    raise Http404(NO_SUCH_MESSAGE)


def as_published(station: Participant, alert_id: UUID) -> tuple[Bulletin, Copy]:
    """What the station was first told. It never changes, so the rush after a release is cached."""
    item = _first_item(station.plan_id, alert_id, station.plan.call_signs_changed_at)
    if (copy := item.copy_for(station.call_sign)) is None:
        item = item_of(station, alert_id)  # it may have been renamed since that was cached
        copy = item.copy_for(station.call_sign)
        assert copy
    return item.bulletin, copy


@lru_cache(maxsize=32)
def _first_item(plan_id: int, alert_id: UUID, _as_of: datetime | None) -> FeedItem:
    for item in items(Bulletin.objects.filter(plan=plan_id, alert=alert_id)):
        return item
    raise Http404(NO_SUCH_MESSAGE)


@dataclass(frozen=True)
class Page:
    editions: list[FeedItem]
    cursor: int
    more: bool


def read(station: Participant, after: str = "0", limit: int = PAGE_SIZE) -> Page:
    """The messages after a cursor. `IN_FORCE` gives those that the station has yet to deal with."""
    if not re.fullmatch(CURSOR_FORM, after):
        raise FieldErrors({"after": CURSOR_ADVICE})
    last = head(station.plan_id)
    rows = bulletins_of(station).filter(position__lte=last)
    if after == IN_FORCE:
        # Usually nothing is in force, and this is far cheaper than finding out what is.
        if not (last and rows.filter(alert__expires_at__gt=timezone.now()).exists()):
            return Page([], last, False)
        start, rows = 0, _outstanding(rows, station)
    else:
        start = int(after)
        # Accepting it would silently hide every alert until then.
        if start > max(last, _position_at(timezone.now() + CLOCK_ALLOWANCE)):
            raise FieldErrors({"after": "That cursor did not come from this feed."})
    found = items(rows.filter(position__gt=start), limit + 1, [station]) if start < last else []
    found, more = found[:limit], len(found) > limit
    return Page(
        [item for item in found if item.copy_for(station.call_sign)],
        found[-1].position if more else max(start, last),
        more,
    )


def answers_of(station: Participant) -> QuerySet[Acknowledgement]:
    return Acknowledgement.objects.filter(participant=station)


def _outstanding(rows: QuerySet[Bulletin], station: Participant) -> QuerySet[Bulletin]:
    dealt_with = answers_of(station).exclude(status=Acknowledgement.Status.RECEIVED)
    # An update that is yet to be rendered may fail, and the cursor will have passed its alert.
    ending = Alert.objects.ending(OuterRef("alert")).exclude(kind=Alert.Kind.UPDATE, bulletin=None)
    return (
        rows.filter(~Exists(ending), alert__expires_at__gt=timezone.now())
        .exclude(alert__kind=Alert.Kind.CANCEL)
        .exclude(alert__in=dealt_with.values("alert"))
    )


def _position_at(moment: datetime) -> int:
    return int(moment.timestamp() * 1_000_000)


editions, edition_of = items, item_of  # the released names
