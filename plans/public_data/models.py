"""A public list between its upload and the chair's choice of changes."""

from django.conf import settings
from django.db import models

from plans.models import Plan
from plans.uploads import WaitingFile


class PublicList(WaitingFile):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
