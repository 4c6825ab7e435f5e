"""Relay decisions for the stations of a plan. The rules themselves are in `codec.relay`."""

from collections.abc import Hashable, Iterable
from datetime import UTC, datetime, timedelta

from codec.relay import decision
from codec.relay.decision import (
    ADVISORY_WORDS,
    CAP_PERIOD_TOLERANCE_MINUTES,
    DUPLICATE,
    EXPIRED,
    MAX_DELAY,
    NOT_EMERGENCIES,
    Decision,
    Priority,
    is_duplicate,
    never,
    priority_of,
    severity_of,
)
from codec.relay.policy import Duty, RelayPolicy
from codec.same.codes import EVENTS
from codec.same.header import Header
from codec.same.location import ALL_US
from plans.calendar.relaying import monthly_relay_limit
from plans.document import Carriage, PlanDocument, Station, carriage_of
from plans.document.memo import memoised

__all__ = [
    "ADVISORY_WORDS",
    "CAP_PERIOD_TOLERANCE_MINUTES",
    "DUPLICATE",
    "EXPIRED",
    "MAX_DELAY",
    "NOT_EMERGENCIES",
    "Decision",
    "Duty",
    "Priority",
    "decide",
    "is_duplicate",
    "never",
    "policy_of",
    "priority_of",
    "profile",
    "severity_of",
]

_DUTIES = {
    Carriage.MUST_CARRY: Duty.MUST_CARRY,
    Carriage.VOLUNTARY: Duty.VOLUNTARY,
    Carriage.NEVER_RELAY: Duty.NEVER,
}


def decide(
    document: PlanDocument,
    station: Station,
    header: Header,
    *,
    now: datetime,
    recent: Iterable[Header] = (),
    cap_copies: Iterable[Header] = (),
    recovered: bool = False,
    own: bool = False,
    ends: Iterable[str] = (),
) -> Decision:
    """What `codec.relay.decision.decide` says, under the policy that the plan gives a station."""
    return decision.decide(
        policy_of(document, station),
        header,
        now=now,
        recent=recent,
        cap_copies=cap_copies,
        recovered=recovered,
        own=own,
        ends=ends,
    )


def policy_of(document: PlanDocument, station: Station) -> RelayPolicy:
    policies, alike = _policies(document), profile(document, station)
    if alike not in policies:
        policies[alike] = _policy(document, station)
    return policies[alike]


def profile(document: PlanDocument, station: Station) -> Hashable:
    """All that a policy takes from a station: those with one profile get one decision."""
    places = (document.areas_of(station), document.service_area(station))
    return places, station.time_zone, station.preselected_events, station.preselected_places


@memoised
def _policies(document: PlanDocument) -> dict[Hashable, RelayPolicy]:
    return {}


def _policy(document: PlanDocument, station: Station) -> RelayPolicy:
    months = (datetime(2000, month, 15, tzinfo=UTC) for month in range(1, 13))
    limits = (monthly_relay_limit(document, station, moment) for moment in months)
    return RelayPolicy(
        time_zone=document.station_time_zone(station).key,
        # A station whose area the plan omits is taken to serve all of it: better told than not.
        service_area=document.service_area(station) or document.places or (ALL_US,),
        duties=_duties(document, document.areas_of(station)),
        other_events=_DUTIES[document.settings.unlisted_events],
        preselected_events=station.preselected_events,
        preselected_places=station.preselected_places,
        monthly_test_minutes=tuple(limit // timedelta(minutes=1) for limit in limits),
    )


@memoised
def _duties(document: PlanDocument, areas: tuple[str, ...]) -> dict[str, Duty]:
    """Only for the events that differ from those the plan does not list."""
    events = sorted({*EVENTS, *(event for rule in document.event_rules for event in rule.events)})
    carriages = {event: carriage_of(document, event, areas) for event in events}
    unlisted = document.settings.unlisted_events
    return {event: _DUTIES[each] for event, each in carriages.items() if each is not unlisted}
