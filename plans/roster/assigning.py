"""Makes a plan's assignments say what a roster's rows say, changing as little as it can.

A filled Monitors cell makes the row the station's whole list. Assignments that agree with it
stay, rules among them. The station leaves the others, and gets its own for what is left.
"""

from collections import defaultdict
from datetime import date

from plans.document import (
    Assignment,
    Need,
    PlanDocument,
    Record,
    Requirement,
    Station,
    monitoring_of,
)
from plans.roster.monitors import Choice, Wanted
from plans.roster.remarks import Remarks
from plans.roster.spelling import MAX_KEY, FreeKeys
from plans.tables.reading import Row

ANY_DAY = date.min  # what is assigned does not depend on the day's waivers


class Assigning:
    def __init__(self, document: PlanDocument, remarks: Remarks) -> None:
        self.document, self.remarks = document, remarks
        self.leaving: dict[str, list[str]] = defaultdict(list)
        self.own: list[tuple[str, Choice, Need, bool]] = []
        self.stations: list[Station] = []
        self.probes: dict[str, PlanDocument] = {}

    def assign(self, station: Station, wanted: Wanted, row: Row) -> None:
        held = monitoring_of(self.document, station, ANY_DAY).requirements
        chosen: list[str] = []
        dropped: set[str] = set()
        listed: set[str] = set()
        for required, written in ((True, wanted.required), (False, wanted.recommended)):
            if written:
                choices = self._choices(station, written, row)
                listed.update(key for choice in choices for key in choice)
                same_duty = [r for r in held if r.required == required and r.alternatives]
                rest = self._keep(station, same_duty, choices, chosen, dropped, row)
                self._give(station, rest, required)
        said = [key for choice in self._choices(station, wanted.uses, row) for key in choice]
        kept = said or [key for key in station.uses if key in listed or key not in dropped]
        if {*kept, *chosen, station.key} != {*station.uses, station.key}:
            self.stations.append(station.replace(uses=kept + chosen))

    def _choices(self, station: Station, written: list[Choice], row: Row) -> list[Choice]:
        found: dict[frozenset[str], Choice] = {}
        for choice in written:
            keys = [k for name in choice for k in self._holders(station, name, row)]
            if keys == [station.key]:
                self.remarks.note(row, "", f"{station.key} lists itself, which is not a source.")
            if others := tuple(dict.fromkeys([key for key in keys if key != station.key])):
                found.setdefault(frozenset(others), others)
        return list(found.values())

    def _holders(self, station: Station, name: str, row: Row) -> Choice:
        """The stations that "LP-1" means here, by the same rule as an assignment that says so."""
        if not name.startswith("="):
            return (name,)
        role = name[1:]
        if role not in self.probes:
            probe = Assignment(key="probe", everyone=True, local=(role,))
            self.probes[role] = self.document.model_copy(update={"assignments": (probe,)})
        asker = station.model_copy(update={"outside": False})
        found = monitoring_of(self.probes[role], asker, ANY_DAY).requirements
        if found and not found[0].alternatives:
            message = f"{station.key} monitors its {role}, but has none. Give the call sign."
            self.remarks.doubt(row, "", message)
        elif found and len(found[0].alternatives) > 1:
            either = " or ".join(found[0].alternatives)
            self.remarks.note(row, "", f"For {station.key}, {role} is read as {either}.")
        return found[0].alternatives if found else (station.key,)

    def _keep(
        self,
        station: Station,
        held: list[Requirement],
        choices: list[Choice],
        chosen: list[str],
        dropped: set[str],
        row: Row,
    ) -> list[Choice]:
        """Keeps each assignment that the row bears out. Returns the choices still unassigned."""
        by_assignment: dict[str, list[frozenset[str]]] = defaultdict(list)
        for requirement in held:
            by_assignment[requirement.assignment].append(frozenset(requirement.alternatives))
        written = {frozenset(choice): choice for choice in choices}
        rest = dict(written)
        exact = {options for group in by_assignment.values() for options in group}
        for key, group in by_assignment.items():
            # Naming one alternative of a rule says which the station uses.
            is_rule = self.document.by_key("assignments")[key].is_rule
            spare = [one for one in rest if is_rule and len(one) == 1 and one not in exact]
            picks = [o if o in written else next((s for s in spare if s < o), None) for o in group]
            if None in picks:
                self.leaving[key].append(station.key)
                dropped.update(*group)
                if is_rule:
                    message = f"{station.key} no longer follows the rule {key}: its row differs."
                    self.remarks.note(row, "", message)
                continue
            for options, pick in zip(group, filter(None, picks), strict=True):
                rest.pop(pick, None)
                if pick != options:
                    chosen += pick
                    dropped.update(options)
        return list(rest.values())

    def _give(self, station: Station, choices: list[Choice], required: bool) -> None:
        if singles := tuple([choice[0] for choice in choices if len(choice) == 1]):
            self.own.append((station.key, singles, Need.ALL, required))
        self.own += [(station.key, each, Need.ANY, required) for each in choices if len(each) > 1]

    def changes(self) -> tuple[list[Record], list[tuple[str, str]]]:
        """The records to put, and the (section, key) pairs to remove."""
        put: list[Record] = [*self.stations]
        emptied: set[str] = set()
        for key, call_signs in self.leaving.items():
            assignment: Assignment = self.document.by_key("assignments")[key]
            gone = set(call_signs)
            staying = [each for each in assignment.stations if each not in gone]
            if assignment.is_rule:
                excepted = [*assignment.except_stations, *call_signs]
                put.append(assignment.replace(stations=staying, except_stations=excepted))
            elif staying:
                put.append(assignment.replace(stations=staying))
            else:
                emptied.add(key)
        free = FreeKeys(a.key for a in self.document.assignments if a.key not in emptied)
        for call_sign, sources, need, required in self.own:
            stem = f"{call_sign[:MAX_KEY].lower()}-{'monitors' if required else 'optional'}"
            key = free.take(stem)
            emptied.discard(key)
            put.append(
                Assignment(
                    key=key, stations=(call_sign,), sources=sources, need=need, required=required
                )
            )
        return put, [("assignments", key) for key in sorted(emptied)]
