"""The schedule of polls, alarms and housekeeping."""

from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from alerts.cap import alarms
from alerts.cap.incoming import polling
from alerts.cap.incoming.models import Received
from alerts.cap.outgoing import publishing, signers  # noqa: F401  (declares the publishing job)
from alerts.cap.units.alarms import watch_units
from alerts.jobs.models import Job

# What led to an alert is kept with that alert, for as long as the log.
KEEP_UNUSED = timedelta(days=30)


@shared_task(name="cap.tick")
def tick() -> None:
    polling.queue_due_polls()
    alarms.watch_feeds()
    watch_units()


@shared_task(name="cap.keep_house")
def keep_house() -> None:
    now = timezone.now()
    alarms.remind_of_certificates()
    signers.reseal_all()
    unused = Received.objects.filter(alert=None, received_at__lt=now - KEEP_UNUSED)
    unused.exclude(expires_at__gt=now).delete()
    Job.objects.filter(kind=polling.POLL_JOB, state=Job.State.DONE).delete()


SCHEDULE = {
    "cap.tick": {"task": "cap.tick", "schedule": 5},
    "cap.keep_house": {"task": "cap.keep_house", "schedule": timedelta(minutes=15)},
}
