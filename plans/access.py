"""One person in one plan, and what their roles let them see."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.shortcuts import get_object_or_404

from plans.call_signs import CallSigns
from plans.document import PlanDocument, public_copy
from plans.models import Membership, Participant, Plan, Revision, Role

EDITING_ROLES = (Role.CHAIR, Role.EDITOR)
# Officials and operators need the hotlines and authenticators to do their jobs.
CONFIDENTIAL_ROLES = (*EDITING_ROLES, Role.ORIGINATOR, Role.APPROVER, Role.STATION)


@dataclass(frozen=True)
class Member:
    user: Any
    plan: Plan
    memberships: tuple[Membership, ...]

    @property
    def roles(self) -> frozenset[str]:
        return frozenset(membership.role for membership in self.memberships)

    def has(self, *roles: str) -> bool:
        """Whether they have any of these roles. No role implies another."""
        return not self.roles.isdisjoint(roles)

    @property
    def is_chair(self) -> bool:
        return self.has(Role.CHAIR)

    @property
    def can_edit(self) -> bool:
        return self.has(*EDITING_ROLES)

    @property
    def sees_confidential(self) -> bool:
        return self.has(*CONFIDENTIAL_ROLES)

    @property
    def participants(self) -> tuple[Participant, ...]:
        """The stations that they operate."""
        held = (m.participant for m in self.memberships if m.role == Role.STATION)
        return tuple(dict.fromkeys(each for each in held if each and not each.continued_as_id))

    def operates(self, call_sign: str) -> bool:
        return any(participant.call_sign == call_sign for participant in self.participants)

    def official_keys(self, role: str = Role.ORIGINATOR) -> tuple[str, ...]:
        """The offices for which they originate, or with Role.APPROVER, approve."""
        held = (m.official for m in self.memberships if m.role == role)
        return tuple(dict.fromkeys(filter(None, held)))

    @property
    def signatory_keys(self) -> frozenset[str]:
        return frozenset(filter(None, (m.signatory for m in self.memberships)))

    @property
    def sees_drafts(self) -> bool:
        return self.can_edit or bool(self.signatory_keys)

    def view_of(self, revision: Revision) -> PlanDocument:
        """A revision's content as this person may see it."""
        trusted = self.sees_confidential and revision.plan_id == self.plan.pk
        return revision.document if trusted else public_copy(revision.document)


def members_for(user: Any, plan: Plan | None = None) -> list[Member]:
    """The person in each of their plans, in one query. A superuser has no role by that alone."""
    if not (user.is_authenticated and user.is_active):
        return []
    rows = Membership.objects.filter(user=user).select_related("plan", "participant")
    by_plan: dict[Plan, list[Membership]] = defaultdict(list)
    for row in (rows.filter(plan=plan) if plan else rows).order_by("plan__name", "id"):
        by_plan[row.plan].append(row)
    return [Member(user, each, tuple(held)) for each, held in by_plan.items()]


def member_of(user: Any, plan: Plan) -> Member | None:
    return next(iter(members_for(user, plan)), None)


def chain_named(plan: Plan, call_sign: str) -> Participant:
    """The row that has this call sign, or else the station that last had it."""
    rows = plan.participants.select_related("continued_as")
    return rows.filter(call_sign=call_sign).first() or get_object_or_404(
        rows, call_sign=CallSigns.of(plan).last_holder(call_sign)
    )


def station_named(plan: Plan, call_sign: str) -> Participant:
    """The station that an address means, which may have an old call sign in it."""
    row = chain_named(plan, call_sign)
    return row.continued_as or row


def emails_of(plan: Plan, *roles: str, **where: Any) -> list[str]:
    """The addresses of the people with these roles; `where` narrows the memberships."""
    rows = Membership.objects.filter(plan=plan, role__in=roles, user__is_active=True, **where)
    return sorted(set(filter(None, rows.values_list("user__email", flat=True))))
