"""Days on a plan's calendar: today, and those of a month that a rule names."""

from calendar import monthrange
from datetime import date, datetime

from plans.calendar.spans import DAY, days_from
from plans.document import PlanDocument
from plans.document.schedule import ScheduleRule, Week

_BY_DATE = {Week.FIRST: 0, Week.SECOND: 1, Week.THIRD: 2, Week.FOURTH: 3}
_BY_FULL_WEEK = {Week.FIRST_FULL: 0, Week.SECOND_FULL: 1, Week.THIRD_FULL: 2, Week.LAST_FULL: -1}
_SUNDAY = 6


def month_days(year: int, month: int) -> list[date]:
    return days_from(date(year, month, 1), date(year, month, monthrange(year, month)[1]))


def months_from(first: date, last: date) -> list[tuple[int, int]]:
    numbers = range(first.year * 12 + first.month - 1, last.year * 12 + last.month)
    return [(number // 12, number % 12 + 1) for number in numbers]


def days_named(rule: ScheduleRule, year: int, month: int) -> list[date]:
    """One day, several to pick from, or none if the rule has no test in this month."""
    if rule.date:
        return [rule.date] if (rule.date.year, rule.date.month) == (year, month) else []
    if rule.months and month not in rule.months:
        return []
    days = month_days(year, month)
    if rule.day_of_month:
        return days[: rule.day_of_month][-1:]  # the 31st of a short month is its last day
    days = _week(days, rule.week) if rule.week else days
    return [day for day in days if rule.weekday in (None, day.weekday())]


def _week(days: list[date], week: Week) -> list[date]:
    if week in _BY_FULL_WEEK:
        sunday = [day for day in days[:-6] if day.weekday() == _SUNDAY][_BY_FULL_WEEK[week]]
        return days_from(sunday, sunday + 6 * DAY)
    return days[-7:] if week is Week.LAST else days[7 * _BY_DATE[week] :][:7]


def today_in(document: PlanDocument) -> date:
    return datetime.now(document.time_zone).date()
