"""What each station and source of a state plan is called in a Local Area plan."""

import hashlib

from plans.document import PlanDocument, Source, Station
from plans.tables.reading import fold

_PREFIX = "state-"
_LONGEST_KEY = 64
_BAND_SUFFIXES = {"am": "-AM", "fm": "-FM", "tv": "-TV"}


def drawn_key(key: str) -> str:
    """Keeps the state's short names apart from the local plan's own."""
    if len(_PREFIX + key) <= _LONGEST_KEY:
        return _PREFIX + key
    return f"{_PREFIX}{key[:48]}-{hashlib.sha256(key.encode()).hexdigest()[:8]}"


class Names:
    """Pairs the records that both plans list. `local` holds only the local plan's own."""

    def __init__(self, local: PlanDocument, state: PlanDocument) -> None:
        self.state = state
        self.own: dict[str, Station | Source] = {}  # by the state's key
        self.notes: list[str] = []
        self._pair_stations(local)
        self._pair_sources(local)
        self._taken = {
            key.upper() for part in ("stations", "sources", "groups") for key in local.by_key(part)
        }

    def __getitem__(self, key: str) -> str:
        if key in self.own:
            return self.own[key].key
        if self.state.station(key):
            return drawn_key(key).upper() if key in self._taken else key
        return drawn_key(key)

    def _pair_stations(self, local: PlanDocument) -> None:
        """The surest signs come first, and each station is paired once."""
        unpaired = dict(local.by_key("stations"))
        for ours, theirs in (
            (_facility, _facility),
            (_call_sign, _call_sign),
            (_call_sign, _former_call_signs),
            (_former_call_signs, _call_sign),
            (_with_band, _with_band),
        ):
            known = {sign: station for station in unpaired.values() for sign in ours(station)}
            for station in self.state.stations:
                for match in (known[sign] for sign in theirs(station) if sign in known):
                    free = station.key not in self.own and match.key in unpaired
                    if free and not _are_different(match, station):
                        self.own[station.key] = unpaired.pop(match.key)
        self.notes += [
            f"The state plan's {key} is taken to be your {station.key}."
            for key, station in self.own.items()
            if key != station.key
        ]
        self.notes += [
            f"The state plan's {key} is not taken to be yours, since its Facility ID or band "
            "differs."
            for key in unpaired
            if self.state.station(key) and key not in self.own
        ]

    def _pair_sources(self, local: PlanDocument) -> None:
        """Listed twice, one source would pass for two independent ones."""
        known = {(s.kind, fold(name)): s for s in local.sources for name in (s.key, s.name)}
        for source in self.state.sources:
            names = ((source.kind, fold(name)) for name in (source.name, source.key))
            if match := next(filter(None, map(known.get, names)), None):
                self.own[source.key] = match


def _facility(station: Station) -> tuple[str, ...]:
    """A cable system's PSID is from another series of numbers."""
    number = station.facility_id.lstrip("0")
    is_system = station.participant_class in ("cable", "wireline")
    return (f"{'PSID ' * is_system}{number}",) if number.isdigit() else ()


def _call_sign(station: Station) -> tuple[str, ...]:
    return (station.key,)


def _former_call_signs(station: Station) -> tuple[str, ...]:
    return station.former_call_signs


def _with_band(station: Station) -> tuple[str, ...]:
    """One plan writes KFBK for an AM station, and another KFBK-AM."""
    suffix = _BAND_SUFFIXES.get(station.participant_class or "", "")
    return (station.key.removesuffix(suffix) + suffix,)


def _are_different(one: Station, other: Station) -> bool:
    if _facility(one) and _facility(other):
        return _facility(one) != _facility(other)
    bands = {station.participant_class for station in (one, other)}
    return len(bands.intersection(_BAND_SUFFIXES)) == 2
