"""Which plans and stations depend on a call sign, and how much of that a chair may see."""

import pytest

from plans.calendar.days import today_in
from plans.document import PlanDocument, Settings, Station, monitoring_of
from plans.models import Membership, Role
from plans.revisions.install import install_plan
from tests.fixtures.call_signs import renamed
from tests.fixtures.people import api_client, signed_in
from tests.plans.workbench.forms import BASE, text_of

API = f"/api/v1{BASE}dependents/"


def neighbour(slug, *, public, listed_as="KFBK", outside=True):
    """A plan whose two stations get the national message from KFBK. One has nothing else."""
    stations = [
        Station(key=listed_as, designation="PEP", outside=outside),
        Station(key=f"{slug}1", uses=[listed_as], hotlines=["ZQSECRET"]),
        Station(key=f"{slug}2", uses=[listed_as, f"{slug}1".upper()]),
    ]
    settings = Settings(name=f"The {slug} plan", public_copy=public)
    return install_plan(PlanDocument(slug=slug, settings=settings, stations=stations))


def ask(chair, call_sign="kfbk"):
    calls, query = api_client(chair), {"call_sign": call_sign, "page_size": 100}
    page = text_of(signed_in(chair).get(f"{BASE}dependents/", query))
    return calls.get(API, query).json(), calls.get(f"{API}stations/", query).json()["results"], page


def test_it_spans_plans_and_names_only_those_that_may_be_read(plan, chair):
    neighbour("open", public=True)
    neighbour("closed", public=False)
    Membership.objects.create(user=chair, plan=neighbour("joined", public=False), role=Role.READER)
    found, stations, page = ask(chair)

    document = plan.in_force().document
    today = today_in(document)
    ours = {s.key for s in document.stations if "KFBK" in monitoring_of(document, s, today).sources}
    assert [
        (p["plan"], p["own_station"], p["monitored_by"], p["cuts_off"]) for p in found["plans"]
    ] == [
        (plan.slug, True, len(ours), 40),
        ("joined", False, 2, 2),
        ("open", False, 2, 2),
    ]
    assert (found["closed_plans"], found["closed_listeners"], found["plans_behind"]) == (1, 2, 0)
    assert {s["call_sign"] for s in stations if s["in_use"] and s["plan"] == plan.slug} == ours
    theirs = [(s["call_sign"], s["other_sources"]) for s in stations if s["plan"] == "open"]
    assert theirs == [("OPEN1", 0), ("OPEN2", 1)]
    assert "OPEN1" in page and "1 plan that you may not read, where 2 stations listen" in page
    everything = f"{found['plans']} {stations} {page}".lower()
    assert "zqsecret" not in everything and "closed" not in everything


@pytest.mark.parametrize("asked", ["KFBK", "KNEW"])
def test_a_neighbour_that_has_not_caught_up_with_a_rename_is_found(plan, chair, asked):
    neighbour("open", public=True)
    neighbour("other", public=True, outside=False)
    renamed(plan, "KFBK", "KNEW")
    found, _, page = ask(chair, asked)
    assert [(each["plan"], each["listed_as"]) for each in found["plans"]] == [
        (plan.slug, "KNEW"),
        ("open", "KFBK"),
    ]
    assert "Still listed as KFBK" in page


def test_what_might_be_missing_from_the_answer_is_said(plan, chair):
    neighbour("open", public=True, listed_as="KFBK-AM")
    neighbour("closed", public=False, listed_as="KFBK-FM").snapshots.update(current=False)
    neighbour("shut", public=False, listed_as="KFBK-TV")
    found, _, page = ask(chair)
    assert (found["similar"], found["plans_behind"]) == (["KFBK-AM"], 1)
    assert "also be listed as KFBK-AM" in page and "1 plan is not counted yet" in page


def test_an_unknown_or_unusable_call_sign(plan, chair):
    found, stations, page = ask(chair, "<b>")
    assert (found["plans"], stations) == ([], [])
    assert "No plan in force lists" in page
    for query in ({}, {"call_sign": "K" * 65}):
        assert api_client(chair).get(API, query).status_code == 400
        assert signed_in(chair).get(f"{BASE}dependents/", query).status_code == 200
