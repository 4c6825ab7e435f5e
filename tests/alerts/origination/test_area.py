"""The area never changes unseen, by the API or on the pages."""

import json
import random
import uuid
from pathlib import Path

import numpy as np
import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile

from alerts.cap.outgoing.models import Published
from alerts.models import Alert
from alerts.origination.area import sent_area
from alerts.origination.follow_ups import follow_up
from alerts.origination.picks import perimeter_polygons
from alerts.origination.place_words import area_words
from alerts.origination.preview import preview_of
from alerts.origination.shape_faults import shape_fault
from alerts.origination.shapes import MOST_DRAWN_POINTS
from plans.evacuation import demo, lookup
from plans.evacuation.models import EvacuationZone
from plans.geometry.areas import area_of
from tests.alerts.origination.helpers import act, create
from tests.fixtures.alerts import FIRE, draft, member, ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

COMPOSE = "/plans/sacramento-sierra/compose/"
CROSSED = json.loads(Path(__file__).with_name("crossed-polygon.json").read_text())
FOLSOM = [[38.69, -121.2], [38.69, -121.15], [38.66, -121.15], [38.66, -121.2], [38.69, -121.2]]
GALT = [38.2546, -121.2999, 3]
PHONES = {"wea_short": "Fire. Leave now."}


@pytest.fixture
def save(originator):
    """Autosaves one draft as the compose page does, and gives the reply and the draft."""
    client, key = signed_in(originator), uuid.uuid4()
    rest = {"urgency": "Immediate", "severity": "Severe", "certainty": "Observed"}

    def autosave(picks, **changes):
        shapes = picks if isinstance(picks, str) else json.dumps(picks)
        form = FIRE | PHONES | rest | {"draft": key, "step": "autosave", "shapes": shapes}
        return client.post(COMPOSE + "live/", form | changes).json(), Alert.objects.get(pk=key)

    return autosave


@pytest.mark.parametrize(
    ("shapes", "words"),
    [
        (CROSSED["shapes"], "crosses itself at 38.5250, -121.2750"),
        ({"polygons": [[[38.5, -121.3], [38.6, -121.3], [38.55, -121.3]]]}, "is empty"),
        ({"polygons": [[[38.5, -121.3]] * 4]}, "is empty"),
        ({"polygons": [[[38.5, -121.3], [38.50001, -121.3], [38.5, -121.30001]]]}, "is empty"),
        ({"polygons": [[]]}, "at least 3"),
        ({"circles": [[38.5, -121.3, 0]]}, "Circle 1 is empty"),
        ({"polygon": [FOLSOM]}, "only polygons and circles"),
    ],
)
def test_the_api_refuses_a_shape_that_encloses_no_clear_area(originator, shapes, words):
    reply = api_client(originator).post("/api/v1/alerts/", CROSSED | {"shapes": shapes})
    assert reply.status_code == 400
    assert words in reply.text
    assert not Alert.objects.exists()


def test_a_crossed_polygon_from_before_is_not_sent_but_can_be_called_off(originator):
    stored, sent = draft(originator), ready(originator)
    Alert.objects.update(shapes=CROSSED["shapes"])
    reply = act(api_client(originator), stored.pk, "release", confirm="FRW")
    assert reply.status_code == 400 and "crosses itself" in reply.text
    sent.refresh_from_db()
    assert preview_of(follow_up(member(originator), sent, "cancel")).problems == {}


def test_a_polygon_is_refused_just_when_two_of_its_edges_meet():
    chance, refused = random.Random(13), 0
    for _ in range(200):
        ring = [[38 + chance.random(), -122 + chance.random()] for _ in range(chance.randint(4, 6))]
        edges = [shapely.LineString(pair) for pair in zip(ring, ring[1:] + ring[:1], strict=True)]
        crossed = any(one.crosses(other) for one in edges for other in edges)
        assert bool(shape_fault({"polygons": [ring]})) == crossed
        refused += crossed
    assert 50 < refused < 190
    assert shape_fault({"polygons": [[[51, 179], [52, 179.5], [52, -179], [51, -179]]]}) is None


def test_the_preview_gives_the_people_in_the_shape_and_in_the_header(originator):
    api = api_client(originator)

    def area(**changes):
        return api.get(f"/api/v1/alerts/{create(api, **changes).data['id']}/preview/").data["area"]

    galt = area(shapes={"circles": [GALT]}, **PHONES)
    assert 15_000 < galt["residents"] < 35_000  # the city has 25,000
    assert 1_500_000 < galt["header_residents"] < 1_700_000
    assert (galt["phones"], galt["added"]) == ("phones inside the shape", None)
    ninth = area(locations=["906067"], **PHONES)
    assert ninth["phones"] == "every phone in Sacramento County, CA"
    assert ninth["header_residents"] < 100_000 < ninth["residents"]
    assert area()["phones"] == "no phone"


def test_a_drawing_never_widens_the_chosen_places(save):
    reply, alert = save({"polygons": [FOLSOM], "circles": [GALT]}, locations=["306067"])
    assert (alert.locations, reply["covered"]) == (["306067"], None)
    assert "which radio and television are not asked to alert" in reply["where"]["html"]
    assert 'data-places="306067 ' in reply["where"]["html"]
    _, alert = save({"polygons": [FOLSOM], "circles": [GALT]}, locations=[])
    assert alert.locations == []
    reply, alert = save({"polygons": [FOLSOM]}, locations=[])
    assert alert.locations == reply["covered"] == ["006067"]


