from datetime import timedelta

from django.utils import timezone

from alerts.logs.models import Upload
from plans.roster.models import RosterUpload
from plans.roster.tasks import forget_uploads
from plans.workbench.models import PendingUpload


def test_every_importers_file_goes_after_a_day(plan, chair):
    owners = {
        RosterUpload: {"plan": plan, "user": chair},
        PendingUpload: {"plan": plan, "user": chair},
        Upload: {"participant": plan.participants.first(), "owner": chair},
    }
    for model, owner in owners.items():
        young, _ = (
            model.objects.create(created_at=timezone.now() - timedelta(hours=hours), **owner)
            for hours in (23, 25)
        )
        assert list(model.objects.fresh()) == [young]
        forget_uploads()
        assert list(model.objects.all()) == [young]
