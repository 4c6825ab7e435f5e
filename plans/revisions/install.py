"""Stores a document as a revision. `install_plan` puts one in force without a draft."""

from datetime import datetime

from django.db import transaction
from django.utils import timezone

from plans.document import PlanDocument, checked, storage
from plans.models import Plan, Revision, RevisionContent
from plans.revisions.enrolment import enrol_stations
from plans.revisions.handover import hand_over
from plans.revisions.snapshots import try_snapshot


def install_plan(document: PlanDocument, *, effective_at: datetime | None = None) -> Plan:
    """Make the plan of the document's slug if need be, and publish the document as it stands."""
    with transaction.atomic():
        plan, _ = Plan.objects.update_or_create(
            slug=document.slug, defaults={"name": document.name}
        )
        now = timezone.now()
        revision = plan.draft() or Revision(plan=plan, number=plan.revisions.count() + 1)
        revision.published_at, revision.effective_at = now, effective_at or now
        revision.handover_due = True
        store_text(revision, *storage.serialise(checked(document)))
        enrol_stations(plan, document, min(now, revision.effective_at))
        hand_over(plan)
    try_snapshot(plan)
    return plan


def store_text(revision: Revision, text: str, digest: str) -> None:
    revision.digest = digest
    revision.save()
    RevisionContent(revision=revision, text=text).save()
