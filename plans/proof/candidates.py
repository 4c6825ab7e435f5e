"""The sources that a station could be newly assigned, by how sure it is to hear them."""

from collections.abc import Collection, Iterable, Iterator
from enum import IntEnum
from itertools import islice

import numpy as np

from plans.document import PlanDocument, Station
from plans.document.memo import memoised
from plans.proof.nearness import Ground, Nearness, can_be_monitored, ground_of, nearby, rank_of
from plans.proof.network import Network
from plans.proof.reception import EARTH_KM, Measurements, likely_range_km

MOST_CANDIDATES = 24
FURTHEST_UNESTIMATED_KM = 100
NO_PATH = 10**9  # in place of a number of weak points


class Footing(IntEnum):
    """What there is to go on. No source that is doubtful or out of range has any."""

    LIKELY = 0  # by measurement or estimate
    NEARBY = 1  # reception is not known, but it is close, or the plan already offers it
    UNSTATED = 2  # neither reception nor location is known


class Candidates:
    """`ruled_out` holds pairs of (source, listener) that are never offered."""

    def __init__(
        self, network: Network, measured: Measurements, ruled_out: Collection[tuple[str, str]]
    ) -> None:
        self.network, self.document = network, network.document
        self.transmitters = _transmitters(self.document)
        self.exposure = np.array([self._exposure(key) for key in self.transmitters.keys])
        self.proven: dict[str, list[str]] = {}
        self.barred: dict[str, set[str]] = {}
        for (source, listener), measurement in measured.items():
            if measurement.is_sound and source in network.keys:
                self.proven.setdefault(listener, []).append(source)
        weak = [link for link, measurement in measured.items() if not measurement.is_sound]
        for source, listener in (*weak, *ruled_out):
            self.barred.setdefault(listener, set()).add(source)
        self._by_ground: dict[tuple[Ground, bool, Footing], list[str]] = {}

    def of(self, station: Station, least: Footing) -> list[str]:
        """The best few with at least this footing, the surest first."""
        monitoring = self.network.monitoring[station.key]
        unwanted = {station.key, *monitoring.sources, *self.barred.get(station.key, ())}
        unwanted.update(key for waiver in monitoring.waivers for key in waiver.sources)
        found: list[str] = []
        for footing in list(Footing)[: least + 1]:
            wanted = (key for key in self._with(station, footing) if key not in unwanted)
            found += islice(wanted, MOST_CANDIDATES)
        return list(dict.fromkeys(found))

    def _with(self, station: Station, footing: Footing) -> Iterator[str]:
        if footing is Footing.LIKELY:
            yield from self._monitorable(self.proven.get(station.key, ()))
            yield from self._in_range(station, estimated=True)
            return
        is_placed = station.position is not None
        if footing is Footing.NEARBY:
            choices = self.network.monitoring[station.key].requirements
            offered = self._monitorable(key for each in choices for key in each.alternatives)
            yield from (k for k in offered if not (is_placed and k in self.transmitters.estimated))
            yield from self._in_range(station, estimated=False)
        yield from self._around(ground_of(self.document, station), is_placed, footing)

    def _monitorable(self, keys: Iterable[str]) -> Iterator[str]:
        return (k for k in keys if k in self.network.keys and can_be_monitored(self.document, k))

    def _in_range(self, station: Station, estimated: bool) -> Iterator[str]:
        if station.position is None:
            return
        towers = self.transmitters
        km = EARTH_KM * np.arccos(np.minimum(towers.points @ _point(station), 1))
        (near,) = np.nonzero((km < towers.ranges) & (towers.is_estimated == estimated))
        share = km[near] / towers.ranges[near]
        for number in near[np.lexsort((share, towers.ranks[near], self.exposure[near]))]:
            yield towers.keys[number]

    def _around(self, home: Ground, is_placed: bool, footing: Footing) -> list[str]:
        """By zones and counties, which say less than two positions do."""
        if (home, is_placed, footing) not in self._by_ground:
            found = [
                (self._exposure(key), nearness, rank_of(self.document, key), key)
                for key, nearness in nearby(self.document, home)
                if (nearness is Nearness.UNSTATED) == (footing is Footing.UNSTATED)
                and key in self.network.keys
                and not (is_placed and key in self.transmitters.placed)
            ]
            self._by_ground[home, is_placed, footing] = [each[-1] for each in sorted(found)]
        return self._by_ground[home, is_placed, footing]

    def _exposure(self, key: str) -> int:
        return self.network.exposure.get(key, NO_PATH)


class _Transmitters:
    """The stations that have a position and can be monitored, as arrays."""

    def __init__(self, document: PlanDocument) -> None:
        placed = [s for s in document.stations if s.position and can_be_monitored(document, s.key)]
        ranges = {station.key: likely_range_km(station) for station in placed}
        self.keys, self.placed = list(ranges), frozenset(ranges)
        self.estimated = frozenset(key for key, km in ranges.items() if km is not None)
        self.is_estimated = np.array([km is not None for km in ranges.values()], bool)
        self.ranges = np.array(
            [FURTHEST_UNESTIMATED_KM if km is None else km for km in ranges.values()]
        )
        self.ranks = np.array([rank_of(document, key)[0] for key in self.keys])
        self.points = np.array([_point(station) for station in placed]).reshape(-1, 3)


_transmitters = memoised(_Transmitters)


def _point(station: Station) -> np.ndarray:
    """Its position on a sphere of radius one."""
    north, east = np.radians(station.position or (0, 0))
    return np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
