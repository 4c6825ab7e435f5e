"""Why the national message does not reach some stations: where each break in the chain begins."""

from collections.abc import Iterable
from typing import NamedTuple

from plans.document.memo import memoised
from plans.proof import graph
from plans.proof.findings import listed
from plans.proof.network import Network


class Gap(NamedTuple):
    """Stations and sources that lack the message for one reason. Nothing feeds their `heads`."""

    kind: str  # national_primary, unfed_source or no_sources
    heads: tuple[str, ...]
    members: tuple[str, ...]  # with the heads
    missed: int  # how many of the members are the plan's own stations
    remedy: str

    @property
    def key(self) -> str:
        return f"unfed_source:{self.heads[0]}" if self.kind == "unfed_source" else self.kind


@memoised
def gaps(network: Network) -> list[Gap]:
    """Each participant that the message misses is in exactly one gap."""
    keys = [key for key in network.keys if not network.reaches(key)]
    numbers = {key: number for number, key in enumerate(keys)}
    feeds = [[numbers[source] for source in network.feeds_of(key)] for key in keys]
    listeners = graph.reverse(feeds)
    heads = set(graph.heads_of(feeds, listeners))
    names = {number: network.document.station(key) for number, key in enumerate(keys)}
    primaries = [
        n for n, each in names.items() if n in heads and each and "NP" in each.designations
    ]

    def named(nodes: Iterable[int]) -> tuple[str, ...]:
        return tuple(keys[node] for node in sorted(nodes))

    def gap(kind: str, first: tuple[str, ...], members: Iterable[int], remedy: str) -> Gap:
        every = named(members)
        return Gap(kind, first, every, len(network.participants.intersection(every)), remedy)

    found, alone = [], []
    taken = set(graph.spread(listeners, primaries))
    if primaries:
        remedy = _primary_remedy(named(primaries))
        found.append(gap("national_primary", named(primaries), taken, remedy))
    either_way = [above + below for above, below in zip(feeds, listeners, strict=True)]
    for head in sorted(heads):
        if not (members := set(graph.spread(either_way, [head], without=taken))):
            continue
        taken |= members
        if len(members) == 1 and not listeners[head]:
            alone += [head] if keys[head] in network.participants else []
        else:
            first = named(members & heads)
            found.append(gap("unfed_source", first, members, _feed_remedy(network, first)))
    if alone:
        remedy = "Assign two sources that have the national message, such as the Local Primaries."
        found.append(gap("no_sources", named(alone), alone, remedy))
    return found


@memoised
def gap_by_member(network: Network) -> dict[str, Gap]:
    return {key: gap for gap in gaps(network) for key in gap.members}


def likeliest_way_in(network: Network) -> Gap | None:
    """In a plan with no entry point, the gap whose heads are most likely meant as such."""
    chains = (gap for gap in gaps(network) if gap.missed and gap.kind != "no_sources")
    return max(chains, key=lambda g: (g.kind == "national_primary", g.missed), default=None)


def _primary_remedy(heads: tuple[str, ...]) -> str:
    them = "it" if len(heads) == 1 else "them"
    return (
        f"If FEMA feeds {listed(heads)} directly, designate {them} PEP, as older plans often say "
        f"NP for that. Otherwise assign {them} a PEP to monitor."
    )


def _feed_remedy(network: Network, heads: tuple[str, ...]) -> str:
    ours, them = network.participants.issuperset(heads), "it" if len(heads) == 1 else "them"
    if ours:
        feed = f"Assign {listed(heads)} a source that has the national message"
    elif network.document.settings.kind == "state":
        feed = f"Enter what feeds {listed(heads)}, back to a PEP"
    else:
        feed = f"Draw on your state plan, or enter what feeds {listed(heads)}, back to a PEP"
    if network.entry_points:
        return f"{feed}."
    return f"{feed}. If FEMA feeds {them} directly, designate {them} PEP."
