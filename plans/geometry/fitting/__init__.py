"""Fits an area into the few shapes and points that phones take, leaving none of it out.

The work is done in grid steps, a step being the last decimal that a CAP message carries. Corners
are taken away only outwards (`thinning`), surplus parts are linked and holes cut out (`parts`),
and the corners that remain move outwards to the grid (`snapping`). No result is returned until
it has been checked, in the very numbers that will be sent, to cover the area.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from codec.wea.limits import MAX_POINTS, MAX_SHAPES
from plans.geometry.areas import joined, mended, polygons_in
from plans.geometry.fitting import parts
from plans.geometry.fitting.snapping import snapped
from plans.geometry.fitting.thinning import thinned

STEPS_PER_DEGREE = 10_000
MARGIN_STEPS = 0.1  # about a metre, by which two programs' reprojections of a file may differ
NEGLIGIBLE_SQUARE_STEPS = 1.0  # a corner that saves less would cost more to round
REGROWTH_STEPS = 0.25
BOX_POINTS = 5
# Corners at which to link parts and fill holes, in turn: thinning makes parts meet.
STAGES = (1200, 300)
MOST_TRIES = 40
_LIMITS = np.array([180, 90]) * STEPS_PER_DEGREE


@dataclass(frozen=True)
class Fit:
    polygons: list[list[list[float]]]  # closed rings of [latitude, longitude]
    extra_area: float  # what they add, as a share of the area that was asked for


def fit(area: BaseGeometry, *, most_shapes: int = MAX_SHAPES, most_points: int = MAX_POINTS) -> Fit:
    """Points are counted as CAP lists them, each ring's closing point too."""
    area = mended(shapely.MultiPolygon(polygons_in(area)))
    if not area.area:
        raise InputError("The selection encloses no area.")
    most_shapes = min(most_shapes, most_points // BOX_POINTS)
    if most_shapes < 1:
        raise InputError(
            f"Phones take {MAX_SHAPES} shapes and {MAX_POINTS} points, and the other shapes leave "
            "no room for this one. Delete one, or draw it more simply."
        )
    in_steps = shapely.transform(area, lambda xy: xy * STEPS_PER_DEGREE)
    smallest_hole = in_steps.area * parts.SMALLEST_HOLE_SHARE
    cover = in_steps
    for corners in STAGES:
        cover = parts.tidied(thinned(cover, corners), most_shapes, smallest_hole)
    cover = cover.buffer(MARGIN_STEPS, join_style="mitre")

    allowed, negligible = most_points, NEGLIGIBLE_SQUARE_STEPS
    for _ in range(MOST_TRIES):
        cover = parts.tidied(parts.rings_of(cover), most_shapes, smallest_hole)
        corners = allowed - parts.overhead(cover)
        rings = thinned(cover, corners, negligible)
        cover = parts.tidied(rings, most_shapes, smallest_hole)
        pieces = parts.without_holes(parts.filled(snapped(cover), most_shapes, smallest_hole))
        if sum(map(len, rings)) > corners:  # Every ring is as simple as it can be.
            most_shapes = max(1, most_shapes - 1)
        if shapely.get_num_coordinates(pieces).sum() > most_points:
            allowed -= 1
        elif len(pieces) <= most_shapes and (found := _checked(pieces, area)):
            return found
        else:  # Rounding cut a sliver off, or parted a narrow neck.
            cover, negligible = cover.buffer(REGROWTH_STEPS, join_style="mitre"), negligible * 2
    return _box(in_steps, area)


def _checked(pieces: list[shapely.Polygon], area: BaseGeometry) -> Fit | None:
    rings = [
        shapely.get_coordinates(piece).clip(-_LIMITS, _LIMITS) / STEPS_PER_DEGREE
        for piece in pieces
    ]
    sent = [shapely.Polygon(ring) for ring in rings]
    if not all(shapely.is_valid(sent)):
        return None
    cover = joined(sent)
    shapely.prepare(cover)
    if not cover.covers(area):
        return None
    return Fit([ring[:, ::-1].tolist() for ring in rings], max(cover.area / area.area - 1, 0))


def _box(in_steps: BaseGeometry, area: BaseGeometry) -> Fit:
    """The last resort, which always covers. Its `extra_area` shows how coarse it is."""
    west, south, east, north = np.rint(in_steps.bounds)
    found = _checked([shapely.box(west - 1, south - 1, east + 1, north + 1)], area)
    if found is None:
        raise InputError("The selection lies beyond the range of latitude and longitude.")
    return found
