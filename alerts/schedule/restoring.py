"""After a restore, the portal cannot know which tests it sent since the backup was made."""

from datetime import datetime

from django.db import transaction
from django.utils import timezone

from alerts.schedule import mail
from alerts.schedule.models import Dispatch
from alerts.schedule.orders import Order
from alerts.schedule.planning import (
    State,
    changed_rows,
    current_orders,
    follow_call_signs,
    lock_schedule,
    settle,
)
from plans.models import Plan

RESTORED = "The portal was restored from an earlier backup. The station's log shows if it went."


@transaction.atomic
def set_aside_possibly_sent() -> None:
    """Call it before the first round, so that none of them goes twice or is reported missed."""
    for plan in Plan.objects.all():
        follow_call_signs(plan)
        lock_schedule(plan)
        orders, now = current_orders(plan), timezone.now()
        fresh = list(changed_rows(plan, orders, now))
        for row in fresh:
            row.save()
        redrawn = {row.key for row in fresh}
        doubtful = [
            settle(row, State.UNKNOWN, RESTORED)
            for row in plan.dispatches.filter(state=State.WAITING)
            if _first_chance(row, orders.get(row.key), row.key in redrawn) <= now
        ]
        mail.report_unknown(plan, doubtful)


def _first_chance(row: Dispatch, order: Order | None, redrawn: bool) -> datetime:
    """A weekly test keeps the time in the backup. A confirmation can bring any other forward."""
    return row.due_at if order is None or (order.weekly and not redrawn) else order.opens_at
