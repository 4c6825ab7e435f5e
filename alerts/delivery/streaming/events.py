"""The feed as server-sent events."""

from alerts.delivery.items import FeedItem

CONTENT_TYPE = "text/event-stream"
KEEP_ALIVE = b": alive\n\n"
RECONNECT_MILLISECONDS = 1000


def message_event(edition: FeedItem, call_sign: str) -> bytes:
    """Empty if the message is not for this station."""
    data = edition.json_for(call_sign)
    return f"id: {edition.position}\nevent: message\ndata: {data}\n\n".encode() if data else b""


def position_event(cursor: int) -> bytes:
    """Gives a client its place even before any message, so that a reconnection misses nothing."""
    return f"retry: {RECONNECT_MILLISECONDS}\nid: {cursor}\n\n".encode()
