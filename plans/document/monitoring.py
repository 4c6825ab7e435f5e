"""Works out what each station must monitor, and what it really does."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from plans.document.assignments import Assignment, Need, Waiver
from plans.document.memo import memoised
from plans.document.plan import PlanDocument
from plans.document.stations import Station

MINIMUM_SOURCES = 2  # 11.52(d)(1)


class Requirement(NamedTuple):
    """Monitor one of `alternatives`. "A and B" makes two of these, "A or B" one.

    `alternatives` is empty when the plan names a zone's LP that does not exist.
    """

    assignment: str
    alternatives: tuple[str, ...]
    required: bool
    used: tuple[str, ...]
    assumed: bool  # the station has not said which it uses, so the first stands in
    waived: bool


class Monitoring(NamedTuple):
    requirements: tuple[Requirement, ...]
    sources: tuple[str, ...]  # keys of the stations and sources that it really monitors
    required_sources: tuple[str, ...]  # those of them that it is bound to
    minimum_sources: int
    waivers: tuple[Waiver, ...]


def monitoring_of(document: PlanDocument, station: Station, on: date) -> Monitoring:
    """Resolve a station's assignments, by rule and by name, under the waivers of that day."""
    index = _index_of(document)
    waivers = tuple([w for w in index.waivers.get(station.key, ()) if w.holds_on(on)])
    excused = {key for waiver in waivers for key in waiver.sources}
    wanted = list(index.wanted_by(station))
    # A source that is demanded outright cannot also stand for "one of these".
    own: set[str] = set()
    drawn: set[str] = set()
    for assignment, keys in wanted:
        if len(keys) == 1 and assignment.required:
            (drawn if assignment.from_state_plan else own).add(keys[0])
    requirements = []
    for assignment, alternatives in wanted:
        open_to = [key for key in alternatives if key not in excused] if excused else alternatives
        used = tuple([key for key in open_to if key in station.uses]) if station.uses else ()
        assumed = False
        taken, by_other_plan = (drawn, own) if assignment.from_state_plan else (own, drawn)
        if not used and open_to and assignment.required:
            assumed = len(open_to) > 1
            free = [key for key in open_to if key not in taken] or open_to
            # A state plan and a local one that ask the same are met by one receiver, not two.
            used = (next((key for key in free if key in by_other_plan), free[0]),)
        taken.update(used)
        waived = bool(alternatives) and not open_to
        requirements.append(
            Requirement(assignment.key, alternatives, assignment.required, used, assumed, waived)
        )
    bound = [key for each in requirements if each.required for key in each.used]
    bound += [key for waiver in waivers for key in waiver.instead]
    chosen = [key for key in station.uses if key != station.key and key not in excused]
    return Monitoring(
        requirements=tuple(requirements),
        sources=tuple(dict.fromkeys(bound + chosen)),
        required_sources=tuple(dict.fromkeys(bound)),
        minimum_sources=_minimum_sources(station, waivers),
        waivers=waivers,
    )


def _minimum_sources(station: Station, waivers: tuple[Waiver, ...]) -> int:
    if station.outside or "PEP" in station.designations:
        return 0
    excused = sum(max((len(w.sources) or 1) - len(w.instead), 0) for w in waivers)
    return max(MINIMUM_SOURCES - excused, 1)


_Scope = tuple[str, str]


class _Index:
    """Assignments and key stations by name, zone and area, so that no look-up scans the plan."""

    def __init__(self, document: PlanDocument) -> None:
        self.zone_areas = {zone.key: zone.area for zone in document.zones}
        self.members = {group.key: group.members for group in document.groups}
        self.assignments = document.assignments
        self.named: dict[str, list[int]] = defaultdict(list)
        self.rules: dict[_Scope, list[int]] = defaultdict(list)
        for number, assignment in enumerate(document.assignments):
            for call_sign in assignment.stations:
                self.named[call_sign].append(number)
            if assignment.is_rule:
                for scope in _scopes(assignment.zones, assignment.areas):
                    self.rules[scope].append(number)
        self.waivers: dict[str, list[Waiver]] = defaultdict(list)
        for waiver in document.waivers:
            self.waivers[waiver.station].append(waiver)
        self.holders: dict[tuple[str, _Scope], list[str]] = defaultdict(list)
        roles = {role for assignment in document.assignments for role in assignment.local}
        for station in document.stations if roles else ():
            if station.from_state_plan:  # another area's LP is not this zone's
                continue
            for role in roles.intersection(station.designations):
                within = [("within", area) for area in self._areas(station)]
                for scope in _scopes(station.zones, station.areas) + within:
                    self.holders[role, scope].append(station.key)

    def _areas(self, station: Station) -> list[str]:
        return [*station.areas, *(self.zone_areas.get(zone, "") for zone in station.zones)]

    def wanted_by(self, station: Station) -> Iterator[tuple[Assignment, tuple[str, ...]]]:
        for assignment in self._binding(station):
            choices = [self.members.get(key, (key,)) for key in assignment.sources]
            choices += [self._local(station, role) for role in assignment.local]
            if assignment.need is Need.ANY:
                choices = [tuple(dict.fromkeys(key for keys in choices for key in keys))]
            for keys in choices:
                if station.key not in keys:
                    yield assignment, keys
                elif len(keys) > 1:
                    yield assignment, tuple(key for key in keys if key != station.key)

    def _binding(self, station: Station) -> list[Assignment]:
        numbers = set(self.named.get(station.key, ()))
        if self.rules and not station.outside:
            for scope in {*_scopes(station.zones, self._areas(station)), _EVERYWHERE}:
                for number in self.rules.get(scope, ()):
                    only = self.assignments[number].designations
                    if not only or any(held in only for held in station.designations):
                        numbers.add(number)
        found = (self.assignments[number] for number in sorted(numbers))
        return [each for each in found if station.key not in each.except_stations]

    def _local(self, station: Station, role: str) -> tuple[str, ...]:
        """The holders of a designation in the station's zones, else in its areas or the plan."""
        nearest_first = (
            [("zone", zone) for zone in station.zones],
            [("area", area) for area in self._areas(station)],
            [("within", area) for area in station.areas],
            [_EVERYWHERE],
        )
        for scopes in nearest_first:
            if found := [key for scope in scopes for key in self.holders.get((role, scope), ())]:
                return tuple(dict.fromkeys(found))
        return ()


_EVERYWHERE = ("plan", "")


def _scopes(zones: tuple[str, ...], areas: tuple[str, ...] | list[str]) -> list[_Scope]:
    return [("zone", key) for key in zones] + [("area", key) for key in areas] or [_EVERYWHERE]


_index_of = memoised(_Index)
