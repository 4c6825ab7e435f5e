"""Queues deliveries for the webhooks, and wakes the courier that sends them."""

from alerts.delivery.models import Bulletin, Webhook, WebhookDelivery
from alerts.delivery.renaming import call_signs_of, renamings_in
from alerts.delivery.webhooks import courier
from alerts.delivery.webhooks.tries import (  # noqa: F401  (released under these names)
    LEASE,
    REPLY_SECONDS,
    RETRY_SECONDS,
    TRIES_IN_ORDER,
    Outcome,
    any_pending,
    claim,
    record,
)
from alerts.jobs.queue import enqueue, job


@job("delivery.webhooks", lane="urgent")
def wake_courier() -> None:
    courier.wake()


def queue_bulletin(bulletin: Bulletin) -> None:
    webhooks = Webhook.objects.filter(participant__plan=bulletin.plan_id, stopped_at=None)
    rows = list(webhooks.values_list("pk", "participant__call_sign"))
    if not rows:
        return
    told = {name for audience in bulletin.audiences for name in audience["stations"]}
    assert bulletin.alert.revision
    renamings = renamings_in(bulletin.plan, bulletin.alert.revision.number)
    hooks = [pk for pk, name in rows if not told.isdisjoint(call_signs_of(name, renamings))]
    queue([WebhookDelivery(webhook_id=pk, bulletin=bulletin) for pk in hooks])


def queue(deliveries: list[WebhookDelivery]) -> None:
    if deliveries:
        WebhookDelivery.objects.bulk_create(deliveries, batch_size=500)
        enqueue(wake_courier, str(deliveries[0].pk))
