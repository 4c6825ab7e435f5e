"""The location table's place in the menu."""

from typing import Any

from django.urls import reverse

from plans.access import Member
from plans.web.shell import Hooks, MenuItem


def menu(member: Member) -> list[MenuItem]:
    return _item() if member.can_edit and not member.user.is_superuser else []


def account_menu(user: Any) -> list[MenuItem]:
    return _item() if user.is_superuser else []


def _item() -> list[MenuItem]:
    return [MenuItem("Location codes", reverse("places-list"), "Plan", 90)]


HOOKS = Hooks(menu=menu, account_menu=account_menu)
