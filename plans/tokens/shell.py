"""The tokens' menu item, and warnings before one that is in use expires."""

from typing import Any

from django.db.models import Q
from django.urls import reverse
from django.utils.timesince import timeuntil

from plans.access import Member
from plans.tokens.issuing import expiring
from plans.tokens.models import Token
from plans.web.shell import Hooks, MenuItem, Notice


def account_menu(user: Any) -> list[MenuItem]:
    return [MenuItem("API tokens", reverse("tokens-own"), "Account", 70)]


def attention(member: Member) -> list[Notice]:
    theirs = Token.objects.usable().filter(
        Q(user=member.user) | Q(participant__in=member.participants)
    )
    return [
        Notice(
            "warning",
            f"The token “{token.name}” is in use, and expires in "
            f"{timeuntil(token.expires_at, depth=1)}.",
            _page_of(token, member),
            "Replace it",
        )
        for token in expiring(theirs).select_related("participant")
    ]


def _page_of(token: Token, member: Member) -> str:
    if token.participant:
        return reverse("tokens-station", args=[member.plan.slug, token.participant.call_sign])
    return reverse("tokens-own")


HOOKS = Hooks(account_menu=account_menu, attention=attention)
