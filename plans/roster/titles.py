"""Reads the titles and sub-headings over a table: "North Zone (Butte, Glenn)", "FM Stations"."""

import re
from functools import lru_cache
from typing import NamedTuple

from plans.document import ParticipantClass
from plans.roster import spelling
from plans.tables.reading import fold

MAX_TITLE = 400
_PAGES_TO_THE_TABLE = 4

_PLACE_WORDS = "zone|area|region|district"
_KIND = r"(?:(?:eas|local|operat\w+) )*"
_LABELLED = re.compile(
    rf"{_KIND}(?P<word>{_PLACE_WORDS}) ?(?::|-) ?(?P<name>[^:()]{{1,80}}?)"
    r"(?: ?[(:] ?(?P<counties>[^()]*)\)?)?",
    re.IGNORECASE,
)
_NAMED = re.compile(
    rf"(?P<name>(?:[\w.,'’&/ -]{{1,80}} )?(?P<word>{_PLACE_WORDS})"
    r"(?: (?:no\. ?)?#?(?:\d\w{0,3}|[A-Z]|[IVX]+|one|two|three|four|five|six|east|west))?)"
    r"(?:,? (?P<after>[a-z ,/&-]+?))??(?: ?[(:] ?(?P<counties>[^()]*)\)?| - (?P<more>.*))?",
    re.IGNORECASE,
)
_PART_OF_PLAN = r"(?:appendix|attachment|annex|exhibit|table|tab|section|part) [\dA-Z][\w.-]{0,4}"
_FURNITURE = re.compile(
    rf"^{_PART_OF_PLAN}(?: ?[:-] ?| |$)|^(?:\d+(?:\.\d+)*|[A-Z]|[IVX]+)[.)] |^\d+(?:\.\d+)+ "
    rf"| {_PART_OF_PLAN}$|[ ,(-]*\b(?:continued|cont'?d|cont)\b\.?\)?$",
    re.IGNORECASE,
)
_LISTING = re.compile(
    r"(?:(?:am|fm|tv|radio|television|cable|broadcast|eas|and|stations?|systems?|participa\w+|list"
    r"(?:ing)?|of|monitoring|assignments?|roster|key|sources|plan|[,/&-]) ?)+",
    re.IGNORECASE,
)
_BEFORE_PLACE = re.compile(r"(.+?) (?:(?:in|for|of|serving|within)(?: the)?|-) (.+)", re.IGNORECASE)
_BEYOND_AREAS = re.compile(
    r"\b(state-?wide|state (primary|relay)|national primary|entry points?|weather|noaa"
    r"|out[- ]of[- ](state|area))\b",
    re.I,
)
_GENERIC = re.compile(
    rf"(?:the |each |by )?{_KIND}(?:{_PLACE_WORDS})|.*\b(service|coverage) area", re.I
)
_SMALL_WORDS = {"and", "of", "the", "in", "for", "de", "la", "du", "serving", "area", "zone"}


_KIND_WORDS = re.compile(rf"\b(zone|{_KIND}area)\b", re.IGNORECASE)


def short_name(name: str) -> str:
    return _KIND_WORDS.sub("", name)


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    """What "North", "NORTH ZONE" and "Zone: North" have in common."""
    return fold(short_name(name)) or fold(name)


class Title(NamedTuple):
    is_zone: bool
    name: str
    counties: str


class Heading(NamedTuple):
    """What a title says of the rows under it. With nothing set, it only ends the one before."""

    place: Title | None = None
    participant_class: ParticipantClass | None = None
    designation: str = ""
    ends_place: bool = False
    translators: bool = False

    def __str__(self) -> str:
        place = self.place and f"{'zone' if self.place.is_zone else 'area'} {self.place.name}"
        kind = self.participant_class and f"class {self.participant_class.label}"
        role = self.designation and f"designation {self.designation}"
        said = " and ".join(filter(None, (place, kind, role)))
        return f"A title that gives the {said}" if said else "A title"


