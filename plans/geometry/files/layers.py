"""What every map file comes down to: layers of features, each a geometry with named fields."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError

MOST_FEATURES = 200_000


@dataclass(slots=True)
class Feature:
    geometry: BaseGeometry | None  # as the file has it, so perhaps not valid
    fields: dict[str, str]


@dataclass
class Layer:
    name: str
    features: list[Feature]
    notes: list[str] = field(default_factory=list)


def check_count(features: int) -> None:
    if features > MOST_FEATURES:
        raise InputError(f"The file has more than {MOST_FEATURES:,} rows. Export a part of it.")


def text_fields(values: Mapping[str, Any]) -> dict[str, str]:
    """Plain values as one line of text. The number 12.0 is "12", as its author typed it."""
    found = {}
    for name, value in values.items():
        if value is not None and not isinstance(value, dict | list):
            whole = isinstance(value, float) and value.is_integer()
            found[_line(name)] = _line(str(int(value) if whole else value))
    return found


def points_of(values: Any) -> np.ndarray:
    """Rows of x and y, without heights. Raises ValueError or TypeError for anything else."""
    try:
        points = np.asarray(values, float)
    except ValueError:
        points = np.array([point[:2] for point in values], float)  # only some have a height
    if not len(points):
        return np.empty((0, 2))
    if points.ndim != 2 or points.shape[1] < 2 or not np.isfinite(points[:, :2]).all():
        raise ValueError("not a list of points")
    return points[:, :2]


def line_of(points: np.ndarray) -> BaseGeometry:
    return shapely.LineString(points if len(points) > 1 else None)


def polygon_of(rings: list[np.ndarray]) -> shapely.Polygon:
    """The first ring is the outline and the rest are holes. An open ring is closed."""
    if not rings or len(rings[0]) < 3:
        return shapely.Polygon()
    return shapely.Polygon(rings[0], [hole for hole in rings[1:] if len(hole) > 2])


def area_by_direction(rings: Iterable[np.ndarray]) -> BaseGeometry:
    """Esri's rule: outlines run clockwise, and holes the other way.

    A hole that lies in no outline was drawn the wrong way round, and is taken as an outline.
    """
    drawn = [shapely.Polygon(ring) for ring in rings if len(ring) > 2]
    outlines = sorted((p for p in drawn if not p.exterior.is_ccw), key=lambda p: p.area)
    holes: list[list[shapely.LinearRing]] = [[] for _ in outlines]
    strays = []
    for ring in (p for p in drawn if p.exterior.is_ccw):
        x, y = shapely.get_coordinates(ring)[:-1].T
        homes = (i for i, outline in enumerate(outlines) if _mostly_in(outline, ring, x, y))
        if (home := next(homes, None)) is None:
            strays.append(ring)
        else:
            holes[home].append(ring.exterior)
    whole = [shapely.Polygon(o.exterior, inner) for o, inner in zip(outlines, holes, strict=True)]
    return shapely.MultiPolygon([*whole, *strays])


def _mostly_in(outline: shapely.Polygon, ring: BaseGeometry, x: np.ndarray, y: np.ndarray) -> bool:
    shapely.prepare(outline)
    return outline.area > ring.area and shapely.intersects_xy(outline, x, y).mean() > 0.9


def _line(text: str) -> str:
    line = " ".join(unicodedata.normalize("NFC", text).split())
    return line if line.isprintable() else "".join(filter(str.isprintable, line))