@pytest.mark.parametrize(
    ("picks", "words"),
    [
        ({"unfinished": FOLSOM[:2]}, "still being drawn"),
        ("{", "could not be read"),
        ({"zones": [{"id": 404, "name": "A-1"}]}, "has been removed"),
        ({"circles": [[38.5, -121.3, 1]] * 11}, "phones take 10"),
        (
            {"perimeter": {"name": "a", "km": 1, "polygons": [[[0, 0], [95, 0], [0, 9]]]}},
            "file again",
        ),
    ],
)
def test_an_area_that_cannot_be_sent_blocks_the_draft(save, originator, picks, words):
    _, alert = save(picks)
    reply = act(api_client(originator), alert.pk, "release", confirm="FRW")
    assert reply.status_code == 400 and words in reply.text
    _, alert = save({"polygons": [FOLSOM]})
    assert preview_of(alert).problems == {}


def test_zones_share_the_points_with_drawn_shapes_and_outlive_a_new_import(save, plan):
    demo.seed(plan)
    zones = lookup.named(plan, ["DEMO-101", "DEMO-112"])
    ring = shapely.get_coordinates(shapely.Point(38.4, -121.3).buffer(0.05, quad_segs=20)).tolist()
    picks = {"polygons": [ring], "zones": [{"id": one.pk, "name": one.name} for one in zones]}
    _, alert = save(picks)
    assert sum(map(len, alert.shapes["polygons"])) <= 100
    assert area_of(alert.shapes).covers(lookup.union_of(zones))
    assert area_words(alert).startswith("zones DEMO-101 and DEMO-112 and ")
    EvacuationZone.objects.all().delete()
    assert save(picks, text="Other words.")[1].shapes == alert.shapes


@pytest.mark.parametrize(
    ("picks", "english", "spanish"),
    [
        ({}, "", ""),
        ({"polygons": [FOLSOM]}, "parts of Folsom", "partes de Folsom"),
        ({"circles": [[38.69, -121.15, 0.5]]}, "an area near Folsom", "un área cerca de Folsom"),
        (
            {"circles": [[*GALT[:2], 3.219]], "centres": [{"name": "95632", "at": GALT[:2]}]},
            "the area within 2 miles of ZIP code 95632",
            "el área a menos de 2 millas del código postal 95632",
        ),
        (
            {"circles": [[38.6, -121.35, 12]]},
            "parts of Sacramento County, CA",
            "partes del condado de Sacramento, CA",
        ),
    ],
)
def test_the_area_in_words(save, picks, english, spanish):
    _, alert = save(picks)
    assert (area_words(alert), area_words(alert, "es")) == (english, spanish)


def test_a_sent_alerts_page_draws_its_message_and_not_its_row(originator):
    alert = ready(originator, shapes={"polygons": [FOLSOM]}, **PHONES)
    run_jobs()
    assert sent_area(alert).shapes == {"polygons": [FOLSOM]}
    document = bytes(Published.objects.get().document)
    Published.objects.update(document=document.replace(b"38.6600,", b"38.6123,"))
    page = signed_in(originator).get(alert.get_absolute_url()).text
    assert "[38.6123, -121.15]" in page and "[38.66, -121.15]" not in page


def test_an_update_counts_who_is_added_and_dropped_and_warns_of_a_lost_shape(originator):
    api, first = api_client(originator), ready(originator, shapes={"circles": [GALT]}, **PHONES)
    update = follow_up(member(originator), first, "update")

    def preview(shapes):
        assert api.patch(f"/api/v1/alerts/{update.pk}/", {"shapes": shapes}).status_code == 200
        found = api.get(f"/api/v1/alerts/{update.pk}/preview/").data
        return found["area"], [warning["code"] for warning in found["warnings"]]

    moved, warnings = preview({"polygons": [FOLSOM]})
    assert (moved["added"], moved["dropped"]) == (moved["residents"], sent_area(first).residents)
    assert "lost_shape" not in warnings
    whole, warnings = preview({})
    assert whole["added"] > 1_400_000
    assert 0 < whole["dropped"] < 5000  # the circle reached over the county line
    assert "lost_shape" in warnings


@pytest.mark.parametrize("seed", range(5))
def test_the_perimeter_kept_with_a_draft_covers_the_files(seed):
    walk = np.random.default_rng(seed).normal(0, 0.002, (1500, 2)).cumsum(axis=0)
    fire = shapely.LineString(walk + np.array([-121.2, 38.6])).buffer(0.0005, quad_segs=2)
    polygons = perimeter_polygons(fire)
    assert sum(map(len, polygons)) <= MOST_DRAWN_POINTS
    assert area_of({"polygons": polygons}).covers(fire)


def test_the_pages_calls_refuse_bad_input_in_words(originator):
    client = signed_in(originator)
    for window in ("", "1,2,3", "a,b,c,d", "nan,0,1,1"):
        assert client.get(COMPOSE + "zones/", {"bbox": window}).status_code == 400
    reply = client.post(COMPOSE + "perimeter/", {"file": SimpleUploadedFile("a.txt", b"words")})
    assert (reply.status_code, "GeoJSON" in reply.json()["error"]) == (400, True)
