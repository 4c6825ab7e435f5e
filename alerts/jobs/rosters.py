"""The job that parses an uploaded roster. It is declared here because `plans` knows no jobs."""

from alerts.jobs.queue import enqueue, job
from plans.roster.parsing import parse_upload, refuse_upload

PARSE = job("roster.parse", retry_seconds=(5,), on_failure=refuse_upload)(parse_upload)


def queue_roster(upload_id: str) -> None:
    enqueue(PARSE, upload_id, upload_id=upload_id)
