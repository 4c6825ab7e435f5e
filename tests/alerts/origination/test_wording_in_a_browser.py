"""One message on the compose page: its facts, a stale version, and a word corrected."""

import re

import pytest
from playwright.sync_api import expect

from alerts.models import Alert
from tests.alerts.origination.hands import Pointer
from tests.fixtures.browser import DESKTOP, PHONE, check_at


def holding(words):
    return re.compile(re.escape(words))


@pytest.fixture
def hands(browse, originator):
    return Pointer(browse(originator))


def test_versions_follow_the_facts_and_an_edit_holds_the_others(hands):
    page = hands.page
    hands.link("Live: Shelter in place")
    hands.fill("Where", "north of the Cosumnes River")
    hands.fill("Hazard", "chlorine leak")
    expect(hands.field("Message in Spanish")).to_have_value(holding("fuga de cloro"))
    expect(page.locator(".crawl[lang=es]")).to_contain_text("al norte del río Cosumnes")
    expect(page.locator(".stale")).to_have_count(0)

    hands.fill("Message", "This is [agency]. Chlorine leak [where]. Evacuate now.")
    stale = page.locator(".stale")
    spanish = stale.get_by_role("group", name="The Spanish message")
    expect(spanish).to_contain_text("Entre a un edificio")
    page.get_by_text("The words as they will be said").click()
    page.locator("#said [lang=en]").get_by_text("Cosumnes").click()
    page.keyboard.insert_text("kuh sum niss")
    expect(page.locator("#said [lang=en]")).to_contain_text("north of the kuh sum niss River")
    check_at([PHONE, DESKTOP], page, "compose-stale")
    hands.button("Review")
    expect(page.locator("[name=acknowledge][value=stale_version]")).to_have_count(1)
    expect(page.get_by_text("The voice says “Cosumnes” as “kuh sum niss”")).to_be_visible()
    hands.look("review-stale")

    hands.link("Edit")
    spanish.get_by_role("link", name="Rewrite").click()
    expect(hands.field("Message in Spanish")).to_be_focused()
    hands.fill("Message in Spanish", "Habla [agency]. Fuga de cloro [where].")
    expect(spanish).to_have_count(0)
    page.keyboard.insert_text(" Evacúe ahora.")
    expect(page.locator(".crawl[lang=es]")).to_contain_text("Evacúe ahora.")
    expect(stale.get_by_role("group")).to_have_count(2)
    hands.button("Drop")
    expect(stale.get_by_role("group")).to_have_count(1)
    hands.choose("What to do", "Evacuate")
    expect(page.locator(".phone").first).to_contain_text("Evacuate now.")
    hands.button("All are still right")
    expect(stale).to_have_count(0)
    hands.button("Write it from the facts: the message")
    expect(hands.field("Message")).to_have_value(holding("This is an evacuation order."))
    hands.button("Review")
    expect(page.locator(".consequence")).to_be_visible()
    expect(page.locator("[name=acknowledge][value=stale_version]")).to_have_count(0)
    assert Alert.objects.get().wea_short_es == ""


def test_an_empty_draft_is_written_from_facts(hands):
    hands.link("Live: Something else")
    hands.choose("Event", "HMW")
    hands.fill("Where", "the old mill")
    hands.fill("Hazard", "Gas leak")
    hands.choose("What to do", "Stay away")
    expect(hands.page.locator("#message")).to_contain_text("gas leak in the old mill. Stay away")
    hands.press(hands.page.get_by_text("some words need yours"))
    hands.fill("Place in Spanish", "el molino viejo")
    expect(hands.page.locator(".crawl[lang=es]")).to_contain_text("en el molino viejo")
    expect(hands.page.get_by_text("some words need yours")).to_have_count(0)
    hands.look("compose-facts")
