"""The part of a state plan that brings the national message to one Local Area's stations."""

from collections.abc import Iterable, Iterator
from typing import Any

from plans.document import Assignment, Group, Need, Record, Source, Station
from plans.proof.network import Network
from plans.state_plan.names import Names, drawn_key

# Its areas, duties and choices belong to the state plan, and mean nothing in another.
_STATION_FIELDS = frozenset({
    "name", "designation", "other_designations", "participant_class", "frequency", "facility_id",
    "city", "county", "latitude", "longitude", "power_kw", "height_m", "sender_id",
})  # fmt: skip


class Paths:
    """Everything that the `wanted` stations and sources hear, directly or by relay."""

    def __init__(self, network: Network, names: Names, wanted: Iterable[str]) -> None:
        self.network, self.names, self.state = network, names, network.document
        self.keys = dict.fromkeys(wanted)
        waiting = list(self.keys)
        while waiting:
            new = [key for key in self._heard_by(waiting.pop()) if key not in self.keys]
            self.keys |= dict.fromkeys(new)
            waiting += new

    def _is_bound(self, key: str) -> bool:
        own = self.names.own.get(key)
        return isinstance(own, Station) and not own.outside

    def _heard_by(self, key: str) -> list[str]:
        if source := self.state.source(key):
            return [] if key in self.names.own else list(source.fed_by)
        monitoring = self.network.monitoring[key]
        if not self._is_bound(key):  # all that matters of another area's station is its path
            return list(filter(self.network.reaches, monitoring.sources))
        offered = [k for r in monitoring.requirements if r.required for k in r.alternatives]
        return list(dict.fromkeys([*monitoring.sources, *offered]))

    def records(self) -> Iterator[Record]:
        for station in self.state.stations:
            if station.key in self.keys:
                if station.key not in self.names.own:
                    yield self._station(station)
                yield from self._assignments(station.key)
        for source in self.state.sources:
            if source.key in self.keys and source.key not in self.names.own:
                yield self._source(source)
        for group in self.state.groups:
            members = [self.names[key] for key in group.members if key in self.keys]
            if group.co_located and len(members) > 1:
                fields = {"name": group.name, "members": members, "co_located": True}
                yield Group.model_validate(marked(drawn_key(group.key), fields))

    def _station(self, station: Station) -> Station:
        fields = {name: v for name, v in station.stored().items() if name in _STATION_FIELDS}
        return Station.model_validate(marked(self.names[station.key], fields | {"outside": True}))

    def _source(self, source: Source) -> Source:
        fields = source.stored() | {"fed_by": [self.names[key] for key in source.fed_by]}
        return Source.model_validate(marked(self.names[source.key], fields))

    def _assignments(self, key: str) -> Iterator[Assignment]:
        monitoring = self.network.monitoring[key]
        if not self._is_bound(key):
            yield from self._assignment(key, "", self._heard_by(key))
            return
        waived = {source for waiver in monitoring.waivers for source in waiver.sources}
        required = [each for each in monitoring.requirements if each.required]
        choices = [each for each in required if len(each.alternatives) > 1]
        settled = set(monitoring.required_sources).difference(*(r.used for r in choices))
        settled.update(s for each in required if each not in choices for s in each.used)
        yield from self._assignment(key, "", [s for s in monitoring.sources if s in settled])
        for number, choice in enumerate(choices, 1):
            # What the state plan counts on comes first, so that this plan assumes the same.
            sources = [s for s in (*choice.used, *choice.alternatives) if s not in waived]
            yield from self._assignment(key, f".{number}", sources, need=Need.ANY)
        optional = [s for s in monitoring.sources if s not in monitoring.required_sources]
        yield from self._assignment(key, ".also", optional, required=False)

    def _assignment(
        self, key: str, suffix: str, sources: list[str], **fields: Any
    ) -> Iterator[Assignment]:
        if sources:
            fields |= {"stations": [self.names[key]], "sources": [self.names[s] for s in sources]}
            yield Assignment.model_validate(marked(drawn_key(self.names[key] + suffix), fields))


def marked(key: str, fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {"key": key, "from_state_plan": True}
