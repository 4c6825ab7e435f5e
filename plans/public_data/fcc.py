"""Reads the pipe-delimited output of the FCC's AM, FM and TV Query. No Django.

The three share their first 26 columns, and have no headings. A facility has a line for each
licence, permit and application, and an AM station one for its day and one for its night.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from codec.errors import InputError
from plans.document import ParticipantClass
from plans.document.transmitters import Position
from plans.public_data.cells import one_line
from plans.tables.problems import quoted

MAX_LINES = 100_000  # the whole country's FM Query has about a third of this
_SEPARATORS = "|\t;,"  # a spreadsheet program saves it with any of them
_CALL_SIGN = re.compile(r"(D?)([KW][A-Z]{2,3}(?:-[A-Z]{2})?)")
_NUMBER = re.compile(r"-?\d{1,6}(?:[.,]\d*)?")
_FACILITY_ID = re.compile(r"0*(\d{1,9})")
_CLASSES = {
    "AM": ParticipantClass.AM,
    "FM": ParticipantClass.FM,
    "FL": ParticipantClass.LPFM,
    # Class A television has the duties of a full-power station (11.11).
    **dict.fromkeys(("TV", "DT", "DTV", "DTS", "DD", "CA", "DC", "DCA"), ParticipantClass.TV),
    **dict.fromkeys(("LD", "LPD", "LPA", "LPT", "TX"), ParticipantClass.LPTV),
}
_NOT_STATIONS = {
    **dict.fromkeys(("FX", "FB", "TB", "DRT"), "translators and boosters, which only rebroadcast"),
    **dict.fromkeys(("FS", "TS", "DX", "DTX"), "auxiliary transmitters"),
    **dict.fromkeys(("FA", "FR", "TA", "TR", "DR", "DM", "DN"), "allotments and rule makings"),
}
_LICENSED, _SILENT, _TEMPORARY = "LIC", ("LICSL", "SILENT"), "STA"


class _Line(NamedTuple):
    call_sign: str
    frequency: str
    service: str
    channel: str
    antenna: str  # for AM, the hours that the line is for
    hours: str
    station_class: str
    other_class: str
    status: str
    city: str
    state: str
    country: str
    file_number: str
    power: str
    vertical_power: str
    height: str
    vertical_height: str
    facility_id: str
    north_south: str
    latitude_degrees: str
    latitude_minutes: str
    latitude_seconds: str
    west_east: str
    longitude_degrees: str
    longitude_minutes: str
    longitude_seconds: str


@dataclass(frozen=True)
class Licence:
    facility_id: str
    call_sign: str
    participant_class: ParticipantClass
    frequency: str
    city: str
    state: str
    position: Position
    power_kw: float | None
    height_m: float | None
    silence: str = ""  # why it is off the air, if the list says that it is


@dataclass
class Query:
    licences: dict[str, Licence] = field(default_factory=dict)  # by Facility ID
    temporary: set[str] = field(default_factory=set)  # those with special temporary authority
    passed_over: Counter[str] = field(default_factory=Counter)  # lines, by the reason
    faults: list[str] = field(default_factory=list)


def is_query(text: str) -> bool:
    return any(len(cells) > 2 and _is_service(cells[2]) for _, cells in _rows(text[:200_000]))


def read_query(text: str) -> Query:
    """Each line becomes a licence, or is counted under its reason, or is named as a fault."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"It has more than {MAX_LINES:,} lines. Ask the FCC for one state.")
    query = Query()
    by_day: set[str] = set()
    for number, cells in _rows(text):
        if len(cells) < 3 or (len(cells) < len(_Line._fields) and not _is_service(cells[2])):
            query.passed_over["text that is no record"] += 1
            continue
        try:
            reason = _take(query, cells, by_day)
        except ValueError as error:
            query.faults.append(f"Line {number}, {quoted(cells[0])}: {error}.")
            continue
        if reason:
            query.passed_over[reason] += 1
    return query


def _is_service(cell: str) -> bool:
    return cell in _CLASSES or cell in _NOT_STATIONS


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(text.upper().split("\n"), 1):
        separator = "|" if "|" in line else max(_SEPARATORS, key=line.count)
        line = line.strip().removeprefix("<PRE>")[:2_000]
        if separator == "|":
            cells = line.strip('"').split("|")
        else:
            cells = next(csv.reader([line], delimiter=separator))
        if any(cells := [cell.strip() for cell in cells]):
            yield number, cells if cells[0] else cells[1:]


