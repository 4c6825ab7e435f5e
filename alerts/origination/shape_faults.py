"""Finds a shape that encloses no clear area: a polygon that crosses itself, or an empty shape."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

# CAP carries positions to about 11 m, so anything smaller is lost in the rounding.
LEAST_RADIUS_KM = 0.01
LEAST_SQUARE_DEGREES = 0.0001**2
_WHERE = re.compile(r"\[(\S+) (\S+)\]")  # as in "Self-intersection[-121.275 38.525]"


@dataclass(frozen=True)
class ShapeFault:
    text: str
    at: tuple[float, float]  # latitude and longitude


def shape_fault(shapes: Mapping[str, Sequence[Any]]) -> ShapeFault | None:
    for number, ring in enumerate(shapes.get("polygons", ()), 1):
        if fault := _polygon_fault(f"Polygon {number}", ring):
            return fault
    for number, (latitude, longitude, km) in enumerate(shapes.get("circles", ()), 1):
        if km < LEAST_RADIUS_KM:
            text = f"Circle {number} is empty. Its radius must be at least {LEAST_RADIUS_KM} km."
            return ShapeFault(text, (latitude, longitude))
    return None


def _polygon_fault(name: str, ring: Sequence[Sequence[float]]) -> ShapeFault | None:
    points = np.array(ring, float)[:, ::-1]
    # Measured from the first point, an edge across the 180th meridian stays short.
    points[:, 0] -= 360 * np.round((points[:, 0] - points[0, 0]) / 360)
    if shapely.MultiPoint(points).convex_hull.area < LEAST_SQUARE_DEGREES:
        text = f"{name} is empty: its corners lie in one line. Move one, or delete the polygon."
        return ShapeFault(text, (ring[0][0], ring[0][1]))
    if crossing := _WHERE.search(shapely.is_valid_reason(shapely.Polygon(points))):
        latitude, longitude = float(crossing[2]), (float(crossing[1]) + 180) % 360 - 180
        return ShapeFault(
            f"{name} crosses itself at {latitude:.4f}, {longitude:.4f}, so phones could not tell "
            "what is inside it. Move a corner, or draw it again.",
            (latitude, longitude),
        )
    return None
