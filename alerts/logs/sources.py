"""Names the source of a received message in the plan's terms."""

from datetime import date

from plans.document import PlanDocument, monitoring_of
from plans.document.memo import memoised
from plans.tables.reading import fold

_BANDS = ("am", "fm", "tv", "lp", "dt")
_WEATHER_WORDS = ("nws", "nwr", "noaa")
_CAP_WORDS = ("cap", "ipaws", "ipawscap")


def source_name(document: PlanDocument | None, key: str) -> str:
    source = document.source(key) if document else None
    return source.name if source else key


def monitored_by(document: PlanDocument, call_sign: str, on: date) -> dict[str, str]:
    """The keys and names of all that a station monitors or may choose to, its own choice first."""
    station = document.station(call_sign)
    if station is None:
        return {}
    monitoring = monitoring_of(document, station, on)
    choices = [key for each in monitoring.requirements for key in each.alternatives]
    return {key: source_name(document, key) for key in (*monitoring.sources, *choices)}


def source_key(document: PlanDocument, call_sign: str, written: str, on: date) -> str | None:
    """The one station or source that a key, a name or a header's ID can mean, if there is one."""
    if document.station(written) or document.source(written):
        return written
    word = fold(written)
    names = _names(document)
    bare = word[:-2] if word.endswith(_BANDS) else word
    matches = names.get(word) or names.get(bare) or _by_kind(document, word)
    station = document.station(call_sign)
    if len(matches) > 1 and station:
        really = monitoring_of(document, station, on).sources
        matches = [key for key in matches if key in really]
    return matches[0] if len(matches) == 1 else None


def _by_kind(document: PlanDocument, word: str) -> list[str]:
    """A weather radio's ID names the forecast office, not the transmitter."""
    kind = "weather_radio" if word.endswith(_WEATHER_WORDS) else "cap" if word in _CAP_WORDS else ""
    return [source.key for source in document.sources if source.kind == kind]


@memoised
def _names(document: PlanDocument) -> dict[str, list[str]]:
    spellings = [(s.key, (s.key, s.header_id, s.key.split("-")[0])) for s in document.stations]
    names: dict[str, list[str]] = {}
    for key, words in [*spellings, *((s.key, (s.key, s.name)) for s in document.sources)]:
        for word in set(map(fold, words)):
            names.setdefault(word, []).append(key)
    return names
