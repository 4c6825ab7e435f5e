"""Takes stations off the air, and counts who loses the national message."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from codec.errors import InputError
from codec.same.location import whole_county
from plans.document import PlanDocument
from plans.document.memo import memoised
from plans.places.table import ninths_in, residents
from plans.proof.network import Network
from plans.proof.spanning import spanning_stations


@dataclass(frozen=True)
class Outage:
    """A county is dark when no station that serves it (or some ninth of it) has the message."""

    down: tuple[str, ...]
    cut_off: tuple[str, ...]  # participants that are on the air, but lose the message
    dark_counties: tuple[str, ...]
    weakened_counties: tuple[str, ...]  # lose a station, but keep another
    residents_without: int  # lose every station
    residents_affected: int  # lose at least one
    doubtful_counties: tuple[str, ...] = ()  # keep only stations that span areas


def simulate(network: Network, down: Collection[str]) -> Outage:
    """What changes when these stations or sources fail. Whoever had no path loses nothing."""
    document = network.document
    for key in down:
        if not (document.station(key) or document.source(key)):
            raise InputError(f"The plan has no station or source called {key[:64]!r}.")
    cut_off = network.cut_off(down)
    silenced = {*cut_off, *filter(network.reaches, down)}
    affected = ninths_served(document, silenced)
    others = {key for key in network.monitoring if key not in silenced and network.reaches(key)}
    dark = affected - ninths_served(document, others)
    dark_counties = set(map(whole_county, dark))
    spanning = spanning_stations(network).keys()
    unsure = affected - ninths_served(document, others - spanning) if spanning else set()
    return Outage(
        down=tuple(dict.fromkeys(down)),
        cut_off=tuple(key for key in cut_off if key in network.participants),
        dark_counties=tuple(sorted(dark_counties)),
        weakened_counties=tuple(sorted(set(map(whole_county, affected)) - dark_counties)),
        residents_without=residents(dark),
        residents_affected=residents(affected),
        doubtful_counties=tuple(sorted(set(map(whole_county, unsure)) - dark_counties)),
    )


@memoised
def ground_of(document: PlanDocument) -> set[str]:
    """The plan's own land, as ninths. The home city of a distant PEP is no part of it."""
    served = (code for s in document.participants for code in document.service_area(s))
    return ninths_in(document.places or served)


def ninths_served(document: PlanDocument, call_signs: Iterable[str]) -> set[str]:
    areas = _service_areas(document)
    distinct = {areas.get(key, ()) for key in call_signs}
    return ninths_in(code for codes in distinct for code in codes) & ground_of(document)


@memoised
def _service_areas(document: PlanDocument) -> dict[str, tuple[str, ...]]:
    return {station.key: document.service_area(station) for station in document.stations}
