"""The area that an alert was sent to, and whether a town or ZIP code is in it."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal

import shapely
from shapely.geometry.base import BaseGeometry

from alerts.cap.outgoing.models import Published
from alerts.models import Alert
from alerts.origination.area import sent_area
from alerts.origination.place_words import zone_names
from plans.evacuation.names import in_order, key_of
from plans.geometry.areas import area_of
from plans.places.gazetteer import Town
from plans.residents.counting import rounded
from plans.residents.ninths import area_of_places

Verdict = Literal["inside", "partly", "near", "outside", "unknown"]
MOSTLY = 0.95
# A town's radius is a guess, and a wrong "no" is the dangerous mistake, so "near" is generous.
NEAR_RADII, NEAR_KM = 2, 3


@dataclass(frozen=True, eq=False)
class AlertedArea:
    shapes: dict[str, Any]  # empty where the alert is for all of its places
    locations: tuple[str, ...]
    residents: int
    zones: tuple[str, ...] = ()  # the evacuation zones that were chosen for it

    @cached_property
    def ground(self) -> BaseGeometry:
        return area_of(self.shapes) if self.shapes else area_of_places(self.locations)

    def zone_called(self, typed: str) -> str | None:
        key = key_of(re.sub(r"(?i)^zona\b", "zone", typed))
        return next((zone for zone in self.zones if key_of(zone) == key), None)

    def verdict(self, town: Town) -> Verdict:
        if self.ground.is_empty:
            return "unknown"
        centre = [town.latitude, town.longitude]
        if not self.shapes and self._has_all_of(town.counties):
            return "inside"
        disc = area_of({"circles": [[*centre, town.radius_km]]})
        if share := shapely.intersection(self.ground, disc).area / disc.area:
            return "inside" if share >= MOSTLY else "partly"
        around = area_of({"circles": [[*centre, town.radius_km * NEAR_RADII + NEAR_KM]]})
        return "near" if self.ground.intersects(around) else "outside"

    def _has_all_of(self, counties: tuple[str, ...]) -> bool:
        """By the county that holds the town's centre, which is the first."""
        return not {counties[0], f"{counties[0][:3]}000", "000000"}.isdisjoint(self.locations)


def alerted_area(alert: Alert) -> AlertedArea:
    return _read(alert, Published.objects.filter(pk=alert.pk).exists())


@lru_cache(maxsize=256)
def _read(alert: Alert, is_published: bool) -> AlertedArea:
    """A released alert never changes, but its CAP message comes a moment after it."""
    sent = sent_area(alert)
    people = sent.residents if sent.shapes else sent.header_residents
    zones = tuple(in_order(zone_names(alert)))
    return AlertedArea(sent.shapes, tuple(alert.locations), rounded(people), zones)
