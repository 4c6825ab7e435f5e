"""A fire perimeter, or any other area in a map file, read for one alert and given a buffer."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from plans.geometry.areas import buffered, joined
from plans.geometry.files import read_layers
from plans.geometry.survey import layers_with_areas, rows_named, survey
from plans.tables.text import Source

MAX_BYTES = 20_000_000
MOST_BUFFER_KM = 50
# A national file of every fire must not pass for one fire's.
WIDEST_DEGREES = 5


@dataclass(frozen=True)
class Perimeter:
    outline: BaseGeometry
    buffered: BaseGeometry
    notes: list[str]


def read_perimeter(source: Source, buffer_km: float = 0) -> Perimeter:
    if not 0 <= buffer_km <= MOST_BUFFER_KM:
        raise InputError(f"The buffer must be from 0 to {MOST_BUFFER_KM} km.")
    surveys = [survey(each) for each in layers_with_areas(read_layers(source, max_bytes=MAX_BYTES))]
    rows = [row for each in surveys for row in each.rows]
    notes = [note for each in surveys for note in each.notes]
    if crossed := [str(row.number) for row in rows if row.fault]:
        notes.append(f"Mended, because the outline was not valid: {rows_named(crossed)}.")
    if len(rows) > 1:
        notes.append(f"The file's {len(rows):,} areas were joined into one.")
    outline = joined(row.area for row in rows)
    west, south, east, north = outline.bounds
    if max(east - west, north - south) > WIDEST_DEGREES:
        raise InputError(
            f"The file's areas span more than {WIDEST_DEGREES} degrees, so they are not one "
            "incident's. Export only the perimeter that you need."
        )
    return Perimeter(outline, buffered(outline, buffer_km), list(dict.fromkeys(notes)))
