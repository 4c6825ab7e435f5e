"""Turns the events of a layout that `codec.units` knows into a file's lines."""

from collections.abc import Mapping

from alerts.logs.intake.lines import MAX_ENTRIES, Found, Line, kinds_in
from alerts.logs.intake.printout import read_printout
from alerts.logs.intake.stamps import find_stamps
from alerts.logs.kinds import Kind
from codec.errors import InputError
from codec.units.events import Layout, Output, UnitEvent
from codec.units.printed import HEADER_START
from plans.tables.problems import Problem


def read_unit(output: Output, answers: Mapping[str, str]) -> Found:
    if len(output.events) > MAX_ENTRIES:
        raise InputError(f"The text has more than {MAX_ENTRIES:,} entries. Split it up.")
    mixed = HEADER_START.search(output.unframed)
    found = read_printout(output.unframed, answers) if mixed else Found()
    found.notes += output.notes
    for event in output.events:
        try:
            found.lines.append(_line(event))
        except InputError as error:
            found.problems.append(Problem(f"Near line {event.line}: {error}"))
    if output.layout == Layout.DSAME and found.lines and not any(e.stamps for e in found.lines):
        raise InputError(
            "This is dsame's output, which has no header and no time of receipt. Capture it with "
            "a time on each line (pipe it through ts), or import what multimon-ng gave it."
        )
    return found


def _line(event: UnitEvent) -> Line:
    kinds = {Kind(event.action)} if event.action else {kind for _, kind in kinds_in(event.own_text)}
    kind = kinds.pop() if len(kinds) == 1 else None
    stamps = find_stamps(event.own_text)
    return Line(f"Line {event.line}", event.code, event.header, kind, stamps, event.source)
