"""An alert, from draft to proved audio, and the voice that it carries."""

import hashlib
import json
import uuid
from typing import Any, TypeAlias, cast

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone

from alerts import states
from alerts.wording import Wording
from codec.cap.channels import PHONES, STATIONS
from codec.same.codes import EVENTS, TEST_EVENTS
from codec.same.header import Header
from plans.places.table import place_name


def _choices(*values: str) -> list[tuple[str, str]]:
    return [(value, value) for value in values]


# CAP 1.2's own words.
URGENCIES = _choices("Immediate", "Expected", "Future", "Past", "Unknown")
SEVERITIES = _choices("Extreme", "Severe", "Moderate", "Minor", "Unknown")
CERTAINTIES = _choices("Observed", "Likely", "Possible", "Unlikely", "Unknown")


class Voice(models.Model):
    """A trimmed, levelled message. It is stored once; the codes are spliced on when asked for."""

    digest = models.CharField(max_length=64, primary_key=True)
    seconds = models.FloatField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.seconds:.0f} s of voice"


class VoiceSound(models.Model):
    """A voice's samples, apart from it so that lists never load them.

    They live in the database so that they commit, replicate and back up with their alert.
    """

    voice = models.OneToOneField(Voice, models.CASCADE, primary_key=True, related_name="sound")
    rate = models.PositiveIntegerField()
    pcm = models.BinaryField(help_text="16-bit little-endian mono")

    def __str__(self) -> str:
        return self.voice_id


class Content(models.Model):
    """What an alert says, and so what a template prepares."""

    TEXT_FIELDS = ("text", "text_es", "wea_short", "wea_short_es", "wea_long", "wea_long_es")

    event = models.CharField(max_length=3, blank=True)
    duration_minutes = models.PositiveIntegerField(default=60)
    text = models.TextField(blank=True)
    text_es = models.TextField(blank=True)
    wea_short = models.TextField(blank=True)
    wea_short_es = models.TextField(blank=True)
    wea_long = models.TextField(blank=True)
    wea_long_es = models.TextField(blank=True)
    urgency = models.CharField(max_length=12, choices=URGENCIES, default="Immediate")
    severity = models.CharField(max_length=12, choices=SEVERITIES, default="Severe")
    certainty = models.CharField(max_length=12, choices=CERTAINTIES, default="Observed")

    class Meta:
        abstract = True

    @property
    def event_name(self) -> str:
        return EVENTS[self.event].name if self.event in EVENTS else self.event or "No event chosen"


class AlertQuerySet(models.QuerySet["Alert"]):
    def move(self, old: states.State, new: states.State, **fields: Any) -> int:
        """Change and count those still in the `old` state. Of two callers, only one wins."""
        states.check_change(old, new)
        return self.filter(state=old).update(state=new, **fields)

    def released(self) -> "AlertQuerySet":
        return self.filter(released_at__isnull=False)

    def live(self) -> "AlertQuerySet":
        return self.released().filter(mode=Alert.Mode.LIVE)

    def for_stations(self) -> "AlertQuerySet":
        # SQLite has no `contains` for JSON, so this searches the list's text.
        return self.filter(Q(channels=[]) | Q(channels__icontains=STATIONS))

    def active(self) -> "AlertQuerySet":
        """Live alerts that have neither expired nor been replaced or withdrawn."""
        current = self.live()._current()
        return current.exclude(kind=Alert.Kind.CANCEL).exclude(state=Alert.State.FAILED)

    def unsent(self) -> "AlertQuerySet":
        """Failed alerts that it would still be right to send."""
        return self.filter(state=Alert.State.FAILED)._current()

    def ended(self) -> "AlertQuerySet":
        """Those that a later alert has replaced or withdrawn."""
        return self.filter(Exists(Alert.objects.ending(OuterRef("pk"))))

    def _current(self) -> "AlertQuerySet":
        replaced = Exists(Alert.objects.ending(OuterRef("pk")))
        return self.filter(~replaced, expires_at__gt=timezone.now())

    def replacing(self) -> "AlertQuerySet":
        """Released follow-ups that end the alert they refer to."""
        ending = self.released().filter(kind__in=Alert.ENDING_KINDS)
        return ending.exclude(state=Alert.State.FAILED)

    def ending(self, alert: Any) -> "AlertQuerySet":
        """Those that end an alert, given as its ID or an `OuterRef`: whatever ends it by name,
        and any later ending in its thread."""
        inner = OuterRef(cast(Any, alert)) if isinstance(alert, OuterRef) else alert
        ended = Alert.objects.filter(pk=inner).order_by()
        later_in_thread = Q(
            thread=Subquery(ended.values(first=Coalesce("thread", "pk"))),
            released_at__gt=Subquery(ended.values("released_at")),
        )
        return self.replacing().filter(Q(reference=alert) | later_in_thread)


