"""Findings about the national message's way to each station (11.18(f), 11.21(b)(4))."""

from collections.abc import Iterable, Iterator

from plans.proof.findings import Finding, Severity, listed
from plans.proof.network import Network
from plans.proof.unfed import gap_by_member, likeliest_way_in

SINGLE_POINT, SINGLE_SOURCE = "single_point_of_failure", "single_source_of_failure"


def entry_points(network: Network) -> Iterator[Finding]:
    if network.participants and not network.entry_points:
        gap = likeliest_way_in(network)
        yield Finding(
            "no_entry_point",
            Severity.ERROR,
            "The plan names no Primary Entry Point, so the national message has no way in.",
            gap.remedy if gap else "Add the PEP station that your stations hear, designated PEP.",
        )


def unreached_stations(network: Network) -> Iterator[Finding]:
    for station in network.document.participants:
        if network.reaches(station.key):
            continue
        if sources := network.monitoring[station.key].sources:
            lack = "does not have" if len(sources) == 1 else "do not have"
            cause = f"it monitors {listed(sources)}, which {lack} it"
        else:
            cause = "it monitors nothing"
        yield Finding(
            "no_national_path",
            Severity.ERROR,
            f"The national message never reaches {station.key}: {cause}.",
            gap_by_member(network)[station.key].remedy,
            station.key,
        )


def unfed_loops(network: Network) -> Iterator[Finding]:
    for loop in network.unfed_loops():
        station = next(filter(network.document.station, loop), None)
        yield Finding(
            "unfed_loop",
            Severity.ERROR,
            f"{listed(loop)} monitor one another, and nothing brings them the national message.",
            "Assign two of them a source outside the loop that has the national message.",
            station,
            section="stations" if station else "sources",
            key=station or loop[0],
        )


def single_points(network: Network, pairs: Iterable[tuple[str, str]]) -> Iterator[Finding]:
    """A finding for each pair of a station and something whose loss alone cuts it off."""
    stations = network.document.by_key("stations")
    remedies: dict[str, str] = {}
    for key, via in pairs:
        if via not in remedies:
            remedies[via] = remedy_for(network, via)
        yield Finding(
            SINGLE_POINT if via in stations else SINGLE_SOURCE,
            Severity.ERROR,
            f"{key} loses the national message if {via} is off the air.",
            remedies[via],
            key,
            via,
        )


def remedy_for(network: Network, via: str) -> str:
    if network.entry_points == {via}:
        return (
            f"{via} is the only way in. Add a second PEP, or a satellite or relay source that "
            "carries the national message, and assign it to a Local Primary."
        )
    return f"Assign a source that gets the national message without {via}."


def shared_sites(network: Network) -> Iterator[Finding]:
    """Two paths are not independent if they run through one building."""
    for group in network.document.groups:
        relays = [key for key in group.members if group.co_located and network.is_monitored(key)]
        if len(relays) < 2:
            continue
        for key in network.cut_off(relays):
            if key in group.members or key not in network.participants:
                continue
            if not any(via in relays for via in network.depends_on(key)):
                yield Finding(
                    "single_site_of_failure",
                    Severity.WARNING,
                    f"{key} loses the national message if the site of {listed(relays)} fails.",
                    f"Assign a source that gets the national message without {group.name}.",
                    key,
                    group.key,
                )


def unproved_sources(network: Network) -> Iterator[Finding]:
    """Other plans' stations and relay sources count only if this plan says what feeds them."""
    document = network.document
    for section in ("stations", "sources"):
        for key in document.by_key(section):
            if key in network.participants or network.reaches(key):
                continue
            if network.is_monitored(key):
                yield Finding(
                    "unproved_source",
                    Severity.WARNING,
                    f"The plan does not show how {key} gets the national message, so the proof "
                    "cannot count on it.",
                    f"Enter what {key} monitors, back to a PEP.",
                    key if section == "stations" else None,
                    section=section,
                    key=key,
                )
