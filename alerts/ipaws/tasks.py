"""The schedule of checks, reminders and housekeeping. Its imports declare the jobs."""

from datetime import timedelta

from celery import shared_task

from alerts.ipaws import cogs, demonstrations, posting, readiness, settling  # noqa: F401
from alerts.jobs.models import Job


@shared_task(name="ipaws.tick")
def tick() -> None:
    settling.reopen_dropped()


@shared_task(name="ipaws.keep_house")
def keep_house() -> None:
    readiness.queue_due_checks()
    readiness.remind_of_certificates()
    demonstrations.remind()
    cogs.reseal_all()
    Job.objects.filter(kind=readiness.CHECK_JOB).exclude(state__in=Job.OPEN).delete()


SCHEDULE = {
    "ipaws.tick": {"task": "ipaws.tick", "schedule": 10},
    "ipaws.keep_house": {"task": "ipaws.keep_house", "schedule": timedelta(minutes=5)},
}
