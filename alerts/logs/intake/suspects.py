"""Finds imported entries that may have come from an alert's words, or from a repeated burst.

An imported file is not kept, so this goes by what such entries look like. A person decides.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Protocol, TypeVar

from alerts.logs.kinds import Kind
from codec.same.header import Header
from codec.same.protocol import MAX_CLOCK_LEAD
from codec.units.bursts import BURST_SECONDS


class Imported(Protocol):
    @property
    def kind(self) -> str: ...
    @property
    def at(self) -> datetime: ...
    @property
    def header(self) -> str: ...
    @property
    def source(self) -> str: ...


Entry = TypeVar("Entry", bound=Imported)


def suspects(
    entries: Iterable[Entry], is_own: Callable[[Header, datetime], bool]
) -> list[tuple[Entry, str]]:
    """Each doubtful entry with the reason, in order of time. All must have headers."""
    by_header: dict[str, list[Entry]] = defaultdict(list)
    for entry in sorted(entries, key=lambda each: each.at):
        by_header[entry.header].append(entry)
    found = []
    for text, copies in by_header.items():
        header, kinds = Header.parse(text), {each.kind for each in copies}
        to_the_second = {each.kind for each in copies if each.at.second}
        latest: dict[tuple[str, str], datetime] = {}
        for entry in copies:
            before = latest.get((entry.kind, entry.source))
            latest[entry.kind, entry.source] = entry.at
            if before and (entry.at - before).total_seconds() <= BURST_SECONDS:
                found.append((entry, "It repeats an entry of seconds before, as a burst would."))
            elif reason := _reason(entry, header, kinds, to_the_second, is_own):
                found.append((entry, reason))
    return sorted(found, key=lambda pair: pair[0].at)


def _reason(
    entry: Imported,
    header: Header,
    kinds: set[str],
    to_the_second: set[str],
    is_own: Callable[[Header, datetime], bool],
) -> str:
    if header.issued_at(entry.at) - entry.at > MAX_CLOCK_LEAD:
        return "Its time is before the alert was issued."
    if {Kind.RECEIVED, Kind.SENT} <= kinds:
        own = is_own(header, entry.at)
        if entry.kind == Kind.SENT and not own:
            return "It has the very header that was received. A relay has this station's ID."
        if entry.kind == Kind.RECEIVED and own:
            return "It has the very header that this station sent."
    if not entry.at.second and to_the_second - {entry.kind}:
        return "Its time is a whole minute, while another entry of its header has seconds."
    if entry.at > header.expires_at(entry.at) and header.has_time:
        return "Its time is after the alert expired."
    return ""
