"""Holds a plan's weather radio against the NWS's list."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from plans.document import PlanDocument, Source, SourceKind
from plans.places.table import place_name
from plans.proof.findings import listed
from plans.public_data.proposals import Kind, Proposal, detail_proposals
from plans.public_data.weather_radio import CALL_SIGN, Transmitter
from plans.revisions.keys import free_key
from plans.tables.reading import fold

_CALL_SIGN = re.compile(rf"\b(?=[KW]){CALL_SIGN.pattern}\b(?!\.\d)", re.IGNORECASE)
_FREQUENCY = re.compile(r"162\.\d+")


class WeatherComparison:
    def __init__(
        self, document: PlanDocument, transmitters: list[Transmitter], counties: Collection[str]
    ) -> None:
        self.document, self.transmitters, self.counties = document, transmitters, counties
        self.near = [each for each in transmitters if any(c in counties for c in each.counties)]
        self.sources = [s for s in document.sources if s.kind is SourceKind.WEATHER_RADIO]
        self.pairs = {s.key: found for s in self.sources if (found := self._transmitter_of(s))}

    def _transmitter_of(self, source: Source) -> Transmitter | None:
        """By its call sign. Many plans give only a place and a frequency, so then by both."""
        written = f"{source.key} {source.name} {source.frequency} {source.site}"
        signs = {fold(sign) for sign in _CALL_SIGN.findall(written)}
        found = [each for each in self.transmitters if fold(each.call_sign) in signs] or [
            each
            for each in self.near
            if not signs
            and _is_on(source, each)
            and any(name and fold(name) in fold(written) for name in _places_of(each))
        ]
        return found[0] if len(found) == 1 else None

    def proposals(self) -> Iterator[Proposal]:
        for source in self.sources:
            if (found := self.pairs.get(source.key)) and not source.from_state_plan:
                details = _details(found)
                agrees = {
                    "frequency": _is_on(source, found),
                    "site": source.site,
                    "service_area": set(source.service_area) == set(found.counties),
                }
                listed_now = {name: v for name, v in details.items() if not agrees.get(name)}
                for each in detail_proposals(source, "sources", listed_now):
                    yield replace(each, text=f"Taken to be {found.call_sign}. {each.text}")
        known = {each.call_sign for each in self.pairs.values()}
        yield from (self._new(each) for each in self.near if each.call_sign not in known)

    def _new(self, found: Transmitter) -> Proposal:
        key = free_key(self.document, "sources", found.call_sign).upper()
        parts = [f"{place_name(code)} ({part})" for code, part in found.counties.items() if part]
        fields = _details(found) | {
            "key": key,
            "name": f"NWR {found.call_sign} {found.name}",
            "kind": SourceKind.WEATHER_RADIO,
            "weekly_test": True,
            "notes": f"It covers only part of {'; '.join(parts)}." if parts else "",
        }
        ours = sum(code in self.counties for code in found.counties)
        text = f"{found.name}, {found.megahertz:.3f} MHz. It serves {ours} of your counties."
        text += f" The NWS lists it as {found.trouble}." if found.trouble else ""
        return Proposal(Kind.NEW_WEATHER, key, text, "sources", Source.model_validate(fields))

    def notes(self) -> Iterator[str]:
        if not self.transmitters:
            return
        for source in self.sources:
            if not (found := self.pairs.get(source.key)):
                yield (
                    f"{source.name} was not found in the NWS's list. Put its call sign in its "
                    "name and look again, or it may be added a second time."
                )
            elif found.trouble:
                yield f"The NWS lists {source.name} as {found.trouble}."
        served = {code for each in self.near for code in each.counties}
        if bare := [place_name(code) for code in self.counties if code not in served]:
            yield f"The NWS's list has no transmitter for {listed(bare)}."


def _places_of(found: Transmitter) -> tuple[str, str]:
    return found.name, found.site.partition(",")[0]


def _is_on(source: Source, found: Transmitter) -> bool:
    return found.megahertz in map(float, _FREQUENCY.findall(f"{source.frequency} {source.name}"))


def _details(found: Transmitter) -> dict[str, object]:
    return {
        "frequency": f"{found.megahertz:.3f} MHz",
        "site": found.site,
        "latitude": found.position.latitude if found.position else None,
        "longitude": found.position.longitude if found.position else None,
        "service_area": tuple(found.counties),
    }
