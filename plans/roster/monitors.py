"""Reads Monitors cells: "KAAA", "KAAA or KBBB", "KAAA, NWR 162.550", "LP-1"."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from codec.errors import InputError
from plans.document import PlanDocument, Record, Source, SourceKind, Station
from plans.document.values import MAX_LINE
from plans.places.table import find_state, matching_counties
from plans.roster import spelling
from plans.roster.columns import MONITOR_KEYS, NUMBERED
from plans.roster.names import Directory
from plans.roster.remarks import Remarks
from plans.roster.spelling import CallSign
from plans.roster.stations import Entry
from plans.tables.problems import quoted
from plans.tables.reading import Header, Row, fold

MAX_CELL = 5_000
MAX_NAMES = 100_000

_SEPARATOR = re.compile(
    r"\([^()]*\)"  # matched only so that nothing inside brackets splits
    r"|(?P<either>(?:^|\s)-?or-?(?=\s|$))"
    r"|(?P<both>(?:^|\s)(?:-?and-?|&)(?=\s|$)|[;+|\n]|&(?=[KW][A-Z]{2}))"
    r"|(?P<comma>,)"
    r"|(?P<slash>(?<!\bN)/(?! ?(?:AM|FM|TV|LP)\b(?!-?\d)))",
    re.IGNORECASE,
)
_HYPHENATED = re.compile(r"\b([KW][A-Z]{2,3}(?:-(?:AM|FM|TV|LP))?) ?- ?(?=[KW][A-Z]{2,3}\b)")
_REFERENCE = re.compile(
    r"(see|refer to|per|same as|as (above|below|assigned))\b|(att(achment)?|appendix|note|table)\b",
    re.IGNORECASE,
)
_WEATHER_CALL = re.compile(r"\b[KW][A-Z]{2}[- ]?\d{2,3}\b")
_LISTS = {**dict.fromkeys(MONITOR_KEYS, "required"), "recommended": "recommended", "uses": "uses"}

Choice = tuple[str, ...]  # monitor any one of these


class Wanted(NamedTuple):
    """What one station's rows list. Designations still stand for their holders, as "=LP-1"."""

    required: list[Choice]
    recommended: list[Choice]
    uses: list[Choice]


@lru_cache(maxsize=16)
def _list_columns(header: Header) -> list[str]:
    """Monitors 1 comes before Monitors 2, wherever the sheet puts them."""
    return [key for key in _LISTS if key in header.positions]


