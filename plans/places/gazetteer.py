"""The country's towns and ZIP codes: where each is, and roughly how far it reaches.

Needs neither Django nor a database. The sources give a point and no boundary, so a radius is a
guess: from a town's population, and from how far off a ZIP code's nearest neighbour is.
"""

import heapq
import math
from collections.abc import Iterable
from functools import cache
from typing import Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from codec.same.areas import STATES
from plans.geometry.areas import EARTH_RADIUS_KM, KM_PER_DEGREE
from plans.places import atlas, spelling
from plans.places.table import counties_in, find_state


class Town(NamedTuple):
    name: str  # "Folsom", or "95630"
    kind: Literal["town", "zip"]
    state: str
    counties: tuple[str, ...]  # the one that holds its centre, then any that its radius reaches
    latitude: float
    longitude: float
    radius_km: float
    population: int  # 0 where it is not known
    near: str  # for a ZIP code, the nearest town

    @property
    def label(self) -> str:
        near = f", near {self.near}" if self.near else ""
        return f"{self.name}{near}, {self.state}"


def towns_in(codes: Iterable[str]) -> list[Town]:
    """The towns that reach into these places, most people first. A ninth counts as its county."""
    return [town for town in _in_counties(codes) if town.kind == "town"]


def zips_in(codes: Iterable[str]) -> list[Town]:
    return [town for town in _in_counties(codes) if town.kind == "zip"]


def towns_named(name: str, codes: Iterable[str] = ()) -> list[Town]:
    """Case, accents and "St." do not matter. With `codes`, only those that reach into them."""
    wanted = _county_codes(codes)
    found = _by_key().get(spelling.fold(name)) or _by_key().get(
        spelling.fold(spelling.in_full(name)), []
    )
    return _largest_first(one for one in found if not wanted or wanted.intersection(one.counties))


def zip_area(code: str) -> Town | None:
    return next((one for one in _by_key().get(code.strip()[:5], []) if one.kind == "zip"), None)


def search(text: str, codes: Iterable[str] = (), limit: int = 8) -> list[Town]:
    """What someone may be typing, those in `codes` first. A state may follow: "Salem, OR"."""
    wanted = _county_codes(codes)
    if text.strip()[:5].isdigit():
        text = text.strip()[:5]  # of a ZIP+4
    spellings = {text, spelling.in_full(text)}
    readings = [(spelling.fold(one), "") for one in sorted(spellings)]
    readings += [
        (spelling.fold(head), state.abbreviation)
        for one in sorted(spellings)
        for head, tail in spelling.endings(one)
        if (state := find_state(tail))
    ]
    ranks: dict[Town, tuple[bool, bool, bool, int, str]] = {}
    for typed, abbreviation in readings:
        inside_too = len(typed) > 3 and not typed.isdigit()  # "tahoe" finds South Lake Tahoe
        for key in [key for key in _by_key() if typed in key] if typed else []:
            begins = key.startswith(typed)
            for town in _by_key()[key] if begins or inside_too else []:
                if abbreviation in ("", town.state):
                    elsewhere = wanted.isdisjoint(town.counties)
                    ranks[town] = (elsewhere, key != typed, not begins, -town.population, key)
    return heapq.nsmallest(limit, ranks, key=ranks.__getitem__)


def towns_under(area: BaseGeometry) -> list[Town]:
    """The towns that an area (x is longitude) touches: those centred in it first, then by size."""
    if area.is_empty:
        return []
    west, south, east, north = area.bounds
    found = in_window(west - 0.3, south - 0.3, east + 0.3, north + 0.3)
    towns = [one for one in found if one.kind == "town"]
    centres = shapely.points(
        np.array([(one.longitude, one.latitude) for one in towns]).reshape(-1, 2)
    )
    gaps = dict(zip(towns, shapely.distance(area, centres) * KM_PER_DEGREE, strict=True))
    touched = [town for town, gap in gaps.items() if gap < town.radius_km]
    return sorted(touched, key=lambda town: (gaps[town] > 0, -town.population))


def in_window(west: float, south: float, east: float, north: float) -> list[Town]:
    towns, (x, y) = _table()[1], _positions()
    return [towns[i] for i in np.flatnonzero((west <= x) & (x < east) & (south <= y) & (y < north))]


def distance_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    """Between two (latitude, longitude) points, over the ground."""
    north, east = (math.radians(b - a) for a, b in zip(start, end, strict=True))
    squeeze = math.cos(math.radians(start[0])) * math.cos(math.radians(end[0]))
    chord = math.sin(north / 2) ** 2 + squeeze * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(chord)))


def _county_codes(codes: Iterable[str]) -> set[str]:
    return {county.code for county in counties_in(codes)}


def _in_counties(codes: Iterable[str]) -> list[Town]:
    return _largest_first(
        {one for code in _county_codes(codes) for one in _by_county().get(code, [])}
    )


def _largest_first(towns: Iterable[Town]) -> list[Town]:
    return sorted(towns, key=lambda town: (-town.population, town))


@cache
def _table() -> tuple[list[str], list[Town]]:
    keys, towns = [], []
    for line in atlas.read_text("towns.tsv").split("\n"):
        key, name, counties, north, east, radius, people, near = line.split("\t")
        keys.append(key)
        towns.append(
            Town(
                name,
                "zip" if near else "town",
                STATES[counties[1:3]].abbreviation,
                tuple(counties.split()),
                float(north),
                float(east),
                float(radius),
                int(people),
                near,
            )
        )
    return keys, towns


@cache
def _positions() -> NDArray[np.float64]:
    towns = _table()[1]
    return np.array([[town.longitude for town in towns], [town.latitude for town in towns]])


@cache
def _by_key() -> dict[str, list[Town]]:
    index: dict[str, list[Town]] = {}
    for key, town in zip(*_table(), strict=True):
        index.setdefault(key, []).append(town)
    return index


@cache
def _by_county() -> dict[str, list[Town]]:
    index: dict[str, list[Town]] = {}
    for town in _table()[1]:
        for code in town.counties:
            index.setdefault(code, []).append(town)
    return index
