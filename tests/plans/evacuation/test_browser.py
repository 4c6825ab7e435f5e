from playwright.sync_api import expect

from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.map_files import shapefile_parts, zipped


def test_an_official_imports_zones_and_sees_what_phones_would_get(browse, originator):
    page = browse(originator)
    page.get_by_role("link", name="Evacuation zones").click()
    file = {"name": "zones.zip", "mimeType": "application/zip", "buffer": zipped(shapefile_parts())}
    page.get_by_label("File").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Converted from NAD83 / California zone 2")).to_be_visible()
    expect(page.locator("#map path.area--chosen")).to_have_count(2)
    check_at([PHONE, DESKTOP], page, "evacuation-preview")

    page.get_by_label("ID field").select_option("OBJECTID")
    page.get_by_role("button", name="Preview with this choice").click()
    page.get_by_role("button", name="Save 2 zones").click()
    expect(page.get_by_text("Officials can now choose these zones")).to_be_visible()
    check_at([PHONE, DESKTOP], page, "evacuation-overview")

    page.get_by_role("main").get_by_role("link", name="Evacuation zones").click()
    page.get_by_role("link", name="2", exact=True).click()
    expect(page.locator("#map path.area--chosen")).to_have_count(1)
    expect(page.locator("#map path.area--sent")).to_have_count(3)
    check_at([PHONE, DESKTOP], page, "evacuation-zone")
