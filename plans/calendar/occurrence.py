"""One test on the calendar."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from codec.same.codes import TEST_EVENTS
from codec.same.location import overlaps
from plans.calendar.daylight import Site
from plans.calendar.spans import DAY, HOUR, MINUTE, Span
from plans.document.schedule import ScheduleKind, ScheduleRule, Sending

# Any other code tells the public of a real emergency, which makes its test a live-code test.
HARMLESS_EVENTS = frozenset({*TEST_EVENTS, "ADR", "DMO", "NMN"})
NATIONAL_TEST = "NPT"


@dataclass(frozen=True)
class Occurrence:
    rule: ScheduleRule
    # The month that the rule gave it, which an exception may have moved it out of.
    year: int
    month: int
    zone: ZoneInfo
    spans: tuple[Span, ...]
    fixed: bool  # at a stated time, rather than any time in its spans
    originator: str  # a call sign; empty if an agency or nobody is named
    locations: tuple[str, ...]
    sites: tuple[Site, ...]
    note: str = ""  # how a holiday or an exception changed it
    called_off: str = ""  # why it will not take place
    agency: str = ""  # its key; empty if a station or nobody is named
    relay_station: str = ""  # the call sign of the station that airs it first

    @property
    def key(self) -> str:
        """The same through every revision and exception."""
        return f"{self.rule.key}.{self.year}-{self.month:02}"

    @property
    def stands(self) -> bool:
        return not self.called_off

    @property
    def event(self) -> str:
        # A rule's event code is RMT until someone changes it.
        left_as_it_was = self.rule.kind is ScheduleKind.NATIONAL and self.rule.event == "RMT"
        return NATIONAL_TEST if left_as_it_was else self.rule.event

    @property
    def start(self) -> datetime:
        return self.spans[0].start.astimezone(self.zone)

    @property
    def end(self) -> datetime:
        return self.spans[-1].end.astimezone(self.zone)

    @property
    def day(self) -> date:
        return self.start.date()

    @property
    def last_day(self) -> date:
        return (self.spans[-1].end - MINUTE).astimezone(self.zone).date()

    @property
    def has_open_day(self) -> bool:
        """Whether its originator picks among days. One night, which spans two, is no choice."""
        return self.spans[-1].end - self.spans[0].start > DAY + HOUR

    @property
    def is_monthly(self) -> bool:
        return self.rule.kind is ScheduleKind.MONTHLY

    @property
    def is_national(self) -> bool:
        return self.rule.kind is ScheduleKind.NATIONAL or self.event == NATIONAL_TEST

    @property
    def is_live_code(self) -> bool:
        marked = self.rule.kind is ScheduleKind.LIVE_CODE
        return marked or (not self.is_national and self.event not in HARMLESS_EVENTS)

    @property
    def sending(self) -> Sending:
        """FEMA sends a national test, and only an official may send a real event code."""
        return Sending.OFF if self.is_national or self.is_live_code else self.rule.sending

    def reaches(self, places: Iterable[str]) -> bool:
        """A test that names no place is for the whole plan."""
        return not self.locations or any(overlaps(a, b) for a in places for b in self.locations)

    def as_json(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "name": self.rule.name,
            "kind": self.rule.kind.value,
            "event": self.event,
            "start": self.start.isoformat(),
            "end": self.end.isoformat(),
            "fixed_time": self.fixed,
            "windows": [
                {name: edge.astimezone(self.zone).isoformat() for name, edge in s._asdict().items()}
                for s in self.spans
            ],
            "time_zone": self.zone.key,
            "originator": self.originator or self.agency or None,
            "relay_station": self.relay_station or None,
            "by_ipaws": self.rule.by_ipaws,
            "locations": list(self.locations),
            "sending": self.sending.value,
            "note": self.note,
            "called_off": self.called_off,
        }
