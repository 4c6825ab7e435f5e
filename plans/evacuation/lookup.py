"""Finds the evacuation zones that a plan has in use: by name, by number, or in a map's window."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import shapely
from django.db.models import QuerySet
from shapely.geometry.base import BaseGeometry

from codec.errors import InputError
from codec.text import listed
from plans.evacuation.models import EvacuationMap, EvacuationZone
from plans.evacuation.names import key_of, keys_named
from plans.geometry.areas import as_geojson, joined
from plans.models import Plan
from plans.tables.problems import quoted
from plans.tables.reading import fold

MOST_IN_WINDOW = 1_500
MOST_IN_DETAIL = 150
MOST_CHOSEN = 1_000
WINDOW_PIXELS = 2_000
_BETWEEN_NAMES = re.compile(r"[,;&\t]|\band\b", re.IGNORECASE)

Zones = QuerySet[EvacuationZone]


def maps_in_use(plan: Plan) -> QuerySet[EvacuationMap]:
    return EvacuationMap.objects.filter(plan=plan, state=EvacuationMap.State.IN_USE)


def zones_in_use(plan: Plan) -> Zones:
    return EvacuationZone.objects.filter(map__in=maps_in_use(plan))


def has_zones(plan: Plan) -> bool:
    return maps_in_use(plan).exists()


def search(plan: Plan, text: str, limit: int = 10) -> list[EvacuationZone]:
    """Case, spaces and dashes do not matter. An exact match is first, then those that begin so."""
    if not (typed := fold(text)):
        return []
    wanted = typed.removeprefix("zone") or typed  # "zone 12" finds 12
    found = zones_in_use(plan).filter(key__contains=wanted).values_list("key", "pk")

    def rank(row: tuple[str, int]) -> tuple[Any, ...]:
        key = row[0].removeprefix("zone")
        return key != wanted, not key.startswith(wanted), len(key), row

    numbers = [pk for _, pk in sorted(found, key=rank)[:limit]]
    zones = EvacuationZone.objects.select_related("map").defer("outline").in_bulk(numbers)
    return [zones[pk] for pk in numbers if pk in zones]


def chosen(plan: Plan, numbers: Iterable[int]) -> list[EvacuationZone]:
    """In the order given. A number from before a new import is refused: its outline may differ."""
    wanted = _few_enough(numbers)
    zones = zones_in_use(plan).defer("sketch").in_bulk([pk for pk in wanted if 0 < pk < 2**63])
    if len(zones) < len(wanted):
        raise InputError(
            "A chosen evacuation zone has been removed or imported again. Choose it afresh."
        )
    return [zones[pk] for pk in wanted]


def named(plan: Plan, names: Iterable[str]) -> list[EvacuationZone]:
    """One zone for each name. A name that none has, or that two have, is refused."""
    wanted = _few_enough(names)
    by_key: dict[str, list[EvacuationZone]] = {}
    for zone in zones_in_use(plan).filter(key__in=map(fold, wanted)).defer("sketch"):
        by_key.setdefault(zone.key, []).append(zone)
    found = []
    for name in wanted:
        alike = by_key.get(fold(name), [])
        matches = [zone for zone in alike if zone.name.casefold() == name.casefold()] or alike
        if not matches:
            raise InputError(f"No evacuation zone is called {quoted(name)}.")
        if len(matches) > 1:
            which = listed((f"{zone} of {zone.map}" for zone in matches), "or", most=5)
            raise InputError(
                f"{quoted(name)} could be {which}. Choose it by its number or the map."
            )
        found += matches
    return list(dict.fromkeys(found))


def named_in(plan: Plan, text: str) -> list[EvacuationZone]:
    """The zones that an alert's English words name."""
    if not has_zones(plan):
        return []

    def known(keys: set[str]) -> set[str]:
        return set(map(key_of, _with_keys(plan, keys).values_list("name", flat=True)))

    return list(_with_keys(plan, keys_named(text, known)).select_related("map").defer("sketch"))


def in_list(plan: Plan, text: str) -> tuple[list[EvacuationZone], list[str]]:
    """The zones of a typed or pasted list, and the entries that are not the name of just one."""
    text = re.sub(r"\bzones?\b:?", " ", text, flags=re.IGNORECASE)
    entries = [entry.strip() for entry in _BETWEEN_NAMES.split(text) if fold(entry)]
    keys = {key_of(name) for entry in entries for name in (entry, *entry.split())}
    by_key: dict[str, list[EvacuationZone]] = {}
    for zone in _with_keys(plan, keys).select_related("map").defer("outline", "sketch"):
        by_key.setdefault(key_of(zone.name), []).append(zone)
    found, unknown = [], []
    for entry in entries:
        # A spreadsheet's column is pasted with spaces between its cells.
        for name in [entry] if key_of(entry) in by_key else entry.split():
            if len(alike := by_key.get(key_of(name), [])) == 1:
                found += alike
            else:
                unknown.append(name)
    return list(dict.fromkeys(found)), unknown


def _with_keys(plan: Plan, keys: set[str]) -> Zones:
    spellings = [
        start + key for key in keys for start in ("", "zone", "evaczone", "evacuationzone")
    ]
    return zones_in_use(plan).filter(key__in=spellings)


def union_of(zones: Iterable[EvacuationZone]) -> BaseGeometry:
    return joined(zone.geometry for zone in zones)


def within(zones: Zones, west: float, south: float, east: float, north: float) -> Zones:
    return zones.filter(west__lte=east, east__gte=west, south__lte=north, north__gte=south)


def in_window(plan: Plan, *window: float) -> list[EvacuationZone]:
    """The window is west, south, east, north. One past MOST_IN_WINDOW shows that there are more."""
    return list(within(zones_in_use(plan), *window)[: MOST_IN_WINDOW + 1])


def window_geojson(plan: Plan, *window: float) -> dict[str, Any]:
    return drawn(zones_in_use(plan), window)


def drawn(zones: Zones, window: Sequence[float]) -> dict[str, Any]:
    """A FeatureCollection with no more detail than the window can show."""
    west, south, east, north = window
    numbers = list(within(zones, *window).values_list("pk", flat=True)[: MOST_IN_WINDOW + 1])
    column = "outline" if len(numbers) <= MOST_IN_DETAIL else "sketch"
    shown = EvacuationZone.objects.filter(pk__in=numbers[:MOST_IN_WINDOW])
    pixel = max(east - west, north - south, 0) / WINDOW_PIXELS
    features = [
        {
            "type": "Feature",
            "id": pk,
            "properties": {"name": name},
            "geometry": as_geojson(shapely.from_wkb(bytes(shape)), pixel),
        }
        for pk, name, shape in shown.values_list("pk", "name", column)
    ]
    more = len(numbers) > MOST_IN_WINDOW
    return {"type": "FeatureCollection", "features": features, "truncated": more}


def _few_enough(choices: Iterable[Any]) -> list[Any]:
    wanted = list(dict.fromkeys(choices))
    if len(wanted) > MOST_CHOSEN:
        raise InputError(
            f"Choose at most {MOST_CHOSEN:,} evacuation zones, or alert whole counties."
        )
    return wanted
