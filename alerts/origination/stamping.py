"""The moment of release: stamp the time, freeze the header, log it and queue the render.

Nothing here checks authority; `release` and `automatic` do, and only they call `stamp`.
"""

from dataclasses import replace
from datetime import datetime
from typing import Any

from django.utils import timezone

from alerts.models import Alert, Voice
from alerts.rendering.render import queue_render
from codec.same.header import Header
from codec.same.protocol import MAX_CLOCK_LEAD
from plans import journal
from plans.calendar.spans import MINUTE
from plans.journal.locks import lock_until_commit
from plans.models import Revision
from plans.web.errors import Conflict

PRACTICE_EVENT = "DMO"


def header_at(alert: Alert, moment: datetime) -> Header:
    """The header that this alert would have. Practice never carries a real event code."""
    header = live_header_at(alert, moment)
    return header if alert.is_live else replace(header, event=PRACTICE_EVENT)


def live_header_at(alert: Alert, moment: datetime) -> Header:
    return Header.build(
        originator=alert.originator,
        event=alert.event,
        locations=alert.locations,
        duration_minutes=alert.duration_minutes,
        issued_at=moment,
        sender=alert.sender,
    )


def free_minute(alert: Alert, now: datetime) -> datetime:
    """This minute, or the first after it whose header no decoder has seen yet (11.44).

    All plans count, since a decoder near a border hears more than one.
    """
    minute = now.replace(second=0, microsecond=0)
    if not alert.is_live:
        return minute
    sent = Alert.objects.live().filter(issued_at__gte=minute).exclude(header="")
    taken = {Header.parse(text).duplicate_key for text in sent.values_list("header", flat=True)}
    while header_at(alert, minute).duplicate_key in taken:
        minute += MINUTE
        if minute - now > MAX_CLOCK_LEAD:
            raise Conflict("This alert has just been sent many times over. Wait a minute.")
    return minute


def stamp(alert: Alert, revision: Revision, voice: Voice | None, actor: Any, **notes: Any) -> None:
    """Release an alert of our own under the next free header. Call it in a transaction."""
    lock_until_commit("release")
    now = timezone.now()
    header = None
    if alert.kind != Alert.Kind.CANCEL:
        # A weekly test is not relayed, and its station's own encoder cannot confuse it.
        header = header_at(alert, now if alert.for_station_only else free_minute(alert, now))
    freeze(alert, revision, header, voice, actor, now, **notes)


def freeze(
    alert: Alert,
    revision: Revision,
    header: Header | None,
    voice: Voice | None,
    actor: Any,
    now: datetime,
    **notes: Any,
) -> None:
    alert.become(Alert.State.RELEASED)
    alert.released_at = now
    alert.revision, alert.voice = revision, voice
    if header:
        alert.header = str(header)
        alert.issued_at, alert.expires_at = header.issued_at(now), header.expires_at(now)
    elif alert.reference:
        ends = [one.expires_at for one in alert.ended_alerts if one.expires_at]
        alert.issued_at, alert.expires_at = now, max(ends, default=now)
    alert.save()
    queue_render(alert)
    approved = (*Alert.CONTENT_FIELDS, *Alert.CHANNEL_FIELDS)
    journal.record(
        alert.plan,
        actor,
        "alert.released",
        f"{alert} was released{'' if alert.is_live else ' as practice'}.",
        subject=alert.pk,
        header=alert.header,
        revision=revision.number,
        voice=alert.voice_id,
        author=str(alert.author or ""),
        **{name: value for name in approved if (value := getattr(alert, name))},
        **notes,
    )
