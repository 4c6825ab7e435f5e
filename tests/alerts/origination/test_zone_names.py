"""Evacuation zones by name: in the search, the message, the warnings and the public page."""

import re

import pytest
from django.utils.html import strip_tags
from playwright.sync_api import expect

from alerts.origination.picks import area_changes
from alerts.origination.place_words import area_words
from alerts.origination.short_links import short_code
from alerts.origination.warnings.zones import zones_disagree
from alerts.origination.wording.remarks import remarks_on
from plans.evacuation import demo, lookup
from tests.fixtures.alerts import draft, ready
from tests.fixtures.people import bundled_document, signed_in

COMPOSE = "/plans/sacramento-sierra/compose/"
PHONES = {"wea_short": "Fire. Leave now."}


@pytest.fixture
def area(plan, originator):
    """The changes to a draft that choosing the demo's zones of these numbers makes."""
    demo.seed(plan)

    def chosen(*numbers):
        zones = lookup.named(plan, [f"DEMO-{number}" for number in numbers])
        picks = {"zones": [{"id": zone.pk, "name": zone.name} for zone in zones]}
        return area_changes(draft(originator), picks)

    return chosen


def test_words_and_map_that_disagree_on_zones(originator, area):
    def warnings(text, **changes):
        alert = draft(originator, text=text, **(PHONES | changes))
        return {one.code: one.text for one in zones_disagree(alert, bundled_document())}

    assert warnings("Leave zones DEMO-101 and demo 102.", **area(102, 101)) == {}
    assert warnings("Leave Orangevale.", **area(101)) == {}
    assert warnings("Leave DEMO-101.", shapes={"circles": [[38.68, -121.23, 4]]}) == {}
    assert warnings("Leave DEMO-101.", wea_short="") == {}

    other = warnings("Leave zone DEMO-101.", **area(102))
    assert "name zone DEMO-101, which the shape does not cover" in other["zone_outside"]
    assert "but not zone DEMO-102" in other["zone_unnamed"]
    assert [*warnings("Leave.", wea_short="Leave DEMO-112.", shapes=area(101)["shapes"])] == [
        "zone_outside"
    ]
    whole = warnings("Leave zones DEMO-102 and DEMO-101.")["zone_without_shape"]
    assert "zones DEMO-101 and DEMO-102" in whole
    assert "every phone in Sacramento County, CA: about 1,600,000" in whole


def test_zones_that_the_message_leaves_out_are_remarked_on(originator, area):
    many = draft(originator, text="Leave [where].", **area(*range(101, 113)))
    assert area_words(many).startswith("12 evacuation zones in parts of ")
    assert area_words(many, "es").startswith("12 zonas de evacuación en partes de ")
    assert "DEMO-103 and 9 more. There are too many" in " ".join(remarks_on(many))
    typed = draft(originator, text="Leave [where].", blanks={"where": "Folsom"}, **area(101))
    assert "not name zone DEMO-101. Leave Where empty" in " ".join(remarks_on(typed))
    named = draft(originator, text="Leave [where].", **area(102, 101))
    assert (named.text, remarks_on(named)) == ("Leave zones DEMO-101 and DEMO-102.", [])


def test_the_sentence_above_send_says_whose_phones(originator, area):
    def sentence(**changes):
        page = signed_in(originator).get(draft(originator, **changes).get_absolute_url()).text
        return " ".join(strip_tags(re.search(r'"consequence">(.*?)</p>', page, re.S)[1]).split())

    assert re.search(
        r"phones inside the shape: about \d+,\d00 people. Radio and television are for about 1,6",
        sentence(**PHONES, **area(101)),
    )
    ninth = sentence(**PHONES, locations=["306067"])
    assert "every phone in Sacramento County, CA: about 1,600,000 people" in ninth
    assert "phone" not in sentence()


def test_the_public_can_ask_by_zone(originator, area, client):
    link = f"/a/{short_code(ready(originator, **area(102, 101)).pk)}"
    assert "<strong>DEMO-101, DEMO-102</strong>" in client.get(link).text
    assert "Yes. The area includes zone DEMO-102" in client.get(link, {"place": "demo 102"}).text
    spanish = client.get(link, {"place": "Zona DEMO-101", "lang": "es"}).text
    assert "Sí. El área incluye la zona DEMO-101" in spanish
    other = client.get(link, {"place": "DEMO-10"}).text
    assert ("is not a zone listed" in other, "Yes." in other) == (True, False)
    mistyped = client.get("/a/zzzzzzzz")
    assert (mistyped.status_code, "Revise el enlace" in mistyped.text) == (404, True)


def test_a_pasted_list_of_zones(browse, plan, originator):
    demo.seed(plan)
    found, unknown = lookup.in_list(plan, "Zones: demo 101; DEMO-102 DEMO-103 and DEMO-101, X9")
    assert ([zone.name[-3:] for zone in found], unknown) == (["101", "102", "103"], ["X9"])
    page = browse(originator)
    page.goto(COMPOSE + "live/")
    search = page.get_by_role("combobox", name="Find a")
    search.fill("DEMO-101, DEMO-999 and DEMO-102")
    search.press("Enter")
    expect(page.locator("#picks li")).to_have_text(["Zone DEMO-101 Delete", "Zone DEMO-102 Delete"])
    expect(page.get_by_text("Not added: DEMO-999.")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#picks li")).to_have_count(0)

    search.fill(", ".join(f"DEMO-{number}" for number in range(101, 113)))
    search.press("Enter")
    expect(page.locator("#picks li")).to_have_count(12)
    search.fill("DEMO-101, " * 201)
    expect(page.get_by_text("Paste it in parts")).to_be_visible()
