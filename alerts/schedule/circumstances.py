"""What has really happened that bears on a test: a real alert, or a message that replaces it."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from alerts.logs.continuity import entries_of
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry
from alerts.models import Alert
from alerts.schedule.orders import Order
from codec.same.codes import TEST_EVENTS, event_name
from codec.same.duration import DURATIONS
from codec.same.header import Header
from codec.same.location import covers, overlaps
from plans.calendar.occurrence import HARMLESS_EVENTS, NATIONAL_TEST
from plans.calendar.wording import moment_words
from plans.document import PlanDocument
from plans.models import Plan

LONGEST_ALERT = timedelta(minutes=DURATIONS[-1])
# A station's own encoder may have sent the test a little ahead of time.
EARLY = timedelta(hours=1)


def reason_to_hold(plan: Plan, document: PlanDocument, order: Order, now: datetime) -> str:
    """A real alert in force in the test's area, from any plan or from a key station's log."""
    found = [*_portal_alerts(), *_logged_alerts(plan, document, order, now)]
    active = [
        (expires, event)
        for event, locations, expires in found
        if expires > now and any(overlaps(a, b) for a in locations for b in order.area)
    ]
    if not active:
        return ""
    expires, event = max(active)
    until = moment_words(expires.astimezone(order.zone))
    return f"A real alert, {event_name(event)} ({event}), is in force in its area until {until}."


def _portal_alerts() -> Iterable[tuple[str, Iterable[str], datetime]]:
    real = Alert.objects.active().exclude(source=Alert.Source.SCHEDULE)
    rows = real.exclude(event__in=TEST_EVENTS).values_list("event", "locations", "expires_at")
    return [(event, locations, expires) for event, locations, expires in rows if expires]


def _logged_alerts(
    plan: Plan, document: PlanDocument, order: Order, now: datetime
) -> Iterable[tuple[str, Iterable[str], datetime]]:
    """Weather radio's warnings, for one, reach the stations without passing through the portal."""
    call_signs = [order.call_sign, *(s.key for s in document.participants if s.is_key_source)]
    stations = plan.participants.filter(call_sign__in=call_signs)
    joined = plan.participants.filter(continued_as__in=stations)
    entries = (
        LogEntry.objects.standing()
        .filter(participant__in=stations | joined)
        .filter(at__gt=now - LONGEST_ALERT, kind__in=(Kind.RECEIVED, Kind.SENT))
        .exclude(event__in=HARMLESS_EVENTS)
        .exclude(header="")
    )
    headers = [(Header.parse(text), at) for text, at in entries.values_list("header", "at")]
    # Of its own alerts the portal knows better: they may have been cancelled.
    own = Alert.objects.live().filter(expires_at__gt=now).exclude(state=Alert.State.FAILED)
    known = {Header.parse(h).duplicate_key for h in own.values_list("header", flat=True) if h}
    return [
        (header.event, header.locations, header.expires_at(at))
        for header, at in headers
        if header.duplicate_key not in known
    ]


def reason_not_needed(plan: Plan, order: Order) -> str:
    """Whether the test, or something that stands in for it (11.61(a)(3), (4)), has gone already."""
    start, end = order.period or (order.opens_at - EARLY, order.closes_at)
    station = plan.participants.filter(call_sign=order.call_sign).first()
    log = entries_of(station) if station else LogEntry.objects.none()
    sent = log.sent().between(start, end)
    if not order.weekly:
        # Earlier in the month it may have relayed a neighbouring area's test.
        own = sent.filter(event=order.event, at__gte=order.opens_at - EARLY)
        sent = own | sent.filter(event=NATIONAL_TEST) if order.period else own
    for entry in sent.order_by("at"):
        if order.weekly or not entry.header or _covers(Header.parse(entry.header).locations, order):
            when = moment_words(entry.at.astimezone(order.zone))
            return f"{order.call_sign} logged sending {event_name(entry.event)} on {when}."
    events = [NATIONAL_TEST] if order.period else []
    events += [] if order.weekly else [order.event]
    aired = Alert.objects.live().for_stations()
    alerts = aired.filter(plan=plan, event__in=events, for_station_only=False)
    alerts = alerts.filter(released_at__gte=start, released_at__lt=end).exclude(header="")
    for alert in alerts.exclude(state=Alert.State.FAILED):
        if alert.released_at and _covers(alert.locations, order):
            when = moment_words(alert.released_at.astimezone(order.zone))
            return f"{alert.event_name} went to the same places on {when}."
    return ""


def _covers(locations: Iterable[str], order: Order) -> bool:
    return all(any(covers(outer, inner) for outer in locations) for inner in order.locations)
