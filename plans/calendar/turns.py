"""Whose turn it is to send a test in a month, and which station relays it first."""

from typing import NamedTuple

from plans.document import PlanDocument
from plans.document.schedule import ScheduleException, ScheduleRule


class Senders(NamedTuple):
    """Keys, each empty if nobody is named. A test has a station or an agency, never both."""

    station: str
    agency: str
    relay_station: str


def senders_in(
    document: PlanDocument,
    rule: ScheduleRule,
    year: int,
    month: int,
    exception: ScheduleException | None = None,
) -> Senders:
    """The rule's own, unless a turn names others for this month, or an exception for this year."""
    station = _in_rotation(rule, rule.originators, year, month)
    agency = rule.agency or _in_rotation(rule, rule.agencies, year, month)
    relay_station = rule.relay_station or ""
    turns = [t for t in document.test_turns if t.rule == rule.key and month in t.months]
    for change in (*turns, exception):
        if change is None:
            continue
        if change.originator or change.agency:
            station, agency = change.originator or "", change.agency or ""
        relay_station = change.relay_station or relay_station
    return Senders(station, "" if station else agency, relay_station)


def _in_rotation(rule: ScheduleRule, keys: tuple[str, ...], year: int, month: int) -> str:
    """Turns run on from year to year, and an exception does not shift the later ones."""
    if rule.date or not keys:
        return keys[0] if keys else ""
    months = sorted(rule.months or range(1, 13))
    return keys[(year * len(months) + months.index(month)) % len(keys)]
