"""Dates and hours in words, the same on pages, in mail and at the command line."""

from datetime import date, datetime, tzinfo

from plans.calendar.occurrence import Occurrence
from plans.calendar.spans import MINUTE, Span
from plans.document import PlanDocument
from plans.document.values import WEEKDAYS


def day_words(day: date) -> str:
    return f"{day:%a}, {day:%b} {day.day}, {day.year}"


def clock_words(moment: datetime) -> str:
    return f"{moment:%I:%M %p %Z}".lstrip("0")


def moment_words(moment: datetime) -> str:
    return f"{day_words(moment)} at {clock_words(moment)}"


def span_words(span: Span, zone: tzinfo) -> str:
    start, last = span.start.astimezone(zone), (span.end - MINUTE).astimezone(zone)
    until = clock_words(last) if last.date() == start.date() else moment_words(last)
    return f"{day_words(start)} from {clock_words(start)} to {until}"


def when_words(test: Occurrence) -> str:
    if len(test.spans) == 1:
        return moment_words(test.start) if test.fixed else span_words(test.spans[0], test.zone)
    days = " to ".join(map(day_words, dict.fromkeys((test.day, test.last_day))))
    if test.has_open_day and test.rule.weekday is not None:
        days = f"A {WEEKDAYS[test.rule.weekday]} in {test.day:%B %Y}"
    return f"{days} at {clock_words(test.start)}" if test.fixed else f"{days}, within set hours"


def sender_words(document: PlanDocument, test: Occurrence) -> str:
    agency = document.agency(test.agency)
    return test.originator or (agency.name if agency else "")


def route_words(test: Occurrence) -> str:
    """What follows the sender's name, as in " by IPAWS, relayed first by KAAA"."""
    relay = f", relayed first by {test.relay_station}" if test.relay_station else ""
    return " by IPAWS" * test.rule.by_ipaws + relay


def timestamp_words(moment: datetime) -> str:
    """For logs and exports. The zone says whether the time is advanced (73.1800(b))."""
    return f"{moment:%Y-%m-%d %H:%M:%S %Z}"
