"""What a merge would change, in the roster's own terms and not record by record."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from codec.text import counted
from plans.document import (
    Agency,
    Area,
    Assignment,
    Official,
    Record,
    Source,
    Station,
    Zone,
    field_specs,
    section_of,
)
from plans.places.table import place_name
from plans.roster.cells import RosterCells
from plans.roster.columns import heading
from plans.roster.merging import Merge

_SAID_BY_OTHER_CELLS = ("call_sign", "state", "fips")


class Cell(NamedTuple):
    column: str
    before: str
    after: str


class Change(NamedTuple):
    kind: str
    name: str
    action: str  # "added" or "changed"
    cells: list[Cell]
    key: str = ""


class Preview:
    """A sequence of Changes, each worked out when it is asked for, so that a page is quick."""

    def __init__(self, merge: Merge) -> None:
        self.merge = merge
        self._old, self._new = RosterCells(merge.before), RosterCells(merge.document)

    @cached_property
    def _records(self) -> list[Record]:
        merge = self.merge
        moved = {key for record in merge.put for key in _named(record)}
        for record in (*merge.put, *(merge.before.by_key(s)[key] for s, key in merge.remove)):
            if was := merge.before.by_key(section_of(record)).get(record.key):
                moved.update(_named(was))
        put = {record.key for record in merge.put if isinstance(record, Station)}
        stations = [
            station
            for station in merge.document.stations
            if station.key in put or (station.key in moved and self._station_cells(station))
        ]
        places = [record for record in merge.put if isinstance(record, Area | Zone)]
        others = [record for record in merge.put if isinstance(record, Source | Agency | Official)]
        return [*places, *stations, *others]

    def __len__(self) -> int:
        return len(self._records)

    def __getitem__(self, part: slice) -> list[Change]:
        return [self._change(record) for record in self._records[part]]

    @cached_property
    def totals(self) -> list[str]:
        """Such as "2 zones added" and "1 station changed"."""
        counts = Counter((record.noun, self._action(record)) for record in self._records)
        return [
            f"{counted(n, noun, 'agencies' if noun == 'agency' else '')} {action}"
            for (noun, action), n in counts.items()
        ]

    def _before(self, record: Record) -> Record | None:
        return self.merge.before.by_key(section_of(record)).get(record.key)

    def _action(self, record: Record) -> str:
        return "changed" if self._before(record) else "added"

    def _change(self, record: Record) -> Change:
        if isinstance(record, Station):
            cells = self._station_cells(record)
        else:
            cells = _differing(self._described(self._before(record)), self._described(record))
        return Change(record.noun, record.label, self._action(record), cells, record.key)

    def _station_cells(self, station: Station) -> list[Cell]:
        was = self.merge.before.station(station.key)
        old, new = _headed(self._old.of(was) if was else {}), _headed(self._new.of(station))
        for cells, each in ((old, was), (new, station)):
            if each:
                cells[heading("service_area")] = "; ".join(map(place_name, each.service_area))
            if each and each.position:
                cells["Position"] = f"{each.latitude}, {each.longitude}"
        if station.hotlines != (was.hotlines if was else ()):
            new[heading("hotlines")] = f"{len(station.hotlines)} given (confidential)"
        return _differing(old, new)

    def _described(self, record: Record | None) -> dict[str, str]:
        if isinstance(record, Source):
            values = {
                "name": record.name,
                "kind": record.kind.label,
                "frequency": record.frequency,
                "carries_national": "Yes" if record.carries_national else "No",
                "fed_by": "; ".join(record.fed_by),
                "site": record.site,
                "service_area": "; ".join(map(place_name, record.service_area)),
            }
            return {field_specs(Source)[name].title: text for name, text in values.items()}
        if isinstance(record, Agency | Official):
            return self._authority(record)
        if not isinstance(record, Area | Zone):
            return {}
        area = self._new.areas[record.area] if isinstance(record, Zone) else ""
        return {heading("area"): area, "Counties": "; ".join(map(place_name, record.places))}

    def _authority(self, record: Agency | Official) -> dict[str, str]:
        if isinstance(record, Agency):
            own = {"ID in headers": record.sender_id}
        else:
            own = {"Agency": self.merge.document.by_key("agencies")[record.agency].name}
            own["Holder and telephone"] = "given (confidential)" * bool(
                record.person or record.phone
            )
        places = "; ".join(map(place_name, record.places))
        return own | {"Counties": places, "Events": "; ".join(record.events)}


def _named(record: Record) -> tuple[str, ...]:
    return (*record.stations, *record.except_stations) if isinstance(record, Assignment) else ()


def _headed(cells: dict[str, str]) -> dict[str, str]:
    return {
        heading(key): text.replace("\n", "; ")
        for key, text in cells.items()
        if key not in _SAID_BY_OTHER_CELLS
    }


def _differing(old: dict[str, str], new: dict[str, str]) -> list[Cell]:
    return [
        Cell(name, old.get(name, ""), text)
        for name, text in new.items()
        if text != old.get(name, "")
    ]
