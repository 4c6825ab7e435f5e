from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from plans.revisions.drafts import apply_changes
from plans.revisions.install import install_plan
from plans.revisions.proving import proof_of
from plans.state_plan.shell import attention
from tests.fixtures.alerts import member
from tests.fixtures.people import api_client, make_member, signed_in
from tests.plans.state_plan.plans_of_a_state import LOCAL, STATE, WITHOUT_SATELLITE
from tests.plans.workbench.forms import form_values

PAGE = "/plans/lima/state-plan/"


@pytest.fixture
def state(db):
    return install_plan(STATE)


@pytest.fixture
def plan(state):
    return install_plan(LOCAL)


def findings(plan):
    proof = proof_of(plan, plan.working_revision().document)
    return [(f.rule, f.severity) for f in proof.findings() if f.rule.startswith("state_plan")]


def take_up(client, stamp=None):
    stamp = stamp or client.get(PAGE).context["stamp"]
    return client.post(PAGE, {"state": "ohio", "stamp": stamp}, follow=True)


def test_a_chair_draws_on_the_state_and_is_shown_its_next_change(plan, chair):
    client = signed_in(chair)
    assert findings(plan) == [("state_plan_not_used", "warning")]
    assert "3 stations go from no path to independent paths" in client.get(PAGE).text
    take_up(client)
    assert proof_of(plan, plan.draft().document).passes
    assert (findings(plan), attention(member(chair))) == ([], [])
    assert plan.in_force().document.station("WPEP") is None

    seen = client.get(PAGE).context["stamp"]
    install_plan(WITHOUT_SATELLITE)
    assert findings(plan) == [("state_plan_changed", "error")]
    assert "path to WAAA, WBBB and WCCC" in attention(member(chair))[0].text
    assert "nothing was saved" in take_up(client, seen).text
    take_up(client)
    assert findings(plan) == []
    assert not proof_of(plan, plan.draft().document).passes


def test_a_states_draft_is_unseen_and_a_change_to_come_only_warns(state, plan, chair):
    take_up(signed_in(chair))
    apply_changes(state, None, WITHOUT_SATELLITE.assignments)
    assert findings(plan) == []
    install_plan(WITHOUT_SATELLITE, effective_at=timezone.now() + timedelta(days=9))
    assert findings(plan) == [("state_plan_changed", "warning")]
    assert "takes effect on" in signed_in(chair).get(PAGE).text


@pytest.mark.parametrize("change", [{"open_to_local_plans": False}, {"kind": "local"}])
def test_a_closed_plan_cannot_be_drawn_on(plan, chair, change):
    install_plan(STATE.with_records([STATE.settings.replace(**change)]))
    assert "WSPA" not in signed_in(chair).get(PAGE, {"state": "ohio"}).text
    assert api_client(chair).post(f"/api/v1{PAGE}", {"state": "ohio"}).status_code == 400
    assert plan.draft() is None


def test_another_states_plan_is_not_offered(state):
    texas = [LOCAL.settings.replace(states=["TX"]), LOCAL.areas[0].replace(places=["048113"])]
    chair = make_member(install_plan(LOCAL.with_records(texas)), "chair")
    assert api_client(chair).get(f"/api/v1{PAGE}").json()["choices"] == []


def test_the_api_previews_takes_up_and_stops(plan, chair):
    client, call = api_client(chair), f"/api/v1{PAGE}"
    preview = client.get(call, {"state": "ohio"}).json()
    assert preview["effect"]["paths"][0]["stations"] == ["WAAA", "WBBB", "WCCC"]
    given = {"state": "ohio", "stamp": preview["stamp"]}
    assert [client.post(call, given).status_code for _ in range(2)] == [200, 409]
    assert client.post(call, {"state": ""}).json()["paths"][0]["now"] == "no path"


def test_the_printed_plan_says_what_is_drawn_and_who_sends_each_test(plan, chair):
    take_up(signed_in(chair))
    install_plan(plan.draft().document)
    text = signed_in(chair).get(reverse("publishing-plan", args=["lima", "public"])).text
    for words in ("(From the state plan.)", "Ohio EMA", "IPAWS", "January and March"):
        assert words in text


def test_a_drawn_station_keeps_its_mark_and_position_through_its_form(plan, chair):
    client, url = signed_in(chair), "/plans/lima/records/stations/WSPA/edit/"
    take_up(client)
    client.post(url, form_values(client.get(url)) | {"power_kw": "2.5"})
    station = plan.draft().document.station("WSPA")
    assert (station.from_state_plan, station.position, station.power_kw) == (
        True,
        (39.96, -83),
        2.5,
    )
    half = client.post(url, form_values(client.get(url)) | {"longitude": ""})
    assert "both the latitude and the longitude" in half.text
