"""Which plans and stations depend on a call sign, as one person may know it.

Another plan is named only to its members, or if anyone may read its public copy. The rest are
counted, so that a chair still learns that someone else relies on the station.
"""

from dataclasses import dataclass

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from plans.access import Member
from plans.call_signs import CallSigns
from plans.in_force.models import MonitorAssignment, Snapshot, Station
from plans.models import Plan, Revision

SIMILAR_SHOWN = 10


@dataclass(frozen=True)
class Dependents:
    call_sign: str  # today's, if the asker's plan has renamed it
    former_call_signs: list[str]
    listings: list[Station]  # each has `monitored_by`, a count, and `is_member`
    listeners: QuerySet[MonitorAssignment]  # each has `other_sources`, a count
    closed_plans: int
    closed_listeners: int
    similar: list[str]
    plans_behind: int  # whose newest revision in force is still being written out


def dependents_of(member: Member, call_sign: str) -> Dependents:
    call_sign, formers = _names(member.plan, call_sign.strip().upper())
    theirs = Plan.objects.filter(memberships__user=member.user)
    readable = Q(snapshot__is_public=True) | Q(plan__in=theirs)
    # A neighbour may not have caught up with a rename. Its own station of that name is another.
    named = Station.objects.filter(
        Q(call_sign=call_sign) | Q(call_sign__in=formers, participant=None)
    )
    listings = (
        named.filter(readable)
        .select_related("plan")
        .prefetch_related("feeds")
        .annotate(
            monitored_by=Count("listeners", filter=Q(listeners__in_use=True)),
            is_member=Exists(theirs.filter(pk=OuterRef("plan"))),
        )
    )
    shown = sorted(listings, key=lambda each: (each.plan != member.plan, each.plan.name))
    closed = named.exclude(readable).aggregate(
        plans=Count("plan", distinct=True),
        stations=Count("listeners", filter=Q(listeners__in_use=True)),
    )
    # Plans differ over the band: one's KXPR is another's KXPR-FM.
    stem = call_sign.partition("-")[0]
    similar = Station.objects.filter(
        readable, Q(call_sign=stem) | Q(call_sign__startswith=f"{stem}-")
    )
    names = similar.exclude(call_sign=call_sign).values_list("call_sign", flat=True)
    return Dependents(
        call_sign=call_sign,
        former_call_signs=formers,
        listings=shown,
        listeners=_listeners(shown),
        closed_plans=closed["plans"],
        closed_listeners=closed["stations"],
        similar=list(names.order_by("call_sign").distinct()[:SIMILAR_SHOWN]),
        plans_behind=_plans_behind(),
    )


def _names(plan: Plan, asked: str) -> tuple[str, list[str]]:
    """The station's call sign today, and the old ones that no station of its plan has taken."""
    call_signs, serving = CallSigns.of(plan), plan.participants.filter(continued_as=None)
    if not serving.filter(call_sign=asked).exists():
        asked = call_signs.last_holder(asked) or asked
    formers = list(dict.fromkeys(each.call_sign for each in call_signs.formers_of(asked)))
    taken = set(serving.filter(call_sign__in=formers).values_list("call_sign", flat=True))
    return asked, [each for each in formers if each not in taken]


def _listeners(listings: list[Station]) -> QuerySet[MonitorAssignment]:
    """Those with the fewest other sources come first."""
    others = Q(station__assignments__in_use=True) & ~Q(station__assignments=F("pk"))
    return (
        MonitorAssignment.objects.filter(monitored_station__in=listings)
        .select_related("plan", "station")
        .annotate(other_sources=Count("station__assignments", filter=others))
        .order_by("-in_use", "other_sources", "plan__name", "station__call_sign")
    )


def _plans_behind() -> int:
    begun = Revision.objects.filter(plan=OuterRef("pk"), effective_at__lte=timezone.now())
    plans = Plan.objects.annotate(serving=Subquery(begun.order_by("-number").values("pk")[:1]))
    written = Snapshot.objects.filter(current=True, revision=OuterRef("serving"))
    return plans.filter(~Exists(written), serving__isnull=False).count()
