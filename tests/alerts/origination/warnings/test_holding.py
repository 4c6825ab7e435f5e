"""Which warnings hold a release, on the page and by the API, and what becomes of the ticks."""

from datetime import timedelta

import pytest
from django.core import mail

from alerts.models import Alert
from alerts.origination.preview import preview_of
from alerts.origination.warnings import text
from tests.alerts.origination.helpers import act, create, revise, warnings_of
from tests.fixtures.alerts import draft
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

DRILL = (
    "EXERCISE EXERCISE EXERCISE. Missile threat inbound. Seek shelter now. This is only a drill."
)
SLIP = "Fire near Folsom. Evacute now."


@pytest.fixture
def api(originator):
    return api_client(originator)


def on_the_page(user, alert, *codes):
    form = {"confirm": alert.event, "fingerprint": alert.fingerprint, "acknowledge": codes}
    return signed_in(user).post(f"/alerts/{alert.pk}/release/", form)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ({"text": DRILL}, "test_words"),
        ({"wea_short": "TEST. This is a TEST. No action is required."}, "test_words"),
        ({"text_es": "Esto es un simulacro."}, "test_words"),
        ({"text": "Fire near <LOCATION>. Go to the shelter at TBD."}, "placeholder"),
    ],
)
def test_these_hold_the_api_until_they_are_acknowledged(plan, api, originator, content, code):
    made = create(api, **content).data["id"]
    (warning,) = api.get(f"/api/v1/alerts/{made}/preview/").json()["warnings"]
    assert warning == {"code": code, "text": warning["text"], "holds": True}
    for ticked in ({}, {"acknowledge": ["night"]}):
        refused = act(api, made, "release", confirm="FRW", **ticked)
        assert (refused.status_code, code in refused.text) == (400, True)
    assert not Alert.objects.released().exists()
    assert act(api, made, "release", confirm="FRW", acknowledge=[code]).data["state"] == "released"
    (tick,) = plan.journal.get(action="alert.released").details["acknowledged"]
    assert (tick["code"], tick["text"], tick["by"]) == (code, warning["text"], str(originator))
    assert warnings_of(api, made) == {}


def test_practice_may_call_itself_a_drill(api):
    assert warnings_of(api, create(api, mode="practice", text=DRILL).data["id"]) == {}


@pytest.mark.parametrize(("plan_says", "status"), [(False, 200), (True, 400)])
def test_the_rest_hold_the_api_only_if_the_plan_says_so(api, plan_says, status):
    revise(warnings_hold_api=plan_says)
    made = create(api, text=SLIP).data["id"]
    assert warnings_of(api, made)["misspelling"]["holds"] == plan_says
    assert act(api, made, "release", confirm="FRW").status_code == status
    assert act(api, made, "release", confirm="FRW", acknowledge=["misspelling"]).status_code == 200


def test_the_page_wants_a_tick_for_each_and_keeps_those_given(originator, chair):
    alert = draft(originator, text=f"{SLIP} <i>TBD</i>")
    refused = on_the_page(originator, alert, "placeholder")
    assert (refused.status_code, refused.text.count("required checked")) == (400, 1)
    assert on_the_page(originator, alert, "placeholder", "misspelling").status_code == 302
    for page in (alert.get_absolute_url(), "/plans/sacramento-sierra/journal/"):
        assert signed_in(chair).get(page).text.count(f"Ticked by {originator}") == 2


def test_the_approver_sees_the_ticks_and_an_edit_voids_them(plan, api, originator, approver):
    alert = draft(originator, event="EVI", text=f"{SLIP} Shelter: TBD.")
    assert act(api, alert.pk, "release", confirm="EVI").status_code == 400
    act(api, alert.pk, "release", confirm="EVI", acknowledge=["placeholder"])
    run_jobs()
    assert "They ticked this warning: Something seems" in mail.outbox[-1].body
    page = signed_in(approver).get(alert.get_absolute_url()).text
    assert f"{originator} saw this, and ticked it" in page
    assert ('value="placeholder"' in page, 'value="misspelling"' in page) == (False, True)

    api.patch(f"/api/v1/alerts/{alert.pk}/", {"duration_minutes": 120})
    assert act(api, alert.pk, "release", confirm="EVI").status_code == 400
    act(api, alert.pk, "release", confirm="EVI", acknowledge=["placeholder"])
    alert.refresh_from_db()
    assert on_the_page(approver, alert).status_code == 400
    assert on_the_page(approver, alert, "misspelling").status_code == 302
    ticks = plan.journal.get(action="alert.released").details["acknowledged"]
    assert [one["by"] for one in ticks] == [str(originator), str(approver)]


def test_a_check_that_fails_costs_one_tick_and_not_the_alert(api, monkeypatch):
    monkeypatch.setattr(text, "drill_words", lambda _: 1 / 0)
    made = create(api).data["id"]
    assert act(api, made, "release", confirm="FRW").status_code == 400
    assert act(api, made, "release", confirm="FRW", acknowledge=["unchecked"]).status_code == 200


@pytest.mark.parametrize(
    ("content", "can_wait"),
    [({}, False), ({"event": "CAE"}, True), ({"event": "CEM", "urgency": "Future"}, True)],
)
def test_night_is_no_time_for_what_can_wait(noon, api, content, can_wait):
    made = create(api, **content).data["id"]
    assert "night" not in warnings_of(api, made)
    noon.shift(timedelta(hours=15))
    assert ("night" in warnings_of(api, made)) == can_wait


@pytest.mark.parametrize(
    ("content", "code", "quoted"),
    [
        ({"text_es": "Entre a un edificio ahora."}, "versions_disagree", "stay indoors"),
        ({"wea_short": "Fire near Folsom. Leave now and go to"}, "cut_short", "and go to"),
    ],
)
def test_doubts_about_the_words_say_what_they_saw(api, content, code, quoted):
    found = warnings_of(api, create(api, **content).data["id"])
    assert (list(found), quoted in found[code]["text"]) == ([code], True)


def test_a_crawl_that_a_screen_would_cut(originator):
    alert = draft(originator)
    for words, codes in ((1500, []), (1750, ["too_long_for_screen"])):
        alert.text = "Leave now. " * (words // 11)
        assert [one.code for one in preview_of(alert).warnings] == codes


def test_versions_that_contradict_are_held_and_those_of_one_call_are_not_stale(api):
    order = "This is [agency]. Chlorine leak in [where]. Evacuate now. Stay out until [until]."
    given = {"template": "shelter", "event": "HMW", "blanks": {"where": "Elk Grove"}, "text": order}
    made = create(api, **given).data["id"]
    found = warnings_of(api, made)
    assert (list(found), found["stale_version"]["holds"]) == (
        ["stale_version", "versions_disagree"],
        True,
    )
    assert act(api, made, "release", confirm="HMW").status_code == 400
    whole = create(api, text_es="Fuego. Salga ahora.", wea_short="Fire near Folsom. Leave now.")
    assert warnings_of(api, whole.data["id"]) == {}


def test_no_starter_is_doubted(noon, api, originator):
    for template in api.get("/api/v1/plans/sacramento-sierra/templates/").json():
        body = {"plan": "sacramento-sierra", "mode": "live", "locations": ["006067"]}
        body |= {"template": template["key"], "blanks": {"where": "north Folsom"}}
        made = api.post("/api/v1/alerts/", body)
        assert warnings_of(api, made.data["id"]) == {}, template["key"]
