from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts.models import Alert
from alerts.origination.wording.blanks import blanks_in, clean_text, fill
from alerts.origination.wording.templates import starters
from plans.models import Role
from plans.places.table import counties_of
from tests.alerts.origination.helpers import act, create
from tests.fixtures.alerts import FIRE
from tests.fixtures.people import api_client, make_member

COUNTIES = [county.code for county in counties_of("CA")]
FOLSOM = [[38.60, -121.25], [38.66, -121.25], [38.66, -121.15]]


def test_a_draft_has_no_header_and_no_audio(api):
    reply = create(api)
    assert reply.status_code == 201
    assert (reply.data["state"], reply.data["header"], reply.data["audio_url"]) == (
        "draft",
        None,
        None,
    )


def test_mode_has_no_default(api):
    reply = api.post("/api/v1/alerts/", {"plan": "sacramento-sierra"} | FIRE)
    assert list(reply.data["errors"]) == ["mode"]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"event": "EAN"}, "event", "federal government"),
        ({"event": "NPT"}, "event", "federal government"),
        ({"event": "TOR"}, "event", "does not let"),
        ({"event": "XYZ"}, "event", "not an event code"),
        ({"locations": ["006113"]}, "locations", "does not let"),
        ({"locations": ["006000"]}, "locations", "does not let"),
        ({"locations": ["000000"]}, "locations", "does not let"),
        ({"locations": ["6067"]}, "locations", "six digits"),
        ({"locations": ["x"]}, "locations", "six digits"),
        ({"locations": []}, "locations", "at least one"),
        ({"duration_minutes": 50}, "duration_minutes", "next one up is 60"),
        ({"text": " … "}, "text", "Type the message"),
        ({"text": "Leave the area now, please. " * 90}, "text", "120"),
        ({"text": "x" * 4001}, "text", "4000"),
        ({"wea_short": "Fire. " * 16}, "wea_short", "at most 90"),
        ({"wea_short": "Fire {now}"}, "wea_short", "cannot carry"),
        ({"wea_short": "Fire.", "text": "Leave now. " * 34}, "wea_long", "at most 360"),
        ({"wea_short": "Fire.", "duration_minutes": 1500}, "duration_minutes", "24 hours"),
        ({"shapes": {"circles": [[38.55, -121.35, 80]]}}, "shapes", "not yours"),
        ({"shapes": {"polygons": [[*FOLSOM, [39.5, -121.6]]]}}, "shapes", "not yours"),
        ({"shapes": {"circles": [[34.0, -118.2, 1]]}}, "shapes", "outside the chosen"),
        ({"shapes": {"circles": [[95, 0, 1]]}}, "shapes", "latitude"),
        ({"duration": 30}, "duration", "no such field"),
    ],
)
def test_a_bad_draft_is_refused_by_field_and_not_kept(api, change, field, words):
    reply = create(api, **change)
    assert reply.status_code == 400
    assert words in str(reply.data["errors"][field][0])
    assert not Alert.objects.exists()


def test_a_ninth_of_a_granted_county_is_allowed(api):
    assert create(api, locations=["306067"]).status_code == 201


@pytest.mark.parametrize("shapes", [{"polygons": [FOLSOM]}, {"circles": [[38.55, -121.35, 3]]}])
def test_a_shape_chooses_its_counties(api, shapes):
    assert create(api, locations=[], shapes=shapes).data["locations"] == ["006067"]


def test_a_shape_that_is_nowhere_is_refused_even_without_places(api):
    assert create(api, locations=[], shapes={"circles": [[95, 0, 1]]}).status_code == 400


def test_past_31_places_it_offers_a_split_or_the_state(statewide):
    api = api_client(statewide)
    assert "Split the alert" in create(api, locations=COUNTIES[:40]).data["detail"]
    assert create(api, locations=COUNTIES[:40], overflow="state").data["locations"] == ["006000"]
    parts = create(api, locations=COUNTIES[:40], overflow="split").data["parts"]
    assert [Alert.objects.get(pk=part).locations for part in parts] == [
        COUNTIES[:31],
        COUNTIES[31:40],
    ]
    assert {act(api, part, "release", confirm="FRW").data["state"] for part in parts} == {
        "released"
    }


def test_the_state_code_is_not_for_a_county_official(api):
    assert create(api, locations=COUNTIES[:40], overflow="state").status_code == 403
    assert not Alert.objects.exists()


def test_places_that_fit_are_never_widened_to_the_state(statewide):
    assert create(api_client(statewide), overflow="state").data["locations"] == ["006067"]


