"""Tests as plans write them (11.61). The calendar turns these rules into dates."""

from calendar import month_abbr
from typing import Self

from pydantic import model_validator

from codec.same.protocol import FIRST_YEAR, LAST_YEAR
from plans.document.record import Choice, Drawable, about
from plans.document.values import (
    CallSign,
    Clock,
    Day,
    EventCode,
    Key,
    Line,
    Many,
    Month,
    Name,
    PlaceCode,
    Text,
    TimeZone,
    Weekday,
)

_ONE_ORIGINATOR = "give an originating station or an agency, not both"


class ScheduleKind(Choice):
    MONTHLY = "monthly", "Required Monthly Test"
    STATE = "state", "Recurring state test"
    SPECIAL = "special", "Special test"
    LIVE_CODE = "live_code", "Live-code test"
    NATIONAL = "national", "National test"


class Week(Choice):
    """FIRST is days 1 to 7. A full week runs from Sunday to Saturday inside the month."""

    FIRST = "first", "First"
    SECOND = "second", "Second"
    THIRD = "third", "Third"
    FOURTH = "fourth", "Fourth"
    LAST = "last", "Last"
    FIRST_FULL = "first_full", "First full week"
    SECOND_FULL = "second_full", "Second full week"
    THIRD_FULL = "third_full", "Third full week"
    LAST_FULL = "last_full", "Last full week"


class Window(Choice):
    DAY = "day", "By day: 08:30 to sunset"
    NIGHT = "night", "By night: sunset to 08:30"
    BY_MONTH = "by_month", "By day in odd months, by night in even ones"


class Sending(Choice):
    OFF = "off", "Calendar only: the portal does not send it"
    CONFIRMED = "confirmed", "The portal sends it when an operator confirms"
    AUTOMATIC = "automatic", "The portal sends it automatically"


class OnHoliday(Choice):
    KEEP = "keep", "It goes anyway"
    NEXT_DAY = "next_day", "It moves to the next working day"
    DAY_BEFORE = "day_before", "It moves to the working day before"
    NEXT_WEEK = "next_week", "It moves to the same day of the next week"


