"""The schedule's menu item, its notices on the first page, and its findings in the proof."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from alerts.models import Alert
from alerts.rendering.voices import expected_seconds
from alerts.schedule.consent import may_confirm
from alerts.schedule.ipaws import posting_findings
from alerts.schedule.models import Dispatch
from alerts.schedule.sending import refuse_if_late
from alerts.schedule.status import Status, entries
from codec.same.protocol import MAX_VOICE_SECONDS
from plans.access import Member
from plans.calendar.checks import PROVED_AHEAD, findings_ahead
from plans.calendar.days import today_in
from plans.calendar.expansion import occurrences
from plans.calendar.spans import DAY
from plans.document import PlanDocument
from plans.document.memo import latest
from plans.document.schedule import Sending
from plans.models import Plan
from plans.proof.findings import Finding, Severity, listed
from plans.web.shell import Hooks, MenuItem, Notice

MISSES_SHOWN_FOR = timedelta(days=14)

on_ready = refuse_if_late  # a released name; alerts/when_ready.py is what runs it


def menu(member: Member) -> list[MenuItem]:
    url = reverse("schedule-calendar", args=[member.plan.slug])
    return [MenuItem("Test calendar", url, "Tests and logs", 10)]


def attention(member: Member) -> list[Notice]:
    revision, now = member.plan.in_force(), timezone.now()
    if revision is None:
        return []
    document, slug, notices = revision.document, member.plan.slug, []
    near = occurrences(document, (now - DAY).date(), (now + 2 * DAY).date())
    for entry in entries(member.plan, document, near):
        url = reverse("schedule-test", args=[slug, entry.test.key])
        theirs = may_confirm(member, document, entry.order)
        if entry.status is Status.TO_CONFIRM and theirs:
            text = f"{entry.title} is due {entry.when}. It goes only if you confirm it."
            notices.append(Notice("warning", text, url, "Review and confirm"))
        elif entry.status is Status.HELD and (theirs or member.is_chair):
            notices.append(Notice("warning", f"{entry.title} is held back. {entry.detail}", url))
    lately = member.plan.dispatches.filter(closes_at__gt=now - MISSES_SHOWN_FOR)
    if not member.is_chair:
        lately = lately.filter(call_sign__in=[own.call_sign for own in member.participants])
    url = f"{reverse('schedule-calendar', args=[slug])}#recent"
    for state in (Dispatch.State.MISSED, Dispatch.State.UNKNOWN):
        if names := list(dict.fromkeys(lately.filter(state=state).values_list("name", flat=True))):
            notices.append(Notice("warning", f"{state.label}: {listed(names)}.", url, "See why"))
    return notices


def plan_findings(plan: Plan, document: PlanDocument) -> list[Finding]:
    today = today_in(document)
    found = latest(
        document,
        plan_findings,
        today,
        lambda: findings_ahead(document, today) + _long_scripts(document),
    )
    if not any(rule.by_ipaws for rule in document.tests):
        return found
    ahead = occurrences(document, today, today + PROVED_AHEAD)
    sent = [test for test in ahead if test.stands and test.sending is not Sending.OFF]
    return found + posting_findings(plan, document, sent)


def _long_scripts(document: PlanDocument) -> list[Finding]:
    found = []
    for rule in document.tests:
        if rule.sending is Sending.OFF or not rule.script:
            continue
        spoken = Alert(mode=Alert.Mode.LIVE, text=rule.script, text_es=rule.script_es)
        if (seconds := expected_seconds(spoken, document)) > MAX_VOICE_SECONDS:
            message = f"The script of {rule.name} takes about {seconds:.0f} seconds to speak."
            remedy = f"Shorten it: a message may last {MAX_VOICE_SECONDS:.0f} seconds."
            found.append(
                Finding(
                    "test_cannot_be_sent",
                    Severity.WARNING,
                    message,
                    remedy,
                    section="tests",
                    key=rule.key,
                )
            )
    return found


HOOKS = Hooks(menu=menu, attention=attention, plan_findings=plan_findings)
