"""The Census Bureau's block groups, as an administrator loaded them."""

from django.db import models
from django.utils import timezone


class BlockGroupFileManager(models.Manager["BlockGroupFile"]):
    def get_queryset(self) -> models.QuerySet["BlockGroupFile"]:
        return super().get_queryset().defer("packed")


class BlockGroupFile(models.Model):
    """In each county that it covers, it replaces the bundled estimate and any earlier file."""

    name = models.CharField(max_length=255)
    block_groups = models.PositiveIntegerField()
    counties = models.PositiveIntegerField()
    people = models.PositiveIntegerField()
    notes = models.JSONField(default=list)
    in_use = models.BooleanField(default=False, help_text="false until its preview is confirmed")
    loaded_at = models.DateTimeField(default=timezone.now)
    packed = models.BinaryField()

    objects = BlockGroupFileManager()

    class Meta:
        ordering = ["loaded_at", "id"]

    def __str__(self) -> str:
        return self.name
