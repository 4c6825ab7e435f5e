"""The paths that stations listen on, and their air checks. The log is the lasting record."""

from datetime import datetime, timedelta
from pathlib import Path
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from alerts.logs.drafts import MAX_SOURCE
from codec.same.codes import event_name
from codec.same.header import Header
from codec.station_api import Reception


class MonitoredPath(models.Model):
    """One source, as one station's listener receives it."""

    participant = models.ForeignKey("plans.Participant", models.CASCADE, related_name="paths")
    source = models.CharField(max_length=MAX_SOURCE)
    state = models.CharField(
        max_length=16, blank=True, choices=[(s.value, s.value) for s in Reception]
    )
    since = models.DateTimeField(null=True)
    reported_at = models.DateTimeField(null=True)
    simulated = models.BooleanField(default=False)

    class Meta:
        ordering = ["source"]
        constraints = [models.UniqueConstraint(fields=["participant", "source"], name="path_once")]

    def __str__(self) -> str:
        return f"{self.source} at {self.participant}"


class Margin(models.Model):
    path = models.ForeignKey(MonitoredPath, models.CASCADE, related_name="margins")
    at = models.DateTimeField()
    decibels = models.FloatField()

    class Meta:
        ordering = ["-at"]
        constraints = [models.UniqueConstraint(fields=["path", "at"], name="margin_once")]

    def __str__(self) -> str:
        return f"{self.decibels:z.0f} dB"


class AirCheck(models.Model):
    class Stage(models.TextChoices):
        WAITING = "waiting"
        DECODING = "decoding"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid4)
    participant = models.ForeignKey("plans.Participant", models.CASCADE, related_name="air_checks")
    name = models.CharField(max_length=200)
    channel = models.CharField(max_length=5, default="both")
    began_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField(default=timezone.now)
    stage = models.CharField(max_length=8, choices=Stage, default=Stage.WAITING)
    percent = models.PositiveSmallIntegerField(default=0)
    seconds = models.FloatField(default=0)
    problem = models.TextField(blank=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        station = self.participant
        return reverse("monitoring-air-check", args=[station.plan.slug, station.call_sign, self.pk])

    @property
    def is_pending(self) -> bool:
        return self.stage in (self.Stage.WAITING, self.Stage.DECODING)

    @property
    def folder(self) -> Path:
        return Path(settings.MEDIA_ROOT, "air-checks", str(self.pk))

    @property
    def recording(self) -> Path:
        return self.folder / "recording"


class FoundMessage(models.Model):
    """A header and what followed it, or parts that came with no header."""

    air_check = models.ForeignKey(AirCheck, models.CASCADE, related_name="found")
    number = models.PositiveIntegerField()
    events = models.JSONField(help_text="as `eas-portal decode --json` prints them")
    start = models.FloatField(help_text="of its spectrogram, in seconds")
    end = models.FloatField()
    entry = models.PositiveBigIntegerField(null=True, help_text="its number in the station's log")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["air_check", "number"], name="found_once")]

    def __str__(self) -> str:
        return event_name(self.header.event) if self.header else self.first["label"]

    def get_absolute_url(self) -> str:
        return f"{self.air_check.get_absolute_url()}{self.number}/"

    @property
    def first(self) -> dict[str, Any]:
        return self.events[0]

    @property
    def has_header(self) -> bool:
        return self.first["type"] in ("header", "unreadable")

    @property
    def status(self) -> str:
        return self.first.get("status", self.first["type"]) if self.has_header else ""

    @property
    def header(self) -> Header | None:
        return Header.parse(self.first["header"]) if self.status in ("valid", "recovered") else None

    @property
    def heard_at(self) -> datetime | None:
        began = self.air_check.began_at
        return began and began + timedelta(seconds=round(self.first["offset"]))

    @property
    def picture(self) -> Path:
        return self.air_check.folder / f"{self.number}.png"

    @property
    def voice(self) -> Path:
        return self.air_check.folder / f"{self.number}.mp3"
