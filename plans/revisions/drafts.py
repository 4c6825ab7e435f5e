"""Changes a plan's draft. Each call is all or nothing, and the plan in force is never touched.

Callers check that the author may edit the plan.
"""

from collections.abc import Callable, Iterable
from typing import Any

from django.db import IntegrityError, transaction

from plans import journal
from plans.document import (
    Assignment,
    PlanDocument,
    PlanError,
    Problem,
    Record,
    build_record,
    storage,
)
from plans.document.public import keeping_secrets_of
from plans.models import Membership, Plan, Revision, Role
from plans.revisions.difference import Difference, differences
from plans.revisions.keys import free_key
from plans.revisions.locking import lock
from plans.revisions.saving import Save
from plans.web.errors import Conflict

TRIES_WITHOUT_LOCK = 3


class DraftMoved(Conflict):
    def __init__(self) -> None:
        super().__init__("Someone changed the draft after you looked at it. Look again, and retry.")


def create_plan(document: PlanDocument, chair: Any) -> Plan:
    """A new plan with the document as its first draft, and its founder as chair."""
    save = Save.prepared(document, list(differences(None, document)), chair)
    with transaction.atomic():
        try:
            plan = Plan.objects.create(slug=document.slug, name=document.name)
        except IntegrityError:
            message = f"another plan already has the address {document.slug}"
            raise PlanError([Problem("", "", "slug", message)]) from None
        Membership.objects.create(user=chair, plan=plan, role=Role.CHAIR)
        save.write(Revision(plan=plan, number=1))
        journal.record(plan, chair, "plan.created", f"Created the plan {document.name}")
    return plan


def revise(
    plan: Plan,
    author: Any,
    change: Callable[[PlanDocument], PlanDocument],
    *,
    summary: str = "",
    expected_digest: str | None = None,
) -> list[Difference]:
    """Apply `change` to the newest content, opening a draft if there is none.

    A change that alters nothing writes nothing. With a `summary` it is journalled too.
    `change` runs outside the lock, and is called again if someone else saves meanwhile.
    """

    def attempt() -> list[Difference] | None:
        seen = plan.working_revision()
        if expected_digest not in (None, seen.digest):
            raise DraftMoved
        before = seen.document
        after = change(before)
        if not (changed := list(differences(before, after))):
            return []
        save = Save.prepared(after, changed, author)
        return changed if _write(plan, author, save, seen.digest, summary) else None

    for _ in range(TRIES_WITHOUT_LOCK):
        if (changed := attempt()) is not None:
            return changed
    with transaction.atomic():  # overtaken every time, so now the others wait
        lock(plan)
        return attempt() or []


@transaction.atomic
def _write(plan: Plan, author: Any, save: Save, made_from: str, summary: str) -> bool:
    """False, with nothing written, if the content is no longer what the save was made from."""
    revision = lock(plan)
    if revision.digest != made_from:
        return False
    if revision.is_draft:
        storage.forget(revision.digest)
    else:
        revision = Revision(plan=plan, number=revision.number + 1)
    save.write(revision)
    if revision.number == 1:
        Plan.objects.filter(pk=plan.pk).update(name=save.document.name)
    if summary:
        journal.record(plan, author, "plan.edited", summary, changes=len(save.changed))
    return True


def apply_changes(
    plan: Plan,
    author: Any,
    put: Iterable[Record] = (),
    remove: Iterable[tuple[str, str]] = (),
    *,
    summary: str = "",
    expected_digest: str | None = None,
) -> list[Difference]:
    """Add or replace records, and remove (section, key) pairs."""
    return revise(
        plan,
        author,
        lambda document: document.with_records(put, remove),
        summary=summary,
        expected_digest=expected_digest,
    )


def as_replacement(current: PlanDocument, incoming: PlanDocument) -> PlanDocument:
    return keeping_secrets_of(current, incoming.model_copy(update={"slug": current.slug}))


def replace_content(
    plan: Plan, author: Any, document: PlanDocument, *, expected_digest: str | None = None
) -> list[Difference]:
    """Make the draft say what a plan file says. The plan keeps its own address."""
    return revise(
        plan,
        author,
        lambda current: as_replacement(current, document),
        summary="Replaced the draft from a plan file",
        expected_digest=expected_digest,
    )


def add_assignment(
    plan: Plan, author: Any, call_sign: str, source: str, *, notes: str = ""
) -> list[Difference]:
    """Require one station to monitor one more source. Asking twice adds it once."""

    def add(document: PlanDocument) -> PlanDocument:
        for each in document.assignments:
            if (each.stations, each.sources, each.required) == ((call_sign,), (source,), True):
                return document
        key = free_key(document, "assignments", f"{call_sign} monitors {source}")
        data = {"key": key, "stations": [call_sign], "sources": [source], "notes": notes}
        assignment: Assignment = build_record("assignments", data)
        return document.with_records([assignment])

    return revise(plan, author, add)
