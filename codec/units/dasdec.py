"""A DASDEC's report: sections of originated, forwarded and decoded events, mostly with no header.

An event is a numbered line, its valid period, and a line with the action and time. Its places
and any words come after those, and are not read.
"""

import re

from codec.same.codes import EVENTS
from codec.same.header import Header
from codec.units.events import Action, Layout, Output, UnitEvent
from codec.units.printed import header_at, line_finder

_FLAGS = re.IGNORECASE | re.MULTILINE
_INDENT = r"[ \t>]{0,40}"
_SECTION = re.compile(rf"^{_INDENT}dasdec_(?:originated|forwarded|decoded)_events\b", _FLAGS)
_EVENT = re.compile(
    rf"^{_INDENT}\d{{0,6}}:[ \t]{{1,16}}(?P<code>[A-Z0-9]{{3}})[ \t][^\n']{{0,100}}"
    r"'(?P<sender>[^\n']{0,60})'[^\n]{0,100}ORG=[A-Z]{3}[^\n]{0,40}$",
    _FLAGS,
)
_OWN_LINE = re.compile(
    rf"\n{{1,3}}{_INDENT}(?:(?P<did>(?P<verb>Originated|Forwarded|Decoded)\b[^\n]*)"
    r"|(?P<header>ZCZC)[^\n]*|[^\n]{0,40}\d:\d\d[^\n]{0,20} to [^\n]{0,40}\d:\d\d[^\n]{0,20}$)",
    _FLAGS,
)
_HEADER_LINE = re.compile(rf"^{_INDENT}(?:[\w ]{{1,20}}: ?)?(?=ZCZC)", _FLAGS)


def read_dasdec(text: str) -> Output | None:
    heads, section = list(_EVENT.finditer(text)), _SECTION.search(text)
    if not heads:
        return None
    line_of = line_finder(text)
    first = min(heads[0].start(), section.start() if section else len(text))
    output = Output(Layout.DASDEC, line_of(first))
    for head, end in zip(heads, [*(h.start() for h in heads[1:]), len(text)], strict=True):
        line, code = line_of(head.start()), head["code"].upper()
        actions, header = _actions(text, head.end(), end), _header(text, head.end(), end, code)
        if not actions:
            output.notes.append(f"The event on line {line} has no action, and was left out.")
        elif code not in EVENTS and header is None:
            output.notes.append(f"Line {line} has the unknown event {code}, and was left out.")
        else:
            source = "" if header else head["sender"].strip()
            output.events += [
                UnitEvent(line, action, code, header, own_text, source)
                for action, own_text in actions.items()
            ]
    # A report in some other arrangement is better read as free text than refused.
    return output if output.events or "ZCZC" not in text else None


def _actions(text: str, position: int, end: int) -> dict[Action, str]:
    actions: dict[Action, str] = {}
    while own := _OWN_LINE.match(text, position, end):
        if own["verb"]:
            decoded = own["verb"].lower() == "decoded"
            actions.setdefault(Action.RECEIVED if decoded else Action.SENT, own["did"])
        position = own.end()
    return actions


def _header(text: str, start: int, end: int, code: str) -> Header | None:
    """A header on a line of its own, if it has the event's code and the minute of its period."""
    minute = re.compile(r"\d:(\d\d)").search(text, start, end)
    for line in _HEADER_LINE.finditer(text, start, end):
        header, _ = header_at(text, line.end(), end)
        if header and minute and (header.event, header.timestamp[-2:]) == (code, minute[1]):
            return header
    return None
