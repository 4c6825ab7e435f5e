import pytest
from playwright.sync_api import expect

from plans.document import PlanDocument, Settings
from plans.revisions.drafts import create_plan
from plans.roster.views import SAMPLE
from tests.fixtures.browser import DESKTOP, PHONE, check_page
from tests.fixtures.people import PASSWORD
from tests.plans.publishing.reading import text_of

pytestmark = pytest.mark.browser


def check_on_a_phone(page, name):
    page.set_viewport_size(PHONE)
    check_page(page, name)
    page.set_viewport_size(DESKTOP)


def choose(page, content):
    file = {"name": "roster.csv", "mimeType": "text/csv", "buffer": content}
    page.get_by_label("Roster file").set_input_files(file)
    page.get_by_role("button", name="Preview the import").click()


def test_from_a_spreadsheet_to_printed_copies(browse, django_user_model):
    chair = django_user_model.objects.create_user("chair", password=PASSWORD)
    create_plan(PlanDocument(slug="delta", settings=Settings(name="Delta EAS Plan")), chair)
    page = browse(chair)
    menu = page.get_by_role("navigation", name="Main")
    menu.get_by_role("link", name="Import a roster").click()
    choose(page, SAMPLE.read_bytes().replace(b"LP-2", b"LP-X"))
    expect(page.get_by_role("alert")).to_contain_text("Row 4, column B (Designation)")
    check_on_a_phone(page, "roster-errors")
    page.get_by_role("alert").get_by_label("Read them all as").fill("LP-2")
    page.get_by_role("alert").get_by_role("button", name="Use this").click()
    expect(page.get_by_text("2 zones added, 7 stations added")).to_be_visible()
    check_on_a_phone(page, "roster-preview")
    page.get_by_role("button", name="Import into the draft").click()
    expect(page.get_by_text("Imported roster.csv into the draft")).to_be_visible()

    menu.get_by_role("link", name="Read and print").click()
    page.get_by_role("link", name="Read the matrix").click()
    page.get_by_label("Zone", exact=True).select_option("Foothills")
    page.get_by_role("button", name="Filter").click()
    expect(page.get_by_role("rowheader")).to_have_count(3)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    assert len(text_of(download.value.path().read_bytes()).splitlines()) == 4

    menu.get_by_role("link", name="Read and print").click()
    page.get_by_label("Station", exact=True).select_option("KEEE")
    page.get_by_role("button", name="Show the sheet").click()
    expect(page.get_by_text("KBBB-FM 92.3 MHz or KCCC-FM 101.7 MHz")).to_be_visible()
