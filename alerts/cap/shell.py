"""CAP's place in the menu, on Home, and on an alert's page."""

from datetime import timedelta

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from alerts.cap import alarms
from alerts.cap.call_signs import follow_call_signs
from alerts.cap.incoming.models import Feed, Handling, Received
from alerts.cap.outgoing.publishing import queue_message
from alerts.cap.outgoing.reading_back import published_message
from alerts.cap.units import alarms as unit_alarms
from alerts.models import Alert
from plans.access import Member
from plans.models import Plan, Role
from plans.web.shell import Hooks, MenuItem, Notice

ALERT_PANEL = "cap/alert_panel.html"
RECENT = timedelta(hours=24)

on_ready = queue_message  # a released name; alerts/when_ready.py is what runs it


def menu(member: Member) -> list[MenuItem]:
    slug = member.plan.slug
    items = [MenuItem("CAP feeds", reverse("cap-outgoing", args=[slug]), "Alerts", 71)]
    if member.has(Role.CHAIR, Role.ORIGINATOR):
        items.append(MenuItem("CAP inbox", reverse("cap-inbox", args=[slug]), "Alerts", 70))
    if member.has(Role.CHAIR, Role.STATION):
        group = "Plan" if member.is_chair else "Station"
        items.append(MenuItem("Certified units", reverse("cap-units", args=[slug]), group, 71))
    return items


def banners(member: Member) -> list[Notice]:
    """A real warning may be among what waits, and only a chair can pass it on."""
    waiting = Received.objects.waiting().filter(plan=member.plan)
    newest = waiting.first() if member.is_chair else None
    if newest is None:
        return []
    text = f"A CAP message from an untrusted source waits for you: {newest}."
    return [Notice("warning", text, newest.get_absolute_url(), "Review it")]


def attention(member: Member) -> list[Notice]:
    return unit_alarms.notices(member) + (_for_the_chair(member.plan) if member.is_chair else [])


def _for_the_chair(plan: Plan) -> list[Notice]:
    sources, inbox = (reverse(name, args=[plan.slug]) for name in ("cap-sources", "cap-inbox"))
    notices = [
        Notice("error", f"The CAP feed {feed.name} is stale. {staleness}", sources, "See the feeds")
        for feed in Feed.objects.filter(plan=plan)
        if (staleness := feed.staleness)
    ]
    withholding = Feed.objects.filter(plan=plan, withheld_at__gt=timezone.now() - RECENT)
    for feed in withholding.filter(enabled=True).exclude(problem=""):
        text = f"The CAP feed {feed.name} listed a new alert, and refused to give it."
        notices.append(Notice("warning", f"{text} Check its PIN.", sources, "See the feeds"))
    notices += [
        Notice("error" if held.has_expired else "warning", sentence, page, "Replace it")
        for held, sentence, page in alarms.expiring(plan=plan)
    ]
    recent = Received.objects.filter(plan=plan, received_at__gt=timezone.now() - RECENT)
    if recent.filter(handling=Handling.FAILED).exists():
        text = "A trusted CAP alert did not reach the stations."
        notices.append(Notice("error", text, f"{inbox}?handling=failed", "See why"))
    reworded = recent.filter(handling=Handling.REWORDED, expires_at__gt=timezone.now())
    if row := reworded.filter(Q(alert=None) | Q(alert__in=Alert.objects.active())).first():
        text = f"A CAP message has new words that were not aired: {row}."
        notices.append(Notice("error", text, row.get_absolute_url(), "Read them"))
    if recent.filter(outcome=Received.Outcome.REJECTED, uploader=None).exists():
        text = "A feed sent a CAP message that was rejected, as malformed or for its signature."
        notices.append(Notice("warning", text, f"{inbox}?outcome=rejected", "See it"))
    return notices


HOOKS = Hooks(
    on_call_signs_changed=follow_call_signs,
    menu=menu,
    attention=attention,
    banners=banners,
    alert_panel=ALERT_PANEL,
    published_message=published_message,
)
