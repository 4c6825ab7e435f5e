"""Deletes the uploads that nobody confirmed, of every importer."""

from celery import shared_task

from plans.uploads import forget_stale_files

SCHEDULE = {"roster.forget_uploads": {"task": "roster.forget_uploads", "schedule": 3600}}


@shared_task(name="roster.forget_uploads")
def forget_uploads() -> None:
    forget_stale_files()
