"""County outlines: GeoJSON for maps, and which counties a polygon or a circle touches.

Points are (latitude, longitude), as CAP writes them. GeoJSON has them the other way round.
Outlines are at 1:500,000 and stop at the shore, so a border may be out by a few hundred metres.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from plans.places import atlas
from plans.places.gazetteer import EARTH_RADIUS_KM
from plans.places.table import Place, counties_in

Point = tuple[float, float]
MOST_POINTS = 10_000
LARGEST_RADIUS_KM = 2_000
CIRCLE_SIDES = 72
# Past this many points in all, the outlines in a page are simplified by about a pixel or less.
PAGE_POINTS = 12_000


class ShapeError(InputError):
    """A polygon or circle that encloses no place on Earth."""


def geojson(codes: Iterable[str]) -> dict[str, Any]:
    """A FeatureCollection of the counties that these codes name; marine zones have no outline."""
    counties = [county for county in counties_in(codes) if county.code in _outlines()]
    outlines = [_outlines()[county.code] for county in counties]
    if (excess := shapely.get_num_coordinates(outlines).sum() / PAGE_POINTS) > 1:
        outlines = list(shapely.simplify(outlines, min(0.0005 * excess, 0.01)))
    features = [
        {
            "type": "Feature",
            "id": county.code,
            "properties": {
                "code": county.code,
                "name": county.name,
                "state": county.state,
                "population": county.population,
                "centre": _label_point(county, shape),
            },
            "geometry": {"type": "MultiPolygon", "coordinates": _coordinates(shape)},
        }
        for county, shape in zip(counties, outlines, strict=True)
    ]
    return {"type": "FeatureCollection", "features": features}


def outline(code: str) -> BaseGeometry | None:
    """A county's outline, in GeoJSON's order."""
    return _outlines().get(code)


def counties_in_polygon(points: Sequence[Point]) -> list[str]:
    """The codes of the counties that a polygon touches. It need not repeat its first point."""
    if len(points) > MOST_POINTS:
        raise ShapeError(f"A polygon may have at most {MOST_POINTS:,} points.")
    for point in points:
        _check(point)
    if len({tuple(point) for point in points}) < 3:
        raise ShapeError("A polygon needs at least three different points.")
    first = points[0][1]
    # Measured from the first point, an edge across the 180th meridian stays short.
    ring = [(first + (lon - first + 180) % 360 - 180, lat) for lat, lon in points]
    return _touched(shapely.make_valid(shapely.Polygon(ring)))


def counties_in_circle(centre: Point, radius_km: float) -> list[str]:
    _check(centre)
    if not 0 <= radius_km <= LARGEST_RADIUS_KM:
        raise ShapeError(f"A circle's radius must be from 0 to {LARGEST_RADIUS_KM:,} km.")
    if radius_km < 0.001:
        return _touched(shapely.Point(centre[1], centre[0]))
    bearings = (math.tau * side / CIRCLE_SIDES for side in range(CIRCLE_SIDES))
    return counties_in_polygon([_travel(centre, bearing, radius_km) for bearing in bearings])


def _check(point: Point) -> None:
    latitude, longitude = point
    if not (-90 <= latitude <= 90 and -180 <= longitude <= 180):
        raise ShapeError(
            "A point needs a latitude from -90 to 90, then a longitude from -180 to 180."
        )


def _travel(start: Point, bearing: float, km: float) -> Point:
    lat, arc = math.radians(start[0]), km / EARTH_RADIUS_KM
    sine = math.sin(lat) * math.cos(arc) + math.cos(lat) * math.sin(arc) * math.cos(bearing)
    sine = max(-1.0, min(1.0, sine))
    turn = math.atan2(
        math.sin(bearing) * math.sin(arc) * math.cos(lat), math.cos(arc) - math.sin(lat) * sine
    )
    return math.degrees(math.asin(sine)), (start[1] + math.degrees(turn) + 180) % 360 - 180


def _touched(shape: BaseGeometry) -> list[str]:
    codes = list(_outlines())
    copies = [translate(shape, xoff=turn) for turn in (-360, 0, 360)]
    found = atlas.layer("counties").query(copies, predicate="intersects")[1]
    return sorted({codes[i] for i in found})


def _label_point(county: Place, shape: BaseGeometry) -> list[float | None]:
    """The county's centre, unless that is in a bay."""
    if shapely.intersects_xy(shape, county.longitude, county.latitude):
        return [county.latitude, county.longitude]
    point = shape.representative_point()
    return [point.y, point.x]


def _coordinates(shape: BaseGeometry) -> list[Any]:
    return [
        [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(part)]
        for part in shapely.get_parts(shape)
    ]


@cache
def _outlines() -> dict[str, BaseGeometry]:
    codes = atlas.read_text("counties.txt").split()
    return dict(zip(codes, atlas.layer("counties").geometries, strict=True))
