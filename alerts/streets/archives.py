"""PMTiles files: a whole tiled map in one file, of vector tiles or of pictures."""

import gzip
import html
import re
import zlib
from functools import lru_cache
from pathlib import Path
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.html import strip_tags
from pmtiles.reader import MmapSource, Reader, all_tiles
from pmtiles.tile import Compression, TileType

from alerts.streets.models import LONGEST_NAME, StreetSource
from codec.errors import InputError
from plans.maps.tiles import DEEPEST_ZOOM, Tile
from plans.places.shapes import counties_in_polygon
from plans.places.table import place_name

MAX_MEGABYTES = 500
MOST_COUNTIES_NAMED = 6
_START = b"PMTiles\x03"
_PICTURES = (TileType.PNG, TileType.JPEG, TileType.WEBP)
_PARTS = ("root", "metadata", "leaf_directory", "tile_data")
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, EOFError, OSError, zlib.error)


def store_archive(upload: UploadedFile) -> StreetSource:
    """An unsaved source, with its file in place."""
    if (upload.size or 0) > MAX_MEGABYTES * 2**20:
        raise InputError(f"A PMTiles file may have {MAX_MEGABYTES} MB. Extract a smaller area.")
    if upload.read(len(_START)) != _START:
        raise InputError("That is not a PMTiles file of version 3.")
    source = StreetSource(kind=StreetSource.Kind.PMTILES, name=str(upload.name)[:LONGEST_NAME])
    source.file.parent.mkdir(parents=True, exist_ok=True)
    with source.file.open("wb") as file:
        file.writelines(upload.chunks())
    try:
        _describe(source)
    except InputError:
        source.file.unlink()
        raise
    return source


def archive_tile(source: StreetSource, tile: Tile) -> bytes | None:
    """A picture, or a gzipped vector tile."""
    try:
        reader = _reader(source.file)
        found = reader.get(*tile)
    except _DAMAGE:
        return None
    if found is None:
        return None
    is_gzipped = reader.header()["tile_compression"] == Compression.GZIP
    return gzip.compress(found, 1) if source.vector and not is_gzipped else found


@lru_cache(maxsize=1)
def _reader(path: Path) -> Reader:
    with path.open("rb") as file:
        return Reader(MmapSource(file))


def _describe(source: StreetSource) -> None:
    try:
        reader = _reader(source.file)
        header = reader.header()
        _check_header(header, source.file.stat().st_size)
        metadata = reader.metadata()
        next(all_tiles(reader.get_bytes))
        layers = {layer["id"] for layer in metadata.get("vector_layers", [])}
        credit = html.unescape(strip_tags(metadata.get("attribution") or ""))
    except InputError:
        raise
    except (*_DAMAGE, StopIteration) as error:
        raise InputError("The PMTiles file is damaged or empty. Make it again.") from error
    source.vector = header["tile_type"] == TileType.MVT
    if source.vector and "roads" not in layers:
        raise InputError(
            "The file has no layer called roads. Its vector tiles must follow the Protomaps schema."
        )
    source.deepest_zoom = min(header["max_zoom"], DEEPEST_ZOOM)
    source.credit = re.sub(r"[\s\0]+", " ", credit)[:LONGEST_NAME]
    source.summary = f"It reaches {_counties(header)}, to zoom {source.deepest_zoom}."


def _check_header(header: dict[str, Any], size: int) -> None:
    if any(header[f"{part}_offset"] + header[f"{part}_length"] > size for part in _PARTS):
        raise InputError("The PMTiles file is cut short. Download it again.")
    if header["tile_type"] not in (TileType.MVT, *_PICTURES):
        raise InputError("The tiles must be vector tiles (MVT), or PNG, JPEG or WebP pictures.")
    plain = (Compression.NONE, Compression.UNKNOWN)
    allowed = (*plain, Compression.GZIP) if header["tile_type"] == TileType.MVT else plain
    if (
        header["internal_compression"] != Compression.GZIP
        or header["tile_compression"] not in allowed
    ):
        raise InputError("The file uses a compression that the portal cannot read. Use gzip.")


def _counties(header: dict[str, Any]) -> str:
    west, south, east, north = (
        header[f"{end}_{axis}_e7"] / 1e7 for end in ("min", "max") for axis in ("lon", "lat")
    )
    if not (0 < east - west < 90 and south < north):
        return "an area that it does not state, or much of the world"
    codes = counties_in_polygon([(south, west), (north, west), (north, east), (south, east)])
    if not 0 < len(codes) <= MOST_COUNTIES_NAMED:
        return f"{len(codes):,} counties"
    return "; ".join(map(place_name, codes))
