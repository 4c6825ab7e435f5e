"""What happens to a plan's stations when a revision takes effect.

Renamed stations take their new call signs. A token of a station that has left would go on
working, and bring nothing, so it is revoked. An alert may be waiting, so this does no more.
"""

from collections.abc import Iterator
from itertools import pairwise

from django.db import transaction
from django.utils import timezone

from plans.document import PlanDocument
from plans.document.lineage import station_changes
from plans.models import Plan, Revision
from plans.revisions.enrolment import changes_to, enrol
from plans.revisions.locking import lock
from plans.revisions.relabelling import apply_changes_of
from plans.tokens.issuing import revoke
from plans.tokens.models import Token


def renamings(before: PlanDocument, after: PlanDocument) -> dict[str, str]:
    """Each station's new call sign, by its old one."""
    return {
        old: new for old, new in station_changes(before, after).successors.items() if old != new
    }


def departures(before: PlanDocument, after: PlanDocument) -> dict[str, str | None]:
    """Each call sign that leaves the plan, with the station's new one if it has one."""
    staying, renamed = {station.key for station in after.participants}, renamings(before, after)
    return {s.key: renamed.get(s.key) for s in before.participants if s.key not in staying}


def connected(plan: Plan) -> set[str]:
    """The call signs that have a working token."""
    tokens = Token.objects.usable().filter(participant__plan=plan)
    return set(tokens.values_list("participant__call_sign", flat=True))


def hand_over(plan: Plan) -> None:
    """Act on the revisions that have taken effect since the last call. Usually there are none."""
    begun = plan.revisions.filter(handover_due=True, effective_at__lte=timezone.now())
    if not begun.exists():
        return
    with transaction.atomic():
        lock(plan)
        in_force, earlier = plan.in_force(), plan.handed_over()
        assert in_force
        due = plan.revisions.filter(handover_due=True, number__lte=in_force.number)
        # An earlier revision that was still waiting is part of this one, and begins with it.
        due.filter(effective_at__gt=in_force.effective_at).update(
            effective_at=in_force.effective_at
        )
        Plan.objects.filter(pk=plan.pk).update(name=in_force.document.name)
        steps = [*filter(None, [earlier]), *_governing(list(due))]
        due.update(handover_due=False)
        for before, after in pairwise(steps):
            if changes := changes_to(plan, before.document, after.document):
                apply_changes_of(after, changes, last_revision=before.number)
            if changes.arrived:  # one that takes a call sign over could not be enrolled ahead
                known = plan.participants.call_signs()
                enrol(plan, (c for c in changes.arrived if c not in known), timezone.now())
        if len(steps) > 1:
            _revoke_tokens_of_leavers(plan, steps[0])


def _governing(due: list[Revision]) -> Iterator[Revision]:
    """Each that was in force for a time. After an outage there may be several."""
    for revision, following in pairwise([*due, None]):
        if revision and not (following and following.effective_at == revision.effective_at):
            yield revision


def _revoke_tokens_of_leavers(plan: Plan, since: Revision) -> None:
    tokens = Token.objects.usable().filter(participant__plan=plan)
    for token in tokens.filter(participant__last_revision__gte=since.number):
        revoke(token, None)
