"""The facts are given once, and every version follows from them."""

import random
import re
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts.models import Alert
from alerts.origination.drafts import apply_changes, new_draft
from alerts.origination.wording import following
from alerts.origination.wording.phrasebook import phrasebook, starters_by_key
from alerts.origination.wording.spanish import description_in_spanish, place_in_spanish
from codec.wea.text import FORBIDDEN
from plans.models import Role
from tests.alerts.origination.helpers import act, from_template, patch, preview
from tests.fixtures.alerts import member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, bundled_document, make_member

FACTS = {
    "where": "north of Highway 50",
    "hazard": "wildfire",
    "go to": "Folsom High School",
    "avoid": "Green Valley Road",
    "link": "example.gov/fire",
}
PEOPLE = {
    "phone number": "916-555-0100",
    "person": "Ann Lee, 78 years old, gray hair",
    "child": "Ann Lee, 7 years old",
    "suspect": "man, 40 years old",
    "vehicle": "white Ford F-150, plate 8ABC123",
}
LIMITS = {"wea_short": 90, "wea_short_es": 90, "wea_long": 360, "wea_long_es": 360}


@pytest.fixture
def worded(originator):
    """A draft in memory."""
    author, document = member(originator), bundled_document()

    def word(starter, blanks, **changes):
        alert = new_draft(author, "live", event="CEM", locations=["006067"], duration_minutes=720)
        apply_changes(alert, {"starter": starter, "blanks": blanks} | changes, document)
        return alert

    return word


def test_an_evacuation_says_who_what_where_and_what_to_do_in_every_version(noon, api):
    alert = from_template(api, "evacuation", blanks=FACTS)
    assert alert["text"] == (
        "This is Sacramento County. A wildfire threatens the area north of Highway 50. This is an "
        "evacuation order. Evacuate now. Go to Folsom High School. Avoid Green Valley Road. Take "
        "your family, pets and medicines. Follow the directions of officers. This alert expires at "
        "3:00 PM PST, but the danger may last longer. More information: example.gov/fire"
    )
    assert "amenaza la zona al norte de la carretera 50" in alert["text_es"]
    for name, limit in LIMITS.items():
        words = (
            ("Incendio", "norte de", "Evacúe") if "_es" in name else ("fire", " of H", "Evacuate")
        )
        assert all(word.lower() in alert[name].lower() for word in ("Sacramento", *words)), name
        assert len(alert[name]) <= limit
    for name in ("wea_long", "wea_long_es"):
        assert all(FACTS[fact] in alert[name] for fact in ("go to", "avoid", "link"))
        assert "3:00" in alert[name]
    seen = preview(api, alert)
    assert (seen["problems"], alert["stale"]) == ({}, [])
    assert seen["crawls"]["en"].endswith(f"Message from SACCOUNT. {alert['text']}")
    assert seen["crawls"]["es"].endswith(alert["text_es"])


def test_facts_alone_make_a_message(api):
    facts = {"hazard": "gas leak", "where": "downtown Galt", "action": "stay away"}
    alert = from_template(api, None, event="HMW", duration_minutes=60, blanks=facts)
    assert alert["wea_short"].startswith("Sacramento County: ")
    assert "fuga de gas peligrosa en el centro de Galt" in alert["text_es"]
    assert act(api, alert["id"], "release", confirm="HMW").data["state"] == "released"


def test_a_county_is_offered_every_starter_and_none_raises_a_doubt(noon, api):
    listed = {
        one["key"]: one["event"]
        for one in api.get("/api/v1/plans/sacramento-sierra/templates/").data
    }
    new = {
        "flood": "CEM",
        "dam-failure": "EVI",
        "missing-person": "LEW",
        "amber": "CAE",
        "blue": "LEW",
    }
    assert listed.items() >= new.items()
    for key, event in listed.items():
        alert = from_template(api, key, blanks={"where": "Folsom"} | PEOPLE)
        seen = preview(api, alert)
        assert (alert["event"], seen["problems"], seen["warnings"]) == (event, {}, []), key
        assert not [advice for advice in seen["advice"] if "Spanish" in advice], key
        assert not re.search(r"(?:there|inside|area) until \d", alert["text"])


def test_an_action_that_the_events_name_contradicts_is_pointed_out(api):
    alert = from_template(api, "shelter", blanks={"where": "Galt", "action": "evacuate"})
    assert "Shelter in Place Warning, but the message says" in preview(api, alert)["advice"][1]


def test_a_short_text_keeps_the_name_from_a_long_description(worded):
    assert (
        " Ann Lee. "
        in worded(
            "missing-person", {"where": "Folsom", "person": PEOPLE["person"] + ", cane"}
        ).wea_short
    )


def test_an_office_that_may_send_a_starters_own_code_gets_it(plan):
    api = api_client(make_member(plan, Role.ORIGINATOR, official="nws-forecaster"))
    assert from_template(api, "flood")["event"] == "FFW"


def test_every_hazard_and_action_fits_phones_whole_whatever_the_facts(noon, worded):
    noon.move_to(datetime(2027, 9, 29, 6, 30, tzinfo=UTC))  # [until] is longest with a date in it
    book, chance = phrasebook(), random.Random(14)
    towns = ["Galt", "north Folsom", "Rancho Cordova", "east of Sunrise Boulevard", "Isleton"]
    hazards = [name for name, one in book.hazards.items() if not one.hidden]
    actions = [name for name, one in book.actions.items() if not one.hidden]
    cases = [("general", {"hazard": h, "action": a}) for h in hazards for a in actions]
    cases += [(key, PEOPLE) for key, one in starters_by_key().items() if one.events] * 4
    for key, facts in cases:
        where = ", ".join(chance.choices(towns, k=chance.choice([1, 1, 2, 4, 11])))
        alert = worded(key, FACTS | {"hazard": "", "where": where} | facts)
        for name, limit in LIMITS.items():
            text = getattr(alert, name)
            assert len(text) <= limit, text
            assert not set(text) & set(FORBIDDEN), text
            assert re.match(r"(This is |Habla el |Condado de )?(?i:.*sacramento|SACCOUNT)", text)
            assert text.endswith((".", FACTS["link"])), text
            vague = "where" in alert.wording["left_out"].get(name, ())
            assert vague == ("Sacramento Co" in text.partition(":")[2] and "part" in text), text
            action = book.action(facts.get("action") or starters_by_key()[key].action)
            said = action.wordings("es" if "_es" in name else "en")
            assert any(one.replace("[phone number]", "916-555-0100") in text for one in said), text


