"""A COG's profile: the channels, events and places that FEMA allows it, in the form of 2014."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from codec.cap.channels import PHONES, PUBLIC_FEED, STATIONS
from codec.cap.parsing import CapError
from codec.ipaws.soap import Item
from codec.same.location import covers, is_location

_SWITCHES = {
    STATIONS: "easAuthorized",
    PHONES: "cmasAlertAuthorized",
    PUBLIC_FEED: "publicAlertAuthorized",
}
EVERY_CHANNEL = "ALL"


@dataclass(frozen=True)
class Permissions:
    name: str = ""
    enabled: bool = True
    shut_channels: tuple[str, ...] = ()
    # None where FEMA sets no limit. Each event is paired with a channel, or with EVERY_CHANNEL.
    events: tuple[tuple[str, str], ...] | None = None
    places: tuple[str, ...] | None = None

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """The reverse of `asdict`, after JSON has made lists of the tuples."""

        def frozen(value: Any) -> Any:
            return tuple(map(frozen, value)) if isinstance(value, list) else value

        return cls(**{name: frozen(value) for name, value in stored.items()})

    def allows_event(self, event: str, channel: str) -> bool:
        allowed = self.events
        return allowed is None or (channel, event) in allowed or (EVERY_CHANNEL, event) in allowed

    def places_beyond(self, places: Iterable[str]) -> list[str]:
        if self.places is None:
            return []
        return [code for code in places if not any(covers(own, code) for own in self.places)]


def read_permissions(items: list[Item]) -> Permissions:
    named = {item.name.casefold(): item for item in items}
    if "cogid" not in named or named.keys().isdisjoint({"alleventcode", "eventcodes"}):
        raise CapError("It is not a COG's profile in a known form.")

    def item(name: str) -> Item:
        return named.get(name.casefold(), Item())

    def says(name: str, letter: str) -> bool:
        return item(name).value.upper() == letter

    events = tuple((key.upper(), code.upper()) for key, code in item("eventCodes").parts)
    places = tuple(code for _, code in item("geoCodes").parts if is_location(code))
    return Permissions(
        name=" ".join(item("name").value.split())[:200],
        enabled=not says("cogEnabled", "N"),
        shut_channels=tuple(channel for channel, name in _SWITCHES.items() if says(name, "N")),
        events=None if says("allEventCode", "Y") else events,
        places=None if says("allGeoCode", "Y") else places,
    )


def items_of(cog_id: int, permissions: Permissions) -> list[Item]:
    """A profile as IPAWS lays it out."""
    flags = {
        "cogEnabled": permissions.enabled,
        "allEventCode": permissions.events is None,
        "allGeoCode": permissions.places is None,
    } | {name: channel not in permissions.shut_channels for channel, name in _SWITCHES.items()}
    return [
        Item("cogid", str(cog_id)),
        Item("name", permissions.name),
        *(Item(name, "Y" if on else "N") for name, on in flags.items()),
        Item("eventCodes", parts=permissions.events or ()),
        Item("geoCodes", parts=tuple(("SAME", code) for code in permissions.places or ())),
    ]
