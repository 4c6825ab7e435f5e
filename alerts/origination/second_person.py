"""The two-person rule: when it holds, and the life of a request for approval.

Each function runs in the caller's transaction, with the alert locked.
"""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from alerts.jobs.mail import queue_mail
from alerts.models import Alert
from alerts.origination.authority import may_approve
from alerts.origination.models import ApprovalRequest
from plans import journal
from plans.access import Member, emails_of, member_of
from plans.document import PlanDocument
from plans.models import Role
from plans.web.errors import Conflict

Outcome = ApprovalRequest.Outcome
# An approver who comes back to an old request must not send yesterday's emergency.
LONGEST_WAIT = timedelta(hours=1)


def open_request(alert: Alert) -> ApprovalRequest | None:
    """The request that can be answered now. It lapses in an hour, or when the alert would have."""
    if alert.state != Alert.State.AWAITING_APPROVAL:
        return None
    oldest = timezone.now() - min(LONGEST_WAIT, timedelta(minutes=alert.duration_minutes))
    return alert.approvals.filter(outcome=Outcome.OPEN, requested_at__gt=oldest).first()


def would_need_one(alert: Alert, document: PlanDocument) -> bool:
    """Whether the plan asks for a second person, were this alert live.

    Ending such an alert wrongly is as harmful as sending it, so follow-ups count too. The
    prepared correction of a false alert, word for word, never waits.
    """
    if alert.is_prepared_correction:
        return False
    events = {alert.event, alert.reference.event if alert.reference else ""}
    return not events.isdisjoint(document.settings.second_person_events)


def needs_one(alert: Alert, document: PlanDocument) -> bool:
    return alert.is_live and would_need_one(alert, document)


def approvers_of(alert: Alert, document: PlanDocument) -> list[User]:
    people = User.objects.filter(memberships__plan=alert.plan, memberships__role=Role.APPROVER)
    members = (member_of(person, alert.plan) for person in people.distinct())
    return [m.user for m in members if m and may_approve(m, alert, document)]


def ask(
    alert: Alert, author: Member, document: PlanDocument, ticks: Sequence[Mapping[str, Any]] = ()
) -> None:
    _close(alert, Outcome.VOIDED, author)  # one that lapsed
    request = ApprovalRequest.objects.create(
        alert=alert, fingerprint=alert.fingerprint, acknowledged=list(ticks)
    )
    alert.become(Alert.State.AWAITING_APPROVAL)
    alert.save()
    subject = f"Approve now: {alert} for {alert.places}"
    body = f"{author.user} asks to send this live alert. It waits for you.\n\n{alert.text}"
    body += "".join(f"\n\nThey ticked this warning: {tick['text']}" for tick in ticks)
    addresses = [person.email for person in approvers_of(alert, document)]
    queue_mail(f"approval:{request.pk}", addresses, subject, body, alert.get_absolute_url())
    notes = {"acknowledged": list(ticks)} if ticks else {}
    _log(alert, author, "asked", f"A second person was asked to approve {alert}.", **notes)


def approve(alert: Alert, approver: Member, fingerprint: str) -> None:
    """`fingerprint` names the content they read. It may be left out if there was only ever one."""
    if not open_request(alert):
        raise Conflict("No request for approval is open. Its author must ask again.")
    asked_about = set(alert.approvals.values_list("fingerprint", flat=True))
    if not fingerprint and asked_about != {alert.fingerprint}:
        raise Conflict("The alert has been edited. Read it again, and send its fingerprint.")
    if not _close(alert, Outcome.APPROVED, approver, fingerprint=alert.fingerprint):
        raise Conflict("No approval has been asked for this content.")


def was_declined(alert: Alert) -> bool:
    return alert.approvals.filter(outcome=Outcome.DECLINED).exists()


def override(alert: Alert, author: Member, reason: str) -> None:
    if was_declined(alert):
        raise Conflict("A second person has declined this alert, so it cannot be sent alone.")
    if not _close(alert, Outcome.OVERRIDDEN, author, reason):
        alert.approvals.create(
            fingerprint=alert.fingerprint,
            outcome=Outcome.OVERRIDDEN,
            decided_by=author.user,
            reason=reason,
        )
    subject = f"Sent without a second person: {alert}"
    body = f"{author.user} sent this live alert alone.\n\nReason: {reason}\n\n{alert.text}"
    chairs = emails_of(alert.plan, Role.CHAIR)
    queue_mail(f"override:{alert.pk}", chairs, subject, body, alert.get_absolute_url())


def decline(alert: Alert, approver: Member, reason: str) -> None:
    _close(alert, Outcome.DECLINED, approver, reason)
    alert.become(Alert.State.DRAFT)
    alert.save()
    key = f"declined:{alert.pk}:{alert.approvals.count()}"
    body = f"{approver.user} did not approve it, and it was NOT sent.\n\nReason: {reason}"
    author = [alert.author.email if alert.author else ""]
    queue_mail(key, author, f"Not approved: {alert}", body, alert.get_absolute_url())
    _log(alert, approver, "declined", f"{alert} was not approved: {reason}")


def void(alert: Alert, author: Member, cause: str) -> None:
    _close(alert, Outcome.VOIDED, author)
    alert.become(Alert.State.DRAFT)
    _log(alert, author, "voided", f"{cause}, so the request to approve {alert} is void.")


def _close(alert: Alert, outcome: str, by: Member, reason: str = "", **where: str) -> bool:
    still_open = alert.approvals.filter(outcome=Outcome.OPEN, **where)
    return bool(still_open.update(outcome=outcome, decided_by=by.user, reason=reason))


def _log(alert: Alert, by: Member, what: str, summary: str, **notes: Any) -> None:
    journal.record(
        alert.plan,
        by.user,
        f"approval.{what}",
        summary,
        subject=alert.pk,
        mode=alert.mode,
        fingerprint=alert.fingerprint,
        **notes,
    )
