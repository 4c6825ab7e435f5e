import gzip

import numpy as np
import pytest
import shapely
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from codec.errors import InputError
from plans.geometry.areas import KM_PER_DEGREE, area_of
from plans.places.shapes import outline
from plans.places.table import counties_in, place
from plans.residents import counting
from plans.residents.block_groups import read_block_groups
from plans.residents.models import BlockGroupFile
from plans.residents.ninths import area_of_places, ninths_covering
from plans.residents.settlements import BUNDLED_FILE, bundled, unpacked
from tests.fixtures.map_files import zipped
from tests.fixtures.people import signed_in
from tests.outside import reference

# Made-up rows, laid out as the Census Bureau's are: a byte-order mark, signs and leading zeros.
CENSUS = (
    "\ufeffSTATEFP,COUNTYFP,TRACTCE,BLKGRPCE,POPULATION,LATITUDE,LONGITUDE\r\n"
    "06,067,008501,1,1200,+38.680000,-121.170000\r\n"
    "06,067,008501,2,800,+38.690000,-121.160000\r\n"
    "12,035,060103,1,0,+29.550000,-081.200000\r\n"
)
FOLSOM = {"circles": [[38.68, -121.17, 5]]}
RENO = {"circles": [[39.53, -119.81, 5]]}


@pytest.fixture(scope="module")
def census_lines():
    file = reference("census/block_group_centres_2020.csv.gz")
    return gzip.decompress(file.read_bytes()).splitlines()


def median_error(table, lines, circles):
    """In 5 km circles around block groups, against the block groups that each holds."""
    people, north, east = np.loadtxt(lines, delimiter=",", usecols=(4, 5, 6)).T
    errors = []
    for at in np.random.default_rng(13).choice(np.flatnonzero(people), circles):
        across = (east - east[at]) * np.cos(np.radians(north[at]))
        counted = people[np.hypot(north - north[at], across) * KM_PER_DEGREE < 5].sum()
        estimate = table.people_in(area_of({"circles": [[north[at], east[at], 5]]}))
        errors.append(abs(estimate / counted - 1))
    return np.median(errors)


def test_the_bundled_estimate_against_the_census(census_lines):
    assert median_error(bundled(), census_lines[1:], 150) < 0.2
    assert BUNDLED_FILE.stat().st_size < 3_000_000


def test_a_states_block_groups_are_counted_closely(census_lines):
    lines = [line for line in census_lines if line.startswith(b"32,")]
    read = read_block_groups(b"\n".join([census_lines[0], *lines]))
    table = unpacked(read.settlements.packed()).from_south_to_north()
    assert table.people.sum() == 3_104_614  # Nevada, 2020
    assert median_error(table, lines, 60) < 0.02


def test_every_county_has_its_people():
    totals = np.bincount(bundled().county, bundled().people, 100_000)
    assert [c.code for c in counties_in(["000000"]) if totals[int(c.code)] != c.population] == []


def test_the_two_figures(db):
    county = place("006067").population
    ninths = {n: counting.residents_of_places([f"{n}06067"]) for n in range(1, 10)}
    assert sum(ninths.values()) == pytest.approx(county, abs=5)
    assert ninths[2] > 50 * ninths[7]  # the city, and the Delta
    assert counting.residents_of_places(["006067", "206067", "057530"]) == county
    assert counting.residents_in(outline("006067")) == pytest.approx(county, rel=0.03)
    assert counting.residents_in(area_of_places(["306067"])) == pytest.approx(ninths[3], rel=0.1)
    at_sea = {"circles": [[36, -126, 20]]}
    assert [counting.residents_in_shapes(each) for each in ({}, at_sea)] == [0, 0]
    assert [counting.rounded(n) for n in (0, 7, 149, 1_585_055)] == [0, 7, 150, 1_600_000]


def test_who_is_added_and_dropped(db):
    old, new = (area_of({"circles": [[38.68, east, 5]]}) for east in (-121.17, -121.22))
    change = counting.change(old, new)
    assert change.dropped + change.kept == pytest.approx(counting.residents_in(old), rel=0.01)
    assert change.added + change.kept == pytest.approx(counting.residents_in(new), rel=0.01)
    assert min(change.added, change.dropped, change.kept) > 10_000
    assert counting.change(old, old).added == 0


@pytest.mark.parametrize(
    ("circle", "codes"),
    [
        ([38.66, -121.16, 2], ["306067"]),  # Folsom
        ([38.16, -121.61, 0.5], ["706067"]),  # Isleton
        ([37.795, -122.40, 0.3], ["306075"]),  # the Farallon Islands do not stretch the grid
        ([36, -126, 20], []),
    ],
)
def test_the_ninths_that_cover_a_shape(circle, codes):
    assert ninths_covering(area_of({"circles": [circle]})) == codes


@pytest.mark.parametrize("county", ["006067", "006037", "002016", "015003"])
def test_the_ninths_make_up_their_county(county):
    parts = [area_of_places([part + county[1:]]) for part in "123456789"]
    assert sum(shapely.area(parts)) == pytest.approx(outline(county).area)
    assert county in ninths_covering(outline(county))


def test_an_administrator_loads_block_groups_after_a_preview(db):
    client = signed_in(User.objects.create_superuser("administrator"))
    before = [counting.residents_in_shapes(each) for each in (FOLSOM, RENO)]
    file = SimpleUploadedFile("CenPop2020_Mean_BG.txt", CENSUS.encode())
    page = client.post("/population/", {"file": file}, follow=True).text
    assert "Sacramento County, CA (2,000, not about" in page
    assert counting.residents_in_shapes(FOLSOM) == before[0]

    number = BlockGroupFile.objects.get().pk
    client.post(f"/population/{number}/use/")
    assert counting.residents_in_shapes({"circles": [[38.685, -121.165, 1.7]]}) == 2000
    assert counting.residents_in_shapes(RENO) == before[1]
    assert "block groups" in counting.source()
    client.post(f"/population/{number}/remove/")
    assert counting.residents_in_shapes(FOLSOM) == before[0]


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(CENSUS.encode()),
        zipped({"CenPop2020_Mean_BG06.txt": CENSUS}),
        CENSUS.replace(",", ";")
        .replace(".", ",")
        .replace("06;067", "6;67")
        .lower()
        .encode("utf-16"),
    ],
)
def test_the_file_as_people_save_it(data):
    assert read_block_groups(data).settlements.packed() == (
        read_block_groups(CENSUS.encode()).settlements.packed()
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",800,", ",many,", r"Row 3, column E \(POPULATION\)"),
        (",800,", ",nan,", "not a whole number"),
        ("008501,2", "008501,1", "Row 3: This block group is listed twice"),
        ("-121.17", "121.17", "minus signs"),
        ("12,035", "12,998", "no county 12998"),
        ("BLKGRPCE", "NAME", "BLKGRPCE"),
    ],
)
def test_a_bad_file_is_refused_whole(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_block_groups(CENSUS.replace(old, new).encode())
