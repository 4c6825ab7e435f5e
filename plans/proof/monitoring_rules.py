"""Findings about each station's own monitoring assignments (11.52(d))."""

from collections.abc import Iterator
from datetime import timedelta

from plans.proof.findings import Finding, Severity, counted, listed, name_of
from plans.proof.network import Network

WAIVER_NOTICE = timedelta(days=60)


def eas_sources(network: Network, call_sign: str) -> list[str]:
    """What counts toward a station's two sources. CAP and text feeds do not."""
    others = network.document.by_key("sources")
    monitored = network.monitoring[call_sign].sources
    return [key for key in monitored if key not in others or others[key].is_eas_source]


def too_few_sources(network: Network) -> Iterator[Finding]:
    for station in network.document.participants:
        monitoring = network.monitoring[station.key]
        sources = eas_sources(network, station.key)
        if (lacking := monitoring.minimum_sources - len(sources)) <= 0:
            continue
        has = f"only {listed(sources)}" if sources else "no EAS source"
        feeds = (
            " CAP and text feeds do not count." if len(monitoring.sources) > len(sources) else ""
        )
        yield Finding(
            "too_few_sources",
            Severity.ERROR,
            f"{station.key} monitors {has}, and needs "
            f"{counted(monitoring.minimum_sources, 'source')} (47 CFR 11.52(d)).{feeds}",
            f"Assign the station {counted(lacking, 'more source')}, or record its waiver.",
            station.key,
        )


def unsettled_assignments(network: Network) -> Iterator[Finding]:
    for station in network.document.participants:
        for requirement in network.monitoring[station.key].requirements:
            if requirement.required and not requirement.alternatives:
                yield Finding(
                    "missing_source",
                    Severity.WARNING,
                    f"{station.key} is told to monitor a designation or group that has no station "
                    "in its zone or Local Area.",
                    "Designate that station, or change the assignment.",
                    station.key,
                    section="assignments",
                    key=requirement.assignment,
                )
            elif requirement.assumed:
                names = {key: name_of(network.document, key) for key in requirement.alternatives}
                yield Finding(
                    "choice_assumed",
                    Severity.NOTE,
                    f"{station.key} may monitor {listed([*names.values()], 'or')}. "
                    f"The proof assumes {names[requirement.used[0]]}.",
                    "Ask the station which it has tuned in, and record that.",
                    station.key,
                    requirement.used[0],
                )


def sources_without_encoders(network: Network) -> Iterator[Finding]:
    for station in network.document.stations:
        if network.is_monitored(station.key) and not station.duties.needs_encoder:
            yield Finding(
                "source_without_encoder",
                Severity.WARNING,
                f"Others monitor {station.key}, but its class need not have an encoder "
                "(47 CFR 11.11), and without one it relays no codes.",
                "Confirm that it has an encoder, or assign another source.",
                station.key,
            )


def ending_waivers(network: Network) -> Iterator[Finding]:
    for waiver in network.document.waivers:
        if waiver.expires - network.on <= WAIVER_NOTICE:
            ends = "ended" if waiver.expires < network.on else "ends"
            yield Finding(
                "waiver_ending",
                Severity.WARNING,
                f"The waiver for {waiver.station} {ends} on {waiver.expires.isoformat()}.",
                "Have it renewed, or remove it once the station hears its assigned sources.",
                waiver.station,
                section="waivers",
                key=waiver.key,
            )
