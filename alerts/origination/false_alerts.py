"""A false alert: its prepared correction, and the report that the FCC wants within 24 hours."""

from dataclasses import dataclass
from urllib.parse import quote, urlencode

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from alerts.jobs.mail import queue_mail
from alerts.models import Alert, AlertQuerySet
from alerts.origination import second_person
from alerts.origination.authority import revision_in_force, speaks_for
from alerts.origination.drafts import locked
from alerts.origination.follow_ups import follow_up
from alerts.origination.models import FalseAlert
from alerts.origination.release import MIN_REASON_LENGTH
from alerts.origination.wording.blanks import clean_text
from codec.same.visual import local_time
from plans import journal
from plans.access import Member, emails_of
from plans.models import Role
from plans.web.errors import Conflict, FieldErrors

FCC_OPERATIONS_CENTER = "FCCOPS@fcc.gov"  # 11.45(b)


@dataclass(frozen=True)
class Report:
    to: str
    subject: str
    body: str

    @property
    def mailto(self) -> str:
        fields = {"subject": self.subject, "body": self.body}
        return f"mailto:{self.to}?{urlencode(fields, quote_via=quote)}"


@transaction.atomic
def declare_false(member: Member, alert: Alert) -> Alert:
    """Start the clock, and return the correction to release. A drill starts no clock."""
    alert = locked(alert)
    begun = alert.follow_ups.filter(
        kind=Alert.Kind.CORRECTION, author=member.user, released_at=None
    )
    correction = begun.first() or follow_up(member, alert, Alert.Kind.CORRECTION)
    if alert.is_live and not hasattr(alert, "false_alert"):
        declared = FalseAlert.objects.create(alert=alert, declared_by=member.user)
        due = local_time(declared.report_due, revision_in_force(alert.plan).document.time_zone)
        summary = f"{alert} was declared a false alert. The report to the FCC is due by {due}."
        link = reverse("alert-false-report", args=[alert.pk])
        chairs = emails_of(alert.plan, Role.CHAIR)
        queue_mail(
            f"false:{alert.pk}:{declared.discovered_at}",
            chairs,
            f"False alert: {alert}",
            summary,
            link,
        )
        journal.record(
            alert.plan, member.user, "alert.false", summary, subject=alert.pk, mode=alert.mode
        )
    return correction


def may_withdraw(member: Member, declared: FalseAlert) -> bool:
    return may_report(member, declared) and not _corrections(declared.alert).released().exists()


@transaction.atomic
def withdraw(member: Member, alert: Alert, reason: str) -> None:
    """Take the declaration back, with its unsent corrections. The journal keeps both acts."""
    declared = FalseAlert.objects.filter(alert=locked(alert)).first()
    if declared is None:
        raise Conflict("This alert is not marked false.")
    require_reporter(member, declared)
    if len(reason := clean_text(reason)) < MIN_REASON_LENGTH:
        raise FieldErrors({"reason": "Say in a sentence why it was marked false."})
    for correction in map(locked, _corrections(alert)):  # so that none is released meanwhile
        if correction.released_at:
            raise Conflict("Its correction has been sent. If the danger is real, send a new alert.")
        if correction.reference_id == alert.pk:
            if correction.state == Alert.State.AWAITING_APPROVAL:
                second_person.void(correction, member, "The alert was not false")
            correction.delete()
    declared.delete()
    summary = f"{alert} was not a false alert after all: {reason}"
    if declared.reported_at:
        summary += " It had been reported to the FCC, which must be told."
    key, chairs = (
        f"not-false:{alert.pk}:{declared.discovered_at}",
        emails_of(alert.plan, Role.CHAIR),
    )
    queue_mail(key, chairs, f"Not a false alert: {alert}", summary, alert.get_absolute_url())
    details = {"subject": alert.pk, "mode": alert.mode, "reason": reason}
    journal.record(alert.plan, member.user, "alert.false_withdrawn", summary, **details)


def _corrections(alert: Alert) -> AlertQuerySet:
    later = alert.whole_thread.filter(created_at__gte=alert.created_at).exclude(pk=alert.pk)
    return later.filter(kind=Alert.Kind.CORRECTION).order_by("created_at")


def may_report(member: Member, declared: FalseAlert) -> bool:
    alert = declared.alert
    document = revision_in_force(alert.plan).document
    involved = member.user in (declared.declared_by, alert.author)
    return member.is_chair or involved or speaks_for(member, alert, document)


def require_reporter(member: Member, declared: FalseAlert) -> None:
    if not may_report(member, declared):
        raise PermissionDenied("The report is for the agency that sent the alert, and the chair.")


@transaction.atomic
def mark_reported(member: Member, declared: FalseAlert) -> None:
    require_reporter(member, declared)
    unreported = FalseAlert.objects.filter(pk=declared.pk, reported_at=None)
    if unreported.update(reported_at=timezone.now()):
        alert = declared.alert
        summary = f"The false {alert} was reported to the FCC."
        journal.record(
            alert.plan, member.user, "alert.reported", summary, subject=alert.pk, mode=alert.mode
        )
    declared.refresh_from_db()


def draft_report(declared: FalseAlert) -> Report:
    """For a person to finish and send; the portal never writes to the FCC itself."""
    alert = declared.alert
    zone = revision_in_force(alert.plan).document.time_zone
    correction = alert.follow_ups.filter(
        kind=Alert.Kind.CORRECTION, state=Alert.State.READY
    ).first()
    corrected = "No correction has been sent yet."
    if correction and correction.released_at:
        corrected = f"{local_time(correction.released_at, zone)}, as {correction.header}"
    facts = {
        "Originator": alert.agency_name,
        "Plan": alert.plan.name,
        "Event": f"{alert.event_name} ({alert.event})",
        "Places": alert.places,
        "Header": alert.header,
        "Sent": local_time(alert.released_at or alert.created_at, zone),
        "Found to be false": local_time(declared.discovered_at, zone),
        "Correction": corrected,
        "Message": alert.text,
        "Cause": "(say what happened)",
        "Contact": "(your name and telephone number)",
    }
    opening = "This is a report of a false EAS alert, under 47 CFR 11.45."
    body = "\n".join([opening, "", *(f"{name}: {fact}" for name, fact in facts.items())])
    return Report(FCC_OPERATIONS_CENTER, f"False EAS alert: {alert.event_name}", body)
