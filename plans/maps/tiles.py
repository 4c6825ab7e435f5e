"""The squares into which web maps cut the world, and shapes packed for one as a vector tile."""

import gzip
import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

VECTOR_TYPE = "application/vnd.mapbox-vector-tile"
DEEPEST_ZOOM = 22
UNITS = 4096  # along a tile's side
MARGIN = 1 / 32  # of a side. A line that stopped at the very edge would show a seam.
LAST_LATITUDE = 85.05
Feature = tuple[BaseGeometry, Mapping[str, Any]]


class Tile(NamedTuple):
    z: int
    x: int
    y: int

    @classmethod
    def at(cls, latitude: float, longitude: float, zoom: int) -> "Tile":
        point = cls(zoom, 0, 0).in_units(shapely.Point(longitude, latitude))
        return cls(zoom, int(point.x // UNITS), int(point.y // UNITS))

    @property
    def exists(self) -> bool:
        return self.z <= DEEPEST_ZOOM and max(self.x, self.y) < 2**self.z

    def bounds(self, margin: float = 0) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        west, north = self._corner(self.x - margin, self.y - margin)
        east, south = self._corner(self.x + 1 + margin, self.y + 1 + margin)
        return west, south, east, north

    def children(self) -> list["Tile"]:
        return [Tile(self.z + 1, 2 * self.x + x, 2 * self.y + y) for x in (0, 1) for y in (0, 1)]

    def cut(self, index: shapely.STRtree, tolerance: float = 1) -> list[tuple[int, BaseGeometry]]:
        """Each indexed shape's number, and its part in this tile, in the tile's units."""
        window = self.bounds(MARGIN)
        numbers = np.sort(index.query(shapely.box(*window)))
        parts = self.in_units(shapely.clip_by_rect(index.geometries[numbers], *window))
        parts = shapely.simplify(parts, tolerance, preserve_topology=False)
        seen = shapely.length(parts) > 4 * tolerance
        return list(zip(numbers[seen].tolist(), parts[seen], strict=True))

    def in_units(self, shapes: Any) -> Any:
        def project(points: NDArray[np.float64]) -> NDArray[np.float64]:
            north = np.radians(points[:, 1].clip(-LAST_LATITUDE, LAST_LATITUDE))
            world = [points[:, 0] / 360 + 0.5, 0.5 - np.arcsinh(np.tan(north)) / math.tau]
            return (np.column_stack(world) * 2**self.z - (self.x, self.y)) * UNITS

        return shapely.transform(shapes, project)

    def _corner(self, x: float, y: float) -> tuple[float, float]:
        north = math.atan(math.sinh(math.pi * (1 - 2 * y / 2**self.z)))
        return x / 2**self.z * 360 - 180, math.degrees(north)


def vector_tile(layers: Mapping[str, Iterable[Feature]]) -> bytes:
    """Features in a tile's units, by layer, as a gzipped Mapbox Vector Tile."""
    import mapbox_vector_tile  # slow to import, and most processes draw no map

    listed = [
        {
            "name": name,
            "features": [
                {"geometry": shapely.orient_polygons(shape), "properties": properties}
                for shape, properties in features
            ],
        }
        for name, features in layers.items()
    ]
    options = {"y_coord_down": True, "extents": UNITS, "check_winding_order": False}
    return gzip.compress(mapbox_vector_tile.encode(listed, default_options=options), 5, mtime=0)
