import pytest
from django.urls import reverse
from django.utils import timezone

from alerts.monitoring.models import MonitoredPath
from plans.revisions.drafts import add_assignment, apply_changes
from plans.revisions.install import install_plan
from tests.fixtures.people import api_client, signed_in
from tests.plans.proof.fm_plans import fm
from tests.plans.proof.small_plans import plan_of

PAGE, API = "/plans/plan/proof/", "/api/v1/plans/plan/proof/"


@pytest.fixture
def plan(db):
    """A lacks a second source, and FAR is out of range of both of its own."""
    return install_plan(
        plan_of(
            {"P1": "", "P2": "", "LP": "P1 P2", "A": "P1", "FAR": "P1 P2"},
            {"P1": fm(0), "P2": fm(20), "LP": fm(15), "A": fm(10), "FAR": fm(200)},
        )
    )


def adopt(client, query, fingerprint):
    address = f"{PAGE}make-it-pass/adopt/?{query}"
    return client.post(address, {"fingerprint": fingerprint}, follow=True).text


def test_the_proposal_is_shown_and_then_added_as_shown(plan, editor, reader):
    client = signed_in(editor)
    shown = client.get(f"{PAGE}make-it-pass/?without=A:P2")
    assert "1 new assignment would make it pass" in shown.text and "Have A monitor LP" in shown.text
    assert "knows no terrain" in shown.text and "2 are probably out of range" in shown.text
    assert plan.draft() is None
    fingerprint = shown.context["proposal"].fingerprint
    assert "has changed since you looked" in adopt(client, "revision=1", fingerprint)
    assert "The plan passes" in adopt(client, "revision=1&without=A:P2", fingerprint)
    assert plan.draft().document.assignments[-1].sources == ("LP",)
    assert "to the draft</button>" not in signed_in(reader).get(f"{PAGE}make-it-pass/").text


def test_a_proposal_for_an_older_revision_is_not_added(plan, chair):
    client = signed_in(chair)
    fingerprint = client.get(f"{PAGE}make-it-pass/").context["proposal"].fingerprint
    add_assignment(plan, chair, "FAR", "LP")
    assert "Nothing was added" in adopt(client, "revision=1", fingerprint)
    assert len(plan.draft().document.assignments) == 4


@pytest.mark.parametrize("without", [["<b>"], ["A:P2"] * 101])
def test_a_bad_list_to_rule_out_is_refused(reader, without):
    page = signed_in(reader).get(f"{PAGE}make-it-pass/", {"without": without})
    assert page.context["problem"] and "<b>" not in page.text
    assert api_client(reader).get(f"{API}proposal/", {"without": without}).status_code == 400


def test_stations_called_np_are_made_peps_in_one_step(plan, chair):
    document = plan.in_force().document
    called_np = [document.station(k).model_copy(update={"designation": "NP"}) for k in ("P1", "P2")]
    apply_changes(plan, chair, called_np)
    client = signed_in(chair)

    def designate(*stations):
        return client.post(f"{PAGE}entry-points/", {"station": stations}, follow=True).text

    publishing = client.get(reverse("plan-draft", args=["plan"])).text
    assert "P1 and P2 are called NP" in publishing and "never reaches" not in publishing
    for refused in (designate(), designate("P1", "A"), designate("NOBODY")):
        assert "Nothing was changed" in refused and "P1 and P2 are called NP" in refused
    assert "2 errors from 2 causes" in designate("P1", "P2")
    assert plan.draft().document.station("P1").designations == ("PEP", "NP")


def test_a_real_margin_outranks_the_estimate_and_a_simulated_one_does_not(plan, reader):
    for source, simulated in (("P1", False), ("P2", True)):
        path = MonitoredPath.objects.create(
            participant=plan.participants.get(call_sign="FAR"), source=source, simulated=simulated
        )
        path.margins.create(at=timezone.now(), decibels=11)
    rows = api_client(reader).get(f"{API}reception/?search=far").json()["results"]
    assert [
        (r["source"], r["reception"]["verdict"], r["reception"]["margin_db"]) for r in rows
    ] == [
        ("P2", "out_of_range", None),
        ("P1", "likely", 11),
    ]
    client = signed_in(reader)
    for page in ("reception/", "paths/FAR/"):
        text = client.get(PAGE + page).text
        assert "FAR measured a margin of 11 dB" in text and "knows no terrain" in text
    assert len(client.get(f"{PAGE}reception/?verdict=out_of_range").context["rows"]) == 1
    assert (
        len(client.get(f"{PAGE}findings/?cause=source_out_of_range:warning").context["page"]) == 1
    )


def test_the_api_gives_causes_and_adds_a_proposal(plan, editor):
    client = api_client(editor)
    causes = client.get(f"{API}causes/").json()["results"]
    assert [(each["key"], each["count"]) for each in causes] == [
        ("weak_point:P1", 1),
        ("too_few_sources:error", 1),
        ("source_out_of_range:warning", 2),
    ]
    findings = client.get(f"{API}findings/?cause=weak_point:P1").json()["results"]
    assert [(each["station"], each["cause"]) for each in findings] == [("A", "weak_point:P1")]
    proposal = client.get(f"{API}proposal/?likely_only=true").json()
    assert [(each["station"], each["source"]) for each in proposal["assignments"]] == [("A", "P2")]

    def post(fingerprint):
        body = {"fingerprint": fingerprint}
        return client.post(f"{API}proposal/", body, format="json").status_code

    assert (post("0"), post(proposal["fingerprint"]), post(proposal["fingerprint"])) == (
        409,
        200,
        409,
    )
    assert client.get(API).json()["passes"]
