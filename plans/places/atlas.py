"""Reads and writes the layers of atlas.zip, the bundled map: outlines, water and towns.

A layer of shapes is stored as the steps between its points, in whole ten-thousandths of a degree,
which compress well and load in one call.
"""

import io
import zipfile
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

ATLAS_FILE = Path(__file__).with_name("atlas.zip")
STEPS_PER_DEGREE = 10_000
Geometries = NDArray[Any]


def read_text(name: str) -> str:
    return _read(name).decode()


@cache
def layer(name: str) -> shapely.STRtree:
    """Counties, states, abroad, lakes or rivers, as an index whose `geometries` are the shapes."""
    stream = io.BytesIO(_read(f"{name}.shapes"))
    (kind, depth), planes = np.load(stream), np.load(stream)
    offsets = [np.load(stream) for _ in range(depth)]
    folded = np.ascontiguousarray(planes.T).view("<i4")
    points = np.cumsum((folded >> 1) ^ -(folded & 1), axis=0) / STEPS_PER_DEGREE
    return shapely.STRtree(shapely.from_ragged_array(shapely.GeometryType(kind), points, offsets))


def packed(geometries: Geometries) -> bytes:
    kind, points, offsets = shapely.to_ragged_array(geometries)
    steps = np.diff(np.rint(points * STEPS_PER_DEGREE).astype(int), axis=0, prepend=0)
    # With the sign in the lowest bit, and like bytes side by side, most planes are runs of zeros.
    folded = ((steps << 1) ^ (steps >> 63)).astype("<i4")
    planes = np.ascontiguousarray(folded.view(np.uint8).T)
    stream = io.BytesIO()
    for array in (np.array([kind, len(offsets)]), planes, *offsets):
        np.save(stream, array)
    return stream.getvalue()


def _read(name: str) -> bytes:
    with zipfile.ZipFile(ATLAS_FILE) as archive:
        return archive.read(name)
