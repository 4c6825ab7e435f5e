"""What a person may do about a posting that went wrong: post it again, or leave it."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from alerts.ipaws import settling
from alerts.ipaws.models import Posting
from alerts.ipaws.posting import queue_turn
from alerts.models import Alert
from alerts.origination.release import may_retry
from codec.cap.channels import STATIONS
from codec.ipaws.rules import SENT_WITHIN
from plans import journal
from plans.access import Member
from plans.second_factor import require_second_factor
from plans.web.errors import Conflict

TIME_FOR_A_TRY = timedelta(seconds=30)
WITHOUT_STATIONS = (
    "A late message leaves out EAS: its new time would make stations that have the alert air it "
    "again. To reach stations that hear only IPAWS, use Repeat."
)


def may_decide(member: Member, alert: Alert) -> bool:
    return member.user == alert.released_by or may_retry(member, alert)


def is_late(posting: Posting) -> bool:
    return timezone.now() + TIME_FOR_A_TRY > posting.sent + SENT_WITHIN


def loses_stations(posting: Posting) -> bool:
    return is_late(posting) and STATIONS in posting.channels and bool(posting.alert.header)


def obstacle(posting: Posting) -> str:
    """Why it cannot be posted again, if so."""
    alert = posting.alert
    if posting.state != Posting.State.STOPPED:
        return "This posting is not waiting for a decision."
    if not alert.expires_at or alert.expires_at <= timezone.now():
        return "The alert has expired."
    if loses_stations(posting) and posting.channels == [STATIONS]:
        return WITHOUT_STATIONS
    return settling.overtaken(alert)


@transaction.atomic
def post_again(member: Member, alert: Alert) -> None:
    """Under the same identifier; and under the same time, while IPAWS would still take that."""
    posting = _posting_for(member, alert)
    require_second_factor(member, live=True)
    if reason := obstacle(posting):
        raise Conflict(reason)
    now = timezone.now()
    if loses_stations(posting):
        posting.channels = [channel for channel in posting.channels if channel != STATIONS]
        posting.add_note(WITHOUT_STATIONS)
    if is_late(posting):
        posting.sent, posting.document = now.replace(microsecond=0), b""
    posting.state, posting.began_at = Posting.State.TRYING, now
    posting.statuses, posting.cause = [], ""
    posting.was_refused = posting.needs_attention = False
    queue_turn(posting)
    summary = f"{member.user} chose to post it to IPAWS again."
    journal.record(alert.plan, member.user, "ipaws.again", summary, subject=alert.pk)


@transaction.atomic
def leave(member: Member, alert: Alert) -> None:
    """Stop trying, and take down the banner. The outcome stays as it is."""
    posting = _posting_for(member, alert)
    if not posting.needs_attention:
        return
    if posting.state == Posting.State.TRYING:
        posting.state = Posting.State.STOPPED
    posting.needs_attention = False
    posting.save()
    summary = f"{member.user} has dealt with what IPAWS did not confirm."
    journal.record(alert.plan, member.user, "ipaws.left", summary, subject=alert.pk)


def _posting_for(member: Member, alert: Alert) -> Posting:
    if not may_decide(member, alert):
        raise PermissionDenied("Only its agency's officials or the chair may decide that.")
    return settling.locked(alert.pk)
