"""Assignments that would remove a weak point. None is doubtful or out of range, but an
estimate knows no terrain, so each needs a reception check.
"""

import heapq
from dataclasses import dataclass, field

from plans.document import Station
from plans.document.memo import memoised
from plans.proof.findings import listed
from plans.proof.monitoring_rules import eas_sources
from plans.proof.nearness import Ground, ground_of, nearby, rank_of
from plans.proof.nearness import Nearness as Nearness
from plans.proof.network import Network
from plans.proof.reception import UNMEASURED, Audibility, Measurements, Verdict, audibility

MOST_STATIONS_TRIED = 30
MOST_SOURCES_TRIED = 200


@dataclass(frozen=True)
class Suggestion:
    station: str
    source: str
    nearness: Nearness
    removes: tuple[str, ...]  # the weak points that the station would no longer depend on
    remaining: tuple[str, ...]
    gives_path: bool
    shares_site_with: tuple[str, ...]  # those of `removes` that stand in the source's building
    reception: Audibility = field(default_factory=Audibility)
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


def suggestions_for(
    network: Network, call_sign: str, most: int = 3, measured: Measurements = UNMEASURED
) -> list[Suggestion]:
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
            heard = audibility(document, source, call_sign, measured)
            if not heard.is_poor:
                effect = removes, remaining, not reached, shared
                found.append(Suggestion(call_sign, source, nearness, *effect, heard))

    def merit(each: Suggestion) -> tuple[object, ...]:
        exposure = len(each.remaining), bool(each.shares_site_with)
        is_unknown = each.reception.verdict is Verdict.UNKNOWN
        return exposure, is_unknown, each.nearness, rank_of(document, each.source), each.source

    return heapq.nsmallest(most, found, key=merit)


def suggestions_around(
    network: Network, via: str, most: int = 3, measured: Measurements = UNMEASURED
) -> list[tuple[Suggestion, int]]:
    """Ways around one weak point, each with the number of participants that it frees."""
    exposed = set(network.dependents(via))
    # Mending a station that others monitor mends them too.
    order = sorted(exposed, key=lambda k: (not network.is_monitored(k), network.exposure[k], k))
    found = []
    for key in order[:MOST_STATIONS_TRIED]:
        best = next(iter(suggestions_for(network, key, 1, measured)), None)
        if best and via in best.removes:
            found.append((best, len(exposed.intersection(network.downstream(key, [via])))))
    return heapq.nsmallest(most, found, key=lambda pair: (-pair[1], pair[0].nearness))


def _candidates(network: Network, station: Station) -> list[tuple[str, Nearness]]:
    """What lies near the station and has the message, those with the fewest weak points first."""
    return _candidates_near(network, ground_of(network.document, station))


@memoised
def _candidates_near(network: Network, home: Ground) -> list[tuple[str, Nearness]]:
    def promise(candidate: tuple[str, Nearness]) -> tuple[object, ...]:
        key, nearness = candidate
        return network.exposure[key], nearness, rank_of(network.document, key)

    fed = (each for each in nearby(network.document, home) if network.reaches(each[0]))
    return heapq.nsmallest(MOST_SOURCES_TRIED, fed, key=promise)
