"""Writes a plan document's records as the rows of a snapshot, a short transaction at a time."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from operator import attrgetter
from typing import Any

from django.db.models import Model

from plans.document import Monitoring, PlanDocument
from plans.in_force import models
from plans.places.table import place_name
from plans.proof.network import network_of
from plans.revisions.inserting import ROWS_A_TURN, in_batches, insert_in_turns, turn

Ids = Mapping[str, int]  # by key
Columns = Mapping[str, Callable[[Any], object]]


class SnapshotWriter:
    def __init__(self, snapshot: models.Snapshot, document: PlanDocument, on: date) -> None:
        self.snapshot, self.document = snapshot, document
        self.network = network_of(document, on)

    def write(self) -> None:
        self._places()
        areas, zones = self._geography()
        stations = self._stations(areas, zones)
        self._assignments(stations, self._sources(stations))
        self._officials(self._agencies())

    def _places(self) -> None:
        plan = self.document
        holders: list[Any] = [*plan.zones, *plan.agencies, *plan.officials]
        codes = {*plan.places, *(code for each in holders for code in each.places)}
        for station in plan.stations:
            codes.update(station.service_area, filter(None, [station.county]))
        for some in in_batches(sorted(codes), ROWS_A_TURN):
            places = [models.Place(code, place_name(code)) for code in some]
            with turn(more=len(some) == ROWS_A_TURN):
                models.Place.objects.bulk_create(
                    places, update_conflicts=True, unique_fields=["code"], update_fields=["name"]
                )

    def _geography(self) -> tuple[Ids, Ids]:
        plan = self.document
        areas = self._insert(models.LocalArea, plan.areas, _copied("key name committee"))
        columns = {**_copied("key name"), "area": lambda zone: areas[zone.area]}
        zones = self._insert(models.Zone, plan.zones, columns)
        _link(models.LocalArea.places, areas, plan.areas, lambda area: plan.area_places(area.key))
        _link(models.Zone.places, zones, plan.zones, lambda zone: zone.places)
        return areas, zones

    def _stations(self, areas: Ids, zones: Ids) -> Ids:
        plan, weak_points = self.document, self.network.weak_points
        enrolled = dict(self.snapshot.plan.participants.order_by().values_list("call_sign", "pk"))
        columns = {
            **_copied("call_sign name designation is_key_source frequency facility_id city county"),
            "participant": lambda station: None if station.outside else enrolled.get(station.key),
            "participant_class": lambda station: str(station.participant_class or ""),
            "time_zone": lambda station: plan.station_time_zone(station).key,
            "cuts_off": lambda station: weak_points.get(station.key, 0),
        }
        ids = self._insert(models.Station, plan.stations, columns)
        _link(models.Station.zones, ids, plan.stations, lambda station: station.zones, zones)
        _link(models.Station.areas, ids, plan.stations, plan.areas_of, areas)
        _link(models.Station.service_area, ids, plan.stations, lambda each: each.service_area)
        return ids

    def _sources(self, stations: Ids) -> Ids:
        sources = self.document.sources
        columns = {**_copied("key name frequency carries_national"), "kind": lambda s: str(s.kind)}
        ids = self._insert(models.Source, sources, columns)
        _link(models.Source.fed_by_stations, ids, sources, lambda source: source.fed_by, stations)
        _link(models.Source.fed_by_sources, ids, sources, lambda source: source.fed_by, ids)
        return ids

    def _assignments(self, stations: Ids, sources: Ids) -> None:
        names = "station monitored_station monitored_source rule in_use required assumed"
        rows = (
            (stations[call_sign], stations.get(key), sources.get(key), *terms)
            for call_sign, monitoring in self.network.monitoring.items()
            for key, *terms in _spelt_out(monitoring)
        )
        insert_in_turns(models.MonitorAssignment, self._shared, names.split(), rows)

    def _agencies(self) -> Ids:
        agencies = self.document.agencies
        columns = {
            **_copied("key name sender_id"),
            "originator": lambda agency: str(agency.originator),
            "events": lambda agency: json.dumps(agency.events),
        }
        ids = self._insert(models.Agency, agencies, columns)
        _link(models.Agency.places, ids, agencies, lambda agency: agency.places)
        return ids

    def _officials(self, agencies: Ids) -> None:
        officials = self.document.officials
        columns = {
            **_copied("key"),
            "name": lambda official: official.title,
            "agency": lambda official: agencies[official.agency],
            "starts": lambda official: official.starts and official.starts.isoformat(),
            "ends": lambda official: official.ends and official.ends.isoformat(),
            "events": lambda official: json.dumps(official.events),
        }
        ids = self._insert(models.Official, officials, columns)
        _link(models.Official.places, ids, officials, lambda official: official.places)
        for official in officials:
            if official.designee_of:
                row = models.Official._base_manager.filter(pk=ids[official.key])
                row.update(designee_of=ids[official.designee_of])

    @property
    def _shared(self) -> dict[str, int]:
        return {"snapshot": self.snapshot.pk, "plan": self.snapshot.plan_id}

    def _insert(self, model: type[Model], records: Iterable[Any], columns: Columns) -> Ids:
        """The first column is the record's key."""
        rows = (tuple([value_of(record) for value_of in columns.values()]) for record in records)
        insert_in_turns(model, self._shared, list(columns), rows)
        written = model._base_manager.filter(snapshot=self.snapshot)
        return dict(written.values_list(next(iter(columns)), "pk"))


def _copied(names: str) -> Columns:
    return {name: attrgetter(name) for name in names.split()}


def _link(
    relation: Any,
    ids: Ids,
    records: Iterable[Any],
    keys_of: Callable[[Any], Iterable[str]],
    targets: Ids | None = None,
) -> None:
    """Fill a many-to-many relation. Without `targets`, the keys are location codes."""
    rows = (
        (ids[record.key], key if targets is None else targets[key])
        for record in records
        for key in keys_of(record)
        if targets is None or key in targets
    )
    columns = relation.field.m2m_field_name(), relation.field.m2m_reverse_field_name()
    insert_in_turns(relation.through, {}, columns, rows)


def _spelt_out(monitoring: Monitoring) -> Iterator[tuple[str, str, bool, bool, bool]]:
    """Each source once, under the assignment for which it is used if there is one."""
    rules = {key: each for each in reversed(monitoring.requirements) for key in each.alternatives}
    rules |= {key: each for each in reversed(monitoring.requirements) for key in each.used}
    for key in dict.fromkeys((*monitoring.sources, *rules)):
        rule = rules.get(key)
        assumed = bool(rule and rule.assumed and key in rule.used)
        in_use, required = key in monitoring.sources, key in monitoring.required_sources
        yield key, rule.assignment if rule else "", in_use, required, assumed
