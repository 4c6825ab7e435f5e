"""Streets from files, and from a tile server of the test's own on loopback."""

import gzip
import io
import json
import random

import mapbox_vector_tile
import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image
from playwright.sync_api import expect
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import Writer

from alerts.streets import keeping, servers, sources
from alerts.streets.models import StreetSource
from alerts.streets.tasks import keep_again
from plans.maps.tiles import Tile
from tests.alerts.outbound.mock_server import mock_server
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.jobs import run_jobs
from tests.fixtures.maps import MouseOnMap
from tests.fixtures.people import PASSWORD, signed_in
from tests.fixtures.processes import eventually
from tests.outside import reference

CAPITOL, HALF_MOON_BAY, DENVER = (38.5766, -121.4933), (37.4636, -122.4286), (39.74, -104.99)
HIGHWAY, STREET = "d98f4e", "c2bcae"


def picture():
    Image.new("RGB", (256, 256), "green").save(file := io.BytesIO(), "PNG")
    return file.getvalue()


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path, monkeypatch):
    settings.EAS_DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "media"
    monkeypatch.setattr(sources, "CACHE_SECONDS", 0)
    monkeypatch.setattr(sources, "_cached", (0.0, []))
    monkeypatch.setattr(servers, "LEAST_FREE_BYTES", 0)


@pytest.fixture
def administrator(plan):
    return User.objects.create_superuser("administrator", "", PASSWORD)


@pytest.fixture
def admin(administrator):
    return signed_in(administrator)


@pytest.fixture
def server(settings):
    class EveryTile(dict):
        answer = (200, {}, picture())

        def get(self, path, default):
            return self.answer if path.startswith("/tiles/") else default

    with mock_server() as running:
        running.routes = EveryTile()
        settings.EAS_ALLOWED_NETWORKS = ["127.0.0.1/32"]
        settings.EAS_USGS_TILES = running.url + "/tiles/{z}/{y}/{x}"
        yield running


def upload(client, kind, data, name="streets"):
    return client.post("/streets/", {"kind": kind, "file": SimpleUploadedFile(name, data)})


def tile(client, kind, at, zoom):
    return client.get("/map/streets/{}/{}/{}/{}".format(kind, *Tile.at(*at, zoom)))


def roads_in(reply):
    features = mapbox_vector_tile.decode(gzip.decompress(reply.content))["roads"]["features"]
    return [feature["properties"] for feature in features]


def archive(tile_type, data, metadata=None):
    writer = Writer(file := io.BytesIO())
    writer.write_tile(zxy_to_tileid(*Tile.at(*CAPITOL, 9)), data)
    corners = {
        "min_lon_e7": -1215e6,
        "min_lat_e7": 385e6,
        "max_lon_e7": -1214e6,
        "max_lat_e7": 386e6,
    }
    header = {name: int(value) for name, value in corners.items()}
    writer.finalize(
        header | {"tile_type": tile_type, "tile_compression": Compression.NONE}, metadata or {}
    )
    return file.getvalue()


def test_uploaded_streets_are_drawn(browse, administrator, server):
    page = browse(administrator)
    on_map = MouseOnMap(page)
    page.get_by_role("link", name="Streets on the map").click()
    for label, name, button in (
        ("PMTiles file", "half_moon_bay.pmtiles", "Upload the map"),
        ("Road file", "sacramento_county_major_roads.geojson", "Upload the roads"),
    ):
        page.get_by_label(label, exact=True).set_input_files(reference(f"streets/{name}"))
        page.get_by_role("button", name=button).click()
    expect(page.locator(".card").first).to_contain_text("It reaches San Mateo County, CA")
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("OpenStreetMap")
    on_map.go_to(CAPITOL, 12)
    eventually(lambda: on_map.shows(HIGHWAY))
    on_map.go_to(HALF_MOON_BAY, 15)
    eventually(lambda: on_map.shows(STREET))
    check_at([DESKTOP, PHONE], page, "streets")

    assert server.seen == []
    page.get_by_role("button", name="Turn on the USGS National Map").click()
    expect(page.locator("img.leaflet-tile-loaded").first).to_be_attached()
    assert server.seen


def test_a_road_file_gives_names_and_classes_and_says_what_it_left_out(admin):
    def row(geometry, **fields):
        return {"type": "Feature", "geometry": geometry, "properties": fields}

    def line(west, east):
        return {"type": "LineString", "coordinates": [[west, 38.5766], [east, 38.5766]]}

    rows = [
        row(line(-121.5, -121.49), FULL_NAME="L St", MTFCC="S1100"),
        row(line(-121.49, -121.48), FULL_NAME="L St", MTFCC="S1100"),
        row({"type": "Point", "coordinates": [-121.5, 38.5]}),
    ]
    for _ in range(2):
        upload(admin, "roads", json.dumps({"type": "FeatureCollection", "features": rows}).encode())
    assert roads_in(tile(Client(), "roads", CAPITOL, 10)) == [{"kind": "highway", "name": "L St"}]
    assert "not lines were left out: 1" in StreetSource.objects.get().summary


