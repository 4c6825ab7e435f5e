"""A file between its upload and its owner's confirmation, whichever importer it is for."""

from datetime import timedelta
from typing import ClassVar, Self, TypeVar

from django.apps import apps
from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=1)
File = TypeVar("File", bound="WaitingFile")


class WaitingFiles(models.Manager[File]):
    def fresh(self) -> models.QuerySet[File]:
        return self.filter(created_at__gte=timezone.now() - KEPT_FOR)


class WaitingFile(models.Model):
    """It may hold hotlines or authenticators, so only its owner sees it, and for a day at most.

    Each importer subclasses this with its own owner and content.
    """

    created_at = models.DateTimeField(default=timezone.now)

    objects: ClassVar[WaitingFiles[Self]] = WaitingFiles()

    class Meta:
        abstract = True


def forget_stale_files() -> None:
    for model in apps.get_models():
        if issubclass(model, WaitingFile):
            model.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
