"""The facts of a message, given once, and what each comes to in English and in Spanish.

A fact is a blank whose name the portal knows. An agency's template may have any other blank.
"""

import re

from alerts.models import Alert
from alerts.origination.place_words import area_words
from alerts.origination.wording.blanks import AUTOMATIC, blanks_in
from alerts.origination.wording.phrasebook import Starter, phrasebook, starters_by_key
from alerts.origination.wording.spanish import Translation, description_in_spanish, place_in_spanish

PLACES = ("where", "go to", "avoid", "still in force")
DESCRIPTIONS = ("person", "child", "suspect", "vehicle")
SAME_IN_SPANISH = ("link", "phone number")
# What an all clear or a correction says of the alert that it ends. The official does not edit them.
OF_EARLIER_ALERT = ("earlier alert", "sent at")
# A search for a person has a code of its own, or a general one where the office lacks that.
_SEARCH_EVENTS = ("BLU", "CAE", "MEP")
_SEARCH_STARTERS = ("amber", "blue", "missing-person")
# The sentence that carries the fact has this verb already.
_REPEATED_VERBS = {
    "go to": re.compile(r"^(?:go|head|evacuate|proceed|report) to +(?=\S)", re.IGNORECASE),
    "avoid": re.compile(r"^(?:avoid|stay off(?: of)?|do not use) +(?=\S)", re.IGNORECASE),
}
_NAMED_FIRE = re.compile(r"(?:[Tt]he )?([A-Z][\w'-]*(?: [A-Z][\w'-]*)?) Fire")


def starter_of(alert: Alert) -> Starter | None:
    return starters_by_key().get(alert.wording.get("starter", ""))


def is_search(alert: Alert) -> bool:
    """Whether it asks people to look for someone."""
    starter = alert.original.wording.get("starter")
    return alert.event in _SEARCH_EVENTS or starter in _SEARCH_STARTERS


def asked_for(alert: Alert) -> list[str]:
    """The blanks that the official may fill: the starter's facts, then any others in the texts."""
    starter = starter_of(alert)
    names = [
        *(starter.facts if starter else ()),
        *blanks_in(alert.wording.get("texts", {}).values()),
    ]
    return [name for name in dict.fromkeys(names) if name not in AUTOMATIC]


def facts_of(alert: Alert) -> dict[str, str]:
    """As given, or else as the starter and the map have them."""
    given = {name: value for name, value in alert.wording.get("blanks", {}).items() if value}
    if starter := starter_of(alert):
        given = {"hazard": starter.hazard, "action": starter.action} | given
        for name in given.keys() & _REPEATED_VERBS.keys():
            given[name] = _REPEATED_VERBS[name].sub("", given[name])
    if "where" not in given and "where" in asked_for(alert):
        given["where"] = area_words(alert)
    return {name: value for name, value in given.items() if value}


def translations_of(alert: Alert) -> dict[str, Translation]:
    """Each fact as the portal would put it into Spanish."""
    found = {name: translated(name, value) for name, value in facts_of(alert).items()}
    if "where" in found and not alert.wording.get("blanks", {}).get("where"):
        found["where"] = Translation(area_words(alert, "es"), [])
    return found


def values_in(alert: Alert, language: str) -> dict[str, str]:
    if language == "en":
        return facts_of(alert)
    own = alert.wording.get("blanks_es", {})
    return {name: own.get(name) or one.text for name, one in translations_of(alert).items()}


def translated(name: str, value: str) -> Translation:
    if name in SAME_IN_SPANISH:
        return Translation(value, [])
    if name in PLACES:
        return place_in_spanish(value)
    if name in DESCRIPTIONS:
        return description_in_spanish(value)
    if name == "hazard" and (hazard := phrasebook().hazard(value)):
        return Translation(hazard.name_es, [])
    if name == "hazard" and (fire := _NAMED_FIRE.fullmatch(value)):
        # It may as well be a kind of fire, so the official is still asked about the name.
        return Translation(f"incendio {fire[1]}", [fire[1]])
    if name == "action" and (action := phrasebook().action(value)):
        return Translation(action.es[-1].rstrip(".") or value, [])
    if name in ("hazard", "action"):
        return Translation(value, [value])
    # It may be a whole sentence, which is better left whole than half translated.
    attempt = place_in_spanish(value)
    return Translation(value, attempt.unknown) if attempt.unknown else attempt
