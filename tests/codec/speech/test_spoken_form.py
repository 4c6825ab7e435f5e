import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from codec.speech.spoken_form import spoken_form
from tests.outside import reference

ENGLISH = {
    "until 5 p.m. Leave now": "until 5 P M. Leave now",
    "9-11 a.m. Monday": "9 to 11 A M Monday",
    "3:05pm PST": "3 oh 5 P M Pacific Standard Time",
    "12:00 PM or 17:30": "12 noon or 5 30 P M",
    "until 415 PM": "until 4 15 P M",
    "Tune to KFBK 1530 AM or 1200 AM": "Tune to K F B K 1530 A M or 1200 A M",
    "I-5, US 50, Hwy. 160": "Interstate 5, U S 50, Highway 1 60",
    "SR-99 NB and I-505": "State Route 99 northbound and Interstate 5 oh 5",
    "1200 N Main St. near St. Helena": "1200 North Main Street near Saint Helena",
    "on N Street, Folsom Blvd and Elm Dr": "on N Street, Folsom Boulevard and Elm Drive",
    "Ask for Dr. Lee in Mt. Shasta, CA": "Ask for Dr. Lee in Mount Shasta, California",
    "Park County, MT. Go to Mt. Hood": "Park County, Montana. Go to Mount Hood",
    "Lane County, OR and Lake County, IN": "Lane County, Oregon and Lake County, Indiana",
    "(916) 555-0142": "nine one six, five five five, zero one four two",
    "Call 911 or 2-1-1.": "Call nine one one or two one one.",
    "1,911 homes at 211 Oak Ave": "1,911 homes at 211 Oak Avenue",
    "See https://www.SacOES.org/evac-map2.": "See sac oes dot org slash evac dash map two.",
    "ready.gov or info@ca.gov": "ready dot gov or info at C A dot gov",
    "KEEP OFF ELM ST. THE CHP WILL HELP US": "keep off elm Street. the C H P will help us",
    "Please leave NOW and KEEP OUT, says FEMA": "Please leave now and keep out, says fema",
    "60mph, 3-5 ft, -10°F": "60 miles per hour, 3 to 5 feet, minus 10 degrees Fahrenheit",
    "“Don’t wait”—go… to\u00a0Lo\u200bdi": "Don't wait, go, to Lodi",
    "Bring:\n• water\n• pets\n\nGo": "Bring: water. pets. Go",
    "<b>Go</b>": "b Go, b",
    # Fractions and units
    "Stay 1/2 mile away.": "Stay half a mile away.",
    "a 1/2 mile radius, 1½ miles, 3/4 in. of ice": "a half mile radius, 1 and a half miles, "
    "three quarters of an inch of ice",
    'Expect 3-5" of rain. 5 TO 10 IN OF RAIN': "Expect 3 to 5 inches of rain. "
    "5 to 10 inches of rain",
    'Text "ZONE 5" if 2 in Folsom, 1 mi on': "Text zone 5 if 2 in Folsom, 1 mile on",
    "She is 78 y/o, 5'4\", blk hair, brn eyes.": "She is 78 years old, 5 feet 4, black hair, "
    "brown eyes.",
    "Level III evacuation. M6.4 quake": "Level three evacuation. magnitude six point four quake",
    "20 NM off Little Rock AR.": "20 nautical miles off Little Rock Arkansas.",
    "a 5-MILE line, 7-Feet high, 500-1000 acres": "a 5-mile line, 7-Feet high, 500 to 1000 acres",
    # The meanings of CO, and full stops that end no sentence
    "High CO levels in the building.": "High carbon monoxide levels in the building.",
    "FLOOD IN CARTER CO TODAY": "flood in carter County today",
    "Denver, CO and Pacific Gas Co": "Denver, Colorado and Pacific Gas Company",
    "El Dorado Co. Sheriff. Shelter at Oak St. Church.": "El Dorado County Sheriff. "
    "Shelter at Oak Street Church.",
    "Avoid Oak St. Police are there": "Avoid Oak Street. Police are there",
    "Evacuate St. Helena and Ft Rice": "Evacuate Saint Helena and Fort Rice",
    # Numbers that are names
    "Nevada plate 123-456.": "Nevada plate one two three, four five six.",
    "CA plate 8ABC123.": "California plate eight A B C one two three.",
    "ZIP codes 95814 and 95816.": "zip codes nine five eight one four and nine five eight one six.",
    "zones SAC-E012 and ELD-105-A.": "zones S A C, E zero one two and E L D, one zero five, A.",
    "Zones 261,262,263 and Zone E of town": "Zones 261, 262, 263 and Zone E of town",
    "Text SACFIRE to 888777.": "Text sacfire to eight eight eight seven seven seven.",
    "Call 211 Monday. Tips to 555-0199.": "Call two one one Monday. Tips to five five five, "
    "zero one nine nine.",
    "use 7315550100": "use seven three one, five five five, zero one zero zero",
    # Times and dates
    "until 700 AM PST.": "until 7 A M Pacific Standard Time.",
    "Tune to KHTK 1140 AM until 1130 AM.": "Tune to K H T K 1140 A M until 11 30 A M.",
    "from 2200 hrs until 0600 hrs, for 48 hrs": "from 10 P M until 6 A M, for 48 hours",
    "curfew 7p-7a till 2 00 AM Sun., Feb. 15": "curfew 7 P M to 7 A M till 2 A M Sunday, "
    "February 15th",
    "12/20 to 12/22. Open 24/7.": "December 20th to December 22nd. Open twenty-four seven.",
    "until 1/2, or 4/3/15": "until January 2nd, or April 3rd, 2015",
    # Roads and the compass
    "N of Hwy 50, S of Folsom Blvd.": "north of Highway 50, south of Folsom Boulevard.",
    "I-80 E and US-50E. Take SR-99 S.": "Interstate 80 east and U S 50 east. "
    "Take State Route 99 south.",
    "ND HWY 1806 S. of Mandan, MM 4": "North Dakota Highway 18 oh 6 south of Mandan, mile marker 4",
    "near Reno, NV 10 miles off": "near Reno, Nevada 10 miles off",
    "I-65 SB in SB County": "Interstate 65 southbound in S B County",
    # Shorthand
    "Rd closed b/w Oak and Pine w/ detour. Evac ctr": "Road closed between Oak and Pine with "
    "detour. evacuation center",
    "BCSO-Evac ORDER for OakCynRd.Evac now": "B C S O, evacuation order for Oak Canyon Road. "
    "Evacuate now",
    "LAPD and McKenzie PD": "L A P D and McKenzie P D",
    "customers.Info: lvvwd.com": "customers. information: L V V W D dot com",
}
SPANISH = {
    "hasta la 1:15 p. m. PST": "hasta la una y 15 de la tarde hora estándar del Pacífico",
    "a las 21:00 por la I-5": "a las 9 de la noche por la Interestatal 5",
    "Llame al 911": "Llame al nueve uno uno",
    "listo.gov/es": "listo punto gov barra E S",
    "¡EVACÚE EL ÁREA YA!": "¡evacúe el área ya!",
    "la zona SAC-E012, placa 8ABC123.": "la zona S A C, E cero uno dos, "
    "placa ocho A B C uno dos tres.",
    "a 1/2 milla, o 1 1/2 millas": "a media milla, o 1 milla y media",
    "Niveles altos de CO": "Niveles altos de monóxido de carbono",
    "código postal 95814": "código postal nueve cinco ocho uno cuatro",
    "de 2200 horas a 0600 hrs": "de 10 de la noche a 6 de la mañana",
    "del 12/20 al 22/12": "del 20 de diciembre al 22 de diciembre",
    'Caerán 3-5" al N de la I-80 E': "Caerán 3 a 5 pulgadas al norte de la Interestatal 80 este",
    "Sintonice KHTK 1140 AM": "Sintonice K H T K 1140 A M",
    "Nivel III, sismo M6.4, a 20 NM": "Nivel tres, sismo magnitud seis punto cuatro, "
    "a 20 millas náuticas",
    "Tiene 78 y/o, mide 5'4\"; agua y/o comida": "Tiene 78 años, mide 5 pies 4; agua y o comida",
    "Envíe FUEGO al 888777": "Envíe fuego al ocho ocho ocho siete siete siete",
}


