"""Gathers findings under their causes, since one fault in a plan may give hundreds of them.

Each finding has exactly one cause. A weak point is the cause of all that it would cut off, and a
gap of all that it leaves without the message. Other findings are gathered by their rule.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from zlib import crc32

from plans.proof.findings import Finding, Severity, counted, listed, name_of
from plans.proof.network import Network
from plans.proof.path_rules import SINGLE_POINT, SINGLE_SOURCE, remedy_for
from plans.proof.unfed import Gap, gap_by_member, gaps, likeliest_way_in

WEAK_POINT = "weak_point"
_FROM_A_GAP = ("no_national_path", "unfed_loop", "unproved_source")


@dataclass(frozen=True)
class Cause:
    key: str
    headline: str
    remedy: str
    counts: dict[Severity, int]  # of its findings, the gravest first
    at: tuple[str, ...] = ()  # the stations or sources at which the fault lies
    findings: tuple[Finding, ...] = ()  # none for a weak point, whose findings are made on demand

    @property
    def kind(self) -> str:
        return self.key.partition(":")[0]

    @property
    def severity(self) -> Severity:
        return next(iter(self.counts))

    @property
    def count(self) -> int:
        return sum(self.counts.values())

    @property
    def tally(self) -> str:
        return ", ".join(counted(count, severity) for severity, count in self.counts.items())

    def as_json(self) -> dict[str, object]:
        names = ("key", "kind", "severity", "count", "counts", "headline", "remedy", "at")
        return {name: getattr(self, name) for name in names}


def cause_key(network: Network, finding: Finding) -> str:
    if finding.rule in (SINGLE_POINT, SINGLE_SOURCE):
        return f"{WEAK_POINT}:{finding.via}"
    if gap := _gap_behind(network, finding):
        return gap.key
    key = f"{finding.rule}:{finding.severity}"
    return f"{key}:{crc32(finding.cause.encode()):08x}" if finding.cause else key


def causes_of(network: Network, other_findings: Iterable[Finding]) -> tuple[Cause, ...]:
    """The gravest first, and then those with the most findings."""
    order = list(Severity)
    found = [*_weak_points(network), *_gathered(network, other_findings)]
    return tuple(sorted(found, key=lambda c: (order.index(c.severity), -c.counts[c.severity])))


def stations_under(network: Network, cause: Cause) -> list[str]:
    """The stations that a cause's findings are about."""
    if cause.kind == WEAK_POINT:
        return network.dependents(cause.at[0])
    return list(dict.fromkeys(each.station for each in cause.findings if each.station))


def _gap_behind(network: Network, finding: Finding) -> Gap | None:
    if finding.rule == "no_entry_point":
        return likeliest_way_in(network)
    gap = gap_by_member(network).get(finding.record_key)
    if gap is None or not gap.missed:
        return None
    if finding.rule == "too_few_sources":
        # Mending the gap mends this too, but only at its heads.
        return gap if gap.kind == "no_sources" or finding.station in gap.heads else None
    return gap if finding.rule in _FROM_A_GAP else None


def _weak_points(network: Network) -> Iterator[Cause]:
    for via, count in network.weak_points.items():
        headline = f"Losing {name_of(network.document, via)} cuts off {counted(count, 'station')}"
        counts = {Severity.ERROR: count}
        yield Cause(f"{WEAK_POINT}:{via}", headline, remedy_for(network, via), counts, (via,))


def _gathered(network: Network, findings: Iterable[Finding]) -> Iterator[Cause]:
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(cause_key(network, finding), []).append(finding)
    by_key = {gap.key: gap for gap in gaps(network)}
    for key, group in groups.items():
        tally = Counter(each.severity for each in group)
        counts = {severity: tally[severity] for severity in Severity if tally[severity]}
        if gap := by_key.get(key):
            yield Cause(key, _headline(network, gap), gap.remedy, counts, gap.heads, tuple(group))
        else:
            remedies = {each.remedy for each in group}
            remedy = remedies.pop() if len(remedies) == 1 else ""
            yield Cause(key, group[0].cause or group[0].title, remedy, counts, (), tuple(group))


def _headline(network: Network, gap: Gap) -> str:
    heads, is_one = listed([name_of(network.document, k) for k in gap.heads]), len(gap.heads) == 1
    if gap.kind == "no_sources":
        return f"{heads} {'monitors' if is_one else 'monitor'} nothing with the national message"
    if gap.kind == "national_primary":
        why = f"{heads} {'is' if is_one else 'are'} called NP, not PEP, and no PEP feeds "
        why += "it" if is_one else "them"
    else:
        why = f"Nothing brings the national message to {heads}"
    return f"{why}, which leaves {counted(gap.missed, 'station')} with no path"
