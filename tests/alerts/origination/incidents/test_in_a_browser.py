"""An incident from Home to its end, and an approver who is called to the page."""

import re

from playwright.sync_api import expect

from alerts.models import Alert
from tests.alerts.origination.hands import Pointer
from tests.alerts.origination.helpers import act
from tests.fixtures.alerts import draft, ready
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import api_client

FOLSOM, GALT, ISLETON = [38.67, -121.15, 3], [38.26, -121.3, 3], [38.162, -121.606, 1]
EAS_HZ = (853, 960, 1050, 1562.5, 2083.3)
RECORD_NOTES = """{
  const start = OscillatorNode.prototype.start;
  window.notes = [];
  OscillatorNode.prototype.start = function (when) {
    notes.push(this.frequency.value);
    start.call(this, when);
  };
  undefined;
}"""


def test_an_incident_is_named_extended_and_ended_in_part(browse, originator, worker):
    words = {"text": "Fire near [where]. Leave now.", "blanks": {"where": "Galt and Folsom"}}
    ready(originator, **words, shapes={"circles": [FOLSOM, GALT]})
    ready(originator, event="HMW", text="Gas leak.", shapes={"circles": [ISLETON]})
    page = browse(originator)
    hands = Pointer(page)

    def send(code):
        hands.fill(f"Type {code} to confirm", code)
        hands.button("Send live alert")
        expect(page.locator("#status")).to_contain_text("Ready")

    expect(page.locator("#in-force .area--sent")).to_have_count(3)
    check_at([DESKTOP, PHONE], page, "home-incidents")
    page.get_by_role("link", name="Galt and Folsom").first.click()
    hands.press(page.get_by_text("Rename the incident"))
    hands.fill("Name, for the portal’s lists", "Oak Fire")
    hands.button("Save the name")

    hands.button("This was a false alert")
    hands.look("false-confirm")
    hands.button("Yes, it was false")
    hands.link("It was not false")
    hands.fill("Why it was not false after all", "I pressed the wrong button.")
    hands.button("Withdraw the false-alert mark")

    hands.link("Extend")
    hands.look("extend")
    hands.button("Review the extension")
    send("FRW")
    hands.link("End for part of the area")
    hands.tick(page.get_by_label("the Galt area"))
    hands.look("end-part")
    hands.button("Prepare the update")
    send("FRW")
    check_at([PHONE, DESKTOP], page, "part-untold")
    hands.button("Review their all clear")
    expect(page.locator("#message")).to_have_text(re.compile("Galt.*still.*Folsom", re.I))
    hands.look("part-clear")
    send("CEM")
    page.goto("/")
    in_force = page.get_by_role("region", name="Alerts in effect").get_by_role("row")
    expect(in_force.filter(has_text="Oak Fire")).to_contain_text("the Folsom area")
    expect(page.locator("#in-force .area--sent")).to_have_count(2)
    assert Alert.objects.released().count() == 5


def test_a_waiting_approval_shows_in_the_title_and_chimes_only_if_asked(
    browse, originator, approver
):
    page = browse(approver)
    page.add_init_script(RECORD_NOTES)
    page.evaluate(RECORD_NOTES)

    def ask():
        made = draft(originator, event="EVI")
        act(api_client(originator), made.pk, "release", confirm="EVI")
        return made

    first = ask()
    expect(page).to_have_title(re.compile(r"^\(1\) Approval waiting · Home"))
    assert page.evaluate("notes") == []
    page.get_by_label("Chime in this browser").check()
    notes = page.evaluate("notes.splice(0)")  # once, so that its loudness can be judged
    assert notes
    assert all(abs(note - tone) > 0.2 * tone for note in notes for tone in EAS_HZ)

    page.goto("/plans/sacramento-sierra/alerts/")
    page.evaluate("notes.splice(0)")
    second = ask()
    expect(page).to_have_title(re.compile(r"^\(2\) Approval waiting"))
    assert page.evaluate("notes") == notes
    page.goto("/")
    expect(page.get_by_role("region", name="wait for approval").get_by_role("link")).to_have_count(
        2
    )
    for one in (first, second):
        act(api_client(approver), one.pk, "decline", reason="Wrong county.")
    expect(page).to_have_title("Home · EAS Portal")
