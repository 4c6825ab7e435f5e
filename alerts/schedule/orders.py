"""What the plan in force tells the portal to send: calendar tests and weekly tests, in one form."""

import hashlib
from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace
from datetime import date, datetime, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

from alerts.schedule.models import Dispatch, Switch
from codec.same.duration import DURATIONS, round_up_duration
from plans.calendar.checks import header_locations, obstacle_to
from plans.calendar.expansion import occurrences
from plans.calendar.occurrence import Occurrence
from plans.calendar.spans import DAY, Span
from plans.calendar.weekly import permitted_hours, replacing_weekly, weekly_obstacle, weekly_senders
from plans.calendar.weeks import WEEK, month_span, week_of, week_span
from plans.calendar.wording import day_words
from plans.document import PlanDocument, Station
from plans.document.memo import latest
from plans.document.schedule import Sending
from plans.models import Plan, Revision

LOOK_AHEAD = timedelta(days=8)
LOOK_BACK = timedelta(days=366)  # the longest outage whose missed tests are all reported
# Less, since each week of each station is a row, and real alerts may wait while they are written.
WEEKLY_LOOK_BACK = timedelta(weeks=4)
STATION_ORIGINATOR = "EAS"  # 11.31(d)
WEEKLY_TEST = "RWT"


@dataclass(frozen=True)
class Order:
    key: str
    name: str
    event: str
    zone: ZoneInfo
    spans: tuple[Span, ...]
    # The month or week that the test answers for; None if it answers for neither.
    period: Span | None
    fixed: bool
    weekly: bool
    automatic: bool  # as the plan has it; the chair's switch must be on too
    call_sign: str
    agency: str
    originator: str
    sender: str
    locations: tuple[str, ...]
    area: tuple[str, ...]  # where a real alert holds it back
    duration_minutes: int
    text: str = ""
    text_es: str = ""
    obstacle: str = ""
    not_needed: str = ""
    by_ipaws: bool = False

    @property
    def opens_at(self) -> datetime:
        return self.spans[0].start

    @property
    def closes_at(self) -> datetime:
        return self.spans[-1].end

    @cached_property
    def terms(self) -> str:
        # An unset `by_ipaws` is left out, so that confirmations older than that field still hold.
        terms = astuple(self) if self.by_ipaws else astuple(self)[:-1]
        return hashlib.sha256(repr(terms).encode()).hexdigest()


def is_automatic(plan: Plan) -> bool:
    return Switch.objects.filter(plan=plan, automatic=True).exists()


def orders_of(revision: Revision, now: datetime) -> dict[str, Order]:
    """A revision answers only for the tests that were still to come when it took effect."""
    assert revision.published_at
    assert revision.effective_at
    document = revision.document
    since = max(revision.published_at, revision.effective_at, now - LOOK_BACK)
    tests = occurrences(document, (since - DAY).date(), (now + LOOK_AHEAD).date())
    orders = [order_for(document, test) for test in tests if test.sending is not Sending.OFF]
    orders = [order for order in orders if order.closes_at > since]
    orders += _weekly_orders(revision, since, now)
    return {order.key: order for order in orders}


def order_for(document: PlanDocument, test: Occurrence) -> Order:
    return latest(document, (Order, test.key), None, lambda: _order(document, test))


def _order(document: PlanDocument, test: Occurrence) -> Order:
    rule, station = test.rule, document.station(test.originator)
    agency = document.agency(test.agency)
    return Order(
        key=test.key,
        name=rule.name,
        event=test.event,
        zone=test.zone,
        spans=test.spans,
        period=month_span(test.day, test.zone) if test.is_monthly else None,
        fixed=test.fixed,
        weekly=False,
        automatic=test.sending is Sending.AUTOMATIC,
        call_sign=test.originator,
        agency=agency.key if agency else "",
        originator=agency.originator if agency else STATION_ORIGINATOR,
        sender=station.header_id if station else agency.sender_id if agency else "",
        locations=tuple(header_locations(test)),
        area=test.locations,
        duration_minutes=round_up_duration(rule.duration_minutes),
        text=rule.script,
        text_es=rule.script_es,
        obstacle=obstacle_to(document, test),
        not_needed=test.called_off,
        by_ipaws=rule.by_ipaws,
    )


def _weekly_orders(revision: Revision, since: datetime, now: datetime) -> Iterator[Order]:
    """This week's, and those of earlier weeks that the scheduler has not yet seen out."""
    plan, document = revision.plan, revision.document
    stations = weekly_senders(document)
    if not (stations and (switch := Switch.objects.filter(plan=plan, automatic=True).first())):
        return
    since = min(max(since, switch.weekly_since, now - WEEKLY_LOOK_BACK), now)
    missed = plan.dispatches.filter(state=Dispatch.State.MISSED, weekly=False)
    keys = frozenset(missed.filter(closes_at__gt=since - LOOK_AHEAD).values_list("key", flat=True))
    for station in stations:
        zone = document.station_time_zone(station)
        sunday, last = week_of(since, zone), week_of(now, zone)
        while sunday <= last:
            if (order := _weekly(document, station, sunday, keys)) and order.closes_at > since:
                yield order
            sunday += WEEK


def _weekly(
    document: PlanDocument, station: Station, sunday: date, missed: frozenset[str]
) -> Order | None:
    # Only the latest week is kept, so a long-lived revision does not grow without end.
    return latest(
        document,
        (Order, station.key, WEEKLY_TEST),
        (sunday, missed),
        lambda: _weekly_order(document, station, sunday, missed),
    )


def _weekly_order(
    document: PlanDocument, station: Station, sunday: date, missed: frozenset[str]
) -> Order | None:
    zone, spans = document.station_time_zone(station), permitted_hours(document, station, sunday)
    if not spans:  # its only hour is the one that the clocks skip
        return None
    locations = (station.county,) if station.county else ()
    order = Order(
        key=f"{station.key}.week-of-{sunday}",
        name=f"{station.key}'s weekly test",
        event=WEEKLY_TEST,
        zone=zone,
        spans=spans,
        period=week_span(sunday, zone),
        fixed=False,
        weekly=True,
        automatic=True,
        call_sign=station.key,
        agency="",
        originator=STATION_ORIGINATOR,
        sender=station.header_id,
        locations=locations,
        area=(*locations, *document.service_area(station)),
        duration_minutes=DURATIONS[0],
        obstacle=weekly_obstacle(station),
    )
    for test in replacing_weekly(document, station, sunday):
        if test.key not in missed:
            return replace(order, not_needed=f"{test.rule.name} is on {day_words(test.day)}.")
    return order
