"""dsame's output: a paragraph for each message, with its event's name and its ID, but no header.

It prints no time either, so only a capture that adds one to each line can be logged.
"""

import re

from codec.same.codes import EVENTS
from codec.units.bursts import moments_apart
from codec.units.events import Layout, Output, UnitEvent
from codec.units.printed import CAPTURE_TIME, HEADER_START

_CODES = {event.name.lower(): code for code, event in EVENTS.items()} | {
    "emergency action notification": "EAN",
    "national periodic test": "NPT",
}
_LINE = re.compile(rf"(?P<time>{CAPTURE_TIME}(?<=[ \t]))?(?P<words>.*)")
_LAST_WORD = re.compile(r"\((?P<sender>[A-Z0-9/?* ]{1,8})\)$")
_MESSAGE = re.compile(r"\bha(?:s|ve) issued an? (?P<event>.{1,60}?) valid until\b")


def read_dsame(text: str) -> Output | None:
    if HEADER_START.search(text) or "issued" not in text:
        return None
    output, joined = Output(Layout.DSAME, 0), 0
    paragraph: list[tuple[int, str, str]] = []
    previous = "", ""
    for number, line in enumerate(text.split("\n"), 1):
        parts = _LINE.match(f"{line} ")
        if not parts or not (words := parts["words"].strip()):
            paragraph = []
            continue
        paragraph.append((number, parts["time"] or "", words))
        if not (last := _LAST_WORD.search(words)):
            continue
        (first, time, _), whole = paragraph[0], " ".join(each[2] for each in paragraph)
        paragraph = []
        if not (message := _MESSAGE.search(whole)):
            continue
        output.first_line = output.first_line or first
        if (code := _CODES.get(message["event"].lower())) is None:
            output.notes.append(f"Line {first} names an unknown event, and was left out.")
        elif whole == previous[0] and moments_apart(previous[1], time):
            joined += 1
        else:
            previous = whole, time
            source = last["sender"].strip("? ")
            output.events.append(UnitEvent(first, None, code, None, time, source))
    if joined:
        output.notes.append(f"Repeated bursts, joined with the message before them: {joined:,}.")
    return output if output.first_line else None
