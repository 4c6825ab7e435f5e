"""Reads a table of officials: each one's office, agency, counties and event codes."""

import re
from typing import Any

from codec.errors import InputError
from plans.document import Agency, PlanDocument, PlanError, Record, build_record
from plans.places.table import ninths_in, place_name
from plans.roster import spelling
from plans.roster.counties import Counties
from plans.roster.remarks import Remarks
from plans.tables.problems import quoted
from plans.tables.reading import Row, fold

_PLACES = ("fips", "service_area", "county")
_ID_LENGTH = 8


class Officials:
    """An import never widens an agency's grant, which its other officials would gain too."""

    def __init__(self, document: PlanDocument, counties: Counties, remarks: Remarks) -> None:
        self.document, self.counties, self.remarks = document, counties, remarks
        self.agencies = {fold(t): a.key for a in document.agencies for t in (a.key, a.name)}
        self.offices = {(each.agency, fold(each.title)): each.key for each in document.officials}
        self.free = spelling.FreeKeys(r.key for r in (*document.agencies, *document.officials))
        self.ids = {agency.sender_id for agency in document.agencies}
        self.fields: dict[tuple[str, str], tuple[Row, dict[str, Any]]] = {}

    def read(self, rows: list[Row]) -> list[Record]:
        for row in rows:
            try:
                self._read(row)
            except InputError as error:
                self.remarks.doubt(row, next(filter(row.__getitem__, _PLACES), ""), str(error))
        records = []
        for (section, key), (row, fields) in self.fields.items():
            known = self.document.by_key(section).get(key)
            if section == "agencies" and not fields["events"]:
                message = f"{quoted(fields['name'])} may send no events until you list them."
                self.remarks.note(row, "", message)
            given = {name: value for name, value in fields.items() if value}
            try:
                stored = known.stored() if known else {}
                records.append(build_record(section, {**stored, "key": key, **given}))
            except PlanError as error:
                for problem in error.problems:
                    self.remarks.error(row, problem.field, f"{problem.message}.")
        return records

    def _read(self, row: Row) -> None:
        cells = {key: spelling.tidy(row[key]) for key in row.header.positions}
        cells = {key: text for key, text in cells.items() if not spelling.is_nothing(text)}
        column = next((key for key in _PLACES if key in cells), "")
        if not column or not (name := cells.get("agency") or cells.get("official")):
            self.remarks.note(row, "", "A row with no office or no county is not an official.")
            self.remarks.pass_over(row, "", "It has no office, or no county")
            return
        places = self.counties.read(cells[column], row["state"])
        events = tuple(re.findall(r"\w+", cells.get("events", "").upper()))
        title = cells.get("official", name)
        first = place_name(places[0]).partition(",")[0] if len(places) == 1 else ""
        if "agency" not in cells and fold(first.split(" ")[0]) not in fold(name):
            name = f"{first} {name}"  # each county's Sheriff is another agency
        agency = self._agency(row, name, places, events)
        if (agency, fold(title)) not in self.offices:
            stem = spelling.key_for(f"{agency} {title}").lower()
            self.offices[agency, fold(title)] = self.free.take(stem)
        key = self.offices[agency, fold(title)]
        if ("officials", key) in self.fields:
            self.remarks.note(row, "", f"{quoted(title)} of {quoted(name)} has two rows: joined.")
        fields = self._gather("officials", key, row, places, events)
        fields |= {"title": title, "agency": agency}
        for field, heading in (("person", "name"), ("phone", "phone")):
            held = filter(None, (fields.get(field), cells.get(heading)))
            fields[field] = "; ".join(dict.fromkeys(held))
        for heading in cells:
            if heading in _PLACES and heading != column:
                self.remarks.pass_over(row, heading, "Another column gives the counties")
            else:
                self.remarks.read[row.index, heading] = f"of the official {title}, {name}"

    def _gather(
        self, section: str, key: str, row: Row, places: tuple[str, ...], events: tuple[str, ...]
    ) -> dict[str, Any]:
        _, fields = self.fields.setdefault((section, key), (row, {"places": (), "events": ()}))
        fields["places"] = tuple(dict.fromkeys((*fields["places"], *places)))
        fields["events"] = tuple(dict.fromkeys((*fields["events"], *events)))
        return fields

    def _agency(self, row: Row, name: str, places: tuple[str, ...], events: tuple[str, ...]) -> str:
        if fold(name) not in self.agencies:
            self.agencies[fold(name)] = self.free.take(spelling.key_for(name).lower() or "agency")
        key = self.agencies[fold(name)]
        known: Agency | None = self.document.by_key("agencies").get(key)
        if known:
            if ninths_in(places) - ninths_in(known.places) or set(events) - set(known.events):
                message = (
                    f"This is more than {quoted(known.name)} may alert, which still limits it."
                )
                self.remarks.note(row, "", message)
            return key
        fields = self._gather("agencies", key, row, places, events)
        if "name" not in fields:
            fields |= {"name": name, "sender_id": self._new_id(name)}
            made = quoted(fields["sender_id"])
            message = f"{quoted(name)} is a new agency. Check its ID in headers, {made}."
            self.remarks.note(row, "", message)
        return key

    def _new_id(self, name: str) -> str:
        first, *others = re.findall("[A-Z0-9]+", spelling.key_for(name).upper()) or ["AGENCY"]
        initials = "".join(word[0] for word in others)[:3]
        stem = made = first[: _ID_LENGTH - len(initials)] + initials
        number = 1
        while made in self.ids:
            number += 1
            made = f"{stem[: _ID_LENGTH - len(str(number))]}{number}"
        self.ids.add(made)
        return made
