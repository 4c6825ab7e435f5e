"""Where the ninths of a county lie.

47 CFR 11.31(c) names them, from Northwest (1) to Southeast (9), and draws no borders. Here they
are a three-by-three grid over the county's main land. An outlying island joins the nearest cell.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from codec.same.location import NINTHS, whole_county
from plans.geometry.areas import joined, polygons_in
from plans.places.shapes import counties_in_polygon, outline
from plans.places.table import counties_in, ninths_in

MAIN_LAND_SHARE = 0.2  # of the largest part's area


def ninths_covering(area: BaseGeometry) -> list[str]:
    """The ninths that an area reaches; or a county's own code, where it reaches all its land's."""
    codes = []
    for county in sorted({code for part in polygons_in(area) for code in _counties_near(part)}):
        lands = _lands(county)
        reached = [code for code, land in lands.items() if area.relate_pattern(land, "T********")]
        codes += [county] if len(reached) == len(lands) > 0 else reached
    return codes


def area_of_places(codes: Iterable[str]) -> BaseGeometry:
    """The land of these states, counties and ninths. Marine areas have none."""
    chosen = ninths_in(codes)
    parts: list[BaseGeometry | None] = []
    for county in counties_in(chosen):
        own = [part + county.code[1:] for part in NINTHS if part + county.code[1:] in chosen]
        parts += [outline(county.code)] if len(own) == len(NINTHS) else map(_land, own)
    return joined(part for part in parts if part is not None)


def cell_numbers(county: str, longitudes: np.ndarray, latitudes: np.ndarray) -> np.ndarray:
    """The digit, from 1 to 9, of the ninth that each point falls in."""
    columns, rows = _dividers(county)
    across = np.searchsorted(columns, _westward(longitudes))
    return 1 + across + 3 * (2 - np.searchsorted(rows, latitudes))


def _counties_near(part: shapely.Polygon) -> list[str]:
    west, south, east, north = part.bounds
    return counties_in_polygon([(south, west), (south, east), (north, east), (north, west)])


def _land(ninth: str) -> BaseGeometry | None:
    return _lands(whole_county(ninth)).get(ninth)


@lru_cache(maxsize=256)
def _lands(county: str) -> dict[str, BaseGeometry]:
    """Each ninth that holds any of the county."""
    if (whole := outline(county)) is None:
        return {}
    columns, rows = _dividers(county)
    x, y = [-360, *columns, 0], [90, *rows[::-1], -90]
    lands = {}
    for number, part in enumerate(NINTHS):
        row, column = divmod(number, 3)
        cells = (
            shapely.box(x[column] + turn, y[row + 1], x[column + 1] + turn, y[row])
            for turn in (0, 360)
        )
        if land := [each for cell in cells for each in polygons_in(whole & cell)]:
            lands[part + county[1:]] = shapely.MultiPolygon(land)
    return lands


def _dividers(county: str) -> tuple[np.ndarray, np.ndarray]:
    parts = shapely.get_parts(outline(county))
    sizes = shapely.area(parts)
    x, y = shapely.get_coordinates(parts[sizes >= MAIN_LAND_SHARE * sizes.max()]).T
    x = _westward(x)
    return np.linspace(x.min(), x.max(), 4)[1:3], np.linspace(y.min(), y.max(), 4)[1:3]


def _westward(longitudes: np.ndarray) -> np.ndarray:
    """From -360 to 0, so that the Aleutians do not break at the 180th meridian."""
    return np.where(longitudes > 0, longitudes - 360, longitudes)
