"""IPAWS's place in the menu, on the first page, in the banners and at Review."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone

from alerts.ipaws import cogs, demonstrations, readiness, review, simulation
from alerts.ipaws.models import Addresses, Cog, Posting
from alerts.ipaws.outcomes import EARLIER_STILL_OUT, headline, leaves_earlier_on_phones
from alerts.ipaws.people import ROLES, agencies_of
from alerts.ipaws.settling import PATIENCE
from alerts.models import Alert
from plans.access import Member
from plans.document import Agency
from plans.web.shell import Hooks, MenuItem, Notice


def menu(member: Member) -> Iterator[MenuItem]:
    slug = member.plan.slug
    if member.has(*ROLES):
        yield MenuItem("IPAWS", reverse("ipaws", args=[slug]), "Alerts", 72)
        if simulation.running.production:
            yield MenuItem("Simulated IPAWS", reverse("ipaws-stand-in", args=[slug]), "Alerts", 73)


def account_menu(user: Any) -> Iterator[MenuItem]:
    if user.is_superuser:
        yield MenuItem("IPAWS addresses", reverse("ipaws-addresses"), "Account", 85)


def banners(member: Member) -> Iterator[Notice]:
    if not member.has(*ROLES):
        return
    now = timezone.now()
    slow = Q(state=Posting.State.TRYING, began_at__lt=now - PATIENCE)
    current = Posting.objects.filter(
        Q(needs_attention=True) | slow,
        ~Exists(Alert.objects.ending(OuterRef("alert"))),
        alert__plan=member.plan,
        alert__false_alert=None,
        alert__expires_at__gt=now,
    )
    for posting in current.select_related("alert").defer("document"):
        alert = posting.alert
        state = headline(posting) if posting.needs_attention else "NOT YET CONFIRMED by IPAWS"
        text = f"{state}: {alert} for {alert.places}."
        if leaves_earlier_on_phones(posting):
            text += f" {EARLIER_STILL_OUT}"
        yield Notice("error", text, alert.get_absolute_url(), "See what to do")


def attention(member: Member) -> list[Notice]:
    held = list(cogs.in_use(plan=member.plan)) if member.has(*ROLES) else []
    agencies = agencies_of(member) if held else {}
    page = reverse("ipaws", args=[member.plan.slug])
    return [
        notice
        for cog in held
        if cog.agency in agencies
        for notice in _about(cog, agencies[cog.agency], page)
    ]


def _about(cog: Cog, agency: Agency, page: str) -> Iterator[Notice]:
    if cog.expires_soon:
        yield Notice("error" if cog.has_expired else "warning", readiness.expiry_of(cog), page)
    if cog.is_for_lab:
        return
    if not Addresses.current().production:
        text = f"{agency.name} has a COG, but reaches no phones until IPAWS's address is entered."
        yield Notice("warning", text, page)
    elif cog.trouble:
        yield Notice("error", f"IPAWS failed its check for {agency.name}. {cog.trouble}", page)
    if readiness.gaps_in_grant(cog, agency):
        yield Notice("warning", f"The plan grants {agency.name} more than FEMA does.", page, "See")
    if (standing := demonstrations.standing_of(cog.plan, cog.agency)).is_pressing:
        level: Any = "error" if standing.misses else "warning"
        yield Notice(level, f"{agency.name}: {standing}", page, "Send it")


HOOKS = Hooks(
    menu=menu,
    account_menu=account_menu,
    banners=banners,
    attention=attention,
    gateway_for=cogs.gateway_for,
    alert_problems=review.problems,
    alert_warnings=review.warnings,
)
