"""The cause of each gap (11.35(a)), and the chief operator's weekly signature (73.1870(c)(3))."""

from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.compliance.checks import Week
from alerts.compliance.ledger import Ledger
from alerts.compliance.weekly import WHOLE_LOG, cause_subject
from alerts.logs.continuity import entries_of
from alerts.logs.filing import file_entry
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry, Way
from alerts.logs.verification import REVIEWED, Head
from plans import journal
from plans.models import Participant
from plans.web.errors import Conflict


@transaction.atomic
def give_cause(participant: Participant, author: Any, sunday: date, duty: str, text: str) -> None:
    gap = next((gap for gap in _locked_week(participant, sunday).gaps if gap.duty == duty), None)
    if gap is None:
        raise Conflict("The log no longer has that gap.")
    file_entry(
        participant,
        Kind.CAUSE,
        timezone.now(),
        author=author,
        way=Way.FORM,
        subject=cause_subject(sunday, duty),
        text=text,
        details={"gap": str(gap)},
    )


@transaction.atomic
def confirm_empty(participant: Participant, author: Any, sunday: date) -> None:
    """Only the station can say whether an empty week was not logged, or had nothing to log."""
    week = _locked_week(participant, sunday)
    if [gap.duty for gap in week.gaps] != [WHOLE_LOG]:
        raise Conflict("The week is no longer empty.")
    at, text = week.end - timedelta(seconds=1), "Nothing was received or sent this week."
    key = f"empty {sunday} {week.last_entry}"
    file_entry(participant, Kind.NOTE, at, author=author, way=Way.FORM, text=text, key=key)


@transaction.atomic
def sign_week(
    participant: Participant, author: Any, sunday: date, signature: str, *, seen: int
) -> LogEntry:
    """`seen` is the week's last entry as the signer saw it, so nothing is signed unseen."""
    week = _locked_week(participant, sunday)
    if not week.ended:
        raise Conflict("The week has not ended yet.")
    if not week.needs_signature:
        raise Conflict("The week is already signed.")
    if week.last_entry != seen:
        raise Conflict("The week's entries changed while you were reading. Look again, then sign.")
    if week.open_gaps:
        raise Conflict("Give the cause of each gap first (11.35(a)).")
    # A change to an earlier log leaves `seen` as it was, yet needs a signature of its own.
    earlier = week.review if week.changed_in_any_log else None
    review, _ = file_entry(
        participant,
        Kind.REVIEW,
        timezone.now(),
        author=author,
        way=Way.FORM,
        subject=str(sunday),
        key=f"review {sunday} {seen}" + (f" after {earlier.reference}" if earlier else ""),
        details={"signature": signature, "gaps": len(week.gaps)},
    )
    journal.record(
        participant.plan,
        author,
        REVIEWED,
        f"{participant}'s log for the week of {sunday} was reviewed and signed.",
        subject=participant.call_sign,
        sequence=review.sequence,
        hash=review.hash,
    )
    return review


def heads_of(participant: Participant, weeks: list[Week]) -> dict[date, Head]:
    """Each signed week's chain head: the hash of its review, which covers all that came before."""
    signed = {}
    for week in weeks:
        if review := week.review:
            signed[review.origin.chain if review.origin else participant.pk, review.sequence] = week
    rows = entries_of(participant).filter(sequence__in=[sequence for _, sequence in signed])
    columns = ("participant", "participant__call_sign", "sequence", "hash")
    return {
        signed[chain, sequence].sunday: Head(participant.plan.slug, call_sign, sequence, digest)
        for chain, call_sign, sequence, digest in rows.values_list(*columns)
        if (chain, sequence) in signed
    }


def _locked_week(participant: Participant, sunday: date) -> Week:
    LogEntry.lock_chain(participant.pk)
    week = Ledger(participant.plan).week(participant, sunday)
    if week is None:
        raise Conflict("This log does not cover that week.")
    return week
