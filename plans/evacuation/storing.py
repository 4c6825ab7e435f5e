"""Imports an agency's evacuation zones: stage them, show them, then put them in use at one stroke.

Rows are written and deleted in small batches while no search can see them. Only the change of
state is a transaction that matters, so an import is all or nothing and never holds up an alert.
"""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import Any

import shapely
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from codec.text import listed
from plans import journal
from plans.access import Member
from plans.document import Agency
from plans.evacuation.lookup import maps_in_use
from plans.evacuation.models import EvacuationMap, EvacuationZone, UploadPart
from plans.evacuation.reading import NAMES_IN_A_NOTE, NamedArea, Reading, read_zones
from plans.journal.locks import lock_until_commit
from plans.models import Plan
from plans.residents.ninths import area_of_places
from plans.tables.reading import fold
from plans.web.errors import Conflict

State = EvacuationMap.State
BATCH_BYTES = 2_000_000
BATCH_ROWS = 500
SKETCH_PIXELS = 100


@dataclass(frozen=True)
class Replacement:
    """What confirming a preview does to the map of the same title."""

    earlier: EvacuationMap
    added: list[str]
    removed: list[str]


def agencies_of(member: Member) -> list[Agency]:
    """Those whose zones they may keep: an editor any agency's, and an originator their own."""
    document = (member.plan.in_force() or member.plan.working_revision()).document
    offices = filter(None, map(document.official, member.official_keys()))
    own = {office.agency for office in offices}
    return [agency for agency in document.agencies if member.can_edit or agency.key in own]


def require_agency(member: Member, key: str) -> Agency:
    for agency in agencies_of(member):
        if agency.key == key:
            return agency
    raise PermissionDenied(
        "Only its own originators and the plan's editors keep an agency's zones."
    )


def stage(plan: Plan, agency: Agency, reading: Reading, **facts: Any) -> EvacuationMap:
    """`facts` are the title, the file's name and the user."""
    staged = EvacuationMap.objects.create(
        plan=plan,
        agency=agency.key,
        layer=reading.layer,
        layers=reading.layers,
        id_field=reading.id_field,
        field_choices=[asdict(choice) for choice in reading.fields],
        notes=[*reading.notes, *_stray_notes(reading.zones, agency)],
        zone_count=len(reading.zones),
        **facts,
    )
    for batch in _batches(_row(staged, zone) for zone in reading.zones):
        EvacuationZone.objects.bulk_create(batch)
    return staged


def keep_upload(staged: EvacuationMap, data: bytes) -> None:
    for start in range(0, len(data), BATCH_BYTES):
        UploadPart.objects.create(map=staged, content=data[start : start + BATCH_BYTES])


def read_again(member: Member, staged: EvacuationMap, id_field: str, layer: str) -> EvacuationMap:
    """A new preview of the same upload. The old one can no longer be confirmed."""
    agency = require_agency(member, staged.agency)
    data = b"".join(staged.upload_parts.order_by("pk").values_list("content", flat=True))
    reading = read_zones(data, id_field=id_field if layer == staged.layer else "", layer=layer)
    facts = {"title": staged.title, "file_name": staged.file_name, "user": member.user}
    fresh = stage(member.plan, agency, reading, **facts)
    keep_upload(fresh, data)
    discard(staged)
    return fresh


def replacement(staged: EvacuationMap) -> Replacement | None:
    if (earlier := _namesakes(staged).first()) is None:
        return None
    old, new = (set(each.zones.values_list("name", flat=True)) for each in (earlier, staged))
    return Replacement(earlier, sorted(new - old), sorted(old - new))


@transaction.atomic
def put_in_use(staged: EvacuationMap) -> None:
    lock_until_commit("evacuation")
    _namesakes(staged).update(state=State.DISCARDED)
    if not _previews(staged).update(state=State.IN_USE):
        raise Conflict("That preview is out of date. Nothing was saved; choose the file again.")
    staged.state = State.IN_USE
    summary = f"Imported {staged.zone_count:,} evacuation zones as {staged.title}."
    facts = {"agency": staged.agency, "file": staged.file_name, "id_field": staged.id_field}
    journal.record(staged.plan, staged.user, "evacuation.import", summary, **facts)


def discard(staged: EvacuationMap) -> None:
    _previews(staged).update(state=State.DISCARDED)


@transaction.atomic
def remove(member: Member, in_use: EvacuationMap) -> None:
    """Alerts keep the names and shapes that they were sent with."""
    if not member.can_edit:  # An editor may also clear up after an agency that has left the plan.
        require_agency(member, in_use.agency)
    if maps_in_use(member.plan).filter(pk=in_use.pk).update(state=State.DISCARDED):
        summary = f"Removed the {in_use.zone_count:,} evacuation zones of {in_use.title}."
        journal.record(member.plan, member.user, "evacuation.remove", summary, agency=in_use.agency)


def _previews(staged: EvacuationMap) -> QuerySet[EvacuationMap]:
    return EvacuationMap.objects.filter(pk=staged.pk, state=State.PREVIEW)


def _namesakes(staged: EvacuationMap) -> QuerySet[EvacuationMap]:
    return maps_in_use(staged.plan).filter(agency=staged.agency, title__iexact=staged.title)


def _stray_notes(zones: list[NamedArea], agency: Agency) -> list[str]:
    """A wrong projection, or a neighbour's file, shows as zones that the agency cannot alert."""
    granted = area_of_places(agency.places)
    shapely.prepare(granted)
    if not (strays := [zone.name for zone in zones if not granted.intersects(zone.area)]):
        return []
    return [
        f"{len(strays):,} of {len(zones):,} zones lie outside the places that {agency.name} may "
        f"alert: {listed(strays, most=NAMES_IN_A_NOTE)}."
    ]


def _row(staged: EvacuationMap, zone: NamedArea) -> EvacuationZone:
    west, south, east, north = zone.area.bounds
    pixel = max(east - west, north - south) / SKETCH_PIXELS
    sketch = zone.area.simplify(pixel, preserve_topology=False)
    return EvacuationZone(
        map=staged,
        name=zone.name,
        key=fold(zone.name),
        west=west,
        south=south,
        east=east,
        north=north,
        sketch=(zone.area if sketch.is_empty else sketch).wkb,
        outline=zone.area.wkb,
    )


def _batches(rows: Iterable[EvacuationZone]) -> Iterator[list[EvacuationZone]]:
    batch, size = [], 0
    for row in rows:
        batch.append(row)
        size += len(row.outline)
        if size >= BATCH_BYTES or len(batch) == BATCH_ROWS:
            yield batch
            batch, size = [], 0
    yield batch
