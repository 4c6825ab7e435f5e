"""Signatures of concurrence, publishing or discarding a draft, and withdrawing a revision."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from plans import journal
from plans.access import Member
from plans.calendar.days import today_in
from plans.document import Signatory
from plans.models import Plan, Revision, Signature
from plans.proof.findings import Severity, counted
from plans.revisions.drafts import DraftMoved, lock
from plans.revisions.enrolment import changes_to, enrol_stations
from plans.revisions.handover import hand_over
from plans.revisions.proving import proof_of
from plans.revisions.snapshots import try_snapshot
from plans.web.errors import Conflict, FieldErrors

MAX_DAYS_AHEAD = 730
# An alert released as a revision takes effect must not find it turned into a draft.
WITHDRAWAL_CLOSES = timedelta(minutes=1)


@dataclass(frozen=True)
class Concurrence:
    signatory: Signatory
    signature: Signature | None  # the newest, which may be void
    valid: bool


def concurrences(revision: Revision) -> list[Concurrence]:
    newest: dict[str, Signature] = {}
    for signature in revision.signatures.select_related("entered_by"):
        held = newest.get(signature.signatory)
        if signature.digest == revision.digest or not held or held.digest != revision.digest:
            newest[signature.signatory] = signature
    found = ((each, newest.get(each.key)) for each in revision.document.signatories)
    return [
        Concurrence(who, mark, bool(mark and mark.digest == revision.digest)) for who, mark in found
    ]


def missing_signatures(revision: Revision) -> list[Signatory]:
    return [c.signatory for c in concurrences(revision) if c.signatory.required and not c.valid]


def stranded_by(draft: Revision) -> list[str]:
    """The people whose office or station the draft takes out of the plan."""
    document, serving = draft.document, draft.plan.handed_over()
    stations = {each.key for each in document.participants}
    if serving:
        changes = changes_to(draft.plan, serving.document, document)
        stations = (stations | changes.successors.keys()) - set(changes.left)
    roles = draft.plan.memberships.filter(participant__continued_as=None)
    return [
        f"{each} for {each.official or each.participant}"
        for each in roles.select_related("user", "participant")
        if (each.official and not document.official(each.official))
        or (each.participant and each.participant.call_sign not in stations)
    ]


def _as_seen(draft: Revision, stamp: str) -> Revision:
    if not draft.is_draft:
        raise Conflict("The plan has no draft now.")
    if draft.stamp != stamp:
        raise DraftMoved
    return draft


def _draft_as_seen(plan: Plan, stamp: str) -> Revision:
    return _as_seen(lock(plan), stamp)


def _chair_only(member: Member) -> None:
    if not member.is_chair:
        raise PermissionDenied("Only a chair can do this.")


@transaction.atomic
def sign(member: Member, stamp: str, signatory: str, name: str, *, on_paper: bool) -> Signature:
    """Sign for one's own office. A chair may sign for any, or record a signature on paper."""
    if on_paper or signatory not in member.signatory_keys:
        _chair_only(member)
    draft = _draft_as_seen(member.plan, stamp)
    office = draft.document.by_key("signatories").get(signatory)
    if office is None:
        raise FieldErrors({"signatory": "The draft has no such signatory."})
    signature = draft.signatures.create(
        signatory=signatory,
        title=office.title,
        name=name,
        digest=draft.digest,
        on_paper=on_paper,
        entered_by=member.user,
    )
    summary = f"{name} signed revision {draft.number} as {office.title}"
    journal.record(member.plan, member.user, "plan.signed", summary, on_paper=on_paper)
    return signature


def publish(
    member: Member,
    stamp: str,
    effective_on: date | None,
    summary: str,
    *,
    accept_errors: bool = False,
) -> Revision:
    """Put the draft in force: now, or at the start of a later day in the plan's time zone.

    A plan with errors may be better than the last, so the chair can accept them, on the record.
    """
    _chair_only(member)
    draft = _as_seen(member.plan.working_revision(), stamp)
    if missing := missing_signatures(draft):
        raise Conflict(f"Still to sign this draft: {'; '.join(each.title for each in missing)}.")
    document = draft.document
    today = today_in(document)
    # Logs are judged by the revision that was in force, so the past must not change.
    if not 0 <= ((effective_on or today) - today).days <= MAX_DAYS_AHEAD:
        raise FieldErrors({"effective_on": "Choose today, or a day in the next two years."})
    errors = proof_of(member.plan, document).counts[Severity.ERROR]
    if errors and not accept_errors:
        message = f"The proof finds {counted(errors, 'error')}. Mend the draft, or accept that."
        raise FieldErrors({"accept_errors": message})
    midnight = datetime.combine(effective_on or today, time(), document.time_zone)
    enrol_stations(
        member.plan, document, timezone.now()
    )  # there may be many, so not under the lock
    with transaction.atomic():
        draft, now = _draft_as_seen(member.plan, stamp), timezone.now()
        draft.effective_at, draft.handover_due = max(now, midnight), True
        draft.published_at, draft.published_by, draft.summary = now, member.user, summary
        draft.save()
        accepted = f", accepting {counted(errors, 'error')} in its proof" if errors else ""
        journal.record(
            member.plan,
            member.user,
            "plan.published",
            f"Published revision {draft.number}{accepted}",
            effective_at=draft.effective_at.isoformat(),
        )
        hand_over(member.plan)
    try_snapshot(member.plan)
    return draft


@transaction.atomic
def discard(member: Member, stamp: str) -> None:
    _chair_only(member)
    draft = _draft_as_seen(member.plan, stamp)
    if draft.number == 1:
        raise Conflict("The first draft is all there is of this plan, so it cannot be discarded.")
    draft.delete()
    journal.record(member.plan, member.user, "plan.discarded", f"Discarded draft {draft.number}")


def can_be_withdrawn(revision: Revision) -> bool:
    """Whether it is published, and neither it nor a later revision is about to take effect."""
    soon = revision.plan.in_force(timezone.now() + WITHDRAWAL_CLOSES)
    return not revision.is_draft and (soon is None or soon.number < revision.number)


@transaction.atomic
def withdraw(member: Member, number: int) -> Revision:
    """Make a waiting revision the draft again. A draft begun since keeps its own changes too."""
    _chair_only(member)
    draft = lock(member.plan)
    last = member.plan.revisions.exclude(published_at=None).last()
    revision = member.plan.revisions.filter(number=number).first()
    if last is None or revision is None or not can_be_withdrawn(revision):
        raise Conflict(f"Revision {number} is not waiting to take effect, so it stays as it is.")
    if revision != last:
        raise Conflict(f"Revision {last.number} includes this one. Withdraw that first.")
    if draft != revision:
        revision.change_sets.update(revision=draft)
        revision.signatures.update(revision=draft)
        revision.delete()
    draft.number, draft.version, draft.handover_due = number, draft.version + 1, False
    draft.published_at = draft.published_by = draft.effective_at = None
    draft.summary = last.summary
    draft.save()
    journal.record(member.plan, member.user, "plan.withdrawn", f"Withdrew revision {number}")
    return draft