@lru_cache(maxsize=4096)
def read_title(text: str) -> Heading | None:
    if len(text) > MAX_TITLE:
        return None
    text = _FURNITURE.sub("", spelling.tidy(text).strip("*=-#: ")).strip("*=-#: ")
    if kind := spelling.class_in(text):
        return Heading(participant_class=kind)
    if re.fullmatch(r"(fm |tv )?translators?( stations)?( (and|&) boosters)?", text, re.I):
        return Heading(translators=True)
    role = spelling.designation(re.sub(r"(?i)\(.*\)|\bstations\b|\bsources\b", "", text))
    if role and role not in ("PN", "LP") and re.search("stations|sources", text, re.I):
        return Heading(designation=role, ends_place=not role.startswith(("LP", "NN")))
    if (parts := _BEFORE_PLACE.fullmatch(text)) and _names_a_list(parts[1]):
        found = _place(parts[2])
        return found and found._replace(participant_class=spelling.class_in(parts[1]))
    if found := _place(text):
        return found
    if len(text.split()) <= 8 and _is_capitalised(text):
        if _BEYOND_AREAS.search(text):
            return Heading(ends_place=True)
        if _LISTING.fullmatch(text) and re.search("radio|broadcast", text, re.IGNORECASE):
            return Heading()
    return None


def role_title(text: str) -> Heading | None:
    """ "Primary Entry Point", "Local Primaries" or "Other Stations", just over a list."""
    text = _FURNITURE.sub("", text).strip("*=-#: ").lower().replace("primaries", "primary")
    if re.fullmatch(r"(all )?(other|remaining)( \w+)? (stations|participants)", text):
        return Heading()
    role = spelling.designation(re.sub(r"\(.*\)|\b(stations?|sources?|network)\b|s\b", "", text))
    if not role or (role == "LP" and "primary" not in text):  # LP may be low power
        return None
    is_local = role.startswith(("LP", "NN", "PN"))
    return Heading(designation="" if role == "PN" else role, ends_place=not is_local)


def _names_a_list(text: str) -> bool:
    return bool(_LISTING.fullmatch(text) or spelling.class_in(text))


def _is_capitalised(text: str) -> bool:
    return not any(word.islower() and word not in _SMALL_WORDS for word in text.split())


def _place(text: str) -> Heading | None:
    if not (found := _LABELLED.fullmatch(text) or _NAMED.fullmatch(text)):
        return None
    parts = found.groupdict("")
    name, after = parts["name"].strip(), parts.get("after", "")
    rest = parts["counties"] or parts.get("more", "")
    if after and not _names_a_list(after):
        return None
    if _GENERIC.fullmatch(name) or not fold(name) or len(name.split()) > 7:
        return None
    if len(name.split()) > 3 and not _is_capitalised(name):  # a line of prose
        return None
    kind = spelling.class_in(after) or spelling.class_in(rest)
    counties = "" if _names_a_list(rest) else re.sub(r"(?i)^counties( of|:)? ", "", rest)
    return Heading(Title(parts["word"].lower() == "zone", name, counties), kind)


class TitlesInForce:
    """The titles in force at a row."""

    def __init__(self) -> None:
        self.area: Title | None = None
        self.zone: Title | None = None
        self.under = Heading()
        self.class_is_outer = False  # as in a chapter of FM stations, divided by area
        self.class_is_used = False
        self.page = 0  # of the last title or station
        self.places_in_a_row = 0
        self.reach = 1  # pages; an area's title may stand before its map and its prose

    def with_role(self, heading: Heading) -> Heading:
        """ "Participating Stations" under "FM Stations" leaves the class in force."""
        is_over = heading.ends_place or (heading.designation and self.class_is_used)
        kind = None if is_over else self.under.participant_class
        return heading._replace(participant_class=kind)

    def enter(self, heading: Heading, page: int = 0) -> None:
        self.page = page
        place = heading.place
        if heading.ends_place:
            self.area = self.zone = None
        if not place:
            self.class_is_outer = self.class_is_outer or not (self.area or self.zone)
            self.under, self.class_is_used = heading, False
            return
        self.reach = _PAGES_TO_THE_TABLE
        held = self.zone if place.is_zone else self.area
        is_repeated = held and plain_name(held.name) == plain_name(place.name)
        if heading.participant_class:
            self.under, self.class_is_used = heading, False
        elif not is_repeated and self.class_is_used and not self.class_is_outer:
            self.under = Heading()
        if not is_repeated:  # a zone ends where the next zone or area begins
            self.area, self.zone = (self.area, place) if place.is_zone else (place, None)
