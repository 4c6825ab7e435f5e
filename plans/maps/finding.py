"""What the map's search box offers for the text typed so far."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from plans.maps.coordinates import read_position
from plans.places import gazetteer
from plans.places.shapes import counties_in_circle
from plans.places.table import place_name

POSITION_RADIUS_KM = 1.0


class Found(TypedDict):
    name: str  # empty for a position
    label: str
    detail: str
    kind: Literal["town", "zip", "position"]
    latitude: float
    longitude: float
    radius_km: float


def find(text: str, codes: Sequence[str] = ()) -> list[Found]:
    """Towns and ZIP codes, those in `codes` first; or the position that the text gives."""
    if position := read_position(text):
        return [_position(*position)]
    return [
        Found(
            name=town.name,
            label=town.label,
            detail=place_name(town.counties[0]).removesuffix(f", {town.state}"),
            kind=town.kind,
            latitude=town.latitude,
            longitude=town.longitude,
            radius_km=town.radius_km,
        )
        for town in gazetteer.search(text, codes)
    ]


def _position(latitude: float, longitude: float) -> Found:
    counties = counties_in_circle((latitude, longitude), 0)
    north, east = "NS"[latitude < 0], "EW"[longitude < 0]
    return Found(
        name="",
        label=f"{abs(latitude):.4f}° {north}, {abs(longitude):.4f}° {east}",
        detail=place_name(counties[0]) if counties else "Not in any county",
        kind="position",
        latitude=round(latitude, 4),
        longitude=round(longitude, 4),
        radius_km=POSITION_RADIUS_KM,
    )
