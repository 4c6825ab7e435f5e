"""What a unit's output says that it did. An alert's own words are never part of it."""

from dataclasses import dataclass, field
from enum import StrEnum

from codec.same.header import Header


class Layout(StrEnum):
    SAGE_NEWS_FEED = "Sage's News Feed port"
    SAGE_DECODER = "Sage's Decoder port"
    SAGE_ENCODER = "Sage's Encoder port"
    DASDEC = "a DASDEC report"
    MULTIMON = "multimon-ng's output"
    SAMEDEC = "bare headers, as samedec prints them"
    DSAME = "dsame's output"


class Action(StrEnum):
    RECEIVED = "received"
    SENT = "sent"


@dataclass(frozen=True)
class UnitEvent:
    line: int
    action: Action | None  # None where the output does not say
    code: str
    header: Header | None = None
    # The unit's or the capture's own text, with the time as written. A clock's zone and its
    # order of day and month are not in the output, so the caller reads it.
    own_text: str = ""
    source: str = ""


@dataclass
class Output:
    layout: Layout
    first_line: int  # where the layout's frame first shows
    events: list[UnitEvent] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # all that was left out, joined or doubted
    unframed: str = ""  # text of some other layout, with its lines where they were

    def note_garbled(self, line: int) -> None:
        self.notes.append(f"Line {line} has a garbled header, and was left out.")
