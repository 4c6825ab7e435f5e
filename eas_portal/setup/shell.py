"""Leads the administrator to the guided start, and a new plan's chair to the next steps."""

from django.contrib.auth.models import User
from django.urls import reverse

from plans.access import Member
from plans.web.shell import Hooks, MenuItem, Notice


def account_menu(user: User) -> list[MenuItem]:
    if user.is_superuser and not user.memberships.exists():
        return [MenuItem("Guided start", reverse("setup-start"), "", 1)]
    return []


def attention(member: Member) -> list[Notice]:
    plan, found = member.plan, []
    if not (member.is_chair and member.user.is_superuser and plan.in_force()):
        return []
    if not plan.participants.exists():
        text = "The plan in force has no stations, so a live alert would reach no broadcaster."
        found.append(
            Notice("warning", text, reverse("roster-import", args=[plan.slug]), "Import them")
        )
    if not plan.memberships.exclude(user=member.user).exists():
        url = reverse("plan-people", args=[plan.slug])
        found.append(Notice("info", "You are the only person in this plan.", url, "Invite others"))
    return found


HOOKS = Hooks(account_menu=account_menu, attention=attention)
