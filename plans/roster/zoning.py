"""Puts stations in the zones and Local Areas that a roster names, making those that are new."""

import re
from collections import defaultdict

from codec.errors import InputError
from plans.document import Area, PlanDocument, Zone
from plans.document.values import MAX_LINE
from plans.roster import spelling
from plans.roster.counties import Counties
from plans.roster.lines import Line, Title
from plans.roster.remarks import Remarks
from plans.roster.stations import Entry
from plans.roster.titles import plain_name as plain_name
from plans.roster.titles import short_name
from plans.tables.problems import quoted


class Register:
    """The plan's zones, or its areas, by key and by name."""

    def __init__(self, records: tuple[Area, ...] | tuple[Zone, ...]) -> None:
        self.keys = {record.key for record in records}
        self.free = spelling.FreeKeys(self.keys)
        self.named: dict[str, list[str]] = defaultdict(list)
        for record in records:
            self.named[plain_name(record.name)].append(record.key)
        self.new: dict[str, str] = {}
        self.listed: dict[str, tuple[str, ...]] = {}  # the counties that a title gives
        self.homes: dict[str, list[str]] = defaultdict(list)  # the counties of its stations

    def find(self, name: str) -> list[str]:
        if name in self.keys and name not in self.new:
            return [name]
        return self.named.get(plain_name(name)) or [*self.keys & {name.lower()}]

    def spelling_of(self, record: Area | Zone) -> str:
        """Its name if that finds it and nothing else, otherwise its key."""
        is_clear = _names(record.name, None) == [record.name]
        return record.name if is_clear and self.find(record.name) == [record.key] else record.key

    def create(self, name: str) -> str:
        key = self.free.take(spelling.key_for(short_name(name)).lower() or "main")
        self.new[key] = name[:MAX_LINE].strip()
        self.named[plain_name(name)].append(key)
        return key

    def places(self, key: str) -> tuple[str, ...]:
        return self.listed.get(key) or tuple(sorted(set(self.homes[key])))


class Zoning:
    def __init__(self, document: PlanDocument, counties: Counties, remarks: Remarks) -> None:
        self.document, self.counties, self.remarks = document, counties, remarks
        self.areas, self.zones = Register(document.areas), Register(document.zones)
        self.area_of = {zone.key: zone.area for zone in document.zones}

    def place(self, entries: list[Entry]) -> None:
        """Sets `zones` and `areas` in the fields of each station whose rows name any."""
        stations = [entry for entry in entries if not entry.is_source]
        areas = {e.key: [self._areas(line) for line in e.lines] for e in stations}
        # Zones with a stated area are made first, so that other rows can name them alone.
        for entry in sorted(stations, key=lambda entry: not any(areas[entry.key])):
            pairs = zip(entry.lines, areas[entry.key], strict=True)
            zones = [key for line, within in pairs for key in self._zones(line, within)]
            named = [key for keys in areas[entry.key] for key in keys]
            if zones or named:
                self._settle(entry, tuple(dict.fromkeys(zones)), tuple(dict.fromkeys(named)))
            elif entry.row.page and self.areas.new and not self.document.station(entry.key):
                self.remarks.note(entry.row, "", f"No title or cell gives the area of {entry.key}.")
            elif entry.row.has("zone") and not self.document.station(entry.key):
                message = "This and any later new station with an empty Zone cell is in no zone."
                self.remarks.note(entry.row, "zone", message)

    def new_records(self) -> list[Area | Zone]:
        areas, zones = self.areas, self.zones
        return [
            *(Area(key=k, name=name, places=areas.places(k)) for k, name in areas.new.items()),
            *(
                Zone(key=key, name=name, area=self.area_of[key], places=zones.places(key))
                for key, name in zones.new.items()
            ),
        ]

    def _settle(self, entry: Entry, zones: tuple[str, ...], areas: tuple[str, ...]) -> None:
        known = self.document.station(entry.key)
        if known and not zones:
            zones = tuple(key for key in known.zones if self.area_of[key] in areas)
        in_zones = {self.area_of[key] for key in zones}
        whole = known.areas if known else ()
        if areas:
            whole = tuple(key for key in areas if key not in in_zones or key in whole)
        entry.fields |= {"zones": zones, "areas": whole}
        if len({*areas, *in_zones}) > 1 and len(entry.lines) > 1:
            message = (
                f"{entry.key} is listed in several areas. It is one station, with all of its "
                "designations and sources in each."
            )
            self.remarks.note(entry.row, "", message)
        home = entry.fields.get("county")
        counties = (home,) if home else entry.fields.get("service_area", ())
        if len(zones or whole) == 1 and not entry.fields.get("outside"):
            register, key = (self.zones if zones else self.areas), (zones or whole)[0]
            register.homes[key] += counties
            if counties and not home and key in register.new and not register.listed.get(key):
                message = (
                    f"{quoted(register.new[key])} gets every county that its stations serve. "
                    "That may be too many, so check them after the import."
                )
                self.remarks.note(entry.row, "", message)

    def _areas(self, line: Line) -> list[str]:
        keys = []
        for name in _names(line.row["area"], line.area):
            keys.append(key := next(iter(self.areas.find(name)), "") or self.areas.create(name))
            self._list_counties(self.areas, key, line, None if line.row["area"] else line.area)
        return keys

    def _zones(self, line: Line, areas: list[str]) -> list[str]:
        keys = []
        for name in _names(line.row["zone"], line.zone):
            found = [k for k in self.zones.find(name) if not areas or self.area_of[k] in areas]
            homes = areas or [*self.areas.keys, *self.areas.new]
            if len(found) > 1 or (not found and len(homes) > 1):
                message = f"say which one Local Area the zone {quoted(name)} belongs to."
                self.remarks.doubt(line.row, "zone", message)
                continue
            if not found:
                found = [self.zones.create(name)]
                self.area_of[found[0]] = homes[0] if homes else self._first_area()
            keys += found
            self._list_counties(self.zones, found[0], line, None if line.row["zone"] else line.zone)
        return keys

    def _first_area(self) -> str:
        name = re.sub(r"(\s+EAS)?\s+plan$", "", self.document.name, flags=re.IGNORECASE)
        return self.areas.create(name)

    def _list_counties(self, register: Register, key: str, line: Line, title: Title | None) -> None:
        if title and title.counties and key in register.new and key not in register.listed:
            try:
                register.listed[key] = self.counties.read(title.counties, line.row["state"])
            except InputError as error:
                register.listed[key] = ()
                self.remarks.note(line.row, "", f"In the title {quoted(title.name)}: {error}")


def _names(cell: str, title: Title | None) -> list[str]:
    if not cell:
        return [title.name] if title else []
    names = (spelling.tidy(part) for part in re.split("[;\n]", cell))
    return [name for name in names if not spelling.is_nothing(name)]
