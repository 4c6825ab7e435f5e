"""Where a plan's stations and sources stand, and the links between them, for the proof's map."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from plans.document import PlanDocument, Source, Station
from plans.places.gazetteer import distance_km, towns_named
from plans.places.table import counties_in, place
from plans.proof.diagram import Look
from plans.proof.findings import name_of
from plans.proof.network import Network

Point = tuple[float, float]
_GRAVEST_FIRST = ("bad", "warning", "plain", "good", "muted")


class Spot(NamedTuple):
    point: Point
    basis: Literal["transmitter", "town", "county"]


def spot_of(document: PlanDocument, record: Station | Source) -> Spot | None:
    """A station with no position stands at its town, or else in the middle of its county."""
    if record.position:
        return Spot(record.position, "transmitter")
    if isinstance(record, Source):
        return None
    own = (record.county,) if record.county else document.service_area(record)
    states = {*document.settings.states, *(each.state for each in counties_in(document.places))}
    name = record.city.partition(",")[0]
    towns = towns_named(name, own) if own else []
    if not towns and not record.county:
        towns = [town for town in towns_named(name) if town.state in states]
    if len(towns) == 1:
        return Spot((towns[0].latitude, towns[0].longitude), "town")
    county = place(own[0]) if len(own) == 1 else None
    if county and county.kind == "county" and county.latitude and county.longitude:
        return Spot((county.latitude, county.longitude), "county")
    return None


@dataclass(frozen=True)
class Link:
    source: str
    listener: str
    km: int | None  # None unless both transmitters' positions are known
    look: Look


class Geography:
    def __init__(
        self, network: Network, looks: Mapping[str, Look], links: Mapping[tuple[str, str], Look]
    ) -> None:
        self.document, self.looks = network.document, looks
        heard = {key: each.sources for key, each in network.monitoring.items()}
        heard |= {source.key: source.fed_by for source in self.document.sources}
        records: list[Station | Source] = [*self.document.stations, *self.document.sources]
        self.spots = {r.key: spot for r in records if (spot := spot_of(self.document, r))}
        self.unplaced = [name_of(self.document, r.key) for r in records if r.key not in self.spots]
        self.links = [
            Link(source, key, self._km(source, key), links.get((source, key), Look()))
            for key, sources in heard.items()
            for source in sources
            if key in self.spots and source in self.spots
        ]

    def _km(self, one: str, other: str) -> int | None:
        ends = self.spots[one], self.spots[other]
        if any(end.basis != "transmitter" for end in ends):
            return None
        return round(distance_km(ends[0].point, ends[1].point))

    @property
    def guessed(self) -> int:
        return sum(spot.basis != "transmitter" for spot in self.spots.values())

    @property
    def data(self) -> dict[str, Any]:
        """Stations that share a point share a marker, which has the gravest of their looks."""
        at_point: dict[Point, list[str]] = defaultdict(list)
        for key, spot in self.spots.items():
            at_point[spot.point].append(key)
        numbers = {key: n for n, keys in enumerate(at_point.values()) for key in keys}
        return {
            "sites": [self._site(point, keys) for point, keys in at_point.items()],
            "links": [
                {
                    "from": numbers[link.source],
                    "to": numbers[link.listener],
                    "status": link.look.status,
                    "words": self._link_words(link),
                }
                for link in self.links
            ],
        }

    def _site(self, point: Point, keys: list[str]) -> dict[str, Any]:
        leading = [key for key in keys if (s := self.document.station(key)) and s.is_key_source]
        statuses = {self.looks[key].status for key in keys}
        return {
            "point": list(point),
            "label": ", ".join(leading),
            "status": next((each for each in _GRAVEST_FIRST if each in statuses), "plain"),
            "guessed": all(self.spots[key].basis != "transmitter" for key in keys),
            "members": [
                {"name": name_of(self.document, key), **self.looks[key]._asdict()} for key in keys
            ],
        }

    def _link_words(self, link: Link) -> str:
        distance = "" if link.km is None else f", {link.km} km away"
        words = f"{name_of(self.document, link.listener)} monitors "
        return f"{words}{name_of(self.document, link.source)}{distance}. {link.look.note}".strip()
