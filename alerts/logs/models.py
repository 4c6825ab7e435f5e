"""One hash chain of entries for each station, and an index of the messages that they mention."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Q

from alerts.logs.drafts import MAX_SOURCE
from alerts.logs.kinds import MESSAGE_KINDS, Kind
from alerts.logs.records import Record
from codec.same.codes import event_name
from plans.journal.chain import ChainedEntry
from plans.uploads import WaitingFile


class Way(models.TextChoices):
    """How an entry reached the log."""

    FORM = "form", "Typed in"
    FILE = "file", "Imported"
    API = "api", "Sent over the API"
    ACKNOWLEDGEMENT = "acknowledgement", "Acknowledged in the feed"
    RECEIVER = "receiver", "Heard by the receiver"
    SCHEDULE = "schedule", "From the test schedule"
    SIMULATION = "simulation", "Simulated"


class EntryQuerySet(models.QuerySet["LogEntry"]):
    def standing(self) -> "EntryQuerySet":
        """Without the entries that a later one corrects."""
        corrections = LogEntry.objects.filter(
            participant=OuterRef("participant"),
            corrects=OuterRef("sequence"),
            corrects__isnull=False,
        )
        return self.filter(~Exists(corrections))

    def between(self, start: datetime, end: datetime) -> "EntryQuerySet":
        return self.filter(at__gte=start, at__lt=end)

    def sent(self) -> "EntryQuerySet":
        return self.standing().filter(kind=Kind.SENT)

    def records(self) -> list[Record]:
        rows = self.standing().order_by("at", "sequence").values_list(*Record._fields)
        return list(map(Record._make, rows))


class LogEntry(ChainedEntry):
    CHAIN_FIELD = "participant_id"
    HASHED_FIELDS = (
        "kind", "at", "event", "header", "message", "source", "subject", "text", "details",
        "corrects", "author", "way", "key",
    )  # fmt: skip

    participant = models.ForeignKey(
        "plans.Participant", models.PROTECT, related_name="log", db_index=False
    )
    kind = models.CharField(max_length=16, choices=[(kind.value, kind.label) for kind in Kind])
    at = models.DateTimeField()
    event = models.CharField(max_length=3, blank=True)
    header = models.TextField(blank=True)
    message = models.CharField(max_length=32, blank=True, help_text="shared by all its copies")
    source = models.CharField(max_length=MAX_SOURCE, blank=True)
    subject = models.CharField(max_length=120, blank=True, help_text="a week, duty or unit")
    text = models.TextField(blank=True)
    details = models.JSONField(default=dict)
    corrects = models.PositiveBigIntegerField(null=True, help_text="an earlier sequence number")
    # A name, not a foreign key: the entry must outlive the account.
    author = models.TextField()
    way = models.CharField(max_length=16, choices=Way)
    key = models.CharField(max_length=32, help_text="a digest of the key that makes filing safe")

    objects = EntryQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["participant", "sequence"], name="log_order"),
            models.UniqueConstraint(fields=["participant", "key"], name="log_filed_once"),
            models.UniqueConstraint(
                fields=["participant", "corrects"],
                condition=Q(corrects__isnull=False),
                name="log_corrected_once",
            ),
        ]
        indexes = [
            models.Index(fields=["participant", "at", "sequence"], name="log_by_time"),
            models.Index(fields=["message", "participant"], name="log_by_message"),
        ]

    def __str__(self) -> str:
        return (
            f"{self.get_kind_display()}: {self.event_name}" if self.event else Kind(self.kind).label
        )

    @property
    def event_name(self) -> str:
        return event_name(self.event) if self.event else ""

    @property
    def is_message(self) -> bool:
        return self.kind in MESSAGE_KINDS

    @property
    def is_simulated(self) -> bool:
        return self.way == Way.SIMULATION


class EarlierLog(models.Model):
    """A run of one station's entries that were filed in another row's chain."""

    station = models.ForeignKey("plans.Participant", models.PROTECT, related_name="+")
    chain = models.ForeignKey("plans.Participant", models.PROTECT, related_name="+")
    first_sequence = models.PositiveBigIntegerField(default=1)
    last_sequence = models.PositiveBigIntegerField(null=True, help_text="empty for all the rest")

    def __str__(self) -> str:
        return f"Entries of {self.station} filed under {self.chain}"

    @property
    def entries(self) -> Q:
        run = Q(participant=self.chain_id, sequence__gte=self.first_sequence)
        return run if self.last_sequence is None else run & Q(sequence__lte=self.last_sequence)


class LoggedMessage(models.Model):
    """A message that some log of the plan mentions, weekly tests aside. Only an index."""

    plan = models.ForeignKey("plans.Plan", models.PROTECT, related_name="+", db_index=False)
    key = models.CharField(max_length=32)
    event = models.CharField(max_length=3)
    header = models.TextField()
    issued_at = models.DateTimeField()
    simulated = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["plan", "key"], name="message_once")]

    def __str__(self) -> str:
        return event_name(self.event)


class Upload(WaitingFile):
    """A file that waits while its owner answers questions about it."""

    participant = models.ForeignKey("plans.Participant", models.CASCADE, related_name="+")
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=200)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name
