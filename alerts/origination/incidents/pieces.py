"""The pieces of an alert's area, any of which can be taken out of it."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from alerts.models import Alert
from alerts.origination.picks import area_changes, given_picks
from alerts.origination.places import places_under
from plans.evacuation.names import in_words
from plans.geometry.areas import area_of
from plans.places.gazetteer import towns_under
from plans.places.table import place_name


@dataclass(frozen=True)
class Piece:
    label: str
    kind: str  # "locations", or a key of `picks.Picks`
    value: Any


def pieces_of(alert: Alert) -> list[Piece]:
    if not alert.shapes:
        names = {code: place_name(code).partition(",")[0] for code in alert.locations}
        return [Piece(name, "locations", code) for code, name in names.items()]
    picks = given_picks(alert)
    pieces = [Piece(in_words([zone["name"]]), "zones", zone) for zone in picks.get("zones", [])]
    for kind in ("polygons", "circles"):
        pieces += [Piece(_label({kind: [shape]}), kind, shape) for shape in picks.get(kind, [])]
    if perimeter := picks.get("perimeter"):
        pieces.append(Piece(_label(perimeter), "perimeter", perimeter))
    return pieces


def area_without(alert: Alert, positions: Collection[int]) -> dict[str, Any]:
    """What remains, as changes to a draft, once those of `pieces_of` are taken out."""
    kept: dict[str, Any] = {}
    for position, piece in enumerate(pieces_of(alert)):
        if position not in positions:
            kept.setdefault(piece.kind, []).append(piece.value)
    if not alert.shapes:
        return kept
    if "perimeter" in kept:
        (kept["perimeter"],) = kept["perimeter"]
    changes = area_changes(alert, kept | {"centres": alert.picks.get("centres")})
    return changes | {"locations": places_under(changes["shapes"], alert.locations)}


def _label(shapes: dict[str, Any]) -> str:
    area = area_of(shapes)
    if towns := towns_under(area):
        return f"the {towns[0].name} area"
    return f"the area near {area.centroid.y:.2f}, {area.centroid.x:.2f}"
