"""What happens to a station's connections when a revision renames or drops it.

A token that names a station outside the plan would go on working, and bring nothing. So tokens
and operators follow a new call sign, and the tokens of a station that has left are revoked.
A capability moves its own connections in `on_new_call_sign(old, new)`, in its shell.py.
"""

from django.db import transaction
from django.utils import timezone

from plans import journal
from plans.document import PlanDocument
from plans.models import Participant, Plan
from plans.revisions.drafts import lock
from plans.tokens.issuing import revoke, tokens_of
from plans.tokens.models import Token
from plans.web.hooks import hooks


def renamings(before: PlanDocument, after: PlanDocument) -> dict[str, str]:
    """Each station's new call sign, by its old one.

    A call sign that a station had already given up may since have gone to another.
    """
    found = {}
    for station in after.participants:
        earlier = filter(None, map(before.station, (station.key, *station.former_call_signs)))
        given_up = {station.key, *(old for each in earlier for old in each.former_call_signs)}
        for old in station.former_call_signs:
            if old not in given_up and before.station(old):
                found[old] = station.key
    return found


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
        in_force = plan.in_force()
        assert in_force
        due = plan.revisions.filter(handover_due=True, number__lte=in_force.number)
        # An earlier revision that was still waiting is part of this one, and begins with it.
        due.filter(effective_at__gt=in_force.effective_at).update(
            effective_at=in_force.effective_at
        )
        Plan.objects.filter(pk=plan.pk).update(name=in_force.document.name)
        earlier = plan.revisions.filter(handover_due=False, number__lte=in_force.number).last()
        if due.update(handover_due=False) and earlier:
            leaving, holders = departures(earlier.document, in_force.document), connected(plan)
            for old, new in leaving.items():
                if new:
                    _carry_over(*(plan.participants.get(call_sign=each) for each in (old, new)))
                elif old in holders:
                    for token in tokens_of(plan.participants.get(call_sign=old)):
                        revoke(token, None)


def _carry_over(old: Participant, new: Participant) -> None:
    """The log stays with the old call sign, so its operators keep that role as well."""
    tokens_of(old).update(participant=new)
    for held in old.memberships.all():
        new.memberships.get_or_create(
            plan=old.plan, user_id=held.user_id, role=held.role, signatory=held.signatory
        )
    for move in hooks(lambda of: of.on_new_call_sign):
        move(old, new)
    summary = f"{old} is now {new}, and its tokens and operators have followed."
    journal.record(old.plan, None, "station.renamed", summary, subject=new)
