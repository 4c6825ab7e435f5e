"""Who belongs to a plan: roles given, taken away, and offered by invitation."""

import hashlib
import logging
import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.db import IntegrityError, transaction
from django.db.models import Exists, F, OuterRef, QuerySet
from django.urls import reverse
from django.utils import timezone

from plans import journal
from plans.access import Member, members_for
from plans.models import Membership, Plan, Role
from plans.removal import end_access
from plans.revisions.drafts import lock
from plans.revisions.enrolment import participant_in
from plans.web.errors import Conflict, FieldErrors
from plans.workbench.models import Invitation

INVITATION_LIFETIME = timedelta(days=7)
logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Grant:
    role: str
    official: str = ""
    station: str = ""
    signatory: str = ""

    def checked(self, plan: Plan) -> "Grant":
        """The grant with only what its role uses. Raises if that is not in the plan."""
        document = plan.working_revision().document
        official = self.official if self.role in (Role.ORIGINATOR, Role.APPROVER) else None
        station = self.station.upper() if self.role == Role.STATION else None
        errors = {}
        if official is not None and not document.official(official):
            errors["official"] = "Choose the office in the plan that this person acts for."
        if station is not None and ((found := document.station(station)) is None or found.outside):
            errors["station"] = "Choose one of this plan's own stations."
        if self.signatory and self.signatory not in document.by_key("signatories"):
            errors["signatory"] = "The plan has no such signatory."
        if errors:
            raise FieldErrors(errors)
        return Grant(self.role, official or "", station or "", self.signatory)

    def __str__(self) -> str:
        held = ", ".join(filter(None, (self.official, self.station, self.signatory)))
        return Role(self.role).label.lower() + (f" ({held})" if held else "")


def may_found_plans(user: Any) -> bool:
    """The portal's administrators, and anyone who already chairs a plan."""
    return bool(user.is_superuser) or any(member.is_chair for member in members_for(user))


@transaction.atomic
def give_role(plan: Plan, actor: Any, user: Any, grant: Grant) -> Membership:
    lock(plan)
    grant = grant.checked(plan)
    participant = None
    if grant.station:
        participant = participant_in(plan, plan.working_revision().document, grant.station)
    membership, new = plan.memberships.get_or_create(
        user=user,
        role=grant.role,
        official=grant.official,
        signatory=grant.signatory,
        participant=participant,
    )
    if new:
        journal.record(plan, actor, "role.given", f"Made {user} {grant}", subject=user)
    return membership


def roles_in(plan: Plan) -> QuerySet[Membership]:
    """A rename once left each operator a second role, under the old call sign. That is left out."""
    carried_over = plan.memberships.filter(
        user=OuterRef("user"),
        signatory=OuterRef("signatory"),
        participant=OuterRef("participant__continued_as"),
    )
    return plan.memberships.filter(~Exists(carried_over))


@transaction.atomic
def take_role(chair: Member, membership: Membership) -> None:
    lock(chair.plan)
    chairs = chair.plan.memberships.filter(role=Role.CHAIR, user__is_active=True)
    if not chairs.exclude(pk=membership.pk).exists():
        raise Conflict("A plan needs a chair. Give someone else that role first.")
    if membership.participant:
        same = chair.plan.memberships.filter(user=membership.user, signatory=membership.signatory)
        same.filter(participant__continued_as=membership.participant).delete()
    membership.delete()
    journal.record(
        chair.plan, chair.user, "role.taken", f"Removed {membership}", subject=membership.user
    )
    if not (membership.user.is_superuser or membership.user.memberships.exists()):
        end_access(membership.user, chair.user)


def open_invitations() -> QuerySet[Invitation]:
    """An invitation lapses with time, and when whoever sent it stops being the chair."""
    chairs = Membership.objects.filter(role=Role.CHAIR, user__is_active=True)
    by_a_chair = Invitation.objects.filter(
        plan__memberships__in=chairs, plan__memberships__user=F("invited_by")
    )
    return by_a_chair.filter(expires_at__gt=timezone.now()).distinct()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def invitation_for(secret: str) -> Invitation | None:
    return open_invitations().select_related("plan").filter(digest=_digest(secret)).first()


def invite(chair: Member, email: str, grant: Grant) -> tuple[Invitation, str, bool]:
    """The invitation, its link (which is not kept), and whether the mail went out."""
    grant, secret = grant.checked(chair.plan), secrets.token_urlsafe(32)
    with transaction.atomic():
        invitation = chair.plan.invitations.create(
            email=email,
            digest=_digest(secret),
            invited_by=chair.user,
            expires_at=timezone.now() + INVITATION_LIFETIME,
            **asdict(grant),
        )
        journal.record(chair.plan, chair.user, "invitation.sent", f"Invited {email} as {grant}")
    link = settings.EAS_BASE_URL + reverse("plan-invitation", args=[secret])
    body = (
        f"{chair.user} has invited you to {chair.plan.name} as {grant}.\n\n"
        f"This link works once, for {INVITATION_LIFETIME.days} days:\n{link}\n"
    )
    try:
        send_mail(f"Invitation to {chair.plan.name}", body, None, [email])
    except (OSError, ValueError):
        logger.warning("The mail for invitation %s could not be sent", invitation.pk)
        return invitation, link, False
    return invitation, link, True


@transaction.atomic
def withdraw(chair: Member, invitation: Invitation) -> None:
    invitation.delete()
    summary = f"Withdrew the invitation to {invitation.email}"
    journal.record(chair.plan, chair.user, "invitation.withdrawn", summary)


@transaction.atomic
def accept(invitation: Invitation, user: Any) -> Membership:
    """`user` may be a new account, which is saved only if the invitation is still open."""
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Conflict("This invitation has already been used.")
    if user.pk is None:
        user.email = invitation.email
        try:
            user.save()
        except IntegrityError:
            raise FieldErrors({"username": "That username is taken."}) from None
    grant = Grant(invitation.role, invitation.official, invitation.station, invitation.signatory)
    try:
        return give_role(invitation.plan, invitation.invited_by, user, grant)
    except FieldErrors:
        raise Conflict("The plan has changed since. Ask its chair for a new invitation.") from None


def follow_call_signs(plan: Plan, moves: Mapping[str, str]) -> None:
    """An invitation to a call sign that passes to another station could mean either, so it ends."""
    waiting = plan.invitations.filter(station__in=moves)
    revision = plan.in_force()
    for invitation in waiting:
        if revision and revision.document.station(invitation.station):
            invitation.delete()
        else:
            invitation.station = moves[invitation.station]
            invitation.save()