def _take(query: Query, cells: list[str], by_day: set[str]) -> str:
    """Adds the line's licence to the query, or says why there is none."""
    if len(cells) < len(_Line._fields):
        raise ValueError("it is cut short")
    line = _Line(*cells[: len(_Line._fields)])
    if line.service not in _CLASSES:
        return _NOT_STATIONS.get(line.service, f"the unknown service {quoted(line.service)}")
    if line.country != "US":
        return "stations of other countries"
    if not (facility := _FACILITY_ID.fullmatch(line.facility_id)):
        raise ValueError(f"{quoted(line.facility_id)} is not a Facility ID")
    if line.status == _TEMPORARY:
        query.temporary.add(facility[1])
    if line.status not in (_LICENSED, *_SILENT):
        return "applications, permits and temporary authority"
    if not (call_sign := _CALL_SIGN.fullmatch(line.call_sign)):
        if re.fullmatch(r"D?[KW]\d+[A-Z]{2}(-D)?", line.call_sign):
            return _NOT_STATIONS["FX"]
        raise ValueError("that is not a call sign")
    is_repeat = facility[1] in query.licences
    if facility[1] not in by_day:
        query.licences[facility[1]] = _licence(line, facility[1], call_sign)
    if line.antenna not in ("NIG", "CRI"):
        by_day.add(facility[1])
    return "further lines of a station, such as an AM station's night" if is_repeat else ""


def _licence(line: _Line, facility_id: str, call_sign: re.Match[str]) -> Licence:
    kind = _CLASSES[line.service]
    if kind is ParticipantClass.FM and line.station_class == "D":
        kind = ParticipantClass.CLASS_D
    # FM has a power and a height for each polarisation, and one of them may be nought.
    pairs = ((line.power, line.height), (line.vertical_power, line.vertical_height))
    power, height = max(pairs, key=lambda pair: _number(pair[0]) or 0)
    if (power_kw := _number(power) or None) and not 0 < power_kw <= 5000:
        raise ValueError(f"{quoted(power)} is not a power")
    height_m = None if kind is ParticipantClass.AM else _number(height)
    if height_m and not -2000 <= height_m <= 5000:
        raise ValueError(f"{quoted(height)} is not a height")
    silence = "The FCC lists it as silent." if line.status in _SILENT else ""
    return Licence(
        facility_id=facility_id,
        call_sign=call_sign[2],
        participant_class=kind,
        frequency=_frequency(line, kind),
        city=_town_name(line.city),
        state=line.state,
        position=Position(_degrees(line[18:22], "NS", 90), _degrees(line[22:26], "EW", 180)),
        power_kw=power_kw,
        height_m=height_m,
        silence="The FCC has deleted its call sign." if call_sign[1] else silence,
    )


def _number(cell: str) -> float | None:
    found = _NUMBER.match(cell)
    return float(found[0].replace(",", ".")) if found else None


def _frequency(line: _Line, kind: ParticipantClass) -> str:
    is_television = kind in (ParticipantClass.TV, ParticipantClass.LPTV)
    if not (number := _number(line.channel if is_television else line.frequency)):
        raise ValueError("it has no frequency or channel")
    if is_television:
        return f"channel {number:g}"
    return f"{number:g} kHz" if kind is ParticipantClass.AM else f"{number:.1f} MHz"


def _degrees(cells: tuple[str, ...], sides: str, limit: int) -> float:
    side, (degrees, minutes, seconds) = cells[0], map(_number, cells[1:])
    if side in tuple(sides) and degrees is not None and minutes is not None and seconds is not None:
        angle = degrees + minutes / 60 + seconds / 3600
        if 0 <= minutes < 60 and 0 <= seconds <= 60 and 0 < angle <= limit:
            return round(angle if side == sides[0] else -angle, 5)
    raise ValueError(f"{quoted(' '.join(cells))} is not a position")


def _town_name(capitals: str) -> str:
    """The FCC writes MCCOOK and LEE'S SUMMIT."""
    name = re.sub(r"'S\b", "'s", one_line(capitals).title())
    return re.sub(r"\bMc([a-z])", lambda found: f"Mc{found[1].upper()}", name)
