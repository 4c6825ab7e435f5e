"""Applies changes to a draft's wording, and marks the versions that they leave behind."""

from collections.abc import Collection, Mapping
from copy import copy, deepcopy
from datetime import timedelta
from typing import Any

from django.utils import timezone

from alerts.models import Alert
from alerts.origination.wording.blanks import blanks_in, clean_text
from alerts.origination.wording.facts import OF_EARLIER_ALERT, asked_for, facts_of
from alerts.origination.wording.phrasebook import FACTS, GENERAL
from alerts.origination.wording.staleness import RECORDING, SPANISH_FACT, versions_of
from codec.speech.spoken_form import has_words
from plans.web.errors import FieldErrors

# The page saves as one types. Saves of one version this close together are one rewriting of it.
ONE_SITTING = timedelta(minutes=5)
SHORTEST_QUOTED_FACT = 3  # less is a word half typed


def as_it_stands(alert: Alert) -> Alert:
    """A copy for `reword` to compare with."""
    before = copy(alert)
    before.wording = deepcopy(alert.wording)
    return before


def reword(alert: Alert, before: Alert, changes: Mapping[str, Any]) -> None:
    """`alert` has its new event, places and recording already. `fill_texts` comes next."""
    alert.wording = deepcopy(alert.wording)
    _check_version_names(changes)
    given = {name: clean_text(changes[name]) for name in Alert.TEXT_FIELDS if name in changes}
    given |= dict.fromkeys(dropped_texts(changes), "")
    _choose_starter(alert, changes, given)
    changed = _set_texts(alert, given)
    reset = _follow_facts(alert, changes.get("reset_versions", ()))
    _set_facts(alert, changes)
    _set_voice(alert, changes)

    stale = set(alert.wording.get("stale", []))
    written = {name for name in changed if given[name] or name == "text"}
    edits = {name for name in written if _is_edit(name, before, changes)}
    following = alert.wording.get("following", [])
    if edits:
        stale |= set(following)  # a new draft's are yet to be composed
        stale |= {name for name in versions_of(alert) if not name.startswith(SPANISH_FACT)}
    stale |= _behind_the_facts(alert, before)
    # An emptied version keeps its mark, so that what is typed in its place is a rewriting.
    stale -= {name for name, text in given.items() if text} | reset
    stale -= set(changes.get("confirm_versions", ()))
    stale -= {SPANISH_FACT + name.lower() for name in changes.get("blanks_es", {})}
    if RECORDING in changes:
        stale.discard(RECORDING)
    if all(name in following for name in versions_of(alert) if name in Alert.TEXT_FIELDS):
        stale -= set(following)  # they come from the same facts
    alert.wording["stale"] = sorted(stale)
    if edits or not changes.get("typing") or (not changed and facts_of(alert) != facts_of(before)):
        alert.wording.pop("rewriting", None)
    elif len(changed) == 1:
        alert.wording["rewriting"] = changed[0]


def _check_version_names(changes: Mapping[str, Any]) -> None:
    for field in ("confirm_versions", "drop_versions", "reset_versions"):
        for name in changes.get(field, ()):
            other = name == RECORDING or name.startswith(SPANISH_FACT)
            if name not in Alert.TEXT_FIELDS and (field == "reset_versions" or not other):
                raise FieldErrors({field: f"“{name[:60]}” is no version of the message."})


def dropped_texts(changes: Mapping[str, Any]) -> list[str]:
    dropped = [name for name in changes.get("drop_versions", ()) if name in Alert.TEXT_FIELDS]
    if "text" in dropped:
        raise FieldErrors({"drop_versions": "The English message cannot be dropped. Rewrite it."})
    if "wea_short" in dropped:  # no phone takes an alert without it
        dropped += [name for name in Alert.TEXT_FIELDS if name.startswith("wea_")]
    return dropped


