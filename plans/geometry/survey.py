"""Picks out a map file's areas and makes each one valid, with a note of all that it changed."""

from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from codec.text import listed
from plans.geometry.areas import mended, polygons_in, within_world
from plans.geometry.files import Layer


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # in the file, from 1
    area: BaseGeometry
    fields: dict[str, str]
    fault: str  # what was mended, if anything


@dataclass
class Survey:
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def layers_with_areas(layers: list[Layer]) -> list[Layer]:
    found = [
        layer
        for layer in layers
        if any(each.geometry and polygons_in(each.geometry) for each in layer.features)
    ]
    if not found:
        held = "only lines or points" if any(layer.features for layer in layers) else "nothing"
        raise InputError(f"The file has no areas (polygons): it holds {held}.")
    return found


def survey(layer: Layer) -> Survey:
    found, skipped = Survey(notes=list(layer.notes)), []
    for number, feature in enumerate(layer.features, 1):
        parts = polygons_in(feature.geometry) if feature.geometry else []
        drawn = within_world(parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts))
        area = mended(drawn)
        if not area.area:
            skipped.append(str(number))
            continue
        fault = "" if area is drawn else shapely.is_valid_reason(drawn).partition("[")[0].lower()
        found.rows.append(Row(number, area, feature.fields, fault))
    if not found.rows:
        raise InputError("The file's polygons enclose no area.")
    if skipped:
        found.notes.append(f"Left out, as lines, points or empty shapes: {rows_named(skipped)}.")
    return found


def rows_named(numbers: list[str]) -> str:
    return f"row{'s' * (len(numbers) > 1)} {listed(numbers, most=10)}"
