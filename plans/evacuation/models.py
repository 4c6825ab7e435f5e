"""Evacuation zones, each import of them, and an uploaded file while its preview is open."""

from datetime import timedelta
from functools import cached_property

import shapely
from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from shapely.geometry.base import BaseGeometry

from plans.evacuation.reading import LONGEST_NAME
from plans.models import Plan

PREVIEW_KEPT_FOR = timedelta(days=1)
LONGEST_TITLE = 80
USUAL_TITLE = "Evacuation zones"


class EvacuationMap(models.Model):
    """The zones of one file. They never change: importing again makes a new map."""

    class State(models.TextChoices):
        PREVIEW = "preview"
        IN_USE = "in_use"
        DISCARDED = "discarded"  # waiting for its rows to be deleted

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    agency = models.CharField(max_length=200, help_text="key in the plan")
    title = models.CharField(max_length=LONGEST_TITLE)
    state = models.CharField(max_length=10, choices=State, default=State.PREVIEW)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    imported_at = models.DateTimeField(default=timezone.now)
    file_name = models.CharField(max_length=255)
    layer = models.TextField(blank=True)
    layers = models.JSONField(default=list)
    id_field = models.TextField()
    field_choices = models.JSONField(default=list)
    notes = models.JSONField(default=list)
    zone_count = models.PositiveIntegerField()

    class Meta:
        ordering = ["agency", "title"]
        constraints = [
            models.UniqueConstraint(
                fields=["plan", "agency", "title"],
                condition=Q(state="in_use"),
                name="evacuation_one_map_of_a_title",
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("evacuation-map", args=[self.plan.slug, self.pk])


class EvacuationZone(models.Model):
    map = models.ForeignKey(EvacuationMap, models.CASCADE, related_name="zones", db_index=False)
    name = models.CharField(max_length=LONGEST_NAME)
    key = models.TextField(help_text="the name without case, spaces or punctuation")
    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()
    sketch = models.BinaryField(help_text="WKB with little detail, for drawing many at once")
    outline = models.BinaryField(help_text="WKB")

    class Meta:
        # Each holds all that its search reads, so no outline is touched until it is wanted.
        indexes = [
            models.Index(fields=["map", "key"], name="evacuation_by_key"),
            models.Index(
                fields=["map", "west", "east", "south", "north"], name="evacuation_by_box"
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @cached_property
    def geometry(self) -> BaseGeometry:
        return shapely.from_wkb(bytes(self.outline))

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.west, self.south, self.east, self.north


class UploadPart(models.Model):
    """A large file is kept in parts, so that writing it never holds up an alert for long."""

    map = models.ForeignKey(EvacuationMap, models.CASCADE, related_name="upload_parts")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"Part of {self.map.file_name}"
