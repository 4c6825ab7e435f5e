"""What a page asks the map to draw. `{% include "places/map.html" with map=view %}` draws it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.areas import as_geojson
from plans.places.shapes import geojson
from plans.places.table import counties_in
from plans.residents.ninths import area_of_places

# Each differs in its line as well as its colour.
Look = Literal["sent", "chosen", "earlier", "other", "places"]
MOST_POINTS = 3000  # of one outline in a page; one with more is simplified
FINE_DEGREES = 0.0001
MOST_COUNTIES = 300  # more than any state has. The base map alone shows a wider area.


@dataclass(frozen=True)
class MapArea:
    """One entry in the map's key. It is drawn from its shapes, or else its outline, or else its
    places, so that an alert can give both its shapes and its locations."""

    label: str
    shapes: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # as an alert holds them
    places: Sequence[str] = ()  # location codes
    look: Look = "sent"
    url: str = ""
    outline: Mapping[str, Any] | None = None  # a GeoJSON geometry

    @property
    def data(self) -> dict[str, Any]:
        shapes = {kind: self.shapes.get(kind, []) for kind in ("polygons", "circles")}
        outline = None
        if not any(shapes.values()):
            outline = self.outline or _land_of(tuple(self.places))
        return {
            "label": self.label,
            "look": self.look,
            "url": self.url,
            "outline": outline,
        } | shapes


@dataclass(frozen=True)
class MapView:
    label: str
    counties: Sequence[str] = ()  # location codes: outlined, named, and first in a search
    areas: Sequence[MapArea] = ()
    search: bool = False
    id: str = "map"

    @property
    def data_id(self) -> str:
        return f"{self.id}-data"

    @property
    def data(self) -> dict[str, Any]:
        counties = () if is_too_wide(self.counties) else self.counties
        return {"counties": geojson(counties), "areas": [area.data for area in self.areas]}


def is_too_wide(places: Sequence[str]) -> bool:
    return len(counties_in(places)) > MOST_COUNTIES


def drawable(area: BaseGeometry) -> dict[str, Any] | None:
    """An outline as GeoJSON that is small enough for a page."""
    if area.is_empty:
        return None
    excess = shapely.get_num_coordinates(area) / MOST_POINTS
    return as_geojson(area, min(FINE_DEGREES * excess, 0.02) if excess > 1 else 0)


@lru_cache(maxsize=64)
def _land_of(places: tuple[str, ...]) -> dict[str, Any] | None:
    return None if is_too_wide(places) else drawable(area_of_places(places))
