"""What surrounds an alert on its way out: templates, approvals, calls and false-alert reports."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from alerts.models import Alert, Content

FALSE_ALERT_REPORT_WINDOW = timedelta(hours=24)  # 11.45(b)


class MessageTemplate(Content):
    """An agency's prepared message. The starter set is made of unsaved ones."""

    plan = models.ForeignKey("plans.Plan", models.CASCADE, related_name="+")
    agency = models.CharField(max_length=200)
    name = models.CharField(max_length=80)
    # Unlike a draft, a template is never without these.
    event = models.CharField(max_length=3)
    text = models.TextField()

    starter_key = ""

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return self.starter_key or str(self.pk)


class ApprovalRequest(models.Model):
    """A request for a second person's consent to one exact content."""

    class Outcome(models.TextChoices):
        OPEN = "open"
        APPROVED = "approved"
        DECLINED = "declined"
        VOIDED = "voided"
        OVERRIDDEN = "overridden"

    alert = models.ForeignKey(Alert, models.CASCADE, related_name="approvals")
    fingerprint = models.CharField(max_length=64)
    requested_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=12, choices=Outcome, default=Outcome.OPEN)
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    reason = models.TextField(blank=True)
    acknowledged = models.JSONField(default=list, help_text="the warnings that the author ticked")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Approval of {self.alert_id}: {self.outcome}"


class PhoneCall(models.Model):
    """An official's call to a Local Primary, and the one challenge that it was given."""

    class State(models.TextChoices):
        CHALLENGED = "challenged"
        VERIFIED = "verified"
        FAILED = "failed"

    station = models.ForeignKey("plans.Participant", models.PROTECT, related_name="+")
    operator = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    mode = models.CharField(max_length=8, choices=Alert.Mode)
    official = models.CharField(max_length=200)
    caller = models.CharField(max_length=100, blank=True)
    authenticator = models.CharField(max_length=200, help_text="key in the plan")
    state = models.CharField(max_length=12, choices=State, default=State.CHALLENGED)
    started_at = models.DateTimeField(default=timezone.now)
    alert = models.OneToOneField(Alert, models.SET_NULL, null=True, related_name="call")

    def __str__(self) -> str:
        return f"Call from {self.official}"


class FalseAlert(models.Model):
    """The discovery that an alert was false, which starts the clock for the FCC's report."""

    alert = models.OneToOneField(Alert, models.PROTECT, related_name="false_alert")
    declared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    discovered_at = models.DateTimeField(default=timezone.now)
    reported_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"False alert: {self.alert}"

    @property
    def report_due(self) -> datetime:
        return self.discovered_at + FALSE_ALERT_REPORT_WINDOW


class IncidentName(models.Model):
    """What an official has called an incident: a first alert, and all that follows from it."""

    first_alert = models.OneToOneField(Alert, models.CASCADE, primary_key=True, related_name="+")
    name = models.CharField(max_length=80)

    def __str__(self) -> str:
        return self.name


class EndedPart(models.Model):
    """The place that an update leaves out because its danger is over, and which must be told."""

    update = models.OneToOneField(Alert, models.CASCADE, related_name="ended_part")
    place = models.TextField()

    def __str__(self) -> str:
        return self.place
