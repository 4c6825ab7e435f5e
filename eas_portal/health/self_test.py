"""The daily self-test: speak, store, encode and decode a practice message.

It takes a real alert's way through a worker, but its alert is never saved, so it is in no log
and can reach no station.
"""

import logging
from datetime import timedelta

from django.utils import timezone

from alerts.jobs.models import Job
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from alerts.origination.stamping import PRACTICE_EVENT, header_at
from alerts.rendering.audio import message_of
from alerts.rendering.voices import voice_for
from codec.audio.writing import mp3_bytes
from codec.receiver.read_back import read_back
from eas_portal.health.models import Report
from plans.document import PlanDocument

logger = logging.getLogger(__name__)
EVERY = timedelta(days=1)
AFTER_FAILURE = timedelta(minutes=5)


def _report_failure(cause: str) -> None:
    logger.error("The self-test failed: %s", cause)
    Report.file(Report.Source.SELF_TEST, cause)


@job("self-test", retry_seconds=(5,), on_failure=_report_failure)
def self_test() -> None:
    now = timezone.now()
    alert = Alert(
        mode=Alert.Mode.PRACTICE,
        originator="CIV",
        event=PRACTICE_EVENT,
        locations=["000000"],
        duration_minutes=15,
        sender="SELFTEST",
        # New words each time, or a stored voice would stand in for the synthesiser.
        text=f"Day {now:%j}, {now:%H %M}.",
    )
    alert.header = str(header_at(alert, now))
    alert.voice = voice_for(alert, PlanDocument())
    clip = message_of(alert).clip
    read_back(clip, alert.header)
    mp3_bytes(clip.between(0, 1))
    Report.file(Report.Source.SELF_TEST)


def queue_if_due() -> None:
    last, now = Report.latest(Report.Source.SELF_TEST), timezone.now()
    if last and now - last.at < (AFTER_FAILURE if last.failure else EVERY):
        return
    if not Job.objects.filter(kind=self_test.name, state__in=Job.OPEN).exists():
        enqueue(self_test, now.isoformat())
