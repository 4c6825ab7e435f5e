"""How near two stations are, as far as their zones, areas and counties tell."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from plans.document import PlanDocument, Station, designation_rank
from plans.document.memo import memoised
from plans.places.table import counties_in


class Nearness(IntEnum):
    SAME_ZONE = 0
    NEIGHBOURING_ZONE = 1
    UNSTATED = 2

    @property
    def label(self) -> str:
        return ("same zone", "neighbouring zone", "location not stated")[self]


class Ground(NamedTuple):
    """Where some stations are."""

    zones: frozenset[str]  # a station of a whole area is in all of its zones
    areas: frozenset[str]
    counties: frozenset[str]
    surroundings: frozenset[str]

    def nearness(self, other: "Ground") -> Nearness | None:
        if self.zones & other.zones:
            return Nearness.SAME_ZONE
        if self.counties and other.counties:
            return Nearness.NEIGHBOURING_ZONE if self.surroundings & other.counties else None
        if self.areas and other.areas:
            return Nearness.NEIGHBOURING_ZONE if self.areas & other.areas else None
        return Nearness.UNSTATED


def can_be_monitored(document: PlanDocument, key: str) -> bool:
    """A low-power station may have no encoder, and a cable system is not on the air."""
    if station := document.station(key):
        is_wired = station.participant_class in ("cable", "wireline")
        return not is_wired and station.duties.needs_encoder
    return bool(document.by_key("sources")[key].is_eas_source)


def rank_of(document: PlanDocument, key: str) -> tuple[int, str]:
    station = document.station(key)
    return designation_rank(station.designation if station else "SR")


def nearby(document: PlanDocument, home: Ground) -> Iterator[tuple[str, Nearness]]:
    """What can be monitored, and is not known to be far from `home`."""
    for ground, call_signs in _stations_by_ground(document).items():
        if (nearness := home.nearness(ground)) is not None:
            yield from ((key, nearness) for key in call_signs)
    yield from ((s.key, Nearness.UNSTATED) for s in document.sources if s.is_eas_source)


@memoised
def _stations_by_ground(document: PlanDocument) -> dict[Ground, list[str]]:
    groups: dict[Ground, list[str]] = {}
    for each in document.stations:
        if can_be_monitored(document, each.key):
            groups.setdefault(ground_of(document, each), []).append(each.key)
    return groups


def ground_of(document: PlanDocument, station: Station) -> Ground:
    return _ground(document, station.zones, station.areas, document.service_area(station))


@memoised
def _ground(
    document: PlanDocument, zones: tuple[str, ...], areas: tuple[str, ...], served: tuple[str, ...]
) -> Ground:
    within = [*zones, *(f"area {key}" for key in areas)]
    within += [zone.key for zone in document.zones if zone.area in areas] if areas else []
    zoned = Station.model_construct(key="", zones=zones, areas=areas)
    counties = counties_in(document.service_area(zoned) or served)
    return Ground(
        frozenset(within),
        frozenset(document.areas_of(zoned)),
        frozenset(county.code for county in counties),
        frozenset(code for county in counties for code in (county.code, *county.neighbours)),
    )
