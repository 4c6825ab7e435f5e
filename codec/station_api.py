"""What the portal and a station's rack say to each other. Both import it, and neither the other."""

from enum import StrEnum
from typing import TypedDict

from codec.relay.decision import DecisionJson

# How often a rack repeats the state of a source that has not changed.
REPORT_SECONDS = 300
# A national message's stream may take this long to begin, and may later be lost for this long.
STAND_IN_AFTER_SECONDS = 10
LONGEST_GAP_SECONDS = 60
STREAM_STATE_HEADER = "EAS-Stream-State"
STAND_IN_AIRED = "Only a stand-in voice was aired, which does not count as the national message."


class Reception(StrEnum):
    LISTENING = "listening"
    DEAD_AIR = "dead_air"
    DISCONNECTED = "disconnected"


class StreamState(StrEnum):
    WAITING = "waiting"
    LIVE = "live"
    ENDED = "ended"
    CUT_SHORT = "cut_short"
    FAILED = "failed"  # it never gave any sound

    @property
    def is_over(self) -> bool:
        return self not in (StreamState.WAITING, StreamState.LIVE)


class CapSearchReply(TypedDict):
    alert: str | None
    searching: bool
    since: str
    feeds: int
    failing: int


class SharedFields(TypedDict):
    """The part of a feed's message that is the same for all stations that are told alike."""

    cursor: str
    alert: str
    kind: str
    follows: str | None
    withdraws: list[str]
    withdrawn_by: str | None
    originator: str
    agency: str
    event: str
    event_name: str
    locations: list[str]
    issued_at: str
    expires_at: str
    published_at: str
    text: str
    text_es: str
    relay: DecisionJson
    audio_url: str | None
    audio_parts: dict[str, str]
    live_url: str | None
    stand_in: bool
    acknowledge_url: str


class FeedMessage(SharedFields):
    """One message of a station's feed. The API's schema describes each field."""

    station: str
    header: str | None
    visual_text: str
    visual_text_es: str
    crawl: str
    crawl_es: str
