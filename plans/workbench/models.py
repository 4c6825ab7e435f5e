"""What waits on a person: an invitation to accept, or an uploaded plan file to confirm."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from plans.models import Plan, Role
from plans.uploads import WaitingFile


class Invitation(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=16, choices=Role.choices)
    official = models.CharField(max_length=64, blank=True)
    station = models.CharField(max_length=64, blank=True)
    signatory = models.CharField(max_length=64, blank=True)
    digest = models.CharField(max_length=64, unique=True)  # of the secret in its link
    invited_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]


class PendingUpload(WaitingFile):
    """A plan file, as a revision would store it."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    text = models.TextField()
