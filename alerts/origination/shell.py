"""What origination adds to the menu, the first page and the banners."""

from datetime import timedelta

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.authority import may_approve, visible_alerts
from alerts.origination.false_alerts import may_report
from alerts.origination.incidents.home_map import map_of
from alerts.origination.incidents.notices import incident_notices
from alerts.origination.incidents.rows import in_force, rows_of
from alerts.origination.models import ApprovalRequest, FalseAlert
from alerts.origination.pages.compose import start_context
from alerts.origination.second_person import open_request
from alerts.origination.telephone import answering_stations
from alerts.origination.wording.templates import KEEPERS
from codec.same.visual import local_time
from plans.access import Member
from plans.models import Role
from plans.web.shell import Hooks, MenuItem, Notice

SENDERS = (Role.ORIGINATOR, Role.APPROVER, Role.CHAIR)
RECENT = timedelta(days=7)
SHOWN = 5


def menu(member: Member) -> list[MenuItem]:
    revision = member.plan.in_force() if member.participants else None
    takes_calls = revision and answering_stations(member, revision.document)
    rows = [
        ("New alert", "alert-start", "Alerts", member.has(Role.ORIGINATOR)),
        ("Take a call", "call-take", "Alerts", takes_calls),
        ("Alert log", "alert-log", "Alerts", True),
        ("Templates", "templates", "Alerts", member.has(*KEEPERS)),
        ("By telephone", "call-script", "Alerts", member.has(Role.ORIGINATOR, Role.APPROVER)),
    ]
    items = [
        MenuItem(label, reverse(route, args=[member.plan.slug]), group, order)
        for order, (label, route, group, shown) in enumerate(rows, 1)
        if shown
    ]
    if member.is_chair:
        items.append(MenuItem("Journal", reverse("journal", args=[member.plan.slug]), "Plan", 90))
    return items


def banners(member: Member) -> list[Notice]:
    if not member.has(*SENDERS, Role.STATION):
        return []
    live = Alert.objects.filter(plan=member.plan, mode=Alert.Mode.LIVE)
    theirs = live if member.has(*SENDERS) else live.filter(author=member.user)
    found = [
        Notice(
            "error",
            f"NOT SENT: {alert} for {alert.places} failed.",
            alert.get_absolute_url(),
            "See why",
        )
        for alert in theirs.unsent()
    ]
    for alert in theirs.filter(false_alert__isnull=False).active():
        text = f"The false {alert} is still in effect: its correction has NOT been sent."
        found.append(Notice("error", text, alert.get_absolute_url(), "Correct it"))
    if member.has(Role.APPROVER) and (revision := member.plan.in_force()):
        for alert in live.filter(state=Alert.State.AWAITING_APPROVAL).select_related("author"):
            if open_request(alert) and may_approve(member, alert, revision.document):
                text = f"{alert.author} needs your approval now: {alert} for {alert.places}."
                url = alert.get_absolute_url()
                found.append(Notice("error", text, url, "Read and decide", "Approval waiting"))
    return found


def attention(member: Member) -> list[Notice]:
    found = list(incident_notices(member))
    unreported = FalseAlert.objects.filter(alert__plan=member.plan, reported_at=None)
    for declared in unreported.select_related("alert__plan", "declared_by"):
        if may_report(member, declared):
            due = local_time(declared.report_due, timezone.get_current_timezone())
            url = reverse("alert-false-report", args=[declared.alert_id])
            text = f"Report the false {declared.alert} to the FCC by {due}."
            found.append(Notice("error", text, url, "Open the report"))
    now = timezone.now()
    if member.has(*SENDERS):
        lost = visible_alerts(member).live().filter(state=Alert.State.FAILED)
        found += [
            Notice("warning", f"{alert} failed, and expired unsent.", alert.get_absolute_url())
            for alert in lost.filter(expires_at__range=(now - RECENT, now))
        ]
    if member.is_chair:
        alone = ApprovalRequest.objects.filter(
            alert__plan=member.plan, outcome="overridden", alert__released_at__gt=now - RECENT
        )
        for one in alone.select_related("alert", "decided_by"):
            text = f"{one.decided_by} sent {one.alert} without a second person: {one.reason}"
            found.append(Notice("warning", text, one.alert.get_absolute_url()))
    return found


def home_panel(request: HttpRequest, member: Member) -> str:
    alerts = visible_alerts(member)
    unreleased = alerts.filter(released_at=None).order_by("-edited_at")
    asked = unreleased.filter(state=Alert.State.AWAITING_APPROVAL)
    waiting = [alert for alert in asked if open_request(alert)]
    drafts = unreleased.filter(author=member.user).exclude(pk__in=[one.pk for one in waiting])
    active = in_force(alerts)
    context = start_context(member) | {
        "originator": member.has(Role.ORIGINATOR),
        "approver": member.has(Role.APPROVER),
        "waiting": rows_of(waiting),
        "active": active,
        "map": map_of(active) if member.has(*SENDERS) else None,
        "drafts": rows_of(drafts[:SHOWN]),
        "recent": rows_of(alerts.released().order_by("-released_at")[:SHOWN]),
    }
    return render_to_string("origination/home_panel.html", context, request)


HOOKS = Hooks(menu=menu, attention=attention, home_panel=home_panel, banners=banners)
