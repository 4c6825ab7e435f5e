"""Looks for the CAP copy of an alert that a station has heard off the air (11.55(c)(2)(ii)).

Only a poll that began after the station first asked counts. Many stations hear one alert within
seconds, and they share the polls.
"""

from datetime import datetime, timedelta

from django.utils import timezone

from alerts.cap.incoming.models import Feed, Handling, Received
from alerts.cap.incoming.polling import queue_poll
from alerts.models import Alert
from codec.relay.decision import is_duplicate
from codec.same.header import Header
from codec.station_api import CapSearchReply
from plans.models import Plan

# However often stations ask, a feed is polled no more often than this.
POLL_GAP = timedelta(seconds=10)
FAILING_POLL_GAP = timedelta(seconds=60)


def search(plan: Plan, header: Header, since: datetime | None = None) -> CapSearchReply:
    now = timezone.now()
    since = min(since or now, now)
    # A copy moves from feed to inbox to alert, so it is looked for in that order and never missed.
    feeds = list(Feed.objects.filter(plan=plan, enabled=True))
    unpolled = [feed for feed in feeds if _is_awaited(feed, since, now)]
    queued = Received.objects.filter(plan=plan, handling=Handling.QUEUED)
    is_queued = any(_is_copy(text, header) for text in queued.values_list("header", flat=True))
    alerts = Alert.objects.live().for_stations().filter(plan=plan, issued_at=header.issued_at(now))
    alerts = alerts.exclude(state=Alert.State.FAILED).exclude(header="").order_by("-released_at")
    alert = next((each for each in alerts if _is_copy(each.header, header)), None)
    if not (alert or is_queued):
        for feed in unpolled:
            if _may_poll(feed, now):
                queue_poll(feed)
    is_ready = alert is not None and alert.state == Alert.State.READY
    return {
        "alert": str(alert.pk) if alert and is_ready else None,
        "searching": not is_ready and bool(alert or is_queued or unpolled),
        "since": since.isoformat(),
        "feeds": len(feeds),
        "failing": sum(bool(feed.failures) for feed in feeds),
    }


def _is_copy(text: str, header: Header) -> bool:
    return is_duplicate(Header.parse(text), header, across_formats=True)


def _is_awaited(feed: Feed, since: datetime, now: datetime) -> bool:
    if feed.queued_at is None or feed.finished_at is None:
        return True
    is_resting = feed.failures and now - feed.queued_at < FAILING_POLL_GAP
    return feed.queued_at < since and not is_resting


def _may_poll(feed: Feed, now: datetime) -> bool:
    if feed.queued_at is None:
        return True
    return feed.finished_at is not None and now - feed.queued_at >= POLL_GAP
