"""The only way the server fetches an address that a user gave it."""

from alerts.outbound.client import Reply, fetch, fetch_async
from alerts.outbound.errors import (
    AddressRefused,
    NotConnected,
    OutboundError,
    TooLarge,
    Unreachable,
)
from alerts.outbound.guard import Guard, check_url
from alerts.outbound.streams import open_stream

__all__ = [
    "AddressRefused",
    "Guard",
    "NotConnected",
    "OutboundError",
    "Reply",
    "TooLarge",
    "Unreachable",
    "check_url",
    "fetch",
    "fetch_async",
    "open_stream",
]