class ScheduleRule(Drawable):
    """A test on one `date`, or in each of `months` by `day_of_month` or `week` and `weekday`.

    What it leaves open, such as the week, is for its originator to pick.
    """

    noun = "test"

    name: Name = about("Name")
    kind: ScheduleKind = about("Kind", default=ScheduleKind.MONTHLY)
    event: EventCode = about("Event code", default="RMT", holds="event")
    areas: Many[Key] = about("Local Areas", "Left empty: all.", default=(), refers=("areas",))
    months: Many[Month] = about("Months", "Left empty: every month.", default=(), holds="month")
    week: Week | None = about(
        "Week of the month", "Left empty: the originator picks the week.", default=None
    )
    weekday: Weekday | None = about(
        "Day of the week", "Left empty: any day of that week.", default=None, holds="weekday"
    )
    day_of_month: int | None = about("Or a day of the month", default=None, ge=1, le=31)
    date: Day | None = about("Or a single date", default=None)
    on_holiday: OnHoliday = about(
        "On a federal holiday",
        "A test with a choice of days just loses that one. None leaves its month.",
        default=OnHoliday.KEEP,
    )
    time: Clock | None = about("Local time", "Left empty: any time in the window.", default=None)
    window: Window | None = about("Window", "For a test with no fixed time.", default=None)
    earliest: Clock | None = about("No earlier than", "Narrows the window.", default=None)
    latest: Clock | None = about("No later than", default=None)
    time_zone: TimeZone = about(
        "Time zone", "Only if it differs from the area's.", default="", holds="time_zone"
    )
    originators: Many[CallSign] = about(
        "Originating stations", "Several take turns.", default=(), refers=("stations",)
    )
    agency: Key | None = about("Or the originating agency", default=None, refers=("agencies",))
    agencies: Many[Key] = about("Or agencies that take turns", default=(), refers=("agencies",))
    relay_station: CallSign | None = about(
        "Relay station",
        "It takes the test from its originator, and airs it first. Test turns set one by month.",
        default=None,
        refers=("stations",),
    )
    by_ipaws: bool = about(
        "Sent by IPAWS", "The agency posts it, and each station's unit fetches it.", default=False
    )
    sending: Sending = about("Sending", default=Sending.CONFIRMED)
    script: Text = about("Script", default="", holds="text")
    script_es: Text = about("Script in Spanish", default="", holds="text")
    places: Many[PlaceCode] = about(
        "Location codes", "Left empty: the areas' counties.", default=(), holds="place"
    )
    duration_minutes: int = about("Valid for (minutes)", default=60, ge=15, le=5970)
    relay_minutes: int | None = about(
        "Relay within (minutes)", "Only if it differs from the plan's.", default=None, ge=0, le=60
    )
    replaces_weekly: bool = about("Relaying it counts as that week's test", default=False)

    @model_validator(mode="after")
    def _says_when(self) -> Self:
        ways = sum(way is not None for way in (self.week, self.day_of_month, self.date))
        if ways > 1:
            raise ValueError("give just one of a week, a day of the month or a single date")
        # A forgotten date must not turn a test that is held once into one in every month.
        if not (ways or self.months or self.kind in (ScheduleKind.MONTHLY, ScheduleKind.STATE)):
            raise ValueError("give its date, or the months in which it may go")
        if self.weekday is not None and (self.day_of_month or self.date):
            raise ValueError("a day of the week cannot go with a day of the month or a date")
        bounded = self.earliest is not None and self.latest is not None
        if self.time is None and self.window is None and not bounded:
            raise ValueError("give a time, a window, or the earliest and latest times")
        if self.kind is ScheduleKind.MONTHLY and self.event != "RMT":
            raise ValueError("a Required Monthly Test carries the event code RMT")
        return self

    @model_validator(mode="after")
    def _says_who(self) -> Self:
        if self.agencies and (self.agency or self.originators):
            raise ValueError(
                "agencies that take turns cannot go with another originator; "
                "to mix stations and agencies, add a test turn for their months"
            )
        return self


class ScheduleTurn(Drawable):
    """Who sends a test, or relays it first, in certain months of every year."""

    noun = "test turn"

    rule: Key = about("Test", refers=("tests",))
    months: Many[Month] = about("Months", holds="month")
    originator: CallSign | None = about("Originating station", default=None, refers=("stations",))
    agency: Key | None = about("Or the originating agency", default=None, refers=("agencies",))
    relay_station: CallSign | None = about("Relay station", default=None, refers=("stations",))

    @model_validator(mode="after")
    def _says_when_and_who(self) -> Self:
        if not self.months:
            raise ValueError("give its months")
        if not (self.originator or self.agency or self.relay_station):
            raise ValueError("give the station or agency that sends it, or its relay station")
        if self.originator and self.agency:
            raise ValueError(_ONE_ORIGINATOR)
        return self

    @property
    def label(self) -> str:
        return f"{self.rule}, {', '.join(month_abbr[month] for month in self.months)}"


class ScheduleException(Drawable):
    """One month's test, moved, given to another sender or called off."""

    noun = "test exception"

    rule: Key = about("Test", refers=("tests",))
    year: int = about("Year", ge=FIRST_YEAR, le=LAST_YEAR)
    month: Month = about("Month", holds="month")
    cancelled: bool = about("Called off", default=False)
    date: Day | None = about("Moved to the date", default=None)
    time: Clock | None = about("Moved to the time", default=None)
    originator: CallSign | None = about("Sent instead by", default=None, refers=("stations",))
    agency: Key | None = about("Or by the agency", default=None, refers=("agencies",))
    relay_station: CallSign | None = about("Relayed first by", default=None, refers=("stations",))
    reason: Line = about("Reason", default="")

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        senders = self.originator or self.agency or self.relay_station
        if not (self.cancelled or self.date or self.time is not None or senders):
            raise ValueError("call the test off, or give its new date, time or station")
        if self.originator and self.agency:
            raise ValueError(_ONE_ORIGINATOR)
        return self

    @property
    def label(self) -> str:
        return f"{self.rule}, {self.year}-{self.month:02}"
