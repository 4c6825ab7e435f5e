"""Three alerts that should not have gone as they did, tried again in Chromium.

The words are model-written after public reports, but for the last three sentences of Hawaii's.
"""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import time_machine
from playwright.sync_api import expect

from alerts.models import Alert
from alerts.origination.models import MessageTemplate
from plans.document import Agency, Official, PlanDocument, Settings
from plans.models import Role
from plans.revisions.install import install_plan
from tests.alerts.origination.hands import Pointer
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import make_member


@pytest.fixture
def replay(browse):
    """Seats a state's duty officer, at a moment, before the Review of a prepared live message."""
    clocks = []

    def sit(state, moment, content, **settings):
        clocks.append(time_machine.travel(moment))
        clocks[-1].start()
        agency = Agency(
            key="state",
            name="State Warning Point",
            sender_id="STATE",
            events=[content["event"]],
            places=[state],
        )
        document = PlanDocument(
            slug="state",
            settings=Settings(name="State plan", time_zone=moment.tzinfo.key, **settings),
        ).with_records([agency, Official(key="duty", title="Duty Officer", agency="state")])
        plan = install_plan(document)
        MessageTemplate.objects.create(plan=plan, agency="state", name="Prepared", **content)
        page = browse(make_member(plan, Role.ORIGINATOR, official="duty"))
        hands = Pointer(page)
        hands.link("Live: Prepared")
        hands.tick(page.locator(f"[name=locations][value='{state}']"))
        hands.button("Review")
        return page, hands

    yield sit
    for clock in clocks:
        clock.stop()


def shown(page):
    page.locator(".decision").wait_for()
    return page.locator("[name=acknowledge]").evaluate_all("all => all.map(box => box.value)")


def try_to_send_unread(page, hands, event):
    """The browser stops it, and the portal does too if the browser is told not to."""
    hands.fill(f"Type {event} to confirm", event)
    hands.button("Send live alert")
    expect(page.locator("[name=acknowledge]").first).to_be_focused()
    page.locator(".decision form").evaluate("form => { form.noValidate = true }")
    hands.button("Send live alert")
    expect(page.locator(".decision")).to_contain_text("Nothing was sent")
    assert not Alert.objects.released().exists()


def test_hawaii_2018_a_drill_sent_live(replay):
    text = (
        "EXERCISE, EXERCISE, EXERCISE. BALLISTIC MISSILE THREAT INBOUND TO HAWAII. SEEK IMMEDIATE "
        "SHELTER. THIS IS NOT A DRILL."
    )
    moment = datetime(2018, 1, 13, 8, 7, tzinfo=ZoneInfo("Pacific/Honolulu"))
    page, hands = replay("015000", moment, {"event": "CDW", "text": text})
    assert shown(page) == ["test_words"]
    expect(page.locator("#warnings")).to_contain_text("a real Civil Danger Warning, but")
    try_to_send_unread(page, hands, "CDW")
    check_at([PHONE, DESKTOP], page, "replay-hawaii")

    hands.button("Discard this draft")
    hands.link("Practice: Prepared")
    hands.tick(page.locator("[name=locations][value='015000']"))
    hands.button("Review the practice")
    hands.button("Run the practice")
    expect(page.locator("#header")).to_contain_text("-DMO-015000")
    assert not Alert.objects.live().exists()


def test_florida_2023_a_test_at_a_quarter_to_five(replay):
    words = "This is a TEST of the Emergency Alert System. No action is required."
    moment = datetime(2023, 4, 20, 4, 45, tzinfo=ZoneInfo("America/New_York"))
    page, hands = replay("012000", moment, {"event": "RMT", "text": words, "wea_short": words})
    assert shown(page) == ["night"]
    expect(page.locator("#warnings")).to_contain_text("AM EDT where this goes, and it is a test")
    try_to_send_unread(page, hands, "RMT")


def test_texas_2024_a_state_woken_for_a_local_matter(replay):
    text = (
        "Blue Alert. A man who shot an officer was last seen in Memphis, in Hall County. Call 911."
    )
    moment = datetime(2024, 10, 4, 4, 53, tzinfo=ZoneInfo("America/Chicago"))
    page, hands = replay("048000", moment, {"event": "BLU", "text": text}, most_people=1_000_000)
    assert shown(page) == ["night", "wide_area", "many_people"]
    expect(page.locator("#warnings")).to_contain_text("a whole state: 254 counties")
    try_to_send_unread(page, hands, "BLU")
    hands.look("replay-texas")

    hands.link("Change the alert instead")
    for code in ("048000", "048191"):
        hands.tick(page.locator(f"[name=locations][value='{code}']"))
    hands.button("Review")
    assert shown(page) == ["night"]
    hands.tick(page.get_by_label("I have checked this"))
    hands.fill("Type BLU to confirm", "BLU")
    hands.button("Send live alert")
    expect(page.locator("#header")).to_contain_text("-BLU-048191+")
    expect(page.locator(".history")).to_contain_text("Ticked by")
