"""A county's own road file, cut into vector tiles with the layer and kinds that Protomaps uses."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
import shapely
from django.core.files.uploadedfile import UploadedFile
from shapely.geometry.base import BaseGeometry

from alerts.streets.models import LONGEST_NAME, StreetSource
from codec.errors import InputError
from codec.text import counted
from plans.geometry.files import Feature, read_layers
from plans.maps.tiles import Tile, vector_tile

MAX_BYTES = 200_000_000
DEEPEST_ZOOM = 14
FIRST_ZOOM = {"highway": 0, "major_road": 7, "minor_road": 12}
# A file with no more roads than this is of main roads, whatever it calls them.
FEW_ROADS = 1000
# Fields in lower case without punctuation, the likeliest first.
NAME_FIELDS = (
    "fullname", "fullstreet", "fullstname", "stnamefull", "label", "streetname", "roadname",
    "stname", "street", "rdname", "name", "road", "ref",
)  # fmt: skip
CLASS_FIELDS = ("mtfcc", "roadclass", "highway", "fclass", "funcclass", "class", "roadtype", "type")
_HIGHWAY = re.compile(r"s1100|freeway|interstate|motorway|expressway|highway|trunk", re.I)
_MAJOR = re.compile(r"s1200|arterial|primary|secondary|tertiary|collector|major", re.I)


def store_roads(upload: UploadedFile) -> StreetSource:
    """An unsaved source, with its file in place."""
    layers = read_layers(upload, max_bytes=MAX_BYTES)
    rows = [row for layer in layers for row in layer.features]
    roads = [row for row in rows if _is_line(row.geometry)]
    if not roads:
        raise InputError("The file holds no lines. A road file has a line for each road.")
    name_field, class_field = _field(roads, NAME_FIELDS), _field(roads, CLASS_FIELDS)
    least = "major_road" if len(roads) <= FEW_ROADS else "minor_road"
    labels = [
        (
            row.fields.get(name_field, "")[:LONGEST_NAME],
            _kind(row.fields.get(class_field, ""), least),
        )
        for row in roads
    ]
    source = StreetSource(
        kind=StreetSource.Kind.ROADS,
        name=str(upload.name)[:LONGEST_NAME],
        vector=True,
        deepest_zoom=DEEPEST_ZOOM,
    )
    _write(source.file, roads, labels)
    notes = [f"{counted(len(roads), 'road')}."]
    notes += [f"Names are from the field {name_field}." if name_field else "No field gives names."]
    if class_field:
        highways = Counter(kind for _, kind in labels)["highway"]
        notes.append(f"The field {class_field} marks {highways:,} as highways.")
    if others := len(rows) - len(roads):
        notes.append(f"Rows that are not lines were left out: {others:,}.")
    source.summary = " ".join(
        dict.fromkeys([*notes, *(note for one in layers for note in one.notes)])
    )
    return source


@lru_cache(maxsize=512)
def road_tile(files: tuple[Path, ...], tile: Tile) -> bytes:
    features = []
    for index, names, kinds in map(_read, filter(Path.exists, files)):
        features += [
            (line, {"kind": kinds[number]} | ({"name": names[number]} if names[number] else {}))
            for number, line in tile.cut(index)
            if tile.z >= FIRST_ZOOM[kinds[number]]
        ]
    return vector_tile({"roads": features})


def _is_line(shape: BaseGeometry | None) -> bool:
    return shape is not None and shapely.get_dimensions(shape) == 1 and shape.length > 0


def _field(roads: Sequence[Feature], likely: Sequence[str]) -> str:
    filled = {name for row in roads for name, value in row.fields.items() if value}
    by_spelling = {re.sub(r"[\W_]", "", name.lower()): name for name in sorted(filled)}
    return next((by_spelling[name] for name in likely if name in by_spelling), "")


def _kind(given: str, least: str) -> str:
    return "highway" if _HIGHWAY.search(given) else "major_road" if _MAJOR.search(given) else least


def _write(path: Path, roads: Sequence[Feature], labels: Sequence[tuple[str, str]]) -> None:
    """A road's blocks are joined, so that there is room along it for its name."""
    blocks: dict[tuple[str, str], list[shapely.LineString]] = {}
    for row, label in zip(roads, labels, strict=True):
        parts = shapely.get_parts(shapely.get_parts(row.geometry))
        blocks.setdefault(label, []).extend(part for part in parts if part.length)
    joined = shapely.line_merge([shapely.MultiLineString(lines) for lines in blocks.values()])
    lines, owners = shapely.get_parts(joined, return_index=True)
    points, numbers = shapely.get_coordinates(lines, return_index=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        np.savez(file, points=points, numbers=numbers, owners=owners, labels=np.array(list(blocks)))


@lru_cache(maxsize=64)
def _read(path: Path) -> tuple[shapely.STRtree, list[str], list[str]]:
    with np.load(path) as stored:
        lines = shapely.linestrings(stored["points"], indices=stored["numbers"])
        names, kinds = stored["labels"][stored["owners"]].T.tolist()
    return shapely.STRtree(lines), names, kinds