def test_a_place_too_long_for_a_phone_is_never_cut_and_the_official_is_told(api):
    where = "Folsom, Orangevale, Fair Oaks, Citrus Heights and Rancho Cordova"
    alert = from_template(api, "evacuation", blanks=FACTS | {"where": where})
    assert "part of Sacramento Co" in alert["wea_short"]
    assert where in alert["wea_long"]
    assert "too long for the short text for phones" in " ".join(preview(api, alert)["advice"])


def test_words_left_in_english_are_shown_until_the_official_gives_the_spanish(api):
    alert = from_template(api, "shelter", blanks={"where": "the old mill", "hazard": "loose bull"})
    assert "“loose bull”, “old” and “mill” in English" in " ".join(preview(api, alert)["advice"])
    alert = patch(api, alert, blanks_es={"where": "el molino viejo", "hazard": "toro suelto"})
    assert "emergencia en el molino viejo: toro suelto." in alert["text_es"]
    assert "in English" not in " ".join(preview(api, alert)["advice"])
    assert patch(api, alert, blanks={"where": "Galt"})["stale"] == ["blanks_es.where"]
    alert = patch(api, alert, drop_versions=["blanks_es.where"])
    assert ("en Galt" in alert["text_es"], alert["stale"]) == (True, [])


def test_the_officials_spanish_outranks_a_prepared_sentence(worded):
    own = {"hazard": "quemazón", "action": "váyase ya"}
    alert = worded("wildfire", {"where": "Galt"}, blanks_es=own)
    assert "emergencia en Galt: quemazón. Váyase ya." in alert.text_es
    assert "A wildfire threatens Galt." in alert.text


def test_the_place_picked_on_the_map_is_the_place_unless_another_is_typed(api):
    alert = from_template(api, "wildfire", shapes={"circles": [[38.67, -121.15, 3]]})
    assert "threatens parts of Folsom" in alert["text"]
    assert "amenaza partes de Folsom" in alert["text_es"]
    assert "threatens Empire Ranch" in patch(api, alert, blanks={"where": "Empire Ranch"})["text"]


def test_follow_ups_are_worded_from_the_same_facts(noon, api, worded):
    sent = []
    for where in ("south of Galt", "Folsom"):
        alert = from_template(api, "wildfire", blanks={"where": where})
        act(api, alert["id"], "release", confirm="FRW")
        run_jobs()
        sent.append(Alert.objects.get(pk=alert["id"]))
    galt, folsom = sent
    update = act(api, galt.pk, "follow-ups", kind="update").data
    update = patch(api, update, blanks={"where": "Herald"})
    assert all("Herald" in update[name] for name in Alert.TEXT_FIELDS)
    assert update["stale"] == []

    raised = worded(**following.evacuation_words(galt))
    assert (
        "A wildfire threatens the area south of Galt. This is an evacuation order." in raised.text
    )
    for kind in ("all_clear", "correction"):
        ended = worded(**following.ending_words(galt, kind, bundled_document(), standing=[folsom]))
        for name in Alert.TEXT_FIELDS:
            assert "Galt" in getattr(ended, name)
            assert re.search("Folsom|Other alerts stand|otras alertas", getattr(ended, name))
        assert "al sur de Galt" in ended.text_es
        assert "There is no danger" not in ended.text


@pytest.mark.parametrize(
    ("english", "spanish"),
    {
        "north of Hwy 50": "al norte de la carretera 50",
        "N of I-80 and E of Watt Ave": "al norte de la I-80 y al este de Watt Ave",
        "north and west of Galt": "al norte y al oeste de Galt",
        "north Folsom and North Highlands": "el norte de Folsom y North Highlands",
        "South of the American River": "al sur del río American",
        "between Oak St. and Elk Grove Blvd.": "entre Oak St. y Elk Grove Blvd.",
        "within 2 miles of El Dorado Hills": "a menos de 2 millas de El Dorado Hills",
        "east of El Dorado County": "al este del condado de El Dorado",
        "zones A-1 and B near Forks of Salmon": "las zonas A-1 y B cerca de Forks of Salmon",
        "the 1200 block of White Rock Road": "la cuadra 1200 de White Rock Road",
        "the fairgrounds via Highway 99 south": "el recinto ferial por la carretera 99 al sur",
    }.items(),
)
def test_places_are_put_into_spanish(english, spanish):
    assert place_in_spanish(english) == (spanish, [])


def test_descriptions_are_put_into_spanish():
    found = description_in_spanish("Ann White, 78 years old, gray hair, blue jacket, limps")
    assert found == ("Ann White, 78 años, cabello gris, chaqueta de color azul, limps", ["limps"])


PIECES = [
    *" .,-'&\n1İſ",
    "north",
    " of ",
    "the ",
    "Galt",
    "County",
    "within ",
    "mile",
    "red",
    "Ford",
]


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_translation_loses_no_name(text):
    for translate in (place_in_spanish, description_in_spanish):
        assert translate(text).text.count("Galt") == text.count("Galt")
