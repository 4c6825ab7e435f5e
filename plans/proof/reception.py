"""Whether a station can hear a source: by its own measurement, or else by an estimate for FM."""

import math
from collections.abc import Iterator, Mapping
from enum import StrEnum
from types import MappingProxyType
from typing import NamedTuple

from plans.document import PlanDocument, Station
from plans.document.transmitters import Position
from plans.proof.findings import Finding, Severity
from plans.proof.monitoring_rules import eas_sources
from plans.proof.network import Network
from plans.proof.propagation import HIGHEST_M, LOWEST_M, field_dbu, range_km

LIKELY_DBU, FAINTEST_DBU = 54, 34  # 0.5 and 0.05 mV/m
EARTH_KM = 6371.0
LOWEST_FM_MHZ = 87.9
NO_TERRAIN = (
    "An estimate knows no terrain, interference or antenna pattern, and takes the receiver to be "
    "at the station's own transmitter."
)


class Measurement(NamedTuple):
    """The margin of the latest header that a station decoded from a source."""

    margin_db: float
    is_sound: bool  # neither weak nor fading


Measurements = Mapping[tuple[str, str], Measurement]  # by (source, listener)
UNMEASURED: Measurements = MappingProxyType({})


class Verdict(StrEnum):
    OUT_OF_RANGE = "out_of_range"
    DOUBTFUL = "doubtful"
    LIKELY = "likely"
    UNKNOWN = "unknown"

    @property
    def label(self) -> str:
        return {
            Verdict.OUT_OF_RANGE: "Out of range",
            Verdict.DOUBTFUL: "Doubtful",
            Verdict.LIKELY: "Likely to be heard",
            Verdict.UNKNOWN: "Reception not known",
        }[self]


class Audibility(NamedTuple):
    verdict: Verdict = Verdict.UNKNOWN
    reason: str = ""
    km: float | None = None
    dbu: float | None = None
    margin_db: float | None = None

    @property
    def is_poor(self) -> bool:
        return self.verdict in (Verdict.DOUBTFUL, Verdict.OUT_OF_RANGE)

    def as_json(self) -> dict[str, object]:
        return self._asdict()


class Link(NamedTuple):
    station: str
    source: str
    reception: Audibility


def audibility(
    document: PlanDocument, source: str, listener: str, measured: Measurements = UNMEASURED
) -> Audibility:
    estimate = _estimate(document.station(source), document.by_key("stations")[listener])
    if (measurement := measured.get((source, listener))) is None:
        return estimate
    return estimate._replace(
        verdict=Verdict.LIKELY if measurement.is_sound else Verdict.DOUBTFUL,
        reason=f"{listener} measured a margin of {measurement.margin_db:z.0f} dB",
        margin_db=measurement.margin_db,
    )


def links_of(network: Network, measured: Measurements = UNMEASURED) -> list[Link]:
    """Every participant with each EAS source that it monitors, the worst heard first."""
    document, order = network.document, list(Verdict)
    links = (
        Link(station.key, source, audibility(document, source, station.key, measured))
        for station in document.participants
        for source in eas_sources(network, station.key)
    )
    return sorted(links, key=lambda link: order.index(link.reception.verdict))


def is_fm(station: Station) -> bool:
    if station.participant_class:
        return station.participant_class in ("fm", "class_d", "lpfm")
    return station.key.endswith("-FM") or (station.frequency_mhz or 0) >= LOWEST_FM_MHZ


def likely_range_km(station: Station) -> float | None:
    """How far it is likely to be heard, or None if that cannot be estimated."""
    if station.power_kw is None or station.position is None or not is_fm(station):
        return None
    return range_km(station.power_kw, station.height_m or LOWEST_M, LIKELY_DBU)


def km_between(here: Position, there: Position) -> float:
    north, other_north = math.radians(here.latitude), math.radians(there.latitude)
    across = math.sin(math.radians(here.longitude - there.longitude) / 2) ** 2
    half = math.sin((north - other_north) / 2) ** 2
    half += math.cos(north) * math.cos(other_north) * across
    return 2 * EARTH_KM * math.asin(math.sqrt(min(half, 1)))


def _estimate(source: Station | None, listener: Station) -> Audibility:
    here, there = listener.position, source.position if source else None
    km = round(km_between(here, there), 1) if here and there else None
    if source is None or not is_fm(source):
        return Audibility(reason="only FM stations are estimated", km=km)
    if km is None:
        return Audibility(reason=f"{(listener if there else source).key} has no position")
    if source.power_kw is None:
        return Audibility(reason=f"the power of {source.key} is not given", km=km)
    if source.height_m is not None:
        dbu = field_dbu(source.power_kw, source.height_m, km)
        return Audibility(_verdict(dbu), f"about {dbu:z.0f} dBu at {km:,.0f} km", km, round(dbu, 1))
    low, high = (_verdict(field_dbu(source.power_kw, m, km)) for m in (LOWEST_M, HIGHEST_M))
    if low is high:
        return Audibility(low, f"{km:,.0f} km away, whatever the height of its antenna", km)
    reason = f"{km:,.0f} km away, and the height of its antenna is not given"
    return Audibility(Verdict.DOUBTFUL, reason, km)


def _verdict(dbu: float) -> Verdict:
    if dbu >= LIKELY_DBU:
        return Verdict.LIKELY
    return Verdict.DOUBTFUL if dbu >= FAINTEST_DBU else Verdict.OUT_OF_RANGE


def faint_sources(network: Network, measured: Measurements) -> Iterator[Finding]:
    """Assignments that the estimate doubts. A measured one is reported by what measured it."""
    document = network.document
    for station in document.participants:
        for source in network.monitoring[station.key].sources if station.position else ():
            heard = audibility(document, source, station.key, measured)
            if not heard.is_poor or heard.margin_db is not None:
                continue
            is_far = heard.verdict is Verdict.OUT_OF_RANGE
            yield Finding(
                "source_out_of_range" if is_far else "source_doubtful",
                Severity.WARNING if is_far else Severity.NOTE,
                f"{station.key} monitors {source}, which is "
                f"{'probably out of range' if is_far else 'of doubtful strength'}: {heard.reason}.",
                "The estimate knows no terrain. Have the station measure it with its listener, "
                "or assign a nearer source.",
                station.key,
                source,
            )
