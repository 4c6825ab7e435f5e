"""Naming, raising, extending and partly ending an incident."""

from datetime import timedelta

import pytest

from alerts.delivery.models import Bulletin
from alerts.models import Alert
from plans.geometry.areas import area_of
from tests.alerts.origination.helpers import act, revise, warnings_of
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

FOLSOM, GALT = [38.67, -121.15, 3], [38.26, -121.3, 3]
BOTH = {"text": "Fire near [where]. Leave now.", "blanks": {"where": "Galt and Folsom"}}


@pytest.fixture
def api(originator):
    return api_client(originator)


def send(api, draft):
    reply = act(api, draft["id"], "release", confirm=draft["event"])
    assert reply.status_code == 200, reply.data
    run_jobs()
    return Alert.objects.get(pk=draft["id"])


def incident(api, alert):
    return api.get(f"/api/v1/alerts/{alert.pk}/incident/").json()


def test_an_incident_keeps_its_name_through_its_follow_ups(plan, api, originator):
    first, other = ready(originator), ready(originator, text="Fire in Galt. Leave now.")
    assert [incident(api, one)["name"] for one in (first, other)] == [
        "Fire Warning: Folsom",
        "Fire Warning: Galt",
    ]
    address = f"/api/v1/alerts/{first.pk}/incident/"
    assert api.put(address, {"name": " "}).status_code == 400
    api.put(address, {"name": "=Oak <b>Fire</b>"})
    assert "Oak" in plan.journal.get(action="incident.named").summary
    later = send(api, act(api, first.pk, "extend").data)
    assert incident(api, first) == incident(api, later)
    assert incident(api, first)["in_force"] == str(later.pk)
    log = "/plans/sacramento-sierra/alerts/?q=oak"
    page = signed_in(originator).get(log).text
    assert (page.count("=Oak &lt;b&gt;Fire"), "Galt" in page) == (2, False)
    assert ("In force" in page, "Replaced or ended" in page) == (True, True)
    assert b"'=Oak <b>Fire</b>,Folsom" in signed_in(originator).get(f"{log}&csv=1").getvalue()


def test_a_warning_is_raised_to_an_evacuation_that_needs_its_second_person(
    api, originator, approver
):
    first = ready(originator, shapes={"circles": [FOLSOM]})
    raised = act(api, first.pk, "raise").data
    assert (raised["event"], raised["kind"], raised["shapes"]) == ("EVI", "update", first.shapes)
    assert "Folsom" in raised["text"]
    assert "evacuat" in raised["text"].lower()
    assert send(api, raised).state == "awaiting_approval"
    assert list(Alert.objects.active()) == [first]
    act(api_client(approver), raised["id"], "approve", confirm="EVI")
    run_jobs()
    assert [one.parsed_header.event for one in Alert.objects.active()] == ["EVI"]
    assert act(api, raised["id"], "raise").status_code == 403
    assert act(api, first.pk, "raise").status_code == 409
    assert Alert.objects.count() == 2


def test_home_says_what_expires_soon_and_an_extension_moves_the_end(noon, api, originator):
    first = ready(originator, text="Fire near Folsom. Stay away until [until].")
    typed = ready(originator, text="Fire in Galt. Stay away until 1 PM.", duration_minutes=120)
    home = signed_in(originator)
    assert "expires soon" not in home.get("/").text
    noon.shift(timedelta(minutes=40))
    assert home.get("/").text.count("expires soon, at 1:00 PM PST") == 1
    assert act(api, first.pk, "extend", duration_minutes=15).status_code == 400
    longer = act(api, first.pk, "extend", duration_minutes=120).data
    assert (longer["text"][-18:], warnings_of(api, longer["id"])) == ("until 2:40 PM PST.", {})
    assert send(api, longer).expires_at == first.expires_at + timedelta(minutes=100)
    assert "expires soon" not in home.get("/").text
    assert "old_time" in warnings_of(api, act(api, typed.pk, "extend").data["id"])


