"""Delivery's periodic work."""

from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from alerts.delivery import alarms
from alerts.delivery.live import recording  # noqa: F401  (declares the recording job)
from alerts.delivery.models import WebhookDelivery
from alerts.delivery.webhooks import courier, queue

KEEP_HISTORY = timedelta(days=90)


@shared_task(name="delivery.check_alarms")
def check_alarms() -> None:
    alarms.check_all()


@shared_task(name="delivery.resume_webhooks")
def resume_webhooks() -> None:
    """Picks up the deliveries of a worker that died."""
    if queue.any_pending():
        courier.wake()


@shared_task(name="delivery.prune")
def prune() -> None:
    WebhookDelivery.objects.filter(created_at__lt=timezone.now() - KEEP_HISTORY).delete()


SCHEDULE = {
    task.name: {"task": task.name, "schedule": every, "options": {"expires": every}}
    for task, every in ((check_alarms, 15), (resume_webhooks, 5), (prune, 6 * 3600))
}
