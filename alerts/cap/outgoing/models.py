"""Signing certificates, the CAP messages that the portal serves, and the PINs of its feeds."""

import secrets

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from alerts.cap.certified import HeldCertificate


class SigningCertificate(HeldCertificate):
    """An agency's certificate; or, with no agency, the one for the rest of the plan."""

    agency = models.CharField(max_length=200, blank=True, help_text="key in the plan")
    sealed_key = models.TextField(blank=True, help_text="encrypted; erased on retirement")
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["agency", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["plan", "agency"], condition=Q(retired_at=None), name="cap_one_certificate"
            )
        ]


class PublishedManager(models.Manager["Published"]):
    def get_queryset(self) -> models.QuerySet["Published"]:
        return super().get_queryset().defer("document", "audio")


class Published(models.Model):
    """An alert's CAP message, as bytes, since a signature holds only for exactly these."""

    alert = models.OneToOneField("alerts.Alert", models.PROTECT, primary_key=True, related_name="+")
    key = models.CharField(max_length=64, db_index=True)
    sender = models.TextField()
    identifier = models.TextField()
    sent = models.DateTimeField()
    # Null for another system's message, which is passed on as it came.
    certificate = models.ForeignKey(SigningCertificate, models.PROTECT, null=True, related_name="+")
    document = models.BinaryField()
    # Kept, not encoded on demand, because the signed message holds its size and digest.
    audio = models.BinaryField(default=b"")
    published_at = models.DateTimeField(default=timezone.now)
    listed_until = models.DateTimeField(db_index=True)

    objects = PublishedManager()

    def __str__(self) -> str:
        return self.identifier

    def get_absolute_url(self) -> str:
        return reverse("cap-message", args=[self.pk])


def new_pin() -> str:
    return secrets.token_hex(10)


class FeedPin(models.Model):
    """Opens one feed, for reading only. It goes in the address, as IPAWS's PIN does."""

    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+")
    call_sign = models.CharField(max_length=64, blank=True, help_text="empty for the plan's feed")
    pin = models.CharField(max_length=40, default=new_pin)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "call_sign"], name="cap_one_pin")]

    def __str__(self) -> str:
        return f"PIN of {self.call_sign or self.plan}"


class FeedVersion(models.Model):
    """What a feed listed when it was last read, and since when."""

    plan = models.ForeignKey("plans.Plan", models.CASCADE, related_name="+")
    call_sign = models.CharField(max_length=64, blank=True, help_text="empty for the plan's feed")
    digest = models.CharField(max_length=64)
    updated = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["plan", "call_sign"], name="cap_one_feed_version")
        ]

    def __str__(self) -> str:
        return self.digest
