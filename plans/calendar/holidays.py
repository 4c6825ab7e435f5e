"""Keeps a test off the federal holidays, where its rule asks for that."""

from datetime import date
from functools import cache

from plans.calendar.days import month_days
from plans.document.schedule import OnHoliday

_SATURDAY = 5


@cache
def federal_holidays(year: int) -> dict[date, str]:
    """Those of 5 U.S.C. 6103, with the weekdays on which weekend ones are observed."""
    from holidays import GOVERNMENT, country_holidays  # slow to load, and few plans need it

    return dict(country_holidays("US", years=year, categories=(GOVERNMENT,), language="en_US"))


def avoiding_holidays(days: list[date], rule: OnHoliday) -> tuple[list[date], str]:
    """The days that are left, and a sentence on what changed. A test stays in its month."""
    if rule is OnHoliday.KEEP:
        return days, ""
    holidays = federal_holidays(days[0].year)
    if not (struck := [day for day in days if day in holidays]):
        return days, ""
    names = " or ".join(f"{holidays[day]}, {day:%B} {day.day}" for day in struck)
    if left := [day for day in days if day not in holidays]:
        return left, f"Not on {names}."
    return [_moved(days[0], rule)], f"Moved from {names}."


def _moved(holiday: date, rule: OnHoliday) -> date:
    month = month_days(holiday.year, holiday.month)
    free = [day for day in month if day not in federal_holidays(day.year)]
    if rule is OnHoliday.NEXT_WEEK:
        free = [day for day in free if day.weekday() == holiday.weekday()]
    else:
        free = [day for day in free if day.weekday() < _SATURDAY]
    earlier = [day for day in reversed(free) if day < holiday]
    later = [day for day in free if day > holiday]
    return (earlier + later if rule is OnHoliday.DAY_BEFORE else later + earlier)[0]