class Alert(Content):
    class Mode(models.TextChoices):
        LIVE = "live"
        PRACTICE = "practice"

    State: TypeAlias = states.State

    class Kind(models.TextChoices):
        ALERT = "alert"
        UPDATE = "update"
        REPEAT = "repeat"
        CANCEL = "cancel", "Cancellation"
        ALL_CLEAR = "all_clear", "All clear"
        PART_CLEAR = "part_clear", "All clear for part"
        CORRECTION = "correction", "Correction of a false alert"

    class Source(models.TextChoices):
        PORTAL = "portal"
        TELEPHONE = "telephone"
        SCHEDULE = "schedule", "Test schedule"
        CAP = "cap", "CAP"

    ENDING_KINDS = (Kind.UPDATE, Kind.CANCEL, Kind.ALL_CLEAR, Kind.CORRECTION)
    # These say that a danger is over, or never was.
    REASSURING_KINDS = (Kind.ALL_CLEAR, Kind.PART_CLEAR, Kind.CORRECTION)
    # What the public gets, and so what a second person approves.
    CONTENT_FIELDS = (
        "mode", "kind", "reference_id", "agency", "originator", "sender", "event", "locations",
        "shapes", "duration_minutes", "urgency", "severity", "certainty", "recording_id",
        *Content.TEXT_FIELDS,
    )  # fmt: skip
    # These too, once chosen. An alert without them has the fingerprint that it was stored with.
    CHANNEL_FIELDS = ("channels", "wea_class")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="alerts")
    mode = models.CharField(max_length=8, choices=Mode)
    state = models.CharField(max_length=20, choices=states.State, default=states.State.DRAFT)
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.ALERT)
    reference = models.ForeignKey("self", models.PROTECT, null=True, related_name="follow_ups")
    # The first alert's ID, on each of our own follow-ups. CAP senders name what they end.
    thread = models.UUIDField(null=True, db_index=True)
    source = models.CharField(max_length=12, choices=Source, default=Source.PORTAL)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="alerts"
    )
    official = models.CharField(max_length=200, blank=True, help_text="key in the plan")
    agency = models.CharField(max_length=200, blank=True, help_text="key in the plan")
    agency_name = models.TextField(blank=True)
    # The station that originates it, for a test or a telephone request.
    station = models.ForeignKey("plans.Participant", models.PROTECT, null=True, related_name="+")
    for_station_only = models.BooleanField(default=False, help_text="as a station's weekly test is")

    originator = models.CharField(max_length=3, blank=True)
    sender = models.CharField(max_length=8, blank=True)
    locations = models.JSONField(default=list)
    # {"polygons": [[[latitude, longitude], ...]], "circles": [[latitude, longitude, km]]}
    shapes = models.JSONField(default=dict)
    # What was picked on the map, from which the shapes were made: see origination/picks.py.
    picks = models.JSONField(default=dict)
    wording: "models.JSONField[Wording, Wording]" = models.JSONField(default=dict)
    # For IPAWS. With none the alert is not posted there, and goes to the stations alone.
    channels = models.JSONField(default=list)
    wea_class = models.CharField(max_length=20, blank=True, help_text="empty for the usual one")
    recording = models.ForeignKey(Voice, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    edited_at = models.DateTimeField(default=timezone.now)

    # Frozen at release. A cancellation has no header and no voice: nothing goes on the air.
    released_at = models.DateTimeField(null=True)
    released_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    revision = models.ForeignKey("plans.Revision", models.PROTECT, null=True, related_name="+")
    header = models.CharField(max_length=268, blank=True)
    issued_at = models.DateTimeField(null=True, help_text="the header's time, to the minute")
    expires_at = models.DateTimeField(null=True)
    voice = models.ForeignKey(Voice, models.PROTECT, null=True, related_name="+")

    # Filled in by the render.
    ready_at = models.DateTimeField(null=True)
    failure = models.TextField(blank=True)
    outline = models.JSONField(default=dict, help_text="the audio's parts and peaks, for drawing")

    objects = AlertQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]
        indexes = [
            models.Index(fields=["plan", "state"]),
            models.Index(fields=["plan", "-released_at"]),
            models.Index(fields=["expires_at"]),
            models.Index(fields=["issued_at"]),
        ]
        constraints = [
            models.CheckConstraint(condition=Q(mode__in=["live", "practice"]), name="alert_mode"),
            models.CheckConstraint(
                condition=Q(state__in=["draft", "awaiting_approval"])
                ^ Q(released_at__isnull=False),
                name="alert_released_or_not",
            ),
        ]

    def __str__(self) -> str:
        kind = "" if self.kind == self.Kind.ALERT else f"{self.get_kind_display()}: "
        return f"{kind}{self.event_name}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self._refuse_if_released()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("alert", args=[self.pk])

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self._refuse_if_released()
        return super().delete(*args, **kwargs)

    def become(self, new: states.State) -> None:
        """Change the state in memory. The caller holds the alert's lock, and saves it."""
        states.check_change(states.State(self.state), new)
        self.state = new

    def _refuse_if_released(self) -> None:
        if Alert.objects.released().filter(pk=self.pk).exists():
            raise RuntimeError("A released alert is never edited or deleted.")

    @property
    def is_live(self) -> bool:
        return self.mode == self.Mode.LIVE

    @property
    def is_prepared_correction(self) -> bool:
        """Whether this corrects a false alert in the portal's own words, with nothing changed."""
        return (
            self.kind == self.Kind.CORRECTION and self.wording.get("prepared") == self.fingerprint
        )

    @property
    def for_stations(self) -> bool:
        return not self.channels or STATIONS in self.channels

    @property
    def for_phones(self) -> bool:
        return PHONES in self.channels if self.channels else bool(self.wea_short)

    @property
    def has_audio(self) -> bool:
        return self.state == self.State.READY and bool(self.header)

    @property
    def original(self) -> "Alert":
        """The alert that this repeats, at any remove; or itself."""
        return self.reference.original if self.reference and self.kind == self.Kind.REPEAT else self

    @property
    def warns(self) -> bool:
        """Whether it tells of a danger, and is neither a test nor the end of one."""
        calls_off = self.original.kind in (self.Kind.CANCEL, *self.REASSURING_KINDS)
        return not (calls_off or self.event in TEST_EVENTS)

    @property
    def whole_thread(self) -> AlertQuerySet:
        """The first alert and all that follow from it, released or not."""
        first = self.thread or self.pk
        return Alert.objects.filter(Q(pk=first) | Q(thread=first))

    @property
    def ended_alerts(self) -> AlertQuerySet:
        """The released alerts that this one ends."""
        if self.kind not in self.ENDING_KINDS:
            return Alert.objects.none()
        before = self.whole_thread.filter(released_at__lt=self.released_at or timezone.now())
        return before | Alert.objects.filter(pk__in=[self.reference_id])

    @property
    def places(self) -> str:
        return "; ".join(map(place_name, self.locations))

    @property
    def parsed_header(self) -> Header:
        return Header.parse(self.header)

    @property
    def fingerprint(self) -> str:
        """Changes whenever the content does."""
        content = [getattr(self, name) for name in self.CONTENT_FIELDS]
        if pronunciations := self.wording.get("pronunciations"):  # they change what is heard
            content.append(pronunciations)
        content += [getattr(self, name) for name in self.CHANNEL_FIELDS if self.channels]
        return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()
