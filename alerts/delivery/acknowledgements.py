"""A station's answer to a message: received, aired, or declined with a reason."""

from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from alerts.delivery import feed
from alerts.delivery.models import Acknowledgement, Alarm
from alerts.delivery.station_log import file_acknowledgement
from plans.models import Participant
from plans.web.errors import Conflict, FieldErrors

MAX_REASON = 500
CLOCK_TOLERANCE = timedelta(minutes=5)
Status = Acknowledgement.Status


def acknowledge(
    station: Participant,
    alert_id: UUID,
    status: str,
    *,
    author: Any,
    reason: str = "",
    at: datetime | None = None,
) -> tuple[Acknowledgement, bool]:
    """Record it and file it in the station's log. A repeat gives the first one back, and False."""
    bulletin, copy = feed.as_published(station, alert_id)
    alert, now = bulletin.alert, timezone.now()
    if status == Status.DECLINED and not reason.strip():
        raise FieldErrors({"reason": "Say why the station is not relaying it."})
    if at and not bulletin.published_at - CLOCK_TOLERANCE <= at <= now + CLOCK_TOLERANCE:
        raise FieldErrors(
            {"at": "The time is before the message or in the future. Check the station's clock."}
        )
    if status == Status.AIRED and not alert.header:
        raise Conflict("A cancellation has nothing to air. Acknowledge it as received.")
    with transaction.atomic():
        acknowledgement, created = Acknowledgement.objects.get_or_create(
            alert=alert,
            participant=station,
            status=status,
            defaults={"reason": reason.strip(), "at": at or now},
        )
        if created:
            file_acknowledgement(station, acknowledgement, copy.sender, author)
            Alarm.objects.filter(participant=station, alert=alert, cleared_at=None).update(
                cleared_at=now
            )
    return acknowledgement, created


def furthest(acknowledgements: Any) -> dict[tuple[UUID, str], Acknowledgement]:
    """By alert and today's call sign, the answer that counts: aired, declined, then received."""
    rows = acknowledgements.select_related("participant")
    ranked = sorted(rows, key=lambda row: Status.values.index(row.status))
    return {(row.alert_id, row.participant.call_sign): row for row in ranked}
