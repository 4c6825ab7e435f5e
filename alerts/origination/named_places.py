"""The places that an alert's words name, and which of them its area reaches."""

import math

import shapely
from shapely.geometry.base import BaseGeometry

from alerts.models import Alert
from alerts.origination.proofreading.place_names import Mention, places_named
from codec.same.location import whole_state
from plans.geometry.areas import area_of
from plans.places.gazetteer import KM_PER_DEGREE, Town
from plans.places.table import counties_in

# A town's radius is a guess, and "near" or "north of" reaches beyond it.
NEAR_KM = 8


def named_in(alert: Alert) -> list[Mention]:
    """Each name once. The agency's own name says who speaks, and not where."""
    states = [whole_state(county.code) for county in counties_in(alert.locations)]
    found: dict[str, Mention] = {}
    for text in (alert.text, alert.wea_short, alert.wea_long):
        for mention in places_named(_without_sender(text, alert.agency_name), states):
            found.setdefault(mention.name.lower(), mention)
    return list(found.values())


def reached_by(alert: Alert, mentions: list[Mention]) -> list[Mention]:
    """Those that the alert's counties hold, and that its shapes, if it has any, come near."""
    counties = {county.code for county in counties_in(alert.locations)}
    drawn = area_of(alert.shapes)
    return [
        one
        for one in mentions
        if one.counties & counties
        and (drawn.is_empty or not one.towns or any(_is_near(town, drawn) for town in one.towns))
    ]


def _without_sender(text: str, agency: str) -> str:
    if not agency:
        return text
    return text.removeprefix(agency).replace(f"This is {agency}", "").replace(f"from {agency}", "")


def _is_near(town: Town, drawn: BaseGeometry) -> bool:
    east_west = KM_PER_DEGREE * math.cos(math.radians(town.latitude))
    in_km = shapely.transform(
        drawn,
        lambda points: (points - (town.longitude, town.latitude)) * (east_west, KM_PER_DEGREE),
    )
    return bool(in_km.distance(shapely.Point(0, 0)) <= town.radius_km + NEAR_KM)
