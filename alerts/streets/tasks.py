from celery import shared_task

from alerts.jobs.models import Job
from alerts.streets.keeping import keep_tiles, start_keeping
from alerts.streets.models import StreetSource


@shared_task(name="streets.keep_again")
def keep_again() -> None:
    """Goes on after a failure, takes in a plan's new counties, and renews old tiles."""
    if Job.objects.filter(kind=keep_tiles.name, state__in=Job.OPEN).exists():
        return
    for source in StreetSource.objects.filter(kind=StreetSource.Kind.USGS):
        start_keeping(source)


SCHEDULE = {"kept map tiles": {"task": "streets.keep_again", "schedule": 3600}}
