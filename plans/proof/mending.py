"""Make it pass: one small set of new assignments, and what is left that none can mend."""

import hashlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from codec.errors import InputError
from plans.document import Assignment, PlanDocument, Station
from plans.proof import augment
from plans.proof.analysis import Proof, prove
from plans.proof.candidates import Candidates, Footing
from plans.proof.causes import WEAK_POINT, Cause
from plans.proof.findings import Severity, listed
from plans.proof.monitoring_rules import eas_sources
from plans.proof.nearness import ground_of
from plans.proof.network import Network, network_of
from plans.proof.reception import NO_TERRAIN, Audibility, Verdict, audibility

MOST_STATIONS = 10_000
RECEPTION_NOTE = "Suggested by the proof. Needs a reception check."
Pair = tuple[str, str]  # source, listener


class NewAssignment(NamedTuple):
    station: str
    source: str
    reception: Audibility
    whereabouts: str  # all there is to go on, when reception is not known
    shares_site_with: tuple[str, ...]  # of the station's other sources


@dataclass(frozen=True)
class Proposal:
    assignments: tuple[NewAssignment, ...]
    after: Proof  # of the plan with them
    unmended: tuple[Cause, ...]  # the causes of the errors that are left

    @property
    def unchecked(self) -> int:
        return sum(each.reception.verdict is Verdict.UNKNOWN for each in self.assignments)

    @property
    def fingerprint(self) -> str:
        pairs = [(each.station, each.source) for each in self.assignments]
        return hashlib.sha256(repr(pairs).encode()).hexdigest()[:16]

    def as_json(self) -> dict[str, object]:
        return {
            "assignments": [
                each._asdict() | {"reception": each.reception.as_json()}
                for each in self.assignments
            ],
            "passes": self.after.passes,
            "counts": self.after.counts,
            "unmended": [cause.as_json() for cause in self.unmended],
            "caveat": NO_TERRAIN,
            "fingerprint": self.fingerprint,
        }


def propose(
    proof: Proof, *, likely_only: bool = False, ruled_out: Collection[Pair] = ()
) -> Proposal:
    """A source of unknown reception is used only for what no likely one can mend."""
    before = network = proof.network
    if len(before.monitoring) > MOST_STATIONS:
        raise InputError(f"Make it pass takes a plan of up to {MOST_STATIONS:,} stations.")
    footings = [Footing.LIKELY] if likely_only else list(Footing)
    pairs: list[Pair] = []
    for footing in footings:
        # Each station's list is cut short, and a mended station may now earn a place on it.
        while more := _more_paths(Candidates(network, proof.measured, ruled_out), footing):
            pairs += more
            network = _network_with(before, pairs)
    if len(needed := _needed(before, pairs)) < len(pairs):
        pairs, network = needed, _network_with(before, needed)
    pairs += _more_sources(Candidates(network, proof.measured, ruled_out), footings[-1])
    mended = with_assignments(before.document, pairs)
    after = prove(mended, before.on, proof.measured).with_findings(proof.added)
    errors = (cause for cause in after.causes if cause.severity is Severity.ERROR)
    return Proposal(
        tuple(_described(after, *pair) for pair in sorted(pairs, key=lambda pair: pair[::-1])),
        after,
        tuple(_beyond_assignments(after.network, cause) for cause in errors),
    )


def with_assignments(document: PlanDocument, pairs: Iterable[Pair]) -> PlanDocument:
    taken = {key.lower() for key in document.by_key("assignments")}
    records = []
    for source, station in pairs:
        stem = f"{station}-monitors-{source}".lower()[:56].rstrip("-_")
        key, number = stem, 1
        while key in taken:
            key = f"{stem}-{(number := number + 1)}"
        taken.add(key)
        records.append(
            Assignment(key=key, stations=[station], sources=[source], notes=RECEPTION_NOTE)
        )
    return document.with_records(records) if records else document


def _network_with(network: Network, pairs: Iterable[Pair]) -> Network:
    return network_of(with_assignments(network.document, pairs), network.on)


def _more_paths(candidates: Candidates, footing: Footing) -> list[Pair]:
    network = candidates.network
    numbers, keys = network.keys, ["", *network.keys]
    unavoidable = int(len(network.entry_points) == 1)  # a lone entry point is on every path
    options = {
        numbers[station.key]: [numbers[key] for key in candidates.of(station, footing)]
        for station in network.document.participants
        if not network.reaches(station.key) or network.exposure[station.key] > unavoidable
    }
    links = augment.fewest_links(network.links, options) if any(options.values()) else []
    return [(keys[source], keys[listener]) for source, listener in links]


def _needed(network: Network, pairs: list[Pair]) -> list[Pair]:
    links = {(network.keys[pair[0]], network.keys[pair[1]]): pair for pair in pairs}
    return [links[link] for link in augment.needed_links(network.links, list(links))]


def _more_sources(candidates: Candidates, footing: Footing) -> list[Pair]:
    """11.52(d) asks for two sources, even where the second brings no new path."""
    network, pairs = candidates.network, []
    for station in network.document.participants:
        needed = network.monitoring[station.key].minimum_sources
        if (lacking := needed - len(eas_sources(network, station.key))) > 0:
            fed = [key for key in candidates.of(station, footing) if network.reaches(key)]
            pairs += [(source, station.key) for source in fed[:lacking]]
    return pairs


def _described(after: Proof, source: str, listener: str) -> NewAssignment:
    network = after.network
    document, monitoring = network.document, network.monitoring[listener]
    reception = audibility(document, source, listener, after.measured)
    sites = (g.members for g in document.groups if g.co_located and source in g.members)
    beside = tuple(k for site in sites for k in site if k != source and k in monitoring.sources)
    whereabouts = ""
    if reception.verdict is Verdict.UNKNOWN:
        whereabouts = _whereabouts(
            network, source, document.by_key("stations")[listener], reception
        )
    return NewAssignment(listener, source, reception, whereabouts, beside)


def _whereabouts(network: Network, source: str, station: Station, reception: Audibility) -> str:
    document, choices = network.document, network.monitoring[station.key].requirements
    if sum(source in each.alternatives for each in choices) > 1:  # one is the new assignment
        return "already one of its choices"
    if reception.km is not None:
        return f"{reception.km:,.0f} km away"
    other = document.station(source)
    nearness = ground_of(document, station).nearness(ground_of(document, other)) if other else None
    return "location not stated" if nearness is None else nearness.label


def _beyond_assignments(network: Network, cause: Cause) -> Cause:
    """A remedy of "assign a source" is no help here, since there is none to assign."""
    if cause.kind == WEAK_POINT and network.entry_points != set(cause.at):
        lack = f"No source within their reach has the national message without {cause.at[0]}."
    elif cause.kind in ("no_sources", "too_few_sources") and network.entry_points:
        lack = "Too few sources within their reach have the national message."
    elif (
        cause.kind == "unfed_source"
        and network.entry_points
        and set(cause.at) <= network.participants
    ):
        lack = f"No source within reach of {listed(cause.at)} has the national message."
    else:
        return cause
    return replace(
        cause,
        remedy=f"{lack} Add a satellite or relay source that carries it, or have a station "
        "measure a more distant one.",
    )
