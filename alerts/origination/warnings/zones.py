"""Warns when the evacuation zones in an alert's words are not those on its map.

Residents act on a zone's name, but phones ring only by the shape.
"""

from collections.abc import Iterator

from alerts.models import Alert
from alerts.origination.area import sent_area
from alerts.origination.place_words import zone_names, zones_left_unnamed
from alerts.origination.warnings.warning import AlertWarning
from plans.document import PlanDocument
from plans.evacuation import lookup
from plans.evacuation.models import EvacuationZone
from plans.evacuation.names import in_words, key_of
from plans.geometry.areas import area_of
from plans.residents.counting import rounded
from plans.residents.ninths import area_of_places

COVERED = 0.9  # of a zone, so that one traced by hand passes
MOST_NAMES = 6


def zones_disagree(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if alert.kind not in (Alert.Kind.ALERT, Alert.Kind.UPDATE):
        return
    named = _named(alert)
    if named and alert.shapes:
        yield from _outside_the_shape(alert, named)
        if unnamed := zones_left_unnamed(alert):
            yield AlertWarning(
                "zone_unnamed",
                f"The message names zones, but not {in_words(unnamed, most=MOST_NAMES)}, chosen on "
                "the map. People there would take the alert to be for others. Empty Where, so that "
                "the names follow the map, or change the map.",
            )
    elif named and alert.for_phones:
        area = sent_area(alert)
        yield AlertWarning(
            "zone_without_shape",
            f"The words name {_in_words(named)}, but nothing is chosen on the map. So this is for "
            f"{area.words}: about {rounded(area.residents):,} people. Choose the zones in the "
            "map’s search.",
        )


def _outside_the_shape(alert: Alert, named: list[EvacuationZone]) -> Iterator[AlertWarning]:
    shape, covered = area_of(alert.shapes), set(map(key_of, zone_names(alert)))
    for zone in named:
        key = key_of(zone.name)
        if key not in covered and (zone.geometry & shape).area >= COVERED * zone.geometry.area:
            covered.add(key)  # Two files may each have a zone of this name.
    if outside := [zone for zone in named if key_of(zone.name) not in covered]:
        yield AlertWarning(
            "zone_outside",
            f"The words name {_in_words(outside)}, which the shape does not cover. Phones outside "
            "the shape get nothing. Add to the map, or change the words.",
        )


def _named(alert: Alert) -> list[EvacuationZone]:
    """Another agency's "zone A" is meant only if it lies in the alert's places."""
    text = " . ".join((alert.text, alert.wea_short, alert.wea_long))
    zones = lookup.named_in(alert.plan, text)
    if all(zone.map.agency == alert.agency for zone in zones):
        return zones
    places = area_of_places(alert.locations)
    return [
        zone
        for zone in zones
        if zone.map.agency == alert.agency or places.intersects(zone.geometry.point_on_surface())
    ]


def _in_words(zones: list[EvacuationZone]) -> str:
    return in_words((zone.name for zone in zones), most=MOST_NAMES)
