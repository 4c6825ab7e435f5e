"""Stretches of time. They are kept in UTC, so that a change of the clocks throws no sum."""

from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from random import Random
from typing import NamedTuple

DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
MINUTE = timedelta(minutes=1)
LAST_MINUTE = time(23, 59)


class Span(NamedTuple):
    """From `start` up to, but not including, `end`."""

    start: datetime
    end: datetime

    def holds(self, moment: datetime) -> bool:
        return self.start <= moment.astimezone(UTC) < self.end


def at(day: date, clock: time, zone: tzinfo) -> datetime:
    """A time that the clocks skip falls an hour later; one that they repeat, at its first turn."""
    return datetime.combine(day, clock, zone).astimezone(UTC)


def hours_of(day: date, earliest: time | None, latest: time | None, zone: tzinfo) -> Span:
    """Both minutes are included. Hours that end before they begin run into the next morning."""
    earliest, latest = earliest or time(), LAST_MINUTE if latest is None else latest
    last_day = day + DAY if latest < earliest else day
    return Span(at(day, earliest, zone), at(last_day, latest, zone) + MINUTE)


def days_from(first: date, last: date) -> list[date]:
    return [first + DAY * number for number in range((last - first).days + 1)]


def joined(spans: Iterable[Span]) -> tuple[Span, ...]:
    """In order, with those that touch made one and the empty ones dropped."""
    found: list[Span] = []
    for span in sorted(span for span in spans if span.start < span.end):
        if found and span.start <= found[-1].end:
            found[-1] = Span(found[-1].start, max(found[-1].end, span.end))
        else:
            found.append(span)
    return tuple(found)


def common(these: Iterable[Span], those: Sequence[Span]) -> tuple[Span, ...]:
    return joined(Span(max(a.start, b.start), min(a.end, b.end)) for a in these for b in those)


def remaining(spans: Iterable[Span], now: datetime) -> tuple[Span, ...]:
    return joined(Span(max(span.start, now.astimezone(UTC)), span.end) for span in spans)


def random_moment(spans: Sequence[Span], chance: Random, spare: timedelta) -> datetime:
    """Drawn evenly over the spans, with `spare` left at the end of each to send in."""
    room = [max((span.end - span.start - spare).total_seconds(), 1) for span in spans]
    (index,) = chance.choices(range(len(spans)), room)
    return spans[index].start + timedelta(seconds=chance.randrange(int(room[index])))
