"""The audio of a national message whose own voice is not stored with its alert."""

from django.db import models
from django.utils import timezone

from codec.station_api import StreamState


class NationalAudio(models.Model):
    """With no stream, it marks the alert's synthetic voice as a stand-in."""

    alert = models.OneToOneField(
        "alerts.Alert", models.PROTECT, primary_key=True, related_name="national_audio"
    )
    stream_url = models.TextField(blank=True)
    state = models.CharField(max_length=9, default=StreamState.WAITING.value)
    problem = models.TextField(blank=True, help_text="why the stream last failed")
    stand_in = models.BinaryField(null=True, help_text="a WAV, for when the stream gives nothing")

    created_at = models.DateTimeField(default=timezone.now)
    began_at = models.DateTimeField(null=True, help_text="when its first sound was recorded")
    grew_at = models.DateTimeField(null=True)
    size = models.BigIntegerField(default=0, help_text="bytes of MP3")
    seconds = models.FloatField(default=0)
    silent_seconds = models.FloatField(default=0, help_text="at its end")
    opening = models.CharField(max_length=64, blank=True, help_text="digest of its first sound")
    was_closed = models.BooleanField(default=False, help_text="by its server, and not by a fault")

    def __str__(self) -> str:
        return self.state

    @property
    def is_over(self) -> bool:
        return StreamState(self.state).is_over


class StreamPiece(models.Model):
    audio = models.ForeignKey(NationalAudio, models.CASCADE, related_name="pieces")
    end = models.BigIntegerField(help_text="the recording's size with this piece")
    mp3 = models.BinaryField()

    class Meta:
        ordering = ["end"]
        constraints = [models.UniqueConstraint(fields=["audio", "end"], name="stream_piece_once")]

    def __str__(self) -> str:
        return str(self.end)
