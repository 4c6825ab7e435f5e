"""The one way into the inbox, for uploads, the API and feeds; and the chair's say over what waits.

Nothing that a stranger sends has any effect: not airing, not cancelling, and not even taking the
identifier of a real alert so that the real one would pass for a duplicate.
"""

import hashlib
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.cap.incoming import relaying, superseding
from alerts.cap.incoming.models import Handling, Received, Supersession, Trust
from alerts.cap.incoming.trust import trust_in
from alerts.cap.outgoing.models import Published
from alerts.jobs.mail import queue_mail
from codec.cap.certificates import fingerprint_of, name_of
from codec.cap.judgement import Judgement
from codec.same.codes import NATIONAL_EVENTS
from plans import journal
from plans.access import Member, emails_of
from plans.models import Plan, Role
from plans.web.errors import Conflict, FieldErrors

UPLOADING_ROLES = (Role.CHAIR, Role.ORIGINATOR)
MAX_KEPT_REJECT_BYTES = 1024 * 1024
CANCEL_WAITS = timedelta(hours=24)  # for the chair, since it has no expiry of its own
CANCEL_WORD = "CANCEL"

_OPEN_TO_MORE_TRUST = (
    Handling.APPLIED,
    Handling.SUPERSEDED,
    Handling.DUPLICATE,
    Handling.DISMISSED,
)


def receive(
    plan: Plan,
    data: bytes,
    *,
    channel: str,
    trust: Trust = Trust.NONE,
    uploader: Any = None,
    judgement: Judgement | None = None,
) -> tuple[Received, bool]:
    """The document's row, and whether it is new. `trust` is that of the feed that it came by.

    Judging is slow, so a caller with a transaction of its own brings the `judgement`.
    """
    judgement = judgement or relaying.judged(data)
    digest = hashlib.sha256(data).hexdigest()
    with transaction.atomic():
        relaying.lock_inbox(plan)
        by_signer = trust_in(plan, judgement.certificate)
        row = Received.objects.filter(plan=plan, digest=digest).first()
        if row and not _may_do_more(row, max(by_signer, trust)):
            return row, False
        is_new = row is None
        if row is None:
            kept = judgement.outcome != "rejected" or len(data) <= MAX_KEPT_REJECT_BYTES
            row = Received(plan=plan, digest=digest, channel=channel, uploader=uploader)
            row.document = data if kept else b""
        _describe(row, judgement)
        voucher = f"signer {row.signer}" if by_signer >= trust else f"feed {channel}"
        if is_vouched := max(by_signer, trust) >= row.trust_needed:
            row.trust, row.vouched_by = max(by_signer, trust), f"the trusted {voucher}"
        _route(row, judgement, is_vouched)
        if uploader:
            summary = f"Uploaded a CAP message, which was {row.outcome}."
            journal.record(plan, uploader, "cap.upload", summary, subject=row.pk, sha256=digest)
        return row, is_new


def _may_do_more(row: Received, trust: Trust) -> bool:
    """A document is judged again if it has had no effect, or now comes by a more trusted way."""
    if row.handling in _OPEN_TO_MORE_TRUST:
        return trust > row.trust
    return row.handling in (Handling.NONE, Handling.ELSEWHERE, Handling.HELD, Handling.FAILED)


def confirmation_word(row: Received) -> str:
    return row.event if row.outcome == Received.Outcome.ACCEPTED else CANCEL_WORD


def obstacle_to_approval(member: Member, row: Received) -> str:
    """Why this chair cannot pass the message on, if so."""
    revision = row.plan.in_force()
    if not row.is_waiting or revision is None:
        return "This message is no longer waiting."
    if row.event in NATIONAL_EVENTS:
        return "A national message can go out only from a source that is trusted for them."
    needs_two = row.event in revision.document.settings.second_person_events
    if needs_two and row.uploader_id == member.user.pk:
        return "The plan wants a second person for this event: a chair who did not upload it."
    return ""


@transaction.atomic
def approve(member: Member, row: Received, confirm: str) -> None:
    """The chair vouches for one held message."""
    relaying.lock_inbox(row.plan)
    row.refresh_from_db()
    if obstacle := obstacle_to_approval(member, row):
        raise Conflict(obstacle)
    if confirm.strip().upper() != confirmation_word(row):
        raise FieldErrors({"confirm": f"Type {confirmation_word(row)} to confirm."})
    row.trust, row.vouched_by = Trust.ALERTS, f"the chair, {member.user}"
    relaying.act_on(row, relaying.judged(bytes(row.document)))
    summary = f"Vouched for a CAP message from {row.sender}: {row}."
    journal.record(row.plan, member.user, "cap.approve", summary, subject=row.pk)


@transaction.atomic
def dismiss(member: Member, row: Received) -> None:
    relaying.lock_inbox(row.plan)
    row.refresh_from_db()
    if row.handling != Handling.HELD:
        raise Conflict("This message is no longer waiting.")
    row.settle(Handling.DISMISSED, f"Dismissed by {member.user}.")
    summary = f"Dismissed a CAP message from {row.sender}: {row}."
    journal.record(row.plan, member.user, "cap.dismiss", summary, subject=row.pk)


def _describe(row: Received, judgement: Judgement) -> None:
    row.outcome, row.reason = judgement.outcome, judgement.reason
    row.signature = judgement.signature
    if certificate := judgement.certificate:
        row.signer, row.fingerprint = name_of(certificate), fingerprint_of(certificate)
    if header := judgement.header:
        row.header, row.event = str(header), header.event
    if message := judgement.message:
        row.key, row.sent = message.reference.key, message.sent
        row.sender, row.identifier = message.sender, message.identifier
        row.message_type = message.message_type
        info = message.primary_info if judgement.outcome == "accepted" else None
        row.expires_at = info.expires if info else message.sent + CANCEL_WAITS
    row.save()
    if message and relaying.follows_others(judgement):
        keys = {reference.key for reference in message.references} - {row.key}
        ends = [Supersession(by=row, key=key) for key in keys]
        Supersession.objects.bulk_create(ends, ignore_conflicts=True)


def _route(row: Received, judgement: Judgement, is_vouched: bool) -> None:
    own = Published.objects.filter(alert__plan=row.plan, certificate__isnull=False)
    for_air = relaying.is_for_air(row.plan, judgement)
    if row.outcome == Received.Outcome.REJECTED:
        row.settle(Handling.NONE)
    elif own.filter(key=row.key).exists():
        row.settle(Handling.OWN, "This plan sent it, so the stations already have it.")
    elif is_vouched and (for_air or relaying.follows_others(judgement)):
        relaying.act_on(row, judgement)
    elif relaying.settle_if_known(row):
        return
    elif for_air or (relaying.ends_others(judgement) and superseding.would_end_something(row)):
        _hold(row)
    else:
        row.settle(Handling.ELSEWHERE if row.outcome == "accepted" else Handling.NONE)


def _hold(row: Received) -> None:
    if row.event in NATIONAL_EVENTS:
        why = "Its source is not trusted for national messages."
    elif row.signature == "valid":
        why = "Its signature is intact, but neither its signer nor its feed is trusted."
    else:
        why = "It is not signed, and did not come from a trusted feed."
    row.settle(Handling.HELD, why)
    # One mail in ten minutes, so that a stranger's feed cannot flood the chair.
    period = int(timezone.now().timestamp()) // 600
    queue_mail(
        f"cap-held:{row.plan_id}:{period}",
        emails_of(row.plan, Role.CHAIR),
        f"A CAP message is waiting: {row}",
        f"{why} It reaches no station unless a chair passes it on.",
        row.get_absolute_url(),
    )
