"""The released name of `alerts.delivery.items`."""

from alerts.delivery.items import ANY_SENDER, CANCELLATION, VISUAL_FIELDS, Copy, audiences_of
from alerts.delivery.items import FeedItem as Edition

__all__ = ["ANY_SENDER", "CANCELLATION", "VISUAL_FIELDS", "Copy", "Edition", "audiences_of"]
