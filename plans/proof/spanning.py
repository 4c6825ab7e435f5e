"""Stations that the plan puts in several Local Areas, without saying what they hear in each.

An import once joined a cable company's systems into one station. The proof then lets a Local
Primary of one area serve the counties of all the others.
"""

from collections.abc import Iterator

from plans.document import Station
from plans.document.memo import memoised
from plans.document.monitoring import MINIMUM_SOURCES
from plans.proof.findings import Finding, Severity, listed
from plans.proof.network import Network


def stations_spanning_areas(network: Network) -> Iterator[Finding]:
    for key, doubt in spanning_stations(network).items():
        yield Finding(
            "spans_areas",
            Severity.WARNING,
            f"{key} {doubt} If it has a system in each, an outage is worse than the proof shows.",
            "Enter each system as a station of its own area. If one EAS unit really serves them "
            'all, record its sources under "Really monitors".',
            key,
        )


@memoised
def spanning_stations(network: Network) -> dict[str, str]:
    """What is assumed of each, in words."""
    if len(network.document.areas) < 2:
        return {}
    wide = (s for s in network.document.participants if len(s.areas) + len(s.zones) > 1)
    return {each.key: doubt for each in wide if (doubt := _doubt(network, each))}


def _doubt(network: Network, station: Station) -> str:
    document, monitoring = network.document, network.monitoring[station.key]
    own = document.areas_of(station)

    def homes(keys: tuple[str, ...]) -> list[str]:
        """Those of the station's areas that these sources are in."""
        theirs = {
            a for s in filter(None, map(document.station, keys)) for a in document.areas_of(s)
        }
        return [area for area in own if area in theirs]

    def named(areas: list[str]) -> str:
        return listed([document.by_key("areas")[area].name for area in areas])

    for choice in monitoring.requirements:
        offered, heard = homes(choice.alternatives), homes(choice.used)
        if choice.assumed and heard and offered != heard:
            return (
                f"is in {named(offered)}, and is assumed to hear just {choice.used[0]}, "
                f"of {named(heard)}, for all of them."
            )
    may_be_systems = station.participant_class in ("cable", "wireline", None)
    if may_be_systems and not station.uses:
        local = [key for key in monitoring.sources if len(homes((key,))) == 1]
        if len(local) > MINIMUM_SOURCES and len(areas := homes(tuple(local))) > 1:
            return f"is in {named(areas)}, and is assumed to hear {listed(local)} in all of them."
    return ""
