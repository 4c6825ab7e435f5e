"""The estimate's place in an administrator's menu."""

from typing import Any

from django.urls import reverse

from plans.web.shell import Hooks, MenuItem


def account_menu(user: Any) -> list[MenuItem]:
    return [MenuItem("Population", reverse("residents"), "Plan", 92)] if user.is_superuser else []


HOOKS = Hooks(account_menu=account_menu)
