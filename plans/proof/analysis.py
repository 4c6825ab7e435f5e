"""The proof of a whole plan: every rule, run on one document for one day."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import chain, islice

from plans.document import PlanDocument
from plans.proof import (
    coverage_rules,
    header_rules,
    monitoring_rules,
    path_rules,
    policy_rules,
    spanning,
)
from plans.proof.causes import WEAK_POINT, Cause, cause_key, causes_of
from plans.proof.findings import Finding, Severity
from plans.proof.network import Network, network_of
from plans.proof.path_rules import SINGLE_POINT, SINGLE_SOURCE
from plans.proof.reception import UNMEASURED, Measurements, faint_sources

NETWORK_RULES = (
    path_rules.entry_points,
    path_rules.unfed_loops,
    path_rules.unreached_stations,
    monitoring_rules.too_few_sources,
    spanning.stations_spanning_areas,
    path_rules.shared_sites,
    path_rules.unproved_sources,
    monitoring_rules.unsettled_assignments,
    monitoring_rules.sources_without_encoders,
    monitoring_rules.ending_waivers,
)
DOCUMENT_RULES = (
    coverage_rules.counties_without_lp,
    coverage_rules.counties_without_area,
    coverage_rules.unknown_places,
    policy_rules.contradictory_rules,
    policy_rules.forbidden_relays,
    policy_rules.retired_codes,
    header_rules.colliding_ids,
)


@dataclass(frozen=True)
class Proof:
    """Single points of failure are made on demand: a chain of n stations has n²/2 of them."""

    network: Network
    other_findings: tuple[Finding, ...]  # errors first
    measured: Measurements = field(default_factory=dict)
    added: tuple[Finding, ...] = ()  # those of the other findings that came from outside the proof

    def findings(
        self,
        station: str | None = None,
        *,
        via: str = "",
        rule: str = "",
        severity: str = "",
        cause: str = "",
        most_single_points: int | None = None,
    ) -> Iterator[Finding]:
        """The findings that match every filter that is given, errors first."""
        kind, _, weak_point = cause.partition(":")
        singles = islice(self._single_points(station or "", via or weak_point), most_single_points)
        has_singles = rule in ("", SINGLE_POINT, SINGLE_SOURCE) and kind in ("", WEAK_POINT)
        every = chain(
            (each for each in self.other_findings if each.severity is Severity.ERROR),
            singles if has_singles else (),
            (each for each in self.other_findings if each.severity is not Severity.ERROR),
        )
        return (
            each
            for each in every
            if (not station or station == each.station)
            and via in ("", each.via)
            and rule in ("", each.rule)
            and severity in ("", each.severity)
            and (not cause or cause == self.cause_of(each))
        )

    @cached_property
    def causes(self) -> tuple[Cause, ...]:
        return causes_of(self.network, self.other_findings)

    def cause_of(self, finding: Finding) -> str:
        """The key of its cause."""
        return cause_key(self.network, finding)

    def _single_points(self, station: str, via: str) -> Iterator[Finding]:
        network = self.network
        keys = network.cut_off([via]) if via else network.monitoring
        wanted = (key for key in keys if key in network.participants and station in ("", key))
        pairs = (
            (key, each) for key in wanted for each in ([via] if via else network.depends_on(key))
        )
        return path_rules.single_points(network, pairs)

    def with_findings(self, more: Iterable[Finding]) -> "Proof":
        new = tuple(more)
        found = _errors_first((*self.other_findings, *new))
        return replace(self, other_findings=found, added=self.added + new)

    @property
    def counts(self) -> dict[Severity, int]:
        found = Counter(each.severity for each in self.other_findings)
        found[Severity.ERROR] += sum(self.network.weak_points.values())
        return {severity: found[severity] for severity in Severity}

    @property
    def passes(self) -> bool:
        return not self.counts[Severity.ERROR]


def prove(document: PlanDocument, on: date, measured: Measurements = UNMEASURED) -> Proof:
    """The proof on a day, which decides the waivers that hold."""
    network = network_of(document, on)
    found = [finding for rule in NETWORK_RULES for finding in rule(network)]
    found += [finding for rule in DOCUMENT_RULES for finding in rule(document)]
    found += faint_sources(network, measured)
    return Proof(network, _errors_first(found), measured)


def _errors_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = list(Severity)
    return tuple(sorted(findings, key=lambda each: order.index(each.severity)))
