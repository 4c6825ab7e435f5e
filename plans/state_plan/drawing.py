"""Copies into a Local Area plan what its state plan says about it. No Django.

The copy is made of ordinary records, each marked `from_state_plan`. So a plan stays whole by
itself: its signatories sign all of it, a published revision never changes, and its file can be
proved with no portal. Drawing again replaces the marked records, and keeps the plan's own.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from plans.document import SECTIONS, PlanDocument, Record, Source, Station, public_copy, section_of
from plans.document.record import Drawable
from plans.document.removal import keys_in
from plans.document.renaming import with_call_sign
from plans.proof.network import network_of
from plans.state_plan.names import Names
from plans.state_plan.paths import Paths
from plans.state_plan.schedule import Schedule, changes_to

_DRAWABLE = [section for section, kind in SECTIONS.items() if issubclass(kind, Drawable)]


@dataclass(frozen=True)
class Drawing:
    document: PlanDocument
    notes: tuple[str, ...] = ()  # whatever was paired, kept or left in disagreement


def draw_on(local: PlanDocument, state: PlanDocument, on: date) -> Drawing:
    state = public_copy(state)
    local = _following_call_signs(local, state)
    own = local.with_records(remove=map(_address, _drawn(local)))
    names, network = Names(own, state), network_of(state, on)
    schedule = Schedule(own, state, names)
    in_use = {key for section in ("stations", "sources") for key in _mentioned(own, section)}
    offered = (*state.by_key("stations"), *state.by_key("sources"))
    wanted = [key for key in offered if key in names.own or names[key] in in_use]
    paths = Paths(network, names, [*wanted, *network.entry_points, *schedule.named("stations")])
    fresh = [*paths.records(), *schedule.records()]
    # A copy that the chair has made their own is not replaced.
    fresh = [record for record in fresh if record.key not in own.by_key(section_of(record))]
    settings = own.settings.replace(
        state_plan=state.slug, part_of=own.settings.part_of or state.name
    )
    drawn = own.with_records([settings, *fresh, *_entry_points_agreed(names)])
    mended = _without_loose_ends(local, drawn)
    notes = [*names.notes, *_disagreements(names), *mended.notes]
    if not any(isinstance(record, Station) for record in names.own.values()):
        notes.append(
            "None of your stations is in the state plan, so it shows no path to them. Check the "
            "call signs of your Local Primaries, or assign them the state's entry points."
        )
    return Drawing(mended.document, tuple(notes))


def stop_drawing(local: PlanDocument) -> Drawing:
    own = local.with_records(
        [local.settings.replace(state_plan=None)], remove=map(_address, _drawn(local))
    )
    return _without_loose_ends(local, own)


def _address(record: Record) -> tuple[str, str]:
    return section_of(record), record.key


def _drawn(document: PlanDocument) -> list[Record]:
    return [r for section in _DRAWABLE for r in document.records(section) if r.from_state_plan]


def _mentioned(document: PlanDocument, target: str) -> set[str]:
    records = (record for section in SECTIONS for record in document.records(section))
    return {key for record in records for key in keys_in(record, target)}


def _following_call_signs(local: PlanDocument, state: PlanDocument) -> PlanDocument:
    """The plan's own assignments follow a state's station to its new call sign."""
    for station in state.stations:
        for former in station.former_call_signs:
            copy = local.station(former)
            is_free = not local.station(station.key) and not state.station(former)
            if copy and copy.from_state_plan and is_free:
                local = with_call_sign(local, former, station.key)
    return local


def _entry_points_agreed(names: Names) -> Iterator[Station]:
    """Which stations are entry points is for the state plan to say."""
    for key, own in names.own.items():
        if isinstance(own, Station) and own.designation != "PEP":
            is_entry = "PEP" in names.state.by_key("stations")[key].designations
            others = [each for each in own.other_designations if each != "PEP"]
            if is_entry != ("PEP" in own.other_designations):
                yield own.replace(other_designations=others + ["PEP"] * is_entry)


def _disagreements(names: Names) -> Iterator[str]:
    for key, own in names.own.items():
        if isinstance(own, Station):
            theirs = names.state.by_key("stations")[key]
            if own.designation == "PEP" and "PEP" not in theirs.designations:
                yield f"You call {own.key} a Primary Entry Point, and the state plan does not."
            continue
        source = names.state.by_key("sources")[key]
        yield f"The state plan's {source.name} is taken to be your {own.name}."
        fed_by = tuple(names[each] for each in source.fed_by)
        if (own.carries_national, set(own.fed_by)) != (source.carries_national, set(fed_by)):
            yield (
                f"The two plans differ on how {own.name} gets the national message. Yours stands: "
                "mend it, or remove it and use the state's."
            )


def _without_loose_ends(before: PlanDocument, after: PlanDocument) -> Drawing:
    """A copy that has gone may still be named by the plan's own records."""
    gone = [r for r in _drawn(before) if r.key not in after.by_key(section_of(r))]
    tests = {record.key for record in gone if section_of(record) == "tests"}
    after = after.with_records(remove=map(_address, changes_to(after, tests)))
    mentioned = {section: _mentioned(after, section) for section in set(map(section_of, gone))}
    kept = [_without_path(record) for record in gone if record.key in mentioned[section_of(record)]]
    notes = (
        f"The state plan no longer gives you {record.label}. It stays because your own entries "
        "name it, but the proof does not count on it."
        for record in kept
    )
    return Drawing(after.with_records(kept), tuple(notes))


def _without_path(record: Record) -> Record:
    match record:
        case Station():
            return record.replace(designation="PN", other_designations=[])
        case Source():
            return record.replace(carries_national=False, fed_by=[])
    return record.replace(members=[]) if section_of(record) == "groups" else record
