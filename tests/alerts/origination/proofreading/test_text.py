import random

import pytest

from alerts.origination.limits import MAX_TEXT_LENGTH
from alerts.origination.proofreading.drills import drill_words
from alerts.origination.proofreading.endings import abrupt_ending
from alerts.origination.proofreading.instructions import Instruction, instructions_in
from alerts.origination.proofreading.placeholders import placeholders_in
from alerts.origination.proofreading.spelling import misspellings
from benchmarks.proofreading import groups_in, is_doubted, is_held
from tests.outside import reference


@pytest.mark.parametrize(
    "text",
    [
        "This is only a drill.",
        "EXERCISE EXERCISE EXERCISE. Missile inbound. This is not a drill.",
        "***TEST*** Boil your water.",
        "TEST: boil water notice for Galt",
        "Lake County is testing its alerts today",
        "Monthly IPAWS proficiency demonstration",
        "Sirens will sound at noon for the tornado drill",
        "Had this been a real emergency, you would be told what to do.",
        "Shooter at the college. NOT A REAL EMERGENCY.",
        "This is a T\u200bEST",
        "Water department TEST boil notice, please disregard",
        "Test of the boil water notification system",
        "This is not an emergency just a test",
        "For training only. A simulated leak. #TEST",
        "Esto es sólo una prueba.",
        "SIMULACRO: evacúe ahora.",
        "Prueba del sistema de alertas del condado",
        "Ejercicio. No es una emergencia real.",
        "Sirens will be tested at noon today. No action needed.",
        "This is just a rehearsal. Leave Folsom now.",
        "Sample alert, do not send. Fire in Folsom.",
        "Demo only. Evacuate Galt now.",
        "Si esto fuera una emergencia real, recibiría instrucciones.",
        "Fuga simulada de cloro. Quédese adentro.",
    ],
)
def test_a_drill_is_recognised(text):
    assert drill_words(text)


@pytest.mark.parametrize(
    "text",
    [
        "Leave now. THIS IS NOT A DRILL.",
        "This is not a rehearsal. Have your well tested. Avoid the demonstration downtown.",
        "Missing man, 80, last seen at his exercise class in Galt.",
        "Lleve una prueba de domicilio para regresar.",
        "Explosión en el sitio de pruebas de Aerojet. Quédese adentro.",
        "This isn’t a test or a drill. Leave now.",
        "This is no drill. This is *NOT* a test.",
        "Esto NO es un simulacro ni una prueba. Salga ahora.",
        "This is not a routine test. This is NOT A PRACTICE DRILL.",
        "Stay home except for food, medicine and exercise. Crews are testing the air.",
        "Exercise extreme caution on the roads.",
        "Smoke is heavy. Avoid outdoor exercise.",
        "911 is down. Do not call 911 to test it.",
        "Free COVID testing today. Get a test if you have symptoms.",
        "Boil tap water until tests show that it is safe.",
        "Fire at the drilling rig on Test Road. Protest downtown. Get the latest news.",
        "See https://county.example/test or test.example.gov",
    ],
)
def test_a_real_alert_is_not_taken_for_a_drill(text):
    assert drill_words(text) is None


@pytest.mark.parametrize(
    "mark",
    [
        *("TBD", "tba", "<LOCATION>", "<<street name>>", "{city}", "{{ place }}", "XXX", "____"),
        *("XX:XX", "(location)", "INSERT LOCATION HERE", "CITY_NAME", "[ ]", "???", "%AREA%"),
    ],
)
def test_a_placeholder_is_found(mark):
    assert placeholders_in(f"Fire near {mark} today. Leave now.") == [mark]


@pytest.mark.parametrize(
    "text",
    [
        "Visibility < 1 mile, gusts > 50 mph.",
        "Gray van, partial plate 7XXX123, or plate XXX 123.",
        "Call (916) 555-0100. Follow @SLO_OES. Sent by SLO_OES.",
        "It is <b>not</b> safe.",
        "Leave now. The cause is yet to be determined. La causa está por determinar.",
        "Lleve todo lo necesario. TODO EL CONDADO.",
    ],
)
def test_these_hold_no_placeholder(text):
    assert placeholders_in(text) == []


@pytest.mark.parametrize(
    ("text", "language", "stops_short"),
    [
        ("Fire near Galt. Leave now and go to the", "en", True),
        ("Fire near Galt, Herald,", "en", True),
        ("Fire near Galt. Leave immedia", "en", True),
        ("For news call 916-55", "en", True),
        ("Salga ahora y vaya al", "es", True),
        ("Fire near Galt. Leave now", "en", False),
        ("Evacuate Zone A", "en", False),
        ("Flooding in Salem, OR", "en", False),
        ("Stay where you are", "en", False),
        ("Drop, cover and hold on", "en", False),
        ("Call 916-555-0100", "en", False),
        ("More at https://county.example/a", "en", False),
        ("Cierre las ventanas", "es", False),
    ],
)
def test_a_text_that_stops_short(text, language, stops_short):
    assert bool(abrupt_ending(text, language)) == stops_short


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("EVACUTE now, untill told", "en", {"EVACUTE": "evacuate", "untill": "until"}),
        ("Fire in Sacremento", "en", {"Sacremento": "Sacramento"}),
        ("Orden de evacuasión. Cierre las ventanas.", "es", {"evacuasión": "evacuación"}),
        ("Hazmat spill on Hwy 99 at Cosumnes. Floodwaters and powerlines. Evac now.", "en", {}),
        ("Evacúen. Quédense lejos de los edificios peligrosos. Llamen a los bomberos.", "es", {}),
    ],
)
def test_misspellings(text, language, expected):
    assert misspellings(text, language, ["Sacramento County"]) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Chlorine leak. Evacuate now.", {Instruction.LEAVE}),
        ("Entre a un edificio ahora.", {Instruction.STAY}),
        ("Do not evacuate. Stay indoors.", {Instruction.STAY}),
        ("Get ready to evacuate. If you need time, leave now.", set()),
        ("The evacuation order has been lifted.", {Instruction.RETURN}),
        ("Stay inside until the all clear.", {Instruction.STAY}),
    ],
)
def test_what_a_text_tells_people_to_do(text, expected):
    assert instructions_in(text) == expected


def test_any_text_can_be_read_and_only_its_own_words_are_quoted():
    chance = random.Random(14)
    pieces = [*"<>{}()[]_.,:-*/@#é ñİß𝕏\n", "test", "not a ", "XXX", "www.", "prueba", " the", "a"]
    texts = ["".join(chance.choices(pieces, k=chance.randrange(40))) for _ in range(300)]
    for text in [*texts, *(piece * (MAX_TEXT_LENGTH // len(piece)) for piece in pieces)]:
        assert set(drill_words(text) or "") <= set(text) | {" ", "0"}
        assert all(word in text for word in misspellings(text))
        assert is_doubted(text) >= is_held(text)


def test_real_alerts_are_held_if_they_are_tests_and_seldom_otherwise():
    texts = groups_in(reference("alerts/real_texts.jsonl"))
    assert [text for text in texts["Tests"] if not is_held(text)] == []
    assert sum(map(is_held, texts["The rest"])) < 0.02 * len(texts["The rest"])
    assert sum(map(is_doubted, texts["Unmarked"])) < 0.02 * len(texts["Unmarked"])
    assert sum(map(is_doubted, texts["Marked mistakes"])) >= 10
