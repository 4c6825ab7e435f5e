"""Declaring a kind of job, and queueing one."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any, Literal

from celery import current_app
from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError
from redis import RedisError

from alerts.jobs.models import Job

logger = logging.getLogger(__name__)

Lane = Literal["urgent", "ipaws", "live", "relay", "network", "mail", "background"]
# How many jobs of a lane one worker runs at once. Lanes keep slow work from delaying an alert.
LANE_WIDTH: dict[Lane, int] = {
    "urgent": 4,
    "ipaws": 8,
    "live": 16,  # each job lasts as long as a national message, and each plan has its own
    "relay": 4,
    "network": 8,
    "mail": 2,
    "background": 2,
}
DRAIN_TASK = "jobs.drain"


@dataclass(frozen=True)
class JobKind:
    name: str
    run: Callable[..., None]
    lane: Lane
    retry_seconds: tuple[float, ...]
    on_failure: Callable[..., None] | None


KINDS: dict[str, JobKind] = {}


def job(
    name: str,
    *,
    lane: Lane = "background",
    retry_seconds: tuple[float, ...] = (5, 30, 300),
    on_failure: Callable[..., None] | None = None,
) -> Callable[[Callable[..., None]], JobKind]:
    """Declare a job, in a capability's tasks.py or a module that it imports.

    The function gets the payload as keywords and must be idempotent: after a crash it runs
    again. It is retried after each of `retry_seconds`, unless it raised `InputError`. Then
    `on_failure(cause, **payload)` runs, in the transaction that marks the job failed.
    """

    def declare(run: Callable[..., None]) -> JobKind:
        KINDS[name] = JobKind(name, run, lane, retry_seconds, on_failure)
        return KINDS[name]

    return declare


def enqueue(kind: JobKind, key: str, /, *, due_at: datetime | None = None, **payload: Any) -> None:
    """Queue a job in the caller's transaction. A kind and key are queued only once."""
    row = Job(
        kind=kind.name, key=key, lane=kind.lane, payload=payload, due_at=due_at or timezone.now()
    )
    Job.objects.bulk_create([row], ignore_conflicts=True)
    if due_at is None:
        transaction.on_commit(partial(ring, kind.lane))


def ring(lane: str) -> bool:
    """Tell a worker that a lane has work. If the bell is lost, the sweeper finds the row."""
    try:
        current_app.send_task(DRAIN_TASK, args=[lane], retry=False, ignore_result=True)
    except (OperationalError, RedisError, OSError) as error:
        logger.warning("The broker cannot be reached: %s", error)
        return False
    return True
