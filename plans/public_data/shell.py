"""The lists' place in the menu."""

from django.urls import reverse

from plans.access import Member
from plans.web.shell import Hooks, MenuItem


def menu(member: Member) -> list[MenuItem]:
    url = reverse("public-data", args=[member.plan.slug])
    return [MenuItem("FCC and NWS lists", url, "Plan", 36)] if member.can_edit else []


HOOKS = Hooks(menu=menu)
