import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from plans.document import PlanDocument, Settings, Station
from plans.models import Role
from plans.proof.diagram import MOST_DRAWN, Look, diagram
from plans.proof.findings import Finding, Severity
from plans.revisions.drafts import add_assignment
from plans.revisions.install import install_plan
from plans.web import hooks
from plans.web.guards import members_for
from plans.web.hooks import Hooks
from plans.workbench.proof.notices import proof_notices
from tests.fixtures.people import api_client, make_member, signed_in
from tests.plans.large_plan import large_plan
from tests.plans.proof.small_plans import DAY, SACRAMENTO, YOLO, plan_of, three_zones

PAGE, API = "/plans/plan/proof/", "/api/v1/plans/plan/proof/"


@pytest.fixture
def plan(db):
    return install_plan(three_zones())


def test_the_page_names_the_weak_point_its_cost_and_a_way_around(chair):
    page = signed_in(chair).get(PAGE).text
    assert "The plan does not pass: 2 errors from 1 cause" in page
    assert "Losing LP1 cuts off 2 stations" in page
    assert "1,778,874 residents would be left with no station" in page
    assert "Have A monitor LP2" in page and "Needs a reception check" in page


def test_a_suggestion_mends_the_draft_and_leaves_the_plan_in_force(plan, editor, reader):
    client = signed_in(editor)
    page = client.post(f"{PAGE}accept/", {"station": "A", "source": "LP2"}, follow=True).text
    assert "The plan passes" in page and "not yet published" in page
    assert "reception check" in plan.draft().document.assignments[-1].notes
    in_force = client.get(f"{PAGE}?revision=1").text
    assert "Losing LP1" in in_force and "Add to the draft" not in in_force
    assert "Losing LP1" in signed_in(reader).get(PAGE).text


@pytest.mark.parametrize(
    "fields", [{}, {"station": "A", "source": "NOBODY"}, {"station": "\0", "source": "A"}]
)
def test_a_bad_suggestion_changes_nothing(plan, chair, fields):
    assert "was not added" in signed_in(chair).post(f"{PAGE}accept/", fields, follow=True).text
    assert plan.draft() is None


def test_an_outage_works_without_a_script(reader):
    page = signed_in(reader).get(f"{PAGE}?down=lp1&down=<b>").text
    assert "2 other stations lose the national message" in page
    assert "no station or source called &lt;B&gt;" in page


def test_a_click_gets_the_new_looks(reader):
    answer = signed_in(reader).get(f"{PAGE}outage/?down=LP1").json()
    statuses = {key: answer["stations"][key]["status"] for key in ("LP1", "A", "H")}
    assert statuses == {"LP1": "muted", "A": "bad", "H": "good"}
    assert [each["status"] for _, each in sorted(answer["counties"].items())] == [
        *("warning", "bad", "good", "bad")  # Placer, Sacramento, San Diego, Yolo
    ]


def test_lists_filter_and_link(reader):
    client = signed_in(reader)
    findings = client.get(f"{PAGE}findings/?via=lp1&station=a").context["findings"]
    assert [(each.station, url) for each, url in findings] == [
        ("A", "/plans/plan/stations/A/?revision=1")
    ]
    assert client.get(findings[0][1]).status_code == 200
    rows = client.get(f"{PAGE}paths/?state=dependent").context["rows"]
    assert [row["station"].key for row in rows] == ["A", "B"]
    assert "P1 → LP1 → H" in client.get(f"{PAGE}paths/H/").text
    assert "Select a valid choice" in client.get(f"{PAGE}paths/?state=odd").text
    assert client.get(f"{PAGE}paths/NOBODY/").status_code == 404


