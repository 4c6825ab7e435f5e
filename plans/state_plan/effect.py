"""What a change does to a plan's own stations and to its calendar. No Django."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from enum import IntEnum

from plans.calendar.checks import PROVED_AHEAD
from plans.calendar.expansion import occurrences
from plans.calendar.wording import route_words, sender_words, when_words
from plans.document import PlanDocument
from plans.proof.network import Network, network_of


class Standing(IntEnum):
    NO_PATH = 0
    EXPOSED = 1
    SOUND = 2


_WORDS = {
    Standing.NO_PATH: "no path",
    Standing.EXPOSED: "a single point of failure",
    Standing.SOUND: "independent paths",
}


@dataclass(frozen=True)
class Shift:
    was: str
    now: str
    is_worse: bool
    stations: list[str]


@dataclass(frozen=True)
class MovedTest:
    name: str
    was: str  # empty for a new test
    now: str  # empty for one that is gone


@dataclass(frozen=True)
class Effect:
    shifts: list[Shift]  # the gravest first
    tests: list[MovedTest]  # of the next twelve months

    @property
    def worse_off(self) -> list[str]:
        return [key for shift in self.shifts if shift.is_worse for key in shift.stations]


def effect_of(before: PlanDocument, after: PlanDocument, on: date) -> Effect:
    old, new = network_of(before, on), network_of(after, on)
    moves: dict[tuple[Standing, Standing], list[str]] = defaultdict(list)
    for station in after.participants:
        moves[_standing(new, station.key), _standing(old, station.key)].append(station.key)
    shifts = [
        Shift(_WORDS[was], _WORDS[now], now < was, stations)
        for (now, was), stations in sorted(moves.items())
        if now != was
    ]
    shifts.sort(key=lambda shift: not shift.is_worse)
    earlier, later = _calendar(before, on), _calendar(after, on)
    tests = [
        MovedTest(name, *(dates.get(key, ("", ""))[1] for dates in (earlier, later)))
        for key, (name, _) in (earlier | later).items()
        if earlier.get(key) != later.get(key)
    ]
    return Effect(shifts, tests)


def _standing(network: Network, key: str) -> Standing:
    if not network.reaches(key):
        return Standing.NO_PATH
    return Standing.EXPOSED if network.exposure[key] else Standing.SOUND


def _calendar(document: PlanDocument, on: date) -> dict[str, tuple[str, str]]:
    found = {}
    for test in occurrences(document, on, on + PROVED_AHEAD):
        if test.stands:
            sender = f", from {name}" if (name := sender_words(document, test)) else ""
            found[test.key] = test.rule.name, when_words(test) + sender + route_words(test)
    return found
