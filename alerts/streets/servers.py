"""Tiles from a server, fetched by the portal and kept on its disk for when the server is away."""

import io
import shutil
import time
import uuid
from pathlib import Path

from django.conf import settings
from PIL import Image

from alerts.outbound.client import fetch
from alerts.outbound.errors import OutboundError, Unreachable
from alerts.outbound.guard import parse_url
from alerts.streets.models import StreetSource
from codec.errors import InputError
from plans.maps.tiles import Tile

USGS_DEEPEST_ZOOM = 16
DEEPEST_ZOOM = 18
SECONDS = 5
MAX_BYTES = 2_000_000
FRESH_SECONDS = 90 * 24 * 3600
# After a failure the server is left alone this long, so that no map waits on it tile by tile.
REST_SECONDS = 30
# The database may share the disk, and alerts need it more.
LEAST_FREE_BYTES = 2**30
MOST_ENLARGEMENT = 3  # zooms
_PICTURE_STARTS = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"RIFF": "image/webp"}

_resting_until: dict[uuid.UUID, float] = {}


def usgs() -> StreetSource:
    return StreetSource(
        kind=StreetSource.Kind.USGS,
        name=parse_url(_filled(settings.EAS_USGS_TILES, Tile(0, 0, 0))).host,
        address=settings.EAS_USGS_TILES,
        credit="USGS The National Map",
        deepest_zoom=USGS_DEEPEST_ZOOM,
        summary="The tiles of the plans' counties are about to be fetched.",
    )


def at_address(address: str, credit: str, trial: Tile) -> StreetSource:
    """An unsaved source, once its server has given the trial tile."""
    if not all(mark in address for mark in ("{z}", "{x}", "{y}")):
        raise InputError("The address must hold {z}, {x} and {y}, where a tile's numbers go.")
    source = StreetSource(
        kind=StreetSource.Kind.ADDRESS,
        name=parse_url(_filled(address, trial)).host,
        address=address,
        credit=credit,
        deepest_zoom=DEEPEST_ZOOM,
        summary="Tiles of the plans' counties are kept as people look at them.",
    )
    if download(source, trial) is None:
        raise InputError(
            f"{source.name} has no tile at zoom {trial.z}, x {trial.x}, y {trial.y}. "
            "Check the address, and the order of {x} and {y}."
        )
    return source


def picture_type(data: bytes) -> str | None:
    return next((kind for start, kind in _PICTURE_STARTS.items() if data.startswith(start)), None)


def download(source: StreetSource, tile: Tile) -> bytes | None:
    """None if the server has no such tile."""
    reply = fetch(_filled(source.address, tile), seconds=SECONDS, max_bytes=MAX_BYTES)
    if reply.status in (204, 404):
        return None
    if not reply.ok:
        raise Unreachable(f"{source.name} answered with the status {reply.status}.")
    if not picture_type(reply.body):
        raise Unreachable(f"{source.name} did not answer with a PNG, JPEG or WebP picture.")
    return reply.body


def download_unless_resting(source: StreetSource, tile: Tile) -> bytes | None:
    if time.monotonic() < _resting_until.get(source.pk, 0):
        return None
    try:
        return download(source, tile)
    except OutboundError:
        _resting_until[source.pk] = time.monotonic() + REST_SECONDS
        return None


def keep(source: StreetSource, tile: Tile, picture: bytes) -> bool:
    if shutil.disk_usage(settings.EAS_DATA_DIR).free < LEAST_FREE_BYTES:
        return False
    path = _path(source, tile)
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{uuid.uuid4().hex}")
    partial.write_bytes(picture)
    partial.replace(path)
    return True


def kept(source: StreetSource, tile: Tile) -> bytes | None:
    try:
        return _path(source, tile).read_bytes()
    except OSError:
        return None


def is_fresh(source: StreetSource, tile: Tile) -> bool:
    try:
        return time.time() - _path(source, tile).stat().st_mtime < FRESH_SECONDS
    except OSError:
        return False


def enlarged(source: StreetSource, tile: Tile) -> bytes | None:
    """The tile's part of a kept one from further out: blurred streets are better than none."""
    for up in range(1, min(MOST_ENLARGEMENT, tile.z) + 1):
        if wider := kept(source, Tile(tile.z - up, tile.x >> up, tile.y >> up)):
            try:
                picture = Image.open(io.BytesIO(wider)).convert("RGBA")
            except (OSError, Image.DecompressionBombError):
                continue
            side = picture.width / 2**up
            left, top = tile.x % 2**up * side, tile.y % 2**up * side
            part = picture.resize(picture.size, box=(left, top, left + side, top + side))
            part.save(file := io.BytesIO(), "PNG", compress_level=1)
            return file.getvalue()
    return None


def _filled(address: str, tile: Tile) -> str:
    """{s} is one of a provider's mirrors, and {r} asks for double-size tiles."""
    for mark, value in {**tile._asdict(), "s": "a", "r": ""}.items():
        address = address.replace(f"{{{mark}}}", str(value))
    return address


def _path(source: StreetSource, tile: Tile) -> Path:
    return source.tile_folder.joinpath(*map(str, tile))
