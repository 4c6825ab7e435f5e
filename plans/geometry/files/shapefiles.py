"""A shapefile: shapes in .shp, their fields in .dbf, a projection in .prj, an encoding in .cpg."""

import codecs
import io
import re
import struct
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapefile
import shapely
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from plans.geometry.files.layers import (
    Feature,
    Layer,
    area_by_direction,
    check_count,
    points_of,
    text_fields,
)
from plans.geometry.files.projection import in_degrees
from plans.tables.text import read_text

_FAULTS = (shapefile.ShapefileException, struct.error, ValueError, LookupError, MemoryError)


def read_shapefile(name: str, parts: Mapping[str, bytes]) -> Layer:
    if ".dbf" not in parts:
        raise InputError(f"{name}.dbf, which holds the names, is not in the archive.")
    layer = Layer(name, [])
    encodings = _encodings(parts.get(".cpg", b""))
    try:
        with warnings.catch_warnings(action="ignore"):
            rows = _rows(parts[".dbf"], encodings)
            shapes = list(_shapes(parts[".shp"]))
    except InputError:
        raise
    except _FAULTS as error:
        raise InputError(f"The shapefile {name} is damaged. Export it again.") from error
    if len(rows) != len(shapes):
        raise InputError(
            f"{name}.shp has {len(shapes):,} shapes, and {name}.dbf {len(rows):,} rows. "
            "Export the shapefile again."
        )
    pairs = zip(shapes, rows, strict=True)
    layer.features = [Feature(shape, text_fields(row)) for shape, row in pairs if row is not None]
    system = read_text(parts.get(".prj", b"")).strip()
    if not system:
        layer.notes.append("There is no .prj file, so the coordinates were taken as degrees.")
    return in_degrees(layer, system)


def _encodings(stated: bytes) -> list[str]:
    """Esri writes "1252", "ANSI 1252" or "ISO 88591" where Python would say cp1252 or latin-1."""
    name = stated[:40].decode("latin-1").strip()
    name = re.sub(r"^(ANSI |OEM )?(\d{3,4})$", r"cp\2", name)
    name = re.sub(r"^(ISO ?)?8859-?(\d+)$", r"iso8859-\2", name)
    try:
        b"a".decode(name)
        return [codecs.lookup(name).name, "latin-1"]
    except (LookupError, ValueError):
        return ["utf-8", "cp1252", "latin-1"]


def _rows(table: bytes, encodings: list[str]) -> list[dict[str, Any] | None]:
    """None stands for a deleted row, whose shape is still in the .shp."""
    try:
        reader = shapefile.Reader(dbf=io.BytesIO(table), encoding=encodings[0])
        check_count(len(reader))
        records = (reader.record(number) for number in range(len(reader)))
        return [None if record is None else record.as_dict() for record in records]
    except (UnicodeError, shapefile.ShapefileException):
        if len(encodings) == 1:
            raise
        return _rows(table, encodings[1:])


def _shapes(data: bytes) -> Iterator[BaseGeometry | None]:
    for count, shape in enumerate(shapefile.Reader(shp=io.BytesIO(data)).iterShapes(), 1):
        check_count(count)
        if shape is None or not len(shape.points):
            yield None
        elif shape.shapeTypeName.startswith("POLY"):
            runs = np.split(points_of(shape.points), list(shape.parts)[1:])
            if shape.shapeTypeName.startswith("POLYGON"):
                yield area_by_direction(runs)
            else:
                yield shapely.MultiLineString([run for run in runs if len(run) > 1])
        else:
            yield shapely.MultiPoint(points_of(shape.points))
