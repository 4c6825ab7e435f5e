"""The human part: the chair's switch, and an operator's confirmation of one test."""

from datetime import date, datetime, time, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from alerts.origination.authority import authorities_of
from alerts.schedule.models import Dispatch, Switch
from alerts.schedule.orders import Order, is_automatic
from alerts.schedule.planning import State, bring_up_to_date, current_orders, lock_schedule
from plans import journal
from plans.access import Member
from plans.calendar.spans import MINUTE, at, common, days_from, hours_of, remaining
from plans.calendar.wording import day_words, moment_words, span_words
from plans.document import PlanDocument
from plans.models import Plan
from plans.web.errors import Conflict, FieldErrors

# Long enough to confirm a night-time test during the working day before it.
CONFIRM_AHEAD = timedelta(hours=24)


@transaction.atomic
def set_automatic(member: Member, on: bool) -> None:
    if not member.is_chair:
        raise PermissionDenied("Only the chair may turn automatic sending on or off.")
    lock_schedule(member.plan)
    if is_automatic(member.plan) != on:
        # A station is not blamed for hours that had passed when sending was turned on.
        switch = Switch(plan=member.plan, automatic=on, weekly_since=timezone.now())
        switch.save()
        # A test that was held back now waits for a confirmation instead.
        member.plan.dispatches.filter(state=State.WAITING, confirmed_by="").update(reason="")
        journal.record(member.plan, member.user, "test.switched", f"{switch}.", automatic=on)


def may_confirm(member: Member, document: PlanDocument, order: Order) -> bool:
    """An operator of the originating station, or an official of the originating agency."""
    if order.call_sign:
        return member.operates(order.call_sign)
    return any(one.agency.key == order.agency for one in authorities_of(member, document))


def require_sender(
    member: Member, document: PlanDocument, order: Order, *, or_chair: bool = False
) -> None:
    if not (may_confirm(member, document, order) or (or_chair and member.is_chair)):
        raise PermissionDenied("That is for the station or agency that sends this test.")


def confirmation_opens(order: Order) -> datetime:
    return order.opens_at - CONFIRM_AHEAD


def open_days(order: Order, now: datetime) -> list[date]:
    """The days on which the test can still go."""
    edges = [
        [edge.astimezone(order.zone).date() for edge in (span.start, span.end - MINUTE)]
        for span in remaining(order.spans, now)
    ]
    return sorted({day for first, last in edges for day in days_from(first, last)})


def picked_moment(order: Order, day: date | None, clock: time | None, now: datetime) -> datetime:
    """When the test is due, given what its sender picked, if anything."""
    if day is None:
        if clock is not None:
            raise FieldErrors({"day": "Choose the day as well as the time."})
        return order.opens_at
    if day not in open_days(order, now):
        raise FieldErrors({"day": f"The plan does not let this test go on {day_words(day)}."})
    hours = common(remaining(order.spans, now), [hours_of(day, None, None, order.zone)])
    if clock is None:
        return hours[0].start
    moment = at(day, clock, order.zone)
    if not any(span.holds(moment) for span in hours):
        allowed = " or ".join(span_words(span, order.zone) for span in hours)
        raise FieldErrors({"time": f"Choose a time in its window: {allowed}."})
    return moment


def confirm(
    plan: Plan,
    key: str,
    actor: Any,
    *,
    typed: str,
    terms: str = "",
    day: date | None = None,
    clock: time | None = None,
) -> None:
    """Let the test go at its time, or now if that has come. The caller checks who asks.

    `terms` are those that the person was shown. `day` and `clock` pick a moment in its window.
    Confirming again changes nothing.
    """
    bring_up_to_date(plan)
    with transaction.atomic():
        lock_schedule(plan)
        row, order = plan.dispatches.filter(key=key).first(), current_orders(plan).get(key)
        now = timezone.now()
        if order is None or row is None:
            raise Conflict("The portal is not due to send this test in the next days.")
        if typed.strip().upper() != order.event:
            raise FieldErrors({"confirm": f"Nothing was confirmed. Type {order.event} to confirm."})
        if row.state == State.SENT:
            return
        if row.state == State.UNKNOWN and now < order.closes_at:  # they know that it did not go
            row.state, row.reason, row.confirmed_by = State.WAITING, "", ""
        if row.state != State.WAITING:
            raise Conflict(f"This test was {State(row.state).label.lower()}. {row.reason}")
        if row.terms != order.terms or terms not in ("", order.terms):
            raise Conflict("The plan has changed this test since you read it. Read it again.")
        if order.obstacle:
            raise Conflict(f"The portal cannot send this test: {order.obstacle}.")
        if now < confirmation_opens(order):
            opens = moment_words(confirmation_opens(order).astimezone(order.zone))
            raise Conflict(f"It is too early. This test can be confirmed from {opens}.")
        due_at = picked_moment(order, day, clock, now)
        if row.confirmed_by and day and due_at > now and due_at != row.due_at:
            raise Conflict("It is confirmed for another time. Withdraw that confirmation first.")
        if not row.confirmed_by:
            row.confirmed_by, row.due_at = str(actor), due_at
            row.save()
            picked = f" for {moment_words(due_at.astimezone(order.zone))}" if day else ""
            summary = f"{row} was confirmed{picked}."
            journal.record(plan, actor, "test.confirmed", summary, subject=row.pk, test=key)


@transaction.atomic
def withdraw(plan: Plan, key: str, actor: Any) -> None:
    lock_schedule(plan)
    row: Dispatch | None = plan.dispatches.filter(key=key).first()
    if row and row.state == State.SENT:
        raise Conflict("It is too late: the test has been sent.")
    if row and row.state == State.WAITING and row.confirmed_by:
        row.confirmed_by = row.reason = ""
        row.save()
        summary = f"The confirmation of {row} was withdrawn."
        journal.record(plan, actor, "test.withdrawn", summary, subject=row.pk, test=key)
