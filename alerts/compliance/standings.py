"""Keeps each station's standing up to date, and makes the scoreboard from them."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import BigIntegerField, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from alerts.compliance.checks import Week
from alerts.compliance.ledger import Ledger
from alerts.compliance.models import Standing
from alerts.compliance.summary import Cell, Gap, Silence, cell_of, gaps_of, months_of, silences_of
from alerts.compliance.weekly import SOURCE_DUTY
from alerts.jobs.models import Job
from alerts.jobs.queue import enqueue, job
from alerts.logs.models import LogEntry
from plans.calendar.weeks import WEEK, midnight, months_after, week_of
from plans.models import Participant, Plan

MONTHS_KEPT = 24
ENTRIES_WHILE_WAITING = 6_000  # more than this is left to a job
ENTRIES_A_JOB = 100_000  # a few seconds of work, so that other jobs get their turn
_ENTRIES_FOR_A_STATION = 60  # what its queries cost, however short its log


class Stale(NamedTuple):
    participant_id: int
    head: int

    @property
    def cost(self) -> int:
        return self.head + _ENTRIES_FOR_A_STATION


@dataclass
class Line:
    """One station's row of the scoreboard."""

    call_sign: str
    months: frozenset[str]
    gaps: list[Gap]
    silences: list[Silence]
    unsigned: int

    def cells(self, months: list[str]) -> list[Cell | None]:
        by_month = defaultdict(list)
        for gap in self.gaps:
            by_month[gap.month].append(gap)
        return [cell_of(by_month[month]) if month in self.months else None for month in months]

    def open_in(self, months: list[str]) -> int:
        return sum(not gap.explained and gap.month in months for gap in self.gaps)


def stale_stations(ledger: Ledger) -> list[Stale]:
    heads = LogEntry.objects.filter(participant=OuterRef("pk")).order_by("-sequence")
    stations = (
        ledger.plan.participants.filter(continued_as=None)
        .order_by()
        .annotate(
            head=Coalesce(Subquery(heads.values("sequence")[:1]), 0, output_field=BigIntegerField())
        )
    )
    current = Standing.objects.filter(
        participant__plan=ledger.plan, basis=_basis(ledger), good_until__gt=ledger.now
    )
    seen = dict(current.values_list("participant_id", "head"))
    found = dict(stations.values_list("pk", "head"))
    # A correction to an earlier log moves that log's head, and not the station's own.
    joined = ledger.plan.participants.filter(continued_as__isnull=False)
    for pk, head in joined.values_list("continued_as", Subquery(heads.values("sequence")[:1])):
        found[pk] += head or 0
    return [Stale(pk, head) for pk, head in found.items() if seen.get(pk) != head]


def refresh(ledger: Ledger, entries: int = ENTRIES_A_JOB) -> int:
    """Judge stale stations, up to about so many log entries. Returns how many are left."""
    stale, chosen = stale_stations(ledger), []
    for station in stale:
        if entries <= 0:
            break
        chosen.append(station)
        entries -= station.cost
    _judge(ledger, chosen)
    return len(stale) - len(chosen)


def refresh_while_waiting(ledger: Ledger) -> int:
    """For a request: all or none, since doing a part would delay it and still leave it behind."""
    stale = stale_stations(ledger)
    if sum(station.cost for station in stale) > ENTRIES_WHILE_WAITING:
        queue_refresh(ledger.plan)
        return len(stale)
    _judge(ledger, stale)
    return 0


def queue_refresh(plan: Plan) -> None:
    under_way = Job.objects.filter(kind=refresh_plan.name, state__in=Job.OPEN)
    if not under_way.filter(payload__plan_id=plan.pk).exists():
        _queue(plan.pk)


@job("compliance.refresh")
def refresh_plan(plan_id: int, left_before: int | None = None) -> None:
    left = refresh(Ledger(Plan.objects.get(pk=plan_id)))
    if left and (left_before is None or left < left_before):
        _queue(plan_id, left_before=left)


def lines_of(plan: Plan) -> list[Line]:
    """The stations that have been judged in any month, as last refreshed."""
    standings = _standings(plan).exclude(months="")
    fields = ("participant__call_sign", "months", "gaps", "silences", "unsigned")
    return [
        Line(
            call_sign,
            frozenset(months.split()),
            list(map(Gap._make, gaps)),
            list(map(Silence._make, silences)),
            unsigned,
        )
        for call_sign, months, gaps, silences, unsigned in standings.values_list(*fields)
    ]


def silent_links(plan: Plan) -> list[tuple[str, Silence]]:
    standings = _standings(plan).order_by("participant__call_sign")
    rows = standings.values_list("participant__call_sign", "silences")
    return [(call_sign, Silence(*each)) for call_sign, silences in rows for each in silences]


def recent_months(today: date, count: int) -> list[date]:
    return [months_after(today, -back) for back in reversed(range(count))]


def _standings(plan: Plan) -> QuerySet[Standing]:
    return Standing.objects.filter(participant__plan=plan, participant__continued_as=None)


def _queue(plan_id: int, left_before: int | None = None) -> None:
    key = f"{plan_id} {timezone.now().isoformat()}"
    enqueue(refresh_plan, key, plan_id=plan_id, left_before=left_before)


def _judge(ledger: Ledger, stale: list[Stale]) -> None:
    heads = dict(stale)
    stations = ledger.plan.participants.filter(pk__in=heads).order_by("pk")
    Standing.objects.bulk_create(
        [_standing(ledger, station, heads[station.pk]) for station in stations],
        update_conflicts=True,
        unique_fields=["participant"],
        update_fields=["head", "basis", "good_until", "months", "gaps", "silences", "unsigned"],
    )


def _basis(ledger: Ledger) -> str:
    """What every station's verdict rests on, besides its own log."""
    starts = [edition.effective_at for edition in ledger.editions.editions]
    begun, held = [start for start in starts if start <= ledger.now], [t.key for t in ledger.held]
    facts = begun, held, ledger.editions.call_signs.formers
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _standing(ledger: Ledger, station: Participant, head: int) -> Standing:
    zone = ledger.editions.zone_of(station.call_sign, ledger.now)
    today = ledger.now.astimezone(zone).date()
    weeks = ledger.weeks(station, months_after(today, 1 - MONTHS_KEPT), today)
    _name_sources_as_today(ledger, weeks)
    deadlines = [check.due for week in weeks for check in week.checks if check.due]
    deadlines += [
        midnight(day, zone) for day in (week_of(ledger.now, zone) + WEEK, months_after(today, 1))
    ]
    return Standing(
        participant=station,
        head=head,
        basis=_basis(ledger),
        good_until=min(deadlines),
        months=" ".join(months_of(weeks)),
        gaps=gaps_of(weeks),
        silences=silences_of(weeks),
        unsigned=sum(week.needs_signature for week in weeks),
    )


def _name_sources_as_today(ledger: Ledger, weeks: list[Week]) -> None:
    """So that a run of silent weeks goes on through a change of the source's call sign."""
    for week in weeks if ledger.editions.call_signs else ():
        last = week.end - timedelta(seconds=1)
        for check in week.checks:
            if check.duty.startswith(SOURCE_DUTY):
                key = ledger.editions.present_key(check.duty.removeprefix(SOURCE_DUTY), last)
                check.duty = SOURCE_DUTY + key
