"""Keeps the dispatch rows in step with the plan in force, and closes those whose time is up."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from random import SystemRandom

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from alerts.models import Alert
from alerts.schedule import mail
from alerts.schedule.circumstances import reason_not_needed
from alerts.schedule.models import Dispatch, Switch
from alerts.schedule.orders import Order, is_automatic, orders_of
from plans import journal
from plans.calendar.spans import random_moment, remaining
from plans.journal.locks import lock_until_commit
from plans.models import Plan
from plans.revisions.handover import hand_over

State = Dispatch.State
# A random time leaves this much of its window, for a slow start or a short outage.
SPARE = timedelta(minutes=10)
NOT_RUNNING = "The portal was not running during its window."
NOT_CONFIRMED = "Nobody confirmed it."
SWITCHED_OFF = "Automatic sending is off, and nobody confirmed it."
ONLY_A_DEMO = "Nobody confirmed it, and this is a demo."
_chance = SystemRandom()


def lock_schedule(plan: Plan) -> None:
    """Every change to a plan's dispatches is made under this, before any other lock."""
    lock_until_commit(f"schedule:{plan.pk}")


def current_orders(plan: Plan) -> dict[str, Order]:
    revision = plan.in_force()
    return orders_of(revision, timezone.now()) if revision else {}


def draw_time(order: Order, now: datetime) -> datetime:
    """An operator who confirms a test has chosen its time; the portal chooses at random."""
    left = remaining(order.spans, now)
    if order.fixed or not order.automatic or not left:
        return order.opens_at
    return random_moment(left, _chance, SPARE)


def bring_up_to_date(plan: Plan) -> None:
    follow_call_signs(plan)
    # Most rounds change nothing, and should not take a write lock to find that out.
    orders, now = current_orders(plan), timezone.now()
    changed = any(changed_rows(plan, orders, now))
    if not (changed or _dropped(plan, orders, now) or _overdue(plan, now)):
        return
    with transaction.atomic():
        lock_schedule(plan)
        orders, now = current_orders(plan), timezone.now()
        for row in list(changed_rows(plan, orders, now)):
            row.save()
        _dropped(plan, orders, now).delete()
        closed = [_close(plan, row, orders.get(row.key)) for row in _overdue(plan, now)]
        Switch.objects.filter(plan=plan).update(weekly_since=now)
        mail.report_missed(plan, [row for row in closed if row.state == State.MISSED])


def follow_call_signs(plan: Plan) -> None:
    """A test stays with its station. After a swap, one that went must not count for the other."""
    hand_over(plan)
    changed = plan.participants.filter(
        Q(pk__in=plan.former_call_signs.values("participant")) | Q(continued_as__isnull=False)
    )
    stale = plan.dispatches.filter(station__in=changed).exclude(call_sign=F("station__call_sign"))
    if not (plan.former_call_signs.exists() and stale.exists()):
        return
    with transaction.atomic():
        lock_schedule(plan)
        rows = list(stale.annotate(present=F("station__call_sign")))
        weekly = [row for row in rows if row.weekly]
        plan.dispatches.filter(pk__in=[row.pk for row in weekly]).update(
            key=Cast("pk", TextField())
        )
        for row in weekly:
            row.key = row.present + row.key.removeprefix(row.call_sign)
        for row in rows:
            row.call_sign = row.present
        Dispatch.objects.bulk_update(rows, ["key", "call_sign"])


def changed_rows(plan: Plan, orders: dict[str, Order], now: datetime) -> Iterator[Dispatch]:
    rows = {row.key: row for row in plan.dispatches.filter(key__in=orders)}
    stations: dict[str, int] = {}
    for key, order in orders.items():
        row = rows.get(key)
        if row and (row.terms == order.terms or row.state == State.SENT or order.closes_at <= now):
            continue
        stations = stations or dict(plan.participants.order_by().values_list("call_sign", "pk"))
        row = row or Dispatch(plan=plan, key=key)
        row.station_id = stations.get(order.call_sign)
        yield _afresh(row, order, now)


def _afresh(row: Dispatch, order: Order, now: datetime) -> Dispatch:
    row.name, row.call_sign, row.weekly = order.name, order.call_sign, order.weekly
    row.state = State.NOT_NEEDED if order.not_needed else State.WAITING
    row.terms, row.reason, row.confirmed_by, row.alert = order.terms, order.not_needed, "", None
    row.due_at, row.closes_at = draw_time(order, now), order.closes_at
    return row


def _dropped(plan: Plan, orders: dict[str, Order], now: datetime) -> QuerySet[Dispatch]:
    to_come = plan.dispatches.filter(state=State.WAITING, closes_at__gt=now)
    return to_come.exclude(key__in=[key for key, order in orders.items() if order.closes_at > now])


def _overdue(plan: Plan, now: datetime) -> QuerySet[Dispatch]:
    failed = Q(state=State.SENT, alert__state=Alert.State.FAILED)
    return plan.dispatches.filter(Q(state=State.WAITING) | failed, closes_at__lte=now)


def _close(plan: Plan, row: Dispatch, order: Order | None) -> Dispatch:
    if order and (reason := reason_not_needed(plan, order)):
        return settle(row, State.NOT_NEEDED, reason)
    if row.alert:
        return settle(row, State.MISSED, row.alert.failure)
    if order and order.obstacle:
        return settle(row, State.MISSED, f"The portal could not send it: {order.obstacle}.")
    if order and not row.reason and not may_go(row, order, is_automatic(plan)):
        # Nobody is on duty at a demo until its chair has tried the switch.
        if settings.EAS_DEMO and not Switch.objects.filter(plan=plan).exists():
            return settle(row, State.NOT_NEEDED, ONLY_A_DEMO)
        return settle(row, State.MISSED, SWITCHED_OFF if order.automatic else NOT_CONFIRMED)
    return settle(row, State.MISSED, row.reason or NOT_RUNNING)


def may_go(row: Dispatch, order: Order, switched_on: bool) -> bool:
    return bool(row.confirmed_by) or (order.automatic and switched_on)


def settle(row: Dispatch, state: Dispatch.State, reason: str) -> Dispatch:
    row.state, row.reason = state, reason
    row.save()
    summary = f"{row} was {state.label.lower()}. {reason}"
    journal.record(row.plan, None, f"test.{state.value}", summary, subject=row.pk, test=row.key)
    return row
