"""A roster between its upload and its confirmation."""

import uuid

from django.conf import settings
from django.db import models

from plans.models import Plan
from plans.uploads import KEPT_FOR as KEPT_FOR
from plans.uploads import WaitingFile


class RosterUpload(WaitingFile):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    percent = models.PositiveSmallIntegerField(default=0)
    sheets = models.JSONField(null=True)  # once it has been parsed
    refusal = models.TextField(default="")  # why it could not be
    answers = models.JSONField(default=dict)

    @property
    def is_pending(self) -> bool:
        return self.sheets is None and not self.refusal
