"""The places of an alert: what may be offered, what a drawn shape covers, and the 31 limit."""

from collections.abc import Iterable, Sequence
from typing import Any

from codec.same.areas import MARINE_AREAS
from codec.same.location import compact, location_fault, overlaps, widen_to_states
from codec.same.protocol import MAX_LOCATIONS
from codec.wea.limits import area_problems
from plans.document import Authority
from plans.geometry.areas import area_of
from plans.places.shapes import ShapeError, counties_in_circle, counties_in_polygon
from plans.places.table import ninths_in, place, place_name
from plans.residents.ninths import ninths_covering

Shapes = dict[str, list[Any]]
# A shape along a border or a shore may stray by this much: a fitted one is wider than its zones.
BORDER_TOLERANCE_KM = 5


def place_problem(locations: Sequence[str]) -> str | None:
    for code in locations:
        if fault := location_fault(code):
            return fault
        if code[1:3] not in MARINE_AREAS and place(code) is None:
            return f"No county has the code {code}."
    if len(locations) > MAX_LOCATIONS:
        return (
            f"A header holds at most {MAX_LOCATIONS} places, and this has {len(locations)}. "
            "Split the alert, or use the state code."
        )
    return None


def may_use_state_code(locations: Iterable[str], authority: Authority) -> bool:
    return all(map(authority.covers, widen_to_states(locations)))


def places_under(shapes: Shapes, granted: Iterable[str]) -> list[str]:
    """The counties that the shapes touch, or those parts of them that are granted."""
    granted = list(granted)
    touched = sorted({county for counties in _touched(shapes) for county in counties})
    found = []
    for county in touched:
        parts = [code for code in granted if overlaps(code, county)]
        ninths = [code for code in parts if code[0] != "0"]
        found += ninths if len(ninths) == len(parts) else [county]
    return found


def ninths_under(shapes: Shapes, granted: Sequence[str]) -> list[str]:
    """The fewest parts of counties that cover the shapes, as far as they are granted."""
    ninths = ninths_in(ninths_covering(area_of(shapes))) & ninths_in(granted)
    return list(compact(sorted(ninths)))


def shape_problem(shapes: Shapes, locations: Sequence[str], authority: Authority) -> str | None:
    if not shapes:
        return None
    polygons, circles = shapes.get("polygons", []), shapes.get("circles", [])
    if problems := area_problems(polygons, circles):
        return " ".join(problems)
    try:
        if not all(_any_overlap(counties, locations) for counties in _touched(shapes)):
            return "A drawn area lies outside the chosen places. Add its place, or delete it."
        strays = _strays(shapes, authority)
    except ShapeError as error:
        return str(error)
    return (
        f"The drawn area reaches {place_name(strays[0])}, which is not yours." if strays else None
    )


def _touched(shapes: Shapes) -> list[list[str]]:
    """Outlines stop at the shore, so a shape that is all on water takes the counties near it."""
    polygons, circles = shapes.get("polygons", []), shapes.get("circles", [])
    found = [(counties_in_polygon(points), points[0]) for points in polygons]
    found += [(counties_in_circle((lat, lon), km), (lat, lon)) for lat, lon, km in circles]
    return [under or counties_in_circle(point, BORDER_TOLERANCE_KM) for under, point in found]


def _strays(shapes: Shapes, authority: Authority) -> list[str]:
    """Counties beyond the official's authority that a shape plainly enters."""
    corners = [point for polygon in shapes.get("polygons", []) for point in polygon]
    corners += [circle[:2] for circle in shapes.get("circles", [])]
    strays = []
    for corner in corners:
        near = counties_in_circle(corner, BORDER_TOLERANCE_KM)
        if not _any_overlap(near, authority.places):
            strays += near
    for lat, lon, km in shapes.get("circles", []):
        if km > BORDER_TOLERANCE_KM:
            inside = counties_in_circle((lat, lon), km - BORDER_TOLERANCE_KM)
            strays += [code for code in inside if not _any_overlap([code], authority.places)]
    return strays


def _any_overlap(first: Iterable[str], second: Sequence[str]) -> bool:
    return any(overlaps(a, b) for a in first for b in second)
