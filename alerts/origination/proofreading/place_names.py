"""The towns and counties that a text names.

Many towns share a name with a person, a road or an ordinary word, so a name counts only where
the words around it treat it as a place.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from alerts.origination.proofreading.words import unaccented, without_addresses
from plans.places.gazetteer import Town, towns_in
from plans.places.table import counties_of, place_name

LONGEST_NAME = 4  # words
_LOOK_BACK = 80  # characters

_WORD = re.compile(r"[A-Za-z][A-Za-z'-]*")
_LEADS_IN = re.compile(
    r"(?:\b(?:in|near|for|of|around|throughout|outside|from|threatens|threatening|struck|affects"
    r"|floods?|evacuate|leave|avoid|en|de|para|amenaza"
    r"|(?:north|south)?-?(?:north|south|east|west)(?:ern)?"
    r"|downtown|central|rural)(?: the)? |: )$",
    re.IGNORECASE,
)
_LEADS_OUT = re.compile(r",? (?:residents?|area)\b", re.IGNORECASE)
_LIST_JOINER = re.compile(r",? (?:and|or|y|&) |[,;] |/", re.IGNORECASE)
_COUNTY_AFTER = re.compile(r" (?:county|co|parish|borough)\b", re.IGNORECASE)
_COUNTY_BEFORE = re.compile(r"\bcondado de $", re.IGNORECASE)
_NAMES_SOMETHING_ELSE = re.compile(
    r" (?:road|rd|street|st|avenue|ave|boulevard|blvd|drive|dr|lane|ln|way|highway|hwy|freeway"
    r"|parkway|pkwy|court|ct|trail|bridge|river|creek|lake|dam|canyon|ridge|valley|park|school"
    r"|high|middle|elementary|hospital|mall|airport|fire|police|sheriff"
    # The rest of a place that is too small for the gazetteer, such as Walnut Grove.
    r"|grove|hills?|heights|springs|flats?|beach|point|island|ranch|estates|village|meadows?|oaks"
    r"|pines|gardens|falls|landing|junction|gulch|mountain|harbor|plaza|square|college)\b",
    re.IGNORECASE,
)
# Where people are sent, and where danger comes from, rightly lie outside the area.
_POINTS_AWAY = re.compile(
    r"\b(?:shelters?(?![ -]in[ -]place| now)|cent(?:er|re)s?|school|fairgrounds?|church|hall"
    r"|(?:go|head|drive|move|evacuate|proceed|report|travel)(?: \w+)? to|towards?|from|open"
    r"|refugios?|albergues?|centros?|escuela|vaya al?|dirijase|hacia|desde)\b[^.!?]*$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Mention:
    name: str
    counties: frozenset[str]  # of every place that has this name
    towns: tuple[Town, ...]  # empty for a county
    points_away: bool


def places_named(text: str, states: Iterable[str]) -> list[Mention]:
    """In order of appearance. `states` are whole-state location codes, such as 006000."""
    states = sorted(set(states))
    written = without_addresses(text)
    plain = unaccented(written)
    found: list[Mention] = []
    reached = -1
    for start, end in _capitalised_runs(plain):
        if start < reached:
            continue
        before, after = plain[max(0, start - _LOOK_BACK) : start], plain[end : end + 20]
        key = _key(plain[start:end])
        counties = [code for state in states for code in _counties(state).get(key, ())]
        towns = [town for state in states for town in _towns(state).get(key, ())]
        in_list = reached >= 0 and _LIST_JOINER.fullmatch(plain, reached, start)
        called_county = _COUNTY_AFTER.match(after) or _COUNTY_BEFORE.search(before)
        as_place = in_list or _LEADS_IN.search(before) or _LEADS_OUT.match(after)
        if counties and (called_county or (as_place and "counties" in plain[end:].lower())):
            towns = []
        elif towns and as_place and not called_county and not _NAMES_SOMETHING_ELSE.match(after):
            counties = [code for town in towns for code in town.counties]
        else:
            continue
        away = bool(_POINTS_AWAY.search(before))
        name = written[start:end] if towns else place_name(counties[0]).partition(",")[0]
        found.append(Mention(name, frozenset(counties), tuple(towns), away))
        reached = end
    return found


def _capitalised_runs(plain: str) -> Iterator[tuple[int, int]]:
    """The spans that could be names, the longest first at each word."""
    words = list(_WORD.finditer(plain))
    for at, first in enumerate(words):
        if first[0][0].isupper():
            for last in reversed(words[at : at + LONGEST_NAME]):
                if not re.search(r"[,;:!?\d]", plain[first.start() : last.end()]):
                    yield first.start(), last.end()


def _key(name: str) -> str:
    return " ".join(_WORD.findall(unaccented(name).lower()))


@cache
def _towns(state: str) -> dict[str, list[Town]]:
    by_name = defaultdict(list)
    for town in towns_in([state]):
        by_name[_key(town.name)].append(town)
    return dict(by_name)


@cache
def _counties(state: str) -> dict[str, list[str]]:
    by_name = defaultdict(list)
    for county in counties_of(state):
        by_name[_key(re.sub(r" (?:County|Parish|Borough)$", "", county.name))].append(county.code)
    return dict(by_name)
