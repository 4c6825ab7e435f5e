"""Words for the area that an official picked on the map, for the alert's message."""

import re

import shapely

from alerts.models import Alert
from alerts.origination.area import KM_PER_MILE
from alerts.origination.picks import picks_of
from codec.text import listed
from plans.evacuation.names import bare, in_words, key_of, keys_named
from plans.geometry.areas import area_of
from plans.places import gazetteer
from plans.places.table import counties_in, place_name
from plans.tables.reading import fold

MOST_TOWNS = 4  # past this the counties are named, since a town left out would think itself safe
# Of zones' names. Ten such as LAC-E0171 take about a minute to say in two languages, out of two.
MOST_ZONE_CHARACTERS = 90
_WORDS = {
    "and": ("and", "y"),
    "around": ("the area within {miles} of {name}", "el área a menos de {miles} de {name}"),
    "mile": ("1 mile", "1 milla"),
    "miles": ("{count} miles", "{count} millas"),
    "zones": ("{count} evacuation zones in {name}", "{count} zonas de evacuación en {name}"),
    "zip": ("ZIP code {name}", "el código postal {name}"),
    "parts": ("parts of {name}", "partes de {name}"),
    "near": ("an area near {name}", "un área cerca de {name}"),
}


def zone_names(alert: Alert) -> list[str]:
    return [zone["name"] for zone in picks_of(alert).get("zones", [])]


def has_too_many_zones_to_say(alert: Alert) -> bool:
    names = zone_names(alert)
    return len(names) > 1 and sum(len(bare(name)) for name in names) > MOST_ZONE_CHARACTERS


def zones_left_unnamed(alert: Alert) -> list[str]:
    """Those that are chosen on the map, and that the English message does not name."""
    names = zone_names(alert)
    said = keys_named(alert.text, set(map(key_of, names)).intersection) if names else set()
    return [name for name in names if key_of(name) not in said and not _holds(alert.text, name)]


def _holds(text: str, name: str) -> bool:
    """A name of some length needs no "zone" before it."""
    return len(fold(name)) > 3 and bool(re.search(rf"(?<!\w){re.escape(name)}(?![\w-])", text))


def area_names(alert: Alert) -> list[str]:
    """Its zones, the towns of its circles, and the towns under its other shapes."""
    towns = gazetteer.towns_under(_unnamed_area(alert))
    names = [*zone_names(alert), *(name for name, _ in _named_circles(alert))]
    return list(dict.fromkeys([*names, *(town.name for town in towns)]))


def area_words(alert: Alert, language: str = "en") -> str:
    """As in "zones A and B" or "parts of Folsom". It is empty for an alert with no shape."""
    phrases = []
    if zone_names(alert):
        phrases.append(_zone_words(alert, language))
    for name, km in _named_circles(alert):
        count = f"{round(km / KM_PER_MILE, 2):g}"
        miles = _say("mile" if count == "1" else "miles", language, count=count)
        name = _say("zip", language, name=name) if name.isdigit() else name
        phrases.append(_say("around", language, miles=miles, name=name))
    if not (area := _unnamed_area(alert)).is_empty:
        phrases.append(_drawn_words(alert, area, language))
    return _listed(list(filter(None, phrases)), language).replace(" de el ", " del ")


def _zone_words(alert: Alert, language: str) -> str:
    names, fitted = zone_names(alert), picks_of(alert).get("fitted")
    if fitted and has_too_many_zones_to_say(alert):
        where = _drawn_words(alert, area_of({"polygons": fitted["polygons"]}), language)
        if where:
            return _say("zones", language, count=f"{len(names):,}", name=where)
    return in_words(names, language)


def _drawn_words(alert: Alert, area: shapely.Geometry, language: str) -> str:
    """A town's extent is a guess, so only one whose centre is inside is said to be in the area."""
    towns = gazetteer.towns_under(area)
    gaps = {town: area.distance(shapely.Point(town.longitude, town.latitude)) for town in towns}
    inside = [town.name for town, gap in gaps.items() if gap == 0]
    if towns and not inside and len(shapely.get_parts(area)) == 1:
        return _say("near", language, name=min(gaps, key=gaps.__getitem__).name)
    each_part_named = all(
        any(shapely.intersects_xy(part, town.longitude, town.latitude) for town in towns)
        for part in shapely.get_parts(area)
    )
    if not each_part_named or len(inside) > MOST_TOWNS:
        inside = [place_name(county.code, language) for county in counties_in(alert.locations)]
    return _say("parts", language, name=_listed(inside, language)) if inside else ""


def _named_circles(alert: Alert) -> list[tuple[str, float]]:
    names = _centres(alert)
    circles = picks_of(alert).get("circles", [])
    return [(names[north, east], km) for north, east, km in circles if (north, east) in names]


def _centres(alert: Alert) -> dict[tuple[float, ...], str]:
    return {tuple(centre["at"]): centre["name"] for centre in picks_of(alert).get("centres", [])}


def _unnamed_area(alert: Alert) -> shapely.Geometry:
    picks, named = picks_of(alert), _centres(alert)
    polygons = picks.get("polygons", [])
    if "perimeter" in picks:
        polygons = alert.shapes.get("polygons", [])  # with its buffer
    circles = [one for one in picks.get("circles", []) if tuple(one[:2]) not in named]
    return area_of({"polygons": polygons, "circles": circles})


def _say(key: str, language: str, **parts: str) -> str:
    return _WORDS[key][language == "es"].format(**parts)


def _listed(names: list[str], language: str) -> str:
    return listed(names, _say("and", language))
