"""The words of a follow-up, from the facts of the alert that it follows.

Each function that ends in `_words` gives changes for `drafts.save_draft`.
"""

import re
from collections.abc import Iterable
from typing import Any

from alerts.models import Alert
from alerts.origination.incidents.names import local_place_of
from alerts.origination.place_words import area_words
from alerts.origination.wording.facts import facts_of, is_search, translated, values_in
from alerts.origination.wording.filling import zone_of
from alerts.origination.wording.phrasebook import UNNAMED_HAZARDS, phrasebook, starters_by_key
from codec.same.codes import event_name
from codec.same.visual import local_time
from codec.text import listed
from plans.document import PlanDocument
from plans.places.table import place_name

# The names of these events do not say what the matter is.
_GENERAL_EVENTS = ("ADR", "CDW", "CEM", "LAE", "LEW")
# By event or by hazard.
_PLAIN_NAMES = {
    "EVI": {"en": "evacuation order", "es": "orden de evacuación"},
    "CAE": {"en": "AMBER Alert", "es": "Alerta AMBER"},
    "Attack on an officer": {"en": "Blue Alert", "es": "Alerta Azul"},
}


def place_of(alert: Alert, language: str = "en") -> str:
    """As its author gave it, or else as its map, its words or its header have it."""
    alert = alert.original
    if named := values_in(alert, language).get("where") or area_words(alert, language):
        return named
    if towns := local_place_of(alert):
        return translated("where", towns).text if language == "es" else towns
    counties = (place_name(code, language).partition(",")[0] for code in alert.locations)
    return listed(counties, "y" if language == "es" else "and")


def hazard_of(alert: Alert) -> str:
    """Such as "Wildfire". Empty if neither its facts nor its event code say."""
    given = facts_of(alert.original).get("hazard", "")
    if given and given not in UNNAMED_HAZARDS:
        return given
    return next(
        (name for name, one in phrasebook().hazards.items() if alert.event in one.events), ""
    )


def same_words(earlier: Alert) -> dict[str, Any]:
    """For an update: the same facts, and whatever its author wrote in their own words."""
    wording = earlier.wording
    if (
        earlier.kind == Alert.Kind.REPEAT
        and earlier.reference
        and earlier.text == earlier.reference.text
    ):
        return same_words(earlier.reference)
    texts = wording.get("texts") or {"text": earlier.text, "text_es": earlier.text_es}
    own = {name: text for name, text in texts.items() if name not in wording.get("following", [])}
    kept = ("starter", "blanks", "blanks_es", "pronunciations")
    return own | {name: value for name, value in wording.items() if name in kept}


def repeated_words(earlier: Alert) -> dict[str, Any]:
    """The texts as they were sent, so that [until] does not move later each time."""
    sent = {name: getattr(earlier, name) for name in (*Alert.TEXT_FIELDS, "recording")}
    kept = ("pronunciations", "recording_language")
    return sent | {name: value for name, value in earlier.wording.items() if name in kept}


def evacuation_words(earlier: Alert) -> dict[str, Any]:
    """The same hazard, place and route, with an order to leave."""
    wording = earlier.original.wording
    kept = ("where", "hazard", "go to", "avoid", "link")
    facts = {name: value for name, value in wording.get("blanks", {}).items() if name in kept}
    if not (facts.get("where") or area_words(earlier)):
        facts["where"] = place_of(earlier)
    return {
        "starter": "evacuation",
        "duration_minutes": starters_by_key()["evacuation"].duration_minutes,
        "blanks": facts | {"hazard": hazard_of(earlier)},
        "blanks_es": {n: value for n, value in wording.get("blanks_es", {}).items() if n in kept},
        "pronunciations": wording.get("pronunciations", {}),
    }


def ending_words(
    earlier: Alert,
    kind: str,
    document: PlanDocument,
    *,
    where: str = "",
    standing: Iterable[Alert] = (),
) -> dict[str, Any]:
    """For an all clear or a correction, which names its place and says what still stands."""
    sent, zone, others = (
        earlier.issued_at or earlier.created_at,
        zone_of(earlier, document),
        [*standing],
    )
    ended = where or place_of(earlier)
    starter = _clearing_starter(earlier, ended, others) if kind == Alert.Kind.ALL_CLEAR else kind
    english, spanish = (
        {
            "where": place_of(earlier, language),
            "still in force": listed(
                dict.fromkeys(_standing_place(one, ended, language) for one in others), joiner
            ),
            "earlier alert": (
                _plain_name(earlier, language)
                if kind == Alert.Kind.ALL_CLEAR
                else event_name(earlier.event, language)  # a correction quotes what screens showed
            ),
            "sent at": local_time(sent, zone, language, date=False),
        }
        for language, joiner in (("en", "and"), ("es", "y"))
    )
    if where and where != english["where"]:
        english["where"], spanish["where"] = where, ""
    for name in ("where", "still in force"):
        # Left to the portal where it can be, the Spanish follows an edit of the English.
        automatic = translated(name, english[name])
        if _plain(automatic.text) == _plain(spanish[name]):
            spanish[name] = ""
    return _unsent_versions(earlier) | {
        "starter": str(starter),
        "blanks": english,
        "blanks_es": spanish,
        "pronunciations": earlier.wording.get("pronunciations", {}),
    }


def _clearing_starter(earlier: Alert, ended: str, others: list[Alert]) -> str:
    """Never "the danger has passed" of a place where another alert may stand."""
    if is_search(earlier):
        return "search_ended"
    dangers = [other for other in others if not is_search(other) and other.pk != earlier.pk]
    return "one_ended" if any(_may_share_ground(one, ended) for one in dangers) else "all_clear"


def _may_share_ground(other: Alert, ended: str) -> bool:
    """Whether one place names a part of the other, or either is a whole county."""
    places = ended, place_of(other)
    first, second = (
        [set(name.split()) for name in re.split(r"[,;&]| and ", place.lower()) if name.strip()]
        for place in places
    )
    counties = {place_name(f"0{code[1:]}").partition(",")[0].lower() for code in other.locations}
    return any(a <= b or b <= a for a in first for b in second) or any(
        set(county.split()) in (*first, *second) for county in counties
    )


def _plain_name(alert: Alert, language: str) -> str:
    """Such as "gas leak alert", in place of Civil Emergency Message."""
    name = hazard_of(alert)
    if plain := _PLAIN_NAMES.get(alert.event) or _PLAIN_NAMES.get(name):
        return plain[language]
    if alert.event in _GENERAL_EVENTS and (hazard := phrasebook().hazard(name)):
        return (
            hazard.name_es
            if language == "es"
            else f"{name.lower().strip(' .!').removeprefix('a ')} alert"
        )
    return event_name(alert.event, language)


def _standing_place(other: Alert, ended: str, language: str) -> str:
    """A second danger in the place that is cleared is told apart by its name."""
    place = place_of(other, language)
    return f"{place} ({_plain_name(other, language)})" if _may_share_ground(other, ended) else place


def _plain(place: str) -> list[str]:
    return [word for word in place.lower().split() if word != "el"]


def _unsent_versions(earlier: Alert) -> dict[str, Any]:
    """Whoever got the alert gets what follows: in the same languages, and on phones if it was."""
    return {
        name: "" for name in ("text_es", "wea_short", "wea_short_es") if not getattr(earlier, name)
    }
