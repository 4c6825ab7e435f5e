"""Works out which station of one revision is which station of the next.

A document names stations by call sign, and lists each one's former call signs. That is plain
enough for a rename. In a swap, or when a call sign is used again, several stations answer to one
name, and the pairs that agree best are taken first. The chair sees the result before publishing.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from plans.document.plan import PlanDocument
from plans.document.stations import Station

# What a station keeps when only its call sign changes.
_TRAITS = (
    "name", "frequency", "city", "county", "participant_class", "designation", "zones", "areas",
)  # fmt: skip


@dataclass(frozen=True)
class StationChanges:
    """Each is keyed by the call sign that the station had, apart from `arrived`."""

    renamed: dict[str, str] = field(default_factory=dict)
    # Listed as two stations until now. The value is the call sign of the one that they become.
    joined: dict[str, str] = field(default_factory=dict)
    left: list[str] = field(default_factory=list)
    returned: list[str] = field(default_factory=list)
    arrived: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any(vars(self).values())

    @property
    def successors(self) -> dict[str, str]:
        return self.renamed | self.joined


def station_changes(
    before: PlanDocument, after: PlanDocument, departed: Iterable[Station] = ()
) -> StationChanges:
    """`departed` has the last record of stations that left before `before`, and might return."""
    serving = {station.key: station for station in before.participants}
    known = {station.key: station for station in departed} | serving
    listed = {station.key: station for station in after.participants}
    claimants = [s for s in listed.values() if _claims_anew(s, serving.get(s.key))]
    contested = {name for each in claimants for name in _names(each) if name in known}
    rivals = {s.key: s for s in claimants} | {k: listed[k] for k in contested if k in listed}

    def may_be(old: Station, new: Station) -> bool:
        return old.key in serving or old.key != new.key or new.facility_id in ("", old.facility_id)

    pairs = [
        (known[name], new)
        for _, new in sorted(rivals.items())
        for name in _names(new)
        if name in contested and may_be(known[name], new)
    ]
    was: dict[str, Station] = {}
    placed: set[str] = set()
    for old, new in sorted(pairs, key=lambda pair: _agreement(*pair), reverse=True):
        if old.key not in placed and new.key not in was:
            was[new.key] = old
            placed.add(old.key)
    joined = dict(_joins((pair for pair in pairs if pair[0].key not in placed), was, serving))
    for key, new in listed.items():
        if key not in rivals and key in known and may_be(known[key], new):
            was[key] = known[key]
    kept = {old.key for old in was.values()} | joined.keys()
    return StationChanges(
        renamed={old.key: key for key, old in was.items() if old.key != key},
        joined=joined,
        left=[key for key in serving if key not in kept],
        returned=sorted(kept - serving.keys()),
        arrived=[key for key in listed if key not in was],
    )


def _names(station: Station) -> tuple[str, ...]:
    return (*station.former_call_signs, station.key)


def _claims_anew(new: Station, namesake: Station | None) -> bool:
    """Former call signs that the last revision already listed have been acted on."""
    if not new.former_call_signs or namesake is None:
        return bool(new.former_call_signs)
    return _names(new) != _names(namesake) or new.facility_id != namesake.facility_id


def _same_facility(old: Station, new: Station) -> int:
    """1 for yes and -1 for no. A Facility ID never changes with a call sign."""
    if not (old.facility_id and new.facility_id):
        return 0
    return 1 if old.facility_id == new.facility_id else -1


def _shared_traits(old: Station, new: Station) -> int:
    return sum(getattr(old, name) == getattr(new, name) for name in _TRAITS)


def _agreement(old: Station, new: Station) -> tuple[int, ...]:
    history_kept = len(_names(old)) if set(_names(old)) <= set(_names(new)) else 0
    return _same_facility(old, new), history_kept, _shared_traits(old, new), old.key != new.key


def _joins(
    spare: Iterable[tuple[Station, Station]], was: dict[str, Station], serving: dict[str, Station]
) -> Iterator[tuple[str, str]]:
    """A roster with a new call sign lists its station twice, until someone says they are one."""
    for old, new in spare:
        if old.key == new.key:
            twice = old.key in serving and _shared_traits(old, new) == len(_TRAITS)
        else:
            twice = old.key not in _names(was[new.key])
        if twice and _same_facility(old, new) >= 0:
            yield old.key, new.key
