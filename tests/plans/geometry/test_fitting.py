import numpy as np
import pytest
import shapely

from codec.errors import InputError
from codec.wea.limits import area_problems
from plans.geometry.areas import area_of, buffered, joined, mended, square_km
from plans.geometry.fitting import fit
from plans.geometry.perimeter import read_perimeter
from plans.places.gazetteer import distance_km
from tests.fixtures.map_files import NORTH, ZONES, as_sent, geojson, kml


def random_selection(random):
    """From 3 m to 100 km across; smooth or jagged; whole, holed, or in up to 40 parts."""
    size, parts = 10 ** random.uniform(-4.5, 0), []
    home = random.uniform([-170, 15], [-65, 65])
    for _ in range(random.choice([1, 1, 3, 15, 40])):
        corners = random.choice([4, 6, 30, 200])
        angle = np.sort(random.uniform(0, 2 * np.pi, corners))
        radius = size * (1 - random.choice([0.05, 0.5, 0.99]) * random.random(corners))
        ring = np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])
        part = mended(shapely.Polygon(ring + home + random.normal(0, size * 1.5, 2)))
        parts.append(part - part.centroid.buffer(size * 0.02 * random.choice([0, 1, 15])))
    return joined(parts)


@pytest.mark.parametrize("seed", range(80))
def test_the_fit_covers_any_selection_within_the_limits(seed):
    random = np.random.default_rng(seed)
    area = random_selection(random)
    shapes, points = (10, 100) if seed % 2 else (random.integers(1, 11), random.integers(5, 101))
    fitted = fit(area, most_shapes=shapes, most_points=points)
    sent = as_sent(fitted.polygons)
    assert sent.covers(area)
    assert len(fitted.polygons) <= shapes
    assert sum(map(len, fitted.polygons)) <= points
    assert all(ring[0] == ring[-1] for ring in fitted.polygons)
    assert fitted.extra_area == pytest.approx(sent.area / area.area - 1)
    if points == 100:  # never the last resort, which is a box
        assert sent.area < area.convex_hull.buffer(0.0003, join_style="mitre").area * 1.05


def test_a_town_that_the_zones_surround_is_left_out():
    centre = shapely.Point(-121.2, 38.7)
    fitted = fit(centre.buffer(0.1, 200) - centre.buffer(0.06, 200))
    assert not as_sent(fitted.polygons).intersects(centre.buffer(0.055))
    assert fitted.extra_area < 0.02
    assert area_problems(fitted.polygons) == []


def test_zones_far_apart_stay_apart():
    fitted = fit(shapely.MultiPolygon([shapely.box(x, 38, x + 0.1, 38.1) for x in (-121, -120)]))
    assert [len(ring) for ring in fitted.polygons] == [5, 5]
    assert fitted.extra_area < 0.005


def test_an_island_on_the_180th_meridian():
    area = area_of({"circles": [[51.9, 179.99, 8]]})
    assert square_km(area) == pytest.approx(np.pi * 64, rel=0.01)
    fitted = fit(area)
    assert as_sent(fitted.polygons).covers(area)
    assert fitted.extra_area < 0.02
    assert max(abs(point[1]) for ring in fitted.polygons for point in ring) == 180


def test_refusals():
    with pytest.raises(InputError, match="no area"):
        fit(shapely.LineString([(0, 0), (1, 1)]))
    with pytest.raises(InputError, match="no room"):
        fit(NORTH, most_points=4)


def test_a_crossed_polygon_encloses_both_of_its_loops():
    area = area_of({"polygons": [[[0, 0], [1, 1], [0, 1], [1, 0], [0, 0]]]})
    assert (area.is_valid, area.area, area_of({}).is_empty) == (True, 0.5, True)


@pytest.mark.parametrize("latitude", [19, 39, 68])
def test_a_buffer_is_never_narrower_than_asked(latitude):
    grown = buffered(shapely.Point(-150, latitude).buffer(1e-6), 5).exterior.segmentize(0.002)
    reach = [distance_km((latitude, -150), (y, x)) for x, y in grown.coords]
    assert 5 <= min(reach) <= max(reach) < 5.15


def test_a_perimeter_says_what_was_joined():
    perimeter = read_perimeter(kml(), 1)
    assert perimeter.outline.equals(joined(area for _, area in ZONES))
    assert perimeter.buffered.contains(shapely.Point(-121.21, 38.69))
    assert not perimeter.buffered.contains(shapely.Point(-121.213, 38.69))
    assert perimeter.notes == ["The file's 2 areas were joined into one."]


@pytest.mark.parametrize(
    ("rows", "km", "cause"),
    [
        (ZONES, float("nan"), "from 0 to 50"),
        (ZONES, -1, "from 0 to 50"),
        ([*ZONES, ({}, shapely.box(-81, 28, -80, 29))], 0, "not one incident"),
    ],
)
def test_a_perimeter_is_refused(rows, km, cause):
    with pytest.raises(InputError, match=cause):
        read_perimeter(geojson(rows), km)
