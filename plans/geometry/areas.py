"""Areas as shapely geometries, whose x is longitude and y latitude, and their size on the ground.

An alert's shapes have latitude first, as CAP writes them. `area_of` turns those into a geometry.
"""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from shapely.affinity import scale, translate
from shapely.geometry.base import BaseGeometry

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)
CIRCLE_SIDES = 72
_WORLD = shapely.box(-180, -90, 180, 90)


def area_of(shapes: Mapping[str, Sequence[Any]]) -> BaseGeometry:
    """All that an alert's polygons and circles enclose. A crossed polygon gives its every loop."""
    rings = [np.array(ring, float)[:, ::-1] for ring in shapes.get("polygons", ()) if len(ring) > 2]
    rings += [_circle(*circle) for circle in shapes.get("circles", ())]
    return joined(mended(within_world(shapely.Polygon(ring))) for ring in rings)


def polygons_in(geometry: BaseGeometry) -> list[shapely.Polygon]:
    if isinstance(geometry, shapely.Polygon):
        return [] if geometry.is_empty else [geometry]
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def joined(areas: Iterable[BaseGeometry]) -> BaseGeometry:
    parts = list(areas)
    return parts[0] if len(parts) == 1 else shapely.union_all([shapely.Polygon(), *parts])


def mended(area: BaseGeometry) -> BaseGeometry:
    """A valid area. Ground that an outline encloses twice stays inside it."""
    if area.is_valid:
        return area
    return shapely.make_valid(area, method="structure", keep_collapsed=False)


def within_world(area: BaseGeometry) -> BaseGeometry:
    """The area, cut in two where it crosses the 180th meridian, as it may in the Aleutians."""
    if area.is_empty or area.bounds[2] - area.bounds[0] <= 180:
        return area
    whole = mended(shapely.transform(area, lambda xy: xy + (xy[:, :1] < 0) * [360, 0]))
    sides = (translate(whole, turn) & _WORLD for turn in (0, -360))
    return shapely.MultiPolygon([part for side in sides for part in polygons_in(side)])


def square_km(area: BaseGeometry) -> float:
    # The sinusoidal projection keeps areas. Centred on each part, it also keeps its edges straight.
    def flat(xy: np.ndarray) -> np.ndarray:
        return np.column_stack([(xy[:, 0] - xy[0, 0]) * np.cos(np.radians(xy[:, 1])), xy[:, 1]])

    return sum(shapely.transform(part, flat).area for part in polygons_in(area)) * KM_PER_DEGREE**2


def buffered(area: BaseGeometry, km: float) -> BaseGeometry:
    """The area and at least `km` around it."""
    if not km or area.is_empty:
        return area
    _, south, _, north = area.bounds
    reach = km / KM_PER_DEGREE
    # A degree of longitude is shortest at the edge nearest the pole.
    squeeze = math.cos(math.radians(min(max(abs(south), abs(north)) + reach, 89)))
    flat = scale(area, squeeze, 1, origin=(0, 0))
    # 2% more makes up for simplifying, for the chords of round corners and for the Earth's shape.
    parts = shapely.get_parts(flat.simplify(reach / 400))
    grown = joined(shapely.buffer(parts, reach * 1.02, quad_segs=12))
    return scale(grown, 1 / squeeze, 1, origin=(0, 0)) & _WORLD


def as_geojson(area: BaseGeometry, tolerance: float = 0) -> dict[str, Any]:
    """For drawing: to a metre or so, less the detail under `tolerance` degrees."""
    simple = area.simplify(tolerance, preserve_topology=False) if tolerance else area
    if shapely.get_num_geometries(simple) < shapely.get_num_geometries(area) or simple.is_empty:
        simple = area.simplify(tolerance)  # many times slower, but it loses no part
    drawn = shapely.orient_polygons(simple)
    return json.loads(shapely.to_geojson(shapely.transform(drawn, lambda xy: xy.round(5))))


def _circle(latitude: float, longitude: float, km: float) -> np.ndarray:
    bearing = np.linspace(0, math.tau, CIRCLE_SIDES, endpoint=False)
    start, arc = math.radians(latitude), km / EARTH_RADIUS_KM
    sine = math.sin(start) * math.cos(arc) + math.cos(start) * math.sin(arc) * np.cos(bearing)
    turn = np.arctan2(
        np.sin(bearing) * math.sin(arc) * math.cos(start), math.cos(arc) - math.sin(start) * sine
    )
    east = (longitude + np.degrees(turn) + 180) % 360 - 180
    return np.column_stack([east, np.degrees(np.arcsin(sine.clip(-1, 1)))])
