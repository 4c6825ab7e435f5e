"""Where people live, as discs with a number of people spread evenly over each.

The bundled estimate and the Census Bureau's block groups both take this form.
"""

import io
import math
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.areas import KM_PER_DEGREE, polygons_in

BUNDLED_FILE = Path(__file__).with_name("settlements.npz")
WIDEST_RADIUS_KM = 15.0
# Shared among the discs that a shape's edge crosses, so that a small shape is sampled finely.
SAMPLES = 30_000
MOST_SAMPLES_OF_A_DISC = 2_000
_STEPS = {"county": 1, "latitude": 2000, "longitude": 2000, "radius_km": 20, "people": 1}
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


@dataclass(frozen=True)
class Settlements:
    county: np.ndarray  # SAME codes, as numbers
    latitude: np.ndarray
    longitude: np.ndarray
    radius_km: np.ndarray
    people: np.ndarray

    def __getitem__(self, chosen: np.ndarray | slice) -> "Settlements":
        return Settlements(*(getattr(self, each.name)[chosen] for each in fields(self)))

    def from_south_to_north(self) -> "Settlements":
        """The order that `people_in` needs."""
        return self[np.argsort(self.latitude, kind="stable")]

    def people_in(self, area: BaseGeometry) -> float:
        if not (parts := polygons_in(area)):
            return 0
        area = shapely.MultiPolygon(parts)
        shapely.prepare(area)
        near = self._near(area)
        across, up = near._half_sides()
        x, y = near.longitude, near.latitude
        boxes = shapely.box(x - across, y - up, x + across, y + up)
        inside = shapely.contains_properly(area, boxes)
        crossed = near[~inside & shapely.intersects(area, boxes)]
        return float(near.people[inside].sum() + crossed._sampled(area))

    def samples(self, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Longitudes and latitudes, with a row of `count` for each disc."""
        east, north = evenly_in_disc(count)
        across, up = self._half_sides()
        return (
            self.longitude[:, None] + across[:, None] * east,
            self.latitude[:, None] + up[:, None] * north,
        )

    def packed(self) -> bytes:
        """Positions are kept to about 50 m, as steps from one disc to the next."""
        columns = [np.rint(getattr(self, name) * steps) for name, steps in _STEPS.items()]
        table = np.array(columns, "<i4")
        table = table[:, np.lexsort((table[2], table[1] // 40, table[0]))]
        table[:3] = np.diff(table[:3], prepend=0)
        stream = io.BytesIO()
        # Like bytes side by side compress better.
        np.savez_compressed(
            stream, planes=table[..., None].view(np.uint8).transpose(0, 2, 1).copy()
        )
        return stream.getvalue()

    def _half_sides(self) -> tuple[np.ndarray, np.ndarray]:
        up = self.radius_km / KM_PER_DEGREE
        return up / np.cos(np.radians(self.latitude)), up

    def _near(self, area: BaseGeometry) -> "Settlements":
        west, south, east, north = area.bounds
        reach = WIDEST_RADIUS_KM / KM_PER_DEGREE
        band = self[slice(*np.searchsorted(self.latitude, [south - reach, north + reach]))]
        across, up = band._half_sides()
        x, y = band.longitude, band.latitude
        return band[(x + across > west) & (x - across < east) & (y + up > south) & (y - up < north)]

    def _sampled(self, area: BaseGeometry) -> float:
        count = min(max(SAMPLES // max(len(self.people), 1), 8), MOST_SAMPLES_OF_A_DISC)
        return float(
            (shapely.contains_xy(area, *self.samples(count)).mean(axis=1) * self.people).sum()
        )


def evenly_in_disc(count: int) -> tuple[np.ndarray, np.ndarray]:
    """Points that each stand for an equal share of the unit disc (Vogel's spiral)."""
    number = np.arange(count)
    radius = np.sqrt((number + 0.5) / count) * (count > 1)
    return radius * np.cos(number * _GOLDEN_ANGLE), radius * np.sin(number * _GOLDEN_ANGLE)


def combined(tables: Iterable[Settlements]) -> Settlements:
    columns = zip(*([getattr(table, name) for name in _STEPS] for table in tables), strict=True)
    return Settlements(*map(np.concatenate, columns))


def unpacked(data: bytes) -> Settlements:
    planes = np.load(io.BytesIO(data))["planes"]
    table = planes.transpose(0, 2, 1).copy().view("<i4")[..., 0]
    table[:3] = np.cumsum(table[:3], axis=1)
    rows = zip(table, _STEPS.values(), strict=True)
    return Settlements(*(row / steps if steps > 1 else row.copy() for row, steps in rows))


@cache
def bundled() -> Settlements:
    return unpacked(BUNDLED_FILE.read_bytes()).from_south_to_north()
