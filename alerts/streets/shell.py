"""The streets page's place in the menu."""

from typing import Any

from django.urls import reverse

from plans.web.shell import Hooks, MenuItem


def account_menu(user: Any) -> list[MenuItem]:
    return (
        [MenuItem("Streets on the map", reverse("streets"), "Plan", 91)]
        if user.is_superuser
        else []
    )


HOOKS = Hooks(account_menu=account_menu)