def _choose_starter(alert: Alert, changes: Mapping[str, Any], given: Mapping[str, str]) -> None:
    wording = alert.wording
    texts = wording.get("texts", {})
    starter = changes.get("starter")
    facts = {name.lower() for name, value in changes.get("blanks", {}).items() if value}
    has_words_already = wording.get("starter") or given.get("text", texts.get("text"))
    if not starter and facts & {"hazard", "action"} and not has_words_already:
        starter = GENERAL
    if starter and starter != wording.get("starter"):
        wording["starter"] = starter
        wording["following"] = [name for name in Alert.TEXT_FIELDS if not texts.get(name)]


def _set_texts(alert: Alert, given: Mapping[str, str]) -> list[str]:
    """The versions that now say something else. They no longer follow the facts."""
    texts = alert.wording.setdefault("texts", {})
    following = alert.wording.get("following", [])
    changed = [
        name
        for name, text in given.items()
        if text != texts.get(name, None if name in following else "")
    ]
    texts.update({name: given[name] for name in changed})
    if following:
        alert.wording["following"] = [name for name in following if name not in changed]
    return changed


def _follow_facts(alert: Alert, names: Collection[str]) -> set[str]:
    if not names:
        return set()
    if not alert.wording.get("starter"):
        raise FieldErrors({"reset_versions": "This message was not composed from facts."})
    alert.wording["following"] = sorted({*alert.wording.get("following", []), *names})
    return set(names)


def _set_facts(alert: Alert, changes: Mapping[str, Any]) -> None:
    def merged(known: Mapping[str, str], given: Mapping[str, str]) -> dict[str, str]:
        values = {**known, **{name.lower(): clean_text(value) for name, value in given.items()}}
        return {name: value for name, value in values.items() if name in kept}

    wording = alert.wording
    unwritten = not (wording.get("starter") or wording["texts"].get("text"))
    kept = {*asked_for(alert), *OF_EARLIER_ALERT, *(FACTS if unwritten else ())}
    wording["blanks"] = merged(wording.get("blanks", {}), changes.get("blanks", {}))
    spanish = merged(wording.get("blanks_es", {}), changes.get("blanks_es", {}))
    dropped = changes.get("drop_versions", ())
    wording["blanks_es"] = {
        name: value
        for name, value in spanish.items()
        if value and SPANISH_FACT + name not in dropped
    }


def _set_voice(alert: Alert, changes: Mapping[str, Any]) -> None:
    if RECORDING in changes.get("drop_versions", ()):
        alert.recording = None
    if changes.get("recording_language"):
        alert.wording["recording_language"] = changes["recording_language"]
    if "pronunciations" in changes:
        given = alert.wording.get("pronunciations", {}) | changes["pronunciations"]
        alert.wording["pronunciations"] = {
            language: {clean_text(word): clean_text(said) for word, said in words.items()}
            for language, words in given.items()
            if words
        }


def _is_edit(name: str, before: Alert, changes: Mapping[str, Any]) -> bool:
    """Writing a version for the first time, or bringing a stale one up to date, is no edit."""
    wording = before.wording
    existed = name in wording.get("texts", {}) or name in wording.get("following", [])
    still_typing = (
        changes.get("typing")
        and wording.get("rewriting") == name
        and timezone.now() - before.edited_at < ONE_SITTING
    )
    return existed and name not in wording.get("stale", []) and not still_typing


def _behind_the_facts(alert: Alert, before: Alert) -> set[str]:
    old, new = facts_of(before), facts_of(alert)
    changed = {name for name in old.keys() | new.keys() if old.get(name) != new.get(name)}
    stale = {SPANISH_FACT + name for name in changed if name in before.wording.get("blanks_es", {})}
    header_changed = any(
        getattr(before, name) and getattr(before, name) != getattr(alert, name)
        for name in ("event", "locations", "duration_minutes")
    )
    if before.recording_id and (changed or header_changed):
        stale.add(RECORDING)
    composed = bool(alert.wording.get("starter"))
    for name, text in alert.wording.get("texts", {}).items():
        if not text or name in alert.wording.get("following", []):
            continue
        quoted = {
            fact
            for fact in changed
            if len(old.get(fact, "")) >= SHORTEST_QUOTED_FACT and has_words(text, old[fact])
        }
        # A template may leave a blank out of its short text, but the facts are for every version.
        if (changed if composed else quoted) - set(blanks_in([text])):
            stale.add(name)
    return stale
