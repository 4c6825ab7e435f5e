"""The account's menu items, and warnings that come well before an emergency."""

from typing import Any

from django.urls import reverse

from alerts.origination.telephone import answering_stations
from eas_portal.accounts.factors import factor_of
from plans.access import Member
from plans.models import Role
from plans.second_factor import second_factor_refusal
from plans.web.shell import Hooks, MenuItem, Notice

FEW_RECOVERY_CODES = 3


def account_menu(user: Any) -> list[MenuItem]:
    items = [MenuItem("Your account", reverse("account"), "Account", 60)]
    if user.is_superuser:
        items.append(MenuItem("All accounts", reverse("accounts"), "Account", 80))
    return items


def attention(member: Member) -> list[Notice]:
    if factor := factor_of(member.user):
        left = factor.recovery_codes.count()
        text = f"Recovery codes left: {left}. Without one, a lost phone shuts you out."
        few = Notice("warning", text, reverse("account-recovery-codes"), "Make new codes")
        return [few] if left <= FEW_RECOVERY_CODES else []
    if _may_send(member) and second_factor_refusal(member, live=True):
        text = (
            "You cannot send or approve a live alert until you have a second factor. "
            "Do not leave it for an emergency."
        )
        return [Notice("error", text, reverse("account-second-factor"), "Set it up now")]
    return []


def _may_send(member: Member) -> bool:
    """Officials, and operators who take their calls."""
    if member.has(Role.ORIGINATOR, Role.APPROVER):
        return True
    revision = member.plan.in_force() if member.participants else None
    return bool(revision and answering_stations(member, revision.document))


HOOKS = Hooks(account_menu=account_menu, attention=attention)
