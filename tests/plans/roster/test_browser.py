"""From an empty portal, through a real plan's PDF, to a plan in force."""

from collections import Counter

from django.contrib.auth.models import User
from playwright.sync_api import expect

from plans.models import Plan
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import PASSWORD
from tests.outside import reference
from tests.plans.revisions.test_approval import AT_NOON

pytestmark = AT_NOON
MOST_CLICKS = 40


def test_a_printed_plan_is_published_in_few_clicks(browse, worker):
    pdf = reference("plans/lima_2003_tables.pdf")
    assert not Plan.objects.exists()
    page = browse(User.objects.create_superuser("administrator", password=PASSWORD))
    clicks = 3  # signing in

    def click(target):
        nonlocal clicks
        clicks += 1
        target.first.click()

    def follow(name):
        click(page.get_by_role("link", name=name))

    def press(name):
        click(page.get_by_role("button", name=name))

    def fill(label, text):
        click(page.get_by_label(label))
        page.keyboard.insert_text(text)

    def choose(label, act):
        nonlocal clicks
        clicks += 2  # to open the list or the dialog, and to pick
        act(page.get_by_label(label, exact=label == "State"))

    follow("Your plans")
    follow("Start a plan")
    fill("Name of the plan", "Lima EAS Plan")
    choose("State", lambda field: field.select_option(label="Ohio"))
    choose("Time zone", lambda field: field.select_option("America/New_York"))
    press("Start the plan")

    follow("Import a roster")
    choose("Roster file", lambda field: field.set_input_files(pdf))
    press("Preview the import")
    expect(page.get_by_text("44 stations added")).to_be_visible(timeout=120_000)
    check_at([PHONE, DESKTOP], page, "roster-pdf-preview")
    follow("See every cell")
    expect(page.get_by_role("row", name="WLJM Lima").get_by_text("page 2")).to_be_visible()
    check_at([PHONE, DESKTOP], page, "roster-cells")
    follow("Back to the preview")
    press("Import into the draft")

    follow("Draft and publishing")
    follow("Add a signatory")
    fill("Office", "LECC Chair")
    press("Save")
    follow("Review and publish")
    click(page.get_by_text("Sign this draft"))
    fill("Full name", "The chair")
    press("Sign in concurrence")
    fill("What this revision changes", "First edition")
    # These pages do not say what the Local Primaries monitor, so the proof has errors.
    click(page.get_by_text("errors in its proof"))
    press("Publish revision 1")
    expect(page.get_by_text("is now in force")).to_be_visible()

    participants = Plan.objects.get().in_force().document.participants
    classes = Counter(station.participant_class for station in participants)
    assert classes == {"am": 5, "fm": 24, "tv": 6, "cable": 9}
    print(f"{clicks} clicks")
    assert clicks <= MOST_CLICKS
