"""Turns a map file into named evacuation zones. The pages, the API and the command all use this."""

import re
from collections import Counter
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from codec.text import listed
from plans.geometry.areas import joined
from plans.geometry.files import Layer, read_layers
from plans.geometry.survey import Row, layers_with_areas, rows_named, survey
from plans.tables.problems import quoted
from plans.tables.reading import fold
from plans.tables.text import Source

MOST_ZONES = 50_000
LONGEST_NAME = 100
ROW_NUMBER = "(row number)"
NAMES_IN_A_NOTE = 10

# How much a field's name suggests that it names zones. The first that matches counts.
_HINTS = (
    (r"objectid.*|o?fid.*|oid|.*globalid|guid|uuid|shape.*|.*(url|style|colou?r).*", -6),
    (r".*(status|reason|type|level|date|time|user|editor|creator|source|descr).*", -4),
    (r".*(acre|sqmi|length|perimeter|pop|count|state|city|fips).*|area", -4),
    (r".*zone(id|name|label|code)|(evac[a-z]*)?zones?", 6),
    (r".*(zone|evac).*", 4),
    (r".*(name|label|title)", 3),
    (r".*(code|id)", 2),
)


@dataclass(frozen=True, slots=True)
class NamedArea:
    name: str
    area: BaseGeometry


@dataclass(frozen=True)
class FieldChoice:
    name: str
    zones: int  # how many it would make
    examples: list[str]


@dataclass(frozen=True)
class Reading:
    zones: list[NamedArea]
    id_field: str
    fields: list[FieldChoice]  # the likeliest first
    layer: str
    layers: list[str]
    notes: list[str]


def read_zones(source: Source, *, id_field: str = "", layer: str = "") -> Reading:
    """Rows with the same ID make one zone. With no `id_field` or `layer`, the likeliest is used."""
    layers = read_layers(source)
    usable = layers_with_areas(layers)
    chosen = _choose_layer(usable, layer)
    found = survey(chosen)
    fields = _field_choices(found.rows)
    id_field = _match("field", id_field, [each.name for each in fields])
    groups, naming_notes = _grouped(found.rows, id_field)
    notes = [*found.notes, *naming_notes, *_shape_notes(groups)]
    if others := [each.name for each in layers if each is not chosen]:
        notes.insert(0, f"Read the layer {chosen.name}, and left out {listed(others, most=10)}.")
    zones = [NamedArea(name, joined(row.area for row in rows)) for name, rows in groups.items()]
    return Reading(zones, id_field, fields, chosen.name, [each.name for each in usable], notes)


def _choose_layer(layers: list[Layer], wanted: str) -> Layer:
    def likelihood(layer: Layer) -> tuple[int, int]:
        return len(re.findall("zone|evac", layer.name.lower())), len(layer.features)

    ranked = sorted(layers, key=likelihood, reverse=True)
    name = _match("layer of areas", wanted, [each.name for each in ranked])
    return next(each for each in ranked if each.name == name)


def _match(kind: str, wanted: str, names: list[str]) -> str:
    """The name that was asked for, in any letter case; or the first, if none was."""
    if wanted in names:
        return wanted
    for name in names:
        if not wanted or fold(name) == fold(wanted):
            return name
    held = f" It has {listed(names, most=40)}." if any(names) else ""
    raise InputError(f"The file has no {kind} called {quoted(wanted)}.{held}")


def _field_choices(rows: list[Row]) -> list[FieldChoice]:
    columns: dict[str, Counter[str]] = {}
    for row in rows:
        for name, value in row.fields.items():
            if value:
                columns.setdefault(name, Counter())[value] += 1
    columns[ROW_NUMBER] = Counter(str(row.number) for row in rows)
    ranked = sorted(columns, key=lambda name: -_likelihood(name, columns[name], len(rows)))
    return [
        FieldChoice(name, len(columns[name]), [value[:40] for value in list(columns[name])[:3]])
        for name in ranked
    ]


def _likelihood(name: str, values: Counter[str], rows: int) -> float:
    if name == ROW_NUMBER:
        return 0
    hint = next((score for pattern, score in _HINTS if re.fullmatch(pattern, fold(name))), 0)
    longest = max(map(len, values))
    return (
        hint
        + 2 * len(values) / rows
        - 8 * (1 - values.total() / rows)
        - 6 * (len(values) == 1 < values.total())
        - 3 * (longest > 30)
        - 20 * (longest > LONGEST_NAME)
        - 3 * all(re.fullmatch(r"-?\d+\.\d{3,}", value) for value in values)
    )


def _grouped(rows: list[Row], id_field: str) -> tuple[dict[str, list[Row]], list[str]]:
    groups: dict[str, list[Row]] = {}
    spellings: dict[str, str] = {}
    unnamed = []
    for row in rows:
        name = str(row.number) if id_field == ROW_NUMBER else row.fields.get(id_field, "")
        if not name:
            # Ground must not drop out of the map because its name was left blank.
            name = f"Unnamed {row.number}"
            unnamed.append(str(row.number))
        if len(name) > LONGEST_NAME:
            raise InputError(
                f"Row {row.number}'s {id_field} is longer than {LONGEST_NAME} characters, "
                "so it cannot name a zone. Choose another ID field."
            )
        groups.setdefault(spellings.setdefault(name.casefold(), name), []).append(row)
    if len(groups) > MOST_ZONES:
        raise InputError(
            f"The file has {len(groups):,} zones, and the limit is {MOST_ZONES:,}. Split it."
        )
    note = f'Called "Unnamed" with the row number, having no {id_field}: {rows_named(unnamed)}.'
    return groups, [note] if unnamed else []


def _shape_notes(groups: dict[str, list[Row]]) -> list[str]:
    several = [f"{name} ({len(rows):,} rows)" for name, rows in groups.items() if len(rows) > 1]
    faulty = [
        f"{name} (row {row.number}: {row.fault})"
        for name, rows in groups.items()
        for row in rows
        if row.fault
    ]
    return [
        f"{words}: {listed(names, most=NAMES_IN_A_NOTE)}."
        for words, names in (
            ("Rows with the same ID were joined into one zone", several),
            ("Outlines that were not valid were mended, keeping all that they enclose", faulty),
        )
        if names
    ]
