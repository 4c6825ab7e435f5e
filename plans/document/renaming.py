"""Gives a station a new call sign, everywhere in the plan."""

from typing import Any

from plans.document.lineage import station_changes
from plans.document.plan import SECTIONS, PlanDocument
from plans.document.record import field_specs
from plans.document.removal import mentions
from plans.document.validation import PlanError, Problem, build_record


def with_call_sign(document: PlanDocument, old: str, new: str) -> PlanDocument:
    station = document.station(old)
    if station is None:
        raise PlanError([Problem("stations", old, "", "the plan has no such station")])
    former = [each for each in (*station.former_call_signs, old) if each != new.upper()]
    renamed = build_record(
        "stations", {**station.stored(), "key": new, "former_call_signs": former}
    )
    if renamed.key != old and document.station(renamed.key):
        raise PlanError([Problem("stations", renamed.key, "key", "the plan already has this one")])

    def swapped(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(swapped, value))
        return renamed.key if value == old else value

    stations = tuple(renamed if each is station else each for each in document.stations)
    document = document.model_copy(update={"stations": stations})
    changed = []
    for section, record_type in SECTIONS.items():
        names = [s.name for s in field_specs(record_type).values() if "stations" in s.refers]
        for record in document.records(section):
            if fields := [name for name in names if mentions(getattr(record, name), old)]:
                changed.append(record.replace(**{n: swapped(getattr(record, n)) for n in fields}))
    return document.with_records(changed)


def renamed_in_draft(
    draft: PlanDocument, published: PlanDocument, old: str, new: str
) -> PlanDocument:
    """A call sign that the station had only in the draft, as a slip or a spare, is forgotten.

    Kept as a former call sign, it would join the station to one that really had it.
    """
    renamed = with_call_sign(draft, old, new)
    moves = station_changes(published, draft).renamed
    was = next((published.station(key) for key, now in moves.items() if now == old), None)
    station = renamed.station(new.upper())
    if was is None or station is None:
        return renamed
    since = (name for name in station.former_call_signs if name != old)
    names = dict.fromkeys((*was.former_call_signs, was.key, *since))
    former = [name for name in names if name != station.key]
    return renamed.with_records([station.replace(former_call_signs=former)])
