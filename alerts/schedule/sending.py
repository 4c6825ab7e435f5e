"""One round of the scheduler for one plan. Any number of rounds may run at once."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.automatic import release_test
from alerts.rendering.voices import voice_for
from alerts.schedule import mail
from alerts.schedule.circumstances import reason_not_needed, reason_to_hold
from alerts.schedule.ipaws import cannot_post, channels_of
from alerts.schedule.models import Deadline, Dispatch
from alerts.schedule.orders import Order, is_automatic
from alerts.schedule.planning import (
    State,
    bring_up_to_date,
    current_orders,
    draw_time,
    lock_schedule,
    may_go,
    settle,
)
from codec.errors import InputError
from plans import journal
from plans.calendar.spans import Span
from plans.calendar.windows import LATE_LIMIT
from plans.document import PlanDocument
from plans.journal.locks import lock_until_commit
from plans.models import Plan

# Nothing is released so late in its window that its audio could not be proved inside it.
TIME_TO_RENDER = timedelta(seconds=15)
TOO_LATE = "Its window closed before its audio was ready."


def run_round(plan: Plan) -> None:
    bring_up_to_date(plan)
    due = plan.dispatches.filter(state=State.WAITING, due_at__lte=timezone.now())
    if not (rows := list(due)):
        return
    orders, switched_on = current_orders(plan), is_automatic(plan)
    for row in rows:
        order = orders.get(row.key)
        if order and may_go(row, order, switched_on) and _open_span(order, timezone.now()):
            _try_to_send(plan, order)


def _open_span(order: Order, now: datetime) -> Span | None:
    return next((s for s in order.spans if s.holds(now) and s.holds(now + TIME_TO_RENDER)), None)


def _try_to_send(plan: Plan, order: Order) -> None:
    revision = plan.in_force()
    if revision is None or order.obstacle:
        return
    fault = _prepare_voice(order, revision.document)
    if order.by_ipaws:
        fault = fault or cannot_post(plan, revision.document, order.agency)
    with transaction.atomic():
        lock_schedule(plan)
        lock_until_commit("release")  # so that no real alert slips in after the check for one
        # The waits for the voice and the locks may have been long, so everything is read again.
        row, now = plan.dispatches.filter(key=order.key).first(), timezone.now()
        if row is None or row.state != State.WAITING or row.terms != order.terms:
            return
        span = _open_span(order, now)
        if not span or row.due_at > now or plan.in_force() != revision:
            return
        if plan.handed_over() != revision:  # the logs are not yet under its call signs
            return
        if not may_go(row, order, is_automatic(plan)):
            return
        if reason := reason_not_needed(plan, order):
            settle(row, State.NOT_NEEDED, reason)
        elif reason := fault or reason_to_hold(plan, revision.document, order, now):
            _hold(row, order, reason)
        elif order.weekly and now - row.due_at > LATE_LIMIT:
            # Otherwise every station would test at the moment an outage ends.
            row.due_at, row.reason = draw_time(order, now), ""
            row.save()
        else:
            _send(row, order, span, revision.document)


def _prepare_voice(order: Order, document: PlanDocument) -> str:
    """Speech is slow, so it is made before any lock that a real alert would wait for."""
    spoken = Alert(mode=Alert.Mode.LIVE, event=order.event, text=order.text, text_es=order.text_es)
    try:
        voice_for(spoken, document)
    except InputError as error:
        return f"Its script cannot be spoken: {error}"
    return ""


def _hold(row: Dispatch, order: Order, reason: str) -> None:
    if order.weekly:  # it has all week, so it need not ask again in every round
        row.due_at = draw_time(order, timezone.now())
    is_news, row.reason = row.reason != reason, reason
    row.save()
    if not is_news:
        return
    if not order.weekly:
        mail.report_held(row, order)
    summary = f"{row} was held back. {reason}"
    journal.record(row.plan, None, "test.held", summary, subject=row.pk, test=row.key)


def _send(row: Dispatch, order: Order, span: Span, document: PlanDocument) -> None:
    agency = document.agency(order.agency)
    try:
        alert = release_test(
            row.plan,
            event=order.event,
            locations=order.locations,
            duration_minutes=order.duration_minutes,
            sender=order.sender,
            originator=order.originator,
            text=order.text,
            text_es=order.text_es,
            station=row.plan.participants.filter(call_sign=order.call_sign).first(),
            for_station_only=order.weekly,
            agency=order.agency,
            agency_name=agency.name if agency else "",
            channels=channels_of(order),
        )
    except InputError as error:
        _hold(row, order, f"It could not be released: {error}")
        return
    Deadline.objects.create(alert=alert, at=span.end)
    row.alert = alert
    settle(
        row,
        State.SENT,
        f"Confirmed by {row.confirmed_by}." if row.confirmed_by else "It went automatically.",
    )


def refuse_if_late(alert: Alert) -> None:
    """An outage may fall between a test's release and its render. Raising fails the alert."""
    if alert.source != Alert.Source.SCHEDULE:
        return
    if Deadline.objects.filter(alert=alert, at__lte=timezone.now()).exists():
        raise InputError(TOO_LATE)
