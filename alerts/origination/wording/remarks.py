"""What the portal left out or could not translate, said to the official and the approver."""

from alerts.models import Alert
from alerts.origination.place_words import has_too_many_zones_to_say, zones_left_unnamed
from alerts.origination.wording.blanks import blanks_in
from alerts.origination.wording.facts import facts_of, translations_of
from alerts.origination.wording.phrasebook import UNNAMED_HAZARDS, phrasebook
from alerts.origination.wording.staleness import VERSION_NAMES
from codec.text import listed
from plans.evacuation.names import in_words

LANGUAGES = {"en": "English", "es": "Spanish"}
RECORDING_LANGUAGES = LANGUAGES | {"both": "English and Spanish"}
_FACT_NAMES = {
    "go to": "where to go",
    "avoid": "what to avoid",
    "still in force": "where an alert still stands",
}


def remarks_on(alert: Alert) -> list[str]:
    found = [*_left_out(alert), *_unnamed_zones(alert), *filter(None, [recording_remark(alert)])]
    if words := [word for unknown in left_in_english(alert).values() for word in unknown]:
        quoted = listed(f"“{word}”" for word in dict.fromkeys(words))
        found.append(
            f"The Spanish texts still have {quoted} in English. "
            "Give your own words under “The facts in Spanish”."
        )
    composed = "text" in alert.wording.get("following", [])
    if composed and facts_of(alert).get("hazard") in UNNAMED_HAZARDS:
        found.append("The message does not say what the danger is. Give the hazard.")
    action = phrasebook().action(facts_of(alert).get("action", "")) if composed else None
    if action and alert.event in action.at_odds_with:
        found.append(
            f"Screens will announce {alert.event_name}, but the message says “{action.en[-1]}” "
            "Change the event, or what to do."
        )
    return found


def left_in_english(alert: Alert) -> dict[str, list[str]]:
    """By fact, the words that the Spanish versions carry untranslated."""
    texts = alert.wording.get("texts", {})
    spanish = {name: text for name, text in texts.items() if name.endswith("_es") and text}
    english = blanks_in(text for name, text in texts.items() if name not in spanish)
    used = set(blanks_in(spanish.values())) & set(english)
    if spanish.keys() & set(alert.wording.get("following", [])):
        used |= {"hazard", "action"}
    used -= alert.wording.get("blanks_es", {}).keys()
    found = translations_of(alert)
    return {name: one.unknown for name, one in found.items() if name in used and one.unknown}


def unspoken_languages(alert: Alert) -> list[str]:
    """Those that the message is written in, and that its recording does not speak."""
    spoken = alert.wording.get("recording_language", "en")
    if not alert.recording_id or spoken == "both":
        return []
    written = (("en", alert.text), ("es", alert.text_es))
    return [language for language, text in written if text and language != spoken]


def recording_remark(alert: Alert) -> str:
    return " ".join(
        f"The recording leaves {LANGUAGES[language]} unspoken: the {LANGUAGES[language]} message "
        "will be shown on screens, and not heard. Record both languages, "
        "or use the synthesised voice."
        for language in unspoken_languages(alert)
    )


def _unnamed_zones(alert: Alert) -> list[str]:
    if not alert.warns or not (unnamed := zones_left_unnamed(alert)):
        return []
    if has_too_many_zones_to_say(alert):
        advice = "There are too many to say, so give their roads or towns under Where."
    elif "where" in facts_of(alert):
        advice = "Leave Where empty to have the chosen zones named."
    else:
        advice = "Residents know their zone by its name, so put it in."
    return [f"The message does not name {in_words(unnamed, most=4)}. {advice}"]


def _left_out(alert: Alert) -> list[str]:
    found = []
    for version, facts in alert.wording.get("left_out", {}).items():
        name = VERSION_NAMES[version]
        if "where" in facts:
            found.append(
                f"The place is too long for {name}, which names only the county. "
                "Shorten the place, or write that text yourself."
            )
        # Nobody expects the details in 90 characters.
        if "long" in version and (details := [fact for fact in facts if fact != "where"]):
            lost = listed(_FACT_NAMES.get(fact, f"the {fact}") for fact in details)
            found.append(f"There is no room for {lost} in {name}. Shorten the facts.")
    return found
