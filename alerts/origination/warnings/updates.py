"""Warnings that an update's words still say what is no longer so."""

import re
from collections.abc import Iterator
from datetime import timedelta

from django.utils import timezone

from alerts.models import Alert
from alerts.origination.models import EndedPart
from alerts.origination.warnings.warning import AlertWarning
from plans.document import PlanDocument

# A header's period is rounded to this, so a smaller move is no new end.
NOTICEABLY_LATER = timedelta(minutes=30)
_UNTIL = re.compile(r"\b(?:until|till?|thru|through) (?:\d[\d:]* ?[ap]\.?m|noon|midnight)", re.I)


def names_the_ended_part(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    ended = EndedPart.objects.filter(update=alert.pk).first()
    texts = (getattr(alert, name).replace(alert.agency_name, "") for name in Alert.TEXT_FIELDS)
    if ended and any(ended.place.lower() in text.lower() for text in texts):
        yield AlertWarning(
            "ended_place",
            f"This update is for where the alert still stands, but it names {ended.place}. Take "
            "that out: its all clear comes next.",
        )


def keeps_the_old_time(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    earlier = alert.reference
    if alert.kind != Alert.Kind.UPDATE or not (earlier and earlier.expires_at):
        return
    end = timezone.now() + timedelta(minutes=alert.duration_minutes)
    texts = (alert.text, alert.wea_short, alert.wea_long)
    before = " ".join((earlier.text, earlier.wea_short, earlier.wea_long))
    kept = [time for time in _UNTIL.findall(" ".join(texts)) if time in before]
    if kept and end - earlier.expires_at > NOTICEABLY_LATER:
        yield AlertWarning(
            "old_time",
            f"This lasts longer than the alert before it, but still says “{kept[0]}”. Change the "
            "time, or write [until] and the portal fills it in.",
        )
