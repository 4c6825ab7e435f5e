"""Brings a layer from its own coordinate system to longitude and latitude (WGS 84)."""

import re

import numpy as np
import shapely

from codec.errors import InputError
from plans.geometry.files.layers import Layer

_PLAIN = re.compile(r"(urn:ogc:def:crs:)?(EPSG:[\d.:]*\b4326|(OGC:[\d.:]*)?CRS:?84)", re.I)
# PROJ also takes pipelines that name files, which an upload has no business doing.
_CODE_OR_WKT = re.compile(r"[\w:.,]+|https?://www\.opengis\.net/def/crs/[\w./]+|[A-Z_]+\[.*", re.S)


def in_degrees(layer: Layer, system: str) -> Layer:
    """`system` is a code such as EPSG:2226, or well-known text; "" if the file names none."""
    shapes = np.array([feature.geometry for feature in layer.features], object)
    if system and not _PLAIN.fullmatch(system):
        shapes, name = _transformed(shapes, system)
        layer.notes.append(f"Converted from {name} to latitude and longitude.")
        for feature, shape in zip(layer.features, shapes, strict=True):
            feature.geometry = shape
    if shapely.get_num_coordinates(shapes).any():
        _check_range(*shapely.total_bounds(shapes))
    return layer


def _transformed(shapes: np.ndarray, system: str) -> tuple[np.ndarray, str]:
    import pyproj  # slow to load, and most files need none of it

    try:
        if not _CODE_OR_WKT.fullmatch(system):
            raise pyproj.exceptions.CRSError(system)
        source = pyproj.CRS.from_user_input(system)
        transformer = pyproj.Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except (pyproj.exceptions.ProjError, UnicodeError) as error:
        raise InputError(
            f'The projection "{system[:40]}" is not known. Export the file in WGS 84 (EPSG:4326).'
        ) from error

    def move(xy: np.ndarray) -> np.ndarray:
        moved = np.column_stack(transformer.transform(*xy.T))
        if not np.isfinite(moved).all():
            raise InputError(
                f"The coordinates do not fit the projection that the file names, {source.name}."
            )
        return moved

    return shapely.transform(shapes, move), source.name.replace("_", " ")


def _check_range(west: float, south: float, east: float, north: float) -> None:
    across, up = max(abs(west), abs(east)), max(abs(south), abs(north))
    if across <= 90 < up <= 180:
        raise InputError(
            "The file has latitude before longitude. Export it again with longitude first."
        )
    if not (across <= 180 and up <= 90):
        raise InputError(
            "The coordinates are not latitude and longitude, and the file does not say what they "
            "are. Export it in WGS 84 (EPSG:4326), or zip a shapefile with its .prj file."
        )
