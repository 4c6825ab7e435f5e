"""Sorts a roster's rows into stations, the titles over them, and what is neither."""

import re
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from plans.document import ParticipantClass
from plans.roster import spelling
from plans.roster.columns import MONITOR_KEYS
from plans.roster.headings import is_designation
from plans.roster.names import Directory
from plans.roster.remarks import Remarks
from plans.roster.row_text import (
    MOST_NAME_WORDS,
    is_call_sign,
    is_name,
    lone_text_of,
    several,
    unwrapped,
)
from plans.roster.shorthand import filled_down, labelled_station, own_parts
from plans.roster.titles import Heading, TitlesInForce, read_title, role_title, short_name
from plans.roster.titles import Title as Title
from plans.tables.documents.printout import PICTURE_PAGE
from plans.tables.problems import quoted
from plans.tables.reading import Row, Table

_TOTAL = re.compile(r"(grand |sub-?)?totals?\b:?[\s\d]*(stations)?", re.IGNORECASE)
_THE_REST = re.compile(
    r"(all|any|every|other|remaining)( (others?|remaining|the|eas|pn|participating|local|am|fm|tv"
    r"|radio|cable|broadcast|and|&))* (others|stations?|systems?|participants?|broadcasters)\b.*",
    re.IGNORECASE,
)
_OF_STATIONS = re.compile(r"(?i)[^.]{0,40}\bstations\b[^.]{0,40}")
_SYSTEMS = (ParticipantClass.CABLE, ParticipantClass.WIRELINE, ParticipantClass.DBS)
_SYSTEM_HEADING = re.compile("system|cable|company|operator|provider", re.IGNORECASE)
_COUNTIES = re.compile(r"(?i)counties(?: served| included)?: ?(.+)")


@dataclass(slots=True)
class Line:
    """One row that names a station, with the titles that it stands under."""

    row: Row
    text: str
    area: Title | None = None
    zone: Title | None = None
    shared: bool = False  # the row names several stations, as "KXYZ-AM/FM" does
    key: str = ""
    fields: dict[str, Any] = field(default_factory=dict)
    under: Heading = Heading()  # noqa: RUF009  (the class or designation that a title gives)


def station_lines(table: Table, directory: Directory, remarks: Remarks) -> list[Line]:
    return _Sorter(directory, remarks).sort(table)


