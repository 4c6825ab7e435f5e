import pytest
from playwright.sync_api import expect

from alerts.ipaws import simulation
from alerts.ipaws.models import Addresses
from tests.alerts.cap.messages import SLUG
from tests.alerts.ipaws.scene import COUNTY, taken
from tests.codec.ipaws.parties import credential
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import signed_in

BOTH = (PHONE, DESKTOP)


@pytest.fixture
def stand_in(plan, monkeypatch):
    monkeypatch.setattr(simulation, "make_credential", lambda *_: credential(simulation.COG_ID))
    simulation.start_stand_in(plan, COUNTY)
    yield simulation.running.production
    simulation.withdraw_stand_in()
    assert (Addresses.current().production, simulation.running.production) == ("", None)


def release(page, code):
    for box in page.locator("[name=acknowledge]").all():
        box.check()
    page.get_by_label(f"Type {code} to confirm").fill(code)
    page.get_by_role("button", name="Send live alert").click()


def test_from_compose_to_sent_to_phones(browse, worker, stand_in, originator, reader):
    page = browse(originator)
    page.goto(f"/plans/{SLUG}/compose/live/")
    page.get_by_label("Event", exact=True).select_option("FRW")
    page.get_by_label("Message", exact=True).fill("A wildfire is near Folsom. Get ready to leave.")
    page.get_by_label("Short text for phones").fill("Wildfire near Folsom. Get ready to leave.")
    expect(page.get_by_label("Phones (WEA)", exact=True)).to_be_checked()
    page.get_by_label("Class of alert on phones").select_option("Public Safety")
    expect(page.locator("#recipients")).to_contain_text("Public Safety")
    check_at(BOTH, page, "ipaws-compose")
    page.get_by_role("button", name="Review").click()
    expect(page.locator(".consequence")).to_contain_text("to phones and to radio, TV and cable")
    expect(page.get_by_text("It is posted to the stand-in for IPAWS")).to_be_visible()
    check_at(BOTH, page, "ipaws-review")
    release(page, "FRW")
    expect(page.get_by_role("heading", name="Sent to phones (simulated)")).to_be_visible()
    expect(page.locator("#ipaws .phone").first).to_contain_text("Public safety alert")
    check_at(BOTH, page, "ipaws-sent")
    assert taken(stand_in)[0].infos[0].parameter("WEAHandling") == "Public Safety"
    alert_page = page.url

    page.get_by_role("link", name="Simulated IPAWS").click()
    expect(page.locator(".phone").first).to_contain_text("near Folsom")
    page.get_by_label("Rehearse a failure").select_option("expired")
    page.get_by_role("button", name="Tell the stand-in").click()
    check_at(BOTH, page, "ipaws-stand-in")
    assert signed_in(reader).post(page.url, {"failure": ""}).status_code == 403

    page.goto(alert_page)
    page.locator("[name=kind][value=cancel]").click()
    release(page, "FRW")
    expect(page.get_by_role("heading", name="REFUSED, and NOT SENT to phones")).to_be_visible()
    check_at(BOTH, page, "ipaws-refused")
    stand_in.failure = ""
    page.get_by_role("button", name="Post it now").click()
    expect(page.get_by_role("heading", name="Cancelled in IPAWS")).to_be_visible()

    page.get_by_role("link", name="IPAWS", exact=True).click()
    page.get_by_role("button", name="Send the demonstration").click()
    expect(page.get_by_text("Taken by the Lab")).to_be_visible()
    check_at(BOTH, page, "ipaws-overview")
    assert len(taken(stand_in)) == 2
