"""The inbox, the feeds that fill it, and the signers whom a plan trusts."""

from datetime import timedelta
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts.cap.certified import HeldCertificate, in_pairs
from codec.cap.message import Reference
from codec.same.codes import NATIONAL_EVENTS, event_name

if TYPE_CHECKING:
    from alerts.models import Alert

MIN_POLL_SECONDS = 30
SILENT_AFTER = timedelta(minutes=10)
SILENT_AFTER_POLLS = 3


class Trust(models.IntegerChoices):
    NONE = 0, "Not trusted: its alerts wait for the chair"
    ALERTS = 1, "Trusted for state and local alerts"
    NATIONAL = 2, "Trusted for national messages too (EAN and NPT)"


class TrustedSigner(HeldCertificate):
    trust = models.PositiveSmallIntegerField(choices=Trust, default=Trust.ALERTS)

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(fields=["plan", "fingerprint"], name="cap_signer_once")
        ]


class Feed(models.Model):
    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    url = models.CharField("address", max_length=1000)
    trust = models.PositiveSmallIntegerField(choices=Trust, default=Trust.NONE)
    enabled = models.BooleanField("poll this feed", default=True)
    interval_seconds = models.PositiveIntegerField(
        "seconds between polls",
        default=120,
        validators=[MinValueValidator(MIN_POLL_SECONDS), MaxValueValidator(3600)],
    )
    quiet_days = models.PositiveSmallIntegerField(
        "days without news before an alarm", default=8, validators=[MaxValueValidator(365)]
    )

    next_poll_at = models.DateTimeField(default=timezone.now)
    failures = models.PositiveIntegerField(default=0)
    problem = models.TextField(blank=True)
    etag = models.TextField(blank=True)
    last_modified = models.TextField(blank=True)
    content_mark = models.CharField(max_length=64, blank=True)
    watched_since = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True, help_text="when it was last read in full")
    changed_at = models.DateTimeField(null=True)
    queued_at = models.DateTimeField(null=True, help_text="when its latest poll was queued")
    finished_at = models.DateTimeField(null=True, help_text="when its latest poll ended")
    withheld_at = models.DateTimeField(null=True, help_text="when it last refused a new alert")
    alarmed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("cap-source-feed", args=[self.plan.slug, self.pk])

    @property
    def shown_url(self) -> str:
        """Without the query, which may hold a PIN."""
        return urlsplit(self.url)._replace(query="", fragment="").geturl()

    @property
    def staleness(self) -> str:
        """Why the feed cannot be relied on, if so. It needs no worker, which may be the fault."""
        now = timezone.now()
        patience = max(SILENT_AFTER, timedelta(seconds=SILENT_AFTER_POLLS * self.interval_seconds))
        if not self.enabled:
            return ""
        if (silence := now - (self.read_at or self.watched_since)) > patience:
            minutes = int(silence.total_seconds() // 60)
            return f"It has not been read in full for {minutes:,} minutes. {self.problem}".strip()
        quiet = now - (self.changed_at or self.watched_since)
        if self.quiet_days and quiet > timedelta(days=self.quiet_days):
            return f"It answers, but has had nothing new for {quiet.days} days."
        return ""


class SeenEntry(models.Model):
    """An entry of a feed that need not be fetched again."""

    feed = models.ForeignKey(Feed, models.CASCADE, related_name="seen")
    mark = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["feed", "mark"], name="cap_entry_once")]

    def __str__(self) -> str:
        return self.mark


class Handling(models.TextChoices):
    """What the plan did with a message, which is a separate question from its outcome."""

    NONE = "none", "Not for air"
    ELSEWHERE = "elsewhere", "For another area"
    OWN = "own", "Our own alert"
    HELD = "held", "Waiting for the chair"
    DISMISSED = "dismissed", "Dismissed"
    DUPLICATE = "duplicate", "Duplicate"
    REWORDED = "reworded", "New words, not aired"
    SUPERSEDED = "superseded", "Updated or cancelled first"
    QUEUED = "queued", "Being prepared"
    SENT = "sent", "Sent to stations"
    APPLIED = "applied", "Applied"
    FAILED = "failed", "Failed"


