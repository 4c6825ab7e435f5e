"""A CAP message as plain values: the parts of CAP 1.1 and 1.2 that EAS and WEA use."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

CAP_1_1 = "urn:oasis:names:tc:emergency:cap:1.1"
CAP_1_2 = "urn:oasis:names:tc:emergency:cap:1.2"
VERSIONS = {CAP_1_1: "1.1", CAP_1_2: "1.2"}
MEDIA_TYPE = "application/cap+xml"

STATUSES = ("Actual", "Exercise", "System", "Test", "Draft")
MESSAGE_TYPES = ("Alert", "Update", "Cancel", "Ack", "Error")
SCOPES = ("Public", "Restricted", "Private")

BROADCAST_CONTENT = "EAS Broadcast Content"

Pairs = tuple[tuple[str, str], ...]


def values_named(pairs: Pairs, *names: str) -> list[str]:
    """The values under these names, in document order. Names match in any letter case."""
    wanted = {name.casefold() for name in names}
    return [value for name, value in pairs if value and name.casefold() in wanted]


@dataclass(frozen=True)
class Reference:
    """What names a message everywhere: its sender, its identifier and when it was sent."""

    sender: str
    identifier: str
    sent: datetime

    @property
    def key(self) -> str:
        """The same for every copy of the message, whatever offset its time is written in."""
        name = f"{self.sender}\n{self.identifier}\n{int(self.sent.timestamp())}"
        return hashlib.sha256(name.encode()).hexdigest()


@dataclass(frozen=True)
class Resource:
    description: str
    mime_type: str
    uri: str = ""
    size: int | None = None
    digest: str = ""  # SHA-1 of the content
    embedded: str = ""  # the content itself, in base64


@dataclass(frozen=True)
class Area:
    description: str
    geocodes: Pairs = ()
    polygons: tuple[str, ...] = ()
    circles: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Info:
    language: str = "en-US"
    categories: tuple[str, ...] = ("Other",)
    event: str
    response_types: tuple[str, ...] = ()
    urgency: str = "Unknown"
    severity: str = "Unknown"
    certainty: str = "Unknown"
    event_codes: Pairs = ()
    effective: datetime | None = None
    expires: datetime | None = None
    sender_name: str = ""
    headline: str = ""
    description: str = ""
    instruction: str = ""
    web: str = ""
    parameters: Pairs = ()
    resources: tuple[Resource, ...] = ()
    areas: tuple[Area, ...] = ()

    def parameter(self, name: str) -> str:
        return next(iter(values_named(self.parameters, name)), "")

    def blocks(self, channel: str) -> bool:
        return channel in map(str.upper, values_named(self.parameters, "BLOCKCHANNEL"))

    @property
    def broadcast_stream(self) -> str:
        """The address of the live audio that is offered for broadcast, if any is."""
        streams = (
            resource.uri
            for resource in self.resources
            if resource.description.casefold() == BROADCAST_CONTENT.casefold()
            and "streaming-audio" in resource.mime_type.lower()
        )
        return next(filter(None, streams), "")

    @property
    def broadcast_audio(self) -> list[Resource]:
        """The recordings offered for broadcast."""
        return [
            resource
            for resource in self.resources
            if resource.description.casefold() == BROADCAST_CONTENT.casefold()
            and "streaming" not in resource.mime_type.lower()
            and not resource.mime_type.lower().startswith(("video/", "image/", "text/"))
        ]


@dataclass(frozen=True, kw_only=True)
class CapMessage:
    version: str = "1.2"
    identifier: str
    sender: str
    sent: datetime
    status: str = "Actual"
    message_type: str = "Alert"
    source: str = ""
    scope: str = "Public"
    codes: tuple[str, ...] = ()
    references: tuple[Reference, ...] = ()
    infos: tuple[Info, ...] = ()

    @property
    def reference(self) -> Reference:
        return Reference(self.sender, self.identifier, self.sent)

    def info_in(self, language: str) -> Info | None:
        """The first block in a language such as "es", whatever its region."""
        in_language = (i for i in self.infos if i.language.lower().partition("-")[0] == language)
        return next(in_language, None)

    @property
    def primary_info(self) -> Info | None:
        """The block that gives the EAS header: the first in English, else the first."""
        return self.info_in("en") or next(iter(self.infos), None)
