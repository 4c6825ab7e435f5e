"""Assignments that would remove a weak point. The plan cannot know what a station can receive,
so each one needs a reception check.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from plans.document import PlanDocument, Station, designation_rank
from plans.document.memo import memoised
from plans.places.table import counties_in
from plans.proof.findings import listed
from plans.proof.monitoring_rules import eas_sources
from plans.proof.network import Network

MOST_STATIONS_TRIED = 30
MOST_SOURCES_TRIED = 200


class Nearness(IntEnum):
    SAME_ZONE = 0
    NEIGHBOURING_ZONE = 1
    UNSTATED = 2

    @property
    def label(self) -> str:
        return ("same zone", "neighbouring zone", "location not stated")[self]


@dataclass(frozen=True)
class Suggestion:
    station: str
    source: str
    nearness: Nearness
    removes: tuple[str, ...]  # the weak points that the station would no longer depend on
    remaining: tuple[str, ...]
    gives_path: bool
    shares_site_with: tuple[str, ...]  # those of `removes` that stand in the source's building
    needs_reception_check = True

    @property
    def effect(self) -> str:
        if self.removes:
            gain = f"It would no longer depend on {listed(self.removes, 'or')}."
        else:
            gain = f"It would gain {'the national message' if self.gives_path else 'a source'}."
        return (
            f"{gain} It would still depend on {listed(self.remaining)}." if self.remaining else gain
        )


def suggestions_for(network: Network, call_sign: str, most: int = 3) -> list[Suggestion]:
    """The best new sources for one station: those that leave it least exposed, then the nearest."""
    document, station = network.document, network.document.station(call_sign)
    if station is None or station.outside:
        return []
    monitoring = network.monitoring[call_sign]
    weak_points = tuple(network.depends_on(call_sign))
    reached = network.reaches(call_sign)
    short = len(eas_sources(network, call_sign)) < monitoring.minimum_sources
    if reached and not weak_points and not short:
        return []
    unwanted = {*monitoring.sources, *(key for each in monitoring.waivers for key in each.sources)}
    position = {key: number for number, key in enumerate(weak_points)}
    sites = [group.members for group in document.groups if group.co_located]
    beside = [(site, key) for site in sites for key in site if key in position]
    found = []
    for source, nearness in _candidates(network, station):
        its_own = (source, *network.depends_on(source))
        if source in unwanted or call_sign in its_own:
            continue
        # With one more source, a station keeps only the weak points that the source has too.
        kept = next((position[key] for key in its_own if key in position), len(weak_points))
        if kept or short or not reached:
            removes, remaining = weak_points[:kept], weak_points[kept:] if reached else its_own
            shared = tuple(key for site, key in beside if source in site and position[key] < kept)
            found.append(
                Suggestion(call_sign, source, nearness, removes, remaining, not reached, shared)
            )

    def merit(each: Suggestion) -> tuple[object, ...]:
        exposure = len(each.remaining), bool(each.shares_site_with)
        return exposure, each.nearness, _rank(document, each.source), each.source

    return heapq.nsmallest(most, found, key=merit)


def suggestions_around(network: Network, via: str, most: int = 3) -> list[tuple[Suggestion, int]]:
    """Ways around one weak point, each with the number of participants that it frees."""
    exposed = set(network.dependents(via))
    # Mending a station that others monitor mends them too.
    order = sorted(exposed, key=lambda k: (not network.is_monitored(k), network.exposure[k], k))
    found = []
    for key in order[:MOST_STATIONS_TRIED]:
        best = next(iter(suggestions_for(network, key, 1)), None)
        if best and via in best.removes:
            found.append((best, len(exposed.intersection(network.downstream(key, [via])))))
    return heapq.nsmallest(most, found, key=lambda pair: (-pair[1], pair[0].nearness))


class _Ground(NamedTuple):
    """Where some stations are."""

    zones: frozenset[str]  # a station of a whole area is in all of its zones
    areas: frozenset[str]
    counties: frozenset[str]
    surroundings: frozenset[str]

    def nearness(self, other: "_Ground") -> Nearness | None:
        if self.zones & other.zones:
            return Nearness.SAME_ZONE
        if self.counties and other.counties:
            return Nearness.NEIGHBOURING_ZONE if self.surroundings & other.counties else None
        if self.areas and other.areas:
            return Nearness.NEIGHBOURING_ZONE if self.areas & other.areas else None
        return Nearness.UNSTATED


def _candidates(network: Network, station: Station) -> list[tuple[str, Nearness]]:
    """What lies near the station and has the message, those with the fewest weak points first."""
    return _candidates_near(network, _ground_of(network.document, station))


@memoised
def _candidates_near(network: Network, home: _Ground) -> list[tuple[str, Nearness]]:
    def promise(candidate: tuple[str, Nearness]) -> tuple[object, ...]:
        key, nearness = candidate
        return network.exposure[key], nearness, _rank(network.document, key)

    fed = (each for each in _nearby(network.document, home) if network.reaches(each[0]))
    return heapq.nsmallest(MOST_SOURCES_TRIED, fed, key=promise)


def _rank(document: PlanDocument, key: str) -> tuple[int, str]:
    station = document.station(key)
    return designation_rank(station.designation if station else "SR")


def _nearby(document: PlanDocument, home: _Ground) -> Iterator[tuple[str, Nearness]]:
    for ground, call_signs in _stations_by_ground(document):
        if (nearness := home.nearness(ground)) is not None:
            yield from ((key, nearness) for key in call_signs)
    yield from ((s.key, Nearness.UNSTATED) for s in document.sources if s.is_eas_source)


@memoised
def _stations_by_ground(document: PlanDocument) -> list[tuple[_Ground, list[str]]]:
    groups: dict[tuple[object, ...], tuple[_Ground, list[str]]] = {}
    for each in document.stations:
        where = (each.zones, each.areas, document.service_area(each))
        if where not in groups:
            groups[where] = _ground_of(document, each), []
        if each.duties.needs_encoder:
            groups[where][1].append(each.key)
    return list(groups.values())


def _ground_of(document: PlanDocument, station: Station) -> _Ground:
    zones = [*station.zones, *(f"area {key}" for key in station.areas)]
    if station.areas:
        zones += [zone.key for zone in document.zones if zone.area in station.areas]
    zoned = document.service_area(station.model_copy(update={"service_area": (), "county": None}))
    counties = counties_in(zoned or document.service_area(station))
    return _Ground(
        frozenset(zones),
        frozenset(document.areas_of(station)),
        frozenset(county.code for county in counties),
        frozenset(code for county in counties for code in (county.code, *county.neighbours)),
    )
