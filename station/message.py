"""A message as the rack handles it, whether it came from the feed or was heard off the air."""

import json
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Self

from codec.relay.decision import DecisionJson, is_duplicate
from codec.same.header import Header
from codec.station_api import FeedMessage

FEED = "portal"
_STAND_IN = "-stand-in"


@dataclass(frozen=True)
class Relay:
    """The portal's relay decision. `automatic` is its advice to air the message unattended."""

    decision: str
    reason: str
    automatic: bool
    priority: int
    severity: int
    preempt: bool = False
    deadline: str | None = None

    @classmethod
    def from_json(cls, data: DecisionJson) -> Self:
        return cls(
            decision=data["decision"],
            reason=data["reason"],
            automatic=data["automatic"],
            priority=data["priority"],
            severity=data["severity"],
            preempt=data["preempt"],
            deadline=data["deadline"],
        )


@dataclass(frozen=True)
class Message:
    id: str
    header: str
    event: str
    visual_text: str
    expires_at: datetime
    relay: Relay
    source: str = FEED
    kind: str = "alert"
    text: str = ""
    withdraws: tuple[str, ...] = ()
    audio_url: str | None = None
    audio_file: Path | None = None
    live_url: str | None = None
    stand_in: bool = False  # its voice is not the national message itself
    awaits_cap: bool = False  # it was heard, and its CAP copy must be looked for first

    @classmethod
    def from_feed(cls, data: FeedMessage) -> Self:
        return cls(
            id=str(data["alert"]),
            header=data["header"] or "",
            event=data["event"],
            visual_text=data["visual_text"],
            expires_at=datetime.fromisoformat(data["expires_at"]),
            relay=Relay.from_json(data["relay"]),
            kind=data["kind"],
            text=data["text"],
            withdraws=tuple(data["withdraws"]),
            audio_url=data["audio_url"],
            # An older portal sends neither.
            live_url=data.get("live_url"),
            stand_in=data.get("stand_in", False),
        )

    def as_stand_in(self) -> Self:
        """What goes out, beside this message, if its stream does not begin."""
        return replace(self, id=self.id + _STAND_IN, live_url=None, withdraws=(), stand_in=True)

    @property
    def alert(self) -> str:
        """The portal's name for it."""
        return self.id.removesuffix(_STAND_IN)

    def dumps(self) -> str:
        return json.dumps(asdict(self), default=str)

    @classmethod
    def loads(cls, text: str) -> Self:
        data = json.loads(text)
        data["expires_at"] = datetime.fromisoformat(data["expires_at"])
        data["withdraws"] = tuple(data["withdraws"])
        data["relay"] = Relay.from_json(data["relay"])
        data["audio_file"] = data["audio_file"] and Path(data["audio_file"])
        return cls(**data)

    def repeats(self, other: "Message", *, exactly: bool = False) -> bool:
        """Whether the two are one alert that came by two ways."""
        if not (self.header and other.header):
            return False
        loosely = not exactly and (self.source == FEED) != (other.source == FEED)
        headers = Header.parse(self.header), Header.parse(other.header)
        return is_duplicate(*headers, across_formats=loosely)

    @property
    def file_stem(self) -> str:
        """Sorts by priority, and is safe as a file name whatever the portal sent."""
        words = (str(self.relay.priority), self.event, self.id)
        return "_".join("".join(c for c in word if c.isalnum() or c == "-") for word in words)

    def __str__(self) -> str:
        return f"{self.event} {self.id} from {self.source}"
