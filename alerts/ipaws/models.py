"""FEMA's addresses, each agency's COG, and what became of each posting and demonstration."""

from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from alerts.cap.certified import HeldCertificate
from codec.ipaws.answers import Answer, Status
from codec.ipaws.permissions import Permissions

DEMONSTRATION_TEXT = (
    "TEST TEST TEST. This is a Proficiency Demonstration Test Message. No action is required."
)


class Addresses(models.Model):
    """The portal's one row. Until it has an address, nothing is sent anywhere."""

    production = models.TextField(blank=True)
    lab = models.TextField(blank=True)
    demonstration_text = models.TextField(default=DEMONSTRATION_TEXT)
    is_stand_in = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "the stand-in for IPAWS" if self.is_stand_in else "IPAWS"

    @classmethod
    def current(cls) -> Self:
        return cls.objects.filter(pk=1).first() or cls(pk=1)


class Cog(HeldCertificate):
    """An agency's account with FEMA, and what IPAWS last said of it."""

    agency = models.CharField(max_length=200, help_text="key in the plan")
    is_for_lab = models.BooleanField(default=False)
    is_stand_in = models.BooleanField(default=False)
    cog_id = models.PositiveIntegerField()
    user = models.CharField(max_length=100)
    sealed_key = models.TextField(blank=True)
    retired_at = models.DateTimeField(null=True)

    asked_at = models.DateTimeField(null=True)
    checked_at = models.DateTimeField(null=True)
    trouble = models.TextField(blank=True, help_text="why the last check failed")
    profile = models.JSONField(null=True, help_text="the last one that could be read")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["plan", "agency", "is_for_lab"],
                condition=Q(retired_at=None),
                name="ipaws_one_cog",
            )
        ]

    def __str__(self) -> str:
        return f"COG {self.cog_id}"

    @property
    def permissions(self) -> Permissions | None:
        return Permissions.from_json(self.profile) if self.profile else None

    @property
    def is_being_checked(self) -> bool:
        return bool(self.asked_at and not (self.checked_at and self.checked_at >= self.asked_at))


class Posting(models.Model):
    """One alert's way to IPAWS. Its identifier is the alert's ID, whatever happens."""

    class State(models.TextChoices):
        TRYING = "trying"
        TAKEN = "taken"  # IPAWS has the message, and has said what it did on each channel
        STOPPED = "stopped"  # a person decides
        DROPPED = "dropped"  # there is no longer anything to post

    alert = models.OneToOneField("alerts.Alert", models.PROTECT, primary_key=True, related_name="+")
    state = models.CharField(max_length=8, choices=State, default=State.TRYING)
    is_stand_in = models.BooleanField(default=False)
    channels = models.JSONField(default=list, help_text="the alert's, less any left out")
    sent = models.DateTimeField(help_text="the message's own time")
    document = models.BinaryField(default=b"", help_text="unsigned; the same for every try")
    note = models.TextField(blank=True, help_text="how it differs from the alert as released")

    began_at = models.DateTimeField(default=timezone.now)
    turn = models.PositiveIntegerField(default=0, help_text="of the one job that may act")
    tries = models.PositiveIntegerField(default=0)
    out_since = models.DateTimeField(null=True, help_text="while a request awaits its answer")
    doubted_sent = models.DateTimeField(null=True, help_text="of a try that may have arrived")

    statuses = models.JSONField(default=list)
    was_refused = models.BooleanField(default=False)
    cause = models.TextField(blank=True)
    needs_attention = models.BooleanField(default=False, db_index=True)

    class Meta:
        indexes = [models.Index(fields=["state"])]

    def __str__(self) -> str:
        return f"Posting of {self.alert_id}"

    def add_note(self, sentence: str) -> None:
        if sentence not in self.note:
            self.note = f"{self.note} {sentence}".strip()

    @property
    def answer(self) -> Answer:
        return Answer(tuple(Status(**status) for status in self.statuses))

    @property
    def held_sent(self) -> datetime | None:
        """The time under which IPAWS has the message, or may have it."""
        return self.sent if self.state == self.State.TAKEN else self.doubted_sent


class Demonstration(models.Model):
    """A monthly proficiency demonstration. It is no alert, so it can reach no feed."""

    class State(models.TextChoices):
        SENDING = "sending"
        PASSED = "passed", "Taken by the Lab"
        FAILED = "failed", "Not confirmed"

    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+")
    agency = models.CharField(max_length=200, help_text="key in the plan")
    identifier = models.UUIDField(unique=True)
    sent_by = models.TextField()
    sent_at = models.DateTimeField(default=timezone.now)
    is_stand_in = models.BooleanField(default=False)
    state = models.CharField(max_length=8, choices=State, default=State.SENDING)
    cause = models.TextField(blank=True)

    class Meta:
        ordering = ["-sent_at"]

    def __str__(self) -> str:
        return f"Demonstration of {self.sent_at:%B %Y}"
