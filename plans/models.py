"""Plans, their revisions, and who belongs to them."""

from datetime import datetime
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from plans.call_signs import CallSigns
from plans.document import PlanDocument, Station, storage


class Plan(models.Model):
    slug = models.SlugField(unique=True)
    name = models.CharField(max_length=200)
    created_at = models.DateTimeField(default=timezone.now)
    # Whatever is cached by call sign is good only until this changes.
    call_signs_changed_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("plan-home", args=[self.slug])

    def in_force(self, at: datetime | None = None) -> "Revision | None":
        """The published revision that governs at a moment, by default now.

        A later revision builds on the earlier ones, so it wins even if it took effect first.
        """
        begun = self.revisions.filter(effective_at__lte=at or timezone.now())
        return begun.order_by("-number").first()

    def handed_over(self) -> "Revision | None":
        """The revision whose call signs the participants have. It soon follows `in_force`."""
        done = self.revisions.filter(handover_due=False, effective_at__isnull=False)
        return done.order_by("-number").first()

    def draft(self) -> "Revision | None":
        return self.revisions.filter(published_at=None).first()

    def working_revision(self) -> "Revision":
        """The newest revision: the draft if there is one. Every plan has at least one."""
        return self.revisions.latest("number")


class Revision(models.Model):
    """A numbered edition of a plan: a draft until it is published, and fixed once in force."""

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    # Counts the saves of the draft.
    version = models.PositiveIntegerField(default=0)
    # Covers the confidential fields, which could be guessed from it: keep it from outsiders.
    digest = models.CharField(max_length=64)
    summary = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    published_at = models.DateTimeField(null=True)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    effective_at = models.DateTimeField(null=True)
    # Published, and the stations that it renames or drops have yet to be dealt with.
    handover_due = models.BooleanField(default=False, db_default=False)

    class Meta:
        ordering = ["plan_id", "number"]
        constraints = [
            models.UniqueConstraint(fields=["plan", "number"], name="revision_number_once"),
            models.UniqueConstraint(
                fields=["plan"], condition=models.Q(published_at=None), name="one_draft_a_plan"
            ),
            models.CheckConstraint(
                condition=models.Q(published_at=None, effective_at=None)
                | models.Q(published_at__isnull=False, effective_at__isnull=False),
                name="only_published_takes_effect",
            ),
        ]

    def __str__(self) -> str:
        return f"{'Draft revision' if self.is_draft else 'Revision'} {self.number}"

    @property
    def is_draft(self) -> bool:
        return self.published_at is None

    @property
    def stamp(self) -> str:
        """Names this exact state of a draft, so that nobody signs what they have not seen."""
        return f"{self.pk}.{self.version}"

    @property
    def document(self) -> PlanDocument:
        """The content, confidential fields included. It is parsed once in each process."""
        return storage.recall(self.digest) or storage.parse(
            RevisionContent.objects.values_list("text", flat=True).get(revision=self)
        )


class RevisionContent(models.Model):
    """Kept apart from its revision, so that a join never drags a whole plan along."""

    revision = models.OneToOneField(Revision, models.CASCADE, primary_key=True, related_name="+")
    text = models.TextField()


class ChangeSet(models.Model):
    """The changes of one save, and their author. They count only while it has a revision."""

    revision = models.ForeignKey(Revision, models.SET_NULL, null=True, related_name="change_sets")
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    made_at = models.DateTimeField(default=timezone.now)


class Change(models.Model):
    """One record added, edited or removed."""

    change_set = models.ForeignKey(ChangeSet, models.CASCADE, related_name="changes")
    section = models.CharField(max_length=32)
    key = models.CharField(max_length=64)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["section", "key"], name="changes_of_a_record")]


class Signature(models.Model):
    """A signature of concurrence. It counts only while the content is what was signed."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="signatures")
    signatory = models.CharField(max_length=64)
    title = models.CharField(max_length=200)
    name = models.CharField(max_length=200)
    digest = models.CharField(max_length=64)
    on_paper = models.BooleanField(default=False)
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]


class ParticipantQuerySet(models.QuerySet["Participant"]):
    def retired(self) -> "ParticipantQuerySet":
        return self.exclude(last_revision=None, continued_as=None)

    def call_signs(self) -> set[str]:
        return set(self.order_by().values_list("call_sign", flat=True))

    def known_as(self, call_sign: str) -> "ParticipantQuerySet":
        """Every station that has or has had this call sign, and the rows joined to them."""
        formers = FormerCallSign.objects.filter(call_sign=call_sign)
        found = [*self.filter(call_sign=call_sign).values_list("pk", flat=True)]
        found += formers.values_list("participant", flat=True)
        return self.filter(models.Q(pk__in=found) | models.Q(continued_as__in=found))


class Participant(models.Model):
    """A station's lasting identity, whatever its call sign. It is never deleted.

    Point at a station with a foreign key to this, since `call_sign` is only today's.
    """

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="participants")
    call_sign = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)
    # Once it has left the plan, the number of the last revision that had it.
    last_revision = models.PositiveIntegerField(null=True, blank=True)
    # Where one station had two rows, this one is kept only for the hash chain of its log.
    continued_as = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="continues"
    )

    objects = ParticipantQuerySet.as_manager()

    class Meta:
        ordering = ["call_sign"]
        constraints = [models.UniqueConstraint(fields=["plan", "call_sign"], name="call_sign_once")]

    def __str__(self) -> str:
        return self.call_sign

    def get_absolute_url(self) -> str:
        return reverse("plan-station", args=[self.plan.slug, self.call_sign])

    def delete(self, *args: Any, **kwargs: Any) -> Any:
        raise TypeError("A participant is never deleted; remove its station from the plan.")

    @property
    def is_retired(self) -> bool:
        """Whether it has left the plan, or goes on as another row."""
        return self.last_revision is not None or self.continued_as_id is not None

    def station(self, at: datetime | None = None) -> Station | None:
        """Its entry in the plan then in force, or None if it was not in it."""
        revision = self.plan.in_force(at)
        if revision is None:
            return None
        call_signs = CallSigns.of(self.plan)
        names = call_signs.then(call_signs.present(self.continued_as or self), revision.number)
        return next(filter(None, map(revision.document.station, names)), None)


class FormerCallSign(models.Model):
    """A call sign that a station has given up. Read them through `CallSigns`."""

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="former_call_signs")
    participant = models.ForeignKey(Participant, models.PROTECT, related_name="former_call_signs")
    call_sign = models.CharField(max_length=64, db_index=True)
    until_revision = models.PositiveIntegerField(help_text="the first that no longer has it")
    until = models.DateTimeField()

    def __str__(self) -> str:
        return self.call_sign


class Role(models.TextChoices):
    CHAIR = "chair", "Chair"
    EDITOR = "editor", "Editor"
    ORIGINATOR = "originator", "Originator"
    APPROVER = "approver", "Approver"
    STATION = "station", "Station operator"
    READER = "reader", "Reader"


class Membership(models.Model):
    """One role of one person in one plan. A person may have several."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role.choices)
    # The key of the official whose authority an originator or approver exercises.
    official = models.CharField(max_length=64, blank=True)
    # The key of the signatory for whom this person signs revisions.
    signatory = models.CharField(max_length=64, blank=True)
    participant = models.ForeignKey(
        Participant, models.PROTECT, null=True, blank=True, related_name="memberships"
    )
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.user} as {self.get_role_display()}"
