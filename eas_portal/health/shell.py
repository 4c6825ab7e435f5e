"""Tells originators when an alert would not go out, and chairs of any lesser fault."""

from django.urls import reverse

from eas_portal.health.telephone import CALLERS
from eas_portal.health.watch import watch
from plans.access import Member
from plans.web.shell import Hooks, Notice


def banners(member: Member) -> list[Notice]:
    causes = [fault.cause for fault in watch.faults() if fault.stops_alerts]
    text = f"The portal cannot send alerts now: {', and '.join(causes)}."
    if causes and member.has(*CALLERS):
        url = reverse("call-script", args=[member.plan.slug])
        return [Notice("error", text, url, "Send your alert by telephone")]
    if causes and _looks_after_it(member):
        return [Notice("error", f"{text} Tell whoever runs it.")]
    return []


def attention(member: Member) -> list[Notice]:
    return [
        Notice("warning", f"Tell whoever runs the portal that {fault.cause}.")
        for fault in watch.faults()
        if not fault.stops_alerts and _looks_after_it(member)
    ]


def _looks_after_it(member: Member) -> bool:
    return member.is_chair or member.user.is_superuser


HOOKS = Hooks(attention=attention, banners=banners)
