"""Alerts for phones, and what an official sees of them."""

from datetime import timedelta

from alerts.ipaws import shell
from alerts.ipaws.models import Posting
from alerts.ipaws.outcomes import rows_of
from tests.fixtures.alerts import member, ready
from tests.fixtures.jobs import run_jobs

COUNTY = "sacramento-county"
PHONE_TEXT = {"wea_short": "Fire near Folsom. Leave now."}
BOTH_SENT = {"EAS": "sent", "CMAS": "sent"}


def posted(user, mode="live", **changes):
    return ready(user, mode, **PHONE_TEXT | changes)


def posting_of(alert):
    return Posting.objects.get(pk=alert.pk)


def outcomes(alert):
    return {row.channel: row.outcome for row in rows_of(posting_of(alert))}


def banners(user):
    return [notice.text for notice in shell.banners(member(user))]


def wait(clock, *seconds):
    for step in seconds:
        clock.shift(timedelta(seconds=step))
        run_jobs()


def taken(stand_in):
    return [arrival.message for arrival in stand_in.service.taken]


def identifiers(stand_in):
    """Of everything that arrived, whether it was taken or not."""
    return {arrival.message.identifier for arrival in stand_in.service.arrivals}
