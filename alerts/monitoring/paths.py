"""Keeps each monitored path's margins and state, as its station's listener reports them."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from alerts.jobs.mail import queue_mail
from alerts.logs.filing import file_entry
from alerts.logs.kinds import Kind
from alerts.logs.models import Way
from alerts.logs.sources import source_key
from alerts.logs.timeline import PlanTimeline
from alerts.monitoring.models import Margin, MonitoredPath
from codec.station_api import Reception
from plans.access import emails_of
from plans.models import Participant, Role

MOST_PATHS = 32
MARGINS_KEPT = 12
_WORDS = {
    Reception.LISTENING: "{source} is being received again.",
    Reception.DEAD_AIR: "Dead air on {source}: the receiver hears no sound.",
    Reception.DISCONNECTED: "The receiver has lost {source}.",
}


def path_of(station: Participant, written: str) -> MonitoredPath:
    """The path under the plan's name for its source, where the plan knows it."""
    now = timezone.now()
    timeline = PlanTimeline.of(station.plan)
    document = timeline.nearest(now)
    source = document and source_key(document, station.call_sign, written, now.date())
    station.paths.filter(simulated=True).delete()
    if not source:  # the listener may still go by a call sign that its source has given up
        source = timeline.call_signs.last_holder(written) or written
        if source != written and not station.paths.filter(source=source).exists():
            station.paths.filter(source=written).update(source=source)
    path, created = station.paths.get_or_create(source=source)
    if created:  # names that were mistyped or given up make way
        station.paths.filter(pk__in=_beyond(station.paths.order_by("-pk"), MOST_PATHS)).delete()
    return path


def note_margin(path: MonitoredPath, at: datetime, decibels: float) -> None:
    Margin.objects.bulk_create([Margin(path=path, at=at, decibels=decibels)], ignore_conflicts=True)
    path.margins.filter(pk__in=_beyond(path.margins.all(), MARGINS_KEPT)).delete()


@transaction.atomic
def note_state(
    station: Participant,
    *,
    source: str,
    state: str,
    at: datetime,
    author: Any,
    cause: str = "",
    changed: bool = False,
) -> None:
    """A change is logged even if it comes late, from a queue. Only the newest sets the state."""
    path = MonitoredPath.objects.select_for_update().get(pk=path_of(station, source).pk)
    late = path.reported_at is not None and at < path.reported_at
    if changed and (state != Reception.LISTENING or _in_trouble(path, at)):
        text = _WORDS[Reception(state)].format(source=path.source) + (cause and f" Cause: {cause}.")
        entry, created = file_entry(
            station, Kind.NOTE, at, author=author, way=Way.RECEIVER, text=text,
            subject=path.source, details={"state": state},
        )  # fmt: skip
        if created and state != Reception.LISTENING:
            _tell_operators(station, f"path {entry.pk}", text)
    # An outage is dated from its start, which may be before the last "all is well".
    if not late or (changed and state != Reception.LISTENING and at >= (path.since or at)):
        if state != path.state:
            path.state, path.since = state, at
        path.reported_at = max(at, path.reported_at or at)
        path.save()


def _in_trouble(path: MonitoredPath, at: datetime) -> bool:
    """Whether the log's last word on this path was an outage, which now needs its end."""
    notes = path.participant.log.filter(kind=Kind.NOTE, way=Way.RECEIVER, subject=path.source)
    last = notes.filter(at__lte=at).order_by("at", "sequence").last()
    return last is not None and last.details.get("state") != Reception.LISTENING


def _tell_operators(station: Participant, key: str, text: str) -> None:
    queue_mail(
        key,
        emails_of(station.plan, Role.STATION, participant=station),
        f"{station}: a monitored source is down",
        f"{text}\n\nAn alert sent on this path would be missed.",
        link=reverse("monitoring-station", args=[station.plan.slug, station.call_sign]),
    )


def _beyond(rows: Any, count: int) -> list[int]:
    return list(rows.values_list("pk", flat=True)[count:])
