"""When each station's certified unit last polled, and which messages it fetched."""

from datetime import timedelta

from django.db import models
from django.utils import timezone

# Five of the two-minute polls that IPAWS allows.
STOPPED_AFTER = timedelta(minutes=10)


class Unit(models.Model):
    """Whatever polls a station's own feed. The row is made by its first poll."""

    plan = models.ForeignKey("plans.Plan", models.CASCADE, related_name="+")
    call_sign = models.CharField(max_length=64, help_text="the station's, when it polled")
    polled_at = models.DateTimeField()
    client = models.CharField(max_length=200, blank=True, help_text="its User-Agent")
    alarmed_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "call_sign"], name="cap_one_unit")]

    def __str__(self) -> str:
        return f"The certified unit of {self.call_sign}"

    @property
    def has_stopped(self) -> bool:
        return timezone.now() - self.polled_at > STOPPED_AFTER


class Fetch(models.Model):
    """The first time that a station's unit fetched a message."""

    call_sign = models.CharField(max_length=64)
    alert = models.ForeignKey("alerts.Alert", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-at", "-id"]
        constraints = [
            models.UniqueConstraint(fields=["call_sign", "alert"], name="cap_fetched_once")
        ]

    def __str__(self) -> str:
        return f"{self.call_sign} fetched {self.alert}"
