"""What stations were told, what they answered, and where their webhooks go."""

from datetime import datetime
from typing import Any

from django.db import models
from django.db.models import Q
from django.utils import timezone

from alerts.delivery.live.models import NationalAudio, StreamPiece  # noqa: F401  (this app's too)


class Bulletin(models.Model):
    """An alert's place in its plan's feed. One row serves every station, however many."""

    alert = models.OneToOneField("alerts.Alert", models.PROTECT, related_name="bulletin")
    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+")
    position = models.BigIntegerField(help_text="the cursor; it rises in the order of commits")
    only_for = models.ForeignKey("plans.Participant", models.PROTECT, null=True, related_name="+")
    # [{"relay": the decision, "zone": a time zone, "stations": {call sign: ID in headers}}]
    audiences = models.JSONField()
    published_at = models.DateTimeField()

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["plan", "position"], name="position_once")]

    def __str__(self) -> str:
        return str(self.position)


class Acknowledgement(models.Model):
    class Status(models.TextChoices):
        RECEIVED = "received"
        DECLINED = "declined"
        AIRED = "aired"

    alert = models.ForeignKey("alerts.Alert", models.PROTECT, related_name="acknowledgements")
    participant = models.ForeignKey("plans.Participant", models.PROTECT, related_name="+")
    status = models.CharField(max_length=8, choices=Status)
    reason = models.TextField(blank=True)
    at = models.DateTimeField(help_text="when it happened, by the station's account")
    reported_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["alert", "participant", "status"], name="acknowledged_once"
            )
        ]

    def __str__(self) -> str:
        return self.get_status_display()


class Presence(models.Model):
    """A station's latest heartbeat."""

    participant = models.OneToOneField(
        "plans.Participant", models.CASCADE, primary_key=True, related_name="presence"
    )
    seen_at = models.DateTimeField()
    client = models.CharField(max_length=200, blank=True)

    def __str__(self) -> str:
        return self.client


class Alarm(models.Model):
    """A key station has gone quiet or, where there is an alert, has not acknowledged it."""

    participant = models.ForeignKey("plans.Participant", models.CASCADE, related_name="+")
    alert = models.ForeignKey("alerts.Alert", models.PROTECT, null=True, related_name="+")
    since = models.DateTimeField()
    raised_at = models.DateTimeField(default=timezone.now)
    cleared_at = models.DateTimeField(null=True, db_index=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        if self.alert:
            return f"Key station {self.participant} has not acknowledged {self.alert}"
        return f"Key station {self.participant} has gone quiet"


class Webhook(models.Model):
    participant = models.ForeignKey("plans.Participant", models.CASCADE, related_name="webhooks")
    url = models.TextField()
    sealed_secret = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    stopped_at = models.DateTimeField(null=True, help_text="when the receiver answered 410 Gone")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.url


class WebhookDelivery(models.Model):
    """One message on its way to one webhook, and afterwards its history."""

    class State(models.TextChoices):
        PENDING = "pending"
        DELIVERED = "delivered"
        FAILED = "failed"

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    # Null for a test, which carries no alert.
    bulletin = models.ForeignKey(Bulletin, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=9, choices=State, default=State.PENDING)
    tries = models.PositiveSmallIntegerField(default=0)
    sending = models.BooleanField(default=False)
    # While sending, when the lease ends; otherwise when to try next.
    due_at = models.DateTimeField(default=timezone.now)
    attempts = models.JSONField(default=list, help_text="[{at, status, outcome, milliseconds}]")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["due_at"], condition=Q(state="pending"), name="webhooks_due")
        ]

    def __str__(self) -> str:
        return self.get_state_display()

    @property
    def tone(self) -> str:
        return {"pending": "warn", "delivered": "good", "failed": "bad"}[self.state]

    @property
    def history(self) -> list[dict[str, Any]]:
        return [each | {"at": datetime.fromisoformat(each["at"])} for each in self.attempts]
