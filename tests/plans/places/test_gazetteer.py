import pytest
import shapely

from plans.places import atlas, gazetteer, table

SACRAMENTO = ["006067"]


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("fol", "Folsom, CA"),
        ("folsom, louisiana", "Folsom, LA"),
        ("95630", "95630, near Folsom, CA"),
        ("95630-1234", "95630, near Folsom, CA"),
        ("saint louis mo", "St. Louis, MO"),
        ("canon city", "Cañon City, CO"),
        ("lake tahoe", "South Lake Tahoe, CA"),
        ("pacific palisades", "Pacific Palisades, CA"),
        ("ponce", "Ponce, PR"),
    ],
)
def test_search_finds_what_people_type(typed, first):
    assert gazetteer.search(typed, SACRAMENTO)[0].label == first


@pytest.mark.parametrize("typed", ["", " ", "火", "%", "zzzzzz"])
def test_search_finds_nothing_for_nonsense(typed):
    assert gazetteer.search(typed) == []


def test_a_city_is_marked_at_its_centre_and_once():
    (city,) = gazetteer.towns_named("San Francisco", ["006000"])
    assert gazetteer.distance_km((city.latitude, city.longitude), (37.779, -122.419)) < 2


def test_towns_and_zip_codes_belong_to_their_counties():
    towns = [town.name for town in gazetteer.towns_in(["106067"])]
    assert towns[:2] == ["Sacramento", "Elk Grove"]
    assert "Isleton" in towns and "Auburn" not in towns
    assert gazetteer.zip_area("95630") in gazetteer.zips_in(SACRAMENTO)
    assert gazetteer.zip_area("00000") is None


def test_the_towns_under_an_area():
    old_folsom = shapely.box(-121.185, 38.67, -121.17, 38.685)
    assert gazetteer.towns_under(old_folsom)[0].name == "Folsom"
    assert gazetteer.towns_under(shapely.box(-140, 30, -139, 31)) == []


def test_the_whole_country_is_there_in_under_twelve_megabytes():
    bare = [c for c in table.counties_in(["000000"]) if not gazetteer.towns_in([c.code])]
    assert [county.label for county in bare if county.population > 5_000] == []
    assert len(gazetteer.zips_in(["000000"])) > 33_000
    assert atlas.ATLAS_FILE.stat().st_size < 12e6


def test_a_town_is_found_by_its_short_form():
    assert gazetteer.search("Mt. Shasta CA")[0].label == "Mount Shasta, CA"
    assert gazetteer.search("Billings MT")[0].label == "Billings, MT"
    assert gazetteer.towns_named("ft bragg", ["006045"])[0].label == "Fort Bragg, CA"
