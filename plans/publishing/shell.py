"""The copies' place in the menu."""

from django.urls import reverse

from plans.access import Member
from plans.web.shell import Hooks, MenuItem


def menu(member: Member) -> list[MenuItem]:
    url = reverse("publishing-copies", args=[member.plan.slug])
    return [MenuItem("Read and print", url, "Plan", 40)]


HOOKS = Hooks(menu=menu)
