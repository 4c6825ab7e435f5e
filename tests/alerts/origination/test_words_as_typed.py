"""Facts as a hurried official types them, and endings that claim no more than is true."""

import pytest

from alerts.origination.proofreading.place_names import places_named
from alerts.origination.wording.phrasebook import phrasebook
from alerts.origination.wording.spanish import description_in_spanish, place_in_spanish
from codec.speech.spoken_form import spoken_form
from tests.alerts.origination.helpers import act, from_template, warnings_of
from tests.fixtures.jobs import run_jobs


def sent(api, key, **changes):
    alert = from_template(api, key, **changes)
    assert act(api, alert["id"], "release", confirm=alert["event"]).status_code == 200
    run_jobs()
    return alert


def all_clear(api, alert):
    return act(api, alert["id"], "follow-ups", kind="all_clear").data


def test_an_all_clear_says_which_trouble_is_over(api):
    clear = all_clear(api, sent(api, "water", blanks={"where": "Isleton"}))
    assert clear["text"] == (
        "This is Sacramento County. All clear. The unsafe tap water alert has ended for Isleton. "
        "The danger has passed there."
    )
    assert "(agua no potable) para Isleton" in clear["text_es"]


@pytest.mark.parametrize(
    ("cleared", "burning"),
    [
        ("Folsom", "Folsom"),
        ("Galt and Folsom", "Folsom"),
        ("Folsom", "north Folsom"),
        ("Sacramento County", "Folsom"),
        ("Folsom", "Sacramento County"),
    ],
)
def test_no_version_calls_a_place_safe_while_another_danger_stands_there(api, cleared, burning):
    water = sent(api, "water", blanks={"where": cleared})
    sent(api, "wildfire", blanks={"where": burning})
    clear = all_clear(api, water)
    assert clear["text"] == (
        "This is Sacramento County. All clear for one alert only. The unsafe tap water alert has "
        f"ended for {cleared}. Keep following any other alert. An alert is still in effect for "
        f"{burning} (Fire Warning)."
    )
    assert "ALL CLEAR" not in clear["wea_short"] and "FIN DE" not in clear["wea_short_es"]
    assert "peligro" not in clear["text_es"]
    assert len(clear["wea_short"]) <= 90 and len(clear["wea_short_es"]) <= 90
    assert warnings_of(api, clear["id"]) == {}


def test_the_end_of_a_search_speaks_of_no_danger(api):
    search = sent(api, "missing-person", blanks={"where": "Galt", "person": "Jo Lee, 80"})
    clear = all_clear(api, search)
    assert clear["text"] == (
        "This is Sacramento County. The missing person alert has ended for Galt. "
        "There is no need to keep looking."
    )
    assert clear["wea_short_es"].endswith("Fin de la búsqueda en Galt. Ya no hace falta buscar.")


def test_a_search_under_a_general_code_is_still_a_search(api, time_machine):
    time_machine.move_to("2027-01-05T12:50:00Z")  # 4:50 AM
    blue = from_template(api, "blue", blanks={"where": "Stockton", "suspect": "man, 40"})
    assert blue["event"] == "LEW"
    assert set(warnings_of(api, blue["id"])) == {"night"}


def test_an_end_on_another_day_is_given_by_its_weekday(api, time_machine):
    time_machine.move_to("2027-01-06T07:00:00Z")  # 11 PM on Tuesday
    alert = from_template(api, "evacuation", blanks={"where": "Galt"})
    assert "expires at 2:00 AM PST on Wednesday, but" in alert["text"]
    assert "vence a las 2:00 a. m. PST del miércoles, pero" in alert["text_es"]


def test_a_verb_typed_into_a_fact_is_said_once(api):
    facts = {
        "where": "Galt",
        "hazard": "derailment",
        "go to": "Go to Cal Expo.",
        "avoid": "avoid I-5",
    }
    alert = from_template(api, "evacuation", blanks=facts)
    assert "Evacuate now. Go to Cal Expo. Avoid I-5. Take" in alert["text"]
    assert "Un tren se descarriló en Galt." in alert["text_es"]
    assert "Vaya a Cal Expo. Evite la I-5." in alert["text_es"]


def test_a_named_fire_is_a_fire_in_spanish(api):
    alert = from_template(api, "wildfire", blanks={"where": "Galt", "hazard": "Caldor Fire"})
    assert "en Galt: incendio Caldor." in alert["wea_short_es"]


@pytest.mark.parametrize("make", ["red Ford F-150", "dark green 2015 Chevrolet Silverado pickup"])
def test_the_plate_reaches_old_phones_in_both_languages(api, make):
    facts = {"where": "Galt", "child": "Ana Ruiz, 6, brown hair, pink jacket"}
    alert = from_template(api, "amber", blanks=facts | {"vehicle": f"{make}, CA plate 8ABC123"})
    for version in ("wea_short", "wea_short_es"):
        assert "8ABC123" in alert[version] and len(alert[version]) <= 90
        assert not any(sentence[0].islower() for sentence in alert[version].split(". "))


def test_capitals_and_police_descriptions_are_put_into_spanish():
    place = place_in_spanish("ALL AREAS NORTH OF TWIN CITIES RD FROM I-5 TO HWY 99")
    assert (
        place.text
        == "todas las zonas al norte de TWIN CITIES RD desde la I-5 hasta la carretera 99"
    )
    assert description_in_spanish("white male, gray hair") == ("hombre blanco, cabello gris", [])


def test_the_checks_on_area_find_the_town_in_every_composed_sentence():
    for hazard in phrasebook().hazards.values():
        for wording in hazard.en:
            sentence = wording.replace("{place}", "Galt").replace("{in place}", "in Galt")
            assert [one.name for one in places_named(sentence, ["006000"])] == ["Galt"], sentence


def test_a_small_place_is_not_taken_for_the_town_that_its_name_begins_with():
    assert [one.name for one in places_named("Fire near Walnut.", ["006000"])] == ["Walnut"]
    assert not any(
        one.name == "Walnut" for one in places_named("Fire near Walnut Grove.", ["006000"])
    )


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("Suspect is a W/M on foot.", "Suspect is a white male on foot."),
        ("Follow #CaldorFire at gate #4.", "Follow hashtag Caldor Fire at gate number 4."),
        ("Highs near 105F today.", "Highs near 105 degrees Fahrenheit today."),
    ],
)
def test_the_voice_reads_what_officials_abbreviate(written, said):
    assert spoken_form(written) == said


def test_a_unit_number_is_no_temperature():
    assert "Fahrenheit" not in spoken_form("Leave apartment 12F now.")