class _Sorter:
    def __init__(self, directory: Directory, remarks: Remarks) -> None:
        self.directory, self.remarks = directory, remarks
        self.lines: list[Line] = []
        self.titles = TitlesInForce()
        self.last: Row | None = None  # the station's row just above
        self.text_above = ""
        self.in_list = False  # nothing but titles and stations since the header

    def sort(self, table: Table) -> list[Line]:
        sheet = None
        for row, below in zip_longest(table.rows, table.rows[1:]):
            if row.header.sheet != sheet:
                sheet, self.titles = row.header.sheet, TitlesInForce()
                for heading in filter(None, map(read_title, (sheet, *row.header.titles))):
                    self.titles.enter(heading)
            if row.page > self.titles.page + self.titles.reach:
                self.titles = TitlesInForce()
            if (row.index, "") in self.remarks.read:
                self._begin_table(row)
            elif (row.index, "") not in self.remarks.passed and row.cells:
                self._sort(row, below)
        return self.lines

    def _begin_table(self, header_row: Row) -> None:
        """A title's designation holds for its own table, which may go on over the page."""
        last = self.last
        repeats = last and last.header.headings == header_row.header.headings
        has_caption = last and last.page == header_row.page and not last.lone_text
        if last and (not repeats or (has_caption and self.text_above)):
            self.titles.under = self.titles.under._replace(designation="")
        self.in_list, self.last = True, last if repeats else None

    def _heads_a_list(self, row: Row, below: Row | None) -> bool:
        """Elsewhere "State Primary" may be a wrapped cell, or a term that is being defined."""
        if below and (below.index, "") in self.remarks.read:
            return not row["designation"] or bool(row.cells[0])
        is_station = below and spelling.starts_with_call_sign(below["call_sign"])
        return bool(is_station) and not row.has("designation")

    def _sort(self, row: Row, below: Row | None) -> None:
        text = spelling.tidy(row["call_sign"])
        lone = lone_text_of(row)
        is_station = bool(text) and is_call_sign(text, self.directory)
        ends_a_sentence = row.page and lone[:1].islower()
        above, self.text_above = self.text_above, lone
        if (
            lone
            and not ends_a_sentence
            and (heading := role_title(lone))
            and self._heads_a_list(row, below)
        ):
            self._enter(row, self.titles.with_role(heading))
        elif lone and not (is_station or ends_a_sentence) and (heading := _title(above, lone)):
            self._enter(row, heading)
        elif own_row := labelled_station(row, lone):
            self._add_labelled(own_row)
        elif (listed := _COUNTIES.fullmatch(lone)) and self.titles.area and self.titles.reach > 1:
            self.titles.area = self.titles.area._replace(counties=listed[1].rstrip(",."))
            self.remarks.read[row.index, ""] = "The area's counties"
        elif not row.has("call_sign"):
            self.titles.places_in_a_row = 0
            if lone == PICTURE_PAGE or (lone and row.page and spelling.starts_with_call_sign(lone)):
                self._pass_over(row, lone)
            elif lone or not row.header.positions:
                reason = "Text outside the tables" if lone else "Its table has no Call Sign column"
                self.remarks.pass_over(row, "", reason)
        elif _TOTAL.fullmatch(text):
            self._pass_over(row, text)
        elif _THE_REST.fullmatch(text) and not lone and not is_station:
            message = f"{quoted(text)} is no one station. Enter its sources under Assignments."
            self.remarks.note(row, "call_sign", message)
            self.remarks.pass_over(row, "", "It names no one station")
        elif row.page and not is_station:
            self._sort_printed(row, text, lone, below)
        elif lone and not is_station and not self._is_system(row, text):
            self._pass_over(row, lone)
        elif not self.directory.exact(text) and spelling.is_nothing(text):
            self.remarks.error(row, "call_sign", "give this row's call sign, or delete the row.")
        else:
            self._add(row, text)

    def _enter(self, row: Row, heading: Heading) -> None:
        titles = self.titles
        titles.enter(heading, row.page)
        self.remarks.read[row.index, ""] = str(heading)
        self.in_list, self.last = True, None
        if heading.place and not heading.place.is_zone:
            titles.places_in_a_row += 1
            if titles.places_in_a_row > 2:  # a list of the areas, and not a title
                titles.area = None
                self.remarks.read[row.index, ""] = "One of a list of areas"

    def _sort_printed(self, row: Row, text: str, lone: str, below: Row | None) -> None:
        """In print, prose and stray labels fall among the rows, so a name needs other evidence."""
        described = is_designation(row["designation"]) or spelling.class_in(
            row["participant_class"]
        )
        monitors = any(spelling.starts_with_call_sign(row[key]) for key in MONITOR_KEYS[:3])
        if (
            (
                text
                and (described or monitors or (spelling.starts_with_call_sign(text) and not lone))
            )
            or (text and (self._is_system(row, text) or (spelling.source_kind(text) and not lone)))
            or (text and self.in_list and is_name(text) and spelling.starts_with_call_sign(text))
        ):
            self._add(row, text)
        elif not text and self.last and (monitors or self._ran_over(row, self.last)):
            self._continue(row, self.last)
        elif not text and described:
            self.remarks.error(row, "call_sign", "give this row's call sign, or delete the row.")
        elif lone and lone != PICTURE_PAGE and not spelling.starts_with_call_sign(text):
            self._pass_over_text(row, lone, below)
        else:
            self._pass_over(row, " ".join(filter(None, row.cells)))

    def _pass_over_text(self, row: Row, text: str, below: Row | None) -> None:
        """A running head or foot does not end a list, but a sentence or a caption does."""
        is_caption = self.last is not None and is_name(text)
        # "Former Stations" would otherwise join the area above it unseen.
        heads_more = self.last and below and below.has("call_sign") and _OF_STATIONS.fullmatch(text)
        if (self.in_list and is_caption) or (heads_more and self._heads_a_list(row, below)):
            self._pass_over(row, text)
        self.remarks.pass_over(row, "", "Text outside the tables")
        if is_caption or len(text.split()) > MOST_NAME_WORDS or text.endswith("."):
            self.in_list = False

    def _is_system(self, row: Row, text: str) -> bool:
        """A name in a list of cable systems needs nothing beside it."""
        if not (self.in_list and is_name(text)):
            return False
        if not spelling.is_nothing(row["designation"]):
            return False  # one that could be read has been, so this is some other table's row
        if row.lone_text and row.page and self.last and not self.last.lone_text:
            return False  # where the others have more cells, a lone name is a caption
        heading = row.header.headings[row.header.positions["call_sign"]]
        is_systems = bool(_SYSTEM_HEADING.search(heading)) and "station" not in heading.lower()
        return is_systems or self.titles.under.participant_class in _SYSTEMS

    def _ran_over(self, row: Row, above: Row) -> bool:
        """Whether it is the rest of a row that the foot of a page cut in two."""
        has_own = row.lone_text or any(row[key] for key in ("area", "designation", "city"))
        return self.in_list and above.page < row.page and not has_own

    def _continue(self, row: Row, above: Row) -> None:
        cells = [*row.cells, *[""] * len(above.cells)][: max(len(row.cells), len(above.cells))]
        cells[row.header.positions["call_sign"]] = above["call_sign"]
        for key in ("area", "zone", "participant_class", "frequency"):
            if row.has(key) and not row[key]:
                cells[row.header.positions[key]] = above[key]
        message = f"A row with no call sign is read as more of {quoted(above['call_sign'])}."
        self.remarks.note(row, "", message)
        self._add(replace(row, cells=cells), spelling.tidy(above["call_sign"]))

    def _pass_over(self, row: Row, text: str) -> None:
        message = f"{quoted(text)} is not a station, a zone or an area, and was passed over."
        if text == PICTURE_PAGE:
            message = f"Page {row.page} is a picture with no text. Any table on it was not read."
        self.remarks.note(row, "", message)
        self.remarks.pass_over(row, "", "It is not a station, a zone or an area")

    def _add_labelled(self, row: Row) -> None:
        titles = self.titles
        for name in several(row["call_sign"].replace(" and ", " & ")):
            self.lines.append(Line(row, name, titles.area, titles.zone))
        titles.page, titles.places_in_a_row = row.page, 0
        self.remarks.read[row.index, ""] = f"{row['designation']}: {row['call_sign']}"
        self.remarks.note(
            row, "", "A line with a designation and a call sign is read as a station."
        )

    def _add(self, row: Row, text: str) -> None:
        titles = self.titles
        row = filled_down(unwrapped(row) if row.page else row, self.last, self.remarks)
        if len(row.cells) > len(row.header.headings):
            self.remarks.note(row, "", "Cells to the right of the last heading were not read.")
        under, names = titles.under, several(text)
        heading = row.header.headings[row.header.positions["call_sign"]].lower()
        if heading.startswith("cable"):
            under = Heading(participant_class=ParticipantClass.CABLE)
        parts = own_parts(row, names) if len(names) > 1 else [row]
        for name, own in zip(names, parts or [row] * len(names), strict=True):
            self.lines.append(Line(own, name, titles.area, titles.zone, not parts, under=under))
        titles.page, titles.class_is_used, titles.places_in_a_row = row.page, True, 0
        self.last, self.in_list, titles.reach = row, True, 1


def _title(above: str, text: str) -> Heading | None:
    """A title may wrap, so that its last line says only "Operational Area"."""
    is_ending = not short_name(text).strip() and is_name(above) and not read_title(above)
    return read_title(f"{above} {text}" if is_ending else text)
