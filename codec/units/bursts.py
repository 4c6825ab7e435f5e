"""Outputs that print a header for each burst: Sage's Encoder port, multimon-ng and samedec.

A message is sent three times (11.31(c)), so its bursts are joined into one event. A software
decoder may listen to a source or to the station's own air, so its events have no action.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from codec.same.header import Header
from codec.units.events import Action, Layout, Output, UnitEvent
from codec.units.printed import CAPTURE_TIME, CLOCK, HEADER_START, header_at, line_finder, source_in

BURST_SECONDS = 20  # three of the longest headers, with their pauses
_BURSTS = 3
_MOST_ERRORS = 4  # characters in which two bursts of one message may differ
_CODE = r"(?=(?P<code>ZCZC|NNNN))"
# The preamble byte 0xAB is « in Latin-1, + with its eighth bit masked, and no character in UTF-8.
_PREAMBLE = r"(?<![«+\ufffd])[«+\ufffd]{8,32}"
_FRAMES = {
    Layout.SAGE_ENCODER: rf"(?P<own>^{CAPTURE_TIME}?)?{_PREAMBLE}{_CODE}",
    Layout.MULTIMON: rf"^(?P<own>[^\n]{{0,80}}?)\bEAS(?P<part> \(part\))?: {_CODE}",
    Layout.SAMEDEC: rf"^(?P<own>{CAPTURE_TIME}){_CODE}(?=[^\n]{{0,260}}-[ \t]*$|NNNN)",
}
_DATED = re.compile(r"\d[-/.]\d\d?[-/.]\d|\d:\d\d:\d\d|\b20\d\d\b")
_TIME_OF_DAY = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?")


@dataclass(frozen=True)
class _Burst:
    line: int
    header: Header
    own_text: str
    voted: bool  # the decoder's result from several bursts, and not a burst itself


def read_bursts(text: str) -> Output | None:
    """None unless one layout frames every header, and no time or action stands apart from them."""
    headers = {match.start() for match in HEADER_START.finditer(text)}
    for layout, pattern in _FRAMES.items() if headers else ():
        frames = list(re.finditer(pattern, text, re.MULTILINE))
        if not headers <= {frame.end() for frame in frames}:
            continue
        if layout == Layout.SAMEDEC:
            rest = re.sub(rf"(?m)^{CAPTURE_TIME}(?:NNNN|ZCZC.*\+\d{{4}}-\d+-.{{1,8}}-)", "", text)
            if re.search(r"\w", rest):
                return None
        elif _DATED.search(text) and not CLOCK.search(frames[0]["own"] or ""):
            return None
        return _read(text, layout, frames)
    return None


def moments_apart(first: str, second: str) -> bool:
    """Whether two written times can be of one message's bursts, as they can if one is missing."""
    clocks = [_TIME_OF_DAY.search(text) for text in (first, second)]
    if not (clocks[0] and clocks[1]):
        return True
    early, late = (int(c[1]) * 3600 + int(c[2]) * 60 + int(c[3] or 0) for c in clocks if c)
    return (late - early) % (12 * 3600) <= (BURST_SECONDS if clocks[0][3] else 60)


def _read(text: str, layout: Layout, frames: list[re.Match[str]]) -> Output:
    line_of = line_finder(text)
    output = Output(layout, line_of(frames[0].end()))
    messages: list[list[_Burst]] = []
    unended: dict[str, list[_Burst]] = {}  # by label, since several decoders may share a file
    for frame in frames:
        own_text, line = frame["own"] or "", line_of(frame.end())
        label = re.sub(f"^{CAPTURE_TIME}", "", own_text)
        if frame["code"] == "NNNN":
            unended.pop(label, None)
            continue
        header, _ = header_at(text, frame.end(), len(text))
        if header is None:
            output.note_garbled(line)
            continue
        voted = layout != Layout.SAGE_ENCODER and not frame.groupdict().get("part")
        burst = _Burst(line, header, own_text, voted)
        if label not in unended or not _belongs(burst, unended[label]):
            unended[label] = []
            messages.append(unended[label])
        unended[label].append(burst)
    for bursts in messages:
        _add_event(output, bursts)
    if joined := sum(len(bursts) > 1 for bursts in messages):
        output.notes.append(f"Messages whose bursts were joined into one entry: {joined:,}.")
    return output


def _belongs(burst: _Burst, bursts: list[_Burst]) -> bool:
    if not moments_apart(bursts[0].own_text, burst.own_text):
        return False
    if burst.voted and (voted := [each.header for each in bursts if each.voted]):
        return burst.header == voted[0]
    if not burst.voted and sum(not each.voted for each in bursts) >= _BURSTS:
        return False
    pairs = zip_longest(str(burst.header), str(bursts[0].header))
    return sum(ours != theirs for ours, theirs in pairs) <= _MOST_ERRORS


def _add_event(output: Output, bursts: list[_Burst]) -> None:
    first, voted = bursts[0], [each.header for each in bursts if each.voted]
    ((header, copies),) = Counter(voted or [each.header for each in bursts]).most_common(1)
    if not voted and copies == 1:
        if len(bursts) > 1:
            output.notes.append(f"The bursts from line {first.line} all differ, and were left out.")
            return
        output.notes.append(f"Line {first.line} is one burst that no other confirms. Check it.")
    action = Action.SENT if output.layout == Layout.SAGE_ENCODER else None
    source = source_in(first.own_text)
    output.events.append(
        UnitEvent(first.line, action, header.event, header, first.own_text, source)
    )
