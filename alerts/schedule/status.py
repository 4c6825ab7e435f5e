"""Each test with where it stands, as pages, mail, the calendar feed and the API show it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db import models
from django.http import Http404
from django.utils import timezone

from alerts.models import Alert
from alerts.schedule.consent import confirmation_opens
from alerts.schedule.models import Dispatch
from alerts.schedule.orders import Order, is_automatic, order_for
from codec.same.codes import event_name
from plans.calendar.checks import findings_of
from plans.calendar.expansion import occurrence
from plans.calendar.occurrence import Occurrence
from plans.calendar.spans import remaining
from plans.calendar.wording import moment_words, route_words, sender_words, span_words, when_words
from plans.document import PlanDocument
from plans.document.schedule import Sending
from plans.models import Plan
from plans.proof.findings import Finding, Severity


class Status(models.TextChoices):
    PLANNED = "planned"
    PAST = "past"
    TO_CONFIRM = "to_confirm", "Needs confirming"
    CONFIRMED = "confirmed"
    AUTOMATIC = "automatic", "Goes automatically"
    HELD = "held", "Held back"
    SENT = "sent"
    FAILED = "failed"
    MISSED = "missed"
    NOT_NEEDED = "not_needed", "Not needed"
    UNKNOWN = "unknown", "Possibly sent"
    CALLED_OFF = "called_off", "Called off"

    @property
    def tone(self) -> str:
        tones = {"good": ("sent", "confirmed"), "warn": ("to_confirm", "held", "unknown")}
        tones["bad"] = ("missed", "failed")
        return next((tone for tone, values in tones.items() if self in values), "")


def status_of(row: Dispatch) -> Status:
    if row.alert and row.state == Dispatch.State.SENT and row.alert.state == Alert.State.FAILED:
        return Status.FAILED
    if row.state != Dispatch.State.WAITING:
        return Status(row.state)
    return Status.HELD if row.reason else Status.PLANNED


@dataclass(frozen=True)
class Entry:
    test: Occurrence
    document: PlanDocument
    row: Dispatch | None
    switched_on: bool
    now: datetime

    @property
    def order(self) -> Order:
        return order_for(self.document, self.test)

    @property
    def when(self) -> str:
        return when_words(self.test)

    @property
    def hours(self) -> list[str]:
        return [span_words(span, self.test.zone) for span in self.test.spans]

    @property
    def sender(self) -> str:
        return sender_words(self.document, self.test)

    @property
    def route(self) -> str:
        return route_words(self.test)

    @property
    def next_opening(self) -> datetime | None:
        """The first moment, from now on, at which a confirmed test can go."""
        due = max(self.row.due_at, self.now) if self.row else self.now
        left = remaining(self.test.spans, due)
        return left[0].start.astimezone(self.test.zone) if left else None

    @property
    def event_name(self) -> str:
        return event_name(self.test.event)

    @property
    def title(self) -> str:
        sender = f" from {self.sender}" if self.sender else ""
        return f"{self.test.rule.name} ({self.test.event}){sender}{self.route}"

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_of(self.document, self.test)

    @property
    def breaks_a_rule(self) -> bool:
        return any(finding.severity is Severity.ERROR for finding in self.findings)

    @property
    def is_over(self) -> bool:
        return self.test.spans[-1].end <= self.now

    @cached_property
    def status(self) -> Status:
        recorded = status_of(self.row) if self.row else Status.PLANNED
        if not self.test.stands and recorded not in (Status.SENT, Status.MISSED, Status.UNKNOWN):
            return Status.CALLED_OFF
        if recorded is not Status.PLANNED:
            return recorded
        if self.is_over:
            return Status.PAST
        if self.test.sending is Sending.OFF or self.order.obstacle:
            return Status.PLANNED
        if self.row and self.row.confirmed_by:
            return Status.CONFIRMED
        if self.order.automatic and self.switched_on:
            return Status.AUTOMATIC
        return Status.TO_CONFIRM if self.now >= confirmation_opens(self.order) else Status.PLANNED

    @property
    def can_be_confirmed(self) -> bool:
        return self.status in (Status.TO_CONFIRM, Status.UNKNOWN) and not self.is_over

    @property
    def detail(self) -> str:
        """A sentence on what has happened, or on what will."""
        if self.status is Status.CALLED_OFF:
            return self.test.called_off
        alert = self.row.alert if self.row else None
        if alert and self.status is Status.FAILED:
            return alert.failure
        if self.row and alert and alert.released_at and self.status is Status.SENT:
            sent = moment_words(alert.released_at.astimezone(self.test.zone))
            return f"{sent}. {self.row.reason}"
        if self.row and self.row.reason:
            return self.row.reason
        if self.test.sending is Sending.OFF:
            return "The portal does not send this test."
        if self.status is Status.PAST:
            return "The portal did not send it. The stations' logs show whether it took place."
        if self.order.obstacle:
            return f"The portal cannot send it: {self.order.obstacle}."
        if self.row and self.status is Status.CONFIRMED:
            picked = self.test.has_open_day and self.next_opening
            when = f"on {moment_words(picked)}" if picked else "as soon as its window is open"
            return f"Confirmed by {self.row.confirmed_by}. It goes {when}."
        if self.status is Status.AUTOMATIC:
            drawn = self.row and not self.test.fixed and self.row.due_at.astimezone(self.test.zone)
            return (
                f"The portal will send it by itself{f' on {moment_words(drawn)}' if drawn else ''}."
            )
        opens = moment_words(confirmation_opens(self.order).astimezone(self.test.zone))
        since = "" if self.status is Status.TO_CONFIRM else f", which it can from {opens}"
        off = "Automatic sending is off. " if self.order.automatic else ""
        return f"{off}It goes only if {self.sender} confirms it{since}."

    @property
    def remarks(self) -> list[str]:
        test, own = self.test, self.test.rule.relay_minutes
        minutes = self.document.settings.rmt_relay_minutes if own is None else own
        remarks = [
            (test.note, test.note),
            (test.has_open_day, "Its originator picks the day."),
            (test.rule.from_state_plan, "The state plan sets this test."),
            (test.is_monthly, f"Stations must relay it within {minutes} minutes."),
            (test.rule.replaces_weekly, "Relaying it counts as that week's weekly test."),
            (
                test.is_national,
                "Stations relay it at once. It replaces that week's and that month's tests.",
            ),
            (
                test.is_live_code,
                "It carries a real event code, so an official sends it, and the public must be "
                "told beforehand (47 CFR 11.61(a)(5)).",
            ),
        ]
        return [text for applies, text in remarks if applies and test.stands]


def entry_of(plan: Plan, document: PlanDocument, key: str) -> Entry:
    test = occurrence(document, key)
    if test is None:
        raise Http404("The plan has no such test.")
    return entries(plan, document, [test])[0]


def entries(plan: Plan, document: PlanDocument, tests: Sequence[Occurrence]) -> list[Entry]:
    """A row's progress is left out where the document has changed the test since."""
    found = plan.dispatches.filter(key__in=[test.key for test in tests]).select_related("alert")
    rows = {row.key: row for row in found}
    switched_on, now = is_automatic(plan), timezone.now()

    def row_of(test: Occurrence) -> Dispatch | None:
        row = rows.get(test.key)
        if row is None or row.state == Dispatch.State.SENT or test.spans[-1].end <= now:
            return row
        return row if row.terms == order_for(document, test).terms else None

    return [Entry(test, document, row_of(test), switched_on, now) for test in tests]
