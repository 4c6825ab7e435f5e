"""Acts on revisions as they take effect, and clears away changes that belong to none."""

from celery import shared_task

from plans.models import Plan
from plans.revisions.handover import hand_over
from plans.revisions.saving import clear_abandoned
from plans.revisions.snapshots import clear_old_snapshots, try_snapshot

SCHEDULE = {
    "workbench.hand_over": {"task": "workbench.hand_over", "schedule": 60},
    "workbench.snapshots": {"task": "workbench.snapshots", "schedule": 60},
    "workbench.clear": {"task": "workbench.clear", "schedule": 3600},
}


@shared_task(name="workbench.hand_over")
def hand_over_waiting() -> None:
    for plan in Plan.objects.filter(revisions__handover_due=True).distinct():
        hand_over(plan)


@shared_task(name="workbench.snapshots")
def take_snapshots() -> None:
    for plan in Plan.objects.all():
        try_snapshot(plan)


@shared_task(name="workbench.clear")
def clear() -> None:
    clear_abandoned()
    clear_old_snapshots()
