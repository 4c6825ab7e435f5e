"""What the scheduler remembers. The dates themselves always come from the plan in force."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Switch(models.Model):
    """The chair's consent to tests that go with nobody present. No row means no."""

    plan = models.OneToOneField("plans.Plan", models.CASCADE, primary_key=True, related_name="+")
    automatic = models.BooleanField(default=False)
    # Weekly tests that closed before this are accounted for, or were never the portal's to send.
    weekly_since = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Automatic sending {'on' if self.automatic else 'off'}"


class Dispatch(models.Model):
    """The progress of one test that the portal is to send."""

    class State(models.TextChoices):
        WAITING = "waiting"
        SENT = "sent"
        MISSED = "missed"
        NOT_NEEDED = "not_needed"
        UNKNOWN = "unknown", "Possibly sent"

    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="dispatches")
    key = models.CharField(max_length=100)
    name = models.TextField()
    call_sign = models.CharField(max_length=64, blank=True)
    # Whose test it is, so that `call_sign` and a weekly test's key can follow a rename.
    station = models.ForeignKey("plans.Participant", models.PROTECT, null=True, related_name="+")
    weekly = models.BooleanField(default=False)
    # A digest of what would be sent and when. If the plan changes that, the test starts afresh.
    terms = models.CharField(max_length=64)
    state = models.CharField(max_length=12, choices=State, default=State.WAITING)
    reason = models.TextField(blank=True, help_text="why it is held, missed or not needed")
    due_at = models.DateTimeField()
    closes_at = models.DateTimeField()
    confirmed_by = models.TextField(blank=True)
    alert = models.OneToOneField("alerts.Alert", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["due_at", "key"]
        constraints = [models.UniqueConstraint(fields=["plan", "key"], name="test_dispatched_once")]
        indexes = [models.Index(fields=["plan", "state", "closes_at"])]

    def __str__(self) -> str:
        return self.name


class Deadline(models.Model):
    """The moment after which a released test may no longer be handed to the stations."""

    alert = models.OneToOneField("alerts.Alert", models.CASCADE, primary_key=True, related_name="+")
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.at.isoformat()


class OptOut(models.Model):
    """A person who wants no reminders of a plan's tests."""

    plan = models.ForeignKey("plans.Plan", models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "user"], name="opted_out_once")]

    def __str__(self) -> str:
        return f"No reminders for {self.user}"
