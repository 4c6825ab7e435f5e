"""Sage's Decoder port: a status and a header on one line, then the alert's words.

The port gives no time. A capture may add one, before each line or on a line above the status.
"""

import re

from codec.units.events import Action, Layout, Output, UnitEvent
from codec.units.printed import CAPTURE_TIME, CLOCK, HEADER_START, header_at, line_finder

_STATUS = re.compile(
    rf"^(?:(?P<above>{CAPTURE_TIME})\n)?(?P<before>{CAPTURE_TIME})"
    r"(?i:(?P<status>local|match|nomatch|dup): ?(?=ZCZC))",
    re.MULTILINE,
)


def read_decoder_port(text: str) -> Output | None:
    first = HEADER_START.search(text)
    statuses = list(_STATUS.finditer(text)) if first else []
    if not (first and statuses):
        return None
    line_of = line_finder(text)
    output = Output(Layout.SAGE_DECODER, line_of(statuses[0].end()))
    # The first status has no words above it, so it alone shows where the capture puts its times.
    timed = next((at for at in ("before", "above") if CLOCK.search(statuses[0][at] or "")), None)
    for status in statuses:
        line = line_of(status.end())
        header, _ = header_at(text, status.end(), len(text))
        if header is None:
            output.note_garbled(line)
            continue
        action = Action.SENT if status["status"].lower() == "local" else Action.RECEIVED
        own_text = (status[timed] or "") if timed else ""
        output.events.append(UnitEvent(line, action, header.event, header, own_text))
    read = {status.end() for status in statuses}
    if others := [at.start() for at in HEADER_START.finditer(text) if at.start() not in read]:
        output.notes.append(
            f"Headers with no status before them, read as part of an alert's words: "
            f"{len(others):,} (the first is on line {line_of(others[0])})."
        )
    return output
