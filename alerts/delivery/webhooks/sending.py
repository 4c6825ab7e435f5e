"""One try at one delivery: the body, its signature, and the request."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import uuid5

import httpx
from standardwebhooks import Webhook as Signer

from alerts.delivery.items import items
from alerts.delivery.models import Bulletin, WebhookDelivery
from alerts.delivery.webhooks.tries import REPLY_SECONDS, Outcome
from alerts.outbound import fetch_async
from codec.errors import InputError
from plans.tokens.sealing import unseal


@dataclass(frozen=True)
class Parcel:
    delivery: WebhookDelivery
    message_id: str  # the same for every try and replay, so that a receiver can drop repeats
    body: str


def pack(deliveries: Sequence[WebhookDelivery]) -> list[Parcel]:
    """Each message as it stands now: one that has expired while it waited says so."""
    stations = [delivery.webhook.participant for delivery in deliveries]
    wanted = Bulletin.objects.filter(pk__in={delivery.bulletin_id for delivery in deliveries})
    found = {item.bulletin.pk: item for item in items(wanted, readers=stations)}
    parcels = []
    for delivery in deliveries:
        station = delivery.webhook.participant
        if delivery.bulletin_id:
            item = found[delivery.bulletin_id]
            copy = item.copy_for(station.call_sign)
            kind, at = "station.message", item.bulletin.published_at
            name = uuid5(item.alert.pk, (copy or station).call_sign).hex
            # Null only for a weekly test that was sent to a row since joined to this station.
            data = item.json_for(station.call_sign) or "null"
        else:
            kind, at, name, data = "station.test", delivery.created_at, f"test{delivery.pk}", "{}"
        body = f'{{"type": "{kind}", "timestamp": "{at.isoformat()}", "data": {data}}}'
        parcels.append(Parcel(delivery, f"msg_{name}", body))
    return parcels


async def send(parcel: Parcel) -> Outcome:
    webhook, started, now = parcel.delivery.webhook, time.monotonic(), datetime.now(UTC)
    status: int | None
    try:
        signer = Signer(unseal(webhook.sealed_secret))
        reply = await fetch_async(
            webhook.url,
            method="POST",
            body=parcel.body.encode(),
            headers={
                "Content-Type": "application/json",
                "webhook-id": parcel.message_id,
                "webhook-timestamp": str(int(now.timestamp())),
                "webhook-signature": signer.sign(parcel.message_id, now, parcel.body),
            },
            seconds=REPLY_SECONDS,
            max_bytes=None,
        )
        status = reply.status
        description = f"{status} {httpx.codes.get_reason_phrase(status)}".strip()
    except InputError as error:
        status, description = None, str(error).replace("\0", "")[:300]
    return Outcome(parcel.delivery, status, description, round(1000 * (time.monotonic() - started)))
