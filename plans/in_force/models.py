"""Each plan in force, as rows with foreign keys. They are written from its revision, never edited.

They hold nothing confidential. They may trail a new revision by a minute, so nothing that decides
an alert reads them.
"""

from typing import Any, ClassVar

from django.db import models
from django.db.models import Q
from django.utils import timezone

from plans.models import Participant, Plan, Revision


class Snapshot(models.Model):
    """One writing-out of a revision. Its rows count only once it is whole, and made current."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="snapshots")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    current = models.BooleanField(default=False)
    is_public = models.BooleanField(help_text="anyone may read the plan's public copy")
    begun_at = models.DateTimeField(default=timezone.now)
    good_until = models.DateTimeField(null=True, help_text="when a waiver next starts or ends")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["plan"], condition=Q(current=True), name="one_current")
        ]

    def __str__(self) -> str:
        return f"{self.plan}, revision {self.revision.number}"


class Current(models.Manager[Any]):
    def get_queryset(self) -> models.QuerySet[Any]:
        return super().get_queryset().filter(snapshot__current=True)


class Row(models.Model):
    snapshot = models.ForeignKey(Snapshot, models.CASCADE, related_name="+")
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")

    objects: ClassVar[Current] = Current()

    class Meta:
        abstract = True


class KeyedRow(Row):
    key = models.CharField(max_length=64)
    name = models.TextField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class Place(models.Model):
    """A location code that some plan names. All plans share it."""

    code = models.CharField(max_length=6, primary_key=True)
    name = models.TextField()

    def __str__(self) -> str:
        return self.name


class LocalArea(KeyedRow):
    committee = models.TextField()
    places = models.ManyToManyField(Place, related_name="areas", help_text="with its zones'")


class Zone(KeyedRow):
    area = models.ForeignKey(LocalArea, models.CASCADE, related_name="zones")
    places = models.ManyToManyField(Place, related_name="zones")


class Station(Row):
    """One plan's listing of a station. A station may be listed in several."""

    call_sign = models.CharField(max_length=64, db_index=True)
    participant = models.ForeignKey(
        Participant,
        models.PROTECT,
        null=True,
        related_name="listings",
        help_text="empty if it belongs to another plan",
    )
    name = models.TextField()
    designation = models.CharField(max_length=16)
    is_key_source = models.BooleanField()
    participant_class = models.CharField(max_length=16)
    frequency = models.TextField()
    facility_id = models.TextField()
    city = models.TextField()
    county = models.ForeignKey(Place, models.PROTECT, null=True, related_name="licensed_stations")
    time_zone = models.TextField()
    cuts_off = models.PositiveIntegerField(help_text="stations with no national message without it")
    zones = models.ManyToManyField(Zone, related_name="stations")
    areas = models.ManyToManyField(LocalArea, related_name="stations", help_text="with its zones'")
    # Only a list of its own. Its zones' counties, repeated for each station, would be millions.
    service_area = models.ManyToManyField(Place, related_name="stations")

    def __str__(self) -> str:
        return self.call_sign

    @property
    def is_own(self) -> bool:
        return self.participant_id is not None


class Source(KeyedRow):
    """Something to monitor that is not a station."""

    kind = models.CharField(max_length=16)
    frequency = models.TextField()
    carries_national = models.BooleanField()
    fed_by_stations = models.ManyToManyField(Station, related_name="feeds")
    fed_by_sources = models.ManyToManyField("self", symmetrical=False, related_name="feeds")


class MonitorAssignment(Row):
    """One station and one thing that it monitors, or may. The plan's rules are spelt out."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="assignments")
    monitored_station = models.ForeignKey(
        Station, models.CASCADE, null=True, related_name="listeners"
    )
    monitored_source = models.ForeignKey(
        Source, models.CASCADE, null=True, related_name="listeners"
    )
    rule = models.CharField(max_length=64, help_text="the key of the plan's assignment, if any")
    in_use = models.BooleanField(help_text="false for a choice not taken, or one that is waived")
    required = models.BooleanField(help_text="it is in use, and the station is bound to it")
    assumed = models.BooleanField(help_text="the station has not said which choice it took")

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(monitored_station__isnull=True) ^ Q(monitored_source__isnull=True),
                name="monitors_one_thing",
            )
        ]

    def __str__(self) -> str:
        return f"{self.station} monitors {self.monitored_station or self.monitored_source}"


class Agency(KeyedRow):
    originator = models.CharField(max_length=3)
    sender_id = models.CharField(max_length=8)
    events = models.JSONField()
    places = models.ManyToManyField(Place, related_name="agencies")


class Official(KeyedRow):
    """An office, whose `name` is its title. Who holds it is confidential, and is not here."""

    agency = models.ForeignKey(Agency, models.CASCADE, related_name="officials")
    designee_of = models.ForeignKey("self", models.CASCADE, null=True, related_name="designees")
    starts = models.DateField(null=True)
    ends = models.DateField(null=True)
    events = models.JSONField(help_text="empty for all of the agency's")
    places = models.ManyToManyField(
        Place, related_name="officials", help_text="none for all of the agency's"
    )
