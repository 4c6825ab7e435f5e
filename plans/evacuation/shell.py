"""The evacuation zones' place in the menu."""

from django.urls import reverse

from plans.access import EDITING_ROLES, Member
from plans.models import Role
from plans.web.shell import Hooks, MenuItem


def menu(member: Member) -> list[MenuItem]:
    if not member.has(*EDITING_ROLES, Role.ORIGINATOR, Role.APPROVER):
        return []
    url = reverse("evacuation-zones", args=[member.plan.slug])
    return [MenuItem("Evacuation zones", url, "Alerts", 60)]


HOOKS = Hooks(menu=menu)
