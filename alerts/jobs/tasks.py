"""The Celery side of job rows."""

from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from alerts.jobs import mail, rosters, runner  # noqa: F401  (declares their jobs)
from alerts.jobs.models import Job, WorkerPulse
from alerts.jobs.queue import DRAIN_TASK

# A finished job's row is what keeps its key from being queued again.
KEEP_FINISHED = timedelta(days=90)


@shared_task(name=DRAIN_TASK)
def drain(lane: str) -> None:
    runner.drain(lane)


@shared_task(name="jobs.prune")
def prune() -> None:
    now = timezone.now()
    Job.objects.filter(state=Job.State.DONE, due_at__lt=now - KEEP_FINISHED).delete()
    WorkerPulse.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()


SCHEDULE = {"jobs.prune": {"task": "jobs.prune", "schedule": timedelta(hours=6)}}
