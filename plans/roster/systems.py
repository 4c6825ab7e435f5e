"""Keeps apart the rows that share a name but not a place.

A call sign is one transmitter wherever it is listed. A cable company's name is not: it has a
system in each area, and each has its own receivers.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from plans.document import PlanDocument
from plans.roster import spelling
from plans.roster.lines import Line
from plans.roster.names import Directory
from plans.roster.remarks import Remarks
from plans.roster.titles import plain_name, short_name
from plans.tables.problems import quoted

Place = tuple[str, ...]  # area, zone, city, county and PSID, each as written or ""


def _place(line: Line) -> Place:
    row = line.row
    area = row["area"] or (line.area.name if line.area else "")
    zone = row["zone"] or (line.zone.name if line.zone else "")
    own = (row["city"], row["county"] or row["fips"], row["facility_id"])
    return tuple("" if spelling.is_nothing(text) else text for text in (area, zone, *own))


def _agree(first: Place, second: Place) -> bool:
    return all(
        plain_name(a) == plain_name(b) for a, b in zip(first, second, strict=True) if a and b
    )


def part_systems(
    lines: list[Line], document: PlanDocument, directory: Directory, remarks: Remarks
) -> list[Line]:
    """Gives each system of the named `lines` its own key. Returns the lines that this adds."""
    by_name: dict[str, list[Line]] = defaultdict(list)
    for line in lines:
        by_name[line.key].append(line)
    added: list[Line] = []
    for key, same in by_name.items():
        systems = _systems(same)
        if len(systems) == 1 and not _is_elsewhere(same[0], systems[0][0], document):
            continue
        differing = [n for n in range(5) if len({plain_name(place[n]) for place, _ in systems}) > 1]
        taken: list[str] = []
        for place, members in systems:
            own = _key(key, place, differing or [0], taken, document)
            taken.append(own)
            directory.add(own)
            for line in members:
                if line.key != key or (len(taken) > 1 and any(line is m for m in systems[0][1])):
                    added.append(line := replace(line, fields=dict(line.fields)))
                line.key = own
        message = f"{quoted(same[0].text)} is a separate system in each place: {', '.join(taken)}."
        remarks.note(same[0].row, "", message)
    return added


def _systems(lines: list[Line]) -> list[tuple[Place, list[Line]]]:
    """A row that does not say which system it means is about them all."""
    systems: dict[Place, tuple[Place, list[Line]]] = {}
    for line in sorted(lines, key=lambda line: _place(line).count("")):
        place = _place(line)
        folded = tuple(map(plain_name, place))
        if folded in systems:
            systems[folded][1].append(line)
            continue
        is_vaguer = [held for held in systems.values() if held[0].count("") < place.count("")]
        fitting = [members for held, members in is_vaguer if _agree(held, place)]
        if not fitting and len(systems) == 1 and _agree(next(iter(systems)), place):
            fitting = [members for _, members in systems.values()]
        for members in fitting:
            members.append(line)
        if not fitting:
            systems[folded] = (place, [line])
    return list(systems.values())


def _areas(key: str, document: PlanDocument) -> set[str]:
    station = document.station(key)
    keys = document.areas_of(station) if station else ()
    areas = (document.by_key("areas")[each] for each in keys)
    return {plain_name(text) for area in areas for text in (area.key, area.name)}


def _is_elsewhere(line: Line, place: Place, document: PlanDocument) -> bool:
    """Whether the plan has the name already, for a system in another area."""
    held = _areas(line.key, document)
    if line.text.upper() == line.key or not place[0] or ";" in place[0]:
        return False
    own = document.station(_suffixed(line.key, place[:1]))
    return bool(own) or bool(held and plain_name(place[0]) not in held)


def _suffixed(key: str, parts: Collection[str]) -> str:
    ending = spelling.key_for(" ".join(map(short_name, parts))).upper()[:24]
    return f"{key[:36].rstrip('-.')}-{ending}".rstrip("-.")


def _key(key: str, place: Place, differing: list[int], taken: list[str], plan: PlanDocument) -> str:
    for count in range(1, len(differing) + 1):
        own = _suffixed(key, [place[n] for n in differing[:count]])
        if own not in taken:
            break
    else:
        own = f"{own}-{len(taken) + 1}"
    # A system that an earlier import joined across its areas stays, as the first of them.
    held = _areas(key, plan)
    is_heir = plan.station(key) and (not held or not place[0] or plain_name(place[0]) in held)
    return key if is_heir and key not in taken and not plan.station(own) else own
