"""Compliance in the menu, on the first page, on an alert's page and in the plan's proof."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone

from alerts.compliance.ledger import Ledger
from alerts.compliance.pages.station import WEEKS_SHOWN
from alerts.compliance.standings import silent_links
from alerts.logs.sources import source_name
from plans.access import Member
from plans.calendar.weeks import WEEK
from plans.document import PlanDocument, monitoring_of
from plans.models import Plan
from plans.proof.findings import Finding, Severity, counted
from plans.web.shell import Hooks, MenuItem, Notice

ALERT_PANEL = "compliance/alert_panel.html"
_GROUP = "Tests and logs"


def menu(member: Member) -> list[MenuItem]:
    slug, several = member.plan.slug, len(member.participants) > 1
    items = [
        MenuItem(
            f"{station} review" if several else "Weekly review",
            reverse("compliance-station", args=[slug, station.call_sign]),
            _GROUP,
            21,
        )
        for station in member.participants
    ]
    if member.can_edit:
        items.append(
            MenuItem("Scoreboard", reverse("compliance-scoreboard", args=[slug]), _GROUP, 22)
        )
        items.append(
            MenuItem("Who relayed", reverse("compliance-messages", args=[slug]), _GROUP, 23)
        )
    return items


def attention(member: Member) -> Iterator[Notice]:
    if member.can_edit and (silent := len(silent_links(member.plan))):
        text = f"The logs show {counted(silent, 'monitoring assignment')} silent for weeks."
        url = reverse("compliance-scoreboard", args=[member.plan.slug])
        yield Notice("warning", text, url, "Scoreboard")
    if not member.participants:
        return
    ledger, today = Ledger(member.plan), timezone.localdate()
    for station in member.participants:
        weeks = ledger.weeks(station, today - (WEEKS_SHOWN - 1) * WEEK, today)
        url = reverse("compliance-station", args=[member.plan.slug, station.call_sign])
        if gaps := sum(len(week.open_gaps) for week in weeks):
            text = f"{station}'s log has {counted(gaps, 'gap')} with no cause given."
            yield Notice("warning", text, url, "Review")
        elif unsigned := sum(week.needs_signature for week in weeks):
            yield Notice(
                "info", f"{station}'s log has {counted(unsigned, 'week')} to sign.", url, "Review"
            )


def plan_findings(plan: Plan, document: PlanDocument) -> Iterator[Finding]:
    """A draft that drops a silent assignment is rid of its finding."""
    for call_sign, silence in silent_links(plan):
        station = document.station(call_sign)
        monitored = (
            monitoring_of(document, station, timezone.localdate()).sources if station else ()
        )
        if silence.source in monitored:
            name = source_name(document, silence.source)
            yield Finding(
                rule="silent_assignment",
                severity=Severity.WARNING,
                message=f"{call_sign} has logged nothing from {name} for {silence.weeks} weeks, "
                f"since the week of {silence.since}. Its paths through {name} may not work.",
                remedy=f"Have {call_sign} check its receiver, or assign another source.",
                station=call_sign,
                via=silence.source,
            )


HOOKS = Hooks(menu=menu, attention=attention, alert_panel=ALERT_PANEL, plan_findings=plan_findings)
