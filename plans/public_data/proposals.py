"""One thing that the public lists would change in a plan, and making the chosen changes."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from plans.document import PlanDocument, Record, checked, field_specs
from plans.document.record import Choice
from plans.document.removal import without
from plans.document.renaming import with_call_sign
from plans.workbench.wording import value_text


class Kind(Choice):
    """In the order in which they are shown."""

    RENAMED = "renamed", "Changed call signs"
    SILENT = "silent", "Silent, or no longer licensed"
    NEW = "new", "Stations that the plan lacks"
    NEARBY = "nearby", "Licensed elsewhere, with a transmitter in your counties"
    NEW_WEATHER = "new_weather", "Weather radio that the plan lacks"
    DIFFERS = "differs", "Details that differ"
    FILLED = "filled", "Details that the plan lacks"

    @property
    def is_advised(self) -> bool:
        """The others remove or overwrite what a person entered, or may be another plan's."""
        return self not in (Kind.SILENT, Kind.NEARBY, Kind.DIFFERS)


@dataclass(frozen=True)
class Proposal:
    kind: Kind
    key: str  # of the station or source, as the plan has it now or will have it
    text: str
    section: str = "stations"
    record: Record | None = None  # a new one
    fields: tuple[tuple[str, object], ...] = ()  # new values for one that the plan has
    call_sign: str = ""  # its new one

    @property
    def id(self) -> str:
        return f"{self.kind}:{self.key}"


def with_proposals(document: PlanDocument, chosen: Collection[Proposal]) -> PlanDocument:
    """Raises PlanError if they do not fit together, or something depends on a removed station."""
    changed: dict[str, Record] = {}
    for each in chosen:
        if each.fields:
            record = changed.get(each.key) or document.by_key(each.section)[each.key]
            changed[each.key] = record.replace(**dict(each.fields))
    document = document.with_records(changed.values())
    for each in chosen:
        if each.kind is Kind.SILENT:
            document = without(document, each.section, each.key)
    document = _renamed(document, [each for each in chosen if each.call_sign])
    return checked(document.with_records(each.record for each in chosen if each.record))


def _renamed(document: PlanDocument, renames: Iterable[Proposal]) -> PlanDocument:
    """Each goes by way of a spare name, since two stations may have swapped call signs."""
    spares = {f"RENAMING.{number}": each for number, each in enumerate(renames)}
    for spare, each in spares.items():
        document = with_call_sign(document, each.key, spare)
    for spare, each in spares.items():
        document = with_call_sign(document, spare, each.call_sign)
        station = document.by_key("stations")[each.call_sign]
        former = [name for name in station.former_call_signs if name != spare]
        document = document.with_records([station.replace(former_call_signs=former)])
    return document


def detail_proposals(record: Record, section: str, listed: dict[str, object]) -> list[Proposal]:
    """Empty fields are filled. One that disagrees with the list is a choice of its own."""
    specs = field_specs(type(record))
    has = {name: getattr(record, name) for name in listed}
    new = {n: v for n, v in listed.items() if v not in (None, "", ()) and v != has[n]}
    lacking = {name: value for name, value in new.items() if has[name] in (None, "", ())}
    differing = {name: value for name, value in new.items() if name not in lacking}

    def said(name: str, value: object) -> str:
        values = value if isinstance(value, tuple) else (value,)
        return "; ".join(value_text(specs[name].holds, each) for each in values)

    def proposal(kind: Kind, fields: dict[str, object], parts: list[str]) -> list[Proposal]:
        if not fields:
            return []
        return [Proposal(kind, record.key, " ".join(parts), section, fields=tuple(fields.items()))]

    filled = [f"{specs[n].title}: {said(n, v)}." for n, v in lacking.items()]
    moved = [
        f"{specs[name].title}: {said(name, value)}, where the plan has {said(name, has[name])}."
        for name, value in differing.items()
    ]
    return proposal(Kind.FILLED, lacking, filled) + proposal(Kind.DIFFERS, differing, moved)
