"""Warnings about an alert's words, in every version."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import TypeVar

from alerts.models import Alert
from alerts.origination.proofreading.drills import drill_words
from alerts.origination.proofreading.endings import abrupt_ending
from alerts.origination.proofreading.instructions import contradict, instructions_in
from alerts.origination.proofreading.placeholders import placeholders_in
from alerts.origination.proofreading.spelling import misspellings
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.staleness import VERSION_NAMES, stale_notice
from codec.same.codes import TEST_EVENTS
from codec.text import fold_punctuation, listed
from plans.document import PlanDocument
from plans.places.table import place_name

Found = TypeVar("Found")
MOST_QUOTED = 5


def drill_under_real_code(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    # A correction may have to say that what went before was a drill.
    if not alert.is_live or alert.event in TEST_EVENTS or alert.kind == Alert.Kind.CORRECTION:
        return
    if found := _read(alert, lambda text, _: drill_words(text)):
        version, words = next(iter(found.items()))
        yield AlertWarning(
            "test_words",
            f"This goes to the public as a real {alert.event_name}, but {version} says “{words}”. "
            "For a drill, discard it and use Practice. If it is real, take those words out.",
            holds=True,
        )


def placeholders(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if found := _read(alert, lambda text, _: placeholders_in(text)):
        marks = dict.fromkeys(f"“{mark}”" for marks in found.values() for mark in marks)
        yield AlertWarning(
            "placeholder",
            f"Something seems to be left unfilled in {listed(found)}: "
            f"{listed(marks, most=MOST_QUOTED)}. Put the fact in its place, or take it out.",
            holds=True,
        )


def stale(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if notice := stale_notice(alert):
        yield AlertWarning("stale_version", notice, holds=True)


def versions_disagree(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    said = _read(alert, lambda text, _: instructions_in(text))
    for first, second in combinations(said, 2):
        if contradict(said[first], said[second]):
            yield AlertWarning(
                "versions_disagree",
                f"The versions disagree: {first} says “{min(said[first])}”, and {second} says "
                f"“{min(said[second])}”. Rewrite the one that is wrong.",
            )
            return


def cut_short(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if found := _read(alert, abrupt_ending):
        ends = listed(f"{version} ends “…{words}”" for version, words in found.items())
        text = f"A text seems to stop in mid-sentence: {ends}. Finish it, or add its full stop."
        yield AlertWarning("cut_short", text)


def misspelt(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    names = [alert.agency_name, *map(place_name, alert.locations)]
    found = _read(alert, lambda text, language: misspellings(text, language, names))
    slips = {word: meant for one in found.values() for word, meant in one.items()}
    if slips:
        words = listed((f"“{word}” ({meant}?)" for word, meant in slips.items()), most=MOST_QUOTED)
        text = f"Check the spelling of {words}. The voice reads a word as it is written."
        yield AlertWarning("misspelling", text)


def _read(alert: Alert, reader: Callable[[str, str], Found | None]) -> dict[str, Found]:
    """What a reader finds, by the name of the version. A copy of another version is read once."""
    found, seen = {}, {""}
    for field in Alert.TEXT_FIELDS:
        text = fold_punctuation(getattr(alert, field))
        if text not in seen and (finding := reader(text, "es" if field.endswith("_es") else "en")):
            found[VERSION_NAMES[field]] = finding
        seen.add(text)
    return found
