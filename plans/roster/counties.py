"""Reads counties from cells: names, FIPS codes with or without their zeros, several at once."""

import re
from collections.abc import Iterable

from codec.errors import InputError
from plans.document import PlanDocument
from plans.places.table import find_state, matching_counties, place
from plans.roster.spelling import is_nothing
from plans.tables.problems import quoted

_SEPARATORS = re.compile(r"[;/\n|&+]|(?<=\d)\s+(?=\d)")
_CODE = re.compile(r"([0-9]{1,6})(?:\.0+)?|.*\(([0-9]{4,6})\)")
_STATES_LISTED = 6


def _only_state(names: Iterable[str]) -> list[str]:
    """The state that has counties of all these names, if no other has."""
    found = [{county.code[1:3] for county in matching_counties(name)} for name in names]
    shared = set.intersection(*filter(None, found)) if any(found) else set()
    return list(shared) if len(shared) == 1 else []


class Counties:
    """Looks in the row's state, else the plan's, else those that the file's clear names show."""

    def __init__(self, document: PlanDocument, cells: Iterable[str]) -> None:
        self.in_plan = {code for s in document.stations for code in (s.county, *s.service_area)}
        self.known: dict[tuple[str, str], tuple[str, ...]] = {}
        self.states = [area.code for area in map(find_state, document.settings.states) if area]
        if not self.states:
            codes = list(document.places)
            names = {part for cell in set(cells) for part in re.split(r"[;,/\n]", cell)}
            for part in names:
                found = [county.code for county in matching_counties(part)]
                codes += found if len(found) == 1 else re.findall(r"\b[0-9]{4,6}\b", part)
            self.states = sorted({code.zfill(6)[1:3] for code in codes}) or _only_state(names)

    def read(self, cell: str, state: str = "") -> tuple[str, ...]:
        """The location codes in a cell. Raises InputError."""
        if (cell, state) not in self.known:
            if state and not find_state(state):
                raise InputError(f"{quoted(state)}, in this row's State column, is not a state.")
            text = re.sub(r"\*|\bcounties\b", "", cell, flags=re.IGNORECASE)
            codes = [c for part in _SEPARATORS.split(text) for c in self._list(part, state)]
            self.known[cell, state] = tuple(dict.fromkeys(codes))
        return self.known[cell, state]

    def _list(self, text: str, state: str) -> list[str]:
        """Commas and "and" part counties, except in "Washoe, NV" and "Lewis and Clark"."""
        states = [state] if state else self.states
        names: list[str] = []
        for part in (part.strip() for part in text.split(",")):
            is_state = (
                not part.isdigit() and find_state(part) and not matching_counties(part, states)
            )
            if names and is_state:
                names[-1] += f", {part}"
            elif matching_counties(part):
                names.append(part)
            elif " " in part and all(matching_counties(word, states) for word in part.split()):
                names += part.split()  # a comma is missing
            else:
                names += re.split(r"(?:^|\s)and\s", part, flags=re.IGNORECASE)
        return [self._one(name.strip(), state) for name in names if not is_nothing(name)]

    def _one(self, name: str, state: str) -> str:
        if digits := _CODE.fullmatch(name):
            return self._code(digits[1] or digits[2], [state] if state else self.states)
        # The State column gives the city of licence, and a signal can cross the state line.
        found = matching_counties(name, [state]) if state else []
        found = found or matching_counties(name, self.states)
        if len(found) == 1:
            return found[0].code
        if not (elsewhere := found or matching_counties(name)):
            raise InputError(f"{quoted(name)} is not a county. Check it, or give its FIPS code.")
        labels = "; ".join(county.label for county in elsewhere[:_STATES_LISTED])
        more = " and more" if len(elsewhere) > _STATES_LISTED else ""
        raise InputError(f"{quoted(name)} needs its state. It could be {labels}{more}.")

    def _code(self, digits: str, states: list[str]) -> str:
        if len(digits) <= 3 and digits.strip("0"):
            if len(states) != 1 or not (area := find_state(states[0])):
                raise InputError(f"{digits} needs its state's two digits in front, as in 06067.")
            digits = area.code + digits.zfill(3)
        code = digits.zfill(6)
        if code not in self.in_plan and (place(code) is None or len(digits) <= 3):
            raise InputError(f"{digits} is not a county's FIPS code or a known location code.")
        return code
