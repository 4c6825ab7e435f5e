"""Where the map's streets come from. Every plan shares them."""

import uuid
from pathlib import Path

from django.conf import settings
from django.db import models
from django.utils import timezone

LONGEST_NAME = 200


class StreetSource(models.Model):
    class Kind(models.TextChoices):
        PMTILES = "pmtiles", "PMTiles file"
        ROADS = "roads", "Road file"
        USGS = "usgs", "USGS National Map"
        ADDRESS = "address", "Tile address"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    kind = models.CharField(max_length=8, choices=Kind)
    name = models.CharField(max_length=LONGEST_NAME, help_text="the file's, or the server's")
    address = models.TextField(blank=True, help_text="may hold a key, so no page shows it")
    credit = models.CharField(max_length=LONGEST_NAME, blank=True)
    vector = models.BooleanField(default=False, help_text="or else its tiles are pictures")
    deepest_zoom = models.PositiveSmallIntegerField()
    summary = models.TextField(blank=True, help_text="what was read or kept, in words")
    failure = models.TextField(blank=True, help_text="why the last keeping of tiles stopped")
    added_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["added_at"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} ({self.name})"

    @property
    def file(self) -> Path:
        """An upload, which backups hold."""
        return Path(settings.MEDIA_ROOT, "streets", str(self.pk))

    @property
    def tile_folder(self) -> Path:
        """Tiles kept from a server. They can be fetched again, so backups leave them out."""
        return Path(settings.EAS_DATA_DIR, "tiles", str(self.pk))
