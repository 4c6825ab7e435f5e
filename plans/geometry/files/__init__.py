"""Reads a map file, whatever it is called: GeoJSON, Esri JSON, KML, KMZ or a zipped shapefile."""

import io
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import PurePosixPath

from codec.errors import InputError
from plans.geometry.files.json_layers import read_json
from plans.geometry.files.kml import read_kml
from plans.geometry.files.layers import Feature, Layer, check_count
from plans.geometry.files.shapefiles import read_shapefile
from plans.tables.text import Source, read_bytes, read_text

__all__ = ["FORMATS", "MAX_BYTES", "Feature", "Layer", "read_layers"]

FORMATS = "GeoJSON, Esri JSON, KML, KMZ or a zipped shapefile"
MAX_BYTES = 250_000_000
MOST_LAYERS = 100
PLAIN_TEXT_BYTES = 5_000_000  # A larger file was written by a program, and nearly always in UTF-8.
_SHAPEFILE_START = b"\x00\x00\x27\x0a"
_SHAPEFILE_PARTS = (".shp", ".dbf", ".prj", ".cpg")
_TEXT_LAYERS = (".kml", ".geojson", ".json")


def read_layers(source: Source, *, max_bytes: int = MAX_BYTES) -> list[Layer]:
    """Every layer, in longitude and latitude. An archive may unpack to `max_bytes` at most."""
    data = read_bytes(source, max_bytes=max_bytes)
    if data.startswith(_SHAPEFILE_START):
        raise InputError(
            "A .shp file alone has neither names nor a projection. "
            "Zip it together with its .dbf and .prj files."
        )
    if not data.startswith(b"PK"):
        return [_read_text_layer("", data)]
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (inner := _inner_archive(archive, max_bytes)) is None:
                return _read_archive(archive, max_bytes)
        with zipfile.ZipFile(io.BytesIO(inner)) as archive:
            return _read_archive(archive, max_bytes)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
        raise InputError(
            "The zip archive is damaged, or locked with a password. Make it again."
        ) from error


def _inner_archive(archive: zipfile.ZipFile, max_bytes: int) -> bytes | None:
    """Mail programs and shared drives zip what is already zipped."""
    members = {member: _path_of(member) for member in archive.infolist()}
    kinds = {member: path.suffix for member, path in members.items() if path.name[:2] != "._"}
    inner = [member for member, kind in kinds.items() if kind in (".zip", ".kmz")]
    if not inner or set(kinds.values()) & {".shp", *_TEXT_LAYERS}:
        return None
    if len(inner) > 1:
        raise InputError(f"The archive holds {len(inner)} others. Unzip it, and choose one.")
    _check_size(inner[0].file_size, max_bytes)
    return archive.read(inner[0])


def _path_of(member: zipfile.ZipInfo) -> PurePosixPath:
    return PurePosixPath(member.filename.replace("\\", "/").lower())


def _check_size(unpacked: int, max_bytes: int) -> None:
    if unpacked > max_bytes:
        raise InputError(f"The archive unpacks to more than the limit of {max_bytes / 1e6:g} MB.")


def _read_archive(archive: zipfile.ZipFile, max_bytes: int) -> list[Layer]:
    groups: dict[str, dict[str, zipfile.ZipInfo]] = {}
    for member in archive.infolist():
        path = _path_of(member)
        # macOS adds a "._" file of its own beside each real one.
        if path.suffix in (*_SHAPEFILE_PARTS, *_TEXT_LAYERS) and not path.name.startswith("._"):
            groups.setdefault(str(path.with_suffix("")), {})[path.suffix] = member
    _check_size(
        sum(one.file_size for group in groups.values() for one in group.values()), max_bytes
    )
    if len(groups) > MOST_LAYERS:
        raise InputError(f"The archive has more than {MOST_LAYERS} layers. Zip only what you need.")
    layers = []
    for group in groups.values():
        if kind := next((kind for kind in (".shp", *_TEXT_LAYERS) if kind in group), None):
            name = PurePosixPath(group[kind].filename).with_suffix("").as_posix()
            if kind == ".shp":
                parts = {part: archive.read(member) for part, member in group.items()}
                layers.append(read_shapefile(name, parts))
            else:
                layers.append(_read_text_layer(name, archive.read(group[kind])))
            check_count(sum(len(layer.features) for layer in layers))
    if not layers:
        raise InputError(f"The archive holds no .shp, .kml or .geojson file. Export as {FORMATS}.")
    return layers


def _read_text_layer(name: str, data: bytes) -> Layer:
    readers: dict[bytes, Callable[[str, str], Layer]] = {b"{": read_json, b"<": read_kml}
    # Past byte-order marks, and the zeros of UTF-16.
    first = data[:4096].lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n")[:1]
    if first not in readers:
        raise InputError(f"The file is not {FORMATS}." if first else "The file is empty.")
    return readers[first](name, _decoded(data))


def _decoded(data: bytes) -> str:
    """`read_text` would hold the interpreter, and so every alert, for seconds on a large file."""
    if len(data) > PLAIN_TEXT_BYTES and b"\x00" not in data[:100]:
        with suppress(UnicodeDecodeError):
            return data.decode("utf-8-sig")
    return read_text(data, max_bytes=len(data))
