"""Gives a plan's participants the call signs of a revision that is taking effect.

A renamed station keeps its row, so its tokens, operators and log need no moving. A row whose call
sign another station takes gets a label such as "KFBK (former)", which keeps call signs unique.
"""

from itertools import count

from django.utils import timezone

from plans import journal
from plans.document.lineage import StationChanges
from plans.models import FormerCallSign, Participant, Plan, Revision
from plans.revisions.inserting import ROWS_A_TURN, in_batches
from plans.tokens.issuing import tokens_of
from plans.web.hooks import hooks


def apply_changes_of(revision: Revision, changes: StationChanges, *, last_revision: int) -> None:
    """Call it under the plan's lock. `last_revision` is the number of the one that it follows."""
    plan, successors = revision.plan, changes.successors
    for some in in_batches(changes.left, ROWS_A_TURN):
        plan.participants.filter(call_sign__in=some).update(last_revision=last_revision)
    reused = plan.participants.retired().call_signs().intersection(changes.arrived)
    rows = _rows(plan, {*successors, *successors.values(), *changes.returned, *reused})
    joined, displaced = dict(changes.joined), []
    for call_sign in (*changes.renamed.values(), *changes.arrived):
        row = rows.get(call_sign)
        if row is None or call_sign in changes.renamed:
            continue
        if row.is_retired or call_sign in joined:
            displaced.append(row)
        elif call_sign in changes.renamed.values():  # it was enrolled ahead, as a newcomer
            joined[call_sign] = call_sign
            displaced.append(row)
    # The journal's lock comes before any participant's, as it does for every other writer.
    _announce(plan, changes, [row for row in displaced if row.call_sign not in joined])
    holders = {**rows, **{new: rows[old] for old, new in changes.renamed.items()}}
    for old, new in successors.items():
        if old != new:
            _remember(rows[old], holders[new], revision)
    for row in displaced:
        if row.call_sign not in joined and not row.continued_as_id:
            _remember(row, row, revision)
    for old, new in joined.items():
        _join(rows[old], holders[new])
    plan.participants.filter(pk__in=[rows[c].pk for c in changes.returned]).update(
        last_revision=None
    )
    labels = {row.call_sign: _free_label(plan, row.call_sign) for row in displaced}
    if moves := changes.renamed | labels:
        _relabel(plan, rows, moves)
    if moves or joined:
        Plan.objects.filter(pk=plan.pk).update(call_signs_changed_at=timezone.now())


def _rows(plan: Plan, call_signs: set[str]) -> dict[str, Participant]:
    batches = in_batches(call_signs, ROWS_A_TURN)
    return {
        p.call_sign: p for some in batches for p in plan.participants.filter(call_sign__in=some)
    }


def _announce(plan: Plan, changes: StationChanges, displaced: list[Participant]) -> None:
    for old, new in changes.renamed.items():
        summary = f"{old} is now {new}, and keeps its log, tokens and operators."
        journal.record(plan, None, "station.renamed", summary, subject=new, former=old)
    for old, new in changes.joined.items():
        summary = f"The station listed as {old} is the same as {new}, and has been joined to it."
        journal.record(plan, None, "station.joined", summary, subject=new, former=old)
    for row in displaced:
        summary = f"The call sign {row} is in use again. Its earlier log is kept apart."
        journal.record(plan, None, "station.call_sign_reused", summary, subject=row)


def _remember(row: Participant, holder: Participant, revision: Revision) -> None:
    """A station that had left the plan gave up its call sign then, and not now."""
    last = row.last_revision
    ended = revision.plan.revisions.get(number=last + 1) if last else revision
    assert ended.effective_at
    FormerCallSign.objects.create(
        plan=revision.plan,
        participant=holder,
        call_sign=row.call_sign,
        until_revision=ended.number,
        until=ended.effective_at,
    )


def _join(old: Participant, new: Participant) -> None:
    """A capability moves its own rows in `on_new_call_sign(old, new)`, in its shell.py."""
    tokens_of(old).update(participant=new)
    for held in old.memberships.all():
        new.memberships.get_or_create(
            plan=old.plan, user_id=held.user_id, role=held.role, signatory=held.signatory
        )
    old.memberships.all().delete()
    old.former_call_signs.update(participant=new)
    old.continues.update(continued_as=new)
    Participant.objects.filter(pk=old.pk).update(continued_as=new)
    for move in hooks(lambda of: of.on_new_call_sign):
        move(old, new)


def _free_label(plan: Plan, call_sign: str) -> str:
    labels = (f"{call_sign} (former{'' if n == 1 else f' {n}'})" for n in count(1))
    return next(each for each in labels if not plan.participants.filter(call_sign=each).exists())


def _relabel(plan: Plan, rows: dict[str, Participant], moves: dict[str, str]) -> None:
    """In two passes, since in a swap each takes a call sign that the other still has."""
    for old in moves:
        Participant.objects.filter(pk=rows[old].pk).update(call_sign=f"#{rows[old].pk}")
    for old, new in moves.items():
        Participant.objects.filter(pk=rows[old].pk).update(call_sign=new)
    for follow in hooks(lambda of: of.on_call_signs_changed):
        follow(plan, moves)
