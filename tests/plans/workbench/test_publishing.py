from lxml import html

from plans.access import member_of
from plans.document import Station
from plans.revisions.drafts import apply_changes
from tests.fixtures.people import api_client, make_member, signed_in
from tests.plans.revisions.test_approval import AT_NOON, publish_for_later, sign_all
from tests.plans.workbench.forms import BASE, text_of

pytestmark = AT_NOON
DRAFT = f"{BASE}draft/"


def test_the_publish_step_names_the_errors_with_the_new_ones_first(plan, chair):
    apply_changes(plan, chair, [Station(key="KNEW", designation="SR")])
    page = html.fromstring(signed_in(chair).get(DRAFT).content)
    faults = [each.text_content() for each in page.xpath("//ul[@class='faults']/li")]
    assert [each.split(":")[0].split(",")[0] for each in faults] == [
        "New or worse KNEW monitors nothing with the national message.",
        "Losing KCBS cuts off 43 stations",
        "Losing KFBK cuts off 40 stations",
    ]


def test_the_chair_must_accept_the_errors_and_loses_no_typing(plan, chair):
    apply_changes(plan, chair, [Station(key="KNEW")])
    client = signed_in(chair)
    form = {"action": "publish", "stamp": sign_all(member_of(chair, plan)), "summary": "Adds KNEW"}
    form["effective_on"] = (
        html.fromstring(client.get(DRAFT).content).get_element_by_id("id_effective_on").value
    )
    refused = text_of(client.post(DRAFT, form))
    assert "The proof finds 86 errors" in refused and "Adds KNEW" in refused
    assert plan.in_force().number == 1
    client.post(DRAFT, form | {"accept_errors": "on"})
    assert plan.in_force().number == 2


def test_the_chair_is_told_whose_station_leaves(plan, chair):
    operator = make_member(plan, "station", station="DEMO01")
    apply_changes(plan, chair, remove=[("stations", "DEMO01")])
    assert f"{operator} as Station operator for DEMO01" in text_of(signed_in(chair).get(DRAFT))


def test_a_chair_withdraws_a_waiting_revision_by_page_or_call(plan, chair, editor):
    apply_changes(plan, chair, [Station(key="KNEW")])
    head, client, url = member_of(chair, plan), signed_in(chair), f"{BASE}revisions/2/"
    publish_for_later(head)
    assert "Withdraw" not in text_of(signed_in(editor).get(url))
    assert "Withdraw" not in text_of(client.get(f"{BASE}revisions/1/"))
    assert "Withdraw revision 2" in text_of(client.get(url))
    assert "Adds KNEW" in text_of(client.post(f"{url}withdraw/", follow=True))
    assert "not waiting" in client.post(f"{url}withdraw/", follow=True).text
    publish_for_later(head)
    first, second = (api_client(chair).post(f"/api/v1{url}withdraw/") for _ in range(2))
    assert (first.json()["is_draft"], second.status_code) == (True, 409)
