import gzip
import random

import mapbox_vector_tile
import pytest
import shapely

from plans.maps.coordinates import read_position
from plans.maps.tiles import Tile
from plans.maps.view import MapArea, MapView

FOLSOM_LAKE = (38.73, -121.12)


def layers_at(client, at, zoom):
    """With no `db` fixture, any query would fail the test."""
    tile = Tile.at(*at, zoom)
    reply = client.get("/map/base/{}/{}/{}".format(*tile))
    assert "public" in reply["Cache-Control"] and not reply.cookies
    layers = mapbox_vector_tile.decode(
        gzip.decompress(reply.content), default_options={"y_coord_down": True}
    )
    point = tile.in_units(shapely.Point(at[::-1]))
    under = {
        name
        for name, layer in layers.items()
        for feature in layer["features"]
        if shapely.make_valid(shapely.geometry.shape(feature["geometry"])).contains(point)
    }
    names = {one["properties"].get("name") for each in layers.values() for one in each["features"]}
    return under, names


def test_the_base_map_has_towns_zip_codes_and_water(client):
    under, names = layers_at(client, FOLSOM_LAKE, 10)
    assert under == {"land", "lakes"}
    assert {"Folsom", "95630"} <= names


@pytest.mark.parametrize(
    ("at", "zoom", "under", "town"),
    [
        ((37.7, -122.3), 9, set(), "Mountain View"),  # the bay
        ((21.45, -158.0), 6, {"land"}, "Honolulu"),
        ((13.45, 144.75), 8, {"land"}, "Dededo Village"),
        ((32.0, -115.5), 5, {"abroad"}, "Los Angeles"),
        ((39.0, -98.0), 2, {"land"}, "Houston"),
    ],
)
def test_the_base_map_covers_the_country(client, at, zoom, under, town):
    found, names = layers_at(client, at, zoom)
    assert found == under and town in names


@pytest.mark.parametrize("path", ["11/0/0", "3/8/0", f"{10**30}/0/0"])
def test_a_tile_that_cannot_exist_is_not_found(client, path):
    assert client.get(f"/map/base/{path}").status_code == 404


@pytest.mark.parametrize(
    "typed",
    [
        "38.675, -121.175",
        "38.675 121.175",
        "-121.175,38.675",
        "(38.675, −121.175)",
        "Lat: 38.675 Long: -121.175",
        "38°40'30\"N 121°10'30\"W",
        "N 38° 40.5′ W 121° 10.5′",
        "121.175W 38.675N",
        "38 40 30, -121 10 30",
    ],
)
def test_a_position_as_people_write_it(typed):
    assert read_position(typed) == pytest.approx((38.675, -121.175))


@pytest.mark.parametrize(
    "typed",
    ["95630", "95630 1234", "38.6", "98, -121", "38 N 40 S", "38 61 121 10", "new", "1 2 3"],
)
def test_other_text_is_no_position(typed):
    assert read_position(typed) is None


def test_any_text_is_read_as_a_position_on_earth_or_as_none():
    chance = random.Random(13)
    pieces = ["38", "121", ".5", "-", " ", ",", "°", "N", "w", "e", "s", "0", "٣"]
    found = [read_position("".join(chance.choices(pieces, k=6))) for _ in range(3000)]
    positions = list(filter(None, found))
    assert positions and all(abs(north) <= 90 and abs(east) <= 180 for north, east in positions)
    assert read_position("13.45, 144.75") == (13.45, 144.75)


def test_search_prefers_the_pages_counties_and_says_where_a_position_is(client):
    def first(**query):
        return client.get("/map/search/", query).json()["results"][0]

    assert first(q="springfield", **{"in": "041039,nonsense"})["label"] == "Springfield, OR"
    assert first(q="38.675 121.175")["detail"] == "Sacramento County, CA"
    assert client.get("/map/search/", {"q": "x" * 101}).status_code == 400


def test_a_map_of_the_nation_is_left_to_the_base_map():
    data = MapView("All", ["000000"], [MapArea("All", places=["000000"])]).data
    assert (data["counties"]["features"], data["areas"][0]["outline"]) == ([], None)
