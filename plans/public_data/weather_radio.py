"""Reads the NWS's county coverage list: a row for each transmitter and county. No Django."""

import re
from collections import Counter
from dataclasses import dataclass, field

from codec.same.location import location_fault
from plans.document.transmitters import Position
from plans.public_data.cells import one_line
from plans.tables.problems import quoted
from plans.tables.reading import Row, read_table

_COLUMNS = {
    "call_sign": ("CALLSIGN",),
    "code": ("SAME", "SAME code"),
    "name": ("SITENAME", "NWR transmitter"),
    "site": ("SITELOC",),
    "site_state": ("SITESTATE",),
    "frequency": ("FREQ", "Frequency"),
    "latitude": ("LAT",),
    "longitude": ("LON",),
    "status": ("STATUS",),
    "remarks": ("REMARKS",),
}
CALL_SIGN = re.compile(r"[A-Z]{2,4}[- ]?\d{1,4}[A-Z]{0,3}")  # as in KEC57, WWF82A or KE2XKP
_BAND_MHZ = (162.4, 162.55)


@dataclass
class Transmitter:
    call_sign: str
    name: str
    site: str
    megahertz: float
    position: Position | None
    trouble: str  # empty while it works normally
    counties: dict[str, str] = field(default_factory=dict)  # the part that it covers, by code


@dataclass
class Coverage:
    transmitters: dict[str, Transmitter] = field(default_factory=dict)
    passed_over: Counter[str] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)


def read_coverage(content: bytes) -> Coverage:
    coverage = Coverage()
    for row in read_table(content, _COLUMNS, required=("call_sign", "code", "frequency")).rows:
        if row.lone_text or not row["call_sign"]:
            coverage.passed_over["rows with no transmitter"] += 1
            continue
        try:
            transmitter, county = _transmitter(row), _county(row["code"])
        except ValueError as error:
            coverage.faults.append(f"Row {row.number}, {quoted(row['call_sign'])}: {error}.")
            continue
        part = "" if row["remarks"].upper() == "ALL" else one_line(row["remarks"])
        coverage.transmitters.setdefault(transmitter.call_sign, transmitter).counties[county] = part
    return coverage


def _transmitter(row: Row) -> Transmitter:
    call_sign = re.sub(r"[\s-]", "", row["call_sign"].upper())
    if not CALL_SIGN.fullmatch(call_sign):
        raise ValueError("that is not a weather radio call sign")
    megahertz = _number(row["frequency"])
    if not _BAND_MHZ[0] <= megahertz <= _BAND_MHZ[1]:
        raise ValueError(f"{quoted(row['frequency'])} is not a weather radio frequency")
    position = None
    if row["latitude"] or row["longitude"]:
        position = Position(round(_number(row["latitude"]), 5), round(_number(row["longitude"]), 5))
        if not (abs(position.latitude) <= 90 and abs(position.longitude) <= 180):
            raise ValueError("its position is not on the globe")
    status = one_line(row["status"]).lower()
    return Transmitter(
        call_sign=call_sign,
        name=one_line(row["name"]),
        site=one_line(", ".join(filter(None, (row["site"], row["site_state"])))),
        megahertz=megahertz,
        position=position,
        trouble="" if status == "normal" else status,
    )


def _county(cell: str) -> str:
    """A spreadsheet program drops the leading noughts, and may add a decimal point."""
    code = cell.removesuffix(".0").zfill(6)
    if not cell or location_fault(code):
        raise ValueError(f"{quoted(cell)} is not a location code")
    return code


def _number(cell: str) -> float:
    try:
        return float(cell.upper().removesuffix("MHZ").replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        raise ValueError(f"{quoted(cell)} is not a number") from None
