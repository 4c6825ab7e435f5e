"""Holds a plan's stations against the FCC's licences."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import product

from codec.same.location import overlaps
from plans.document import PlanDocument, Station
from plans.document.transmitters import megahertz_in
from plans.places.gazetteer import Town, distance_km, towns_named
from plans.places.shapes import counties_in_circle
from plans.places.table import counties_in, place_name
from plans.public_data.fcc import Licence
from plans.public_data.lists import Lists
from plans.public_data.pairing import BANDS, band_of, is_broadcaster, letters_of, pair
from plans.public_data.proposals import Kind, Proposal, detail_proposals
from plans.revisions.keys import first_free
from plans.tables.reading import fold

# The FCC's queries are asked for one of these at a time.
_SERVICES = {"am": "AM", "fm": "FM", "class_d": "FM", "lpfm": "LPFM", "tv": "TV", "lptv": "LPTV"}


class StationComparison:
    def __init__(self, document: PlanDocument, lists: Lists, counties: Collection[str]) -> None:
        self.document, self.lists, self.counties = document, lists, counties
        self.stations = [station for station in document.stations if is_broadcaster(station)]
        self.taken = {
            key.upper()
            for part in ("stations", "sources", "groups")
            for key in document.by_key(part)
        }
        self.pairs, self.unclear = pair(self.stations, lists.licences)

    def proposals(self) -> Iterator[Proposal]:
        own = [station for station in self.stations if not station.from_state_plan]
        renamed = {s.key: s for s in own if s.key in self.pairs and self._has_new_call_sign(s)}
        staying = self.taken - renamed.keys()
        for station in own:
            licence = self.pairs.get(station.key)
            if station.key in renamed and licence:
                call_sign = self._free_call_sign(licence, staying)
                text = f"Facility {licence.facility_id} is now {call_sign}."
                yield Proposal(Kind.RENAMED, station.key, text, call_sign=call_sign)
            if licence and not licence.silence:
                yield from detail_proposals(station, "stations", self._details(station, licence))
            elif reason := licence.silence if licence else self._absence(station):
                yield Proposal(Kind.SILENT, station.key, reason)
        yield from self._new_stations(staying | self.taken)

    def notes(self) -> Iterator[str]:
        for key, found in self.unclear.items():
            names = " or ".join(licence.call_sign for licence in found)
            yield f"{key} could be {names}. Give it its class or Facility ID, and look again."
        for key, licence in self.pairs.items():
            if licence.facility_id in self.lists.temporary:
                yield f"{key} has special temporary authority, so it may be silent or on low power."
        unchecked = [
            station.key
            for station in self.stations
            if not (station.key in self.pairs or station.key in self.unclear)
            and not (station.from_state_plan or self._absence(station))
        ]
        if unchecked and self.lists.licences:
            yield (
                f"Not checked, since the files may not cover their service or state: "
                f"{', '.join(unchecked)}."
            )

    def _has_new_call_sign(self, station: Station) -> bool:
        licence = self.pairs[station.key]
        letters = letters_of(station.key)
        return not licence.silence and letters != letters_of(licence.call_sign)

    @cached_property
    def _covered(self) -> set[tuple[str, str]]:
        return {(_SERVICES[e.participant_class], e.state) for e in self.lists.licences.values()}

    def _absence(self, station: Station) -> str:
        """Being left out means something only if the files cover its service and its state."""
        if station.key in self.unclear or (station.outside and not station.county):
            return ""
        places = (station.county,) if station.county else self.document.service_area(station)
        states = {county.state for county in counties_in(places or self.counties)}
        service = _SERVICES.get(station.participant_class or "", band_of(station))
        services = [service] if service else ["AM", "FM", "TV"]
        if not (states and self._covered.issuperset(product(services, states))):
            return ""
        return "The files have no licence for it. It may be silent, or have a new call sign."

    def _details(self, station: Station | None, licence: Licence) -> dict[str, object]:
        details: dict[str, object] = {
            "participant_class": licence.participant_class,
            "frequency": licence.frequency,
            "facility_id": licence.facility_id,
            "city": licence.city,
            "county": _counties_of(licence)[0],
            "latitude": licence.position.latitude,
            "longitude": licence.position.longitude,
            "power_kw": licence.power_kw,
            "height_m": licence.height_m,
        }
        if station is None:
            return details
        # The same thing written another way is no difference, and the list gives no county.
        megahertz = megahertz_in(licence.frequency)
        agrees = {
            "frequency": station.frequency and megahertz in (None, station.frequency_mhz),
            "facility_id": station.facility_id.lstrip("0") == licence.facility_id,
            "city": fold(station.city) == fold(licence.city),
            "county": station.county,
        }
        return {name: value for name, value in details.items() if not agrees.get(name)}

    def _new_stations(self, taken: set[str]) -> Iterator[Proposal]:
        known = [*self.pairs.values(), *(one for some in self.unclear.values() for one in some)]
        listed = {licence.facility_id for licence in known}
        near = {code for county in counties_in(self.counties) for code in county.neighbours}
        states = {county.state for county in counties_in([*self.counties, *near])}
        for licence in sorted(self.lists.licences.values(), key=lambda each: each.call_sign):
            if licence.facility_id in listed or licence.silence or licence.state not in states:
                continue
            of_licence, of_transmitter = _counties_of(licence)
            home = next((c for c in (of_licence, of_transmitter) if c in self.counties), None)
            if home is None:
                continue
            key = self._free_call_sign(licence, taken)
            fields = self._details(None, licence) | self._membership(home)
            text = f"{licence.frequency}, {licence.city}, {place_name(of_licence or home)}."
            if not _towns(licence):
                text += " That is its transmitter's county, since the town was not found."
            kind = Kind.NEW if home == of_licence else Kind.NEARBY
            yield Proposal(kind, key, text, record=Station.model_validate(fields | {"key": key}))

    def _membership(self, county: str) -> dict[str, object]:
        def holds(places: Collection[str]) -> bool:
            return any(overlaps(code, county) for code in places)

        zones = [zone for zone in self.document.zones if holds(zone.places)]
        in_zones = {zone.area for zone in zones}
        areas = [a.key for a in self.document.areas if a.key not in in_zones and holds(a.places)]
        return {"zones": [zone.key for zone in zones], "areas": areas}

    def _free_call_sign(self, licence: Licence, taken: set[str]) -> str:
        """A plan may use the bare letters for the FM station, where the FCC has them for the AM."""
        key = licence.call_sign
        if key in taken:
            key = first_free(f"{letters_of(key)}-{BANDS[licence.participant_class]}", taken)
        taken.add(key)
        return key


def _towns(licence: Licence) -> list[Town]:
    return [town for town in towns_named(licence.city) if town.state == licence.state]


def _counties_of(licence: Licence) -> tuple[str | None, str | None]:
    """The counties of its community of licence and of its transmitter. The FCC lists neither."""
    of_transmitter = next(iter(counties_in_circle(licence.position, 0)), None)
    if not (towns := _towns(licence)):
        return of_transmitter, of_transmitter
    town = min(towns, key=lambda t: distance_km((t.latitude, t.longitude), licence.position))
    under_centre = counties_in_circle((town.latitude, town.longitude), 0)
    codes = [code for code in under_centre if code in town.counties] or town.counties
    return next(iter(codes), of_transmitter), of_transmitter
