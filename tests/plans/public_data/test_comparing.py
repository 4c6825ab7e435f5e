import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from plans.document import Assignment, Source, Station
from plans.public_data.lists import read_lists
from plans.public_data.proposals import with_proposals
from plans.public_data.review import review
from plans.revisions.drafts import apply_changes
from plans.revisions.install import install_plan
from tests.fixtures.people import api_client, signed_in
from tests.plans.public_data.lines import WEATHER, line, lists_of, plan_with, proposed

PAGE = "/plans/lincoln/public-data/"


def station(key, kind="fm", **fields):
    return Station(key=key, participant_class=kind, areas=["lincoln"], **fields)


def of_kind(found, kind):
    return [each.key for each in found.values() if each.kind == kind]


def test_swapped_call_signs_are_followed_by_facility_id():
    hears = Assignment(key="a", stations=["KAAA"], sources=["KBBB"])
    document = plan_with(station("KAAA", facility_id="01"), station("KBBB", facility_id="2"), hears)
    found = proposed(document, lists_of(line("KBBB", 1), line("KAAA", 2)))
    after = with_proposals(document, found.values())
    assert [(s.key, s.facility_id, s.former_call_signs) for s in after.stations] == [
        ("KBBB", "01", ("KAAA",)),
        ("KAAA", "2", ("KBBB",)),
    ]
    assert (after.assignments[0].stations, after.assignments[0].sources) == (("KBBB",), ("KAAA",))


def test_silent_stations_are_those_that_the_files_would_have_listed():
    stations = [station(key) for key in ("KAAA", "KBBB", "KCCC", "KDDD")]
    document = plan_with(*stations, station("KTVV", "tv"), station("CO", "cable", facility_id="1"))
    lists = lists_of(line("KAAA", 1), line("DKBBB", 2), line("KCCC", 3, status="LICSL"))
    found = proposed(document, lists)
    assert (of_kind(found, "silent"), of_kind(found, "renamed")) == (["KBBB", "KCCC", "KDDD"], [])
    assert review(document, lists).notes[-1].endswith(": KTVV.")


def test_an_fm_station_is_not_taken_for_the_am_one_with_its_letters():
    document = plan_with(station("KAAA", frequency="88.1"))
    found = proposed(document, lists_of(line("KAAA", 1, "AM"), line("KAAA-FM", 2)))
    after = with_proposals(document, found.values())
    assert {s.key: s.facility_id for s in after.stations} == {"KAAA": "2", "KAAA-AM": "1"}
    assert of_kind(found, "differs") == []


def test_what_a_person_entered_changes_only_by_its_own_tick():
    document = plan_with(station("KAAA", power_kw=3))
    found = proposed(document, lists_of(line("KAAA", 1), line("KBBB", 2, city="OMAHA")))
    assert found["differs:KAAA"].text == "Power (kW): 6.0, where the plan has 3.0."
    assert of_kind(found, "nearby") == ["KBBB"]
    after = with_proposals(document, [each for each in found.values() if each.kind.is_advised])
    assert [(s.power_kw, s.position) for s in after.stations] == [(3, (40.8, -96.7))]


@pytest.mark.parametrize("name", ["NOAA WXM-20", "NWR Lincoln 162.475"])
def test_weather_radio_that_the_plan_has_gets_its_counties(name):
    document = plan_with(Source(key="nwr", name=name, kind="weather_radio"))
    found = review(document, read_lists([("w", WEATHER)]))
    (source,) = with_proposals(document, found.proposals).sources
    assert source.service_area == ("031109", "031159")
    assert found.notes == [f"The NWS lists {name} as out of service."]


@pytest.fixture
def plan(db):
    return install_plan(plan_with(station("KOLD", facility_id="1")))


def files():
    query = (line("KAAA", 1) + line("KBBB", 2)).encode()
    return [SimpleUploadedFile("list", content) for content in (query, WEATHER)]


def test_the_page_saves_what_is_ticked_and_only_as_it_was_shown(plan, chair, editor):
    client = signed_in(chair)
    page = client.post(PAGE, {"action": "upload", "files": files()}, follow=True)
    assert "Facility 1 is now KAAA" in page.text
    assert "KAAA" not in signed_in(editor).get(PAGE).text
    apply_changes(plan, editor, [station("KZZZ")])
    form = {"action": "save", "take": ["renamed:KOLD", "new_weather:WXM20"]}
    page = client.post(PAGE, form | {"stamp": page.context["stamp"]})
    assert "nothing was saved" in page.text
    page = client.post(PAGE, form | {"stamp": page.context["stamp"]}, follow=True)
    assert "1 call sign changed, 1 weather radio transmitter added" in page.text
    assert list(plan.draft().document.by_key("stations")) == ["KAAA", "KZZZ"]


def test_the_api_saves_only_when_told_what_to_take(plan, chair):
    def post(**more):
        return api_client(chair).post(f"/api/v1{PAGE}", {"files": files(), **more}, "multipart")

    assert "new:KBBB" in [each["id"] for each in post().json()["proposals"]]
    assert (post(take="new:KQQQ").status_code, plan.draft()) == (400, None)
    assert post(take="new").json()["saved"] == "1 station added"
    assert plan.draft().document.station("KBBB").power_kw == 6
