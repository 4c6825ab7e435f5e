"""Sage's News Feed port: <ENDECSTART>, the action and time, the words, the header, <ENDECEND>.

Only a frame's first line and its last header are the unit's own. The words between can hold
anything, even those marks, and a capture can lose a mark. So a start is paired with an end by
the sentence that opens the words, in which the unit repeats the header's minute and ID.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass

from codec.same.header import Header
from codec.units.events import Action, Layout, Output, UnitEvent
from codec.units.printed import CAPTURE_TIME, CLOCK, HEADER_START, header_at, line_finder, source_in

_FRAME_CHARACTERS = 6000  # 1,800 of words in each of two languages, with room for line ends
_HEADER_CHARACTERS = 600
_MOST_ENDS = 20  # that one start is tried against
_MARK = re.compile("<ENDEC(?:(?P<start>START)|END)>", re.IGNORECASE)
_LEAD = re.compile(rf"[\s>]{{0,80}}(?:{CAPTURE_TIME}(?=Alert|Local))?(?P<lead>[^\n<]{{1,160}})")
_BARE_LEAD = re.compile(r"^(?:Local )?Alert \w+ at .*", re.IGNORECASE | re.MULTILINE)
_ACTION = re.compile(r"(?:local )?alert (?:(?P<received>received)|(?:re-?)?sent)\b", re.IGNORECASE)
_SENTENCE = re.compile(
    r"beginning\s+at\s+\d\d?:(?P<minute>\d\d)[^()]{0,120}\((?P<sender>[^()]{1,16})\)", re.IGNORECASE
)


@dataclass(frozen=True)
class _Start:
    at: int
    lead: str


@dataclass(frozen=True)
class _End:
    at: int  # past the mark
    header: Header | None
    header_at: int


def read_news_feed(text: str) -> Output | None:
    starts, ends = _marks(text)
    if not starts:
        return None
    line_of, places = line_finder(text), [end.at for end in ends]
    output, reached, unframed = Output(Layout.SAGE_NEWS_FEED, line_of(starts[0].at)), 0, []
    for start, following in zip(starts, [*(s.at for s in starts[1:]), len(text)], strict=True):
        if start.at < reached:
            output.notes.append(
                f"Line {line_of(start.at)} looks like the start of an entry, but was read as part "
                "of the words of the alert above it."
            )
            continue
        unframed.append(_outside(text, reached, start.at, output, line_of(reached)))
        first = bisect_left(places, start.at + 1)
        near = [e for e in ends[first : first + _MOST_ENDS] if e.at < start.at + _FRAME_CHARACTERS]
        end = _end_of(text, start, following, near)
        reached = end.at if end else following
        unframed.append("\n" * text.count("\n", start.at, reached))
        if end is None:
            output.notes.append(
                f"The entry on line {line_of(start.at)} is cut short, and was left out."
            )
        elif end.header is None:
            output.note_garbled(line_of(end.header_at))
        else:
            output.events.append(_event(start.lead, end.header, line_of(end.header_at)))
    unframed.append(_outside(text, reached, len(text), output, line_of(reached)))
    output.unframed = "".join(unframed)
    return output


def _marks(text: str) -> tuple[list[_Start], list[_End]]:
    """The starts that a timed line follows, and the ends that a header comes before."""
    starts, ends, previous = [], [], 0
    for mark in _MARK.finditer(text):
        if mark["start"]:
            lead = _LEAD.match(text, mark.end())
            if lead and CLOCK.search(lead["lead"]):
                starts.append(_Start(mark.start(), lead["lead"].strip()))
        else:
            # A selection with the mouse often misses the first mark.
            if not previous and (bare := _BARE_LEAD.search(text, 0, mark.start())):
                starts.append(_Start(bare.start(), bare[0].strip()))
            reach = max(previous, mark.start() - _HEADER_CHARACTERS)
            if headers := list(HEADER_START.finditer(text, reach, mark.start())):
                at = headers[-1].start()
                ends.append(_End(mark.end(), header_at(text, at, mark.start())[0], at))
        previous = mark.end()
    return starts, ends


def _end_of(text: str, start: _Start, following: int, near: list[_End]) -> _End | None:
    before_next = [end for end in reversed(near) if end.at <= following]
    beyond = [end for end in near if end.at > following]
    if before_next and before_next[0].header is None and before_next[0].at >= following - 4:
        beyond = []  # a whole frame whose header is garbled must not borrow a later one's
    if said := _SENTENCE.search(text, start.at, min(following, start.at + _FRAME_CHARACTERS)):
        named = said["minute"], "".join(said["sender"].upper().split())
        for end in (*before_next, *beyond):
            header = end.header
            if header and named == (header.timestamp[-2:], header.sender.replace(" ", "")):
                return end
    return before_next[0] if before_next else None


def _outside(text: str, start: int, end: int, output: Output, line: int) -> str:
    """Text between frames, without the remains of any frame that lost its start."""
    between = text[start:end]
    cut = max((mark.end() for mark in _MARK.finditer(between)), default=0)
    breaks = between.count("\n", 0, cut)
    if HEADER_START.search(between, 0, cut):
        output.notes.append(
            f"The entry that ends on line {line + breaks} has lost its first line, with its "
            "action and time, and was left out."
        )
    return "\n" * breaks + between[cut:]


def _event(lead: str, header: Header, line: int) -> UnitEvent:
    did = _ACTION.match(lead)
    action = (Action.RECEIVED if did["received"] else Action.SENT) if did else None
    return UnitEvent(line, action, header.event, header, lead, source_in(lead))
