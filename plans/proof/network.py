"""Who hears the national message from whom, under a plan's assignments on one day."""

import gc
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from plans.document import Monitoring, PlanDocument, monitoring_of
from plans.document.memo import Memo, latest
from plans.proof import graph
from plans.proof.graph import ROOT, UNREACHED


class Paths(NamedTuple):
    """Keys from an entry point to the station. A path that does not exist is empty."""

    primary: tuple[str, ...] = ()
    backup: tuple[str, ...] = ()
    shared: tuple[str, ...] = ()  # on both paths because it is on every path, furthest first

    @property
    def independent(self) -> bool:
        return bool(self.backup) and not self.shared


def network_of(document: PlanDocument, on: date) -> "Network":
    """The plan's network, worked out once a day for as long as the document lives."""

    def build() -> Network:
        with _collector_paused():
            return Network(document, on)

    return latest(document, Network, on, build)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Building a network makes no garbage, yet would have the whole plan scanned many times."""
    if not gc.isenabled():  # whoever paused it starts it again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


class Network:
    """The message enters at each PEP, and at each source that has it straight from FEMA."""

    def __init__(self, document: PlanDocument, on: date) -> None:
        self.document, self.on = document, on
        self.monitoring: dict[str, Monitoring] = {
            station.key: monitoring_of(document, station, on) for station in document.stations
        }
        carriers = [source for source in document.sources if source.carries_national]
        heard = {key: each.sources for key, each in self.monitoring.items()}
        heard |= {source.key: source.fed_by for source in carriers}
        self.entry_points = frozenset(
            [station.key for station in document.stations if "PEP" in station.designations]
            + [source.key for source in carriers if not source.fed_by]
        )
        self.participants = frozenset(station.key for station in document.participants)
        self._keys = ["", *heard]
        self._numbers = numbers = {key: number for number, key in enumerate(heard, 1)}
        self._feeds: list[list[int]] = [[]]
        self._feeds += [
            [ROOT] if key in self.entry_points else [numbers[k] for k in keys if k in numbers]
            for key, keys in heard.items()
        ]
        self._listeners = graph.reverse(self._feeds)
        self._dominators = graph.immediate_dominators(self._feeds, self._listeners)
        self.memo: Memo = {}  # room for what other modules derive from it
        self._known_ways: dict[int | tuple[int, ...], list[list[int]]] = {}

    @property
    def keys(self) -> Mapping[str, int]:
        """Every station, and every source that carries the message, with its number in `links`."""
        return self._numbers

    @property
    def links(self) -> graph.Links:
        return self._feeds

    def feeds_of(self, key: str) -> list[str]:
        """Those of its sources that would pass the message on."""
        return self._named([feed for feed in self._feeds[self._numbers[key]] if feed != ROOT])

    def reaches(self, key: str) -> bool:
        return key in self._numbers and self._dominators[self._numbers[key]] != UNREACHED

    def is_monitored(self, key: str) -> bool:
        return key in self._numbers and bool(self._listeners[self._numbers[key]])

    def depends_on(self, key: str) -> Iterator[str]:
        """Each station or source whose loss alone cuts this one off, nearest first."""
        above = self._dominators[self._numbers[key]]
        while above > ROOT:
            yield self._keys[above]
            above = self._dominators[above]

    @cached_property
    def exposure(self) -> dict[str, int]:
        """How many weak points each has, among those that the message reaches."""
        depths = {ROOT: -1}
        for node in list(graph.spread(self._listeners, [ROOT]))[1:]:
            depths[node] = depths[self._dominators[node]] + 1
        return {self._keys[node]: depth for node, depth in depths.items() if node != ROOT}

    @cached_property
    def weak_points(self) -> dict[str, int]:
        """How many participants each single loss would cut off, the worst first."""
        counts = [0] * len(self._keys)
        # A node's dominator is nearer the root than it is, so this adds up from the leaves.
        for node in reversed(graph.spread(self._listeners, [ROOT])):
            if (above := self._dominators[node]) > ROOT:
                counts[above] += counts[node] + (self._keys[node] in self.participants)
        found = [(key, count) for key, count in zip(self._keys, counts, strict=True) if count]
        return dict(sorted(found, key=lambda item: (-item[1], item[0])))

    def paths(self, key: str) -> Paths:
        """Two paths that share nothing, or else nothing that could be avoided (11.21(b)(4))."""
        if not self.reaches(key):
            return Paths()
        shared = tuple(self.depends_on(key))[::-1]
        primary: list[int] = []
        backup: list[int] = []
        for start, end in pairwise([ROOT, *(self._numbers[each] for each in (*shared, key))]):
            ways = self._ways(start, end)
            primary += [*ways[0], end]
            backup += [*ways[-1], end]
        second = self._named(backup) if backup != primary else ()
        return Paths(tuple(self._named(primary)), tuple(second), shared)

    def _ways(self, start: int, end: int) -> list[list[int]]:
        """The nodes between `end` and its nearest weak point, on one or two separate paths."""
        # Stations that nobody monitors have the same paths if they have the same sources.
        alike = end if self._listeners[end] else tuple(self._feeds[end])
        if alike not in self._known_ways:
            paths = graph.two_paths(self._feeds, start, end)
            self._known_ways[alike] = [path[1:-1] for path in paths]
        return self._known_ways[alike]

    def cut_off(self, down: Collection[str]) -> list[str]:
        """Who else loses the message when these are off the air. Only looks downstream of them."""
        gone = {self._numbers[key] for key in down if self.reaches(key)}
        doubtful = graph.spread(self._listeners, gone).keys()

        def is_safe(feed: int) -> bool:
            return feed == ROOT or (feed not in doubtful and self._dominators[feed] != UNREACHED)

        still_fed = [node for node in doubtful if any(map(is_safe, self._feeds[node]))]
        kept = graph.spread(self._listeners, still_fed, without=gone)
        return self._named(sorted(doubtful - kept.keys() - gone))

    def dependents(self, via: str) -> list[str]:
        """The participants that this one loss cuts off."""
        return [key for key in self.cut_off([via]) if key in self.participants]

    def downstream(self, key: str, without: Collection[str] = ()) -> list[str]:
        """This one, and all that hear it directly or by relay."""
        avoided = {self._numbers[each] for each in without}
        return self._named(graph.spread(self._listeners, [self._numbers[key]], avoided))

    def unfed_loops(self) -> list[list[str]]:
        """Groups that monitor one another, while the message reaches none of them."""
        unfed = {n for n, above in enumerate(self._dominators) if above == UNREACHED} - {ROOT}
        relays = {node for node in unfed if self._feeds[node] and self._listeners[node]}
        return [self._named(loop) for loop in graph.cycles_among(self._feeds, relays)]

    def _named(self, nodes: Collection[int]) -> list[str]:
        return [self._keys[node] for node in nodes]