def test_other_capabilities_add_findings_and_link_notes(reader, monkeypatch):
    silent = Finding(
        "silent_link", Severity.WARNING, "H never hears LP2.", "Retune.", "H", url="/x/"
    )
    added = Hooks(
        plan_findings=lambda plan, document: [silent],
        link_notes=lambda plan: {("LP2", "H"): "18 dB"},
    )
    monkeypatch.setattr(hooks, "collected", lambda module, name: [added])
    page = signed_in(reader).get(PAGE).text
    assert "<h3>Silent link</h3>" in page and 'href="/x/"' in page and "LP2 (18 dB)" in page


def test_an_empty_plan_says_how_to_begin(db):
    empty = install_plan(PlanDocument(slug="empty", settings=Settings(name="Empty")))
    page = signed_in(make_member(empty, Role.CHAIR)).get("/plans/empty/proof/").text
    assert "import a roster" in page and "The plan passes" not in page


def test_the_first_page_warns_those_who_can_mend(chair, reader):
    assert ["If LP1 goes off" in n.text for n in proof_notices(*members_for(chair))] == [True]
    assert proof_notices(*members_for(reader)) == []


def test_the_api(reader):
    client = api_client(reader)
    summary = client.get(API).json()
    assert (summary["passes"], summary["weak_points"]) == (False, {"LP1": 2})
    findings = client.get(f"{API}findings/?rule=single_point_of_failure&severity=error").json()
    assert [(each["station"], each["via"]) for each in findings["results"]] == [
        ("A", "LP1"),
        ("B", "LP1"),
    ]
    (paths,) = client.get(f"{API}paths/?search=h&state=independent").json()["results"]
    assert set(paths["primary"]) & set(paths["backup"]) == {"H"}
    assert client.get(f"{API}outage/?down=LP1").json()["dark_counties"] == [SACRAMENTO, YOLO]
    best = client.get(f"{API}suggestions/A/").json()["results"][0]
    assert (best["monitor"], best["needs_reception_check"]) == ("LP2", True)
    for bad in ("outage/", "outage/?down=NOBODY", "findings/?severity=odd"):
        assert client.get(API + bad).status_code == 400
    assert client.get(f"{API}?revision={'9' * 30}").status_code == 404


def test_a_reader_cannot_prove_the_draft(plan, chair, reader):
    add_assignment(plan, chair, "A", "LP2")
    client = signed_in(reader)
    for page in ("", "findings/", "paths/", "paths/A/", "outage/", "make-it-pass/", "reception/"):
        assert client.get(PAGE + page, {"revision": 2}).status_code == 404
    assert api_client(reader).get(f"{API}?revision=draft").status_code == 404


def test_pages_take_as_many_queries_for_700_stations_as_for_70(db):
    def queries(size):
        plan = install_plan(large_plan(size).model_copy(update={"slug": f"size-{size}"}))
        client = signed_in(make_member(plan, Role.CHAIR))
        with CaptureQueriesContext(connection) as made:
            for page in ("", "findings/", "paths/", "paths/Z013/", "make-it-pass/", "reception/"):
                assert client.get(f"/plans/{plan.slug}/proof/{page}").status_code == 200
        return len(made)

    assert queries(70) == queries(700)


def test_the_diagram_puts_sources_left_of_their_listeners():
    document = plan_of(
        {"P1": "", "ONE": "P1 TWO", "TWO": "P1 ONE", "END": "ONE TWO"},
        {"ONE": {"designation": "LP-1"}, "TWO": {"designation": "LP-2"}},
    )
    nodes = diagram(document, DAY, links={("TWO", "END"): Look("bad", "Silent")})["nodes"]
    assert [node["column"] for node in nodes] == [0, 1, 2, None]
    assert [link["status"] for link in nodes[-1]["monitors"]] == ["plain", "bad"]


def test_a_huge_diagram_keeps_the_stations_in_trouble():
    document = PlanDocument(stations=[Station(key=f"S{n}") for n in range(MOST_DRAWN + 10)])
    last = document.stations[-1].key
    drawn = diagram(document, DAY, {last: Look("bad")})
    assert (drawn["left_out"], drawn["nodes"][-1]["key"]) == (10, last)
