"""Reads the Census Bureau's centres of population by block group (CenPop2020_Mean_BG.txt)."""

import gzip
import io
import zipfile
import zlib
from dataclasses import dataclass, replace

import numpy as np
import shapely

from codec.errors import InputError
from codec.text import listed
from plans.geometry.areas import KM_PER_DEGREE
from plans.places.table import built_in
from plans.residents.settlements import WIDEST_RADIUS_KM, Settlements
from plans.tables.problems import Problem, TableError, quoted
from plans.tables.reading import Row, read_table
from plans.tables.text import Source, read_bytes

MAX_BYTES = 30_000_000
MAX_ROWS = 300_000
MOST_PROBLEMS = 100
# A county whose total is further than this from the location table's is probably incomplete.
DOUBTFUL_SHARE = 0.2
COLUMNS = {
    "state": ["STATEFP"],
    "county": ["COUNTYFP"],
    "tract": ["TRACTCE"],
    "group": ["BLKGRPCE"],
    "people": ["POPULATION"],
    "latitude": ["LATITUDE"],
    "longitude": ["LONGITUDE"],
}
_RANGES = {
    "state": (1, 99),
    "county": (1, 999),
    "tract": (0, 999_999),
    "group": (0, 9),
    "people": (0, 200_000),
    "latitude": (-90, 90),
    "longitude": (-180, 180),
}
_FURTHEST_FROM_COUNTY_DEGREES = 25  # the Aleutians and Honolulu reach this far


@dataclass(frozen=True)
class BlockGroups:
    settlements: Settlements
    notes: list[str]


def read_block_groups(source: Source) -> BlockGroups:
    data = _unzipped(read_bytes(source, max_bytes=MAX_BYTES))
    rows = read_table(data, COLUMNS, required=COLUMNS, max_rows=MAX_ROWS, max_bytes=MAX_BYTES).rows
    if not rows:
        raise InputError("The file has headings, and no block groups.")
    values = {key: _numbers(rows, key) for key in COLUMNS}
    county = (values["state"] * 1000 + values["county"]).astype(int)
    _refuse_repeats(rows, (county * 1e6 + values["tract"]) * 10 + values["group"])
    north, east = values["latitude"], values["longitude"]
    table = Settlements(county, north, east, np.zeros(len(rows)), values["people"])
    notes = _judge_counties(table)
    return BlockGroups(replace(table, radius_km=_radii(table)), notes)


def _unzipped(data: bytes) -> bytes:
    try:
        if data.startswith(b"\x1f\x8b"):
            return read_bytes(gzip.GzipFile(fileobj=io.BytesIO(data)), max_bytes=MAX_BYTES)  # type: ignore[arg-type]
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if len(names := archive.namelist()) == 1:  # More may be a workbook.
                    return read_bytes(archive.open(names[0]), max_bytes=MAX_BYTES)
    except (OSError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise InputError("The compressed file is damaged. Download it again.") from error
    return data


def _numbers(rows: list[Row], key: str) -> np.ndarray:
    least, most = _RANGES[key]
    is_degrees = key in ("latitude", "longitude")

    def number(text: str) -> float:
        # A spreadsheet may write a decimal comma in a position, or a thousands comma in a count.
        try:
            return float(text.replace(",", "." if is_degrees else "").replace("\u2212", "-"))
        except ValueError:
            return np.nan

    values = np.array([number(row[key]) for row in rows])
    sound = (least <= values) & (values <= most) & (is_degrees | (values == values.round()))
    wanted = f"a {'' if is_degrees else 'whole '}number from {least:,} to {most:,}"
    if faulty := [rows[i] for i in np.flatnonzero(~sound)[:MOST_PROBLEMS]]:
        raise TableError(row.problem(key, f"{quoted(row[key])} is not {wanted}.") for row in faulty)
    return values


def _refuse_repeats(rows: list[Row], identifiers: np.ndarray) -> None:
    _, firsts = np.unique(identifiers, return_index=True)
    repeats = np.setdiff1d(np.arange(len(rows)), firsts)[:MOST_PROBLEMS]
    if len(repeats):
        raise TableError(
            Problem("This block group is listed twice.", rows[i].number) for i in repeats
        )


def _judge_counties(table: Settlements) -> list[str]:
    numbers, firsts, groups = np.unique(table.county, return_index=True, return_inverse=True)
    unknown, doubtful = [], []
    for number, first, total in zip(
        numbers, firsts, np.bincount(groups, table.people), strict=True
    ):
        county = built_in().get(f"{number:06}")
        if county is None or county.latitude is None or county.longitude is None:
            unknown.append(f"{number:05}")
            continue
        north = table.latitude[first] - county.latitude
        east = (table.longitude[first] - county.longitude + 180) % 360 - 180
        if max(abs(north), abs(east)) > _FURTHEST_FROM_COUNTY_DEGREES:
            raise InputError(
                f"The block groups of {county.label} lie far from it. "
                "Check that the longitudes have their minus signs."
            )
        if abs(total - county.population) > DOUBTFUL_SHARE * county.population:
            doubtful.append(f"{county.label} ({total:,.0f}, not about {county.population:,})")
    if unknown:
        raise InputError(
            f"The location table has no county {listed(unknown, 'or', most=5)}, so those people "
            "would be counted twice. Use the file of the 2020 census."
        )
    note = f"These counties' totals differ from the location table's: {listed(doubtful, most=10)}."
    return [f"{note} Check that the file has all their rows."] if doubtful else []


def _radii(table: Settlements) -> np.ndarray:
    """The file gives centres alone, so each group reaches a little over halfway to the next."""
    squeeze = np.cos(np.radians(table.latitude))
    radii = np.full(len(squeeze), WIDEST_RADIUS_KM / 3)
    order = np.argsort(table.county, kind="stable")
    for own in np.split(order, np.flatnonzero(np.diff(table.county[order])) + 1):
        points = shapely.points(table.longitude[own] * squeeze[own[0]], table.latitude[own])
        (numbers, _), gaps = shapely.STRtree(points).query_nearest(
            points, exclusive=True, all_matches=False, return_distance=True
        )
        radii[own[numbers]] = 0.6 * gaps * KM_PER_DEGREE
    return radii.clip(0.1, WIDEST_RADIUS_KM)