class ReceivedManager(models.Manager["Received"]):
    def get_queryset(self) -> models.QuerySet["Received"]:
        return super().get_queryset().defer("document")

    def origin_of(self, alert: "Alert") -> "Received | None":
        return self.filter(alert=alert, handling__in=[Handling.SENT, Handling.APPLIED]).first()

    def rewording_of(self, alert: "Alert") -> "Received | None":
        """The sender's latest words for an alert, if they are not those that went out."""
        return self.filter(alert=alert, handling=Handling.REWORDED).order_by("sent", "id").last()

    def waiting(self) -> models.QuerySet["Received"]:
        return self.filter(handling=Handling.HELD, expires_at__gt=timezone.now())


class Received(models.Model):
    """One document in a plan's inbox."""

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted"
        IGNORED = "ignored"
        REJECTED = "rejected"

    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+")
    digest = models.CharField(max_length=64)
    document = models.BinaryField()
    received_at = models.DateTimeField(default=timezone.now)
    channel = models.CharField(max_length=200, help_text="the feed's name, or who uploaded it")
    uploader = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    outcome = models.CharField(max_length=8, choices=Outcome)
    reason = models.TextField()
    signature = models.CharField(max_length=7)
    signer = models.CharField(max_length=200, blank=True)
    fingerprint = models.CharField(max_length=64, blank=True)

    # From the signed content alone, so empty where the signature is invalid.
    key = models.CharField(max_length=64, blank=True, db_index=True)
    sender = models.TextField(blank=True)
    identifier = models.TextField(blank=True)
    sent = models.DateTimeField(null=True)
    expires_at = models.DateTimeField(null=True)
    message_type = models.CharField(max_length=6, blank=True)
    event = models.CharField(max_length=3, blank=True)
    header = models.CharField(max_length=268, blank=True)

    vouched_by = models.TextField(blank=True, help_text="the trusted signer, feed or chair")
    trust = models.PositiveSmallIntegerField(choices=Trust, default=Trust.NONE)
    handling = models.CharField(max_length=10, choices=Handling, default=Handling.NONE)
    note = models.TextField(blank=True)
    words = models.JSONField(default=dict, help_text="text and text_es, if they could not be aired")
    alert = models.ForeignKey(
        "alerts.Alert", models.PROTECT, null=True, related_name="cap_arrivals"
    )

    objects = ReceivedManager()

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["plan", "handling"])]
        constraints = [models.UniqueConstraint(fields=["plan", "digest"], name="cap_document_once")]

    def __str__(self) -> str:
        if self.message_type == "Cancel":
            return "Cancellation"
        if not self.event:
            return "Message with no EAS header" if self.key else "Unusable message"
        return ("Update: " if self.message_type == "Update" else "") + event_name(self.event)

    def get_absolute_url(self) -> str:
        return reverse("cap-received", args=[self.plan.slug, self.pk])

    @property
    def reference(self) -> Reference:
        assert self.sent
        return Reference(self.sender, self.identifier, self.sent)

    @property
    def readable_fingerprint(self) -> str:
        return in_pairs(self.fingerprint)

    @property
    def trust_needed(self) -> Trust:
        return Trust.NATIONAL if self.event in NATIONAL_EVENTS else Trust.ALERTS

    @property
    def is_waiting(self) -> bool:
        current = self.expires_at is not None and self.expires_at > timezone.now()
        return self.handling == Handling.HELD and current

    @property
    def has_failed(self) -> bool:
        return self.handling == Handling.FAILED or bool(self.alert and self.alert.failure)

    @property
    def handling_label(self) -> str:
        if self.has_failed:
            return str(Handling.FAILED.label)
        lapsed = self.handling == Handling.HELD and not self.is_waiting
        return "Expired while waiting" if lapsed else self.get_handling_display()

    def settle(self, handling: Handling, note: str = "") -> None:
        self.handling, self.note = handling, note
        self.save(update_fields=["handling", "note", "words", "vouched_by", "trust", "alert"])


class Supersession(models.Model):
    """An update or a cancellation follows the message with this key, which may be yet to come."""

    by = models.ForeignKey(Received, models.CASCADE, related_name="ends")
    key = models.CharField(max_length=64, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["by", "key"], name="cap_ended_once")]

    def __str__(self) -> str:
        return self.key
