from playwright.sync_api import expect

from plans.models import Role
from plans.revisions.install import install_plan
from tests.fixtures.browser import DESKTOP, PHONE, check_at, check_page
from tests.fixtures.people import make_member
from tests.plans.large_plan import WEAK_POINT, large_plan

POSITION = "key => document.getElementById('diagram').cy.$id(key).renderedPosition()"
DRAWN = "key => document.getElementById('diagram').cy?.hasElementWithId(key)"


def click_node(page, key):
    page.wait_for_function(DRAWN, arg=key)
    page.locator(".diagram__canvas").click(position=page.evaluate(POSITION, key))


def test_a_chair_clicks_a_station_off_the_air_and_mends_the_plan(browse, chair):
    page = browse(chair)
    page.goto("/plans/sacramento-sierra/proof/")
    result, butte = page.locator("#outage-result"), page.locator("path[data-code='006007']")
    expect(butte).to_have_class("county leaflet-interactive county--good")
    expect(page.get_by_role("heading", name="83 errors from 2 causes")).to_be_in_viewport()
    expect(page.locator(".diagram__canvas")).to_be_in_viewport()
    check_page(page, "proof-causes")
    click_node(page, "KFBK")
    expect(result).to_contain_text("40 other stations lose the national message")
    expect(page.locator("[data-note=KTHU]")).to_have_text("Loses the national message")
    check_page(page, "proof-outage")
    page.get_by_role("link", name="Put KFBK back on the air").click()
    expect(result).to_have_text("Every station is on the air.")

    page.get_by_label("Station or source").fill("kcbs")
    page.keyboard.press("Enter")
    expect(result).to_contain_text("residents are left with no station")
    expect(butte).to_have_attribute("aria-label", "Butte County, CA: Loses every station")

    page.get_by_role("heading", name="Losing KFBK").click()
    page.get_by_role("button", name="Add to the draft").first.click()
    expect(page.get_by_text("not yet published")).to_be_visible()

    page.get_by_role("link", name="Make it pass").click()
    page.get_by_role("button", name="Find another source for KTHU").click()
    expect(page.get_by_text("Ruled out")).to_contain_text("KTHU monitoring KSTE")
    check_at([PHONE, DESKTOP], page, "proof-make-it-pass")
    page.get_by_role("button", name="Add both to the draft").click()
    expect(page.get_by_role("heading", name="43 errors from 1 cause")).to_be_visible()


def test_700_stations_fold_into_zones_and_any_one_can_be_found(browse):
    page = browse(make_member(install_plan(large_plan()), Role.READER))
    page.goto("/plans/long-state/proof/")
    click_node(page, WEAK_POINT)
    expect(page.locator("#outage-result")).to_contain_text("56 other stations lose")
    assert not page.evaluate(DRAWN, "Z013")
    page.get_by_label("Find").fill("z013")
    expect(page.locator(".diagram__detail")).to_contain_text("Z013: PN. Loses the national message")
    expect(page.get_by_label("Show")).to_have_value("area-7")
    assert page.evaluate(DRAWN, "Z013")
