"""Replays each plan's revisions, to find which of its participants are one station.

A station used to get a second row with its new call sign. No row's call sign or log is touched:
the station goes on as the row of its latest call sign, and the others point there.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import Any

from django.db import migrations
from django.utils import timezone

from plans.document import PlanDocument, storage
from plans.document.lineage import station_changes


@dataclass(eq=False)
class Identity:
    call_sign: str
    formers: list[tuple[str, int]] = field(default_factory=list)  # with the first revision without
    last_revision: int | None = None
    record: Any = None  # its last, once it has left
    joined_to: "Identity | None" = None

    def give_up_call_sign(self, revision: int) -> None:
        ended = self.last_revision + 1 if self.last_revision else revision
        self.formers.append((self.call_sign, ended))

    def survivor(self) -> "Identity":
        return self.joined_to.survivor() if self.joined_to else self


def governing(revisions: list[Any]) -> list[Any]:
    """In order, without those that a later one took effect with or before."""
    kept: list[Any] = []
    for revision in reversed(revisions):
        if not kept or revision.effective_at < kept[-1].effective_at:
            kept.append(revision)
    return kept[::-1]


def replay(
    documents: Iterable[tuple[int, PlanDocument]],
) -> tuple[list[Identity], dict[str, Identity]]:
    """Every station that there has been, and the last to have had each call sign."""
    everyone: list[Identity] = []
    holders: dict[str, Identity] = {}
    last_holders: dict[str, Identity] = {}
    for (last, before), (number, after) in pairwise(documents):
        # One that came back under its call sign was taken for the same station, and stays so.
        departed = [
            each.record.model_copy(update={"facility_id": again.facility_id})
            if (again := after.station(name)) and not again.former_call_signs
            else each.record
            for name, each in holders.items()
            if each.last_revision
        ]
        changes = station_changes(before, after, departed)
        for name in changes.left:
            holders[name].last_revision, holders[name].record = last, before.station(name)
        moving = {old: holders.pop(old) for old in changes.successors}
        taken = {new: moving[old] for old, new in changes.renamed.items()}
        taken |= {name: Identity(name) for name in changes.arrived}
        everyone += [taken[name] for name in changes.arrived]
        for name in taken.keys() & holders.keys():
            holders[name].give_up_call_sign(number)
        for old, new in changes.joined.items():
            moving[old].joined_to = taken.get(new) or holders[new]
            if old != new:
                moving[old].give_up_call_sign(number)
        for old, new in changes.renamed.items():
            moving[old].give_up_call_sign(number)
            moving[old].call_sign = new
        for name in changes.returned:
            (moving.get(name) or holders[name]).last_revision = None
        holders |= taken
        last_holders |= taken
    return everyone, last_holders


def fill_in(plan: Any, apps: Any) -> None:
    contents = apps.get_model("plans", "RevisionContent").objects
    former_call_signs = apps.get_model("plans", "FormerCallSign").objects
    published = plan.revisions.exclude(effective_at=None).order_by("number")
    begun = list(published.filter(handover_due=False, effective_at__lte=timezone.now()))
    published.filter(number__gt=begun[-1].number if begun else 0).update(handover_due=True)

    def documents() -> Iterator[tuple[int, PlanDocument]]:
        yield 0, PlanDocument()
        for revision in governing(begun):
            yield revision.number, storage.parse(contents.get(revision=revision).text)

    everyone, last_holders = replay(documents())
    rows = {row.call_sign: row for row in plan.participants.all()}
    row_of = {}
    for station in (each for each in everyone if not each.joined_to):
        name = station.call_sign
        if last_holders[name] is not station:  # it left, and another took its call sign
            labels = (f"{name} (former{'' if n == 1 else f' {n}'})" for n in count(1))
            name = next(label for label in labels if label not in rows)
        if name not in rows:
            rows[name] = plan.participants.create(call_sign=name)
        row = row_of[station] = rows[name]
        if station.last_revision:
            row.last_revision = station.last_revision
            row.save()
    dates = {revision.number: revision.effective_at for revision in published}
    former_call_signs.bulk_create(
        former_call_signs.model(
            plan=plan,
            participant=row_of[station.survivor()],
            call_sign=name,
            until_revision=number,
            until=dates[number],
        )
        for station in everyone
        for name, number in station.formers
    )
    for name, station in last_holders.items():
        if name in rows and rows[name] != (present := row_of[station.survivor()]):
            rows[name].continued_as = present
            rows[name].save()


def forwards(apps: Any, schema_editor: Any) -> None:
    for plan in apps.get_model("plans", "Plan").objects.all():
        fill_in(plan, apps)


class Migration(migrations.Migration):
    dependencies = [("plans", "0004_station_identity")]
    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
