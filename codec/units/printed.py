"""The pieces that layouts share: a header as printed, an input's name, a capture's time."""

import re
from bisect import bisect_right
from collections.abc import Callable

from codec.same.header import Header, HeaderError

HEADER_START = re.compile(r"ZCZC", re.IGNORECASE)
CLOCK = re.compile(r"\d:\d\d")
# What a terminal program or `ts` puts before each line: a date and time, and no other words.
CAPTURE_TIME = (
    r"(?:[\d \t:/.,+\[\]()|>TZ-]|(?i:[ap]m)|[ECMPH][SD]T|AK[SD]T|UTC|GMT"
    r"|Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec){0,48}"
)
_WRAP = r"(?:[ \t]{0,40}\n[ \t>]{0,40})?"  # narrow printers break a header anywhere
_UP_TO_ID = re.compile(
    rf"ZCZC(?:{_WRAP}[A-Z0-9-]){{15,260}}{_WRAP}\+(?:{_WRAP}\d){{4}}{_WRAP}-"
    rf"(?:{_WRAP}\d){{6,8}}{_WRAP}-",
    re.IGNORECASE | re.ASCII,
)
_IDS = (
    re.compile(
        r"[^\n\t-]{3,6}-[^\n\t -][^\n\t-]{0,3}-(?<=^.{9})(?!\d)"
    ),  # a dash where "/" belongs
    re.compile(r"(?:\n?[^\n\t-]){0,8}\n?-(?!\d)"),  # a digit next means that the dash is a date's
    re.compile(r"[^\s,;\"|]{1,8}"),  # no last dash
)
_DASHES = dict.fromkeys((0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212), "-")
_SPACES = dict.fromkeys((0xA0, 0x202F), " ")
_SOURCE = re.compile(
    r"\bsource[ \t]*[:=][ \t]*(?P<named>[\w#/ -]{1,40}?)(?=\s\s|[ \t]*(?:[^\w#/ -]|$))"
    r"|\b(?P<input>(?:monitor|mon|input|channel)[ \t]?#?[ \t]?\d{1,2})\b"
    r"|\b(?:received|heard)\s(?:from|via|on)\s(?P<call>(?-i:[KW][A-Z]{2,3}(?:-[A-Z]{2})?|CAP|IPAWS|NWR))\b",
    re.IGNORECASE | re.MULTILINE,
)


def plain(text: str) -> str:
    """With a word processor's dashes and spaces undone, and one kind of line end."""
    return re.sub(r"\r+\n?", "\n", text).translate(_DASHES | _SPACES)


def line_finder(text: str) -> Callable[[int], int]:
    """Gives the number of the line that a position is in."""
    starts = [0, *(match.end() for match in re.finditer("\n", text))]
    return lambda position: bisect_right(starts, position)


def source_in(text: str) -> str:
    named = _SOURCE.search(text)
    return " ".join(named[str(named.lastgroup)].replace("#", " ").split()) if named else ""


def header_at(text: str, start: int, limit: int) -> tuple[Header | None, int]:
    """The header that begins at `start`, or None if it is garbled, and where it ends."""
    if most := _UP_TO_ID.match(text, start, limit):
        tail = text[most.end() : min(most.end() + 20, limit)]
        if sender := next(filter(None, (pattern.match(tail) for pattern in _IDS)), None):
            joined = re.sub(r"[\s>]", "", most[0]) + sender[0].replace("\n", "")
            try:
                return Header.parse(joined.upper()), most.end() + sender.end()
            except HeaderError:
                pass
    return None, start + len("ZCZC")
