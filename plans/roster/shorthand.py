"""Spells out what plans abbreviate: ditto marks, shared cells, and "LP-1: WAAA" as a line."""

import re
from dataclasses import replace

from plans.roster import spelling
from plans.roster.columns import MONITOR_KEYS
from plans.roster.headings import is_designation
from plans.roster.remarks import Remarks
from plans.roster.row_text import is_name
from plans.tables.problems import quoted
from plans.tables.reading import Header, Row

_DITTO = re.compile(r"""(?:["“”„″〃] ?)+|''|’’|ditto|same(?: as above)?\.?|as above""", re.I)
_LABELLED = re.compile(r"(?P<role>[^:]{2,50}?)(?: ?: ?| - )(?P<stations>[KW].*)")
_OF_A_LINE = Header("", 0, ["Call Sign", "Designation"], {"call_sign": 0, "designation": 1}, [])


def filled_down(row: Row, above: Row | None, remarks: Remarks) -> Row:
    """A ditto mark stands for the cell above, and print gives an area only at its first station."""
    cells, positions = list(row.cells), row.header.positions
    for key, at in positions.items():
        if key == "call_sign" or not _DITTO.fullmatch(mark := spelling.tidy(row[key])):
            continue
        cells[at] = above[key] if above else ""
        if cells[at]:
            remarks.read[row.index, key] = "as in the row above"
            remarks.note(row, key, f"{quoted(mark)} is read as the cell above it.")
        else:
            remarks.pass_over(row, key, "Nothing stands above it")
            remarks.note(row, key, f"{quoted(mark)} has nothing above it, and was passed over.")
    for key in ("area", "zone") if above and row.page else ():
        is_left_empty = positions.get(key, len(cells)) < positions["call_sign"] and not row[key]
        area = cells[positions["area"]] if row["area"] else ""
        if above and is_left_empty and above[key] and area in ("", above["area"]):
            cells[positions[key]] = above[key]
            remarks.note(row, "", f"An empty {key} cell is read as the one above it.")
    return row if cells == row.cells else replace(row, cells=cells)


def own_parts(row: Row, names: list[str]) -> list[Row] | None:
    """A row for each of "KAAA/KBBB", if its class, frequency and ID cells have a part for each."""
    rows = [replace(row, cells=list(row.cells)) for _ in names]
    for key in ("participant_class", "frequency", "channel", "facility_id"):
        if spelling.is_nothing(row[key]):
            continue
        parts = re.split(r"\s*[/,&;]\s*", row[key])
        if len(parts) != len(names):
            return None
        for own, part in zip(rows, parts, strict=True):
            own.cells[row.header.positions[key]] = part
    for name, own in zip(names, rows, strict=True):
        sign, kind = spelling.call_sign(name), spelling.class_in(own["participant_class"])
        by_frequency = spelling.band_of(None, own["frequency"])
        bands = {sign.band if sign else "", spelling.band_of(kind, ""), by_frequency}
        if len(bands & {"AM", "FM", "TV"}) > 1:  # the parts are in another order
            return None
    return rows


def labelled_station(row: Row, text: str) -> Row | None:
    """The line "LP-1: WAAA-FM 102.1 Lima" as a table's row."""
    found = _LABELLED.fullmatch(text)
    if not found or any(row[key] and row.header.positions[key] for key in MONITOR_KEYS):
        return None
    role, stations = found["role"].lstrip("•*- "), found["stations"].rstrip(".")
    if not (is_designation(role) and spelling.starts_with_call_sign(stations)):
        return None
    if not is_name(stations) or sum(w.islower() and w.isalpha() for w in stations.split()) > 1:
        return None
    return replace(row, cells=[stations, role], header=replace(_OF_A_LINE, sheet=row.header.sheet))
