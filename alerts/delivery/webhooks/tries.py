"""Claiming the deliveries that are due, and recording how each try went.

A webhook gets one message at a time, oldest first. A message that keeps failing stops holding up
the later ones after a few tries, since a newer alert matters more than the order.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus
from itertools import groupby

from django.db import transaction
from django.utils import timezone

from alerts.delivery.models import Webhook, WebhookDelivery

RETRY_SECONDS = (1, 5, 30, 120, 600, 1800, 3600, 7200)
TRIES_IN_ORDER = 3
REPLY_SECONDS = 10
LEASE = timedelta(seconds=2 * REPLY_SECONDS)
State = WebhookDelivery.State


@dataclass(frozen=True)
class Outcome:
    delivery: WebhookDelivery
    status: int | None  # None if no reply came
    description: str
    milliseconds: int


def any_pending() -> bool:
    return WebhookDelivery.objects.filter(state=State.PENDING).exists()


def claim(limit: int) -> list[WebhookDelivery]:
    """Lease the next delivery of each webhook that has one due."""
    now, pending = timezone.now(), WebhookDelivery.objects.filter(state=State.PENDING)
    busy = pending.filter(due_at__lte=now).values("webhook")
    rows = pending.filter(webhook__in=busy).select_related("webhook__participant")
    lines = groupby(rows.order_by("webhook", "id"), lambda row: row.webhook_id)
    chosen = [row for _, line in lines if (row := _next_in(line))]
    # First tries go first, so that a crowd of dead receivers cannot keep a live one waiting.
    chosen = sorted(chosen, key=lambda row: row.tries)[:limit]
    if not chosen:
        return []
    with transaction.atomic():
        # Rows that another courier has claimed since are no longer due, and drop out here.
        due = pending.filter(pk__in=[row.pk for row in chosen], due_at__lte=now)
        ours = set(due.select_for_update(skip_locked=True).values_list("pk", flat=True))
        pending.filter(pk__in=ours).update(sending=True, due_at=now + LEASE)
    return [row for row in chosen if row.pk in ours]


def _next_in(line: Iterable[WebhookDelivery]) -> WebhookDelivery | None:
    now, rows = timezone.now(), list(line)
    if any(row.sending and row.due_at > now for row in rows):
        return None
    for row in rows:
        if row.due_at <= now:
            return row
        if row.tries < TRIES_IN_ORDER:
            break
    return None


@transaction.atomic
def record(outcomes: Iterable[Outcome]) -> None:
    now = timezone.now()
    for outcome in outcomes:
        delivery, state, retry = outcome.delivery, State.FAILED, 0
        if outcome.status and 200 <= outcome.status < 300:
            state = State.DELIVERED
        elif outcome.status == HTTPStatus.GONE:
            _stop(delivery.webhook)
        elif delivery.bulletin_id and delivery.tries < len(RETRY_SECONDS):
            state, retry = State.PENDING, RETRY_SECONDS[delivery.tries]
        attempt = {
            "at": now.isoformat(),
            "status": outcome.status,
            "outcome": outcome.description,
            "milliseconds": outcome.milliseconds,
        }
        WebhookDelivery.objects.filter(pk=delivery.pk, tries=delivery.tries).update(
            state=state,
            sending=False,
            tries=delivery.tries + 1,
            due_at=now + timedelta(seconds=retry),
            attempts=[*delivery.attempts, attempt],
        )


def _stop(webhook: Webhook) -> None:
    Webhook.objects.filter(pk=webhook.pk).update(stopped_at=timezone.now())
    webhook.deliveries.filter(state=State.PENDING).update(state=State.FAILED)
