"""Reminders by email of the tests on the calendar, whoever sends them."""

from datetime import datetime, timedelta

from django.urls import reverse
from django.utils import timezone

from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from alerts.schedule.mail import operators_of, senders_of
from alerts.schedule.models import OptOut
from alerts.schedule.orders import order_for
from alerts.schedule.status import Entry, Status, entries
from plans.access import Member, emails_of
from plans.calendar.expansion import occurrence, occurrences
from plans.calendar.occurrence import Occurrence
from plans.calendar.spans import DAY
from plans.models import Plan, Role

# After an outage only the nearest of these is sent.
STAGES = {"hour": timedelta(hours=1), "day": timedelta(days=1), "week": timedelta(weeks=1)}
HOW_TO_STOP = "You can turn these reminders off on the Test calendar page."


def is_reminded(member: Member) -> bool:
    return not OptOut.objects.filter(plan=member.plan, user=member.user).exists()


def set_reminded(member: Member, on: bool) -> None:
    if on:
        OptOut.objects.filter(plan=member.plan, user=member.user).delete()
    else:
        OptOut.objects.get_or_create(plan=member.plan, user=member.user)


def queue_reminders(plan: Plan) -> None:
    revision, now = plan.in_force(), timezone.now()
    if revision is None:
        return
    last = now + max(STAGES.values()) + DAY
    for test in occurrences(revision.document, (now - DAY).date(), last.date()):
        if stage := _stage(test, now):
            enqueue(remind, _key(plan, test, stage), plan_id=plan.pk, key=test.key, stage=stage)


def _stage(test: Occurrence, now: datetime) -> str | None:
    waits = dict.fromkeys(STAGES, test.spans[0].start - now)
    if test.has_open_day:  # it is about to be lost only as its last day draws near
        last = test.spans[-1]
        waits["hour"] = max(last.start, last.end - DAY) - now
    leads = STAGES | {"hour": DAY} if test.has_open_day else STAGES
    return next((name for name, lead in leads.items() if timedelta() < waits[name] <= lead), None)


def _key(plan: Plan, test: Occurrence, stage: str) -> str:
    """A test that is moved, handed over or called off is announced again."""
    # Only an agency that the rule does not always have is a change of hands.
    turn = test.agency if test.agency != test.rule.agency else ""
    senders = "+".join(filter(None, (test.originator, turn, test.relay_station)))
    return f"{plan.pk} {test.key} {test.start:%F %R} {senders} {test.stands} {stage}"


@job("schedule.remind")
def remind(plan_id: int, key: str, stage: str) -> None:
    plan = Plan.objects.get(pk=plan_id)
    revision = plan.in_force()
    test = occurrence(revision.document, key) if revision else None
    if revision is None or test is None or _stage(test, timezone.now()) != stage:
        return
    document = revision.document
    (entry,) = entries(plan, document, [test])
    people = senders_of(plan, document, order_for(document, test))
    subject = f"{'EAS test' if test.stands else 'No EAS test'}: {test.rule.name}, {entry.when}"
    body = _body(entry)
    if stage == "hour":  # nobody can opt out of this one: the test is about to be lost
        if entry.status is not Status.TO_CONFIRM:
            return
        subject = f"Not yet confirmed: {test.rule.name}, {entry.when}"
    else:
        people += emails_of(plan, Role.CHAIR)
        if test.relay_station:
            people += operators_of(plan, test.relay_station)
        if stage == "day":
            near = [s.key for s in document.participants if test.reaches(document.service_area(s))]
            people += emails_of(plan, Role.STATION, participant__call_sign__in=near)
        people, body = _willing(plan, people), f"{body}\n\n{HOW_TO_STOP}"
    link = reverse("schedule-test", args=[plan.slug, key])
    queue_mail(f"remind {_key(plan, test, stage)}", people, subject, body, link)


def _willing(plan: Plan, addresses: list[str]) -> list[str]:
    """A mailbox that several people share is reminded while any of them wants it."""
    willing = plan.memberships.filter(user__is_active=True, user__email__in=addresses)
    opted_out = OptOut.objects.filter(plan=plan).values("user")
    return list(willing.exclude(user__in=opted_out).values_list("user__email", flat=True))


def _body(entry: Entry) -> str:
    lines = [f"{entry.title}: {entry.when}.", entry.detail, *entry.remarks]
    lines += [f"Warning: {finding.message}" for finding in entry.findings]
    return "\n\n".join(filter(None, lines))
