"""Warnings about where an alert goes, and what else is in force there."""

import pytest

from alerts.origination.proofreading.place_names import places_named
from tests.alerts.origination.helpers import act, create, revise, warnings_of
from tests.fixtures.alerts import ready
from tests.fixtures.people import api_client

FOLSOM, GALT = {"circles": [[38.67, -121.15, 3]]}, {"circles": [[38.26, -121.3, 3]]}
MOST_OF_SACRAMENTO = {"circles": [[38.48, -121.3, 16]]}


@pytest.fixture
def api(originator):
    return api_client(originator)


def doubts(client, **content):
    reply = create(client, **content)
    assert reply.status_code == 201, reply.data
    return {code: one["text"] for code, one in warnings_of(client, reply.data["id"]).items()}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Fire near Galt, Elk Grove and north Folsom.", ["Galt", "Elk Grove", "Folsom"]),
        ("FLOODING IN SOUTH LAKE TAHOE NOW", ["SOUTH LAKE TAHOE"]),
        ("Storm in Yolo and Kern counties.", ["Yolo County", "Kern County"]),
        ("Lodi residents: leave. Incendio en San José.", ["Lodi", "San José"]),
        ("Crash near Auburn Blvd and at Lincoln High School. Ask for Officer Davis.", []),
        ("Weed smoke. Commerce is halted.", []),
    ],
)
def test_the_places_that_a_text_names(text, names):
    assert [one.name for one in places_named(text, ["006000"])] == names


def test_a_town_outside_the_area_is_named_unless_people_are_sent_there(api):
    assert "name Lodi, outside" in doubts(api, text="Fire in Galt and Lodi.")["town_outside"]
    assert "name Folsom, outside" in doubts(api, shapes=GALT)["town_outside"]
    assert doubts(api, shapes=FOLSOM) == {}
    assert doubts(api, text="Fire in Galt. Leave now. Go to the shelter in Lodi.") == {}
    assert doubts(api, text="This is Sacramento County. Fire in Galt. Leave.", shapes=GALT) == {}


def test_an_area_far_wider_than_the_places_named(api, statewide):
    state = api_client(statewide)
    assert "a whole state: 58 counties" in doubts(state, locations=["006000"])["wide_area"]
    assert (
        doubts(state, locations=["006000"], text="Fires near Folsom and across California.") == {}
    )
    assert doubts(state, locations=["006067", "006017"]) == {}
    text = "Fire in Wilton. Leave now."
    assert "area on the map" in doubts(api, text=text, shapes=MOST_OF_SACRAMENTO)["wide_area"]


def test_the_plans_limit_of_people(api):
    revise(most_people=500_000)
    assert "About 1,600,000 people" in doubts(api)["many_people"]
    assert doubts(api, shapes=FOLSOM) == {}


def test_an_alert_in_force_that_says_otherwise(api, originator):
    indoors = {"event": "HMW", "text": "Chlorine leak. Go indoors now."}
    first = ready(originator, shapes=FOLSOM)
    assert "of Folsom is in force here" in doubts(api, **indoors)["overlap"]
    assert doubts(api, **indoors, shapes=GALT) == {}
    assert doubts(api, **indoors, mode="practice") == {}
    assert doubts(api, event="EVI") == {}
    update = act(api, first.pk, "follow-ups", kind="update").data["id"]
    api.patch(f"/api/v1/alerts/{update}/", {"text": indoors["text"]})
    assert warnings_of(api, update) == {}


def test_a_tick_does_not_cover_an_alert_that_came_into_force_later(api, originator, approver):
    revise(warnings_hold_api=True)
    indoors = {"event": "HMW", "text": "Chlorine leak. Go indoors now."}
    ready(originator, **indoors)
    made = create(api, event="EVI").data["id"]
    assert act(api, made, "release", confirm="EVI", acknowledge=["overlap"]).status_code == 200
    ready(originator, **indoors)
    assert act(api_client(approver), made, "approve", confirm="EVI").status_code == 400
