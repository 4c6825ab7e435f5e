"""What an official picked on the map, and the shapes that are sent for it.

Drawn shapes are sent as they are. Zones and a perimeter have too many points for phones, so they
are fitted into whatever room the drawn shapes leave. Whatever goes wrong is kept with the draft as
a fault that blocks release, since a draft that merely lost its shape would alert whole counties.
"""

from typing import Any, TypedDict, cast

import shapely
from shapely.geometry.base import BaseGeometry

from alerts.models import Alert
from alerts.origination.places import Shapes
from alerts.origination.shape_faults import shape_fault
from alerts.origination.shapes import DECIMALS, MOST_DRAWN_POINTS, PicksSerializer
from codec.errors import InputError
from codec.wea.limits import MAX_POINTS, MAX_SHAPES
from plans.evacuation import lookup
from plans.geometry.areas import area_of, buffered, joined, polygons_in
from plans.geometry.fitting import fit
from plans.geometry.perimeter import WIDEST_DEGREES
from plans.maps.view import drawable

UNFINISHED = "A shape is still being drawn. Finish it on the map, or cancel it."
UNREADABLE = "The drawn area could not be read. Draw it again, more simply."
# These end an alert wherever it went, so a fault in its shape must not hold them back.
_ENDINGS = (Alert.Kind.CANCEL, *Alert.REASSURING_KINDS)
_GIVEN = tuple(PicksSerializer().fields)


class Fitted(TypedDict):
    polygons: list[Any]
    extra_area: float
    outline: dict[str, Any] | None  # of what was fitted, as GeoJSON
    room: list[int]  # the shapes and the points that were left for it


class Picks(TypedDict, total=False):
    polygons: list[Any]  # drawn, in the form of `Alert.shapes`
    circles: list[Any]
    centres: list[dict[str, Any]]  # {"name", "at"}: a town on which a circle was centred
    zones: list[dict[str, Any]]  # {"id", "name"}
    perimeter: dict[str, Any]  # {"name", "polygons", "km"}: from a file, with its buffer
    unfinished: list[Any]  # the corners so far of a shape that is being drawn
    # The portal adds these.
    fitted: Fitted
    fault: str
    had_shapes: bool


def picks_of(alert: Alert) -> Picks:
    """An alert from the API has only shapes, and they count as drawn."""
    return cast(Picks, alert.picks if "fitted" in alert.picks else alert.shapes | alert.picks)


def given_picks(alert: Alert) -> dict[str, Any]:
    """As the compose page holds them."""
    return {name: value for name, value in picks_of(alert).items() if name in _GIVEN}


def area_changes(alert: Alert, given: dict[str, Any] | None) -> dict[str, Any]:
    """The draft's new `picks` and `shapes`. `given` is None if it could not be read."""
    earlier = picks_of(alert)
    if given is None:
        return {"picks": {**earlier, "fault": UNREADABLE}, "shapes": alert.shapes}
    picks = cast(Picks, {name: value for name, value in given.items() if value})
    if "zones" in picks or "perimeter" in picks:
        try:
            picks["fitted"] = _fitted(alert, picks, earlier)
        except InputError as error:
            picks["fault"] = str(error)
    fitted = picks["fitted"]["polygons"] if "fitted" in picks else []
    shapes = {"polygons": picks.get("polygons", []) + fitted, "circles": picks.get("circles", [])}
    return {"picks": picks, "shapes": {kind: found for kind, found in shapes.items() if found}}


def set_area(alert: Alert, shapes: Shapes, picks: Picks | None) -> None:
    """With no picks, the old ones stand only if the shapes do."""
    shapes = {kind: found for kind, found in shapes.items() if found}
    if picks is None and shapes == alert.shapes and not picks_problem(alert):
        return
    had_shapes = not shapes and bool(alert.shapes or alert.picks.get("had_shapes"))
    alert.shapes, alert.picks = shapes, dict(picks or {})
    if had_shapes:
        alert.picks["had_shapes"] = True


def picks_problem(alert: Alert) -> str | None:
    if alert.kind in _ENDINGS:
        return None
    if fault := shape_fault(alert.shapes):
        return fault.text
    return alert.picks.get("fault") or (UNFINISHED if alert.picks.get("unfinished") else None)


def perimeter_polygons(outline: BaseGeometry) -> list[Any]:
    """Rings that cover an outline and its holes, and are few enough to keep with a draft."""
    tolerance = 10**-DECIMALS
    while True:
        # Grown by what simplifying and rounding may take, and by a little for the corners.
        grown = outline.simplify(tolerance).buffer(tolerance * 1.1 + 10**-DECIMALS, quad_segs=2)
        rings = [shapely.get_coordinates(part.exterior) for part in polygons_in(grown)]
        if sum(map(len, rings)) <= MOST_DRAWN_POINTS:
            return [ring[:, ::-1].round(DECIMALS).tolist() for ring in rings]
        tolerance *= 2


def _fitted(alert: Alert, picks: Picks, earlier: Picks) -> Fitted:
    polygons, circles = picks.get("polygons", []), picks.get("circles", [])
    room = [
        MAX_SHAPES - len(polygons) - len(circles),
        MAX_POINTS - sum(map(len, polygons)) - len(circles),
    ]
    same = all(picks.get(name) == earlier.get(name) for name in ("zones", "perimeter"))
    if same and "fitted" in earlier and earlier["fitted"]["room"] == room:
        return earlier["fitted"]  # even if the zones have been imported again since
    zones = lookup.chosen(alert.plan, [zone["id"] for zone in picks.get("zones", [])])
    areas = [zone.geometry for zone in zones]
    if zones:
        names = {zone.pk: zone.name for zone in zones}
        order = dict.fromkeys(zone["id"] for zone in picks["zones"])
        picks["zones"] = [{"id": number, "name": names[number]} for number in order]
    chosen = joined(areas)
    whole = chosen
    if perimeter := picks.get("perimeter"):
        outline = _perimeter_area(perimeter)
        chosen, whole = chosen | outline, chosen | buffered(outline, perimeter["km"])
    found = fit(whole, most_shapes=room[0], most_points=room[1])
    return Fitted(
        polygons=found.polygons, extra_area=found.extra_area, outline=drawable(chosen), room=room
    )


def _perimeter_area(perimeter: dict[str, Any]) -> BaseGeometry:
    points = [point for ring in perimeter["polygons"] for point in ring]
    south, west, north, east = shapely.MultiPoint(points).bounds
    on_earth = max(-south, north) <= 90 and max(-west, east) <= 180
    small = max(north - south, east - west) <= WIDEST_DEGREES + 1
    if not (on_earth and small and len(points) <= MOST_DRAWN_POINTS):
        raise InputError("The perimeter could not be read. Delete it, and add its file again.")
    return area_of(perimeter)
