"""What each page that is meant for paper really prints, read back from Chromium's PDF."""

from datetime import date, timedelta

import pytest
import time_machine
from playwright.sync_api import expect

from alerts.compliance.reviews import sign_week
from plans.revisions.install import install_plan
from tests.alerts.logs.station import AT, log, url, week_without_kxpr
from tests.eas_portal.accounts.signing import code
from tests.fixtures.people import PASSWORD, bundled_document
from tests.plans.publishing.reading import text_of

PLAN = "/plans/sacramento-sierra/"
SCREEN_ONLY = ("Sign out", "Skip to the content", "Your account")
PRINTED_WIDTH = 720  # a letter sheet within half-inch margins
CLIPPED = """() => [...document.querySelectorAll("main, main *")]
  .filter(one => one.checkVisibility() && one.getBoundingClientRect().right > innerWidth + 1)
  .map(one => one.outerHTML.slice(0, 80))"""


@pytest.fixture
def plan(db):
    return install_plan(bundled_document(), effective_at=AT - timedelta(days=400))


def squeezed(text):
    return "".join(text.split())


def assert_prints(page, *wanted):
    """The paper has all that is wanted, nothing of the screen's frame, and nothing off its edge."""
    paper = squeezed(text_of(page.pdf(format="Letter")))
    assert wanted
    assert [text for text in wanted if squeezed(text) not in paper] == []
    assert [text for text in SCREEN_ONLY if squeezed(text) in paper] == []
    page.set_viewport_size({"width": PRINTED_WIDTH, "height": 960})
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == []
    page.emulate_media(media="null")
    return paper


def test_what_an_official_prints(browse, originator):
    document, page = bundled_document(), browse(originator)
    page.goto(PLAN + "telephone/")
    pairs = [one.challenge + one.answer for one in document.authenticators if not one.agency]
    expect(page.get_by_role("definition")).to_have_count(0)  # folded away on the screen
    hotlines = [*document.station("KFBK").hotlines, *document.station("KEDR").hotlines]
    assert pairs
    assert_prints(page, *pairs, *hotlines, "Please activate", "revision 1")
    page.get_by_text("Your authenticator list").first.click()
    assert assert_prints(page, *pairs).count(squeezed(pairs[0])) == 1

    page.goto("/account/second-factor/")
    page.get_by_label("Code", exact=True).fill(code(page.inner_text("#key").replace(" ", "")))
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Turn it on").click()
    assert_prints(page, originator.username, *page.inner_text("#codes").split())


def test_what_a_station_prints(browse, operator, kfbk):
    with time_machine.travel(AT + timedelta(days=7)):
        week_without_kxpr(kfbk)
        log(kfbk, event="RWT", source="KXPR")
        review = sign_week(kfbk, operator, date(2026, 3, 8), "Chief Operator", seen=5)
    page = browse(operator)
    page.goto(url("compliance-week", "2026-03-08"))
    assert_prints(page, review.hash, "Chief Operator", "No. 2", "No. 5", "KXPR")

    document = bundled_document()
    page.goto(url("publishing-sheet"))
    assert_prints(page, "KFBK", "KXPR", *page.locator(".copy h2").all_inner_texts())
    stations = [station.key for station in document.participants]
    for copy in ("matrix", "mapbook"):
        page.goto(f"{PLAN}copies/{copy}/")
        assert_prints(page, *stations, *page.locator("thead th").all_inner_texts())
    page.goto(PLAN + "copies/confidential/")
    assert_prints(page, *stations, *(one.answer for one in document.authenticators))
