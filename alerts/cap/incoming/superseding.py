"""Which messages end which, whatever their order of arrival.

A sender may name only its latest message, so references are followed through every message that
someone has vouched for, even one that was never aired. A stranger's references count for nothing.
"""

from django.db.models import QuerySet

from alerts.cap.incoming.models import Handling, Received, Supersession, Trust
from alerts.models import Alert
from codec.same.codes import NATIONAL_EVENTS

# An update that failed, or was dropped as a duplicate, must not take its alert down with it.
ACTED_ON = (Handling.QUEUED, Handling.SENT, Handling.APPLIED)


def others(row: Received) -> QuerySet[Received]:
    return Received.objects.filter(plan=row.plan_id).exclude(pk=row.pk)


def twin_of(row: Received) -> Received | None:
    """A copy that has already done all that this one could."""
    for twin in others(row).filter(key=row.key, handling__in=ACTED_ON):
        more_to_end = twin.handling == Handling.APPLIED and twin.trust < row.trust
        if twin.trust >= row.trust_needed and not more_to_end:
            return twin
    return None


def is_superseded(row: Received) -> bool:
    trusted = others(row).filter(trust__gte=row.trust_needed).exclude(key=row.key)
    seen, keys = set(), {row.key}
    while keys:
        seen |= keys
        later = list(trusted.filter(ends__key__in=keys).values_list("key", "handling"))
        if any(handling in ACTED_ON for _, handling in later):
            return True
        keys = {key for key, _ in later} - seen
    return False


def predecessors(row: Received) -> QuerySet[Received]:
    """The messages in the inbox that this one follows, at any remove."""
    links = Supersession.objects.filter(by__plan=row.plan_id, by__trust__gt=Trust.NONE)
    seen, keys = set(), set(row.ends.values_list("key", flat=True))
    while keys:
        seen |= keys
        keys = set(links.filter(by__key__in=keys).values_list("key", flat=True)) - seen
    return others(row).filter(key__in=seen - {row.key})


def ended_by(row: Received) -> QuerySet[Received]:
    """Ending a national message takes the same trust as sending one."""
    found = predecessors(row)
    return found if row.trust >= Trust.NATIONAL else found.exclude(event__in=NATIONAL_EVENTS)


def alerts_ended_by(row: Received) -> list[Alert]:
    """Newest first. They are always alerts that came as CAP, and never the plan's own."""
    named = ended_by(row).values("alert")
    gone = Alert.objects.replacing().filter(reference__in=named).values("reference")
    alerts = Alert.objects.filter(pk__in=named, source=Alert.Source.CAP).exclude(pk__in=gone)
    return list(alerts.exclude(kind=Alert.Kind.CANCEL).order_by("-released_at"))


def would_end_something(row: Received) -> bool:
    return ended_by(row).filter(handling=Handling.QUEUED).exists() or bool(alerts_ended_by(row))
