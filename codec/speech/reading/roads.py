"""Numbered roads, and the points of the compass."""

import re

from codec.speech.reading.reader import (
    STATE_NAMES,
    Match,
    Reader,
    after,
    any_of,
    before,
    two_digits,
)

_ROAD = r"(?i:street|avenue|road|boulevard|drive|lane|way|highway|freeway|route|interstate)"
# Each is a word too, or has another meaning before a number.
_NO_STATE_ROUTE = {"IN", "OR", "OK", "ME", "HI", "AS", "MP", "ID", "NE", "CO", "DE", "LA", "AL"}
_NO_QUANTITY = r"(?!(?: \d\d)? (?i:miles|minutes|hours|feet|acres|people|[AP] M)\b)"
_LETTERED = re.compile(
    r"(?i:\b(?:zon[ea]s?|areas?|sectors?|gates?|lots?|building|level|plan|vitamin)) "
    r"(?:[A-Z](?:,| and| or| y|, and) )*$"
)


def read_roads(text: str, reader: Reader) -> str:
    words = reader.words
    text = re.sub(
        r"\b(MM|mm(?=\d)|MP) ?(?=\d)|(?<=\d )MM\b(?! (?i:of))",
        lambda found: f"{words.phrases['milepost' if found[1] == 'MP' else 'mile marker']} ",
        text,
    )
    text = re.sub(r"(?i)\b(highway|route|rt)\.?[- ]?(?=\d)", lambda f: f"{_named(f[1])} ", text)
    text = re.sub(r"\bi-(?=\d)", "I-", text)
    if not reader.spanish:
        states = any_of(STATE_NAMES.keys() - _NO_STATE_ROUTE - words.routes.keys())
        text = re.sub(
            rf"(?<![\w-])(?<![a-z], )({states})(?: Highway)?[ -]"
            rf"(?=\d{{1,4}}\b(?![,./:-]\d){_NO_QUANTITY})",
            lambda found: f"{STATE_NAMES[found[1]]} Highway ",
            text,
        )
        text = re.sub(r"\bUS(?= (?:Highway|Route) )", "U S", text)
    names = "carretera|autopista|ruta" if reader.spanish else "(?!)"
    text = re.sub(
        rf"(?<![A-Z]-)\b(?:({any_of(words.routes)})|({names}))[- ]?(\d{{1,4}}){_NO_QUANTITY}"
        r"(?: ?([NSEW])\b(?!\.? (?i:of|de)\b|')(?:\.(?= [a-z]))?|([A-Z])?\b)(?![,.]\d)",
        lambda found: _route(found, reader),
        text,
    )
    text = re.sub(rf"\b({any_of(words.bounds)})\b", lambda found: _bound(found, reader), text)
    return re.sub(
        rf"(?<![\w'/.-])({any_of(words.compass)})\b(?!['/-])(\.(?= ))?",
        lambda found: _compass(found, reader),
        text,
    )


def _named(kind: str) -> str:
    return "Highway" if kind.lower() == "highway" else "Route"


def _route(found: Match, reader: Reader) -> str:
    kind, spanish_kind, number, direction, letter = found.groups()
    if not reader.spanish and len(number) > 2 and not number.endswith("00"):
        number = f"{number[:-2]} {two_digits(int(number[-2:]))}"
    ending = reader.words.compass[direction].lower() if direction else letter or ""
    return f"{spanish_kind or reader.words.routes[kind]} {number} {ending}".rstrip()


def _bound(found: Match, reader: Reader) -> str:
    """SB is southbound beside a road, and may be Santa Barbara anywhere else."""
    earlier = rf"(?:\d|{_ROAD}|[NSEW]B ?(?:and|&|/)) ?$"
    later = rf" ?(?:\d|{_ROAD}|U S|State|(?i:lanes?|traffic|on|ramp)\b|(?:and|&|/) ?[NSEW]B)"
    on_a_road = re.search(earlier, before(found)) or re.match(later, after(found))
    return reader.words.bounds[found[1]] if on_a_road or found[1] != "SB" else found[0]


def _compass(found: Match, reader: Reader) -> str:
    """N Main Street is north, but N Street is a name, and so is Zone E."""
    letters, earlier, later = found[1], before(found), after(found)
    point = reader.words.compass[letters]
    if _LETTERED.search(earlier) or (len(letters) == 1 and re.search(r"\b[A-Z] $", earlier)):
        return found[0]
    if reader.spanish:
        return point if re.search(r"(?i)\b(?:al|el|del) $", earlier) else found[0]
    if re.match(r"(?i) of\b", later):
        return point.lower()
    if letters == "NE" and (re.search(r"[a-z], $", earlier) or later.startswith(" Highway")):
        return found[0]  # as likely Nebraska
    if len(letters) == 2:
        return point + (found[2] or "")
    if re.search(r"(?i)\b(?:moving|heading|headed|traveling|go|head) $", earlier):
        return point.lower() + (found[2] or "")
    leads = re.search(r"(?:^|\d |[.,:] |\b(?i:on|of|and|at|to|from|near|avoid) )$", earlier)
    named = re.match(
        r" (?!(?i:street|avenue|road)\b)(?:[A-Z][A-Za-z]|\d+(?:st|nd|rd|th| Street))", later
    )
    return point if leads and named else found[0]