def test_a_template_fills_both_languages_and_an_empty_blank_blocks_release(noon, originator):
    api = api_client(originator)
    body = {"plan": "sacramento-sierra", "mode": "live", "template": "wildfire"}
    alert = api.post("/api/v1/alerts/", body | {"locations": ["006067"]}).data
    assert "[where]" in act(api, alert["id"], "release", confirm="FRW").data["detail"]
    alert = api.patch(f"/api/v1/alerts/{alert['id']}/", {"blanks": {"Where": "Folsom"}}).data
    assert alert["text"].startswith("This is Sacramento County. A wildfire threatens Folsom.")
    assert "until 3:00 PM PST" in alert["text"]
    assert "Habla el condado de Sacramento" in alert["text_es"]
    assert "hasta las 3:00 p. m. PST" in alert["text_es"]
    assert alert["wea_long"] == alert["text"]
    assert act(api, alert["id"], "release", confirm="FRW").data["state"] == "released"


@pytest.mark.parametrize("template", starters(), ids=lambda template: template.key)
def test_each_starter_is_complete_and_fits_phones(noon, plan, template):
    noon.move_to(datetime(2027, 9, 29, 6, 30, tzinfo=UTC))  # [until] is longest with a date in it
    office = "nws-forecaster" if template.event == "FFW" else "sacramento-coordinator"
    api = api_client(make_member(plan, Role.ORIGINATOR, official=office))
    blanks = {"where": "north Folsom and Orangevale", "phone number": "916-555-0100"}
    blanks |= dict.fromkeys(("person", "child", "suspect"), "Ann Lee")
    body = {"plan": plan.slug, "mode": "live", "template": template.key, "blanks": blanks}
    alert = api.post("/api/v1/alerts/", body | {"locations": ["006067"]}).data
    preview = api.get(f"/api/v1/alerts/{alert['id']}/preview/").data
    assert preview["problems"] == {}
    assert not [advice for advice in preview["advice"] if "may not say" in advice]


def test_the_preview_predicts_reach_and_warns(api):
    def preview(**changes):
        return api.get(f"/api/v1/alerts/{create(api, **changes).data['id']}/preview/").data

    evacuation, fire = preview(event="EVI"), preview(text="Something is wrong. " * 35)
    paths = {one["call_sign"]: one["path"] for one in evacuation["reach"]["must"]}
    assert paths["KFBK"] == ["KFBK"]
    assert paths["KEDR"] == ["KFBK", "KEDR"]
    assert "KTHU" not in paths
    assert 1_400_000 < evacuation["reach"]["residents"] < 1_700_000
    assert evacuation["needs_second_person"]
    assert "Evacuation Immediate" in evacuation["crawls"]["en"]
    assert fire["reach"]["must"] == []
    advice = " ".join(fire["advice"])
    for words in ("No station is bound", "advises 45", "what to do", "until when"):
        assert words in advice


def test_a_draft_is_its_authors_alone(plan, api, chair, approver):
    address = f"/api/v1/alerts/{create(api).data['id']}/"
    for other in (make_member(plan, Role.ORIGINATOR), chair, approver):
        assert api_client(other).get(address).status_code == 404
        assert api_client(other).get("/api/v1/alerts/").data["results"] == []
    assert api.get("/api/v1/alerts/?mode=live").data["count"] == 1
    assert api.delete(address).status_code == 204
    assert not Alert.objects.exists()


def test_who_may_not_make_a_draft(plan, kfbk, outsider, originator, client):
    assert client.post("/api/v1/alerts/").status_code == 401
    assert create(api_client(outsider)).status_code == 404
    assert create(api_client(kfbk)).status_code == 403
    assert create(api_client(originator, ["alerts:read"])).status_code == 403
    for role in set(Role.values) - {Role.ORIGINATOR}:
        assert create(api_client(make_member(plan, role))).status_code == 403


@given(st.text(st.characters(codec=None)))
@settings(max_examples=200)
def test_cleaned_text_can_be_stored_and_put_in_xml(text):
    cleaned = clean_text(text)
    cleaned.encode()
    assert not set(cleaned) & (set(map(chr, range(32))) - {"\n", "\t"})


def test_what_counts_as_a_blank():
    assert blanks_in(["[Road name] [where] [WHERE] [1] [] <![CDATA[ab]]>"]) == [
        "road name",
        "where",
    ]
    assert fill("[aa] [bb] [cc]", {"aa": "[bb]", "bb": r"\1", "cc": ""}) == r"[bb] \1 [cc]"
