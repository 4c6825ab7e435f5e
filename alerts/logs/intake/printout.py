"""Reads free text with ZCZC lines in it: an encoder's printout, an email, a terminal capture.

This is for layouts that `codec.units` does not know. A header's record is its own line, its own
paragraph, or the text on one side of it, whichever first holds a time.
"""

import re
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass

from alerts.logs.intake.clock import Asker
from alerts.logs.intake.lines import MAX_ENTRIES, Found, Line, Question, kinds_in
from alerts.logs.intake.own_lines import own_lines
from alerts.logs.intake.stamps import Stamp, find_stamps
from alerts.logs.kinds import Kind
from codec.errors import InputError
from codec.same.header import Header
from codec.units.printed import HEADER_START, header_at, plain, source_in
from plans.tables.problems import Problem

_RECORD_CHARACTERS = 3000  # how far from its header a record can reach
# These introduce the message's valid period or the printout's own date, not the time of an entry.
_OTHER_TIME = re.compile(
    r"\b(?:beginning|starting|start|ending|end|until|to|from|expires?|expiration|effective|valid"
    r"|issued|printed|generated)(?:\s(?:at|on|time))?[\s:'\"]*$",
    re.IGNORECASE,
)
_PERIOD_START = re.compile(r"['\"]?\s+(?:to|until)\s", re.IGNORECASE)
_PARTING = re.compile(r"\n[ \t\f=*_-]*\n")
_SIDES = {"above": "Above its ZCZC line", "below": "Below its ZCZC line"}


@dataclass(frozen=True)
class _Spot:
    header: Header | None  # None where it is garbled
    number: int
    own: str  # the rest of the header's line
    above: str
    below: str


def read_printout(text: str, answers: Mapping[str, str]) -> Found:
    found = Found()
    spots = _spots(plain(text))
    records = _records(spots, answers, found)
    asker = Asker(found, answers)
    for spot, record in zip(spots, records, strict=False):
        if spot.header is None:
            found.notes.append(f"Line {spot.number} has a garbled header, and was left out.")
            continue
        if (own := own_lines(record, spot.number, _timed, asker)) is None:
            continue
        try:
            found.lines += _lines(spot.header, f"Line {spot.number}", own)
        except InputError as error:
            found.problems.append(Problem(f"Near line {spot.number}: {error}"))
    return found


def _spots(text: str) -> list[_Spot]:
    starts = [match.start() for match in HEADER_START.finditer(text)]
    if len(starts) > MAX_ENTRIES:
        raise InputError(f"The text has more than {MAX_ENTRIES:,} headers. Split it up.")
    breaks = [-1, *(match.start() for match in re.finditer("\n", text)), len(text)]
    spots, reached = [], 0
    for start, following in zip(starts, [*starts[1:], len(text)], strict=False):
        header, end = header_at(text, start, following)
        number = bisect_right(breaks, start)
        first = max(breaks[number - 1] + 1, reached)
        last = min(breaks[bisect_right(breaks, end - 1)], following)
        next_line = max(breaks[bisect_right(breaks, following) - 1] + 1, last)
        below_end = following if following == len(text) else next_line
        reach = _RECORD_CHARACTERS
        own = f"{text[first:start][-reach:]} {text[end:last][:reach]}"
        above, below = text[reached:first][-reach:], text[last:below_end][:reach]
        spots.append(_Spot(header, number, own, above, below))
        reached = last
    return spots


def _records(spots: list[_Spot], answers: Mapping[str, str], found: Found) -> list[str]:
    """The text that belongs to each header; none while it is unknown which side that is."""
    paragraphs = _paragraphs(spots)
    if not any(_timed(spot.above) or _timed(spot.below) for spot in spots):
        return paragraphs or [spot.own for spot in spots]
    if paragraphs and all(map(_timed, paragraphs)):
        return paragraphs
    if all(_timed(spot.own) for spot in spots if spot.header):
        return [spot.own for spot in spots]
    sides = {"above": _timed(spots[0].above), "below": _timed(spots[-1].below)}
    side = max(sides, key=sides.__getitem__) if sum(sides.values()) == 1 else answers.get("side")
    if side not in _SIDES:
        found.questions.append(Question("side", "Where is each entry's time printed?", _SIDES))
        return []
    around = (
        (spot, f"{spot.above}{spot.own}" if side == "above" else f"{spot.own}{spot.below}")
        for spot in spots
    )
    return [spot.own if _timed(spot.own) else record for spot, record in around]


def _paragraphs(spots: list[_Spot]) -> list[str]:
    """Each header's paragraph, if a blank line or a rule parts every header from the next."""
    if not all(_PARTING.search(spot.below) for spot in spots[:-1]):
        return []
    return [
        _PARTING.split(f"\n{spot.above}")[-1] + spot.own + _PARTING.split(spot.below)[0]
        for spot in spots
    ]


def _timed(text: str) -> bool:
    try:
        return bool(_entry_stamps(text))
    except InputError:
        return True  # reported with its line, once the record is read


def _entry_stamps(text: str) -> list[Stamp]:
    return [
        stamp
        for stamp in find_stamps(text)
        if not _OTHER_TIME.search(text[max(stamp.start - 30, 0) : stamp.start])
        and not _PERIOD_START.match(text, stamp.start + len(stamp.text))
    ]


def _lines(header: Header, place: str, record: str) -> list[Line]:
    """One entry, or one for each action where a record times its receipt and its relay."""
    stamps, words = _entry_stamps(record), kinds_in(record)
    source = source_in(record)
    timed: dict[Kind, list[Stamp]] = {}
    for stamp in stamps:
        start = record.rfind("\n", 0, stamp.start) + 1
        end = (record + "\n").index("\n", stamp.start)
        before = [kind for at, kind in words if start <= at < stamp.start]
        after = [kind for at, kind in words if stamp.start <= at < end]
        if before or after:
            timed.setdefault(before[-1] if before else after[0], []).append(stamp)
    if timed:
        return [
            Line(place, header.event, header, kind, _distinct(times), source)
            for kind, times in timed.items()
        ]
    kinds = {kind for _, kind in words}
    only = kinds.pop() if len(kinds) == 1 else None
    return [Line(place, header.event, header, only, _distinct(stamps), source)]


def _distinct(stamps: list[Stamp]) -> list[Stamp]:
    return list({stamp.text: stamp for stamp in stamps}.values())
