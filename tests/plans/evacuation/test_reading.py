import json
import random
import statistics
import subprocess
import sys
from contextlib import suppress

import pytest
import shapely
from shapely.geometry import shape

from codec.errors import InputError
from codec.wea.limits import area_problems
from eas_portal.cli import main
from plans.evacuation import reading
from plans.evacuation.reading import read_zones
from plans.geometry.files import read_layers
from tests.fixtures.map_files import (
    NORTH,
    SOUTH,
    ZONES,
    as_sent,
    esri_json,
    geojson,
    kml,
    projected,
    shapefile_parts,
    zipped,
)
from tests.outside import reference

IN_FEET = [(fields, projected(area)) for fields, area in ZONES]
PARTS = shapefile_parts()
FILES = {
    "GeoJSON": geojson(),
    "GeoJSON in UTF-16": geojson().decode().encode("utf-16"),
    "GeoJSON in Windows-1252": geojson().decode().encode("cp1252"),
    "GeoJSON with heights": geojson([(f, shapely.force_3d(area, 90)) for f, area in ZONES]),
    "GeoJSON in feet": geojson(IN_FEET, crs={"properties": {"name": "urn:ogc:def:crs:EPSG::2226"}}),
    "zipped GeoJSON": zipped({"zones.geojson": geojson()}),
    "Esri JSON": esri_json(),
    "KML": b"\xef\xbb\xbf\n<?xml version='1.0'?>" + kml(),
    "KML with spaces after commas": kml().replace(b",", b", "),
    "KMZ": zipped({"doc.kml": kml(), "files/icon.png": b"\x89PNG"}),
    "shapefile": zipped(PARTS),
    "shapefile zipped twice": zipped({"Zones.ZIP": zipped(PARTS), "__MACOSX/._Zones.ZIP": b"0"}),
    "zipped KMZ": zipped({"zones.kmz": zipped({"doc.kml": kml()}), "readme.txt": b"Zones"}),
    "shapefile with an encoding": zipped(PARTS | {"zones.cpg": "ANSI 1252"}),
    "shapefile from a Mac": zipped(
        {f"GIS/{name.upper()}": part for name, part in PARTS.items()}
        | {"__MACOSX/GIS/._ZONES.SHP": b"\0\5"}
    ),
}


def without(suffix):
    return zipped({name: part for name, part in PARTS.items() if not name.endswith(suffix)})


@pytest.mark.parametrize("kind", FILES)
def test_every_format_gives_the_same_zones(kind):
    found = read_zones(FILES[kind])
    assert (found.id_field, [zone.name for zone in found.zones]) == ("Zone", ["Cañón N", "S-2"])
    for zone, (_, area) in zip(found.zones, ZONES, strict=True):
        assert (zone.area ^ area).area < area.area * 1e-4


def test_whatever_is_joined_mended_or_left_out_is_noted():
    crossed = shapely.Polygon([(-121, 38), (-120, 39), (-120, 38), (-121, 39)])
    rows = [("A", NORTH), ("a ", SOUTH), ("B", crossed), ("C", NORTH.exterior), (None, NORTH)]
    found = read_zones(geojson([({"zone": name}, area) for name, area in rows]))
    areas = {zone.name: zone.area for zone in found.zones}
    assert list(areas) == ["A", "B", "Unnamed 5"]
    assert (areas["A"].equals(NORTH | SOUTH), areas["B"].area) == (True, 0.5)
    assert [note.partition(": ")[2] for note in found.notes] == [
        "row 4.",
        "row 5.",
        "A (2 rows).",
        "B (row 3: self-intersection).",
    ]


def test_the_field_and_the_layer_can_be_chosen():
    archive = zipped(PARTS | shapefile_parts(ZONES[:1], "parks"))
    assert read_zones(archive).notes[0] == "Read the layer zones, and left out parks."
    found = read_zones(archive, id_field="objectid", layer="Parks")
    assert ([zone.name for zone in found.zones], found.layers) == (["1"], ["zones", "parks"])
    with pytest.raises(InputError, match=r'no field called "nom"\. It has Zone, '):
        read_zones(archive, id_field="nom")


def test_an_esri_outline_drawn_the_wrong_way_round_is_not_lost():
    rings = [
        list(NORTH.exterior.coords),
        list(shapely.box(-120, 38, -119, 39, ccw=False).exterior.coords),
    ]
    (zone,) = read_zones(json.dumps({"rings": rings}).encode()).zones
    assert zone.area.area == pytest.approx(1 + NORTH.area)