@pytest.mark.parametrize(("written", "said"), ENGLISH.items())
def test_english(written, said):
    assert spoken_form(written) == said


@pytest.mark.parametrize(("written", "said"), SPANISH.items())
def test_spanish(written, said):
    assert spoken_form(written, "es-US") == said


def test_pronunciations_take_whole_words_longest_first_and_stay_text():
    said = {"Yolo": "Yo low", "Yolo Bypass": "the bypass", "Lodi": r"<low> \1 dye", "": "x"}
    text = "YOLO, Yolo Bypass, Yolonda, Lodi, yolo.gov"
    assert spoken_form(text, "en", said) == "Yo low, the bypass, Yolonda, low 1 dye, yolo dot gov"


def test_a_pronunciation_can_correct_what_a_rule_made():
    assert spoken_form("Use Oak Ct now", "en", {"Court": "Connector"}) == "Use Oak Connector now"


def test_real_alerts_leave_nothing_for_an_engine_to_guess():
    lines = reference("alerts/real_texts.jsonl").read_text().splitlines()
    guesswork = re.compile(
        r"\w*[A-Z]{2}\w*|/|\d{6}|\d-\d|\d,\d{3},\d|\b[NSEW]\.? of\b|[a-z]\.[A-Za-z]"
        r"|(?i:\b(?:hwy|rd|co|st|evac|twp|cyn|mins?)\b)"
    )
    said = [spoken_form(json.loads(line)["text"]) for line in lines]
    left = {word for one in said for word in guesswork.findall(one)}
    # Their authors mistyped these, or ran them together past parting.
    assert left == {"Co", "BOiIL", "lWINDS", "Warningineffectuntil8PM", "GoEASTonG14"}


PIECES = [
    *"<>[]\0\1 .:-/@\n1٣²ſİ'\"\U000f0000",
    *("St", "ſt", "I-", "911", "a.gov", "pm", "mi", "Elm ", "\ud800", "1/2", "plate ", "zone "),
    *("CO", "w/", "ſept ", "Sat", "hrs", "2200", "M6.", "N", "Hwy", "ZIP ", "hİghway ", "Level I"),
]


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.lists(st.sampled_from(PIECES)).map("".join), st.sampled_from(["en", "es"]))
def test_no_text_reaches_an_engine_as_markup(text, language):
    said = spoken_form(text, language)
    assert said.isprintable()
    assert not set(said) & set("<>[]")
