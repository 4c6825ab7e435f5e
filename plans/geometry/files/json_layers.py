"""GeoJSON (RFC 7946, and the older kind that names a projection) and Esri JSON feature sets."""

import json
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from plans.geometry.files.layers import (
    Feature,
    Layer,
    area_by_direction,
    check_count,
    line_of,
    points_of,
    polygon_of,
    text_fields,
)
from plans.geometry.files.projection import in_degrees

_FAULTS = (ValueError, TypeError, KeyError, AttributeError, OverflowError, shapely.GEOSException)
_FIRST_ESRI_CODE = 50_000  # lower numbers are EPSG's


def read_json(name: str, text: str) -> Layer:
    top = _parse(text)
    properties = top.get("properties")
    if top.get("exceededTransferLimit") or (
        isinstance(properties, dict) and properties.get("exceededTransferLimit")
    ):
        raise InputError(
            "The file says that its server sent only some of the rows (exceededTransferLimit). "
            "Export the whole layer."
        )
    rows = _rows(top)
    check_count(len(rows))
    features = []
    for number, row in enumerate(rows, 1):
        try:
            features.append(_feature(row))
        except _FAULTS as error:
            raise InputError(f"Feature {number} is not valid GeoJSON or Esri JSON.") from error
    try:
        system = _system(top, rows)
    except _FAULTS as error:
        raise InputError("The file's projection cannot be read. Export it in WGS 84.") from error
    return in_degrees(Layer(name, features), system)


def _parse(text: str) -> dict[str, Any]:
    try:
        return json.loads(text, object_hook=_with_shape)
    except json.JSONDecodeError as error:
        where = f"The file is not valid JSON at line {error.lineno}, column {error.colno}"
        if not text.rstrip().endswith("}"):
            raise InputError(f"{where}: it stops short. Download or export it again.") from error
        raise InputError(f"{where}: {error.msg.removesuffix(' at')}.") from error
    except (RecursionError, ValueError) as error:
        raise InputError("The file is not GeoJSON or Esri JSON.") from error


def _with_shape(found: dict[str, Any]) -> dict[str, Any]:
    """Packs each feature's coordinates as it is parsed: as lists they take ten times the memory."""
    if isinstance(geometry := found.get("geometry"), dict):
        try:
            found["geometry"] = _geometry(geometry)
        except _FAULTS:
            return found  # `read_json` meets the same fault, and knows the feature's number.
        if "spatialReference" in geometry:
            found["spatialReference"] = geometry["spatialReference"]
    return found


def _rows(top: dict[str, Any]) -> list[Any]:
    if isinstance(top.get("features"), list):
        return top["features"]
    if "geometry" in top:
        return [top]
    if top.keys() & {"coordinates", "geometries", "rings"}:
        return [{"geometry": top}]
    kind = "TopoJSON" if top.get("type") == "Topology" else "JSON with no features"
    raise InputError(f"The file is {kind}. Export it as GeoJSON or Esri JSON.")


def _feature(row: dict[str, Any]) -> Feature:
    geometry = row.get("geometry")
    if not isinstance(geometry, BaseGeometry):
        geometry = _geometry(geometry) if geometry else None
    fields = text_fields(row.get("properties") or row.get("attributes") or {})
    return Feature(
        geometry, fields if "id" in fields else fields | text_fields({"id": row.get("id")})
    )


def _geometry(found: dict[str, Any]) -> BaseGeometry:
    if "rings" in found:
        return area_by_direction(map(points_of, found["rings"]))
    if "paths" in found:
        found = {"type": "MultiLineString", "coordinates": found["paths"]}
    elif "x" in found or "points" in found:
        points = found["points"] if "points" in found else [[found["x"], found["y"]]]
        found = {"type": "MultiPoint", "coordinates": points}
    coordinates: Any = found.get("coordinates")
    match found["type"].lower(), coordinates:
        case "polygon", rings:
            return polygon_of([points_of(ring) for ring in rings])
        case "multipolygon", parts:
            return shapely.MultiPolygon([polygon_of([*map(points_of, part)]) for part in parts])
        case "linestring" | "linearring", points:
            return line_of(points_of(points))
        case "multilinestring", lines:
            return shapely.MultiLineString([points_of(line) for line in lines if len(line) > 1])
        case "point", point:
            return shapely.Point(points_of([point])[0])
        case "multipoint", points:
            return shapely.MultiPoint(points_of(points))
    return shapely.GeometryCollection([_geometry(each) for each in found["geometries"]])


def _system(top: dict[str, Any], rows: list[Any]) -> str:
    if crs := top.get("crs"):
        named = crs["properties"]
        return str(named["name"]) if "name" in named else f"EPSG:{named['code']}"
    references = (each.get("spatialReference") for each in (top, *rows))
    if (reference := next(filter(None, references), None)) is None:
        return ""
    if code := reference.get("latestWkid") or reference.get("wkid"):
        return f"{'ESRI' if int(code) >= _FIRST_ESRI_CODE else 'EPSG'}:{code}"
    return str(reference["wkt"])