REFUSALS = {
    "is empty": b" \n",
    "is not GeoJSON, Esri JSON, KML": b"zone,lat,lon\n",
    "line 1, column": geojson()[:-9],
    "not GeoJSON or Esri JSON": b'{"a":' + b"[" * 100_000,
    "stops short": geojson()[:30],
    "holds 2 others": zipped({"a.zip": zipped(PARTS), "b.zip": zipped(PARTS)}),
    "TopoJSON": b'{"type": "Topology"}',
    "Feature 1 is not valid": geojson().replace(b"38.7", b"NaN"),
    "only some of the rows": geojson(exceededTransferLimit=True),
    "only lines or points": geojson([({}, NORTH.exterior)]),
    "latitude before longitude": geojson([({}, shapely.box(38, -121, 39, -120))]),
    "does not say what they are": without(".prj"),
    "is not known": geojson(crs={"properties": {"name": "+proj=merc +nadgrids=a.gsb"}}),
    "zones.dbf": without(".dbf"),
    "2 shapes, and zones.dbf 1": zipped(
        PARTS | {"zones.dbf": shapefile_parts(ZONES[:1])["zones.dbf"]}
    ),
    "zones is damaged": zipped(PARTS | {"zones.shp": PARTS["zones.shp"][:200]}),
    "Zip it together": PARTS["zones.shp"],
    "archive is damaged": zipped(PARTS)[:-30],
    "holds no .shp": zipped({"a.gdb/a.gdbtable": b"1"}),
    "not valid KML": kml()[:-4],
    "DOCTYPE": b'<!DOCTYPE kml [<!ENTITY a "b">]>' + kml(),
    "only links": b"<kml><NetworkLink/></kml>",
    "Placemark 1 has coordinates": kml().replace(b"38.7,", b"north,"),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_bad_file_is_refused_with_its_cause(cause):
    with pytest.raises(InputError, match=cause):
        read_zones(REFUSALS[cause])


def test_the_limits(monkeypatch):
    assert reading.MOST_ZONES >= 20_000
    monkeypatch.setattr(reading, "MOST_ZONES", 1)
    with pytest.raises(InputError, match="2 zones, and the limit is 1"):
        read_zones(geojson())
    with pytest.raises(InputError, match="unpacks to more than"):
        read_layers(zipped({"doc.kml": b" " * 10**6}), max_bytes=10**5)
    with pytest.raises(InputError, match="unpacks to more than"):
        read_layers(zipped({"inner.zip": b" " * 10**6}), max_bytes=10**5)
    with pytest.raises(InputError, match="larger than the limit"):
        read_layers(geojson(), max_bytes=100)


@pytest.mark.parametrize("name", ["a.json", "b.json", "doc.kml", *PARTS])
def test_a_damaged_file_gives_valid_zones_or_a_refusal(name):
    texts = {"a.json": geojson(), "b.json": esri_json(), "doc.kml": kml()}
    files, chance = (PARTS if name in PARTS else {name: texts[name]}), random.Random(name)
    whole = files[name] if isinstance(files[name], bytes) else files[name].encode()
    for _ in range(25 if name in PARTS else 120):
        damaged = bytearray(whole)
        for _ in range(chance.randint(1, 3)):
            damaged[chance.randrange(len(whole))] = chance.choice(whole + b"\xff\x7f")
        with suppress(InputError):
            zones = read_zones(zipped(files | {name: bytes(damaged)})).zones
            assert all(zone.area.is_valid and zone.area.area for zone in zones)


def test_the_command_fits_californias_zones_closely_without_django():
    file = reference("zones/ca_genasys_zones_2026-08-01.geojson")
    program = "import sys, eas_portal.cli as c; c.main(); assert 'django' not in sys.modules"
    command = [sys.executable, "-c", program, "zones", file, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    features = json.loads(file.read_text())["features"]
    assert "the field zone_id" in done.stderr
    for line, feature in zip(lines, features, strict=True):
        zone, sent = shape(feature["geometry"]), as_sent(line["polygons"])
        assert list(line) == ["id", "polygons", "extra_area"]
        assert line["id"] == feature["properties"]["zone_id"]
        assert (sent.covers(zone), area_problems(line["polygons"])) == (True, [])
        assert line["extra_area"] == pytest.approx(sent.area / zone.area - 1, abs=1e-4)
    assert statistics.median(line["extra_area"] for line in lines) < 0.03


def test_the_command_for_people(tmp_path, capsys):
    (tmp_path / "zones").write_bytes(geojson())
    assert main(["zones", str(tmp_path / "zones"), "--id-field", "Zone"]) == 0
    assert capsys.readouterr().out.splitlines()[2].split()[:4] == ["Cañón", "N", "1", "5"]
    assert main(["zones", str(tmp_path / "absent")]) == 2
    assert "Cannot read" in capsys.readouterr().err
