"""Warnings about an alert's area: how many it reaches, and whether its words agree with it."""

import re
from collections.abc import Iterator

from alerts.models import Alert
from alerts.origination.named_places import named_in, reached_by
from alerts.origination.proofreading.place_names import Mention
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.facts import is_search
from codec.same.location import is_whole_state, whole_state
from codec.text import listed
from plans.document import PlanDocument
from plans.places.table import counties_in, place, residents
from plans.residents.counting import residents_in_shapes, residents_of_places, rounded

# A header cannot be much finer than a county, so one county is never too wide on the air.
TIMES_THE_COUNTIES = 4
TIMES_THE_PEOPLE = 10
TOO_FEW_TO_MATTER = 50_000
MOST_NAMES = 4
_CHOOSES_ITS_AREA = (Alert.Kind.ALERT, Alert.Kind.UPDATE)


def wide_area(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if alert.kind not in _CHOOSES_ITS_AREA or _names_its_state(alert):
        return
    named = reached_by(alert, named_in(alert))
    if not named:
        return
    names = listed((one.name for one in named), most=MOST_NAMES)
    if excess := _too_many_counties(alert, named) or _too_large_a_shape(alert, named):
        yield AlertWarning(
            "wide_area",
            f"The words name only {names}, but {excess}. Choose a smaller area, or say in the "
            "message whom else it is for.",
        )
    elif _rings_too_many_phones(alert, named):
        yield AlertWarning(
            "wide_area",
            f"The words name only {names}, but with no shape this rings the phones of about "
            f"{rounded(residents_of_places(_whole_counties(alert))):,} people. Find the place on "
            "the map and add a circle, or say in the message whom else it is for.",
        )


def many_people(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    limit = document.settings.most_people
    if limit is None or alert.kind not in _CHOOSES_ITS_AREA:
        return
    people = (
        residents_in_shapes(alert.shapes) if alert.shapes else residents_of_places(alert.locations)
    )
    if people > limit:
        yield AlertWarning(
            "many_people",
            f"About {rounded(people):,} people live in this area, and the plan asks for a second "
            f"look past {limit:,}. Choose a smaller area unless they all need it.",
        )


def town_outside(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    # A search for a person names where they were last seen, and asks everyone around to look.
    if alert.kind not in _CHOOSES_ITS_AREA or is_search(alert):
        return
    named = [one for one in named_in(alert) if not one.points_away]
    reached = reached_by(alert, named)
    if outside := [one.name for one in named if one not in reached]:
        yield AlertWarning(
            "town_outside",
            f"The words name {listed(outside, most=MOST_NAMES)}, outside the area that this goes "
            "to. People there will not get it. Change the area, or the words.",
        )


def _names_its_state(alert: Alert) -> bool:
    states = filter(None, (place(whole_state(code)) for code in alert.locations))
    names = "|".join(re.escape(state.name) for state in states)
    whole = rf"state-?wide|(?:for|in|across|throughout|all of|state of) (?:{names})(?! [A-Z]\w)"
    return bool(re.search(rf"\b(?:{whole})\b", alert.text.replace(alert.agency_name, "")))


def _too_many_counties(alert: Alert, named: list[Mention]) -> str | None:
    alerted = {county.code for county in counties_in(alert.locations)}
    needed = alerted & {code for one in named for code in one.counties}
    people = residents(alert.locations)
    if len(alerted) < TIMES_THE_COUNTIES * len(needed) and not _far_more(people, residents(needed)):
        return None
    state = "a whole state: " if any(map(is_whole_state, alert.locations)) else ""
    return (
        f"this goes to {state}{len(alerted)} counties, where about {rounded(people):,} people live"
    )


def _too_large_a_shape(alert: Alert, named: list[Mention]) -> str | None:
    sizes = _populations(named)
    if not alert.shapes or not all(sizes):
        return None
    people = residents_in_shapes(alert.shapes)
    if not _far_more(people, sum(sizes)):
        return None
    return f"about {rounded(people):,} people live in the area on the map"


def _rings_too_many_phones(alert: Alert, named: list[Mention]) -> bool:
    """Radio cannot be aimed at a town, but phones can."""
    if alert.shapes or not (alert.channels and alert.for_phones) or is_search(alert):
        return False
    earlier = alert.reference
    if alert.picks.get("had_shapes") or (earlier and earlier.for_phones and not earlier.shapes):
        return False  # the first is `lost_shape`, and the second follows the phones that rang
    sizes = _populations(named)
    return all(sizes) and _far_more(residents_of_places(_whole_counties(alert)), sum(sizes))


def _whole_counties(alert: Alert) -> list[str]:
    return [county.code for county in counties_in(alert.locations)]


def _populations(named: list[Mention]) -> list[int]:
    """Of each town, and 0 for a county."""
    return [max((town.population for town in one.towns), default=0) for one in named]


def _far_more(people: int, needed: int) -> bool:
    return people >= max(TIMES_THE_PEOPLE * needed, TOO_FEW_TO_MATTER)
