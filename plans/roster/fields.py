"""Reads the cells of one row into a station's fields."""

import re
from collections.abc import Callable
from typing import Any

from codec.errors import InputError
from plans.places.table import place_name
from plans.roster import spelling
from plans.roster.counties import Counties
from plans.roster.lines import Line
from plans.roster.remarks import Remarks
from plans.tables.problems import quoted
from plans.tables.reading import Row


def _degrees(text: str) -> float:
    try:
        return float(spelling.tidy(text).rstrip("°"))
    except ValueError:
        raise InputError(f"{quoted(text)} is not in decimal degrees, as -84.1 is.") from None


_READERS: dict[str, Callable[[str], Any]] = {
    "name": str,
    "designation": spelling.designations,
    "participant_class": spelling.participant_class,
    "channel": lambda text: f"channel {text}" if text.isdigit() else text,
    "frequency": str,
    "facility_id": str,
    "city": str,
    "latitude": _degrees,
    "longitude": _degrees,
    "outside": spelling.yes_or_no,
    "carries_national": spelling.yes_or_no,
    "hotlines": lambda text: tuple(
        part.strip() for part in re.split(";| or ", text) if part.strip()
    ),
}
_TICK = re.compile(r"[x✓✔√•●■*1yps]|yes", re.IGNORECASE)
_NO_TICK = re.compile(r"[0n]|no|\W*", re.IGNORECASE)
_NO_CLASS = re.compile(r"radio|.*translator.*", re.IGNORECASE)  # the frequency tells
_NOT_SHARED = ("participant_class", "frequency", "facility_id")
LISTS = ("designation", "hotlines", "service_area")


def fields_of(line: Line, is_source: bool, counties: Counties, remarks: Remarks) -> dict[str, Any]:
    row = line.row
    fields: dict[str, Any] = {}
    for column in row.header.positions:
        if column not in _READERS or spelling.is_nothing(text := row[column]):
            continue
        if is_source and column in ("designation", "participant_class"):
            remarks.read[row.index, column] = "a source, and not a station"
            continue
        if column == "participant_class" and _NO_CLASS.fullmatch(text):
            remarks.pass_over(row, column, "It names no one class")
            continue
        kind = column in ("frequency", "channel") and spelling.class_in(text)
        if kind and not is_source and spelling.is_nothing(row["participant_class"]):
            fields["participant_class"] = kind
            remarks.read[row.index, column] = f"none, but the class {kind.label}"
            continue
        try:
            value = _READERS[column](re.sub(r"[\n\t]+", "; " if column in LISTS else " ", text))
        except InputError as error:
            report = remarks.doubt if column == "participant_class" else remarks.error
            report(row, column, str(error))
        else:
            name = "frequency" if column == "channel" else column
            if fields.setdefault(name, value) != value:
                remarks.pass_over(row, column, "The row gives a frequency already")
    if line.under.designation and not is_source and not row.has("designation"):
        fields["designation"] = (line.under.designation,)
        remarks.note(row, "", f"The title over it makes a station {line.under.designation}.")
    if line.shared and fields.keys() & _NOT_SHARED:
        fields = {name: value for name, value in fields.items() if name not in _NOT_SHARED}
        message = "Class, frequency and facility ID are not read from rows with several stations."
        remarks.note(row, "call_sign", message)
        for column in (*_NOT_SHARED, "channel"):
            remarks.pass_over(row, column, "The row names several stations")
    return fields | _places(row, counties, remarks)


def _places(row: Row, counties: Counties, remarks: Remarks) -> dict[str, Any]:
    found: dict[str, tuple[str, ...]] = {}
    for column in ("fips", "county", "service_area"):
        if not row[column]:
            continue
        try:
            found[column] = counties.read(row[column], row["state"])
        except InputError as error:
            if column != "county" or not found.get("fips"):
                remarks.doubt(row, column, str(error))
            else:
                remarks.pass_over(row, column, "It is no county's name, so the code is read")
    if ticked := _ticked(row, counties, remarks):
        found["service_area"] = tuple(dict.fromkeys(found.get("service_area", ()) + ticked))
    coded, named = found.get("fips", ()), found.get("county", ())
    if coded and named and {code[1:] for code in coded} != {code[1:] for code in named}:
        message = f"{coded[0]} is {place_name(coded[0])}, not {quoted(row['county'])}."
        remarks.doubt(row, "fips", message)
    home = coded or named
    served = found.get("service_area") or (home if len(home) > 1 else ())
    places = {"county": home[0] if len(home) == 1 else None, "service_area": served}
    return {name: value for name, value in places.items() if value}


def _ticked(row: Row, counties: Counties, remarks: Remarks) -> tuple[str, ...]:
    """The counties whose columns have a mark in this row."""
    codes: tuple[str, ...] = ()
    for at, county in getattr(row.header, "counties", {}).items():
        if at < len(row.cells) and _TICK.fullmatch(row.cells[at]):
            try:
                codes += counties.read(county, row["state"])
                remarks.read[row.index, f"#{at}"] = f"It serves {place_name(codes[-1])}"
            except InputError as error:
                remarks.doubt(row, "", str(error))
        elif at < len(row.cells) and not _NO_TICK.fullmatch(row.cells[at]):
            message = f"{quoted(row.cells[at])} under {county} is not a tick, and was passed over."
            remarks.note(row, "", message)
    return codes