class Monitors:
    """Resolves every name, and makes a record for each one that has no row."""

    def __init__(self, document: PlanDocument, directory: Directory, remarks: Remarks) -> None:
        self.directory, self.remarks = directory, remarks
        self.members = {group.key: group.members for group in document.groups}
        self.new_records: list[Record] = []
        self.split: dict[tuple[str, bool], tuple[list[Choice], list[str]]] = {}
        self.cities = {fold(station.city) for station in document.stations}
        self.uses: dict[str, list[tuple[Row, str]]] = defaultdict(list)

    def read(self, entries: list[Entry]) -> dict[str, Wanted]:
        written = {entry.key: Wanted([], [], []) for entry in entries}
        cells: list[tuple[Row, str, list[Choice]]] = []
        self.cities |= {fold(e.fields.get("city") or e.defaults.get("city", "")) for e in entries}
        for entry in entries:
            for row in (line.row for line in entry.lines):
                filled = [key for key in _list_columns(row.header) if row[key]]
                for column in filled:
                    choices = self._choices(row, column, filled)
                    getattr(written[entry.key], _LISTS[column]).extend(choices)
                    for name in (name for choice in choices for name in choice):
                        self.uses[name].append((row, column))
                    cells.append((row, column, choices))
                if len(self.uses) > MAX_NAMES:
                    raise InputError(f"The file names more than {MAX_NAMES:,} different sources.")
        # Names that state their band go first, so that a second import reads the rest alike.
        order = sorted(self.uses, key=lambda name: not ((s := self._sign(name)) and s.suffix))
        keys = {name: self._resolve(name) for name in order}
        for row, column, choices in cells:
            named = (" or ".join(k.lstrip("=") for n in each for k in keys[n]) for each in choices)
            if said := " and ".join(filter(None, named)):
                self.remarks.read[row.index, column] = said
            else:
                self.remarks.pass_over(row, column, "It names no source")
        for wanted in written.values():
            for choices in filter(None, wanted):
                choices[:] = [
                    tuple([key for name in each for key in keys[name]]) for each in choices
                ]
        return written

    def _choices(self, row: Row, column: str, filled: list[str]) -> list[Choice]:
        cell = row[column]
        if self.directory.exact(cell):
            return [(cell,)]
        if len(cell) > MAX_CELL:
            self.remarks.error(row, column, f"the cell is longer than {MAX_CELL:,} characters.")
            return []
        # Beside a second numbered column, each column is one input of the decoder.
        one_input = column in NUMBERED and sum(key in NUMBERED for key in filled) > 1
        if (cell, one_input) not in self.split:
            found, unread = self._split(cell, one_input)
            notes = [f"{quoted(text)} is not a source, and was passed over." for text in unread]
            if ("/" in cell or _HYPHENATED.search(cell)) and sum(map(len, found)) > 1:
                said = " and ".join(" or ".join(choice) for choice in found)
                notes.append(f"{quoted(cell)} is read as {said}.")
            self.split[cell, one_input] = found, notes
        found, notes = self.split[cell, one_input]
        for message in notes:
            self.remarks.note(row, column, message)
        return found

    def _split(self, cell: str, slash_is_or: bool) -> tuple[list[Choice], list[str]]:
        """The choices in a cell, and the words in it that are none."""
        if self.directory.loose.get(fold(cell)) and self.directory.named(cell):
            return [(spelling.tidy(cell),)], []
        text = spelling.both_bands("\n".join(map(spelling.tidy, cell.split("\n"))))
        text = _HYPHENATED.sub(r"\1; ", text)
        choices: list[list[str]] = []
        unread: list[str] = []
        before: set[str | None] = set()
        start = 0
        for found in [*(m for m in _SEPARATOR.finditer(text) if m.lastgroup), None]:
            name = text[start : found.start() if found else None].strip(" *\n")
            if self.directory.exact(name) or not spelling.is_nothing(name):
                is_aside = choices and before <= {"comma", "slash"}
                following = text[found.end() :] if found else ""
                if self._is_reference(name) or (is_aside and self._describes(name, following)):
                    unread.append(name)
                else:
                    first, *others = self._names(name)
                    if choices and ("either" in before or (slash_is_or and "slash" in before)):
                        choices[-1].append(first)
                    else:
                        choices.append([first])
                    choices += [[other] for other in others]
                before.clear()
            if found:
                before.add(found.lastgroup)
                start = found.end()
        return [tuple(choice) for choice in choices], unread

    def _is_reference(self, name: str) -> bool:
        return bool(_REFERENCE.match(name.lstrip("("))) and not self.directory.named(name)

    def _names(self, text: str) -> list[str]:
        """Parts "KAAA 940 KBBB NWR", where only spaces stand between the sources."""
        words = text.split()
        if all(map(self.directory.exact, words)):
            return words
        names = words[:1]
        for at, word in enumerate(words[1:], 1):
            sign = self._sign(names[-1])
            is_whole = sign and "(" not in sign.rest and not (sign.rest and names[-1].isupper())
            begins = spelling.starts_with_call_sign(" ".join(words[at:]))
            if is_whole and (begins or word in ("NWR", "NOAA", "NWS", "IPAWS")):
                names.append(word)
            else:
                names[-1] += f" {word}"
        return names

    def _describes(self, name: str, following: str) -> bool:
        """Whether words after a comma only say where a source is, as in "KCBS, Oakland, CA"."""
        if self.directory.named(name) or self._sign(name) or spelling.designation(name):
            return False
        if re.fullmatch(r"(?i)(ch\w*\.? ?)?[\d.]+( ?(am|fm|[km]hz))?|am|fm|tv", name):
            return True
        if spelling.source_kind(name):
            return False
        state = re.split("[,;]", following)[0].strip()
        is_place = find_state(name) or fold(name) in self.cities or matching_counties(name)
        return bool(is_place or (state.isalpha() and find_state(state)))

    def _say(self, name: str, message: str, *, doubt: bool = False) -> None:
        for row, column in self.uses[name]:
            (self.remarks.doubt if doubt else self.remarks.note)(row, column, message, name)

    def _sign(self, name: str) -> CallSign | None:
        sign = spelling.call_sign(name)
        if not sign or not sign.rest or sign.suffix or sign.hint:
            return sign
        # "KFBK Sacramento" names a station, and "Kern County Fire" does not.
        return sign if name.startswith(sign.letters) and not spelling.source_kind(name) else None

    def _resolve(self, name: str) -> Choice:
        sign = self._sign(name)
        key = self.directory.exact(name) if sign else self.directory.named(name)
        if sign and not key and sign.letters not in self.directory.bands:
            key = self.directory.named(name)
        # Bare letters go through the directory even when they match, for its word of caution.
        if sign and (not key or key in self.directory.bands.get(key, ())):
            return self._station(sign, name)
        if key:
            return self.members.get(key, (key,))
        if (call := _WEATHER_CALL.search(name)) and (key := self.directory.named(call[0])):
            return (key,)
        if role := spelling.designation(name):
            return (f"={role}",)
        # As in "LP-1 KFBK".
        first, _, rest = name.partition(" ")
        if spelling.designation(first) and (sign := self._sign(rest.strip("()-: "))):
            return self._station(sign, name)
        if not (key := spelling.key_for(name).upper()):
            self._say(name, f"{quoted(name)} is not a station or a source.", doubt=True)
            return ()
        kind = spelling.source_kind(name) or SourceKind.OTHER
        self.directory.add(key, name)
        self.new_records.append(Source(key=key, name=name[:MAX_LINE], kind=kind))
        message = (
            f"{quoted(name)} is new to the plan. It is taken as a source ({kind.label.lower()}) "
            "that does not carry the national message."
        )
        self._say(name, message)
        return (key,)

    def _station(self, sign: CallSign, name: str) -> Choice:
        if sign.rest and fold(sign.rest) not in self.cities and not spelling.designation(sign.rest):
            self._say(name, f"Of {quoted(name)}, only the call sign is read.")
        try:
            match = self.directory.find(sign)
        except InputError as error:
            self._say(name, str(error), doubt=True)
            match = None
        if match:
            if match.caution:
                self._say(name, match.caution)
            return (match.key,)
        key = self.directory.enrol(sign).key
        band = sign.band or sign.hint
        stated = spelling.participant_class(band) if band in ("AM", "FM", "TV") else None
        self.new_records.append(Station(key=key, outside=True, participant_class=stated))
        message = f"{key} has no row. It is taken as another plan's station: check its spelling."
        self._say(name, message)
        return (key,)
