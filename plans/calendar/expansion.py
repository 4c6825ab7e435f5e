"""Turns a plan's rules and exceptions into its tests for a period."""

from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

from codec.errors import InputError
from codec.same.location import ALL_US
from codec.same.protocol import FIRST_YEAR, LAST_YEAR
from plans.calendar.daylight import Site, sites_in
from plans.calendar.days import days_named, months_from
from plans.calendar.holidays import avoiding_holidays
from plans.calendar.occurrence import NATIONAL_TEST, Occurrence
from plans.calendar.spans import DAY
from plans.calendar.turns import senders_in
from plans.calendar.windows import window_of
from plans.document import PlanDocument
from plans.document.memo import memoised
from plans.document.schedule import ScheduleException, ScheduleKind, ScheduleRule


def occurrences_in(document: PlanDocument, year: int) -> list[Occurrence]:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise InputError(f"Give a year from {FIRST_YEAR} to {LAST_YEAR}.")
    found = occurrences(document, date(year, 1, 1), date(year, 12, 31))
    return [each for each in found if each.day.year == year]


def occurrences(document: PlanDocument, first: date, last: date) -> list[Occurrence]:
    """The tests that may go on any of these local days, in order, with those called off."""
    months = months_from(first - DAY, last)  # a night may begin in the month before
    found = (each for year, month in months for each in _month(document, year, month))
    return [each for each in found if each.day <= last and each.last_day >= first]


def occurrence(document: PlanDocument, key: str) -> Occurrence | None:
    """The test with this `Occurrence.key`, wherever an exception has put it."""
    rule_key, _, month = key.rpartition(".")
    rule = document.by_key("tests").get(rule_key)
    try:
        named = date.fromisoformat(f"{month}-01")
    except ValueError:
        return None
    if rule is None or not FIRST_YEAR <= named.year <= LAST_YEAR:
        return None
    change = _exceptions(document).get((rule_key, named.year, named.month))
    day = change.date if change and change.date else named
    return next((each for each in _month(document, day.year, day.month) if each.key == key), None)


@memoised
def _month(document: PlanDocument, year: int, month: int) -> list[Occurrence]:
    """The tests that really fall in a month."""
    found = [
        _occurrence(document, rule, *named)
        for rule in document.tests
        for named in _months_landing_in(document, rule, year, month)
        if days_named(rule, *named)
    ]
    found.sort(key=lambda each: each.spans[0])
    national = next((each for each in found if each.is_national and each.stands), None)
    return [_beside(each, national) for each in found]


def _beside(test: Occurrence, national: Occurrence | None) -> Occurrence:
    """A national test replaces its month's RMT (11.61(a)(3)(ii))."""
    if national and test.is_monthly and test.stands and test.reaches(national.locations):
        day = f"{national.day:%B} {national.day.day}"
        return replace(test, called_off=f"The national test of {day} replaces it.")
    return test


@memoised
def _exceptions(document: PlanDocument) -> dict[tuple[str, int, int], ScheduleException]:
    return {(each.rule, each.year, each.month): each for each in document.test_exceptions}


def _months_landing_in(
    document: PlanDocument, rule: ScheduleRule, year: int, month: int
) -> list[tuple[int, int]]:
    lands = {(year, month): (year, month)}
    for change in _exceptions(document).values():
        if change.rule == rule.key and change.date:
            lands[change.year, change.month] = (change.date.year, change.date.month)
    return [named for named, real in lands.items() if real == (year, month)]


def _occurrence(document: PlanDocument, rule: ScheduleRule, year: int, month: int) -> Occurrence:
    days, note = avoiding_holidays(days_named(rule, year, month), rule.on_holiday)
    clock, called_off = rule.time, ""
    if change := _exceptions(document).get((rule.key, year, month)):
        if change.date:  # the committee's own date stands, holiday or not
            days, note = [change.date], ""
        clock = clock if change.time is None else change.time
        if change.cancelled:
            called_off = f"Called off: {change.reason}" if change.reason else "Called off."
        else:
            why = f"Changed: {change.reason}" if change.reason else "Changed for this month."
            note = f"{note} {why}".strip()
    senders = senders_in(document, rule, year, month, change)
    locations, sites, zone = ground_of_test(document, rule.key)
    return Occurrence(
        rule=rule,
        year=year,
        month=month,
        zone=zone,
        spans=window_of(rule, days, clock, zone, sites),
        fixed=clock is not None,
        originator=senders.station,
        agency=senders.agency,
        relay_station=senders.relay_station,
        locations=locations,
        sites=sites,
        note=note,
        called_off=called_off,
    )


@memoised
def ground_of_test(
    document: PlanDocument, rule_key: str
) -> tuple[tuple[str, ...], tuple[Site, ...], ZoneInfo]:
    """A rule's location codes, the sites whose sunsets count, and the clock it is written by."""
    rule: ScheduleRule = document.by_key("tests")[rule_key]
    in_areas = tuple(dict.fromkeys(c for a in rule.areas for c in document.area_places(a)))
    own = in_areas if rule.areas else document.places
    national = rule.kind is ScheduleKind.NATIONAL or rule.event == NATIONAL_TEST
    locations = rule.places or ((ALL_US,) if national else own)
    sites = sites_in(own if ALL_US in locations else locations)
    areas = filter(None, map(document.area, rule.areas or document.by_key("areas")))
    of_areas = [area.time_zone or document.settings.time_zone for area in areas]
    names = [
        rule.time_zone,
        *(of_areas if len(set(of_areas)) == 1 else ()),
        document.settings.time_zone,
        *of_areas,
        *(site.zone.key for site in sites[:1]),
    ]
    return (locations, sites, ZoneInfo(next(filter(None, names), "UTC")))
