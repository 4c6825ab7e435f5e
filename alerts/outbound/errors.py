"""Why a fetch failed. Each message is one line, fit to show to whoever gave the address."""

from codec.errors import InputError


class OutboundError(InputError):
    """No reply came. An HTTP error status is a reply, and is not raised."""


class AddressRefused(OutboundError):
    """The address is malformed or not allowed. Nothing was sent to it."""


class Unreachable(OutboundError):
    """The name did not resolve, the connection failed, or time ran out. Worth retrying."""


class NotConnected(Unreachable):
    """No connection was made, so the request cannot have had any effect."""


class TooLarge(OutboundError):
    """The body is longer than the caller's limit."""
