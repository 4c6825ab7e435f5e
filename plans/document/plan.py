"""A whole plan as one immutable value, with indexed look-ups."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, Self, cast, get_args
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field

from codec.same.location import overlaps
from plans.document.assignments import Assignment, Waiver
from plans.document.geography import Area, Boundary, Zone
from plans.document.memo import Memo
from plans.document.officials import Agency, Authenticator, Official
from plans.document.provisions import EventRule, Procedure, Pronunciation, Settings, Signatory
from plans.document.record import Record
from plans.document.schedule import ScheduleException, ScheduleRule, ScheduleTurn
from plans.document.stations import Booster, Contact, Group, Source, Station, designation_rank
from plans.document.values import Slug


class PlanDocument(BaseModel):
    """Making one checks each record. `checked` also checks how they refer to one another."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    slug: Slug = "plan"
    settings: Settings = Field(Settings(name="EAS plan"), title="Settings")
    areas: tuple[Area, ...] = Field((), title="Local Areas")
    zones: tuple[Zone, ...] = Field((), title="Zones")
    boundaries: tuple[Boundary, ...] = Field((), title="Shared counties")
    stations: tuple[Station, ...] = Field((), title="Stations")
    groups: tuple[Group, ...] = Field((), title="Station groups")
    boosters: tuple[Booster, ...] = Field((), title="Boosters")
    sources: tuple[Source, ...] = Field((), title="Other sources")
    assignments: tuple[Assignment, ...] = Field((), title="Monitoring assignments")
    waivers: tuple[Waiver, ...] = Field((), title="Waivers")
    event_rules: tuple[EventRule, ...] = Field((), title="Event policy")
    agencies: tuple[Agency, ...] = Field((), title="Agencies")
    officials: tuple[Official, ...] = Field((), title="Officials")
    contacts: tuple[Contact, ...] = Field((), title="Contacts")
    authenticators: tuple[Authenticator, ...] = Field((), title="Authenticators")
    procedures: tuple[Procedure, ...] = Field((), title="Procedures")
    tests: tuple[ScheduleRule, ...] = Field((), title="Tests")
    test_turns: tuple[ScheduleTurn, ...] = Field((), title="Test turns")
    test_exceptions: tuple[ScheduleException, ...] = Field((), title="Test exceptions")
    pronunciations: tuple[Pronunciation, ...] = Field((), title="Pronunciations")
    signatories: tuple[Signatory, ...] = Field((), title="Signatories")

    def __copy__(self) -> Self:
        # `model_copy` would otherwise hand this plan's indexes to a plan with other records.
        fields = {name: getattr(self, name) for name in _FIELDS}
        return cast(Self, self.model_construct(**fields))

    @property
    def name(self) -> str:
        return self.settings.name

    @property
    def time_zone(self) -> ZoneInfo:
        return ZoneInfo(self.settings.time_zone or "UTC")

    def records(self, section: str) -> tuple[Any, ...]:
        return (self.settings,) if section == "settings" else getattr(self, section)

    @cached_property
    def memo(self) -> Memo:
        """Where `plans.document.memo` keeps what is worked out from this plan."""
        return {}

    @cached_property
    def _indexes(self) -> dict[str, dict[str, Any]]:
        return {}

    def by_key(self, section: str) -> Mapping[str, Any]:
        if section not in self._indexes:
            self._indexes[section] = {record.key: record for record in self.records(section)}
        return self._indexes[section]

    def with_records(
        self, put: Iterable[Record] = (), remove: Iterable[tuple[str, str]] = ()
    ) -> Self:
        """A copy with records added or replaced, and (section, key) pairs taken out."""
        touched: dict[str, dict[str, Record]] = {}

        def entries(section: str) -> dict[str, Record]:
            if section not in touched:
                touched[section] = dict(self.by_key(section))
            return touched[section]

        for section, key in remove:
            entries(section).pop(key, None)
        for record in put:
            entries(section_of(record))[record.key] = record
        update: dict[str, Any] = {name: tuple(found.values()) for name, found in touched.items()}
        if "settings" in update:
            (update["settings"],) = update["settings"]
        return self.model_copy(update=update)

    def station(self, call_sign: str) -> Station | None:
        return self.by_key("stations").get(call_sign)

    def source(self, key: str) -> Source | None:
        return self.by_key("sources").get(key)

    def area(self, key: str) -> Area | None:
        return self.by_key("areas").get(key)

    def zone(self, key: str) -> Zone | None:
        return self.by_key("zones").get(key)

    def agency(self, key: str) -> Agency | None:
        return self.by_key("agencies").get(key)

    def official(self, key: str) -> Official | None:
        return self.by_key("officials").get(key)

    @cached_property
    def participants(self) -> tuple[Station, ...]:
        """The stations that this plan binds, without those that it only monitors."""
        return tuple(station for station in self.stations if not station.outside)

    @cached_property
    def places(self) -> tuple[str, ...]:
        """Every location code of the plan's areas and zones."""
        return _joined(self.area_places(area.key) for area in self.areas)

    @cached_property
    def ordered_procedures(self) -> tuple[Procedure, ...]:
        return tuple(sorted(self.procedures, key=lambda procedure: procedure.position))

    @cached_property
    def _area_places(self) -> dict[str, tuple[str, ...]]:
        lists = {area.key: [area.places] for area in self.areas}
        for zone in self.zones:
            lists.setdefault(zone.area, []).append(zone.places)
        return {key: _joined(places) for key, places in lists.items()}

    def area_places(self, key: str) -> tuple[str, ...]:
        return self._area_places.get(key, ())

    def areas_of(self, station: Station) -> tuple[str, ...]:
        """The keys of the Local Areas that a station is in, itself or through its zones."""
        zones = self.by_key("zones")
        return _joined((station.areas, [zones[key].area for key in station.zones if key in zones]))

    def service_area(self, station: Station) -> tuple[str, ...]:
        """Its own list, else its zones' and areas' counties, else its county of licence."""
        if station.service_area:
            return station.service_area
        zones = self.by_key("zones")
        lists = [zones[key].places for key in station.zones if key in zones]
        lists += [self.area_places(key) for key in station.areas]
        return _joined(lists) or ((station.county,) if station.county else ())

    def station_time_zone(self, station: Station) -> ZoneInfo:
        areas = filter(None, map(self.area, self.areas_of(station)))
        names = [station.time_zone, *(area.time_zone for area in areas)]
        return next((ZoneInfo(name) for name in names if name), self.time_zone)

    def pronunciation_list(self, language: str = "en") -> dict[str, str]:
        return {p.written: p.spoken for p in self.pronunciations if p.language == language}

    def call_order(self, places: Iterable[str]) -> tuple[Station, ...]:
        """The stations to telephone for an alert in these places, first to last."""
        wanted = tuple(places)

        def touches(codes: Iterable[str]) -> bool:
            return any(overlaps(code, place) for code in codes for place in wanted)

        listed = _joined(
            [zone.call_order for zone in self.zones if touches(zone.places)]
            + [area.call_order for area in self.areas if touches(self.area_places(area.key))]
        )
        primaries = sorted(
            (s for s in self.participants if s.is_local_primary and touches(self.service_area(s))),
            key=lambda s: min(designation_rank(d) for d in s.designations if d.startswith("LP")),
        )
        call_signs = _joined((listed, [station.key for station in primaries]))
        return tuple(filter(None, map(self.station, call_signs)))


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item for items in lists for item in items))


_FIELDS = PlanDocument.model_fields
SECTIONS: dict[str, type[Record]] = {
    name: Settings if name == "settings" else get_args(field.annotation)[0]
    for name, field in _FIELDS.items()
    if name != "slug"
}
SECTION_TITLES = {name: _FIELDS[name].title or name for name in SECTIONS}
_SECTION_OF_TYPE = {record_type: name for name, record_type in SECTIONS.items()}


def section_of(record: Record) -> str:
    return _SECTION_OF_TYPE[type(record)]