def test_ending_part_tells_that_part_and_leaves_the_rest_in_force(api, originator):
    first = ready(originator, **BOTH, locations=["306067", "806067"], text_es="Fuego en [where].")
    assert act(api, first.pk, "follow-ups", kind="part_clear").status_code == 403
    words = {"ended": "Galt", "remains": "Folsom"}
    for bad in ([], ["006067"]):
        assert act(api, first.pk, "end-part", **words, locations=bad).status_code == 400
    update = send(api, act(api, first.pk, "end-part", **words, locations=["306067"]).data)
    assert (update.text, update.locations) == ("Fire near Folsom. Leave now.", ["306067"])
    assert "its all clear has NOT been sent" in signed_in(originator).get("/").text

    prepared = act(api, update.pk, "follow-ups", kind="part_clear").data
    assert warnings_of(api, prepared["id"]) == {}
    clear = send(api, prepared)
    assert (clear.state, clear.event, clear.locations) == ("ready", "CEM", ["806067"])
    for text in (clear.text, clear.text_es):
        assert text.index("Galt") < text.index("Folsom")
    assert "still" in clear.text.lower()
    assert incident(api, clear)["in_force"] == str(update.pk)
    assert Bulletin.objects.filter(alert=clear).exists()
    assert not clear.ended_alerts.exists()
    assert "NOT been sent" not in signed_in(originator).get("/").text
    for kind in ("all_clear", "update", "cancel"):  # each would end it for Folsom too
        assert act(api, clear.pk, "follow-ups", kind=kind).status_code == 403


def test_the_page_takes_a_shape_out_and_its_all_clear_goes_to_that_shape(api, originator):
    first = ready(originator, **BOTH, shapes={"circles": [FOLSOM, GALT]})
    page, address = signed_in(originator), f"/alerts/{first.pk}/end-part/"
    assert "Send an all clear instead" in page.post(address, {"pieces": [0, 1]}).text
    page.post(address, {"pieces": [1]})
    update = first.follow_ups.get()
    assert (update.shapes, "Galt" in update.text) == ({"circles": [FOLSOM]}, False)
    send(api, {"id": update.pk, "event": "FRW"})
    told = area_of(act(api, update.pk, "follow-ups", kind="part_clear").data["shapes"])
    galt = area_of({"circles": [GALT]})
    assert told.intersection(galt).area == pytest.approx(galt.area, rel=0.02)
    assert told.disjoint(area_of(update.shapes))


def test_free_words_that_still_name_the_ended_part_are_doubted(api, originator):
    revise(warnings_hold_api=True)
    first = ready(originator, text="Fire near Galt and Folsom. Leave now.")
    update = act(api, first.pk, "end-part", ended="Galt", remains="Folsom").data
    assert "ended_place" in act(api, update["id"], "release", confirm="FRW").text


@pytest.mark.parametrize(
    "action", [{"action": "follow-ups", "kind": "all_clear"}, {"action": "false"}]
)
def test_an_ending_names_its_place_and_what_still_stands(api, originator, action):
    phones = {"text_es": "Fuego en Galt. Salga ahora.", "wea_short": "Fire in Galt. Leave now."}
    galt = ready(originator, text="Fire in Galt. Leave now.", **phones)
    ready(originator)
    ending = act(api, galt.pk, **action).data
    for version in ("text", "text_es", "wea_short", "wea_long"):
        assert ending[version].index("Galt") < ending[version].index("Folsom")
    assert "still in effect for Folsom" in ending["text"]
    assert warnings_of(api, ending["id"]) == {}
    ready(originator, event="HMW", text="Gas leak in Isleton. Go indoors.")
    assert "Isleton is still in force" in warnings_of(api, ending["id"])["overlap"]["text"]


def test_a_second_danger_in_the_cleared_place_is_named_by_its_event(api, originator):
    fire = ready(originator)
    ready(originator, event="HMW", text="Gas leak in Folsom.")
    clear = act(api, fire.pk, "follow-ups", kind="all_clear").data
    assert "still in effect for Folsom (Hazardous Materials Warning)" in clear["text"]
