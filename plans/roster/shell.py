"""The import's place in the menu."""

from django.urls import reverse

from plans.access import Member
from plans.web.shell import Hooks, MenuItem


def menu(member: Member) -> list[MenuItem]:
    url = reverse("roster-import", args=[member.plan.slug])
    return [MenuItem("Import a roster", url, "Plan", 35)] if member.can_edit else []


HOOKS = Hooks(menu=menu)
