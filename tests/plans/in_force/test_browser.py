from playwright.sync_api import expect

from tests.fixtures.browser import DESKTOP, PHONE, check_page
from tests.plans.in_force.test_dependents import neighbour
from tests.plans.workbench.forms import BASE


def test_a_chair_asks_who_depends_on_a_station(plan, chair, browse):
    neighbour("delta", public=True)
    neighbour("closed", public=False)
    page = browse(chair, DESKTOP)
    page.goto(f"{BASE}stations/KSTN/")
    page.get_by_role("link", name="Who depends on it").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Who depends on KSTN")
    check_page(page, "plan-dependents")
    page.set_viewport_size(PHONE)
    page.get_by_label("Call sign").fill("kfbk")
    page.get_by_role("button", name="Look it up").click()
    expect(page.get_by_role("row", name="DELTA1")).to_contain_text("None")
    check_page(page, "plan-dependents-phone")
