"""The map that needs no set-up: land, water, counties, towns and ZIP codes, cut from the atlas."""

import heapq
from functools import lru_cache

import shapely

from plans.maps.tiles import Feature, Tile, vector_tile
from plans.places import atlas, gazetteer

# The atlas has nothing finer to show. The browser enlarges these tiles for closer views.
DEEPEST_ZOOM = 10
COUNTIES_FROM_ZOOM = 5
ZIP_CODES_FROM_ZOOM = 10
MOST_TOWNS = 40  # in a tile, short of the deepest zoom
HALF_A_PIXEL = 4  # in a tile's units


@lru_cache(maxsize=2048)
def base_tile(tile: Tile) -> bytes:
    tolerance = 1 if tile.z == DEEPEST_ZOOM else HALF_A_PIXEL

    def shapes(name: str) -> list[Feature]:
        return [(part, {}) for _, part in tile.cut(atlas.layer(name), tolerance)]

    close = tile.z >= COUNTIES_FROM_ZOOM
    places = gazetteer.in_window(*tile.bounds())
    towns = [place for place in places if place.kind == "town"]
    if tile.z < DEEPEST_ZOOM:
        towns = heapq.nlargest(MOST_TOWNS, towns, key=lambda town: town.population)
    zips = [one for one in places if one.kind == "zip" and tile.z >= ZIP_CODES_FROM_ZOOM]
    return vector_tile(
        {
            "abroad": shapes("abroad"),
            "land": shapes("counties" if close else "states"),
            "lakes": shapes("lakes"),
            "rivers": shapes("rivers") if close else [],
            "towns": [_label(tile, town) for town in towns],
            "zips": [_label(tile, one) for one in zips],
        }
    )


def _label(tile: Tile, town: gazetteer.Town) -> Feature:
    point = tile.in_units(shapely.Point(town.longitude, town.latitude))
    return point, {"name": town.name, "people": town.population}