def test_a_pmtiles_file_of_pictures_is_served_until_it_is_removed(
    admin, django_capture_on_commit_callbacks
):
    upload(admin, "pmtiles", archive(TileType.PNG, picture(), {"attribution": "<b>A &amp; B</b>"}))
    (listed,) = Client().get("/map/streets/").json()["sources"]
    assert (listed["vector"], listed["credit"]) == (False, "A & B")
    assert tile(Client(), "pmtiles", CAPITOL, 9).content == picture()
    assert tile(Client(), "pmtiles", DENVER, 9).status_code == 204
    source = StreetSource.objects.get()
    with django_capture_on_commit_callbacks(execute=True):
        admin.post(f"/streets/{source.pk}/remove/")
    assert not source.file.exists() and tile(Client(), "pmtiles", CAPITOL, 9).status_code == 204


@pytest.mark.parametrize(
    ("kind", "data", "words"),
    [
        ("pmtiles", b"SQLite format 3", "not a PMTiles file"),
        ("pmtiles", archive(TileType.PNG, picture())[:-9], "cut short"),
        ("pmtiles", archive(TileType.MVT, b"x"), "no layer called roads"),
        ("roads", b'{"type": "Point", "coordinates": [-121, 38]}', "holds no lines"),
        ("roads", b"name,road", "not GeoJSON"),
    ],
    ids=range(5),
)
def test_a_wrong_file_is_refused_and_leaves_nothing(admin, settings, kind, data, words):
    reply = upload(admin, kind, data)
    assert reply.status_code == 400 and words in reply.text
    assert not StreetSource.objects.exists() and not list(settings.MEDIA_ROOT.glob("*/*"))


def test_a_damaged_pmtiles_file_is_refused_or_served_without_a_crash(admin):
    chance, whole = random.Random(13), archive(TileType.PNG, picture())
    for _ in range(25):
        damaged = bytearray(whole)
        damaged[chance.randrange(8, 190)] = chance.randrange(256)
        assert upload(admin, "pmtiles", bytes(damaged)).status_code in (302, 400)
        assert tile(admin, "pmtiles", CAPITOL, 9).status_code in (200, 204)


def test_the_usgs_map_is_kept_for_when_its_server_is_down(admin, server, monkeypatch):
    monkeypatch.setattr(keeping, "MOST_TILES", 40)
    monkeypatch.setattr(keeping, "TILES_IN_A_JOB", 15)
    keeping.tiles_of.cache_clear()
    assert tile(admin, "usgs", CAPITOL, 8).status_code == 204
    keep_again()
    run_jobs()
    assert server.seen == []

    admin.post("/streets/", {"kind": "usgs"})
    working, server.routes.answer = server.routes.answer, (503, {}, b"")
    run_jobs()
    assert "status 503" in admin.get("/streets/").text
    server.routes.answer = working
    keep_again()
    run_jobs()
    wanted = keeping.tiles_of(keeping.plan_counties())
    assert [seen.path for seen in server.seen[1:]] == [f"/tiles/{z}/{y}/{x}" for z, x, y in wanted]
    assert f"Kept: {len(wanted)} of {len(wanted)} tiles" in StreetSource.objects.get().summary

    server.seen.clear()
    server.routes.answer, deepest = (503, {}, b""), wanted[-1].z
    assert tile(admin, "usgs", CAPITOL, deepest).content == picture()
    for closer in (1, 2):
        enlarged = Image.open(io.BytesIO(tile(admin, "usgs", CAPITOL, deepest + closer).content))
        assert enlarged.getpixel((99, 99)) == (0, 128, 0, 255)
    assert tile(admin, "usgs", DENVER, 12).status_code == 204
    assert len(server.seen) == 1  # after one failure it is left alone
    keeping.tiles_of.cache_clear()


def test_a_tile_address_is_tried_and_called_only_for_those_signed_in(admin, server, reader):
    def add(path):
        return admin.post("/streets/", {"kind": "address", "address": server.url + path})

    assert "must hold {z}" in add("/tiles/1/2/3").text
    assert "has no tile at zoom 10" in add("/elsewhere/{z}/{x}/{y}").text
    assert add("/tiles/{z}/{x}/{y}.png?key=SECRET").status_code == 302
    assert "SECRET" not in admin.get("/streets/").text + admin.get("/map/streets/").text

    server.seen.clear()
    public, official = Client(), signed_in(reader)
    assert tile(public, "address", CAPITOL, 15).status_code == 204 and server.seen == []
    for at in (CAPITOL, DENVER):
        assert tile(official, "address", at, 15).content == picture()
    kept = [tile(public, "address", at, 15).status_code for at in (CAPITOL, DENVER)]
    assert (kept, len(server.seen)) == ([200, 204], 2)

    server.routes.answer = (200, {}, b"<html>Sign in</html>")
    assert "did not answer with a PNG" in add("/tiles/{z}/{x}/{y}").text
